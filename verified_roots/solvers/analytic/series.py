"""Taylor coefficients of an expression on complex balls."""

from __future__ import annotations

from collections.abc import Iterable
from math import isqrt
from typing import Any

from flint import acb, acb_poly, acb_series, arb, ctx

from ...functions.plane import Holomorphic
from ...symbolic.expression import Op
from .expansion import Expansion
from .germs import Germs, NoBound, is_off_cut
from .graph import PlaneGraph

_DIRECT = {name: getattr(acb_series, name) for name in ("exp", "sin", "cos", "log", "sqrt")}
_EXPANDED_DEGREES = range(9, 20_001)
_REMEMBERED, _LEAST_EXPANSION_BITS = 16, 768


def raised(a: Any, exponent: int) -> Any:
    """Arb's own power is nan on a ball centred at 0."""
    if exponent == 0:
        return a * 0 + 1
    result = a
    for bit in bin(exponent)[3:]:
        result = result * result * a if bit == "1" else result * result
    return result


def _composed(entry: Holomorphic, a: acb_series, length: int) -> acb_series:
    *lower, top = entry.coefficients(a[0], length)
    ctx.cap = length
    result, step = acb_series([top], prec=length), acb_series([0, *a.coeffs()[1:]], prec=length)
    for coefficient in reversed(lower):
        result = result * step + coefficient
    return result


class Program:
    """One expression, compiled. It works at `ctx.prec`."""

    def __init__(self, graph: PlaneGraph, top: int) -> None:
        self._graph, self.top = graph, top
        moving = [k for k in graph.plan(top) if graph.varies(k)]
        guards = {k: [u for u in graph.guards(k) if graph.varies(u)] for k in moving}
        # A guard is built from its call's operands, so it can be evaluated just before the call.
        order = dict.fromkeys(j for k in moving for j in (*self._beyond(guards[k], k), k))
        self._constants = [
            k for k in {top, *(j for k in order for j in graph[k].operands)} if not graph.varies(k)
        ]
        self._code = [
            (k, graph[k].op, graph[k].operands[0], graph[k].operands[-1], guards.get(k), graph.entry(k))
            for k in order
            if k != graph.z
        ]
        entries = [entry for *_, entry in self._code if entry]
        self.is_uncertain = any(k in graph.intervals for k in graph.plan(top))
        self.is_special = any(entry.cost > 1 for entry in entries)
        self.cost = 1 + len(order) // 8 + sum(entry.cost - 1 for entry in entries)
        self._degree = graph.degree(top) or 0
        self._is_expanded = self._degree in _EXPANDED_DEGREES and len(order) > self._degree
        #: Of an uncertain polynomial. In any other form, multiplying out would change how its ranges add up.
        self.monomials = graph.monomials(top) if self._is_expanded and self.is_uncertain else None
        self._is_expanded &= not self.is_uncertain or self.monomials is not None
        self._known: dict[int, dict[int, Any] | None] = {}
        self._expansion: Expansion | None = None
        self._wrapping = 2 * isqrt(self._degree) + 8  # bits that rectangular splitting loses on boxes

    def _beyond(self, guards: list[int], call: int) -> list[int]:
        graph = self._graph
        parts = {k for guard in guards for k in graph.plan(guard) if graph.varies(k)}
        return sorted(parts.difference(graph.plan(call))) if parts else []

    def _values_of_constants(self) -> tuple[int, dict[int, Any] | None]:
        bits, rounded = ctx.prec, -(-ctx.prec // 64) * 64
        if rounded not in self._known:
            if len(self._known) > _REMEMBERED:
                self._known = {}
            ctx.prec = rounded
            try:
                germs = Germs(self._graph, acb(0))
                self._known[rounded] = {k: germs[k].ball for k in self._constants}
            except NoBound:
                self._known[rounded] = None
            finally:
                ctx.prec = bits
        return rounded, self._known[rounded]

    def value(self, z: acb) -> acb | None:
        return terms[0] if (terms := self.series(z, 1)) else None

    def series(self, z: acb, length: int) -> list[acb] | None:
        """Enclose the first coefficients at each point of the ball; None unless it is analytic there."""
        self._graph.work += self.cost * (1 + ctx.prec // 512)
        if self._is_expanded:
            found = self._from_expansion(z, range(length))
        else:
            result = self._run(acb_series([z, 1], prec=length), length)
            if isinstance(result, acb):
                found = [result, *[acb(0)] * (length - 1)]
            else:
                found = [] if result is None or result.prec < length else [result[k] for k in range(length)]
        return found if found and all(map(acb.is_finite, found)) else None

    def coefficient(self, z: acb, k: int) -> acb:
        """One of the `series`; not finite unless the expression is analytic on the ball."""
        if self._is_expanded:
            self._graph.work += self.cost * (1 + ctx.prec // 512)
        terms = self._from_expansion(z, (k,)) if self._is_expanded else self.series(z, k + 1)
        return terms[-1] if terms else acb(arb.nan())

    def polynomial(self) -> acb_poly | None:
        """Hypothesis: the expression is a polynomial as it is written."""
        result = self._run(acb_poly([0, 1]), 0)
        return acb_poly([result]) if isinstance(result, acb) else result

    def _from_expansion(self, z: acb, orders: Iterable[int]) -> list[acb]:
        bits = ctx.prec
        ctx.prec += self._wrapping
        # Coefficients with more bits serve as well, and multiplying out is dear.
        if self._expansion is None or self._expansion.bits < ctx.prec:
            ctx.prec = max(ctx.prec + ctx.prec // 4, _LEAST_EXPANSION_BITS)
            if (polynomial := self.polynomial()) is None:
                ctx.prec = bits
                return []
            self._expansion, ctx.prec = Expansion(polynomial, self.is_uncertain), bits + self._wrapping
        found = [self._expansion.coefficient(z, k) for k in orders]
        ctx.prec = bits
        return found

    def _run(self, z: acb_series | acb_poly, length: int) -> Any:
        graph, (_, constants) = self._graph, self._values_of_constants()
        if constants is None:
            return None
        values = {**constants, graph.z: z}
        ctx.cap = length  # longer series are cut off silently, and the constants may have changed it
        for index, op, first, second, guards, entry in self._code:
            a, b = values[first], values[second]
            if op is Op.MUL:
                result = a * b
            elif op is Op.ADD:
                result = a + b
            elif op is Op.SUB:
                result = a - b
            elif op is Op.NEG:
                result = -a
            elif op is Op.DIV:
                if (inverse := _inverse(b)) is None:
                    return None
                result = a * inverse
            elif entry is None and not length and first == graph.z:
                result = a.left_shift(power - 1) if (power := graph.exponent(index)) else acb(1)
            elif entry is None:
                exponent = graph.exponent(index) or 0
                if (base := _inverse(a) if exponent < 0 else a) is None:
                    return None
                result = raised(base, abs(exponent))
            elif guards and not all(is_off_cut(values[guard][0]) for guard in guards):
                return None
            elif op is Op.POW:
                result = (b * a.log()).exp()
            elif direct := _DIRECT.get(graph[index].name):
                result = direct(a)
            else:
                result = _composed(entry, a, length)
                if entry.cost_of_size and (size := float(a[0].abs_upper())) < 2**24:
                    graph.work += int(entry.cost_of_size * size)
            values[index] = result
        return values[self.top]


def _inverse(a: acb | acb_series) -> acb | acb_series | None:
    constant = a if isinstance(a, acb) else a[0]
    if not constant.is_finite() or constant.contains(0):
        return None
    return 1 / a if isinstance(a, acb) else a.inv()
