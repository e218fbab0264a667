"""Exact numbers of any length."""

import numbers
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, cast

from .errors import TooLarge

MAX_DIGITS = 20_000_000
MAX_BITS = MAX_DIGITS * 3322 // 1000
MAX_STORED_BITS = 8 * (256 << 20)
MAX_WORK = 2 * 10**9
MAX_GCD_WORK = 1 << 46  # a gcd takes time in proportion to the product of the bit lengths


class Budget:
    """A cap on work. A unit is about one product of small integers."""

    def __init__(self, work: int = MAX_WORK) -> None:
        self.work = work

    def spend(self, count: int, bits: int = 0, other_bits: int = 0) -> None:
        """Pay in advance for products of integers of these lengths."""
        short, long = sorted((bits, other_bits))
        self.work -= count * (1 + (min(short, 1 << 16) + 64) * long // 100_000)
        if self.work < 0:
            raise TooLarge("checking it would take too much work")


class _LowestTerms(NamedTuple):
    """Fraction copies a Rational as it is, which spares a slow gcd."""

    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


@lru_cache(maxsize=64)
def power_of_five(exponent: int) -> int:
    return int(5**exponent)


def from_digits(digits: str) -> int:
    """The value of ASCII digits, by halving: int() is quadratic, and may refuse more than 640 of them."""
    if len(digits) <= 600:
        return int(digits)
    tail = 1 << (len(digits) // 2).bit_length() - 1
    return (from_digits(digits[:-tail]) * power_of_five(tail) << tail) + from_digits(digits[-tail:])


def scaled(mantissa: int, twos: int, fives: int = 0) -> Fraction:
    """The number mantissa * 2^twos * 5^fives."""
    if mantissa == 0:
        return Fraction(0)
    zeros = (mantissa & -mantissa).bit_length() - 1
    mantissa, twos = mantissa >> zeros, twos + zeros
    for step in (256, 16, 1):
        while fives <= -step and mantissa % power_of_five(step) == 0:
            mantissa, fives = mantissa // power_of_five(step), fives + step
    numerator = mantissa * power_of_five(max(fives, 0)) << max(twos, 0)
    denominator = power_of_five(max(-fives, 0)) << max(-twos, 0)
    return Fraction(cast(Fraction, _LowestTerms(numerator, denominator)))


def limit_gcd(a: int, b: int) -> None:
    """Refuse two integers whose gcd would take minutes."""
    if a.bit_length() * b.bit_length() > MAX_GCD_WORK:
        raise TooLarge("a quotient is too long to bring to lowest terms")


def floor_divide(a: int, b: int) -> int:
    """a // b for b > 0, which the interpreter may take quadratic time over.

    Whatever the estimate is, the last line corrects it exactly.
    """
    bits = a.bit_length() - b.bit_length()
    if min(bits, b.bit_length()) < 20_000:
        return a // b
    if (excess := b.bit_length() - bits - 64) > 0:
        estimate = floor_divide(a >> excess, b >> excess)
    else:
        estimate = floor_divide(a >> bits // 2, b) << bits // 2
    return estimate + floor_divide(a - estimate * b, b)


def bit_size(number: Fraction) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def sign(number: int) -> int:
    return (number > 0) - (number < 0)
