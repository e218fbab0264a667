"""Expressions in one complex unknown, and what can be read off them without evaluating."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from flint import fmpq

from ...arithmetic.interval import Interval
from ...functions.plane import Holomorphic, in_plane
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Node, Op
from ...symbolic.formulas import build_formula

_OWN_ENDINGS = ("_entire", "_above", "_below")


class PlaneGraph(Calculus):
    """Parameters are real, and lie in their `intervals`."""

    def __init__(self, variable: str, parameters: Sequence[tuple[str, Interval]] = ()) -> None:
        super().__init__((variable,))
        (self.z,) = self.unknowns
        self.i = self.constant(Op.I)
        self.intervals = {self.variable(name): interval for name, interval in parameters}
        self._moves: list[bool] = []
        self._guards: dict[int, list[int]] = {}

    def call(self, name: str, argument: int, order: int = 0) -> int:
        if not name.endswith(_OWN_ENDINGS):
            return super().call(name, argument, order)
        node = Node(Op.CALL, (argument,), name)
        return self._intern(node, node)

    def formula(self, text: str, *arguments: int) -> int:
        return build_formula(self, text, arguments)

    def varies(self, index: int) -> bool:
        """Whether the expression contains the unknown."""
        known = self._moves
        while len(known) <= index:
            known.append(len(known) == self.z or any(known[k] for k in self.nodes[len(known)].operands))
        return known[index]

    def exponent(self, index: int) -> int | None:
        """Of a node that is an integer power."""
        node = self.nodes[index]
        return self.nodes[node.operands[1]].integer if node.op is Op.POW else None

    def entry(self, index: int) -> Holomorphic | None:
        """Of a call, or of a power that is no integer one."""
        node = self.nodes[index]
        if node.op is Op.CALL:
            return in_plane(node.name, node.order)
        return in_plane("power") if node.op is Op.POW and self.exponent(index) is None else None

    def guards(self, index: int) -> list[int]:
        """The expressions that are real and not positive on the cuts of the node's own operation."""
        if index not in self._guards:
            entry, operands = self.entry(index), self.nodes[index].operands
            self._guards[index] = [self.formula(cut.guard, *operands) for cut in entry.cuts] if entry else []
        return self._guards[index]

    def divisor(self, index: int) -> int | None:
        node = self.nodes[index]
        if node.op is Op.DIV:
            return node.operands[1]
        return node.operands[0] if (self.exponent(index) or 0) < 0 else None

    def in_order(self, top: int) -> Iterator[int]:
        """Each node once, after its operands, which are taken from the left."""
        seen, waiting = set(), [(top, False)]
        while waiting:
            index, is_ready = waiting.pop()
            if is_ready:
                yield index
            elif index not in seen:
                seen.add(index)
                waiting += [(index, True), *((k, False) for k in reversed(self.nodes[index].operands))]

    def all_guards(self, top: int) -> list[int]:
        """In the order by which a certificate numbers them."""
        calls = filter(self.varies, self.in_order(top))
        return list(dict.fromkeys(u for k in calls for u in self.guards(k) if self.varies(u)))

    def degree(self, top: int) -> int | None:
        """A bound of the degree, if the expression is a polynomial as it is written."""
        degrees = {self.z: 1}
        for index in self.plan(top):
            op, operands, _, _ = self.nodes[index]
            if index == self.z or not self.varies(index):
                degrees.setdefault(index, 0)
            elif self.entry(index) or ((below := self.divisor(index)) is not None and self.varies(below)):
                return None
            elif op is Op.POW:
                degrees[index] = degrees[operands[0]] * (self.exponent(index) or 0)
            else:
                degrees[index] = (sum if op is Op.MUL else max)(degrees[k] for k in operands)
        return degrees[top]

    def monomials(self, top: int) -> list[tuple[int, int, int]] | None:
        """The sign, the constant and the exponent of each term, if the node is a sum of such products."""
        found, waiting = [], [(top, 1)]
        while waiting:
            index, sign = waiting.pop()
            op, operands, _, _ = self.nodes[index]
            if not self.varies(index):
                found.append((sign, index, 0))
            elif op in (Op.ADD, Op.SUB, Op.NEG):
                waiting += [(k, sign) for k in operands[:-1]]
                waiting.append((operands[-1], sign if op is Op.ADD else -sign))
            else:
                constant, power = sorted(operands, key=self.varies) if op is Op.MUL else (self.one, index)
                base, k = (
                    (self.z, 1) if power == self.z else (self.nodes[power].operands[0], self.exponent(power))
                )
                if self.varies(constant) or base != self.z or k is None or k < 0:
                    return None
                found.append((sign, constant, k))
            if len(found) > len(self.nodes):  # shared sums can stand for very many terms
                return None
        return found

    def slope(self, top: int) -> int | None:
        """The derivative, if the grammar can write it."""
        calls = (self.entry(k) for k in self.plan(top) if self.nodes[k].op is Op.CALL and self.varies(k))
        return self.derivative(top) if all(entry and entry.derivative for entry in calls) else None

    def _outer_derivative(self, node: Node) -> int:
        entry = in_plane(node.name, node.order)
        return self.formula(entry.derivative if entry else "", *node.operands)

    def rational(self, index: int) -> fmpq | None:
        value = self.nodes[index].value
        return value if isinstance(value, fmpq) else None
