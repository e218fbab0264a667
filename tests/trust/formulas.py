"""Equations in the certificate's grammar, read by Python's own parser and evaluated without the product."""

import ast
import operator
import re
from bisect import bisect
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

OPERATIONS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}


class Unjudged(Exception):
    """The independent tools cannot list the roots of this problem."""


NOT_ANALYTIC, NOT_ISOLATED = 0, -1  # as orders of roots; no statement may claim either


class Root(NamedTuple):
    point: tuple
    order: int | None  # None if it is not known
    error: Fraction  # of each coordinate

    @property
    def box(self):
        return [(x - self.error, x + self.error) for x in self.point]

    def lies_in(self, box):
        return all(low <= b and a <= high for (a, b), (low, high) in zip(self.box, box, strict=True))


def roots_in(box, roots):
    """Those of the sorted roots that lie in the box, but for their errors."""
    (low, high), *_ = box
    margin = Fraction(1, 10**30) * max(1, -low, high)  # more than any error
    first, last = (
        bisect(roots, end, key=lambda root: root.point[0]) for end in (low - margin, high + margin)
    )
    return [root for root in roots[first:last] if root.lies_in(box)]


class Roots(NamedTuple):
    """All roots of a region, but for those in the boxes `gaps`."""

    found: list
    gaps: list | tuple = ()


def put_in(text, values):
    """The text with numbers for those of its names that have a value."""
    return re.sub(
        r"(?<![\w.])[a-z]\w*", lambda name: f"({values[name[0]]})" if name[0] in values else name[0], text
    )


def rational(text):
    return Fraction(text) if "/" in text else Fraction(Decimal(text))


def compiled(text, algebra):
    """A function from the variables' values to the equation's, with the operations of `algebra`."""

    def build(node):
        if isinstance(node, ast.Constant):
            value = algebra.number(rational(node.value))
            return lambda values: value
        if isinstance(node, ast.Name):
            return lambda values: values[node.id] if node.id in values else algebra.constant(node.id)
        if isinstance(node, ast.UnaryOp):
            operand = build(node.operand)
            return lambda values: -operand(values)
        if isinstance(node, ast.Call):
            arguments = [build(argument) for argument in node.args]
            return lambda values: algebra.call(node.func.id, *(argument(values) for argument in arguments))
        left, right = build(node.left), build(node.right)
        operation = (OPERATIONS | {ast.Div: algebra.divide, ast.Pow: algebra.power})[type(node.op)]
        return lambda values: operation(left(values), right(values))

    quoted = re.sub(r"(?<![\w.])(\d+(\.\d+)?(e[+-]?\d+)?)", r"'\1'", text).replace("^", "**")
    return build(ast.parse(quoted.strip(), mode="eval").body)
