"""Closed intervals and boxes with exact ends, which may be infinite."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import total_ordering
from itertools import combinations

from .meter import charge, product_cost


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


def at_most(a: End, b: End) -> bool:
    """a <= b, paid for."""
    if isinstance(a, Fraction) and isinstance(b, Fraction):
        charge(product_cost(a.numerator.bit_length(), b.denominator.bit_length()) * 2 + 1000)
    return a <= b


def contains(outer: Extent, inner: Extent) -> bool:
    charge(1000)
    return all(at_most(a, c) and at_most(d, b) for (a, b), (c, d) in zip(outer, inner, strict=True))


def meets(first: Extent, second: Extent) -> bool:
    charge(1000)
    return all(at_most(a, d) and at_most(c, b) for (a, b), (c, d) in zip(first, second, strict=True))


def covers(spans: Iterable[Span], target: Span) -> bool:
    """Whether the union of the closed spans contains the target."""
    reached, goal = target
    for low, high in sorted(spans):
        if low <= reached <= high:
            if goal <= high:
                return True
            reached = high
    return False


def find_overlap(boxes: Sequence[Box]) -> tuple[int, int] | None:
    """The indices i < j of two boxes that meet, if any do."""
    if len(boxes) > 4:
        from .overlaps import find_overlap_by_cuts

        return find_overlap_by_cuts(boxes)
    return next(((i, j) for i, j in combinations(range(len(boxes)), 2) if meets(boxes[i], boxes[j])), None)
