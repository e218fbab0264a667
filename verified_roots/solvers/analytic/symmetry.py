"""Whether an expression is symmetric in an axis: whether it and its mirror image have one short form."""

from __future__ import annotations

from flint import fmpq

from ...symbolic.expression import Op
from .graph import PlaneGraph

REAL, IMAGINARY = 1, -1
_MOST_TERMS = 16

# A power of i, which is 0 or 1, and atoms with their exponents. A form gives each term its coefficient.
Term = tuple[int, frozenset[tuple[int, int]]]
Form = dict[Term, fmpq]
_NONE: frozenset[tuple[int, int]] = frozenset()


def _scaled(form: Form, factor: fmpq | int) -> Form:
    return {term: coefficient * factor for term, coefficient in form.items() if factor}


def _sum(terms: list[tuple[Term, fmpq]]) -> Form:
    form: Form = {}
    for term, coefficient in terms:
        form[term] = form[term] + coefficient if term in form else coefficient
    return {term: coefficient for term, coefficient in form.items() if coefficient}


def _product(a: Form, b: Form) -> Form:
    terms = []
    for (i, first), c in a.items():
        for (j, second), d in b.items():
            powers = dict(first)
            for atom, exponent in second:
                powers[atom] = powers.get(atom, 0) + exponent
            terms.append((((i + j) % 2, frozenset(powers.items())), -c * d if i and j else c * d))
    return _sum(terms)


class Symmetry:
    """An axis is named by the coordinate that is 0 on it: 1 is the real axis."""

    def __init__(self, graph: PlaneGraph) -> None:
        self._graph = graph
        self._atoms: dict[object, int] = {}
        self._written_real: dict[int, bool] = {}
        self._forms: dict[int | None, dict[int, Form]] = {None: {}, 0: {}, 1: {}}

    def kind(self, top: int, axis: int) -> int:
        """The k, or else 0, with f(mirror image of z) = k · conjugate of f(z) if f is analytic at both."""
        if axis == 1 and self._is_written_real(top):
            return REAL
        own, mirrored = self._form(top, None), self._form(top, axis)
        return REAL if own == mirrored else IMAGINARY if own == _scaled(mirrored, -1) else 0

    def _is_written_real(self, top: int) -> bool:
        """Then the node is its own mirror image, and no form is needed."""
        if top not in self._written_real:
            graph = self._graph
            entries = map(graph.entry, plan := graph.plan(top))
            self._written_real[top] = graph.i not in plan and all(e.is_real for e in entries if e)
        return self._written_real[top]

    def _form(self, top: int, axis: int | None) -> Form:
        forms = self._forms[axis]
        if top not in forms:
            for index in self._graph.plan(top):
                if index not in forms:
                    form = self._operate(index, axis, [forms[k] for k in self._graph[index].operands])
                    is_long = len(form) > _MOST_TERMS or any(len(atoms) > _MOST_TERMS for _, atoms in form)
                    forms[index] = self._atom("", [form], -1) if is_long else form
        return forms[top]

    def _atom(self, name: object, operands: list[Form], parity: int = 0, exponent: int = 1) -> Form:
        """A power of a function that is even, odd or neither."""
        key, sign = (name, *(frozenset(form.items()) for form in operands)), 1
        if parity and key not in self._atoms:
            opposite = name, frozenset(_scaled(operands[0], -1).items())
            if opposite in self._atoms:
                key, sign = opposite, parity if exponent % 2 else 1
        return {(0, frozenset([(self._atoms.setdefault(key, len(self._atoms)), exponent)])): fmpq(sign)}

    def _operate(self, index: int, axis: int | None, forms: list[Form]) -> Form:
        graph = self._graph
        op, operands, value, order = graph[index]
        if isinstance(value, fmpq):
            return _scaled({(0, _NONE): fmpq(1)}, value)
        if op is Op.I:
            return {(1, _NONE): fmpq(1 if axis is None else -1)}
        if not operands:
            return _scaled(self._atom(index, []), -1 if index == graph.z and axis == 0 else 1)
        a, b = forms[0], forms[-1]
        if entry := graph.entry(index):
            return self._atom((value, order, None if entry.is_real else axis), forms, entry.parity)
        if op is Op.POW:
            return self._atom("", [a], -1, graph.exponent(index) or 0)
        if op is Op.DIV:
            number = graph.rational(operands[1])
            return _scaled(a, 1 / number) if number else _product(a, self._atom("", [b], -1, -1))
        if op is Op.MUL:
            return _product(a, b)
        return _sum([*(() if op is Op.NEG else a.items()), *(b if op is Op.ADD else _scaled(b, -1)).items()])
