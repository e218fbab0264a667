"""Decide what the words of a problem mean: unknowns, constants, functions, or several run together."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise

from ...errors import InputError
from ...functions import FIRST_FUNCTIONS, FUNCTIONS
from ...functions.libraries import DISPUTED, LIBRARIES
from ..messages import error_at, quoted
from .tokens import CONSTANT, FUNCTION, NUMBER, OPENING, VARIABLE, WORD, Token

FUNCTION_NAMES = {alias: name for name, function in FUNCTIONS.items() for alias in (name, *function.aliases)}
# The others name a function only where the text can mean nothing else.
_FIRST_NAMES = {alias: name for alias, name in FUNCTION_NAMES.items() if name in FIRST_FUNCTIONS}
_CONSTANTS = {"pi": "PI", "Pi": "PI", "PI": "PI", "e": "E"}
_COMPLEX_CONSTANTS = {**_CONSTANTS, "i": "I", "I": "I"}
_NOT_FINITE = {"inf", "infinity", "nan", "oo"}
GREEK = frozenset(
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron rho sigma tau "  # noqa: SIM905
    "upsilon phi chi psi omega".split()
)
_OTHER_SPELLINGS = {
    spelling: name
    for name, spellings in {
        "sin": "sine",
        "cos": "cosine",
        "tan": "tangent tg",
        "cot": "cotangent cotan ctg",
        "csc": "cosec",
        "asin": "arcsine",
        "acos": "arccosine",
        "atan": "arctangent arctg",
        "sqrt": "squareroot sqroot sqt",
        "cbrt": "cuberoot",
        "abs": "absolute fabs",
        "exp": "exponential",
        "log": "logarithm",
        "lambertw": "lambert productlog",
    }.items()
    for spelling in spellings.split()
}
# Other tools' functions. Before a bracket such a word is never taken for a product, as acot for a*cot.
_FOREIGN_NAMES = frozenset(
    word
    for word in (
        *(name.lower() for library in LIBRARIES.values() for name in library),
        *(arc + name + h for arc in ("a", "ar", "arc") for name in ("cot", "sec", "csc") for h in ("", "h")),
        *_OTHER_SPELLINGS,
        *("tgamma", "alog", "alog10"),
    )
    if len(word) > 2 and word not in FUNCTION_NAMES
)
_USUAL_UNKNOWNS = frozenset("xyz")
_LONGEST_PRODUCT = 40

# A kind of token, and its text.
_Meaning = tuple[str, str]


def check_variable_name(name: object, complex: bool) -> None:
    if not isinstance(name, str) or not name.isidentifier():
        raise InputError(f"{quoted(str(name))} cannot name an unknown: use letters, digits and underscores")
    if name in ("pi", "e") or (complex and name == "i"):
        raise InputError(f"{quoted(name)} is a constant, and cannot name an unknown")


def usable_name(name: str, others: Sequence[str]) -> str:
    """The name, with underscores added if a certificate would take it for a constant."""
    usable = name
    while usable in ("pi", "e", "i") or (usable != name and usable in others):
        usable += "_"
    return usable


def drop_labels(texts: Sequence[str], equations: list[list[Token]]) -> list[list[Token]]:
    """The equations without a leading `f(x) =` or `f(x, y, ...) =`."""
    bodies = [tokens[_label_length(tokens) :] for tokens in equations]
    words = _words(bodies)
    for text, tokens, body in zip(texts, equations, bodies, strict=True):
        label = tokens[0].text
        if len(body) < len(tokens) and any(
            label == word or (label in word and _USUAL_UNKNOWNS.issuperset(word)) for word in words
        ):
            raise error_at(
                text, tokens[1].start, f"{label} is also an unknown: write '{label} =', or * for a product"
            )
    return bodies


def bare_words(equations: Sequence[list[Token]]) -> set[str]:
    """Those that stand somewhere without a bracket after them."""
    pairs = (pair for tokens in equations for pair in pairwise(tokens))
    return {token.text for token, following in pairs if token.kind == WORD and following.kind not in OPENING}


def _words(equations: list[list[Token]]) -> set[str]:
    return {token.text for tokens in equations for token in tokens if token.kind == WORD}


def _label_length(tokens: list[Token]) -> int:
    if len(tokens) < 6 or tokens[1].kind != "(" or not _is_label(tokens[0].text):
        return 0
    end = 3
    while tokens[end - 1].kind == WORD and tokens[end].kind == "," and end + 3 < len(tokens):
        end += 2
    if [token.kind for token in tokens[end - 1 : end + 2]] != [WORD, ")", "="]:
        return 0
    # The right side of a definition mentions an argument; that of `y(x) = 2` does not.
    words = _words([tokens[end + 2 :]])
    return end + 2 if any(argument.text in word for argument in tokens[2:end:2] for word in words) else 0


def _is_label(word: str) -> bool:
    """A letter, perhaps with a number, other than e and the usual names of special functions."""
    return len(word.rstrip("0123456789_")) == 1 and word[0] not in "exJYWΓζ"


def _argument_lists(tokens: list[Token]) -> set[int]:
    """The positions of the opening brackets that hold a comma."""
    found, opened = set(), []
    for position, token in enumerate(tokens):
        if token.kind in OPENING:
            opened.append(position)
        elif opened and token.kind == ",":
            found.add(opened[-1])
        elif opened and token.kind in OPENING.values():
            opened.pop()
    return found


class Names:
    """The meanings of words, given all the equations of a problem."""

    def __init__(
        self,
        equations: Sequence[list[Token]],
        declared: Sequence[str],
        complex: bool,
        given: Collection[str] = (),
        strict: bool = False,
        is_code: bool = False,
    ) -> None:
        """The `given` names have values. In `strict` text every product has its sign."""
        self._given, self._strict, self._is_code = given, strict, is_code
        declared = [*declared, *given]
        self._constants = _COMPLEX_CONSTANTS if complex else _CONSTANTS
        self._declared = set(declared)
        self._system = len(equations) > 1
        self._called: set[str] = set()
        self._bare: set[str] = set(declared)
        for tokens in equations:
            for token, following in pairwise(tokens):
                if token.kind == WORD:
                    (self._called if following.kind in OPENING else self._bare).add(token.text)
        self._meanings: dict[tuple[str, bool, bool], list[_Meaning]] = {}

    def resolve(self, text: str, tokens: list[Token]) -> list[Token]:
        """The tokens with each word replaced by unknowns, constants and functions."""
        resolved, lists = [], _argument_lists(tokens)
        for position, token in enumerate(tokens):
            if token.kind != WORD:
                resolved.append(token)
                continue
            key = token.text, tokens[position + 1].kind in OPENING, position + 1 in lists
            if key not in self._meanings:
                try:
                    self._meanings[key] = self._read(*key)
                except InputError as error:
                    raise error_at(text, token.start, str(error)) from None
            for kind, name in self._meanings[key]:
                if name in GREEK and name in FIRST_FUNCTIONS and tokens[position + 1].kind in (WORD, NUMBER):
                    kind = VARIABLE if name in self._given else FUNCTION
                resolved.append(Token(kind, name, token.start, token.end))
        return resolved

    def _read(self, word: str, called: bool, has_comma: bool) -> list[_Meaning]:
        later = FUNCTION_NAMES.get(word.lower()) if called and word.lower() not in _FIRST_NAMES else None
        if later and (has_comma or self._strict):
            return [(FUNCTION, later)]
        advice = DISPUTED.get(word) or DISPUTED.get(word.lower())
        try:
            meanings = self._read_first(word, called)
        except InputError:
            if called and advice:
                raise InputError(f"tools disagree on what {word} means: write {advice}") from None
            if later:
                return [(FUNCTION, later)]
            if called and (product := self._split(word, called, FUNCTION_NAMES)):
                return product
            raise
        if later and len(meanings) > 1 and any(name in self._given for _, name in meanings):
            raise InputError(f"{word} is a function, and also a product of names: write * or rename one")
        # A word that also stands without a bracket is a product, and so is one of unknowns alone.
        is_mixed = len(meanings) > 1 and any(kind != VARIABLE for kind, _ in meanings)
        if later and is_mixed and word not in self._bare:
            raise InputError(
                f"{word} is a function, and also a product of names: write {word[0].swapcase()}{word[1:]} "
                "for the function, or * for the product"
            )
        if called and is_mixed and word in ("Re", "Im") and word not in self._bare and "i" in self._constants:
            raise InputError(
                f"{word} is not analytic: give the real and the imaginary part as two real unknowns, "
                "or write * for a product"
            )
        return meanings

    def _read_first(self, word: str, called: bool) -> list[_Meaning]:
        function = _FIRST_NAMES.get(word.lower())
        if function and called and word in self._given:
            raise InputError(f"{word} has a value, and is also a function: write {word}*(...), or rename it")
        if function and (called or not self._may_be_unknown(word)):
            return [(FUNCTION, function)]
        if word in self._declared or word in self._constants or (len(word) == 1 and not called):
            return [self._atom(word)]
        if word.lower() in _NOT_FINITE:
            raise InputError(f"{word} is not a finite number")
        if word not in GREEK:
            product = self._split(word, called, _FIRST_NAMES)
            if product:
                self._refuse_component(word, product)
                return product
            self._refuse_ambiguous(word, called)
        if called and word not in self._bare and word not in _USUAL_UNKNOWNS:
            raise InputError(_unknown_function(word))
        return [(VARIABLE, word)]

    def _refuse_component(self, word: str, product: list[_Meaning]) -> None:
        """In a program, vx beside v is rather a name than a product with an x that stands nowhere else."""
        names = [name for kind, name in product if kind == VARIABLE]
        if self._is_code and len(names) > 1 and not self._bare.issuperset(names):
            raise InputError(
                f"{quoted(word)} is ambiguous: write {'*'.join(name for _, name in product)} for a product, "
                f"or {'_'.join(name for _, name in product)} for a name"
            )

    def _may_be_unknown(self, function: str) -> bool:
        return function in self._declared or (function.lower() in GREEK and function not in self._called)

    def _atom(self, word: str) -> _Meaning:
        constant = word in self._constants and word not in self._declared
        return (CONSTANT, self._constants[word]) if constant else (VARIABLE, word)

    def _split(self, word: str, called: bool, functions: Collection[str]) -> list[_Meaning] | None:
        """The word as two or more known names, the last of which may be the function that is called."""
        if len(word) > _LONGEST_PRODUCT:
            return None
        endings = [k for k in range(1, len(word)) if called and word[k:].lower() in functions]
        for end in [*endings, len(word)]:
            pieces = self._factors(word[:end], whole=end < len(word))
            if pieces and (end < len(word) or any(piece not in self._constants for piece in pieces)):
                if called and word.lower() in _FOREIGN_NAMES and word not in self._bare:
                    raise InputError(
                        f"{word} is a function in other tools, and also a product of names: "
                        "write * for the product, or the function's formula"
                    )
                call = [(FUNCTION, FUNCTION_NAMES[word[end:].lower()])] if word[end:] else []
                return [*(atom for piece in pieces for atom in self._atoms(piece)), *call]
        return None

    def _atoms(self, piece: str) -> list[_Meaning]:
        """A piece that also stands alone may be a product itself, as `yz` is in `xyz`."""
        is_name = piece in self._declared or piece in self._constants or piece in GREEK
        return (not is_name and self._split(piece, False, ())) or [self._atom(piece)]

    def _factors(self, word: str, whole: bool) -> list[str] | None:
        splits: dict[int, list[str]] = {0: []}
        for end in range(1, len(word) + 1):
            for start in list(splits):
                piece = word[start:end]
                if (whole or piece != word) and self._is_factor(piece, word):
                    splits.setdefault(end, [*splits[start], piece])
        return splits.get(len(word))

    def _is_factor(self, piece: str, word: str) -> bool:
        if piece in self._bare:
            return piece.lower() not in _FIRST_NAMES
        # `xx` and `eye` are names, unless their letters also stand alone.
        return (piece in self._constants or piece in _USUAL_UNKNOWNS) and word.count(piece) == 1

    def _refuse_ambiguous(self, word: str, called: bool) -> None:
        for length in range(min(len(word) - 1, _LONGEST_PRODUCT), 1, -1):
            for start in (0, 1):
                function, rest = word[start:length].lower(), word[length:]
                glued = function in _FIRST_NAMES and (not start or self._is_factor(word[0], word[0]))
                if glued and not called and self._looks_like_argument(word, rest):
                    raise InputError(f"{function} needs parentheses: write {function}({rest[:40]})")
        if self._system and len(word) == 2 and word.isalpha() and not self._bare.isdisjoint(word):
            raise InputError(
                f"{quoted(word)} is ambiguous: write {word[0]}*{word[1]} for a product, "
                f"or {word[0]}_{word[1]} for a name"
            )

    def _looks_like_argument(self, word: str, rest: str) -> bool:
        if rest in self._bare or rest in GREEK or rest[0].isdigit() or rest == "pi":
            return True
        return len(rest) == 1 and word.lower() not in ("cost", "tank", "sink", "secs")


def _is_slip(typed: str, name: str) -> bool:
    """Whether letters are doubled, undoubled or swapped. A letter more or less may name another function."""
    swaps = (f"{name[:k]}{name[k + 1]}{name[k]}{name[k + 2 :]}" for k in range(len(name) - 1))
    return typed in swaps or re.sub(r"([a-z])\1", r"\1", typed) == re.sub(r"([a-z])\1", r"\1", name)


def _unknown_function(word: str) -> str:
    if word[0] in "JY" and word[1:].isdigit():
        return f"unknown function {quoted(word)}: write bessel{word[0].lower()}({word[1:20]}, x)"
    typed = word[:_LONGEST_PRODUCT].lower().replace("_", "")
    close = [name for name in FUNCTION_NAMES if _is_slip(typed, name) or _OTHER_SPELLINGS.get(typed) == name]
    if close:
        return f"unknown function {quoted(word)}: did you mean {close[0]}?"
    return f"unknown function {quoted(word)}: write * for a product, or use one of {', '.join(FUNCTIONS)}"
