"""The names of functions in the grammar: what each takes, and what the abbreviations stand for."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from .errors import TooLarge, Unreadable
from .meter import charge
from .numbers import bit_size
from .reader import quote

MAX_CONSTANT, MAX_CONSTANT_BITS, MAX_POLYGAMMA = 4 * 10**6, 8192, 2000


class Signature(NamedTuple):
    """The first `constants` arguments are rational constants, which must be `suitable`.

    An abbreviation has a formula in its arguments a and b, which may depend on the constants, and be
    empty for some.
    """

    arguments: int = 1
    constants: int = 0
    formula: str | Callable[..., str] = ""
    suitable: Callable[..., bool] = lambda *constants: True


def _plain(names: str) -> dict[str, Signature]:
    return dict.fromkeys(names.split(), Signature())


def _abbreviations(arguments: int, **formulas: str) -> dict[str, Signature]:
    return {name: Signature(arguments, formula=formula) for name, formula in formulas.items()}


def _is_pole(value: Fraction) -> bool:
    return value <= 0 and value.denominator == 1


def _is_count(n: Fraction) -> bool:
    return _is_pole(-n)


def _all_positive(*constants: Fraction) -> bool:
    return min(constants) > 0


def _no_pole(*constants: Fraction) -> bool:
    return not any(map(_is_pole, constants))


def _reflection(own: str, other: str, sign: int) -> Callable[[Fraction], str]:
    """For a negative order that is no integer."""

    def formula(n: Fraction) -> str:
        if n > 0 or n.denominator == 1:
            return ""
        if n.denominator == 2:
            return f"({-sign if -n % 2 > 1 else sign})*{other}(-a, b)"
        return f"cos((-a)*pi)*{own}(-a, b) {'+' if sign > 0 else '-'} sin((-a)*pi)*{other}(-a, b)"

    return formula


def _modified_reflection(n: Fraction) -> str:
    return "" if n >= 0 else "besseli(-a, b)" + (" + 2/pi*sin((-a)*pi)*besselk(-a, b)" if n % 1 else "")


_FLAT = "((1 + sign(2*sign(b^2 - 7*a^2) + 1))/2)"
_STEEP = f"(1 - {_FLAT})"
_LEFT = f"((1 - sign({_FLAT}*b + {_STEEP}))/2)"
_RIGHT = f"({_FLAT} - {_LEFT})"
_ANGLE = (
    f"atan(({_FLAT}*a - {_STEEP}*b)/({_FLAT}*b + {_STEEP}*a))"
    f" + pi/2*(({_STEEP} + 2*{_LEFT})*sign(2*sign((1 - {_RIGHT})*a + {_RIGHT}) + 1))"
)

FORMAT_1 = {
    **_plain("abs sqrt cbrt exp log sin cos asin acos atan sinh cosh tanh asinh acosh atanh"),
    **_plain("erf erfc gamma zeta lambertw airyai airybi"),
    **dict.fromkeys(("besselj", "bessely"), Signature(2, 1, suitable=lambda n: n.denominator == 1)),
    **_abbreviations(1, tan="sin(a)/cos(a)", cot="cos(a)/sin(a)", sec="1/cos(a)", csc="1/sin(a)"),
    **_abbreviations(1, log2="log(a)/log(2)", log10="log(a)/log(10)"),
}
FORMAT_2 = {
    **FORMAT_1,
    **_abbreviations(1, expm1="exp(a) - 1", log1p="log(1 + a)", factorial="gamma(a + 1)"),
    **_abbreviations(1, coth="1/tanh(a)", sech="1/cosh(a)", csch="1/sinh(a)"),
    **_abbreviations(1, ncdf="erfc(-a/sqrt(2))/2", npdf="exp(-a^2/2)/sqrt(2*pi)"),
    **_abbreviations(2, min="(a + b - abs(a - b))/2", max="(a + b + abs(a - b))/2", hypot="sqrt(a^2 + b^2)"),
    **_abbreviations(1, ceil="-floor(-a)", digamma="polygamma(0, a)"),
    **_abbreviations(2, atan2=_ANGLE, beta="gamma(a)*gamma(b)*rgamma(a + b)"),
    **_plain("sign floor round erfi erfinv rgamma loggamma ei li si ci lambertwm1"),
    **_plain("airyaiprime airybiprime ellipk ellipe"),
    "besselj": Signature(2, 1, _reflection("besselj", "bessely", -1)),
    "bessely": Signature(2, 1, _reflection("bessely", "besselj", 1)),
    "besseli": Signature(2, 1, _modified_reflection),
    "besselk": Signature(2, 1, lambda n: "besselk(-a, b)" if n < 0 else ""),
    "sphericaljn": Signature(2, 1, suitable=_is_count),
    "sphericalyn": Signature(2, 1, "sign(b)^(a + 1)*sqrt(pi/(2*abs(b)))*bessely(a + 1/2, abs(b))", _is_count),
    "polygamma": Signature(2, 1, suitable=lambda n: _is_count(n) and n <= MAX_POLYGAMMA),
    **dict.fromkeys(("gammap", "gammaq"), Signature(2, 1, suitable=_all_positive)),
    "lowergamma": Signature(2, 1, "gamma(a)*gammap(a, b)", _all_positive),
    "uppergamma": Signature(2, 1, lambda s: "gamma(a)*gammaq(a, b)" if s > 0 else "b^a*expint(1 - a, b)"),
    "betareg": Signature(3, 2, suitable=_all_positive),
    **dict.fromkeys(("expint", "pcfd"), Signature(2, 1)),
    "hyp1f1": Signature(3, 2, suitable=_no_pole),
    "hyp2f1": Signature(4, 3, suitable=_no_pole),
    "hyperu": Signature(3, 2, suitable=lambda a, b: _no_pole(a)),
}
# The formulas of these two are for real arguments: 1/tanh(a) is undefined at the zeros of coth.
COMPLEX = {**FORMAT_2, "sphericalyn": FORMAT_2["sphericaljn"], **_abbreviations(1, coth="cosh(a)/sinh(a)")}


def functions_of(is_format_1: bool, is_complex: bool) -> dict[str, Signature]:
    return FORMAT_1 if is_format_1 else COMPLEX if is_complex else FORMAT_2


def resolve(
    vocabulary: Mapping[str, Signature], name: str, values: Sequence[Fraction | None]
) -> tuple[str, int, str]:
    """The operation and the parameter of a call, and the formula that it stands for, if any."""
    if (signature := vocabulary.get(name)) is None:
        raise Unreadable(f"unknown function {quote(name)}")
    constants = checked_constants(name, signature, values)
    op, parameter = operation(name, constants)
    text = signature.formula if isinstance(signature.formula, str) else signature.formula(*constants)
    charge(1000 * len(text))
    return op, parameter, text


def operation(name: str, constants: Sequence[Fraction]) -> tuple[str, int]:
    """The operation and the parameter of the node of a call. Constants are part of one or the other."""
    if name == "sign":  # the operation of that name is the slope of abs, which has no value at 0
        return "signum", 0
    if name in ("besselj", "bessely") and constants[0].denominator == 1:
        return name, constants[0].numerator
    if any(abs(value) > MAX_CONSTANT or bit_size(value) > MAX_CONSTANT_BITS for value in constants):
        raise TooLarge(
            f"a constant of {name} is beyond {MAX_CONSTANT:,}, or has over {MAX_CONSTANT_BITS:,} bits"
        )
    return ":".join([name, *map(str, constants)]), 0


def name_and_constants(op: str) -> tuple[str, list[Fraction]]:
    name, *constants = op.split(":")
    return name, [Fraction(constant) for constant in constants]


def checked_constants(name: str, signature: Signature, values: Sequence[Fraction | None]) -> list[Fraction]:
    """Of the values of a call's arguments, those that must be constants."""
    if len(values) != signature.arguments:
        raise Unreadable(f"{name} has the wrong number of arguments")
    constants = [value for value in values[: signature.constants] if value is not None]
    if len(constants) < signature.constants or not signature.suitable(*constants):
        raise Unreadable(f"an order or a parameter of {name} is not a constant of the required kind")
    return constants
