"""The number of zeros in a rectangle, by the argument principle."""

from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

from ...core.boxes import Box
from ...core.reader import Value
from .discs import Disc, NoBound
from .taylor import Taylor

MAX_HALVINGS, MAX_ORDER = 6, 30


class Walk:
    def __init__(self, taylor: Taylor, top: int, step: Value, precisions: list[int]) -> None:
        self._taylor, self._top, self._step, self._precisions = taylor, top, step, precisions
        order = step["order"].integer(0, MAX_ORDER)
        self._orders = sorted({0, order, *range(3, order, 3)})

    def winding(self, box: Box) -> int:
        """Hypothesis: the node is analytic on the box. Conclusion: it has so many zeros there, all inside.

        Each stretch is mapped into a disc without 0. Neighbouring discs meet, so the polygon through their
        centres winds as the image of the boundary does.
        """
        (left, right), (bottom, top) = x, y = box
        centres: list[Disc] = []
        for name, axis, level, ends in (
            ("bottom", 1, bottom, x),
            ("right", 0, right, y),
            ("top", 1, top, x),
            ("left", 0, left, y),
        ):
            side = self._step[name]
            cuts = [entry.number() for entry in side.entries()]
            side.require(len(cuts) > 1 and (cuts[0], cuts[-1]) == ends, "the side does not join its corners")
            side.require(all(a < b for a, b in pairwise(cuts)), "the cuts do not ascend")
            images = [
                disc
                for a, b in pairwise(cuts)
                for disc in self._images(side, axis, level, a, b, MAX_HALVINGS)
            ]
            centres += images if name in ("bottom", "right") else images[::-1]
        turns = 0
        for a, b in pairwise([*centres, centres[0]]):
            if (a.y < 0) != (b.y < 0) and (a.x * b.y > a.y * b.x) == (a.y < 0):
                turns += 1 if a.y < 0 else -1  # the segment crosses the positive real axis
        return turns

    def _images(
        self, side: Value, axis: int, level: Fraction, a: Fraction, b: Fraction, halvings: int
    ) -> list[Disc]:
        middle = (a + b) / 2
        while True:
            bits = self._precisions[0]
            centre = Disc.of(bits, middle, level) if axis else Disc.of(bits, level, middle)
            radius = Disc.of(bits, b - middle).most
            for place, order in enumerate(self._orders):
                if (image := self._image(centre, radius, order)) is not None:
                    self._orders.insert(0, self._orders.pop(place))  # what has served is tried first
                    return [image]
            value = self._taylor.value(self._top, centre)
            if len(self._precisions) == 1 or (value and value.radius.shifted(6).is_below(value.least)):
                break
            self._precisions.pop(0)
        side.require(halvings > 0, "the function is not shown to have no zero on the side")
        return [
            disc
            for ends in ((a, middle), (middle, b))
            for disc in self._images(side, axis, level, *ends, halvings - 1)
        ]

    def _image(self, centre: Disc, radius: Disc, order: int) -> Disc | None:
        """By Taylor's theorem, a disc without 0 that holds the values within the radius of the centre."""
        with suppress(NoBound):
            terms = self._taylor.series(self._top, centre, order) if order else []
            terms.append(self._taylor.series(self._top, centre + radius.about_zero, order + 1)[order])
            change = centre.whole(0)
            for term in terms[:0:-1]:
                change = (change + term.most) * radius
            if (image := terms[0] + change.about_zero).excludes_zero:
                return image
        return None
