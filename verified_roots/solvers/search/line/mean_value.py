"""The rules for an expression that is analytic inside an interval: Taylor's formula and monotonicity."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from flint import fmpq

from ....arithmetic.ranges import ONE, REALS, ZERO, Range
from ....bounds.natural import ANALYTIC, Evaluation
from ....bounds.taylor import MeanValueForm
from ..exact import LARGEST_DERIVATIVE, ExactPoint
from ..points import middle
from ..proof import Step, bound_keys, precision_hint
from .deduction import Crossing, Deduction, no_root
from .equation import Equation

_HIGHEST_CENTRAL_ORDER = 8
_HIGHEST_END_ORDER = 3
_HIGHEST_TAIL_ORDER = 12
_NOTHING = Range.point(ZERO)


class MeanValueRules:
    """An interval, with the exact `points` in it. If it is open at one end, `origin` is that end."""

    def __init__(
        self, line: Equation, region: Range, bits: int, cluster: int = 0, origin: ExactPoint | None = None
    ) -> None:
        self.line, self.region, self.cluster, self._origin = line, region, cluster, origin
        self.interval = region.span.bounded()
        self.whole = Evaluation(line.graph, [region], bits)
        self.points: Sequence[ExactPoint] = ()
        #: The last analytic expression that no rule could deal with.
        self.obstacle: int | None = None

    def sample(self, index: int, point: fmpq) -> Evaluation:
        if self._origin and point == self._origin.number:
            return self._origin.evaluation
        return self.line.sample(index, point, self.whole.bits, self.cluster)

    def crossing(self, index: int) -> Crossing | None:
        """Hypothesis: the expression is strictly monotone. None unless its signs at the ends differ."""
        if self.interval is None or self._origin:
            return None
        first, last = self.sample(index, self.interval.lower), self.sample(index, self.interval.upper)
        if first.sign(index) * last.sign(index) >= 0:
            return None
        return Crossing(index, last.sign(index) > 0, max(first.bits, last.bits))

    def _smoothly(self, index: int) -> Deduction | None:
        inner = self._inner(index)
        if self.region.value is not None or inner.status(index) is not ANALYTIC:
            return None
        if not self.whole.is_steady(index):
            return None
        if inner.sign(self.line.graph.derivative(index)):
            return self._monotone(index, precision_hint(inner.bits)) or self._from_ends(index, 1)
        found = self._from_middle(index)
        if found is None and self.interval is None:
            is_as_written = index in self.line.forms(self.line.equation).factors
            return self._from_ends(index, _HIGHEST_TAIL_ORDER if is_as_written else _HIGHEST_END_ORDER)
        if found is None and (self.cluster or self._origin or self.whole.status(index) is not ANALYTIC):
            found = self._from_ends(index, max(self.cluster, _HIGHEST_END_ORDER))
        self.obstacle = self.obstacle if found else index
        return found

    def _monotone(self, index: int, keys: Step) -> Deduction | None:
        crossing = self.crossing(index)
        return Deduction([{"rule": "monotone", **keys}], {crossing}) if crossing else None

    def _form(self, index: int, centre: fmpq) -> MeanValueForm:
        return MeanValueForm(self.whole, self._inner(index), self.sample(index, centre))

    def _by_form(self, form: MeanValueForm, index: int, order: int) -> Deduction | None:
        if form.bound([(ONE, index)], order).sign:
            return no_root(bound_keys(order, form.point, form.bits))
        if self.interval and form.inner_bound([(ONE, self.line.graph.derivative(index))], order).sign:
            return self._monotone(index, bound_keys(order, form.point, form.bits))
        return None

    def _is_affordable(self, index: int, order: int) -> bool:
        graph = self.line.graph
        return order < 2 or len(graph.plan(graph.derivative(index, 0, order))) <= LARGEST_DERIVATIVE

    def _from_middle(self, index: int) -> Deduction | None:
        if self.interval is None:
            return None
        form, slope = self._form(index, middle(self.interval)), self.line.graph.derivative(index)
        for order in range(1, _HIGHEST_CENTRAL_ORDER + 1):
            # No order is of use once Taylor's polynomials for the value and the slope both reach 0.
            if not self._is_affordable(index, order) or not (
                form.bound([(ONE, index)], order, _NOTHING).sign
                or form.bound([(ONE, slope)], order, _NOTHING).sign
            ):
                break
            if found := self._by_form(form, index, order):
                return found
        return None

    def _from_ends(self, index: int, highest: int) -> Deduction | None:
        graph = self.line.graph
        for end, direction in ((self.region.low, 1), (self.region.high, -1)):
            if not isinstance(end, fmpq):
                continue
            form, derivative, signs = self._form(index, end), index, set()
            for order in range(1, highest + 1):
                if not form.centre.vanishes(derivative):
                    signs.add(form.centre.sign(derivative) * direction ** (order - 1))
                # On a half-line all of Taylor's terms must pull the same way.
                is_hopeless = self.interval is None and (len(signs) > 1 or 0 in signs)
                is_hopeless = is_hopeless or form.centre.is_full or form.inner.is_full
                if is_hopeless or not form.centre.status(derivative) or not self._is_affordable(index, order):
                    break
                derivative = graph.derivative(derivative)
                if order > _HIGHEST_END_ORDER and self.interval is None:
                    if not graph.can_be_written(derivative):  # it has no bound on a half-line
                        break
                    values = form.inner.range(derivative) or REALS
                    if values.low < ZERO < values.high:
                        continue
                found = self._by_form(form, index, order)
                if found := found or (highest > 1 and self._by_factored(form, index, order)) or None:
                    return found
        return None

    def _by_factored(self, form: MeanValueForm, index: int, order: int) -> Deduction | None:
        """The bound with the highest derivative factored, so that infinite ranges may cancel."""
        if order > _HIGHEST_END_ORDER:
            return None
        graph = self.line.graph
        factored = self.line.forms(graph.derivative(index, 0, order)).factored
        if factored is None or not form.inner.status(factored):
            return None
        if not form.bound([(ONE, index)], order, form.inner.range(factored)).sign:
            return None
        return no_root({**bound_keys(order, form.point, form.bits), "as": graph.expression(factored)})

    @cached_property
    def _interior(self) -> Evaluation:
        return Evaluation(self.line.graph, [self.region.interior()], self.whole.bits)

    def _inner(self, index: int) -> Evaluation:
        """The evaluation on the interior, or the one at hand where open ends are unlikely to matter."""
        is_plain = self.region.low and self.region.high and self.whole.status(index) is ANALYTIC
        return self.whole if is_plain else self._interior
