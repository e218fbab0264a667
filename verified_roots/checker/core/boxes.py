"""Closed intervals and boxes with exact ends, which may be infinite."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import total_ordering
from itertools import combinations, pairwise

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
    """The indices i < j of two boxes that meet, if any do.

    Two boxes that meet reach the same side of any cut. So a group is cut in two while that saves comparisons.
    """
    ranks = ranked(boxes)

    def cuts(group: list[int]) -> Iterator[tuple[list[int], list[int]]]:
        for sides in zip(*(ranks[i] for i in group), strict=True):
            lows, highs = zip(*sides, strict=True)
            for cut in sorted(lows)[len(group) // 2], sorted(highs)[len(group) // 2] + 1:
                yield (
                    [i for i, low in zip(group, lows, strict=True) if low < cut],
                    [i for i, high in zip(group, highs, strict=True) if high >= cut],
                )

    def pairs(groups: Iterable[list[int]]) -> int:
        return sum(len(group) ** 2 for group in groups)

    groups = [list(range(len(boxes)))] if boxes else []
    while groups:
        group = groups.pop()
        cost = 1000 * len(group) * len(ranks[0])
        charge(cost)
        if len(group) > 4 and pairs(halves := min(cuts(group), key=pairs)) < pairs([group]):
            groups += halves
            continue
        charge(cost * len(group) // 4)
        for i, j in combinations(group, 2):
            if all(a <= d and c <= b for (a, b), (c, d) in zip(ranks[i], ranks[j], strict=True)):
                return i, j
    return None
