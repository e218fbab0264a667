"""Rule out roots about a pole or a jump that moves with the parameters, by taking its two sides apart."""

from flint import fmpq

from ...arithmetic.ranges import INFINITY, MINUS_INFINITY, REALS, Range
from ...bounds.natural import ANALYTIC
from ...symbolic.expression import Op
from ..search.proof import Step
from .space import Place

_MOST_TRIED = 3


def by_cases(place: Place) -> Step | None:
    """The step `no-root` with an operand below, at and above the only integer in its range."""
    graph, on = place.space.graph, place.evaluation
    for index, f in enumerate(place.space.equations):
        rough = [] if place.is_analytic(f) else [k for k in graph.plan(f) if on.own_status(k) is not ANALYTIC]
        for k in rough[:_MOST_TRIED]:
            u = graph[k].operands[graph[k].op is Op.DIV]
            side = (on.range(u) or REALS).span.bounded()
            if side is None or side.lower.ceil() != side.upper.floor() or not graph.can_be_written(u):
                continue
            at = fmpq(side.lower.ceil())
            cases = Range(MINUS_INFINITY, at, True, True), Range.point(at), Range(at, INFINITY, True, True)
            if all(on.knowing(u, case).excludes_zero(f) for case in cases):
                return {"rule": "no-root", "equation": index, "cases": {"of": graph.expression(u), "at": at}}
    return None
