"""The rules that settle one interval without cutting it."""

from __future__ import annotations

from flint import fmpq

from ....arithmetic.convert import magnitude
from ....arithmetic.interval import Interval
from ....arithmetic.ranges import ZERO, Range
from ....bounds.natural import ANALYTIC, Evaluation
from ..edges import cases_keys, parts_beside, troubled_parts
from ..exact import ExactPoint, vanishing_order
from ..points import narrowness
from ..proof import Step, precision_hint
from ..rewriting import Rewriting
from .branches import collected, on_branches, with_lags
from .deduction import Crossing, Deduction, joined, no_root
from .mean_value import MeanValueRules

_DEEPEST_REWRITING = 2
_FAR = 2**10


def _is_narrow(interval: Interval, exponent: int = -4) -> bool:
    """Whether it is time for the rules that cost more than halving does."""
    return bool(interval.width) and (magnitude(interval.width) < exponent or narrowness(interval) > 24)


def _vanishes_unseen(point: ExactPoint, index: int) -> bool:
    """Whether the expression is 0 at the point, to an order that its derivatives grow too long to show."""
    return point.evaluation.vanishes(index) and vanishing_order(point.evaluation, index) is None


class IntervalRules(MeanValueRules):
    """Adds factors, other forms, and the points where an expression is zero or not analytic."""

    #: Series need the second format of certificates, so they come last.
    may_expand = True

    def settle(self, index: int, depth: int = 0) -> Deduction | None:
        if self.whole.excludes_zero(index):
            return no_root(precision_hint(self.whole.bits))
        forms = self.line.forms(index)
        if forms.factors == [index]:
            found = self._directly(index)
        else:
            found = joined(forms.factors_step(), (self.settle(factor, depth) for factor in forms.factors))
        found = found or self.settle_rewritten(index, depth) or (None if depth else self._by_branches(index))
        if found or depth or forms.factors != [index]:
            return found
        found = self._across_edge(index) if self.is_at_edge(index) else None
        return found or (self._by_series(index) if self.may_expand and not self._origin else None)

    def _by_branches(self, index: int) -> Deduction | None:
        """With each kink and jump replaced by the branch that it keeps to, or far out by its mean course."""
        if not self.line.takes_branches:
            return None
        simpler, branches = on_branches(self.whole, index)
        if self.interval is None or self.interval.width > 4:
            simpler = with_lags(self.line.graph, simpler)
        form = collected(self.line.graph, simpler) if simpler != index else None
        if form is None or form.result == index or not form.holds_on(self.whole):
            return None
        found = joined({**form.step(self.whole), "branches": branches}, [self.settle(form.result)])
        # A witness cannot name a root by the sign change of another branch.
        return None if found and any(isinstance(zero, Crossing) for zero in found.zeros) else found

    def is_at_edge(self, index: int) -> bool:
        """Whether halving has closed in on a point where the expression may not be analytic."""
        interval = self.interval
        if interval is None or self._origin or self.whole.status(index) is ANALYTIC:
            return False
        return _is_narrow(interval)

    def singular_place(self, index: int) -> fmpq | Crossing | None:
        """A guess at where the expression is not analytic: a number, or the zero of a monotone part."""
        graph, whole = self.line.graph, self.whole
        for point in self.points:
            if point.number is not None and point.is_on_an_edge():
                return point.number
        for part, value in troubled_parts(whole, index):
            is_monotone = whole.status(part) is ANALYTIC and whole.sign(graph.derivative(part))
            if is_monotone and (crossing := self.crossing(graph.minus(part, graph.number(value)))):
                return crossing
        return None

    def settle_rewritten(self, index: int, depth: int = 0) -> Deduction | None:
        if depth >= _DEEPEST_REWRITING:
            return None
        forms = self.line.forms(index)
        if self.interval is None:
            for divided in forms.divided:
                if self.whole.excludes_zero(divided.result) and (found := self._through(divided, depth)):
                    return found
            # The quotient may be monotone though its range says nothing, as exp(-2x)/exp(-x) is.
            for divided in () if depth else forms.divided:
                if divided.holds_on(self.whole) and (found := self._directly(divided.result)):
                    return joined(divided.step(self.whole), [found])
        return self._through(forms.cleared, depth) if forms.cleared else None

    def _through(self, rewriting: Rewriting, depth: int) -> Deduction | None:
        if not rewriting.holds_on(self.whole):
            return None
        return joined(rewriting.step(self.whole), [self.settle(rewriting.result, depth + 1)])

    def _across_edge(self, index: int) -> Deduction | None:
        """By the cases of a part that passes through a pole, a kink or a branch point."""
        if keys := cases_keys(self.whole, index):
            return no_root(keys)
        for part, value in troubled_parts(self.whole, index):
            if not value and (found := self._beside_zero_of(part, index)):
                return found
        return None

    def _beside_zero_of(self, part: int, index: int) -> Deduction | None:
        """Show that the expression has no zero but that of a strictly monotone part."""
        graph, whole = self.line.graph, self.whole
        if whole.status(part) is not ANALYTIC or not whole.sign(graph.derivative(part)):
            return None
        form = self.line.forms(index).around(part)
        there = Evaluation(graph, whole.region, whole.bits, lambda k: ZERO if k == part else None)
        if form is None or not (there.vanishes(form.result) and form.holds_on(whole)):
            return None
        if (crossing := self.crossing(part)) is None:
            return None
        found = self._on_each_side(form.result, there, precision_hint(whole.bits), {crossing})
        return joined(form.step(whole), [found])

    def _on_each_side(
        self, index: int, there: Evaluation, keys: Step, zeros: set[Crossing | ExactPoint]
    ) -> Deduction | None:
        parts = parts_beside(self.whole, there, index)
        if parts is None:
            return None
        return Deduction(
            [{"rule": "beside", "parts": [*map(self.line.graph.expression, parts)], **keys}], zeros
        )

    def _far_side(self) -> int:
        """The sign of a half-line, or of an interval that is far out and spans a large factor; else 0."""
        ends = self.interval and sorted((abs(self.interval.lower), abs(self.interval.upper)))
        return self.region.sign if not ends or (ends[0] >= _FAR and ends[1] >= 4 * ends[0]) else 0

    def _by_series(self, index: int) -> Deduction | None:
        graph, limits, region, interval = self.line.graph, self.line.limits, self.region, self.interval
        for point in self.points if interval and _is_narrow(interval, -6) else ():
            if point.evaluation.status(index) is ANALYTIC and not _vanishes_unseen(point, index):
                continue
            bits = max(
                self.whole.bits, point.placing_bits(interval) if interval and point.number is None else 0
            )
            if keys := limits.keys(index, region, point, bits):
                return Deduction([{"rule": "no-root", **keys}], {point} if point.is_root else set())
        served = limits.beside(region)
        if not (limit := served or self._far_side()):
            return None
        crossing = self.crossing(index) if self.whole.status(index) is ANALYTIC else None
        if crossing is None:
            keys = limits.keys(index, region, limit, self.whole.bits)
            return no_root(keys) if keys else None
        keys = limits.keys(graph.derivative(index), region, limit, self.whole.bits) if served else None
        return Deduction([{"rule": "monotone", **keys}], {crossing}) if keys else None

    def _directly(self, index: int) -> Deduction | None:
        for point in self.points:
            if point.evaluation.vanishes(index) or not point.evaluation.is_steady(index):
                return self._around(index, point)
        return self._smoothly(index) or self._past_gap(index)

    def _past_gap(self, index: int) -> Deduction | None:
        """Leave out a point where the equation is undefined: x^x - 1 is negative on (0, 1/2]."""
        for point in self.points:
            if point.evaluation.range(index) is None and (point.number is not None or self.is_at_edge(index)):
                return self._around(index, point)
        return None

    def _around(self, index: int, point: ExactPoint) -> Deduction | None:
        """Show that the expression has no zero but the point."""
        graph, exact = self.line.graph, point.evaluation
        zeros: set[Crossing | ExactPoint] = {point} if point.is_root else set()
        bits = max(self.whole.bits, point.placing_bits(self.interval) if self.interval else 0)
        itself = Deduction([{"rule": "point", **precision_hint(exact.bits)}], zeros)
        if self.region.value is not None:
            return itself
        if self.whole.status(index) is ANALYTIC and (order := vanishing_order(exact, index)):
            if not self.whole.sign(graph.derivative(index, 0, order)):
                return None
            keys = {"at": graph.expression(point.node), "vanishing": order, **precision_hint(bits)}
            return Deduction([{"rule": "only-zero", **keys}], zeros)
        low, high, at, found = self.region.low, self.region.high, point.number, None
        if at is not None:
            below = [self._beside(index, Range(low, at, False, True), point)] if low < at else []
            above = [self._beside(index, Range(at, high, True, False), point)] if high > at else []
            found = joined({"rule": "split", "at": at}, [*below, itself, *above])
        if found or not (self.is_at_edge(index) or self.whole.status(index) is ANALYTIC):
            return found
        keys = {"at": graph.expression(point.node), **precision_hint(bits)}
        return self._on_each_side(index, exact, keys, zeros)

    def _beside(self, index: int, side: Range, point: ExactPoint) -> Deduction | None:
        return IntervalRules(self.line, side, self.whole.bits, origin=point).settle(index)
