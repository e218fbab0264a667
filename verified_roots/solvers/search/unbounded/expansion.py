"""Equations as polynomials in the unknowns and in atoms: quotients, roots, constants and other functions."""

from __future__ import annotations

from collections.abc import Sequence
from math import comb

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz_mpoly, fmpz_mpoly_ctx

from ....functions import FUNCTIONS
from ....symbolic.calculus import Calculus
from ....symbolic.expression import Node, Op
from ....symbolic.rings import common_denominator
from .groebner import Allowance, TooCostly

_MOST_INDETERMINATES = 64
_HIGHEST_DEGREE = 256


class Expansion:
    """At a solution every indeterminate is defined, and the generators vanish.

    The ring has one more indeterminate, which occurs in no generator.
    """

    def __init__(self, graph: Calculus, subjects: Sequence[int], allowance: Allowance) -> None:
        self.graph, self._allowance = graph, allowance
        nodes, found = set(), set()
        waiting = list(subjects)
        while waiting:
            if (index := waiting.pop()) not in nodes:
                nodes.add(index)
                waiting += self._parts(graph[index])
                if (atom := self._atom_of(index)) is not None:
                    found.add(atom)
                    waiting += (self._root(atom) or ())[:1]
        self.atoms = sorted(found)
        self.indeterminates = [*graph.unknowns, *self.atoms]
        if len(self.indeterminates) > _MOST_INDETERMINATES:
            raise TooCostly
        names = ("x", len(self.indeterminates) + 1)
        self.ring = fmpz_mpoly_ctx.get(names, "degrevlex")
        self._rational = fmpq_mpoly_ctx.get(names, "degrevlex")
        self._gens = dict(zip(self.indeterminates, self._rational.gens(), strict=False))
        self._expanded: dict[int, fmpq_mpoly] = {}
        for index in sorted(nodes):
            self._expanded[index] = self._expand(index)
        roots = {atom: root for atom in self.atoms if (root := self._root(atom))}
        polynomials = [self._expanded[subject] for subject in subjects]
        polynomials += [self._relation(atom, *root) for atom, root in roots.items()]
        self.generators = [*map(self._cleared, polynomials)]
        #: The places of the constants that have no relation, such as π.
        self.constants = [
            place for place, k in enumerate(self.indeterminates) if not (k in roots or graph.varies(k))
        ]
        #: True if the generators' common zeros are just the equations' complex solutions.
        self.is_faithful = all(graph[atom].op is Op.DIV for atom in self.atoms)

    def node(self, polynomial: fmpz_mpoly) -> int:
        graph, total = self.graph, self.graph.zero
        for exponents, coefficient in polynomial.terms():
            term = graph.number(abs(coefficient))
            for indeterminate, exponent in zip(self.indeterminates, exponents, strict=False):
                term = graph.times(term, graph.raised(indeterminate, int(exponent)))
            total = graph.plus(total, term) if coefficient > 0 else graph.minus(total, term)
        return total

    def _exponent(self, node: Node) -> int | None:
        return self.graph[node.operands[1]].integer if node.op is Op.POW else None

    def _parts(self, node: Node) -> tuple[int, ...]:
        """The operands whose polynomials make up that of the node."""
        if node.op in (Op.NEG, Op.ADD, Op.SUB, Op.MUL):
            return node.operands
        exponent = self._exponent(node)
        return node.operands[:1] if node.op is Op.DIV or (exponent is not None and exponent >= 0) else ()

    def _atom_of(self, index: int) -> int | None:
        """The node itself if it is an atom, or the reciprocal that it needs."""
        graph, node = self.graph, self.graph[index]
        exponent = self._exponent(node)
        if node.op is Op.DIV or (exponent is not None and exponent < 0):
            reciprocal = graph.div(graph.one, node.operands[node.op is Op.DIV])
            return None if graph[reciprocal].op is Op.NUMBER else reciprocal
        return None if node.op in (Op.NUMBER, Op.VARIABLE) or self._parts(node) else index

    def _root(self, atom: int) -> tuple[int, int, int] | None:
        """A node a and integers p and q with atom^q = a^p."""
        node = self.graph[atom]
        if node.op is Op.DIV:
            return node.operands[1], -1, 1
        if node.op is Op.POW and isinstance(exponent := self.graph[node.operands[1]].value, fmpq):
            return node.operands[0], int(exponent.p), int(exponent.q)
        if node.op is Op.CALL and (degree := FUNCTIONS[node.name].root_degree):
            return node.operands[0], 1, degree
        return (node.operands[0], 2, 2) if node.op is Op.CALL and node.name == "abs" else None

    def _expand(self, index: int) -> fmpq_mpoly:
        node, atom = self.graph[index], self._atom_of(index)
        parts = [self._expanded[k] for k in self._parts(node)]
        self._allowance.spend(10 + sum(map(len, parts)))
        if node.op is Op.NUMBER:
            return self._rational.constant(node.number)
        if node.op is Op.NEG:
            return -parts[0]
        if node.op in (Op.ADD, Op.SUB):
            return parts[0] + parts[1] if node.op is Op.ADD else parts[0] - parts[1]
        if node.op is Op.MUL:
            return self._product(*parts)
        if node.op is Op.DIV:
            divisor = self.graph[node.operands[1]]
            return parts[0] / divisor.number if atom is None else parts[0] * self._gens[atom]
        if (exponent := self._exponent(node)) is not None:
            return self._power(parts[0] if atom is None else self._gens[atom], abs(exponent))
        return self._gens[index]

    def _product(self, a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
        if a.total_degree() + b.total_degree() > _HIGHEST_DEGREE:
            raise TooCostly
        self._allowance.spend(len(a) * len(b) * _words(a) * _words(b))
        return a * b

    def _power(self, a: fmpq_mpoly, exponent: int) -> fmpq_mpoly:
        if max(a.total_degree(), 1) * exponent > _HIGHEST_DEGREE:
            raise TooCostly
        self._allowance.spend(comb(len(a) + exponent, exponent) * _words(a) ** 2)
        return a**exponent

    def _relation(self, atom: int, operand: int, p: int, q: int) -> fmpq_mpoly:
        left, right = self._power(self._gens[atom], q), self._power(self._expanded[operand], abs(p))
        return left - right if p > 0 else left * right - 1

    def _cleared(self, polynomial: fmpq_mpoly) -> fmpz_mpoly:
        scaled = polynomial * common_denominator(c.q for c in polynomial.coeffs())
        return self.ring.from_dict({exponents: c.p for exponents, c in scaled.terms()})


def _words(polynomial: fmpq_mpoly) -> int:
    return 1 + max((c.height_bits() for c in polynomial.coeffs()), default=0) // 512
