"""Rounding to significant decimal digits. A decimal is a pair (m, e) that stands for m · 10^e."""

from enum import Enum

from flint import fmpq, fmpz

from .convert import decimal_text, exact_text, magnitude, terminating_decimal

TEN = fmpz(10)


class Rounding(Enum):
    DOWN = "towards -inf"
    UP = "towards +inf"
    NEAREST = "to the nearest, a tie to the even digit"


def bits_for(digits: int) -> int:
    """A number of bits that is worth at least this many decimal digits."""
    return digits * 33220 // 10000 + 1


def power_of_ten_below(binary_exponent: int) -> int:
    """An e with 10^e <= 2^binary_exponent, within 2 of the largest."""
    return binary_exponent * 301029995664 // 10**12 - 1


def decimal_value(mantissa: fmpz, exponent: int) -> fmpq:
    return fmpq(mantissa * TEN**exponent) if exponent >= 0 else fmpq(mantissa, TEN**-exponent)


def leading_exponent(value: fmpq) -> int:
    """The e with 10^e <= |value| < 10^(e + 1), for a value other than 0."""
    exponent = power_of_ten_below(magnitude(value) - 1)
    while decimal_value(fmpz(1), exponent + 1) <= abs(value):
        exponent += 1
    return exponent


def round_significant(value: fmpq, digits: int, rounding: Rounding) -> tuple[fmpz, int]:
    """The value rounded to a mantissa of exactly `digits` digits; (0, 0) for 0."""
    if not value:
        return fmpz(0), 0
    exponent = leading_exponent(value) + 1 - digits
    scaled = value * decimal_value(fmpz(1), -exponent)
    mantissa, remainder = divmod(scaled.p, scaled.q)
    if rounding is Rounding.NEAREST:
        goes_up = 2 * remainder + mantissa % 2 > scaled.q
    else:
        goes_up = rounding is Rounding.UP and remainder > 0
    mantissa += goes_up
    return (mantissa // 10, exponent + 1) if abs(mantissa) == TEN**digits else (mantissa, exponent)


def rounded_text(value: fmpq, digits: int, rounding: Rounding) -> str:
    """The value as a decimal of at most `digits` significant digits: itself, if that is enough.

    >>> [rounded_text(value, 3, Rounding.DOWN) for value in (fmpq(-1, 3), fmpq(5, 2))]
    ['-0.334', '2.5']
    """
    decimal = terminating_decimal(value)
    if decimal is not None and len(str(abs(decimal[0]))) <= digits:
        return exact_text(value)
    return decimal_text(*round_significant(value, digits, rounding))
