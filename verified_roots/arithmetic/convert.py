"""Exact conversions between FLINT's numbers, Python's, and text."""

import numbers
from dataclasses import dataclass
from fractions import Fraction

from flint import arb, ctx, fmpq, fmpz

from ..errors import LimitError
from .interval import Interval

# FLINT wraps round or aborts on far larger shifts. 2^27 bits are about 4·10^7 digits.
LARGEST_EXPONENT = 2**27


def dyadic(mantissa: fmpz | int, exponent: int) -> fmpq:
    """mantissa · 2^exponent."""
    if abs(exponent) > LARGEST_EXPONENT:
        raise LimitError("a number in the answer passes the limit of 10^7 digits")
    return fmpq(fmpz(mantissa) << exponent) if exponent >= 0 else fmpq(mantissa, fmpz(1) << -exponent)


def on_grid(value: fmpq, exponent: int) -> fmpq:
    """The nearest multiple of 2^exponent."""
    return dyadic((value * dyadic(1, -exponent) + fmpq(1, 2)).floor(), exponent)


def magnitude(value: fmpq) -> int:
    """The base-2 logarithm of the modulus, to within 1."""
    return value.p.bit_length() - value.q.bit_length()


def exact_value(point: arb) -> fmpq:
    """The value of a finite ball of radius 0; a ValueError for any other ball."""
    mantissa, exponent = point.man_exp()
    return dyadic(mantissa, int(exponent))


def exact_ends(value: arb | fmpq) -> Interval:
    """The interval that a finite ball, or an exact number, stands for."""
    if isinstance(value, fmpq):
        return Interval(value, value)
    midpoint, radius = exact_value(value.mid()), exact_value(value.rad())
    return Interval(midpoint - radius, midpoint + radius)


def to_ball(value: Interval | fmpq) -> arb:
    """A ball that contains the value: exact for a dyadic number, else rounded at the working precision."""
    if isinstance(value, Interval):
        return to_ball(value.lower).union(to_ball(value.upper))
    if value.height_bits() <= ctx.prec:
        return arb(value)  # exact if it is dyadic
    shift = _binary_places(value)
    return arb(value) if shift is None else arb((value.p, -shift))


def _binary_places(value: fmpq) -> int | None:
    """The k for which the denominator is 2^k, if there is one."""
    denominator = value.q
    return None if denominator & (denominator - 1) else denominator.bit_length() - 1


@dataclass(frozen=True)
class _LowestTerms:
    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def to_fraction(value: fmpq) -> Fraction:
    # Fraction copies a Rational as it is; from two integers it would spend quadratic time on a gcd.
    return Fraction(_LowestTerms(int(value.p), int(value.q)))  # type: ignore[call-overload,no-any-return]


def to_fmpq(value: Fraction) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def decimal_text(mantissa: fmpz, exponent: int) -> str:
    """mantissa · 10^exponent with every digit of the mantissa, trailing zeros included.

    >>> [decimal_text(fmpz(-120), exponent) for exponent in (-30, -4, -1, 0, 1)]
    ['-1.20e-28', '-0.0120', '-12.0', '-120', '-1.20e3']
    """
    if not mantissa:
        return "0"
    sign, digits = "-" if mantissa < 0 else "", str(abs(mantissa))
    before_point = len(digits) + exponent
    if exponent == 0:
        return sign + digits
    if exponent < 0 < before_point:
        return f"{sign}{digits[:before_point]}.{digits[before_point:]}"
    if -6 < before_point <= 0:
        return f"{sign}0.{'0' * -before_point}{digits}"
    return f"{sign}{digits[0]}{'.' * (len(digits) > 1)}{digits[1:]}e{before_point - 1}"


def terminating_decimal(value: fmpq) -> tuple[fmpz, int] | None:
    """(m, e) with value = m · 10^e and m no multiple of 10 (unless it is 0), if there are such integers."""
    twos = (value.q & -value.q).bit_length() - 1
    # 5^k has more than 2k bits, so this many places clear every factor 5.
    places = max(twos, (value.q.bit_length() - twos) // 2)
    scaled, remainder = divmod(value.p * fmpz(10) ** places, value.q)
    if remainder:
        return None
    digits = str(scaled)
    kept = digits.rstrip("0")
    return (fmpz(kept), len(digits) - len(kept) - places) if kept else (fmpz(0), 0)


def exact_text(value: fmpq) -> str:
    """The number as a decimal if it is one, else as p/q.

    >>> [exact_text(fmpq(p, q)) for p, q in [(5, 2), (1, 3), (1200, 1), (10**30, 1)]]
    ['2.5', '1/3', '1200', '1e30']
    """
    decimal = terminating_decimal(value)
    if decimal is None:
        return str(value)
    mantissa, exponent = decimal
    return str(value) if 0 <= exponent < 20 else decimal_text(mantissa, exponent)


def witness_text(value: fmpq | fmpz | int) -> str:
    """The number for a proof: a long dyadic one in hexadecimal, which is read in linear time.

    >>> [witness_text(value) for value in (-5, fmpq(1, 3), fmpq(-3, 2**70))]
    ['-5', '1/3', '-0x3p-70']
    """
    number = fmpq(value)
    shift = _binary_places(number)
    if shift is None or number.height_bits() <= 64:
        return str(number)
    return f"{int(number.p):#x}p{-shift}" if shift else f"{int(number.p):#x}"
