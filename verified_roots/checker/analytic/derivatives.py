"""Derivatives and substitution, as new nodes of a graph."""

from fractions import Fraction

from ..core.expression import Graph
from ..core.meter import charge, reserve
from . import costs
from .functions import FUNCTIONS, ROOT_DEGREES


def _pay_for_node(graph: Graph) -> None:
    charge(costs.NEW_NODE)
    reserve(costs.NODE_BITS * len(graph.nodes))


def substitute(graph: Graph, top: int, axis: int, replacement: int) -> int:
    """Put a node in for a variable. Folding may enlarge the domain, but keeps the values on it."""
    return replace(graph, top, graph.variable(axis), replacement)


def replace(graph: Graph, top: int, old: int, new: int) -> int:
    copies = {old: new}
    for node in graph.walk(top, known=copies):
        _pay_for_node(graph)
        copies[node] = graph.rebuild(node, [copies[operand] for operand in graph[node].operands])
    return copies[top]


def raise_gamma(graph: Graph, top: int, a: int, n: int) -> int:
    """Put gamma(a + n)/a/.../(a + n - 1) for gamma(a), which keeps the values where the node is defined."""
    quotient = graph.function("gamma", graph.add(a, graph.number(n)))
    for k in range(n):
        _pay_for_node(graph)
        quotient = graph.div(quotient, graph.add(a, graph.number(k)) if k else a)
    return replace(graph, top, graph.function("gamma", a), quotient)


class Derivatives:
    """Where a node is analytic, its derivative is analytic too, and is the true derivative.

    If `proportional`, that of abs, a root or a real power is written as a multiple of the node.
    """

    def __init__(self, graph: Graph, proportional: bool = False) -> None:
        self.graph, self.proportional = graph, proportional
        self.zero, self.one = graph.number(0), graph.number(1)
        self.tables: list[dict[int, int]] = [{} for _ in graph.variables]

    def of(self, top: int, axis: int = 0) -> int:
        table = self.tables[axis]
        for node in self.graph.walk(top, known=table):
            _pay_for_node(self.graph)
            op, operands, parameter = self.graph[node]
            slopes = [table[operand] for operand in operands]
            if any(slope != self.zero for slope in slopes):
                table[node] = self._rule(node, slopes[0], slopes[-1])
            else:
                table[node] = self.one if (op, parameter) == ("variable", axis) else self.zero
        return table[top]

    def sequence(self, top: int, order: int) -> list[int]:
        """The node and its derivatives up to this order, in one unknown."""
        nodes = [top]
        for _ in range(order):
            nodes.append(self.of(nodes[-1]))
        return nodes

    def _add(self, a: int, b: int) -> int:
        return a if b == self.zero else b if a == self.zero else self.graph.add(a, b)

    def _sub(self, a: int, b: int) -> int:
        return a if b == self.zero else self.graph.neg(b) if a == self.zero else self.graph.sub(a, b)

    def _mul(self, a: int, b: int) -> int:
        if self.zero in (a, b):
            return self.zero
        return a if b == self.one else b if a == self.one else self.graph.mul(a, b)

    def _rule(self, node: int, da: int, db: int) -> int:
        graph, mul = self.graph, self._mul
        op, operands, n = graph[node]
        a, b = operands[0], operands[-1]
        match op:
            case "neg":
                return graph.neg(da)
            case "add":
                return self._add(da, db)
            case "sub":
                return self._sub(da, db)
            case "mul":
                return self._add(mul(da, b), mul(a, db))
            case "div":
                return graph.div(self._sub(da, mul(node, db)), b)
            case "ipow":
                lower = self.one if n == 1 else a if n == 2 else graph.ipow(a, n - 1)
                return mul(mul(graph.number(n), lower), da)
            case "abs" | "sqrt" | "cbrt" | "pow" if self.proportional and (op != "pow" or db == self.zero):
                exponent = b if op == "pow" else graph.number(Fraction(1, ROOT_DEGREES.get(op, 1)))
                return mul(mul(node, graph.div(exponent, a)), da)
            case "pow" if db == self.zero:
                return mul(mul(b, graph.pow(a, graph.sub(b, self.one))), da)
            case "pow":
                from_base = da if a == b or da == self.zero else graph.div(mul(b, da), a)
                return mul(node, self._add(mul(db, graph.function("log", a)), from_base))
        rule = FUNCTIONS[op].derivative
        if isinstance(rule, str):
            return mul(substitute(graph, graph.parse(rule.format(a=graph.variables[0])), 0, a), da)
        return mul(rule(graph, a, n), da)
