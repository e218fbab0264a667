"""The rules that show a box to hold no solution."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from flint import arb, arb_mat, ctx, fmpq

from ....arithmetic.convert import exact_value
from ....arithmetic.interval import Domain, Interval, Span
from ....arithmetic.ranges import ONE, ZERO, Range
from ....bounds.natural import ANALYTIC, Evaluation
from ....bounds.taylor import MeanValueForm
from ..edges import cases_keys
from ..points import middle
from ..proof import Step, bound_keys
from ..rewriting import Forms

Subjects = tuple[int, ...]
Matrix = list[list[fmpq]]
Evaluator = Callable[[Sequence[Range]], Evaluation]

_MOVES = 2  # how many changes of the subjects may follow each other
_NARROW = fmpq(1, 8)  # a wider box is cut before cases are tried
_NOTHING = Range.point(ZERO)


def _anchor(side: Span) -> fmpq:
    interval = side.bounded()
    if interval is not None:
        return middle(interval) if interval.width else interval.lower
    return side.lower if side.lower is not None else side.upper if side.upper is not None else ZERO


def jacobian_ranges(evaluation: Evaluation, subjects: Subjects) -> list[list[Interval]] | None:
    """None unless the subjects are analytic and the ranges of their derivatives bounded."""
    if any(evaluation.status(index) is not ANALYTIC for index in subjects):
        return None
    graph, rows = evaluation.graph, []
    for index in subjects:
        ranges = (evaluation.range(graph.derivative(index, axis)) for axis in range(len(graph.unknowns)))
        rows.append([ends for entry in ranges if entry and (ends := entry.span.bounded())])
    return rows if all(len(row) == len(graph.unknowns) for row in rows) else None


class BoxRules:
    """A box. `weight_bits` is the accuracy to which subjects are combined."""

    def __init__(
        self, box: Domain, evaluate: Evaluator, forms: Callable[[int], Forms], weight_bits: int
    ) -> None:
        self._evaluate, self._forms, self._weight_bits = evaluate, forms, weight_bits
        self._box, self._is_bounded = box, all(side.bounded() for side in box)
        self.whole = evaluate([Range.of_span(side) for side in box])

    @cached_property
    def centre(self) -> list[fmpq]:
        return [_anchor(side) for side in self._box]

    @cached_property
    def _is_narrow(self) -> bool:
        return any(ends and ends.width < _NARROW for ends in map(Span.bounded, self._box))

    @cached_property
    def _form(self) -> MeanValueForm:
        return MeanValueForm(self.whole, self.whole, self._evaluate([Range.point(at) for at in self.centre]))

    def exclude(self, subjects: Subjects, moves: int = _MOVES) -> list[Step] | None:
        """Steps that show that the subjects have no common zero in the box."""
        if step := self._by_bounds(subjects):
            return [step]
        is_tame = self._is_bounded and all(self.whole.status(index) is ANALYTIC for index in subjects)
        if is_tame or not moves:
            return None
        for steps, tasks in self._moves(subjects):
            for task in tasks:
                further = self.exclude(task, moves - 1)
                if further is None:
                    break
                steps += further
            else:
                return steps
        return None

    def _by_bounds(self, subjects: Subjects) -> Step | None:
        alone = [
            [ONE if k == chosen else ZERO for k in range(len(subjects))] for chosen in range(len(subjects))
        ]
        for weights, index in zip(alone, subjects, strict=True):
            if self.whole.excludes_zero(index):
                return {"rule": "no-root", "weights": weights, **bound_keys(0, (), self.whole.bits)}
        for weights, index in zip(alone, subjects, strict=True) if self._is_narrow else ():
            if self.whole.status(index) is not ANALYTIC and (keys := cases_keys(self.whole, index)):
                return {"rule": "no-root", "weights": weights, **keys}
        smooth = [row for row, k in zip(alone, subjects, strict=True) if self.whole.status(k) is ANALYTIC]
        candidates = [
            (weights, [(weight, index) for weight, index in zip(weights, subjects, strict=True) if weight])
            for weights in (*self._eliminating_weights(subjects), *smooth)
        ]
        # A form of order k has about n^k terms.
        highest = max(5 - len(self._box), 1)
        for order in range(1, (min(highest, 2) if self._is_bounded else highest) + 1):
            for weights, terms in candidates:
                is_promising = order == 1 or not self._is_bounded or self._form.bound(terms, 2, _NOTHING).sign
                if is_promising and self._form.bound(terms, order).sign:
                    return {
                        "rule": "no-root",
                        "weights": weights,
                        **bound_keys(order, self.centre, self._form.bits),
                    }
        return None

    def _eliminating_weights(self, subjects: Subjects) -> Matrix:
        """The rows of the inverse Jacobian at the centre: each all but drops the other variables."""
        if len(subjects) < 2 or any(self.whole.status(index) is not ANALYTIC for index in subjects):
            return []
        rows = jacobian_ranges(self._form.centre, subjects)
        if rows is None:
            return []
        n, ctx.prec = len(rows), 2 * self._weight_bits + 32
        # The shift makes a singular matrix regular, and its inverse a multiple of its adjugate.
        shifted = arb_mat([[entry.midpoint for entry in row] for row in rows])
        for k, row in enumerate(rows):
            shifted[k, k] += arb(max(abs(entry.midpoint) for entry in row)) * arb(
                (1, -self._weight_bits - 24)
            )
        inverse = shifted.mid().solve(arb_mat(n, n, 1), nonstop=True, algorithm="approx")
        ctx.prec, weights = self._weight_bits, []
        for combination in inverse.tolist():
            lead = next((entry for entry in combination if entry != 0), arb.nan())
            ratios = [(entry / lead).mid() for entry in combination]
            if (
                lead.is_finite()
                and all(map(arb.is_finite, ratios))
                and sum(ratio != 0 for ratio in ratios) > 1
            ):
                weights.append([*map(exact_value, ratios)])
        return weights

    def _moves(self, subjects: Subjects) -> Iterator[tuple[list[Step], list[Subjects]]]:
        """Steps that change a subject, each with the tasks that they leave."""
        whole, graph = self.whole, self.whole.graph
        for place, index in enumerate(subjects):
            forms = self._forms(index)

            def replaced(by: int, place: int = place) -> Subjects:
                return (*subjects[:place], by, *subjects[place + 1 :])

            if forms.factors != [index]:
                yield [forms.factors_step(place)], [replaced(factor) for factor in forms.factors]
            if forms.cleared and forms.cleared.holds_on(whole):
                yield [forms.cleared.step(whole, place)], [replaced(forms.cleared.result)]
            for divided in () if self._is_bounded else forms.divided:
                if whole.excludes_zero(divided.result) and divided.holds_on(whole):
                    yield [divided.step(whole, place)], [replaced(divided.result)]
            for solved in forms.solved if len(subjects) > 1 else ():
                unknown, value = graph[solved.result].operands
                others = tuple(
                    solved.result
                    if k == place
                    else graph.load(graph.expression(other), {graph[unknown].name: value})
                    for k, other in enumerate(subjects)
                )
                if others != replaced(solved.result) and solved.holds_on(whole):
                    steps: list[Step] = [solved.step(whole, place), {"rule": "substitute", "equation": place}]
                    yield steps, [others]
