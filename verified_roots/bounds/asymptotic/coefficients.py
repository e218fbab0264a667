"""The coefficients of a series: constants that may cancel exactly, and ranges that stand for functions."""

from __future__ import annotations

from typing import NamedTuple

from flint import fmpq

from ...arithmetic.ranges import ONE, REALS, ZERO, Range
from ...symbolic.calculus import Calculus
from ...symbolic.normal_form import NormalForms
from ..natural import Evaluation

LONGEST_EXACT = 4096  # bits


class Coefficient(NamedTuple):
    """An exact one is the value of a defined constant `node`. A loose one is any function in `range`."""

    range: Range
    node: int | None = None


class Coefficients:
    def __init__(self, graph: Calculus, bits: int) -> None:
        self.graph, self.bits = graph, bits
        self._normal = NormalForms(graph, [graph.zero])
        self._exact = Evaluation(graph, [REALS], bits, self._normal.rational)
        self.zero, self.one = self.number(ZERO), self.number(ONE)

    def number(self, value: fmpq) -> Coefficient:
        is_short = value.height_bits() <= LONGEST_EXACT
        return Coefficient(Range.point(value), self.graph.number(value) if is_short else None)

    def constant(self, node: int) -> Coefficient | None:
        """None unless the node, which has no variable, is shown to be defined."""
        values = self._exact.range(node)
        if values is None or not self._exact.status(node):
            return None
        return Coefficient(values, node) if values.value is None else self.number(values.value)

    def ratio(self, a: int, b: int) -> fmpq | None:
        """Hypothesis: the constants are defined, and b is not 0."""
        return self._normal.rational(self.graph.div(a, b))

    def sum(self, a: Coefficient, b: Coefficient) -> Coefficient:
        if a.node is None or b.node is None:
            return Coefficient(a.range + b.range)
        node, values = self.graph.plus(a.node, b.node), a.range + b.range
        value = self.graph[node].value if values.sign else self._normal.rational(node)
        return self.number(value) if isinstance(value, fmpq) else Coefficient(values, node)

    def product(self, a: Coefficient, b: Coefficient) -> Coefficient:
        if a.node is None or b.node is None:
            return Coefficient(a.range * b.range)
        node = self.graph.times(a.node, b.node)
        value = self.graph[node].value
        return self.number(value) if isinstance(value, fmpq) else Coefficient(a.range * b.range, node)

    def on(self, values: Range) -> Evaluation:
        """For a function, which is an expression in the unknown."""
        return Evaluation(self.graph, [values], self.bits)

    def image(self, function: int, c: Coefficient) -> Coefficient | None:
        """Holds the function's value wherever it is defined at c; None if that is nowhere."""
        graph = self.graph
        if c.node is not None and (
            exact := self.constant(graph.replaced(function, {graph.unknowns[0]: c.node}))
        ):
            return exact
        values = self.on(c.range).range(function)
        return Coefficient(values) if values else None
