"""Write an algebraic expression as one quotient, in any ring.

A divisor is kept as the product that it is written as, so that quotients are added over the least common
multiple of their denominators, as far as the written factors show it. Nothing is cancelled.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from flint import fmpq

from .expression import Expression, Node, Op

T = TypeVar("T")
_FEW_FACTORS = 64


class Ring(Protocol[T]):
    def number(self, value: fmpq) -> T: ...
    def generator(self, node: Node) -> T: ...
    def neg(self, a: T) -> T: ...
    def sum(self, terms: list[T]) -> T: ...
    def mul(self, a: T, b: T) -> T: ...
    def pow(self, a: T, exponent: int) -> T: ...


@dataclass(eq=False)
class _Factor(Generic[T]):
    """A leaf, or the numerator of a sum, in a divisor. There is one for each such node."""

    value: T
    inverse: T | None = None  # of a number other than 0


_Powers = dict[_Factor[T], int]  # a product; the exponents are positive
_Term = tuple[T, _Powers[T]]  # a numerator and a denominator
# (c, above, below) is c * above / below. In a divisor c is 1 or -1, and elsewhere `above` is empty.
_Value = tuple[T, _Powers[T], _Powers[T]]


class Quotient(Generic[T]):
    """An algebraic expression as a quotient in a ring. A denominator of None is 1.

    The expression is undefined exactly at the zeros of the `divisors`, and elsewhere equals the quotient.
    """

    def __init__(self, expression: Expression, ring: Ring[T]) -> None:
        self._expression, self._ring = expression, ring
        self.divisors: list[T] = []
        self._dividing: set[_Factor[T]] = set()
        self._in_divisor = _parts_of_divisors(expression)
        self._uses = [0] * (len(expression) - 1) + [1]
        for node in expression:
            for operand in node.operands:
                self._uses[operand] += 1
        self._values: dict[int, _Value[T]] = {}
        # A sum is kept as a list of terms until it is needed: adding one by one takes quadratic time.
        self._sums: dict[int, list[_Term[T]]] = {}
        for index, node in enumerate(expression):
            if node.op is Op.ADD or node.op is Op.SUB:
                self._sums[index] = self._terms(node)
            elif node.operands:
                c, above, below = self._product(node)
                if above and index not in self._in_divisor:
                    c, above = self._times(c, above), {}
                self._values[index] = c, above, below
        self.numerator, _, below = self._take(len(expression) - 1)
        self.denominator = self._times(ring.number(fmpq(1)), below) if below else None

    def _take(self, index: int) -> _Value[T]:
        """The value of a node, which is forgotten after its last use."""
        value = self._values.pop(index, None) or self._leaf_or_sum(index)
        self._uses[index] -= 1
        if self._uses[index]:
            self._values[index] = value
        return value

    def _leaf_or_sum(self, index: int) -> _Value[T]:
        ring, node = self._ring, self._expression[index]
        number = node.value if isinstance(node.value, fmpq) else None
        if node.operands:
            c, below = self._total(self._sums.pop(index))
        else:
            c, below = ring.generator(node) if number is None else ring.number(number), {}
        if index not in self._in_divisor:
            return c, {}, below
        return ring.number(fmpq(1)), {_Factor(c, ring.number(1 / number) if number else None): 1}, below

    def _product(self, node: Node) -> _Value[T]:
        ring, value = self._ring, self._take(node.operands[0])
        a, above, below = value
        if node.op is Op.NEG:
            return ring.neg(a), above, below
        right = self._expression[node.operands[1]]
        if node.op is Op.POW:
            exponent = int(right.number.p)
            if exponent < 0:
                (a, above, below), exponent = self._inverse(value), -exponent
            return ring.pow(a, exponent), _raised(above, exponent), _raised(below, exponent)
        if node.op is Op.DIV and node.operands[1] not in self._in_divisor:
            return ring.mul(a, ring.number(1 / right.number)), above, below
        value = self._take(node.operands[1])
        b, other_above, other_below = self._inverse(value) if node.op is Op.DIV else value
        return ring.mul(a, b), _multiplied(above, other_above), _multiplied(below, other_below)

    def _inverse(self, divisor: _Value[T]) -> _Value[T]:
        sign, above, below = divisor
        numbers = {_Factor(f.inverse, f.value): n for f, n in above.items() if f.inverse is not None}
        factors = {f: n for f, n in above.items() if f.inverse is None}
        if new := [f for f in factors if f not in self._dividing]:
            self._dividing.update(new)
            # A short divisor is listed whole, which fixes the order of the factors in a certificate.
            is_short = len(factors) > 1 and sum(factors.values()) <= _FEW_FACTORS
            self.divisors += [self._times(sign, factors)] if is_short else [f.value for f in new]
        return sign, below | numbers, factors

    def _terms(self, node: Node) -> list[_Term[T]]:
        left, right = node.operands
        c, below = self._term(right)
        terms = self._sums.pop(left) if self._uses[left] == 1 and left in self._sums else [self._term(left)]
        terms.append((self._ring.neg(c) if node.op is Op.SUB else c, below))
        return terms

    def _term(self, index: int) -> _Term[T]:
        c, above, below = self._take(index)
        return self._times(c, above), below

    def _total(self, terms: list[_Term[T]]) -> _Term[T]:
        quotients = [term for term in terms if term[1]]
        if whole := [c for c, below in terms if not below]:
            quotients.insert(0, (self._ring.sum(whole), {}))
        return _in_pairs(self._add, quotients)

    def _add(self, left: _Term[T], right: _Term[T]) -> _Term[T]:
        common = left[1] | {f: max(n, left[1].get(f, 0)) for f, n in right[1].items()}
        numerators = [
            self._times(c, {f: lacking for f, n in common.items() if (lacking := n - below.get(f, 0))})
            for c, below in (left, right)
        ]
        return self._ring.sum(numerators), common

    def _times(self, c: T, powers: _Powers[T]) -> T:
        if not powers:
            return c
        factors = [f.value if n == 1 else self._ring.pow(f.value, n) for f, n in powers.items()]
        return _in_pairs(self._ring.mul, [c, *factors])


def _parts_of_divisors(expression: Expression) -> set[int]:
    """The divisors and, all the way down, their factors. Dividing by a number only scales."""
    parts: set[int] = set()
    for index in reversed(range(len(expression))):
        op, operands, _, _ = expression[index]
        if op is Op.POW:
            if index in parts or expression[operands[1]].number < 0:
                parts.add(operands[0])
        elif index in parts and op in (Op.NEG, Op.MUL, Op.DIV):
            parts.update(operands)
        elif op is Op.DIV and not (expression[operands[1]].op is Op.NUMBER and expression[operands[1]].value):
            parts.add(operands[1])
    return parts


def _raised(a: _Powers[T], exponent: int) -> _Powers[T]:
    return {f: n * exponent for f, n in a.items() if exponent} if a else a


def _multiplied(a: _Powers[T], b: _Powers[T]) -> _Powers[T]:
    return a | {f: n + a.get(f, 0) for f, n in b.items()} if a and b else a or b


def _in_pairs(operation: Callable[[T, T], T], items: list[T]) -> T:
    """One or more items combined in pairs, so that a long result is not copied again and again."""
    while len(items) > 1:
        items = [*map(operation, items[::2], items[1::2]), *items[len(items) & ~1 :]]
    return items[0]
