"""Write an algebraic expression as one quotient, in any ring."""

from typing import Generic, Protocol, TypeVar

from flint import fmpq

from .expression import Expression, Node, Op

T = TypeVar("T")


class Ring(Protocol[T]):
    def number(self, value: fmpq) -> T: ...
    def generator(self, node: Node) -> T: ...
    def neg(self, a: T) -> T: ...
    def sum(self, terms: list[T]) -> T: ...
    def mul(self, a: T, b: T) -> T: ...
    def pow(self, a: T, exponent: int) -> T: ...


class Quotient(Generic[T]):
    """An algebraic expression as a quotient in a ring, by the school rules. A denominator of None is 1."""

    def __init__(self, expression: Expression, ring: Ring[T]) -> None:
        self._expression, self._ring = expression, ring
        self.divisors: list[T] = []
        self._uses = [0] * (len(expression) - 1) + [1]
        for node in expression:
            for operand in node.operands:
                self._uses[operand] += 1
        # A numerator is kept as a list of terms until it is needed: adding one by one takes quadratic time.
        self._values: dict[int, tuple[list[T], T | None]] = {}
        for index, node in enumerate(expression):
            if node.operands:
                self._values[index] = self._apply(node)
        self.numerator, self.denominator = self._take(len(expression) - 1)

    def _take(self, index: int) -> tuple[T, T | None]:
        """The value of a node, which is forgotten after its last use."""
        if index not in self._values:
            node = self._expression[index]
            value = node.value
            return self._ring.number(value) if isinstance(value, fmpq) else self._ring.generator(node), None
        terms, denominator = self._values.pop(index)
        numerator = terms[0] if len(terms) == 1 else self._ring.sum(terms)
        self._uses[index] -= 1
        if self._uses[index]:
            self._values[index] = [numerator], denominator
        return numerator, denominator

    def _apply(self, node: Node) -> tuple[list[T], T | None]:
        op, ring = node.op, self._ring
        if op is Op.ADD or op is Op.SUB:
            return self._add(node.operands[0], node.operands[1], subtract=op is Op.SUB)
        a, b = self._take(node.operands[0])
        if op is Op.NEG:
            return [ring.neg(a)], b
        right = self._expression[node.operands[1]]
        if op is Op.POW:
            exponent = int(right.number.p)
            if exponent < 0:
                a, b = self._invert(a, b)
            return [ring.pow(a, abs(exponent))], None if b is None else ring.pow(b, abs(exponent))
        if op is Op.DIV and right.op is Op.NUMBER and right.number:
            return [ring.mul(a, ring.number(1 / right.number))], b
        c, d = self._take(node.operands[1])
        if op is Op.DIV:
            c, d = self._invert(c, d)
        return [ring.mul(a, c)], d if b is None else self._times(b, d)

    def _add(self, left: int, right: int, subtract: bool) -> tuple[list[T], T | None]:
        c, d = self._take(right)
        if subtract:
            c = self._ring.neg(c)
        if d is None and self._uses[left] == 1 and left in self._values:
            terms, b = self._values.pop(left)
            terms.append(self._times(c, b))
            return terms, b
        a, b = self._take(left)
        return [self._times(a, d), self._times(c, b)], d if b is None else self._times(b, d)

    def _invert(self, numerator: T, denominator: T | None) -> tuple[T, T | None]:
        self.divisors.append(numerator)
        return self._ring.number(fmpq(1)) if denominator is None else denominator, numerator

    def _times(self, a: T, b: T | None) -> T:
        return a if b is None else self._ring.mul(a, b)
