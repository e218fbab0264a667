"""Expressions as quotients of polynomials in their atoms, which is how Coq's `field` sees them.

An atom is an unknown, pi, a call or a real power. Unlike `NormalForms`, this knows no relation between atoms.
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from math import comb, prod

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from ..symbolic.calculus import Calculus
from ..symbolic.expression import Op
from .lowering import is_real_power

_HIGHEST_DEGREE, _MOST_TERMS = 1000, 5000

Quotient = tuple[fmpq_mpoly, fmpq_mpoly]


class Quotients:
    """`values` has what nodes come to at a point. An atom is replaced by a value that is a number or a
    multiple of pi, and atoms with one value are one."""

    def __init__(self, graph: Calculus, tops: Sequence[int], values: Mapping[int, int] | None = None) -> None:
        self._graph, self._values = graph, values or {}
        self._atoms = {graph.unknowns[0]: graph.unknowns[0], graph.constant(Op.PI): graph.constant(Op.PI)}
        for index in self._parts(tops):
            if self._is_atom(index) and self._is_atom(value := self._values.get(index, index)):
                self._atoms.setdefault(value, index)
        self._context = fmpq_mpoly_ctx.get(("a", len(self._atoms)), "lex")
        self._generators = dict(zip(self._atoms, self._context.gens(), strict=True))

    def of(self, top: int) -> Quotient | None:
        """The numerator and the denominator of `fraction` in undefined.v; None if they are too large."""
        known: dict[int, Quotient] = {}
        for index in self._parts([top]):
            found = self._quotient(index, [known[k] for k in self._operands(index)])
            if not found or any(len(p) > _MOST_TERMS or p.total_degree() > _HIGHEST_DEGREE for p in found):
                return None
            known[index] = found
        return known[top]

    def univariate(self, polynomial: fmpq_mpoly) -> fmpq_poly | None:
        """The polynomial, if it has no atom but the first unknown."""
        if any(degree > 0 for degree in polynomial.degrees()[1:]):
            return None
        result = fmpq_poly()
        for powers, coefficient in polynomial.terms():
            result[int(powers[0])] = coefficient
        return result

    def node(self, polynomial: fmpq_mpoly) -> int:
        """The polynomial as a product of powers, whose bounds are better than those of its expansion."""
        graph = self._graph
        scale, factors = polynomial.factor()
        powers = (graph.raised(self._sum(factor), int(power)) for factor, power in factors)
        return reduce(graph.times, powers, graph.number(scale))

    def _sum(self, polynomial: fmpq_mpoly) -> int:
        graph = self._graph
        monomials = (
            reduce(
                graph.times, map(graph.raised, self._atoms.values(), map(int, powers)), graph.number(scale)
            )
            for powers, scale in polynomial.terms()
        )
        return reduce(graph.plus, monomials)

    def _is_atom(self, index: int) -> bool:
        return self._graph[index].op in (Op.VARIABLE, Op.PI, Op.CALL) or is_real_power(self._graph, index)

    def _operands(self, index: int) -> tuple[int, ...]:
        return () if self._is_atom(index) else self._graph[index].operands

    def _parts(self, tops: Sequence[int]) -> list[int]:
        found, waiting = set(), list(tops)
        while waiting:
            if (index := waiting.pop()) not in found:
                found.add(index)
                waiting += self._operands(index)
        return sorted(found)

    def _quotient(self, index: int, operands: list[Quotient]) -> Quotient | None:
        node, one = self._graph[index], self._context.constant(1)
        if self._is_atom(index):
            value = self._values.get(index, index)
            return (self._generators[value], one) if self._is_atom(value) else self.of(value)
        if isinstance(node.value, fmpq):
            return one * node.value, one
        (n, d), (m, e) = operands[0], operands[-1]
        if node.op is Op.NEG:
            return -n, d
        if node.op is Op.POW:
            k = self._graph[node.operands[1]].integer or 0
            return (n**k, d**k) if _can_raise(n, k) and _can_raise(d, k) else None
        if node.op in (Op.MUL, Op.DIV):
            return (n * m, d * e) if node.op is Op.MUL else (n * e, d * m)
        return n * e + m * d if node.op is Op.ADD else n * e - m * d, d * e


def _can_raise(base: fmpq_mpoly, exponent: int) -> bool:
    terms = min(comb(len(base) + exponent, exponent), prod(exponent * int(k) + 1 for k in base.degrees()))
    return bool(base.total_degree() * exponent <= _HIGHEST_DEGREE) and terms <= _MOST_TERMS


def cleared(quotients: Quotients, top: int) -> Quotient | None:
    """The expression in lowest terms, if its denominator is no mere number."""
    found = quotients.of(top)
    if not found or found[1].is_constant():
        return None
    common = found[0].gcd(found[1])
    return found[0] / common, found[1] / common
