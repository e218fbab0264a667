"""Segments on which a function is shown to have no zero, and Cauchy's count around a rectangle."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from math import pi, remainder
from typing import NamedTuple

from flint import acb, arb, ctx, fmpq

from ...arithmetic.convert import dyadic, magnitude
from ...arithmetic.interval import Box, Interval
from ..search.points import extent
from .sheets import BASE_BITS, Sheet

MOST_BITS, HIGHEST_ORDER = 8192, 15
_MOST_CHANGE = 0.85  # of the value along a stretch, beside its modulus; the rest is left for the checker
_SHORTEST = 30  # halvings of a cell's shorter side
_MOST_BLURS = 3  # points in a row at which no precision tells the value from 0
_LEVELS = 4  # lengths of a stretch in one power of two


class Side(NamedTuple):
    """Between two neighbouring `cuts`, the values lie within 0.85 |w| of a number w, whose log is given."""

    cuts: list[fmpq]
    logs: list[complex]

    def split(self, at: fmpq) -> tuple[Side, Side]:
        before, after = bisect_left(self.cuts, at), bisect_right(self.cuts, at)
        return (
            Side([*self.cuts[:before], at], self.logs[:before]),
            Side([at, *self.cuts[after:]], self.logs[after - 1 :]),
        )


class Contour(NamedTuple):
    """The boundary of a box. Each side runs towards greater coordinates."""

    bottom: Side
    top: Side
    left: Side
    right: Side

    def _logs(self) -> list[complex]:
        return [*self.bottom.logs, *self.right.logs, *self.top.logs[::-1], *self.left.logs[::-1]]

    def winding(self) -> int:
        """Neighbouring stretches share a value, so their arguments differ by less than 2 asin(0.85)."""
        angles = [log.imag for log in self._logs()]
        return round(sum(remainder(b - a, 2 * pi) for a, b in pairwise([*angles, angles[0]])) / (2 * pi))

    def sum_of_zeros(self, box: Box, unit: fmpq) -> complex:
        """A rough guess, counted from the lower left corner in this unit."""
        x, y = box
        width, height = float(x.width / unit), float(y.width / unit)

        def middles(side: Side) -> list[float]:
            return [(a + b) / 2 for a, b in pairwise(float((t - side.cuts[0]) / unit) for t in side.cuts)]

        points = [
            *middles(self.bottom),
            *(complex(width, t) for t in middles(self.right)),
            *(complex(t, height) for t in middles(self.top)[::-1]),
            *(complex(0, t) for t in middles(self.left)[::-1]),
        ]
        samples = list(zip(points, self._logs(), strict=True))
        return sum(
            (z + w) * complex((b - a).real, remainder((b - a).imag, 2 * pi))
            for (z, a), (w, b) in pairwise([*samples, samples[0]])
        ) / complex(0, 4 * pi)

    def split(self, axis: int, at: fmpq, across: Side) -> tuple[Contour, Contour]:
        if axis == 0:
            bottoms, tops = self.bottom.split(at), self.top.split(at)
            return Contour(bottoms[0], tops[0], self.left, across), Contour(
                bottoms[1], tops[1], across, self.right
            )
        lefts, rights = self.left.split(at), self.right.split(at)
        return Contour(self.bottom, across, lefts[0], rights[0]), Contour(
            across, self.top, lefts[1], rights[1]
        )


@lru_cache(maxsize=1024)
def _length(level: int) -> fmpq:
    return dyadic(_LEVELS + level % _LEVELS, level // _LEVELS - 2)


class Walker:
    """Walks along lines of one box. `may_go_on` is asked before each stretch."""

    def __init__(self, sheet: Sheet, box: Box, may_go_on: Callable[[], bool]) -> None:
        self._sheet, self._box, self._may_go_on = sheet, box, may_go_on
        shorter = min(magnitude(side.width) for side in box)
        self._level, self._lowest = _LEVELS * (min(shorter, 2) - 1), _LEVELS * (min(shorter, 0) - _SHORTEST)
        self._bits = BASE_BITS + max(max(map(extent, box)) - shorter - 16, 0)
        self._order, self._wasted = sheet.first_order, 0

    def contour(self) -> Contour | None:
        x, y = self._box
        sides = []
        for axis, at in ((1, y.lower), (1, y.upper), (0, x.lower), (0, x.upper)):
            if (side := self.side(axis, at)) is None:
                return None
            sides.append(side)
        return Contour(*sides)

    def side(self, axis: int, at: fmpq) -> Side | None:
        """The line through the box on which this coordinate is `at`. None if it comes too near a zero."""
        along: Interval = self._box[1 - axis]
        side, level, failures, blurs = Side([along.lower], []), self._level, 0, 0
        ctx.prec = self._sheet.bits = max(self._sheet.bits, self._bits)
        while (start := side.cuts[-1]) < along.upper:
            if level < self._lowest or not self._may_go_on():
                return None
            end = min(start + _length(level), along.upper)
            middle, radius = arb((start + end) / 2), arb((end - start) / 2)
            centre = acb(middle, at) if axis else acb(at, middle)
            change, value = self._change(centre, radius)
            if change < _MOST_CHANGE:
                side.cuts.append(end)
                log = value.mid().log()
                side.logs.append(complex(float(log.real), float(log.imag)))
                failures = blurs = 0
                if end < along.upper:
                    level += 3 if change < 0.15 else 1 if change < 0.6 else 0
            elif (is_blurred := value.is_zero() or value.rel_accuracy_bits() < 3) and self._sharpens(centre):
                continue
            elif (blurs := blurs + (is_blurred and value.is_finite())) > _MOST_BLURS:
                return None
            else:
                failures += 1
                level = min(level, _LEVELS * (magnitude(end - start) + 1)) - min(failures + (change > 2), 8)
        self._level = level
        return side

    def _change(self, centre: acb, radius: arb) -> tuple[float, acb]:
        """By Taylor's theorem, how far the values on the disc are from the value's midpoint, relatively."""
        sheet, order = self._sheet, self._order
        terms = sheet.product.series(centre, order)
        if terms is None:
            return 9, acb(arb.nan())
        value, total = terms[0], arb(0)
        for term in terms[:0:-1]:
            total = (total + term.abs_upper()) * radius
        size = value.mid().abs_lower()
        near = float(((total + value.rad()) / size).upper())
        if not near < _MOST_CHANGE:
            return near if near < 9 else 9, value
        reach = arb(0, radius)
        far = sheet.product.series(centre + acb(reach, reach), order + 1)
        rest = float((far[order].abs_upper() * radius**order / size).upper()) if far else 9
        if near < 0.1 and rest > 0.5:
            self._wasted += 1
            if self._wasted > order and order < HIGHEST_ORDER:
                self._order, self._wasted, sheet.order = order + 3, 0, max(sheet.order, order + 3)
        return near + rest, value

    def _sharpens(self, centre: acb) -> bool:
        """Raise the precision, if that tells the value from 0."""
        sheet = self._sheet
        while ctx.prec < min(8 * sheet.bits, MOST_BITS):
            ctx.prec *= 2
            value = sheet.product.value(centre)
            if value is not None and not value.is_zero() and value.rel_accuracy_bits() >= 16:
                sheet.bits = ctx.prec
                return True
        ctx.prec = sheet.bits
        return False
