"""Exact numbers of any length, and the closed intervals and boxes that they bound."""

import numbers
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, total_ordering
from itertools import pairwise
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


@total_ordering
@dataclass(frozen=True)
class Infinity:
    """An infinite end. It compares with numbers, and has no arithmetic."""

    sign: int

    def __lt__(self, other: "End") -> bool:
        return self.sign < (other.sign if isinstance(other, Infinity) else 0)

    def __gt__(self, other: "End") -> bool:
        return self.sign > (other.sign if isinstance(other, Infinity) else 0)


BELOW_ALL, ABOVE_ALL = Infinity(-1), Infinity(1)
End = Fraction | Infinity
Point = tuple[Fraction, ...]
Interval = tuple[Fraction, Fraction]
Box = tuple[Interval, ...]
Span = tuple[End, End]  # an interval that may be unbounded
Extent = tuple[Span, ...]  # a box that may be unbounded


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


def contains(outer: Extent, inner: Extent) -> bool:
    return all(a <= c and d <= b for (a, b), (c, d) in zip(outer, inner, strict=True))


def meets(first: Extent, second: Extent) -> bool:
    return all(a <= d and c <= b for (a, b), (c, d) in zip(first, second, strict=True))


def covers(spans: Iterable[Span], target: Span) -> bool:
    """Whether the union of the closed spans contains the target."""
    reached, goal = target
    for low, high in sorted(spans):
        if low <= reached <= high:
            if goal <= high:
                return True
            reached = high
    return False


def ranked(boxes: Sequence[Box]) -> list[tuple[tuple[int, int], ...]]:
    """The boxes with each end replaced by its rank in its coordinate, which keeps every comparison."""
    axes = []
    for intervals in zip(*boxes, strict=True):
        ends = [end for interval in intervals for end in interval]
        order = sorted(range(len(ends)), key=ends.__getitem__)
        ranks = [0] * len(ends)
        for before, index in pairwise(order):
            ranks[index] = ranks[before] + (ends[index] != ends[before])
        axes.append(zip(ranks[::2], ranks[1::2], strict=True))
    return list(zip(*axes, strict=True))


def find_overlap(boxes: Sequence[Box]) -> tuple[int, int] | None:
    """The indices i < j of two boxes that meet, by a sweep."""
    ranks = ranked(boxes)
    active: list[int] = []
    for new in sorted(range(len(ranks)), key=ranks.__getitem__):
        active = [old for old in active if ranks[old][0][1] >= ranks[new][0][0]]
        for old in active:
            if all(a <= d and c <= b for (a, b), (c, d) in zip(ranks[old], ranks[new], strict=True)):
                return min(old, new), max(old, new)
        active.append(new)
    return None
