"""Points at which a function has a value, though its formula in the complex plane has none.

li(0) is 0, and ei(log(0)) is undefined. A certificate is about the formula, so where the equation may vanish
at such a point, that point is left undecided.
"""

from collections.abc import Callable
from dataclasses import replace

from flint import acb, ctx

from ...arithmetic.convert import exact_ends, to_ball
from ...arithmetic.interval import Span
from ...errors import InputError
from ...problem.model import Equation, Problem
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Op
from ..answer import Answer, IsolatedRoot, UndecidedRegion
from .germs import germ_of
from .lowering import CONSTANT_BITS, first_sheet_function

_REASON = "the argument of li may be 0 here, where li is not analytic"


def with_lost_points_undecided(
    problem: Problem, answer: Answer, solve: Callable[[Problem], Answer]
) -> Answer:
    expression = problem.equations[0].expression
    if answer.partial or not any(node.op is Op.CALL and node.name == "li" for node in expression):
        return answer
    graph = Calculus(problem.variables + tuple(name for name, _ in problem.parameters))
    top = graph.include(expression)

    def about(index: int) -> Problem:
        return replace(problem, equations=(Equation(graph.extract(index), problem.variables),))

    boxes = []
    for call in graph.plan(top):
        if graph[call].op is Op.CALL and graph[call].name == "li" and graph.varies(call):
            there = about(graph.replaced(top, {call: graph.zero}))
            try:
                zeros = solve(about(graph[call].operands[0]))
            except InputError:
                boxes.append(problem.domain)
                continue
            boxes += [region.box for region in zeros.undecided]
            boxes += [
                tuple(Span(side.lower, side.upper) for side in map(exact_ends, root.coordinates))
                for root in zeros.roots
                if _may_vanish(there, root)
            ]
    return replace(answer, undecided=[*answer.undecided, *(UndecidedRegion(box, _REASON) for box in boxes)])


def _may_vanish(problem: Problem, point: IsolatedRoot) -> bool:
    try:
        graph, function = first_sheet_function(problem)
    except InputError:
        return True
    ctx.prec = CONSTANT_BITS
    germ = germ_of(graph, function, acb(*(to_ball(exact_ends(part)) for part in point.coordinates)))
    return germ is None or not germ.least > 0
