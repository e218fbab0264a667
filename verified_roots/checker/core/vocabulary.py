"""The names of functions in the grammar: what each takes, and what the abbreviations stand for."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from .errors import TooLarge, Unreadable
from .numbers import bit_size

MAX_CONSTANT, MAX_CONSTANT_BITS = 2 * 10**6, 4096


class Signature(NamedTuple):
    """The first `constants` arguments are rational constants, which must be `suitable`.

    An abbreviation has a formula in its arguments a and b, which may depend on the constants.
    """

    arguments: int = 1
    constants: int = 0
    formula: str | Callable[..., str] = ""
    suitable: Callable[..., bool] = lambda *constants: True


def _plain(names: str) -> dict[str, Signature]:
    return dict.fromkeys(names.split(), Signature())


def _abbreviations(arguments: int, **formulas: str) -> dict[str, Signature]:
    return {name: Signature(arguments, formula=formula) for name, formula in formulas.items()}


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
}


def operation(name: str, constants: Sequence[Fraction]) -> tuple[str, int]:
    """The operation and the parameter of the node of a call. Constants are part of one or the other."""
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
