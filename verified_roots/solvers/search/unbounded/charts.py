"""Bounds from the terms that dominate far out: the step `charts`.

Where x_j is the largest of some unknowns, put x_j = ±1/t and x_k = u_k/t, with |u_k| <= 1. If the
equations' numerators have no common zero for small t, the unknowns are bounded.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq

from ....arithmetic.convert import dyadic, magnitude
from ....arithmetic.interval import Domain, Interval, Span
from ....arithmetic.ranges import ONE, ZERO, Range
from ....bounds.natural import ANALYTIC, Evaluation
from ....bounds.taylor import MeanValueForm
from ....symbolic.calculus import Calculus
from ....symbolic.normal_form import NormalForms
from ...budget import Budget
from ..proof import BASE_BITS, Step, bound_keys
from ..rewriting import Rewriting

_EXPONENTS = (1, 3, 5, 8, 12, 20)  # of the radii that are tried, beyond the box's finite ends
_DEEPEST = 28
_NARROWEST = fmpq(1, 1024)


class _Chart(NamedTuple):
    axis: int
    sign: int
    rewritings: dict[int, Rewriting]  # to numerators, by the subjects' places


class Charts:
    """For the unknowns at `axes`, by the subjects at `places`."""

    def __init__(
        self,
        graph: Calculus,
        subjects: tuple[int, ...],
        places: Sequence[int],
        axes: Sequence[int],
        budget: Budget,
    ) -> None:
        self._graph, self._subjects, self._places, self._axes = graph, subjects, places, axes
        self._budget, self._limit = budget, 0
        self._charts: dict[tuple[int, int], _Chart] = {}

    def bound(self, box: Domain, work: int) -> tuple[Step, Domain] | None:
        """The step, and the part of the box that it leaves. Hypothesis: those unknowns are unbounded."""
        graph, started = self._graph, self._graph.work
        least = max(
            [0, *(magnitude(end) + 1 for k in self._axes for end in (box[k].lower, box[k].upper) if end)]
        )
        # Most attempts fail, and that shows soonest very far out.
        farthest = 40 + 2 * min(max(graph.height_bits(self._subjects[k]) for k in self._places), 400)
        found = self._beyond(box, dyadic(1, least + farthest), work)
        if found is None:
            return None
        work = 2 * (graph.work - started) + 500
        for exponent in (*_EXPONENTS, *range(28, farthest, farthest // 8)):
            if nearer := self._beyond(box, dyadic(1, least + exponent), work):
                return nearer
        return found

    def _beyond(self, box: Domain, radius: fmpq, work: int) -> tuple[Step, Domain] | None:
        self._limit, proofs = self._graph.work + work, []
        for axis in self._axes:
            for sign, end in ((-1, box[axis].lower), (1, box[axis].upper)):
                if end is None:
                    region = [*map(Range.of_span, box)]
                    for k in self._axes:
                        region[k] = _ratios(box[k], radius)
                    region[axis] = Range(ZERO, 1 / radius, low_open=True)
                    proofs.append(self._steps(self._chart(axis, sign), region))
                    if not proofs[-1]:
                        return None
        inner = Interval(-radius, radius)
        left = tuple(side.intersection(inner) if k in self._axes else side for k, side in enumerate(box))
        return {"rule": "charts", "axes": list(self._axes), "radius": radius, "charts": proofs}, left

    def _chart(self, axis: int, sign: int) -> _Chart:
        if (axis, sign) not in self._charts:
            graph, rewritings = self._graph, {}
            t = graph.unknowns[axis]
            images = {graph.unknowns[k]: graph.div(graph.unknowns[k], t) for k in self._axes}
            images[t] = graph.div(graph.number(sign), t)
            for place in self._places:
                subject, normal = graph.replaced(self._subjects[place], images), NormalForms(graph)
                if quotient := normal.of(subject):
                    numerator, denominator = map(normal.node, quotient)
                    rewritings[place] = Rewriting(subject, denominator, numerator)
            self._charts[axis, sign] = _Chart(axis, sign, rewritings)
        return self._charts[axis, sign]

    def _steps(self, chart: _Chart, region: list[Range]) -> list[Step] | None:
        """Steps that show that the chart has no zero, by cuts of the ratios."""
        whole = Evaluation(self._graph, region, BASE_BITS)
        valid = {place: each for place, each in chart.rewritings.items() if each.holds_on(whole)}
        occurring = {k for each in valid.values() for k in self._graph.plan(each.result)}
        axes = [k for k in self._axes if k != chart.axis and self._graph.unknowns[k] in occurring]
        steps: list[Step] = []
        used, waiting = set(), [(region, 0)]
        while waiting:
            part, depth = waiting.pop()
            if self._graph.work > self._limit or self._budget.timed_out:
                return None
            if exclusion := self._exclusion(valid, part):
                place, keys = exclusion
                weights = [ONE if k == place else ZERO for k in range(len(self._subjects))]
                steps.append({"rule": "no-root", "weights": weights, **keys})
                used.add(place)
                continue
            sides = {k: ends for k in axes if (ends := part[k].span.bounded()) and ends.width > _NARROWEST}
            if not sides or depth == _DEEPEST:
                return None
            axis, side = max(sides.items(), key=lambda entry: entry[1].width)
            steps.append({"rule": "cut", "axis": axis, "at": side.midpoint})
            for half in (Range(side.midpoint, side.upper), Range(side.lower, side.midpoint)):
                waiting.append(([*part[:axis], half, *part[axis + 1 :]], depth + 1))
        return [*(valid[place].step(whole, place) for place in sorted(used)), *steps]

    def _exclusion(self, rewritings: dict[int, Rewriting], region: list[Range]) -> tuple[int, Step] | None:
        """The place of a subject that has no zero in the region, and the keys of its bound."""
        whole = Evaluation(self._graph, region, BASE_BITS)
        for place, each in rewritings.items():
            if whole.excludes_zero(each.result):
                return place, {}
        centre = [ends.midpoint for side in region if (ends := side.span.bounded())]
        if len(centre) < len(region) or len(region) > 6:
            return None
        form = MeanValueForm(whole, whole, Evaluation(self._graph, [*map(Range.point, centre)], BASE_BITS))
        for place, each in rewritings.items():
            if whole.status(each.result) is ANALYTIC and form.bound([(ONE, each.result)], 1).sign:
                return place, bound_keys(1, centre, BASE_BITS)
        return None


def _ratios(side: Span, radius: fmpq) -> Range:
    """Holds x/r for x in the side and r >= max(|x|, radius). Hypothesis: the finite ends are below it."""
    low = -ONE if side.lower is None else min(side.lower / radius, ZERO)
    return Range(low, ONE if side.upper is None else max(side.upper / radius, ZERO))
