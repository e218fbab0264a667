"""A forecast of the ranges that method.v computes, to choose pieces and precisions that Coq will accept.

Nothing here is trusted. Each range is meant to contain Coq's, which works with `SPARE_BITS` more.
"""

from collections.abc import Iterator
from typing import Protocol

from flint import arb, ctx, fmpq, fmpq_poly, fmpz_poly

from ..arithmetic.interval import Span
from ..arithmetic.ranges import NON_NEGATIVE, ONE, ZERO, End, Range, lower_end, upper_end
from ..functions import FUNCTIONS
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Node, Op
from . import syntax

SPARE_BITS = 32

_UNIT = Range(-ONE, ONE)
# Interval finds the true range of a wave about 0. Further out it may use the slope 1.
_TIGHT = {"sin": Range(fmpq(-3, 2), fmpq(3, 2)), "cos": Range(fmpq(-3), fmpq(3))}
_HIGHEST_ORDER = 4
_LARGEST_TREE = 20_000


def sign(values: Range | None) -> int:
    """The sign of the closure, for Coq's intervals are closed."""
    return 0 if values is None else (values.low > ZERO) - (values.high < ZERO)


def rounded(low: End, high: End) -> Range:
    """Binary ends of `ctx.prec` bits."""
    return Range(
        lower_end(arb(low))[0] if isinstance(low, fmpq) else low,
        upper_end(arb(high))[0] if isinstance(high, fmpq) else high,
    )


class Subject(Protocol):
    """A function, as one `term` of the method."""

    work: int
    """The operations spent on it so far."""

    def term(self) -> str: ...

    def ranges(self, order: int, region: Range) -> Iterator[Range | None]:
        """Bound the derivatives from this order on, while more may be of use. None is no bound."""

    def is_regular(self, span: Span, strict: bool) -> bool:
        """Whether `regular_on` shows that the function is defined, or if strict smooth."""


class Polynomial:
    """An expanded polynomial, all of whose derivatives are cheap."""

    def __init__(self, polynomial: fmpq_poly) -> None:
        self.work = 0
        self._scale = fmpq(1, polynomial.denom())
        self._derivatives: list[fmpz_poly] = [polynomial.numer()]

    def term(self) -> str:
        expanded = f"(Poly [{'; '.join(map(syntax.integer, self._derivatives[0].coeffs()))}]%Z)"
        return expanded if self._scale == 1 else f"(Mul (Num {syntax.quotient(self._scale)}) {expanded})"

    def ranges(self, order: int, region: Range) -> Iterator[Range | None]:
        known = self._derivatives
        for k in range(order, max(order, known[0].degree()) + 1):
            while len(known) <= k:
                known.append(known[-1].derivative())
            total = Range.point(ZERO)
            for coefficient in reversed(known[k].coeffs()):
                total = region * total + rounded(fmpq(coefficient), fmpq(coefficient))
            self.work += 2 * len(known[k])
            yield total

    def is_regular(self, span: Span, strict: bool) -> bool:
        return True


class Formula:
    """An expression as it is written. The graph's derivatives are those of `slope`."""

    def __init__(self, graph: Calculus, function: int) -> None:
        self.work = 0
        self._graph, self._function = graph, function

    def term(self) -> str:
        return syntax.term(self._graph, self._function)

    def ranges(self, order: int, region: Range) -> Iterator[Range | None]:
        known: dict[int, Range | None] = {}
        for k in range(order, order + _HIGHEST_ORDER + 1):
            derivative = self._graph.derivative(self._function, order=k)
            if k > order and tree_size(self._graph, derivative) > _LARGEST_TREE:
                return
            yield self._evaluate(derivative, region, known)

    def is_regular(self, span: Span, strict: bool) -> bool:
        return self._is_regular(self._function, span, strict)

    def _is_regular(self, top: int, span: Span, strict: bool) -> bool:
        known: dict[int, Range | None] = {}
        if self._evaluate(top, region_of(span), known) is None:
            return False
        for node in map(self._graph.__getitem__, self._graph.plan(top)):
            values = known[node.operands[0]] if node.value == "sqrt" else None
            if values is None or sign(values) > 0:
                continue
            if strict or not (values.low >= ZERO or self._rises(node.operands[0], span)):
                return False
        return True

    def _rises(self, index: int, span: Span) -> bool:
        graph = self._graph
        expression = graph.expression(index)
        if any(node.op in (Op.PI, Op.CALL) for node in expression) or not self._is_regular(index, span, True):
            return False
        direction = sign(self._evaluate(graph.derivative(index), region_of(span), {}))
        end = {1: span.lower, -1: span.upper}.get(direction)
        return end is not None and graph.load(expression, {"x": graph.number(end)}) == graph.zero

    def _evaluate(self, top: int, region: Range, known: dict[int, Range | None]) -> Range | None:
        for index in self._graph.plan(top):
            if index not in known:
                node = self._graph[index]
                operands = [values for k in node.operands if (values := known[k])]
                known[index] = _apply(node, operands, region) if len(operands) == len(node.operands) else None
                self.work += 4 if node.op is Op.CALL else 1
        return known[top]


def region_of(span: Span) -> Range:
    exact = Range.of_span(span)
    return rounded(exact.low, exact.high)


def tree_size(graph: Calculus, top: int) -> int:
    """The number of nodes when none is shared, as in Coq."""
    sizes: dict[int, int] = {}
    for index in graph.plan(top):
        sizes[index] = 1 + sum(sizes[k] for k in graph[index].operands)
    return sizes[top]


def _apply(node: Node, operands: list[Range], region: Range) -> Range | None:
    if node.op is Op.NUMBER:
        return rounded(node.number, node.number)
    if not operands:
        return Range.of_ball(arb.pi()) if node.op is Op.PI else region
    a, b = operands[0], operands[-1]
    if node.op is Op.CALL:
        return _call(node.name, a)
    if node.op is Op.DIV:
        inverse = b.reciprocal() if sign(b) else None
        return inverse and a * rounded(inverse.low, inverse.high)
    if node.op is Op.POW:
        return a.power(int((b.value or ZERO).p))
    return -a if node.op is Op.NEG else a * b if node.op is Op.MUL else a + b if node.op is Op.ADD else a - b


def _call(name: str, a: Range) -> Range | None:
    function = FUNCTIONS[name]
    if name in _TIGHT and not a.within(_TIGHT[name]):
        if not (isinstance(a.low, fmpq) and isinstance(a.high, fmpq) and a.high - a.low < 2):
            return _UNIT
        middle = (a.low + a.high) / 2
        radius = a.high - middle + abs(middle) / 2**ctx.prec
        return (Range.of_ball(function.at(arb(middle), 0)) + Range(-radius, radius)).meet(_UNIT)
    argument = a.meet(NON_NEGATIVE) if name == "sqrt" else None if name == "log" and sign(a) <= 0 else a
    values = argument and function.image(function, argument, 0)
    return values and rounded(values.low, values.high)
