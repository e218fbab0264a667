"""Nested mean value forms, in one unknown or two."""

from __future__ import annotations

from collections.abc import Sequence

from flint import ctx, fmpq

from ..arithmetic.ranges import ONE, REALS, Range
from .natural import ANALYTIC, Evaluation

# A linear combination of expressions: pairs of a weight and a node.
Combination = Sequence[tuple[fmpq, int]]


def combined_range(evaluation: Evaluation, terms: Combination) -> Range:
    """Holds the combination's values where it is defined."""
    total = None
    for weight, index in terms:
        values = evaluation.range(index) or REALS
        values = values if weight is ONE else Range.point(weight) * values
        total = values if total is None else total + values
    return total or REALS


class MeanValueForm:
    """Bounds on the region of `whole`, about a rational point of its closure that `centre` evaluates at.

    `inner` evaluates on a region that holds the open segments from the centre to the points of the region.
    """

    def __init__(self, whole: Evaluation, inner: Evaluation, centre: Evaluation) -> None:
        self.whole, self.inner, self.centre = whole, inner, centre
        self.bits = ctx.prec = max(whole.bits, centre.bits)
        self.point = tuple(side.value for side in centre.region)
        self._offsets = [side - at for side, at in zip(whole.region, centre.region, strict=True)]

    def bound(self, terms: Combination, order: int, last: Range | None = None) -> Range:
        """Holds the combination's values where it is defined; `last` bounds its derivative of this order."""
        return self._bound(self.whole, terms, order, last)

    def inner_bound(self, terms: Combination, order: int) -> Range:
        """The same on the region of `inner`."""
        return self._bound(self.inner, terms, order, None)

    def _bound(self, on: Evaluation, terms: Combination, order: int, last: Range | None) -> Range:
        if not order:
            return last or combined_range(on, terms)
        natural = combined_range(on, terms)
        if not all(self.inner.status(k) is ANALYTIC and self.centre.status(k) for _, k in terms):
            return REALS
        if not all(on.is_steady(k) for _, k in terms):  # a jump may lie at an end
            return REALS
        form = combined_range(self.centre, terms)
        for axis, offset in enumerate(self._offsets):
            partial = [(weight, on.graph.derivative(k, axis)) for weight, k in terms]
            slopes = self._bound(self.inner, partial, order - 1, last)
            ctx.prec = self.bits
            form = form + slopes * offset
        on.graph.work += 2 * len(terms) * len(self._offsets)
        return form.meet(natural) or natural
