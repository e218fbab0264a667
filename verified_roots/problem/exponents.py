"""Write an exponent such as abs(-2) or floor(5/2) as the integer that it is.

Only then is its power defined for a negative base, and at 0^0.
"""

from ..arithmetic.precision import WorkingPrecision
from ..symbolic.expression import Expression, Graph, Op
from .constants import node_values

_LARGEST, _BITS = 10_000, 128


def with_integer_exponents(expression: Expression) -> Expression:
    """An integer that evaluation does not show exactly is left to `solvers/integer_powers.py`."""
    while integers := _integer_exponents(expression):
        graph, copies = Graph(), list[int]()
        for index, node in enumerate(expression):
            operands = tuple(copies[k] for k in node.operands)
            if index in integers:
                operands = operands[0], graph.number(integers[index])
            copies.append(graph.copy(node, operands))
        expression = graph.extract(copies[-1])
    return expression


def _integer_exponents(expression: Expression) -> dict[int, int]:
    """By the index of the power. That of a positive constant is defined anyway."""
    powers = {
        index: node.operands
        for index, node in enumerate(expression)
        if node.op is Op.POW and expression[node.operands[1]].operands
    }
    if not powers:
        return {}
    with WorkingPrecision(_BITS):
        values = node_values(expression)
        return {
            index: int(values[exponent].unique_fmpz() or 0)
            for index, (base, exponent) in powers.items()
            if values[exponent].is_integer() and abs(values[exponent]) <= _LARGEST and not values[base] > 0
        }
