"""Names from programs: np.log, Math.PI, std::exp, pow. With a prefix, a name has that library's meaning."""

import re
from collections.abc import Collection, Sequence

from ...errors import InputError
from ...functions.libraries import LIBRARIES, library_formula
from ..messages import error_at, quoted
from .brackets import argument_list, inside, made, partner, separated
from .tokens import CONSTANT, FUNCTION, NUMBER, OPENING, QUALIFIED, WORD, Token

_PREFIXES = {
    prefix: libraries.split()
    for libraries, prefixes in {
        "math": "math",
        "numpy": "np numpy jnp jax.numpy",
        "mpmath": "mp mpmath mpmath.mp",
        "sympy": "sympy sym smp",
        "sympy scipy.special": "sp",
        "scipy.special": "scipy.special sp.special special sc sps",
        "scipy.stats.norm": "scipy.stats.norm sp.stats.norm stats.norm st.norm ss.norm norm",
        "scipy.constants": "scipy.constants constants scipy",
        "Math": "Math java.lang.Math System.Math",
        "std": "std std.numbers",
        "fractions": "fractions",
        "decimal": "decimal",
    }.items()
    for prefix in prefixes.split()
}
_QUOTIENT = "a; a/b"
_OF_C = {name: LIBRARIES["math"][name] for name in LIBRARIES["math"].keys() - {"gamma", "factorial", "log"}}
_OF_C |= {"abs": "abs(a)", "log": "log(a)"}
_OF_MATH = _OF_C | {"min": "min(a, b)", "max": "max(a, b)", "sign": "sign(a)"}

#: What only text has of a library: its numbers, other languages, and bare names, whose library is "".
_FURTHER: dict[str, dict[str, str]] = {
    "": {
        **dict.fromkeys(("pow", "power"), "a^b"),
        **dict.fromkeys(("Rational", "Fraction"), _QUOTIENT),
        **dict.fromkeys(("mpf", "Decimal", "float"), "a"),
        "fabs": "abs(a)",
        "tgamma": "gamma(a)",
    },
    "logarithm": {"base": "log(b)/log(a)"},
    "numpy": {"float64": "a", "add": "a + b", "subtract": "a - b", "multiply": "a*b", "divide": "a/b"},
    "mpmath": {"mpf": "a", "fraction": "a/b", "fdiv": "a/b", "root": "a^(1/b)", "nthroot": "a^(1/b)"},
    "sympy": {"Rational": _QUOTIENT, "S": "a", "Float": "a", "Pow": "a^b", "root": "a^(1/b)"},
    "fractions": {"Fraction": _QUOTIENT},
    "decimal": {"Decimal": "a"},
    # That of JavaScript and Java, and with capitals that of C#.
    "Math": {
        **_OF_MATH,
        **{name.capitalize(): formula for name, formula in _OF_MATH.items()},
        "round": "floor(a + 1/2)",
        "Log": "log(a); log(a)/log(b)",
    },
    "std": {
        **_OF_C,
        **dict.fromkeys(("min", "fmin"), "min(a, b)"),
        **dict.fromkeys(("max", "fmax"), "max(a, b)"),
        **{f"cyl_bessel_{kind}": f"bessel{kind}(a, b)" for kind in "jik"},
        "cyl_neumann": "bessely(a, b)",
        "tgamma": "gamma(a)",
        "round": "sign(a)*floor(abs(a) + 1/2)",
    },
}
_LOWER_CASE = {"pi": "PI", "e": "E"}
_CONSTANTS = {
    **dict.fromkeys(("numpy", "std"), _LOWER_CASE),
    "math": {**_LOWER_CASE, "tau": "TAU"},
    "mpmath": {**_LOWER_CASE, "j": "I"},
    "sympy": {"pi": "PI", "E": "E", "I": "I"},
    "scipy.constants": {"pi": "PI"},
    "Math": {"PI": "PI", "E": "E"},
}
_MACROS = {"M_PI": "PI", "M_E": "E"}
_KEYWORDS = ("", "loc", "scale")  # of scipy.stats.norm, in order
_SIGN_OF_CODE = re.compile("|".join([r"\.[A-Za-z_]", "::", "Eq", *_FURTHER[""]]))
LOGARITHM_TO_BASE = "logarithm.base"


def may_be_code(text: str) -> bool:
    return bool(_SIGN_OF_CODE.search(text))


def is_foreign(function: str) -> bool:
    """Whether a FUNCTION token's text is a library and a name, rather than a key of the table."""
    return "." in function


def foreign_formula(function: str, count: int) -> str:
    """What such a function means with this many arguments."""
    library, _, name = function.rpartition(".")
    if name in LIBRARIES.get(library, ()):
        formula = library_formula(library, name, count)
    else:
        formulas = _FURTHER[library][name].split("; ")
        formula = next((text for text in formulas if _count_arguments(text) == count), None)
    if formula is None:
        raise InputError(f"{function.lstrip('.')} is not known with {count} argument{'s' * (count > 1)}")
    return formula


def _count_arguments(formula: str) -> int:
    return len(set(re.findall(r"\b[a-d]\b", formula)))


def _definition(library: str, name: str) -> str | None:
    return LIBRARIES.get(library, {}).get(name) or _FURTHER.get(library, {}).get(name)


def read_prefixes(
    text: str, tokens: list[Token], taken: Collection[str], arguments: Sequence[str]
) -> list[Token]:
    """The tokens, with the names from programs as functions and constants.

    The `taken` names are unknowns or parameters. An entry of one of the function's `arguments` is a name.
    """
    tokens = _without_eq(tokens)
    is_c = "std::" in text
    result: list[Token] = []
    position = 0
    while position < len(tokens):
        token = tokens[position]
        position += 1
        if token.kind == QUALIFIED:
            try:
                result += _qualified(token, tokens[position].kind == "(")
            except InputError as error:
                raise error_at(text, token.start, str(error)) from None
            if result[-1].text.startswith("scipy.stats.norm."):
                _drop_keywords(tokens, position)
        elif token.kind != WORD:
            result.append(token)
        elif token.text in _FURTHER[""] and _is_bare_call(tokens, position, taken):
            result.append(made(FUNCTION, token, f".{token.text}"))
        elif is_c and token.text in _MACROS:
            result.append(made(CONSTANT, token, _MACROS[token.text]))
        elif token.text in arguments and _is_entry(tokens[position : position + 3]):
            result.append(
                Token(WORD, token.text + tokens[position + 1].text, token.start, tokens[position + 2].end)
            )
            position += 3
        else:
            result.append(token)
    return result


def _is_entry(following: Sequence[Token]) -> bool:
    """Python's [0], or MATLAB's (1)."""
    kinds = [token.kind for token in following]
    return kinds in (["[", NUMBER, "]"], ["(", NUMBER, ")"]) and following[1].text.isdigit()


def _is_bare_call(tokens: Sequence[Token], opening: int, taken: Collection[str]) -> bool:
    """Unless it has several arguments, the word must be no name and, but for fabs, no product of names."""
    closing, word = partner(tokens, opening), tokens[opening - 1].text
    if closing is None or tokens[opening].kind != "(":
        return False
    is_taken = word in taken if word == "fabs" else any(map(word.startswith, taken))
    return len(separated(tokens[opening + 1 : closing])) > 1 or not is_taken


def _qualified(token: Token, is_called: bool) -> list[Token]:
    prefix, _, name = token.text.replace("::", ".").rpartition(".")
    if prefix not in _PREFIXES:
        raise InputError(
            f"unknown prefix {quoted(prefix)}: write * for a product, or one of np, math, mp, sympy, "
            "scipy.special, norm, Math and std"
        )
    libraries = _PREFIXES[prefix]
    for library in libraries:
        if (constant := _CONSTANTS.get(library, {}).get(name)) == "TAU":
            return argument_list(
                token, token, [made(NUMBER, token, "2"), made("*", token), made(CONSTANT, token, "PI")]
            )
        if constant:
            return [made(CONSTANT, token, constant)]
    if name.lower() in ("inf", "oo", "nan"):
        raise InputError(f"{token.text} is not a finite number")
    knowing = [library for library in libraries if _definition(library, name)]
    if not knowing:
        raise InputError(f"unknown {'function' if is_called else 'constant'} {quoted(token.text)}")
    if len({_definition(library, name) for library in knowing}) > 1:
        raise InputError(
            f"{token.text} is ambiguous: write {' or '.join(f'{one}.{name}' for one in knowing)}"
        )
    if not is_called:
        raise InputError(f"{token.text} needs parentheses around its argument")
    return [made(FUNCTION, token, f"{knowing[0]}.{name}")]


def _drop_keywords(tokens: list[Token], opening: int) -> None:
    """Put `loc=` and `scale=` in their places. The parser refuses any other keyword."""
    if (closing := partner(tokens, opening)) is None:
        return
    placed = {}
    for place, argument in enumerate(separated(tokens[opening + 1 : closing])):
        is_named = len(argument) > 2 and argument[1].kind == "=" and argument[0].text in _KEYWORDS
        key = _KEYWORDS.index(argument[0].text) if is_named else place
        if key in placed:
            return
        placed[key] = argument[2:] if is_named else argument
    if 0 in placed:
        zero = [made(NUMBER, tokens[opening], "0")]
        ordered = (placed.get(key, zero) for key in range(max(placed) + 1))
        tokens[opening : closing + 1] = argument_list(tokens[opening], tokens[closing], *ordered)


def _without_eq(tokens: list[Token]) -> list[Token]:
    """SymPy's Eq(left, right) as left = right."""
    prefix, _, name = tokens[0].text.rpartition(".")
    if name != "Eq" or (prefix and "sympy" not in _PREFIXES.get(prefix, ())) or tokens[1].kind not in OPENING:
        return tokens
    sides = separated(inside(tokens[1:-1]) or [])
    if len(sides) != 2:
        return tokens
    return [*sides[0], made("=", tokens[2 + len(sides[0])]), *sides[1], tokens[-1]]
