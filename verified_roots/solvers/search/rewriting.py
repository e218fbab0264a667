"""Other forms of an expression: its factors, its numerator, and forms that suit unbounded regions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

from flint import fmpq, fmpq_mpoly

from ...bounds.natural import Evaluation
from ...functions import FUNCTIONS
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Node, Op
from ...symbolic.normal_form import NormalForms, Quotient, coefficients_in
from .proof import Step, precision_hint

_MOST_DIVISORS = 4
_MOST_ROOTS = 4
_MOST_TERMS_TO_FACTOR = 120


@dataclass(frozen=True)
class Rewriting:
    """source · multiplier ≡ result."""

    source: int
    multiplier: int
    result: int

    def holds_on(self, evaluation: Evaluation) -> bool:
        return all(evaluation.inherits(index, self.source) for index in (self.multiplier, self.result))

    def keys(self, graph: Calculus) -> Step:
        return {"multiplier": graph.expression(self.multiplier), "as": graph.expression(self.result)}

    def step(self, evaluation: Evaluation, equation: int = 0) -> Step:
        keys = self.keys(evaluation.graph)
        return {"rule": "rewrite", "equation": equation, **keys, **precision_hint(evaluation.bits)}


def _needed_operands(graph: Calculus, node: Node) -> tuple[int, ...] | None:
    """Operands of which one is 0 wherever the node is; None if the rule `factors` knows of none."""
    if node.op is Op.PI or (node.op is Op.NUMBER and node.number):
        return ()
    if node.op is Op.MUL:
        return node.operands
    if node.op is Op.POW and graph[node.operands[1]].op is Op.NUMBER and graph[node.operands[1]].number <= 0:
        return ()
    if node.op is Op.CALL:
        function = FUNCTIONS[node.name]
        return () if function.never_zero else node.operands if function.keeps_zeros else None
    return node.operands[:1] if node.op in (Op.NEG, Op.DIV, Op.POW) else None


def factorised(polynomial: fmpq_mpoly) -> tuple[fmpq, list[tuple[fmpq_mpoly, int]]]:
    return polynomial.factor() if len(polynomial) <= _MOST_TERMS_TO_FACTOR else polynomial.factor_squarefree()


def _conjugate(polynomial: fmpq_mpoly, place: int, degree: int, radicand: fmpq_mpoly) -> fmpq_mpoly:
    """For a + b r + c r² in a square or cube root r, the factor that makes the product free of r."""
    ring, coefficients = polynomial.context(), coefficients_in(polynomial, place)
    r, (a, b, c) = ring.gen(place), (coefficients.get(power, ring.constant(0)) for power in range(3))
    if degree == 2:
        return a - b * r
    return a * a - b * c * radicand + (c * c * radicand - a * b) * r + (b * b - a * c) * r * r


class Forms:
    """The forms of one expression, each worked out when first asked for."""

    def __init__(self, graph: Calculus, index: int) -> None:
        self._graph, self._index = graph, index

    @cached_property
    def _normal(self) -> NormalForms:
        # One for each expression, so that the atoms stand for its own nodes.
        return NormalForms(self._graph)

    @cached_property
    def _quotient(self) -> Quotient | None:
        return self._normal.of(self._index)

    @property
    def is_identically_zero(self) -> bool:
        return self._quotient is not None and self._quotient.numerator.is_zero()

    @cached_property
    def factors(self) -> list[int]:
        """Expressions of which one is 0 wherever this one is."""
        graph = self._graph
        found = graph.reach([self._index], lambda node: _needed_operands(graph, node) or ())
        return sorted(k for k in found if _needed_operands(graph, graph[k]) is None)

    def factors_step(self, equation: int = 0) -> Step:
        return {
            "rule": "factors",
            "equation": equation,
            "factors": [*map(self._graph.expression, self.factors)],
        }

    @cached_property
    def cleared(self) -> Rewriting | None:
        """The factored numerator, unless that is nothing new."""
        if self._quotient is None or self.is_identically_zero:
            return None
        graph, normal = self._graph, self._normal
        (scale, above), (divisor, below) = map(factorised, self._quotient)
        result = normal.product(fmpq(1), above)
        is_plain = not below and [exponent for _, exponent in above] == [1]
        own, new = graph.plan(self._index), graph.plan(result)
        cancels = any(graph[k].op is Op.DIV and graph.varies(graph[k].operands[1]) for k in {*own} - {*new})
        if is_plain and not cancels and len(new) >= len(own):
            return None
        return Rewriting(self._index, normal.product(divisor / scale, below), result)

    @cached_property
    def factored(self) -> int | None:
        """An identical expression that is a quotient of products."""
        if self._quotient is None:
            return None
        above, below = (self._normal.product(*factorised(part)) for part in self._quotient)
        result = self._graph.over(above, below)
        return result if self._graph.can_be_written(result) else None

    @cached_property
    def divided(self) -> list[Rewriting]:
        """The numerator divided by each of its leading terms: far out, one of them may outweigh the rest."""
        if self._quotient is None or len(self._quotient.numerator) < 2:
            return []
        graph, normal, (numerator, denominator) = self._graph, self._normal, self._quotient
        varying = [graph.varies(atom) for atom in normal.atoms]
        monomials = {
            tuple(int(exponent) * varies for exponent, varies in zip(exponents, varying, strict=False))
            for exponents in numerator.monoms()
        }
        leading = sorted(filter(any, monomials), key=lambda divisor: (-sum(divisor), divisor))
        return [
            Rewriting(self._index, normal.node(denominator, divisor), normal.node(numerator, divisor))
            for divisor in leading[:_MOST_DIVISORS]
        ]

    @cached_property
    def rationalised(self) -> Rewriting | None:
        """The numerator times its conjugates, which has no square or cube roots of the unknown."""
        if self._quotient is None:
            return None
        graph, normal, (numerator, denominator) = self._graph, self._normal, self._quotient
        places = [k for k, (n, _) in normal.roots.items() if n <= 3 and graph.varies(normal.atoms[k])]
        if not 0 < len(places) <= _MOST_ROOTS:
            return None
        multiplier, product = normal.node(denominator), normal.lowered(numerator)
        for place in reversed(places):
            if product is not None and product.degrees()[place] > 0:
                conjugate = normal.lowered(_conjugate(product, place, *normal.roots[place]))
                if conjugate is None or len(conjugate) > _MOST_TERMS_TO_FACTOR:
                    return None
                multiplier = graph.times(multiplier, normal.node(conjugate))
                product = normal.lowered(product * conjugate)
        if product is None or product.is_zero() or len(product) > _MOST_TERMS_TO_FACTOR:
            return None
        return Rewriting(self._index, multiplier, normal.node(product))

    def around(self, part: int) -> Rewriting | None:
        """The numerator as a multiple of the part plus a rest, so that it may be seen to vanish with it."""
        graph, normal = self._graph, self._normal
        divisor = normal.of(part) if self._quotient else None
        if self._quotient is None or divisor is None or divisor.numerator.is_zero():
            return None
        quotient, rest = divmod(self._quotient.numerator, divisor.numerator)
        result = graph.plus(normal.node(rest), graph.times(normal.node(quotient * divisor.denominator), part))
        return Rewriting(self._index, normal.node(self._quotient.denominator), result)

    @cached_property
    def solved(self) -> list[Rewriting]:
        """The forms v - φ, for each v in which the numerator is linear with a rational coefficient."""
        if self._quotient is None:
            return []
        graph, normal, (numerator, denominator) = self._graph, self._normal, self._quotient
        forms = []
        for unknown in graph.unknowns:
            place = normal.atoms.index(unknown)
            slope = numerator.derivative(place)
            if slope.is_constant() and not slope.is_zero():
                rest = normal.node(numerator.context().gen(place) - numerator / slope)
                if unknown not in graph.plan(rest):
                    forms.append(
                        Rewriting(self._index, normal.node(denominator / slope), graph.sub(unknown, rest))
                    )
        return forms


def forms_in(graph: Calculus) -> Callable[[int], Forms]:
    """The forms of the graph's nodes, remembered."""
    return cache(lambda index: Forms(graph, index))
