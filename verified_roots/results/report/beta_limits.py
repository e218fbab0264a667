"""Where beta is undefined although other tools give it a value, so that a reader may miss a root."""

from collections.abc import Iterator

from ...arithmetic.precision import WorkingPrecision
from ...arithmetic.ranges import Range
from ...bounds.natural import Evaluation
from ...problem.model import PolynomialEquation, Problem
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Expression, Graph, Op

_BITS = 64


def beta_limits(problem: Problem) -> Iterator[tuple[Expression, Expression, int]]:
    """Each call beta(u, n) or beta(n, u) with an integer n > 0, with u and n, if u may reach -n.

    At u = -n, -n - 1, ... the poles of gamma(u) and gamma(u + n) cancel.
    """
    for equation in problem.equations:
        if isinstance(equation, PolynomialEquation):
            continue
        graph = Graph()
        graph.nodes = list(equation.expression)
        for index, node in enumerate(graph.nodes):
            if node.op is Op.CALL and node.name == "beta":
                for varying, fixed in (node.operands, node.operands[::-1]):
                    argument, n = graph.extract(varying), graph[fixed].integer or 0
                    if n > 0 and argument.variables and _may_reach(problem, argument, -n):
                        yield graph.extract(index), argument, n


def _may_reach(problem: Problem, argument: Expression, bound: int) -> bool:
    if problem.complex or not set(argument.variables) <= set(problem.variables):
        return True
    graph = Calculus(problem.variables)
    root = graph.load(argument)
    with WorkingPrecision():
        values = Evaluation(graph, [*map(Range.of_span, problem.domain)], _BITS).range(root)
    return values is not None and (values.span.lower is None or values.span.lower <= bound)
