"""A graph of expressions in the certificate's own terms: abbreviations replaced, derivatives as nodes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence

from flint import fmpq

from ..functions import FUNCTIONS
from .expression import Expression, Graph, Node, Op
from .formulas import ARGUMENTS, read_formula


class Calculus(Graph):
    """Derivatives follow the certificate format node for node, so that the checker's ranges match ours."""

    def __init__(self, variables: tuple[str, ...]) -> None:
        super().__init__()
        self.variables = variables
        self.zero, self.one = self.number(0), self.number(1)
        self.unknowns = tuple(self.variable(name) for name in variables)
        #: A deterministic measure of the evaluations so far, in nodes at low precision.
        self.work = 0
        #: The total length of the ranges with very large or very small ends that they have made.
        self.long_bits = 0
        self._varies: list[bool] = []
        self._moves: list[bool] = []
        self._has_steps: dict[int, bool] = {}
        self._plans: dict[int, list[int]] = {}
        self._derivatives: list[dict[int, int]] = [{} for _ in variables]
        self._expressions: dict[int, Expression] = {}

    def load(self, expression: Expression, replaced: dict[str, int] | None = None) -> int:
        """Copy an expression in, with the given nodes in place of variables."""
        indices: list[int] = []
        for node in expression:
            operands = tuple([indices[k] for k in node.operands])
            if node.op is Op.E:
                indices.append(self.call("exp", self.one))
            elif node.op is Op.CALL and FUNCTIONS[node.name].abbreviates:
                indices.append(self.apply(FUNCTIONS[node.name].abbreviates, *operands))
            elif node.op is Op.VARIABLE and replaced and node.name in replaced:
                indices.append(replaced[node.name])
            else:
                indices.append(self.copy(node, operands))
        return indices[-1]

    def expression(self, index: int) -> Expression:
        if index not in self._expressions:
            self._expressions[index] = self.extract(index)
        return self._expressions[index]

    def plan(self, index: int) -> list[int]:
        """The nodes of the expression, operands first."""
        if index not in self._plans:
            self._plans[index] = sorted(self.reach([index], lambda node: node.operands))
        return self._plans[index]

    def reach(self, starts: Iterable[int], onward: Callable[[Node], Iterable[int]]) -> set[int]:
        """The nodes found from `starts` by following the operands that `onward` picks."""
        found = set(starts)
        waiting = list(found)
        while waiting:
            for operand in onward(self.nodes[waiting.pop()]):
                if operand not in found:
                    found.add(operand)
                    waiting.append(operand)
        return found

    def varies(self, index: int) -> bool:
        """Whether the expression contains a variable."""
        known = self._varies
        while len(known) <= index:
            node = self.nodes[len(known)]
            known.append(node.op is Op.VARIABLE or any(known[k] for k in node.operands))
        return known[index]

    def is_step(self, index: int) -> bool:
        node = self.nodes[index]
        return node.op is Op.CALL and FUNCTIONS[node.name].is_step

    def can_jump(self, index: int) -> bool:
        """Whether the node is a step function whose operand has a variable outside all step functions."""
        known = self._moves
        while len(known) <= index:
            node = self.nodes[len(known)]
            is_passed_on = any(known[k] for k in node.operands) and not self.is_step(len(known))
            known.append(node.op is Op.VARIABLE or is_passed_on)
        return self.is_step(index) and known[self.nodes[index].operands[0]]

    def is_lag(self, index: int) -> bool:
        """Whether the node is floor(a) - a or round(a) - a, which is bounded."""
        op, operands, _, _ = self.nodes[index]
        return op is Op.SUB and self.is_step(operands[0]) and self.nodes[operands[0]].operands == operands[1:]

    def has_steps(self, index: int) -> bool:
        if index not in self._has_steps:
            self._has_steps[index] = any(map(self.is_step, self.plan(index)))
        return self._has_steps[index]

    def can_be_written(self, index: int) -> bool:
        """False if the expression has a derivative that the grammar has no name for."""
        nodes = map(self.nodes.__getitem__, self.plan(index))
        return not any(node.order and not FUNCTIONS[node.name].takes_order for node in nodes)

    def height_bits(self, index: int) -> int:
        """The length of the expression's longest rational constant."""
        values = (self.nodes[k].value for k in self.plan(index))
        return max((value.height_bits() for value in values if isinstance(value, fmpq)), default=0)

    def plus(self, left: int, right: int) -> int:
        return right if left == self.zero else left if right == self.zero else self.add(left, right)

    def minus(self, left: int, right: int) -> int:
        return left if right == self.zero else self.neg(right) if left == self.zero else self.sub(left, right)

    def times(self, left: int, right: int) -> int:
        if self.zero in (left, right):
            return self.zero
        return right if left == self.one else left if right == self.one else self.mul(left, right)

    def over(self, left: int, right: int) -> int:
        return left if left == self.zero or right == self.one else self.div(left, right)

    def raised(self, base: int, exponent: int) -> int:
        return self.one if exponent == 0 else base if exponent == 1 else self.pow(base, self.number(exponent))

    def derivative(self, index: int, axis: int = 0, order: int = 1) -> int:
        """The derivative with respect to one variable, valid where the expression is analytic."""
        known = self._derivatives[axis]
        for _ in range(order):
            if index not in known:
                for k in self.plan(index):
                    if k not in known:
                        known[k] = self.one if k == self.unknowns[axis] else self._differentiate(k, known)
            index = known[index]
        return index

    def gradient(self, index: int) -> dict[int, int]:
        """The derivatives by the unknowns that occur, from one pass down the expression (reverse mode)."""
        adjoints = {index: self.one}
        for k in reversed(self.plan(index)):
            operands = self.nodes[k].operands
            for operand in filter(self.varies, dict.fromkeys(operands)):
                seeds = {other: self.one if other == operand else self.zero for other in operands}
                term = self.times(adjoints[k], self._differentiate(k, seeds))
                adjoints[operand] = self.plus(adjoints.get(operand, self.zero), term)
        return {axis: adjoints[unknown] for axis, unknown in enumerate(self.unknowns) if unknown in adjoints}

    def along(self, indices: Sequence[int], direction: Sequence[int]) -> list[int]:
        """The derivatives along a direction, whose coordinates are nodes that contain no unknown."""
        known = dict(zip(self.unknowns, direction, strict=True))
        for k in sorted(self.reach(indices, lambda node: node.operands).difference(known)):
            known[k] = self._differentiate(k, known)
        return [known[index] for index in indices]

    def replaced(self, index: int, replacements: Mapping[int, int]) -> int:
        """The expression with other nodes in place of some of its own."""
        copies = dict(replacements)
        for k in self.plan(index):
            if k not in copies:
                node = self.nodes[k]
                copies[k] = self.copy(node, tuple(copies[operand] for operand in node.operands))
        return copies[index]

    def margin(self, node: Node) -> int | None:
        """For a call that has one, the expression that is 0 at the branch point and positive beyond."""
        formula = FUNCTIONS[node.name].margin if node.op is Op.CALL else ""
        return self.apply(formula, *node.operands) if formula else None

    def apply(self, formula: str, *arguments: int) -> int:
        """The formula, with the arguments put in for `a`, `b` and so on."""
        return self.load(read_formula(formula), dict(zip(ARGUMENTS, arguments, strict=False)))

    def _differentiate(self, index: int, known: Mapping[int, int]) -> int:
        """The chain rule, with the operands' derivatives `known`."""
        node = self.nodes[index]
        slopes = [known[k] for k in node.operands]
        if all(slope == self.zero for slope in slopes):
            return self.zero
        if node.op is Op.NEG:
            return self.neg(slopes[0])
        if node.op is Op.CALL:
            return self.times(self._outer_derivative(node), slopes[0])
        (a, b), (da, db) = node.operands, slopes
        if node.op is Op.ADD:
            return self.plus(da, db)
        if node.op is Op.SUB:
            return self.minus(da, db)
        if node.op is Op.MUL:
            return self.plus(self.times(da, b), self.times(a, db))
        if node.op is Op.DIV:
            return self.over(self.minus(da, self.times(index, db)), b)
        if not self.varies(b):
            lowered = self.nodes[b].integer
            power = self.pow(a, self.sub(b, self.one)) if lowered is None else self.raised(a, lowered - 1)
            return self.times(self.times(b, power), da)
        through_base = da if a == b and self.nodes[a].op is Op.VARIABLE else self.over(self.times(b, da), a)
        return self.times(index, self.plus(self.times(db, self.call("log", a)), through_base))

    def _outer_derivative(self, node: Node) -> int:
        formula = FUNCTIONS[node.name].derivative
        if not formula:
            return self.call(node.name, node.operands[0], node.order + 1)
        return self.apply(formula.format(below=node.order - 1, above=node.order + 1), node.operands[0])
