"""A function of one unknown, in a form whose derivatives line.v can bound."""

from collections.abc import Iterator
from typing import Protocol

from flint import fmpq, fmpq_poly, fmpz_poly

from ..arithmetic.interval import Span
from ..arithmetic.ranges import ZERO, Range
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Op
from . import syntax
from .forecast import Forecast, region_of, rounded, sign

_HIGHEST_ORDER = 4
_LARGEST_TREE = 20_000


class Subject(Protocol):
    """A function, as one `term` of the method."""

    @property
    def work(self) -> int:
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
        self._graph, self._function, self._forecast = graph, function, Forecast(graph)

    @property
    def work(self) -> int:
        return self._forecast.work

    def term(self) -> str:
        return syntax.term(self._graph, self._function)

    def ranges(self, order: int, region: Range) -> Iterator[Range | None]:
        over = self._forecast.over([region])
        for k in range(order, order + _HIGHEST_ORDER + 1):
            derivative = self._graph.derivative(self._function, order=k)
            if k > order and tree_size(self._graph, derivative) > _LARGEST_TREE:
                return
            yield over.range(derivative)

    def is_regular(self, span: Span, strict: bool) -> bool:
        return self._is_regular(self._function, span, strict)

    def _is_regular(self, top: int, span: Span, strict: bool) -> bool:
        def edge(index: int, values: Range) -> bool:
            return not strict and (values.low >= ZERO or self._rises(index, span))

        return self._forecast.over([region_of(span)]).is_regular(top, edge)

    def _rises(self, index: int, span: Span) -> bool:
        graph = self._graph
        expression = graph.expression(index)
        if any(node.op in (Op.PI, Op.CALL) for node in expression) or not self._is_regular(index, span, True):
            return False
        direction = sign(self._forecast.over([region_of(span)]).range(graph.derivative(index)))
        end = {1: span.lower, -1: span.upper}.get(direction)
        return end is not None and graph.load(expression, {"x": graph.number(end)}) == graph.zero


def tree_size(graph: Calculus, top: int) -> int:
    """The number of nodes when none is shared, as in Coq."""
    sizes: dict[int, int] = {}
    for index in graph.plan(top):
        sizes[index] = 1 + sum(sizes[k] for k in graph[index].operands)
    return sizes[top]
