"""Nodes as polynomials in the variables and in atoms, and the relations that hold between those."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core.expression import Graph
from ...core.meter import charge
from ...core.numbers import floor_divide, gcd, power, times
from ...core.polynomials import ONE, Polynomial, constant, monomial
from ...core.reader import Value
from .. import costs


class Scaled(NamedTuple):
    """A polynomial with rational coefficients."""

    numerator: Polynomial
    denominator: int = 1

    def negated(self) -> "Scaled":
        return Scaled(-self.numerator, self.denominator)

    def plus(self, other: "Scaled") -> "Scaled":
        common = gcd(self.denominator, other.denominator)
        a, b = floor_divide(other.denominator, common), floor_divide(self.denominator, common)
        total = self.numerator * constant(a) + other.numerator * constant(b)
        return Scaled(total, times(self.denominator, a))

    def times(self, other: "Scaled") -> "Scaled":
        return Scaled(self.numerator * other.numerator, times(self.denominator, other.denominator))

    def raised(self, n: int) -> "Scaled":
        return Scaled(self.numerator**n, power(self.denominator, n))


class Expansion:
    """Where the subjects are defined and zero, each indeterminate is defined and each generator is 0."""

    def __init__(self, graph: Graph, subjects: Sequence[int], atoms: Sequence[int], listed: Value) -> None:
        self._graph, self._listed = graph, listed
        self.indeterminates = [*map(graph.variable, range(len(graph.variables))), *atoms]
        self._places = {node: place for place, node in enumerate(self.indeterminates)}
        listed.require(len(self._places) == len(self.indeterminates), "an indeterminate is repeated")
        self._expanded: dict[int, Scaled] = {}
        self._met: set[int] = set()
        self.generators = [self.of(subject).numerator for subject in subjects]
        relations: dict[int, Scaled | None] = {}
        while waiting := sorted(self._met.difference(relations)):
            relations.update((atom, self._relation(atom)) for atom in waiting)
        listed.require(self._met == set(atoms), "an expression is no atom of the subjects")
        self.generators += [relation.numerator for atom in atoms if (relation := relations[atom])]

    def of(self, top: int) -> Scaled:
        waiting = [top]
        while waiting:
            charge(costs.VISIT)
            if missing := [k for k in self._parts(waiting[-1]) if k not in self._expanded]:
                waiting += missing
            elif (node := waiting.pop()) not in self._expanded:
                self._expanded[node] = self._expand(node)
        return self._expanded[top]

    def _parts(self, node: int) -> tuple[int, ...]:
        """The operands whose polynomials make up that of the node."""
        op, operands, n = self._graph[node]
        if op in ("neg", "add", "sub", "mul") or (op == "ipow" and n >= 0):
            return operands
        return operands[:1] if op == "div" else ()

    def _expand(self, node: int) -> Scaled:
        graph = self._graph
        op, operands, n = graph[node]
        parts = [self._expanded[k] for k in self._parts(node)]
        if (value := graph.constant(node)) is not None:
            return Scaled(constant(value.numerator), value.denominator)
        match op:
            case "variable":
                return Scaled(Polynomial({monomial(n): 1}))
            case "neg":
                return parts[0].negated()
            case "add":
                return parts[0].plus(parts[1])
            case "sub":
                return parts[0].plus(parts[1].negated())
            case "mul":
                return parts[0].times(parts[1])
            case "div":
                return parts[0].times(self._reciprocal(operands[1]))
            case "ipow":
                return parts[0].raised(n) if n >= 0 else self._reciprocal(operands[0]).raised(-n)
        return self._atom(node)

    def _reciprocal(self, divisor: int) -> Scaled:
        node = self._graph.div(self._graph.number(1), divisor)
        return self._atom(node) if self._graph.constant(node) is None else self._expand(node)

    def _atom(self, node: int) -> Scaled:
        self._listed.require(node in self._places, "an atom is not listed")
        self._met.add(node)
        return Scaled(Polynomial({monomial(self._places[node]): 1}))

    def _relation(self, atom: int) -> Scaled | None:
        op, operands, order = self._graph[atom]
        if op == "div":
            a, p, q = operands[1], -1, 1
        elif op == "pow" and (exponent := self._graph.constant(operands[1])) is not None:
            a, p, q = operands[0], exponent.numerator, exponent.denominator
        elif op in ("sqrt", "cbrt", "abs") and not order:
            a, (p, q) = operands[0], {"sqrt": (1, 2), "cbrt": (1, 3), "abs": (2, 2)}[op]
        else:
            return None
        left, right = self._atom(atom).raised(q), self.of(a).raised(abs(p))
        return left.plus(right.negated()) if p > 0 else left.times(right).plus(Scaled(-ONE))
