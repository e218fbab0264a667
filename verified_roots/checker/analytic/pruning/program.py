"""The straight-line program of a list of expressions."""

from collections import Counter
from collections.abc import Sequence
from enum import Enum
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from ...core.expression import Graph
from ...core.meter import charge, quotient_cost, reserve
from ...core.numbers import bit_size


class Op(Enum):
    VARIABLE = "variable"
    CONSTANT = "constant"
    SUM = "sum"
    PRODUCT = "product"
    FUNCTION = "function"


class Function(NamedTuple):
    """A name in the table of functions with its node's parameter, or "power" with the exponent."""

    name: str
    parameter: Fraction | int


class Instruction(NamedTuple):
    """A sum is (offset + Σ coefficient · operand) / denominator, all of them integers."""

    op: Op
    operands: tuple[int, ...] = ()
    coefficients: tuple[int, ...] = ()
    offset: int = 0
    denominator: int = 1
    node: int = 0  # of a variable or a constant
    function: Function = Function("", 0)


SQUARE, RECIPROCAL = Function("power", 2), Function("power", -1)
_OFFSET = -1  # in a combination, the key of the constant term
Combination = dict[int, Fraction]  # the coefficients, none of them 0, by instruction


class Program:
    """Instructions named by their index: the variables come first, and operands precede their users.

    Where the expressions are defined and the bases are positive, every instruction is defined and the results
    are the expressions' values. Where every instruction is defined, so are the expressions.
    """

    def __init__(self, graph: Graph, expressions: Sequence[int]) -> None:
        self.graph, self.dimension = graph, len(graph.variables)
        self.instructions: list[Instruction] = []
        self.bases: list[int] = []  # nodes
        self._indices: dict[Instruction, int] = {}
        self._combinations: dict[int, Combination] = {}  # of the nodes that have a variable
        for axis in range(self.dimension):
            self._combinations[graph.variable(axis)] = self._add(
                Instruction(Op.VARIABLE, node=graph.variable(axis))
            )
        nodes = graph.walk(*expressions, known=self._combinations)
        self._uses = Counter([*expressions, *(operand for node in nodes for operand in graph[node].operands)])
        for node in nodes:
            charge(10_000)
            if any(operand in self._combinations for operand in graph[node].operands):
                self._combinations[node] = self._translate(node)
        self.results = [self._sum(self._combination(node)) for node in expressions]
        self.coefficient_bits = max(
            (sum(map(abs, step.coefficients)) + abs(step.offset) + step.denominator).bit_length()
            for step in self.instructions
        )

    def _index(self, instruction: Instruction) -> int:
        index = self._indices.setdefault(instruction, len(self.instructions))
        if index == len(self.instructions):
            self.instructions.append(instruction)
        return index

    def _add(self, instruction: Instruction) -> Combination:
        return {self._index(instruction): Fraction(1)}

    def _combination(self, node: int) -> Combination:
        if node in self._combinations:
            return self._combinations[node]
        if (value := self.graph.constant(node)) is None:
            return self._add(Instruction(Op.CONSTANT, node=node))
        return {_OFFSET: value} if value else {}

    def _translate(self, node: int) -> Combination:
        graph = self.graph
        op, operands, parameter = graph[node]
        a, b = self._combination(operands[0]), self._combination(operands[-1])
        left, right = graph.constant(operands[0]), graph.constant(operands[-1])
        match op:
            case "neg":
                return _gather({}, a, Fraction(-1))
            case "add" | "sub":  # a long sum grows in place, if nothing else reads its parts
                start = a if self._uses[operands[0]] == 1 else _gather({}, a, Fraction(1))
                return _gather(start, b, Fraction(1 if op == "add" else -1))
            case "mul" if left is not None:
                return _gather({}, b, left)
            case "mul" if right is not None:
                return _gather({}, a, right)
            case "div" if right:
                return _gather({}, a, 1 / right)
            case "mul":
                return self._product(self._direction(a), self._direction(b))
            case "div":
                v, factor = self._direction(b)
                (reciprocal,) = self._apply(RECIPROCAL, {v: Fraction(1)})
                if left is not None:
                    return _gather({}, {reciprocal: left}, 1 / factor)
                return self._product(self._direction(a), (reciprocal, 1 / factor))
            case "ipow":
                return self._apply(Function("power", parameter), a)
            case "pow" if right is not None:
                return self._apply(Function("power", right), a)
            case "pow":
                self.bases.append(operands[0])
                if operands[0] in self._combinations:
                    logarithm = self._apply(Function("log", 0), a)
                else:
                    logarithm = self._combination(graph.function("log", operands[0]))
                exponent = self._product(self._direction(b), self._direction(logarithm))
                return self._apply(Function("exp", 0), exponent)
        return self._apply(Function(op, parameter), a)

    def _apply(self, function: Function, a: Combination) -> Combination:
        v = self._direction(a)[0] if list(a.values()) == [1] else self._sum(a)
        return self._add(Instruction(Op.FUNCTION, (v,), function=function))

    def _product(self, a: tuple[int, Fraction], b: tuple[int, Fraction]) -> Combination:
        (v, c), (w, d) = sorted((a, b))
        product = (
            Instruction(Op.FUNCTION, (v,), function=SQUARE) if v == w else Instruction(Op.PRODUCT, (v, w))
        )
        return _gather({}, {self._index(product): c}, d)

    def _direction(self, a: Combination) -> tuple[int, Fraction]:
        if len(a) == 1 and _OFFSET not in a:
            return next(iter(a.items()))
        return self._sum(a), Fraction(1)

    def _sum(self, a: Combination) -> int:
        denominator = 1
        for c in a.values():
            size = denominator.bit_length() + bit_size(c)
            charge(2000 + 3 * quotient_cost(2 * size, size))
            denominator = lcm(denominator, c.denominator)
        reserve(len(a) * denominator.bit_length())
        whole = {v: c.numerator * (denominator // c.denominator) for v, c in sorted(a.items())}
        offset = whole.pop(_OFFSET, 0)
        return self._index(Instruction(Op.SUM, tuple(whole), tuple(whole.values()), offset, denominator))


def _gather(total: Combination, terms: Combination, factor: Fraction) -> Combination:
    """Add a multiple of the terms to the total, in place."""
    for v, c in terms.items():
        before = total.pop(v, Fraction(0))
        size = bit_size(c) + bit_size(factor) + bit_size(before)
        charge(5000 + quotient_cost(2 * size, size))
        if after := before + c * factor:
            total[v] = after
    return total
