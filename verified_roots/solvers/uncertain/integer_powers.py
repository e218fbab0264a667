"""Where an uncertain exponent may be an integer, for which alone a negative base has a power.

A certificate counts such a power as undefined for all values. Whoever puts in the integer does not, and may
find a root there, so that part of the domain is left undecided.
"""

from dataclasses import replace

from flint import fmpq

from ...arithmetic.interval import Domain, Span
from ...arithmetic.ranges import NON_NEGATIVE, POSITIVE, ZERO, Range
from ...bounds.natural import Evaluation
from ...problem.model import Problem
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Op
from ..answer import Answer, UndecidedRegion

_REASON = (
    "an uncertain exponent may be an integer, and its base may not be positive here: "
    "keep the domain to where the base is positive, or give the exponent exactly"
)
_BITS = 128


def with_integer_powers_undecided(problem: Problem, answer: Answer) -> Answer:
    graph = Calculus(problem.variables + tuple(name for name, _ in problem.parameters))
    n, roots = len(problem.variables), [graph.load(equation.expression) for equation in problem.equations]
    unknowns, values = {*graph.unknowns[:n]}, [Range.of_span(interval) for _, interval in problem.parameters]
    powers = [
        graph[k].operands
        for k in graph.reach(roots, lambda node: node.operands)
        if graph[k].op is Op.POW
        and graph.varies(exponent := graph[k].operands[1])
        and unknowns.isdisjoint(graph.plan(exponent))
    ]

    def is_safe(domain: Domain) -> bool:
        on = Evaluation(graph, [*map(Range.of_span, domain), *values], _BITS)
        return all(_is_plain_power(on.range(base), on.range(exponent)) for base, exponent in powers)

    if answer.partial or is_safe(problem.domain):
        return answer
    region = problem.domain
    for axis, side in enumerate(region):
        below, above = (
            (*region[:axis], side.intersection(half), *region[axis + 1 :])
            for half in (Span(None, ZERO), Span(ZERO, None))
        )
        if side.overlaps(Span(ZERO, ZERO)) and is_safe(above):
            region = below
            break
    return replace(answer, undecided=[*answer.undecided, UndecidedRegion(region, _REASON)])


def _is_plain_power(base: Range | None, exponent: Range | None) -> bool:
    """Whether it makes no difference that the exponent counts as no integer."""
    if base is None or exponent is None or base.within(POSITIVE if exponent.holds(ZERO) else NON_NEGATIVE):
        return True
    return isinstance(exponent.low, fmpq) and exponent.high < fmpq(exponent.low.ceil())
