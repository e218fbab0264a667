"""Build expressions that were not typed so that they print as if they had been."""

from collections.abc import Iterable

from flint import fmpq

from .expression import Graph, Op


def total(graph: Graph, terms: Iterable[int]) -> int:
    """The sum of the terms that are not the number 0."""
    result = None
    for term in terms:
        if graph[term].integer != 0:
            result = term if result is None else combine(graph, Op.ADD, result, term)
    return graph.number(0) if result is None else result


def monomial(graph: Graph, coefficient: int, powers: Iterable[tuple[str, int]]) -> int:
    """The node `coefficient` times powers of variables."""
    result = coefficient
    for name, degree in powers:
        if degree and graph[result].integer != 0:
            power = graph.variable(name)
            power = graph.pow(power, graph.number(degree)) if degree > 1 else power
            result = power if graph[result].integer == 1 else combine(graph, Op.MUL, result, power)
    return result


def complex_number(graph: Graph, real: fmpq, imaginary: fmpq) -> int:
    if not imaginary:
        return graph.number(real)
    unit = graph.constant(Op.I)
    term = unit if imaginary == 1 else combine(graph, Op.MUL, graph.number(imaginary), unit)
    return combine(graph, Op.ADD, graph.number(real), term) if real else term


def combine(graph: Graph, op: Op, left: int, right: int) -> int:
    """`graph.binary`, with signs moved to where people write them: -2*x for (-2)*x, a - b for a + (-b)."""
    if op in (Op.MUL, Op.DIV) and _is_negated(graph, left):
        size = _negate(graph, left)
        return graph.neg(
            right if op is Op.MUL and graph[size].integer == 1 else graph.binary(op, size, right)
        )
    if op in (Op.ADD, Op.SUB) and _is_negated(graph, right):
        return graph.binary(Op.SUB if op is Op.ADD else Op.ADD, left, _negate(graph, right))
    return graph.binary(op, left, right)


def _is_negated(graph: Graph, index: int) -> bool:
    node = graph[index]
    return node.op is Op.NEG or (node.op is Op.NUMBER and node.number < 0)


def _negate(graph: Graph, index: int) -> int:
    node = graph[index]
    return node.operands[0] if node.op is Op.NEG else graph.neg(index)
