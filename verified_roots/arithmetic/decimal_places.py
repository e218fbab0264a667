"""Outward rounding of exact intervals to decimal places."""

from flint import fmpq, fmpz

from .decimals import decimal_value, leading_exponent
from .interval import Interval


def place_value(decimals: int) -> fmpq:
    """10^-decimals."""
    return decimal_value(fmpz(1), -decimals)


def rounded_outward(interval: Interval, decimals: int) -> Interval:
    """The narrowest interval around the given one whose ends are multiples of 10^-decimals."""
    unit = place_value(decimals)
    return Interval((interval.lower / unit).floor() * unit, (interval.upper / unit).ceil() * unit)


def decimals_within(width: fmpq) -> int:
    """floor(-log10(width)), for a positive width."""
    return leading_exponent(1 / width)


def shortened(interval: Interval, spare: int = 2) -> Interval:
    """The interval rounded outward, `spare` places after the last that its width settles."""
    return rounded_outward(interval, decimals_within(interval.width) + spare) if interval.width else interval
