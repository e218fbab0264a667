"""Equations in the certificate's grammar, read by Python's own parser and evaluated without the product."""

import ast
import operator
import re
from decimal import Decimal
from fractions import Fraction

OPERATIONS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}


class Unjudged(Exception):
    """The independent tools cannot list the roots of this problem."""


def rational(text):
    return Fraction(text) if "/" in text else Fraction(Decimal(text))


def compiled(text, algebra):
    """A function from the variables' values to the equation's, with the operations of `algebra`."""

    def build(node):
        if isinstance(node, ast.Constant):
            value = rational(node.value)
            return lambda values: algebra.number(value)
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
