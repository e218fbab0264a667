"""Points at which a function has a value, though its formula in the complex plane has none.

li(0) is 0, and ei(log(0)) is undefined. A certificate is about the formula, so such a point is left
undecided.
"""

from collections.abc import Callable
from dataclasses import replace

from ...arithmetic.convert import exact_ends
from ...arithmetic.interval import Span
from ...errors import InputError
from ...problem.model import Equation, Problem
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Op
from ..answer import Answer, nothing_decided

_REASON = "the argument of li may be 0 here, where li is not analytic"


def with_lost_points_undecided(
    problem: Problem, answer: Answer, solve: Callable[[Problem], Answer]
) -> Answer:
    expression = problem.equations[0].expression
    if answer.partial or not any(node.op is Op.CALL and node.name == "li" for node in expression):
        return answer
    graph = Calculus(problem.variables + tuple(name for name, _ in problem.parameters))
    boxes = []
    for node in map(graph.__getitem__, graph.plan(graph.include(expression))):
        if node.op is Op.CALL and node.name == "li" and graph.varies(node.operands[0]):
            argument = Equation(graph.extract(node.operands[0]), problem.variables)
            try:
                zeros = solve(replace(problem, equations=(argument,)))
            except InputError:
                zeros = nothing_decided(problem.domain, _REASON)
            boxes += [region.box for region in zeros.undecided]
            for root in zeros.roots:
                boxes.append(
                    tuple(Span(side.lower, side.upper) for side in map(exact_ends, root.coordinates))
                )
    for box in boxes:
        answer = answer.leaving_undecided(box, _REASON)
    return answer
