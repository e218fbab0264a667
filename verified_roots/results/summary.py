"""A solution as plain data in which every number is a decimal string."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from flint import fmpq

from ..arithmetic.convert import exact_text, terminating_decimal
from ..arithmetic.decimals import Rounding, decimal_value, round_significant, rounded_text
from ..arithmetic.interval import Box, Interval, Span
from ..solvers.answer import UndecidedRegion
from .ranges import resolving_digits
from .root import Root
from .rounding import RoundedCoordinate

_OUTWARD = Rounding.DOWN, Rounding.UP


def _recurs(side: RoundedCoordinate) -> bool:
    return "/" in side.lower


def _decimal_box(root: Root, digits: int) -> Box:
    def outward(value: fmpq) -> Interval:
        return Interval(*(decimal_value(*round_significant(value, digits, way)) for way in _OUTWARD))

    return tuple(outward(side.enclosure.lower) if _recurs(side) else side.enclosure for side in root._sides)


def _digits_apart(roots: Sequence[Root], digits: int) -> int:
    """Enough digits that the enclosures stay disjoint when exact fractions are rounded outward."""
    if not any(_recurs(side) for root in roots for side in root._sides):
        return digits
    while True:
        boxes = [_decimal_box(root, digits) for root in roots]
        if not any(all(map(Interval.overlaps, one, other)) for one, other in combinations(boxes, 2)):
            return digits
        digits *= 2


def _end(value: fmpq | None, digits: int, rounding: Rounding) -> str:
    if value is None:
        return "-inf" if rounding is Rounding.DOWN else "inf"
    return exact_text(value) if terminating_decimal(value) else rounded_text(value, digits, rounding)


def summarise_roots(roots: Sequence[Root], digits: int) -> list[dict[str, Any]]:
    digits = _digits_apart(roots, digits + 3)
    return [
        {
            "value": [side.value for side in root._sides],
            "lower": [
                _end(side.enclosure.lower, digits, Rounding.DOWN) if _recurs(side) else side.lower
                for side in root._sides
            ],
            "upper": [
                _end(side.enclosure.upper, digits, Rounding.UP) if _recurs(side) else side.upper
                for side in root._sides
            ],
            "multiplicity": root.multiplicity,
            "exact": [side.lower if side.lower == side.upper else None for side in root._sides],
            "correctly_rounded": [side.settled for side in root._sides],
            "digits": root.digits,
            "overlaps_edge": root.overlaps_edge,
        }
        for root in roots
    ]


def summarise_undecided(regions: Sequence[UndecidedRegion], digits: int) -> list[dict[str, Any]]:
    def needed(region: UndecidedRegion, span: Span) -> int:
        """A count would not hold of a much wider region."""
        return max(digits + 3, resolving_digits(span.lower, span.upper) if region.count else 0)

    return [
        {
            "lower": [_end(span.lower, needed(region, span), Rounding.DOWN) for span in region.box],
            "upper": [_end(span.upper, needed(region, span), Rounding.UP) for span in region.box],
            "reason": region.reason,
            **({"count": region.count} if region.count else {}),
        }
        for region in regions
    ]
