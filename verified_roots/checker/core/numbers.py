"""Integers and fractions of any length. Each operation here pays the meter."""

import math
import numbers
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from operator import add, mul, sub
from typing import NamedTuple, cast

from .meter import charge, product_cost, quotient_cost, reserve


class _LowestTerms(NamedTuple):
    """Fraction copies a Rational as it is, which spares a slow gcd."""

    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def bit_size(number: Fraction) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def sign(number: int) -> int:
    return (number > 0) - (number < 0)


def times(a: int, b: int) -> int:
    charge(400 + product_cost(a.bit_length(), b.bit_length()))
    return a * b


_remembered_power = lru_cache(maxsize=32)(pow)


def power(a: int, n: int) -> int:
    """a^n for n >= 0."""
    dropped = max(a.bit_length() - 16, 0)
    bits = n * (max((a >> dropped) ** 16, 1).bit_length() - 1 + 16 * dropped) // 16  # about n log2 |a|
    reserve(bits)
    charge(product_cost(bits // 2, bits // 2) + 30 * n.bit_length() + 1000)
    return int(_remembered_power(a, n) if a == 5 else a**n)


def rational_power(a: Fraction, n: int) -> Fraction:
    above, below = (a if n >= 0 else a**-1).as_integer_ratio()
    return Fraction(cast(Fraction, _LowestTerms(power(above, abs(n)), power(below, abs(n)))))


def gcd(a: int, b: int) -> int:
    short, long = sorted((a.bit_length(), b.bit_length()))
    charge(500 + quotient_cost(long + short, short))
    return math.gcd(a, b)


def exactly(operation: Callable[[Fraction, Fraction], Fraction], a: Fraction, b: Fraction) -> Fraction:
    """The sum, difference, product or quotient. Its cost is that of the gcds that reduce it."""
    p, q, r, s = (n.bit_length() for n in (a.numerator, a.denominator, b.numerator, b.denominator))
    pairs = (
        [(q, s)] if operation in (add, sub) else [(p, s), (q, r)] if operation is mul else [(p, r), (q, s)]
    )
    charge(2000 + product_cost(p + q, r + s) + sum(quotient_cost(m + n, min(m, n)) for m, n in pairs))
    return operation(a, b)


def from_digits(digits: str) -> int:
    """The value of ASCII digits, by halving: int() is quadratic, and may refuse more than 640 of them."""
    if len(digits) <= 600:
        return int(digits)
    tail = 1 << (len(digits) // 2).bit_length() - 1
    return (times(from_digits(digits[:-tail]), power(5, tail)) << tail) + from_digits(digits[-tail:])


def scaled(mantissa: int, twos: int, fives: int = 0) -> Fraction:
    """The number mantissa * 2^twos * 5^fives."""
    if mantissa == 0:
        return Fraction(0)
    reserve(abs(twos))
    charge(2000 + product_cost(mantissa.bit_length() + abs(twos)))
    zeros = (mantissa & -mantissa).bit_length() - 1
    above, below, twos = mantissa >> zeros, 1, twos + zeros
    for step in (256, 16, 1):
        while fives <= -step and above % 5**step == 0:
            above, fives = floor_divide(above, 5**step), fives + step
    if fives:
        above, below = (times(above, power(5, fives)), 1) if fives > 0 else (above, power(5, -fives))
    return Fraction(cast(Fraction, _LowestTerms(above << max(twos, 0), below << max(-twos, 0))))


def floor_divide(a: int, b: int) -> int:
    """a // b for b > 0, which the interpreter may take quadratic time over.

    Whatever the estimate is, the last line corrects it exactly.
    """
    bits = a.bit_length() - b.bit_length()
    if min(bits, b.bit_length()) < 20_000:
        charge(400 + quotient_cost(a.bit_length(), b.bit_length()))
        return a // b
    if (excess := b.bit_length() - bits - 64) > 0:
        estimate = floor_divide(a >> excess, b >> excess)
    else:
        estimate = floor_divide(a >> bits // 2, b) << bits // 2
    return estimate + floor_divide(a - times(estimate, b), b)
