"""The number of complex zeros in an undecided region about a cluster, for a real or a complex problem."""

from __future__ import annotations

from dataclasses import replace

from flint import acb, arb, ctx

from ...arithmetic.balls import size_exponent
from ...arithmetic.convert import dyadic, exact_ends, magnitude, on_grid, to_ball
from ...arithmetic.interval import Box, Interval, Span
from ...errors import InputError
from ...problem.complex_functions import check_analytic
from ...problem.model import Equation, Problem
from ...symbolic.calculus import Calculus
from ..answer import Answer, UndecidedRegion
from ..budget import Budget
from ..search.points import extent
from . import clusters
from .lowering import first_sheet_function
from .series import Program

_MOST_REGIONS, _MOST_BITS, _LARGEST_COUNT = 200, 40_000, 24


def with_counts(problem: Problem, answer: Answer, budget: Budget) -> Answer:
    """A real region is widened a little, so that the cluster lies at its middle."""
    if not answer.undecided or answer.partial or budget.timed_out:
        return answer
    if not problem.complex:
        problem = _written_out(problem)
    try:
        check_analytic(problem.equations[0].expression)
        program = Program(*first_sheet_function(problem))
    except InputError:  # the equation has no continuation to complex arguments
        return answer
    regions = list(answer.undecided)
    for place, region in enumerate(regions[:_MOST_REGIONS]):
        box = tuple(side for span in region.box if (side := span.bounded()) and side.width)
        if len(box) == len(region.box) and not budget.timed_out and (counted := _counted(program, box)):
            around, count = counted
            roots = ([*map(exact_ends, root.coordinates)] for root in answer.roots)
            if not any(all(map(Interval.overlaps, around, root)) for root in roots):
                regions[place] = UndecidedRegion(
                    tuple(Span(s.lower, s.upper) for s in around), region.reason, count
                )
    return replace(answer, undecided=regions)


def _written_out(problem: Problem) -> Problem:
    """A real problem means the real formulas of its abbreviations, which need not be analytic."""
    graph = Calculus(problem.variables)
    expression = graph.extract(graph.load(problem.equations[0].expression))
    return replace(problem, equations=(Equation(expression, problem.variables),))


def _counted(program: Program, box: Box) -> tuple[Box, int] | None:
    size = max(magnitude(side.width) for side in box)
    depth = max(*map(extent, box), 0) - min(size, 0)
    for most in (4, _LARGEST_COUNT):
        ctx.prec = most * depth + 128
        if ctx.prec > _MOST_BITS:
            break
        centre = acb(*(to_ball(side.midpoint) for side in box)).mid()
        terms = program.series(centre, most + 1)
        if not terms:
            break
        # The term that is largest on a circle well outside the region tells how many zeros to expect.
        count = max(range(most + 1), key=lambda k: size_exponent(terms[k].abs_lower()) + k * (size + 4))
        if count and (around := _centred(program, box, centre, count, size)):
            halves = [to_ball(side.width / 2) for side in around]
            centre = acb(*(to_ball(side.midpoint) for side in around))
            # With room to spare, so that the count holds too where a report rounds the region outward.
            outer = sum((half * half for half in halves), arb(0)).sqrt() * 1.5
            if clusters.holds_exactly(program, centre, count, halves[0].min(halves[-1]), outer):
                return around, count
    return None


def _centred(program: Program, box: Box, start: acb, count: int, size: int) -> Box | None:
    if len(box) == 2:
        return box
    if not (located := clusters.centre_of(program, start, count, size)):
        return None
    (side,), (z, terms) = box, located
    centre = on_grid(exact_ends(z.real).midpoint, size - 12)
    reach = max(centre - side.lower, side.upper - centre)
    exponent = max(magnitude(reach) + 1, size_exponent(clusters.spread(terms, count)) + 2)
    return (
        (Interval(centre - dyadic(1, exponent), centre + dyadic(1, exponent)),)
        if exponent < size + 5
        else None
    )
