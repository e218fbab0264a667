"""The rules that settle one interval without cutting it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from flint import fmpq

from ....arithmetic.convert import magnitude
from ....arithmetic.interval import Interval
from ....arithmetic.ranges import ONE, REALS, ZERO, Range
from ....bounds.natural import ANALYTIC, Evaluation
from ....bounds.taylor import MeanValueForm
from ....symbolic.expression import Op
from ..edges import cases_keys, parts_beside, troubled_parts
from ..exact import HIGHEST_VANISHING, LARGEST_DERIVATIVE, ExactPoint, vanishing_order
from ..points import middle, narrowness
from ..proof import Step, bound_keys, precision_hint
from ..rewriting import Rewriting
from .branches import collected, on_branches, with_lags
from .dominance import Dominance
from .equation import Equation

_DEEPEST_REWRITING = 2
_HIGHEST_CENTRAL_ORDER = 8
_HIGHEST_END_ORDER = 3
_HIGHEST_TAIL_ORDER = HIGHEST_VANISHING
_LONGEST_RECURRENCE = 100
_FAR = 2**10
_NOTHING = Range.point(ZERO)


@dataclass(frozen=True)
class Crossing:
    """An expression that is strictly monotone on the interval and changes sign, as shown at `bits`."""

    index: int
    rises: bool
    bits: int


@dataclass
class Deduction:
    """Steps that settle the interval, if the `zeros` that they leave are accounted for."""

    steps: list[Step]
    zeros: set[Crossing | ExactPoint] = field(default_factory=set)


def _joined(step: Step, parts: Iterable[Deduction | None]) -> Deduction | None:
    total = Deduction([step])
    for part in parts:
        if part is None:
            return None
        total.steps += part.steps
        total.zeros |= part.zeros
    return total


def _no_root(keys: Step) -> Deduction:
    return Deduction([{"rule": "no-root", **keys}])


def _is_narrow(interval: Interval) -> bool:
    """Whether it is time for the rules that cost more than halving does."""
    return bool(interval.width) and (magnitude(interval.width) < -4 or narrowness(interval) > 24)


class IntervalRules:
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

    def settle(self, index: int, depth: int = 0) -> Deduction | None:
        if self.whole.excludes_zero(index):
            return _no_root(precision_hint(self.whole.bits))
        forms = self.line.forms(index)
        if forms.factors == [index]:
            found = self._directly(index)
        else:
            found = _joined(forms.factors_step(), (self.settle(factor, depth) for factor in forms.factors))
        found = found or self.settle_rewritten(index, depth) or (None if depth else self._by_branches(index))
        if found or depth or forms.factors != [index]:
            return found
        return self._across_edge(index) if self.is_at_edge(index) else self._towards_limit(index)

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
        found = _joined({**form.step(self.whole), "branches": branches}, [self.settle(form.result)])
        # A witness cannot name a root by the sign change of another branch.
        return None if found and any(isinstance(zero, Crossing) for zero in found.zeros) else found

    def is_at_edge(self, index: int) -> bool:
        """Whether halving has closed in on a point where the expression may not be analytic."""
        interval = self.interval
        if interval is None or self._origin or self.whole.status(index) is ANALYTIC:
            return False
        return _is_narrow(interval)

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
                    return _joined(divided.step(self.whole), [found])
        return self._through(forms.cleared, depth) if forms.cleared else None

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

    def _through(self, rewriting: Rewriting, depth: int) -> Deduction | None:
        if not rewriting.holds_on(self.whole):
            return None
        return _joined(rewriting.step(self.whole), [self.settle(rewriting.result, depth + 1)])

    def _across_edge(self, index: int) -> Deduction | None:
        """By the cases of a part that passes through a pole, a kink or a branch point."""
        if keys := cases_keys(self.whole, index):
            return _no_root(keys)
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
        return _joined(form.step(whole), [found])

    def _on_each_side(
        self, index: int, there: Evaluation, keys: Step, zeros: set[Crossing | ExactPoint]
    ) -> Deduction | None:
        parts = parts_beside(self.whole, there, index)
        if parts is None:
            return None
        return Deduction(
            [{"rule": "beside", "parts": [*map(self.line.graph.expression, parts)], **keys}], zeros
        )

    def _towards_limit(self, index: int) -> Deduction | None:
        """For a region that reaches far out, or up to a point where infinite terms may cancel."""
        start = self._start()
        if start is None:
            return None
        if found := self._past_gamma_poles(index):
            return found
        origin = (self._origin.number if self._origin else None) or ZERO
        if steps := Dominance(self.whole, self.sample(index, start), origin).steps(index):
            return Deduction(steps)
        rationalised = self.line.forms(index).rationalised
        found = self._through(rationalised, 0) if rationalised else None
        return None if found and found.zeros else found

    def _start(self) -> fmpq | None:
        """The end from which the region leads to a limit, if it does."""
        low, high = self.region.low, self.region.high
        if self.interval is None:
            end = low if isinstance(low, fmpq) else high
        elif self._origin:
            if not _is_narrow(self.interval):
                return None
            end = high if low == self._origin.number else low
        else:
            near, far = sorted((self.interval.lower, self.interval.upper), key=abs)
            return near if abs(near) >= _FAR and far / near >= 4 else None
        return end if isinstance(end, fmpq) else None

    def _past_gamma_poles(self, index: int) -> Deduction | None:
        """With gamma(a + 1)/a for gamma(a), until its poles at the origin are plain denominators."""
        graph, raised, recurrences = self.line.graph, index, []
        for k in reversed(graph.plan(index)):
            if self._origin is None or graph[k].op is not Op.CALL or graph[k].name != "gamma":
                continue
            (a,) = graph[k].operands
            pole = (self._origin.evaluation.range(a) or REALS).value
            if pole is not None and pole.q == 1 and -_LONGEST_RECURRENCE < pole <= 0:
                count = 1 - int(pole.p)
                quotient = graph.call("gamma", graph.add(a, graph.number(count)))
                for shift in range(count):
                    quotient = graph.div(quotient, graph.plus(a, graph.number(shift)))
                raised = graph.replaced(raised, {k: quotient})
                recurrences.append({"of": graph.expression(a), "by": count})
        if not recurrences:
            return None
        form = self.line.forms(raised).cleared or Rewriting(raised, graph.one, raised)
        if not form.holds_on(self.whole):
            return None
        return _joined({**form.step(self.whole), "recurrences": recurrences}, [self.settle(form.result)])

    @cached_property
    def _interior(self) -> Evaluation:
        return Evaluation(self.line.graph, [self.region.interior()], self.whole.bits)

    def _inner(self, index: int) -> Evaluation:
        """The evaluation on the interior, or the one at hand where open ends are unlikely to matter."""
        is_plain = self.region.low and self.region.high and self.whole.status(index) is ANALYTIC
        return self.whole if is_plain else self._interior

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
            return self._from_ends(index, _HIGHEST_TAIL_ORDER)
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
            return _no_root(bound_keys(order, form.point, form.bits))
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
        return _no_root({**bound_keys(order, form.point, form.bits), "as": graph.expression(factored)})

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
            found = _joined({"rule": "split", "at": at}, [*below, itself, *above])
        if found or not (self.is_at_edge(index) or self.whole.status(index) is ANALYTIC):
            return found
        keys = {"at": graph.expression(point.node), **precision_hint(bits)}
        return self._on_each_side(index, exact, keys, zeros)

    def _beside(self, index: int, side: Range, point: ExactPoint) -> Deduction | None:
        return IntervalRules(self.line, side, self.whole.bits, origin=point).settle(index)
