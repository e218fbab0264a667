"""Coefficients: an exact one is a defined constant, and a loose one is any function within a range."""

from fractions import Fraction
from typing import NamedTuple

from ...core.meter import charge
from ...core.numbers import bit_size
from .. import costs
from ..derivatives import substitute
from ..evaluation import Context, Evaluation
from ..intervals import Range, point

MAX_EXACT_BITS = 4096


class Coefficient(NamedTuple):
    range: Range
    node: int | None = None


class Coefficients:
    def __init__(self, context: Context, bits: int) -> None:
        self.context, self.graph, self.bits = context, context.graph, bits
        self.exact = Evaluation.exact(context, [self.graph.number(0)], bits)

    def short(self, values: Range) -> Range:
        """The result of one operation on ranges, paid for and rounded."""
        charge(costs.range_operation(values.length_in_bits, self.bits))
        return values.rounded(self.bits)

    def number(self, value: Fraction | int) -> Coefficient:
        if bit_size(Fraction(value)) > MAX_EXACT_BITS:
            return Coefficient(self.short(point(value)))
        return Coefficient(point(value), self.graph.number(value))

    def rational(self, node: int) -> Fraction | None:
        """Hypothesis: the node is a defined constant."""
        return self.exact.forms.rational(node) if self.exact.forms else None

    def of(self, node: int) -> Coefficient | None:
        """A node without a variable, if it is shown to be defined."""
        if not self.exact.defined(node):
            return None
        value = self.rational(node)
        return Coefficient(self.exact[node].range, node) if value is None else self.number(value)

    def add(self, a: Coefficient, b: Coefficient) -> Coefficient:
        values = self.short(a.range + b.range)
        if a.node is None or b.node is None:
            return Coefficient(values)
        node = self.graph.add(a.node, b.node)
        value = self.graph.constant(node) if values.sign else self.rational(node)
        return Coefficient(values, node) if value is None else self.number(value)

    def multiply(self, a: Coefficient, b: Coefficient) -> Coefficient:
        values = self.short(a.range * b.range)
        if a.node is None or b.node is None:
            return Coefficient(values)
        if 1 in (self.graph.constant(a.node), self.graph.constant(b.node)):
            return a if self.graph.constant(b.node) == 1 else b
        node = self.graph.mul(a.node, b.node)
        value = self.graph.constant(node)
        return Coefficient(values, node) if value is None else self.number(value)

    def on(self, values: Range) -> Evaluation:
        return Evaluation(self.context, (values,), self.bits)

    def apply(self, f: int, c: Coefficient) -> Coefficient | None:
        """f(c) wherever that is defined, for an expression f in the variable. None if its range is empty."""
        if c.node is not None and (exact := self.of(substitute(self.graph, f, 0, c.node))):
            return exact
        values = self.on(c.range)[f].range
        return None if values.empty else Coefficient(values)
