"""A forecast of the ranges that Coq computes, to choose pieces and precisions that it will accept.

Nothing here is trusted. Each range is meant to contain Coq's, which works with `SPARE_BITS` more.
"""

from collections.abc import Callable, Sequence
from itertools import product

from flint import arb, ctx, fmpq

from ..arithmetic.interval import Span
from ..arithmetic.ranges import (
    INFINITY,
    MINUS_INFINITY,
    NON_NEGATIVE,
    ONE,
    ZERO,
    End,
    Range,
    lower_end,
    upper_end,
)
from ..functions import FUNCTIONS
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Node, Op
from .lowering import is_real_power

SPARE_BITS = 32

_UNIT = Range(-ONE, ONE)
# Interval finds the true range of a wave about 0. Further out it may use the slope 1.
_TIGHT = {"sin": Range(fmpq(-3, 2), fmpq(3, 2)), "cos": Range(fmpq(-3), fmpq(3))}
_MOST_BRANCHES = 64


def sign(values: Range | None) -> int:
    """The sign of the closure, for Coq's intervals are closed."""
    return 0 if values is None else (values.low > ZERO) - (values.high < ZERO)


def rounded(low: End, high: End) -> Range:
    """Binary ends of `ctx.prec` bits."""
    return Range(
        lower_end(arb(low))[0] if isinstance(low, fmpq) else low,
        upper_end(arb(high))[0] if isinstance(high, fmpq) else high,
    )


def region_of(span: Span) -> Range:
    exact = Range.of_span(span)
    return rounded(exact.low, exact.high)


class Forecast:
    """Evaluates the nodes of one graph, and counts the operations."""

    def __init__(self, graph: Calculus) -> None:
        self.graph, self.work = graph, 0

    def over(self, box: Sequence[Range]) -> "Ranges":
        return Ranges(self, box)


class Ranges:
    """The ranges over one box. None is no bound."""

    def __init__(self, forecast: Forecast, box: Sequence[Range]) -> None:
        self._forecast, self._graph = forecast, forecast.graph
        self._known: dict[int, Range | None] = dict(zip(self._graph.unknowns, box, strict=True))
        self._branches: dict[int, list[Range]] = {k: [r] for k, r in self._known.items() if r}

    def range(self, top: int) -> Range | None:
        """As `range` in terms.v."""
        known = self._known
        for index in self._graph.plan(top):
            if index not in known:
                node = self._graph[index]
                operands = [values for k in node.operands if (values := known[k])]
                known[index] = self._apply(index, operands) if len(operands) == len(node.operands) else None
        return known[top]

    def is_regular(self, top: int, edge: Callable[[int, Range], bool] = lambda index, values: False) -> bool:
        """As `regular_on`: smooth, except for square roots of arguments that `edge` accepts."""
        if self.range(top) is None:
            return False
        for node in map(self._graph.__getitem__, self._graph.plan(top)):
            values = self._known[node.operands[0]] if node.value == "sqrt" else None
            if values and sign(values) <= 0 and not edge(node.operands[0], values):
                return False
        return True

    def never_zero(self, top: int) -> bool:
        """As in undefined.v, where a range is a union of branches, and empty if no point has a value."""
        known = self._branches
        for index in self._graph.plan(top):
            if index not in known:
                choices = product(*(known[k] for k in self._graph[index].operands))
                found = [branch for operands in choices for branch in self._where_defined(index, operands)]
                if len(found) > _MOST_BRANCHES or not all(found):
                    return False
                known[index] = [branch for branch in found if branch]
        return all(map(sign, known[top]))

    def _apply(self, index: int, operands: Sequence[Range]) -> Range | None:
        node = self._graph[index]
        self._forecast.work += 4 if node.op is Op.CALL else 1
        if is_real_power(self._graph, index):
            return _exp(operands[1], _call("log", operands[0]))
        if node.op is Op.CALL and node.name == "cbrt":
            root = _exp(_third(), _call("log", abs(operands[0])))
            return root and (root if sign(operands[0]) > 0 else -root)
        return _apply(node, operands)

    def _where_defined(self, index: int, operands: Sequence[Range]) -> Sequence[Range | None]:
        node = self._graph[index]
        name = node.name if node.op is Op.CALL else ""
        if node.op is Op.DIV:
            a, b = operands
            return [r and a * r for r in _reciprocals(b)] + [r and -a * r for r in _reciprocals(-b)]
        if is_real_power(self._graph, index):
            return _zeros(operands[0]) + _powers(*operands)
        if name == "cbrt":
            (a,) = operands
            return _zeros(a) + _powers(a, _third()) + [r and -r for r in _powers(-a, _third())]
        if name == "log":
            return _logarithms(operands[0])
        return [] if name == "sqrt" and sign(operands[0]) < 0 else [self._apply(index, operands)]


def _third() -> Range:
    return rounded(ONE / 3, ONE / 3)


def _exp(factor: Range, logarithm: Range | None) -> Range | None:
    return logarithm and _call("exp", factor * logarithm)


def _inverse(a: Range) -> Range | None:
    inverse = a.reciprocal() if sign(a) else None
    return inverse and rounded(inverse.low, inverse.high)


def _positive_part(
    a: Range, function: Callable[[Range], Range | None], edge: Callable[[Range], Range]
) -> list[Range | None]:
    if sign(a) > 0:
        return [function(a)]
    if a.high <= ZERO:
        return []
    top = function(Range.point(a.high)) if isinstance(a.high, fmpq) else None
    return [top and edge(top)]


def _logarithms(a: Range) -> list[Range | None]:
    return _positive_part(
        a, lambda part: _call("log", part), lambda top: Range(MINUS_INFINITY, top.high, True)
    )


def _reciprocals(a: Range) -> list[Range | None]:
    return _positive_part(a, _inverse, lambda top: Range(top.low, INFINITY, False, True))


def _powers(a: Range, exponent: Range) -> list[Range | None]:
    return [_exp(exponent, logarithm) for logarithm in _logarithms(a)]


def _zeros(a: Range) -> list[Range | None]:
    return [] if sign(a) else [Range.point(ZERO)]


def _apply(node: Node, operands: Sequence[Range]) -> Range | None:
    if node.op is Op.NUMBER:
        return rounded(node.number, node.number)
    if not operands:
        return Range.of_ball(arb.pi())
    a, b = operands[0], operands[-1]
    if node.op is Op.CALL:
        return _call(node.name, a)
    if node.op is Op.DIV:
        inverse = _inverse(b)
        return inverse and a * inverse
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
