"""Expressions as flat lists of nodes, so that nothing that walks one needs to recurse."""

from __future__ import annotations

import operator
from collections.abc import Callable
from enum import IntEnum, auto
from math import log2
from typing import NamedTuple

from flint import fmpq, fmpz

from ..arithmetic.foreign import MAX_CONSTANT_BITS, check_constant
from ..errors import InputError, LimitError
from ..functions import FUNCTIONS
from ..limits import check_bytes

MAX_ORDER = 10**6


class Op(IntEnum):
    NUMBER = auto()
    VARIABLE = auto()
    PI = auto()
    E = auto()
    I = auto()  # noqa: E741
    NEG = auto()
    ADD = auto()
    SUB = auto()
    MUL = auto()
    DIV = auto()
    POW = auto()
    CALL = auto()


class Node(NamedTuple):
    """One operation. `operands` are indices of earlier nodes; `calls.py` says what a call's are."""

    op: Op
    operands: tuple[int, ...] = ()
    value: fmpq | str | None = None
    order: int = 0

    @property
    def number(self) -> fmpq:
        """The value of a NUMBER."""
        if not isinstance(self.value, fmpq):
            raise TypeError(f"a {self.op.name} node has no number")
        return self.value

    @property
    def name(self) -> str:
        """The name of a VARIABLE, or a CALL's key in FUNCTIONS."""
        if not isinstance(self.value, str):
            raise TypeError(f"a {self.op.name} node has no name")
        return self.value

    @property
    def integer(self) -> int | None:
        """The value, if the node is an integer NUMBER."""
        return int(self.value.p) if isinstance(self.value, fmpq) and self.value.q == 1 else None


class Expression(tuple[Node, ...]):
    """Distinct nodes, operands first. The last is the root, and depends on all the others."""

    __slots__ = ()

    @property
    def root(self) -> Node:
        return self[-1]

    @property
    def variables(self) -> set[str]:
        return {node.value for node in self if not node.operands and isinstance(node.value, str)}

    def renamed(self, old: str, new: str) -> Expression:
        """The expression with a variable given a name that it does not use yet."""
        variable = Node(Op.VARIABLE, (), old)
        return Expression(variable._replace(value=new) if node == variable else node for node in self)


_FOLDS: dict[Op, Callable[[fmpq, fmpq], fmpq]] = {
    Op.ADD: operator.add,
    Op.SUB: operator.sub,
    Op.MUL: operator.mul,
    Op.DIV: operator.truediv,
}


class Graph:
    """Builds expressions. A node is its index in `nodes`, and equal nodes share one index.

    Rational constants are folded, and nothing else is simplified: x/x stays undefined at 0.
    """

    __slots__ = ("_constant_bits", "_indices", "nodes")

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self._indices: dict[object, int] = {}
        self._constant_bits = 0

    def __getitem__(self, index: int) -> Node:
        return self.nodes[index]

    def number(self, value: fmpq | fmpz | int) -> int:
        if not isinstance(value, fmpq):
            value = fmpq(value)
        bits = value.height_bits()
        if bits > 1024:
            check_constant(bits)
            self._constant_bits += bits
            check_bytes(self._constant_bits // 8, "the size of the constants")
        # An fmpq is slow to hash.
        return self._intern((int(value.p), int(value.q)), Node(Op.NUMBER, (), value))

    def variable(self, name: str) -> int:
        return self._intern(name, Node(Op.VARIABLE, (), name))

    def constant(self, op: Op) -> int:
        """Op.PI, Op.E or Op.I."""
        return self._intern(op, Node(op))

    def neg(self, operand: int) -> int:
        value = self.nodes[operand].value
        if isinstance(value, fmpq):
            return self.number(-value)
        node = Node(Op.NEG, (operand,))
        return self._intern(node, node)

    def add(self, left: int, right: int) -> int:
        return self.binary(Op.ADD, left, right)

    def sub(self, left: int, right: int) -> int:
        return self.binary(Op.SUB, left, right)

    def mul(self, left: int, right: int) -> int:
        return self.binary(Op.MUL, left, right)

    def div(self, left: int, right: int) -> int:
        return self.binary(Op.DIV, left, right)

    def pow(self, base: int, exponent: int) -> int:
        return self.binary(Op.POW, base, exponent)

    def binary(self, op: Op, left: int, right: int) -> int:
        a, b = self.nodes[left].value, self.nodes[right].value
        if isinstance(a, fmpq) and isinstance(b, fmpq):
            if op is Op.POW:
                if b.q == 1 and (a or b >= 0):
                    return self.number(_power(a, int(b.p)))
            elif b or op is not Op.DIV:
                return self.number(_FOLDS[op](a, b))
        if op is Op.CALL:
            raise TypeError("a call is no operator")
        node = Node(op, (left, right))
        return self._intern(node, node)

    def call(self, name: str, argument: int, order: int = 0) -> int:
        """The function with this key in FUNCTIONS."""
        if name.partition(":")[0] not in FUNCTIONS:
            raise InputError(f"unknown function {name!r}")
        if abs(order) > MAX_ORDER:
            raise LimitError(f"the order of {name} passes the limit of {MAX_ORDER:,}")
        node = Node(Op.CALL, (argument,), name, order)
        return self._intern(node, node)

    def call_of(self, name: str, operands: tuple[int, ...]) -> int:
        """Hypothesis: the function with this key has so many arguments, none of which must be constant."""
        node = Node(Op.CALL, operands, name)
        return self._intern(node, node)

    def copy(self, node: Node, operands: tuple[int, ...]) -> int:
        """The operation of `node`, on operands of this graph."""
        if len(operands) == 2:
            return (
                self.call_of(node.name, operands) if node.op is Op.CALL else self.binary(node.op, *operands)
            )
        if operands:
            return (
                self.neg(operands[0]) if node.op is Op.NEG else self.call(node.name, operands[0], node.order)
            )
        if node.op is Op.NUMBER:
            return self.number(node.number)
        return self.variable(node.name) if node.op is Op.VARIABLE else self.constant(node.op)

    def include(self, expression: Expression) -> int:
        """Copy an expression in, and return the index of its root."""
        indices: list[int] = []
        for node in expression:
            indices.append(self.copy(node, tuple(indices[k] for k in node.operands)))
        return indices[-1]

    def extract(self, index: int) -> Expression:
        """The expression whose root is this node."""
        nodes, needed, waiting = self.nodes, {index}, [index]
        while waiting:
            for operand in nodes[waiting.pop()].operands:
                if operand not in needed:
                    needed.add(operand)
                    waiting.append(operand)
        if len(needed) == index + 1:
            return Expression(nodes[: index + 1])
        places = {old: new for new, old in enumerate(sorted(needed))}
        kept = map(nodes.__getitem__, places)
        return Expression(
            Node(op, tuple([places[k] for k in of]), value, order) for op, of, value, order in kept
        )

    def _intern(self, key: object, node: Node) -> int:
        count = len(self.nodes)
        index = self._indices.setdefault(key, count)
        if index == count:
            self.nodes.append(node)
        return index


def _power(base: fmpq, exponent: int) -> fmpq:
    if base.height_bits() <= 1:
        # 0, 1 or -1, for which only the parity of a large exponent matters.
        return base ** (2 - exponent % 2) if exponent else fmpq(1)
    height = max(abs(base.p), base.q)
    check_constant(min(abs(exponent), 2 * MAX_CONSTANT_BITS) * log2(int(height)))
    return base**exponent
