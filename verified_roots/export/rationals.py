"""Exact values at rational points, as `rational` in line.v finds them."""

from flint import fmpq

from ..symbolic.calculus import Calculus
from ..symbolic.expression import Op
from .subjects import tree_size

_HIGHEST_ORDER, _LARGEST_TREE = 12, 20_000
_SPECIAL = {("exp", 0): 1, ("cos", 0): 1, ("sin", 0): 0, ("atan", 0): 0, ("log", 1): 0, ("sqrt", 1): 1}


def vanishing_order(graph: Calculus, function: int, point: fmpq) -> int:
    """How many derivatives, from the function itself on, are plainly 0 at the point."""
    order = 0
    while order < _HIGHEST_ORDER and tree_size(graph, function) < _LARGEST_TREE:
        if rational_values(graph, function, point).get(function) != 0:
            break
        function, order = graph.derivative(function), order + 1
    return order


def rational_values(graph: Calculus, top: int, point: fmpq) -> dict[int, fmpq]:
    """Those of the parts that have one."""
    values = {graph.unknowns[0]: point}
    for index in graph.plan(top):
        node = graph[index]
        if node.op is Op.NUMBER:
            values[index] = node.number
        elif node.operands and all(k in values for k in node.operands):
            a, b = values[node.operands[0]], values[node.operands[-1]]
            if node.op is Op.CALL:
                if a.q == 1 and (special := _SPECIAL.get((node.name, int(a.p)))) is not None:
                    values[index] = fmpq(special)
            elif node.op is Op.POW:
                if (exponent := graph[node.operands[1]].integer) is not None:
                    values[index] = a**exponent
            elif node.op is Op.DIV:
                if b:
                    values[index] = a / b
            else:
                values[index] = {Op.NEG: -a, Op.ADD: a + b, Op.SUB: a - b, Op.MUL: a * b}[node.op]
    return values
