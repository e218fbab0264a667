"""A fast path to find two boxes that meet among many."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise

from .meter import charge

Box = tuple[tuple[Fraction, Fraction], ...]


def _ranked(boxes: Sequence[Box]) -> list[tuple[tuple[int, int], ...]]:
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


def find_overlap_by_cuts(boxes: Sequence[Box]) -> tuple[int, int] | None:
    """The indices i < j of two boxes that meet, if any do.

    Two boxes that meet reach the same side of any cut. So a group is cut in two while that saves comparisons.
    """
    ranks = _ranked(boxes)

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
