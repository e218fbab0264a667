"""The kind of a node for an axis, by comparing short forms of the node and of its mirror image."""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from operator import add, mul

from ...core.meter import charge
from ...core.numbers import exactly
from .. import costs
from .expressions import Plane

REAL, IMAGINARY = 1, -1
MAX_TERMS = 16

Term = tuple[bool, frozenset[tuple[int, int]]]  # whether i is a factor, and atoms with their exponents
Form = frozenset[tuple[Term, Fraction]]  # a sum of terms with coefficients


def _sum(terms: Iterable[tuple[Term, Fraction]]) -> Form:
    totals: dict[Term, Fraction] = defaultdict(Fraction)
    for term, coefficient in terms:
        charge(costs.NEW_NODE)
        totals[term] = exactly(add, totals[term], coefficient)
    return frozenset(item for item in totals.items() if item[1])


def _constant(value: Fraction | int, times_i: bool = False) -> Form:
    return _sum([((times_i, frozenset()), Fraction(value))])


def _negative(form: Form) -> Form:
    return frozenset((term, -coefficient) for term, coefficient in form)


def _times(first: tuple[Term, Fraction], second: tuple[Term, Fraction]) -> tuple[Term, Fraction]:
    ((i, atoms), c), ((j, others), d) = first, second
    powers = dict(atoms)
    for atom, exponent in others:
        powers[atom] = powers.get(atom, 0) + exponent
    return (i != j, frozenset(powers.items())), exactly(mul, c, -d if i and j else d)


class Symmetry:
    """The mirror image of f, the conjugate of f(σz), has -i for i; and for the imaginary axis, -z for z."""

    def __init__(self, plane: Plane) -> None:
        self._plane = plane
        self._atoms: dict[object, int] = {}
        self._forms: dict[int | None, dict[int, Form]] = {None: {}, 0: {}, 1: {}}

    def kind(self, top: int, axis: int) -> int:
        """The kind, or else 0, for the axis on which this coordinate is 0."""
        own, mirrored = self._form(top, None), self._form(top, axis)
        return REAL if own == mirrored else IMAGINARY if own == _negative(mirrored) else 0

    def _form(self, top: int, axis: int | None) -> Form:
        graph, forms = self._plane.graph, self._forms[axis]
        for node in graph.walk(top, known=forms):
            charge(4 * costs.NEW_NODE)
            form = self._operate(node, axis, [forms[k] for k in graph[node].operands])
            is_long = len(form) > MAX_TERMS or any(len(atoms) > MAX_TERMS for (_, atoms), _ in form)
            forms[node] = self._atom("", [form], -1) if is_long else form
        return forms[top]

    def _atom(self, name: object, operands: list[Form], parity: int = 0, exponent: int = 1) -> Form:
        """A power of a function that is even, odd or neither. The one without a name is the identity."""
        key, sign = (name, *operands), 1
        if parity and key not in self._atoms and (name, _negative(operands[0])) in self._atoms:
            key, sign = (name, _negative(operands[0])), parity if exponent % 2 else 1
        atom = self._atoms.setdefault(key, len(self._atoms))
        return frozenset([((False, frozenset([(atom, exponent)])), Fraction(sign))])

    def _operate(self, node: int, axis: int | None, forms: list[Form]) -> Form:
        plane, graph = self._plane, self._plane.graph
        op, operands, n = graph[node]
        if (value := graph.constant(node)) is not None:
            return _constant(value)
        if op == "i":
            return _constant(1 if axis is None else -1, times_i=True)
        if not operands:
            return _negative(self._atom(node, [])) if node == plane.z and axis == 0 else self._atom(node, [])
        a, b = forms[0], forms[-1]
        if entry := plane.entry(node):
            return self._atom((op, n, None if entry.is_real else axis), forms, entry.parity)
        if op == "ipow":
            return self._atom("", [a], -1, n)
        if op == "div":
            b = (
                _constant(1 / number)
                if (number := graph.constant(operands[1]))
                else self._atom("", [b], -1, -1)
            )
        if op in ("mul", "div"):
            return _sum(_times(first, second) for first in a for second in b)
        return _negative(a) if op == "neg" else _sum([*a, *(b if op == "add" else _negative(b))])
