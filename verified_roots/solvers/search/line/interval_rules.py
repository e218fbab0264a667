"""The rules that settle one interval without cutting it."""

from __future__ import annotations

from flint import fmpq

from ....arithmetic.convert import magnitude
from ....arithmetic.interval import Interval
from ....arithmetic.ranges import REALS, ZERO, Range
from ....bounds.natural import ANALYTIC, Evaluation
from ....symbolic.expression import Op
from ..edges import cases_keys, parts_beside, troubled_parts
from ..exact import ExactPoint, vanishing_order
from ..points import narrowness
from ..proof import Step, precision_hint
from ..rewriting import Rewriting
from .branches import collected, on_branches, with_lags
from .deduction import Crossing, Deduction, joined, no_root
from .dominance import Dominance
from .mean_value import MeanValueRules

_DEEPEST_REWRITING = 2
_LONGEST_RECURRENCE = 100
_FAR = 2**10


def _is_narrow(interval: Interval) -> bool:
    """Whether it is time for the rules that cost more than halving does."""
    return bool(interval.width) and (magnitude(interval.width) < -4 or narrowness(interval) > 24)


class IntervalRules(MeanValueRules):
    """Adds factors, other forms, and the points where an expression is zero or not analytic."""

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
        return joined({**form.step(self.whole), "recurrences": recurrences}, [self.settle(form.result)])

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
