"""Show that a stretch has no root, where the function has poles or undefined parts."""

from flint import ctx, fmpq

from ..arithmetic.interval import Span
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Op
from .covers import LEAST_BITS, Search, centre_and_bits, joined, simplest
from .forecast import SPARE_BITS, Forecast, region_of
from .rationals import rational_values, vanishing_order
from .subjects import Formula
from .syntax import quotient


class Gaps:
    """Finds a `gap` of poles.v. Each of two functions comes with its search; the second is the first,
    cleared of its denominators."""

    def __init__(self, graph: Calculus, written: tuple[int, Search], cleared: tuple[int, Search]) -> None:
        self._graph, self._written, self._cleared = graph, written, cleared
        self._forms = {"false": written} | ({"true": cleared} if cleared != written else {})
        self._forecast = Forecast(graph)

    def between(self, low: fmpq | None, high: fmpq | None) -> str:
        leaves = self._written[1].fill(low, high, self._leaf)
        return joined(leaves, "Split") if leaves else "(Regular false Void)"

    def _leaf(self, span: Span) -> tuple[Span, str] | None:
        proof = self._proof(span)
        return (span, proof) if proof else None

    def _proof(self, span: Span) -> str | None:
        for flag, (function, search) in self._forms.items():
            if piece := search.piece(span, 0):
                return f"(Regular {flag} {piece})"
            ctx.prec = LEAST_BITS + centre_and_bits(span)[1]
            over = self._forecast.over([region_of(span)])
            if isinstance(search.subject, Formula) and over.never_zero(function):
                return f"(Partly {flag} {ctx.prec + SPARE_BITS})"
        return self._hole(span)

    def _hole(self, span: Span) -> str | None:
        """The cleared function has one zero, at a rational point where the written one divides by 0."""
        if span.lower is None or span.upper is None:
            return None
        graph, point, (function, search) = self._graph, simplest(span.lower, span.upper), self._cleared
        values = rational_values(graph, self._written[0], point)
        nodes = map(graph.__getitem__, graph.plan(self._written[0]))
        if not any(node.op is Op.DIV and values.get(node.operands[1]) == 0 for node in nodes):
            return None
        order = vanishing_order(graph, function, point)
        piece = search.piece(span, order) if order else None
        return f"(Hole {quotient(point)} {order - 1} {piece})" if piece else None
