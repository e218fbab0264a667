"""Polynomials given by their coefficients."""

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz_poly

from ..errors import InputError
from .expansion import rational_polynomial
from .expression import Expression, Graph, Op
from .limits import check_bytes, check_degree
from .scalars import gaussian_rational


class Coefficients(NamedTuple):
    """The polynomial real + i·imaginary, whose unknown has no name yet."""

    real: fmpq_poly
    imaginary: fmpq_poly


def from_flint(polynomial: fmpz_poly | fmpq_poly) -> Coefficients:
    check_degree(polynomial.degree())
    integers = polynomial if isinstance(polynomial, fmpz_poly) else polynomial.numer()
    if len(integers) * integers.height_bits() > 2**30:
        check_bytes(sum(c.bit_length() for c in integers.coeffs()) // 8, "the polynomial")
    return Coefficients(fmpq_poly(polynomial), fmpq_poly())


def from_list(entries: Sequence[object], variable: str) -> Coefficients | Expression:
    """Highest degree first. An irrational coefficient makes the result an expression in `variable`."""
    if not entries:
        raise InputError("the list of coefficients is empty")
    leading_zeros = next((k for k, entry in enumerate(entries) if type(entry) is not int or entry), 0)
    check_degree(len(entries) - leading_zeros - 1)
    integers = [entry for entry in reversed(entries) if type(entry) is int]
    if len(integers) == len(entries):
        return from_flint(fmpz_poly(integers))
    values = _values(entries)
    pairs = [value for value in reversed(values) if not isinstance(value, Expression)]
    if len(pairs) < len(values):
        return _sum_of_terms(values, variable)
    return Coefficients(*(rational_polynomial([pair[part] for pair in pairs]) for part in (0, 1)))


def _values(entries: Sequence[object]) -> list[tuple[fmpq, fmpq] | Expression]:
    values = []
    bits = 0
    for place, entry in enumerate(entries, 1):
        try:
            value = gaussian_rational(entry)
        except InputError as error:
            raise type(error)(f"coefficient {place}: {error}") from None
        if not isinstance(value, Expression):
            bits += value[0].height_bits() + value[1].height_bits()
            check_bytes(bits // 8, "the polynomial")
        values.append(value)
    return values


def _sum_of_terms(values: list[tuple[fmpq, fmpq] | Expression], variable: str) -> Expression:
    graph = Graph()
    total = None
    for degree, value in zip(range(len(values) - 1, -1, -1), values, strict=True):
        term = graph.include(value) if isinstance(value, Expression) else complex_number(graph, *value)
        if graph[term].integer == 0:
            continue
        if degree:
            power = graph.variable(variable)
            power = graph.pow(power, graph.number(degree)) if degree > 1 else power
            term = power if graph[term].integer == 1 else combine(graph, Op.MUL, term, power)
        total = term if total is None else combine(graph, Op.ADD, total, term)
    return graph.extract(graph.number(0) if total is None else total)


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
