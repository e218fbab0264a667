"""Normal forms: quotients of polynomials in the variables, π and the atoms, with special values put in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import comb
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from ..functions import FUNCTIONS, rational_root
from .calculus import Calculus
from .expression import Node, Op

# Past these a node is given no normal form, which only weakens what can be proved.
_MOST_ATOMS = 48
_MOST_TERMS = 600
_HIGHEST_DEGREE = 400
_LONGEST_POWER = 2**16  # bits
_ROOM = 2**28  # bits for all forms with long coefficients, and for one product


class Quotient(NamedTuple):
    """In lowest terms, with a monic denominator, so that equal quotients look the same."""

    numerator: fmpq_mpoly
    denominator: fmpq_mpoly

    @property
    def rational(self) -> fmpq | None:
        if not (self.numerator.is_constant() and self.denominator.is_one()):
            return None
        return self.numerator.leading_coefficient()

    @property
    def terms(self) -> int:
        return len(self.numerator) + len(self.denominator)

    @property
    def height_bits(self) -> int:
        return max(map(fmpq.height_bits, self.numerator.coeffs() + self.denominator.coeffs()))


def _reduced(numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> Quotient | None:
    if denominator.is_zero() or any(
        len(part) > _MOST_TERMS or part.total_degree() > _HIGHEST_DEGREE for part in (numerator, denominator)
    ):
        return None
    if denominator.is_one():
        return Quotient(numerator, denominator)
    common = numerator.gcd(denominator) * denominator.leading_coefficient()
    return Quotient(numerator / common, denominator / common)


def coefficients_in(polynomial: fmpq_mpoly, place: int) -> dict[int, fmpq_mpoly]:
    """The coefficient of each power of one indeterminate that occurs."""
    groups: dict[int, dict[tuple[int, ...], fmpq]] = {}
    for exponents, coefficient in polynomial.terms():
        rest = tuple(0 if k == place else int(exponent) for k, exponent in enumerate(exponents))
        groups.setdefault(int(exponents[place]), {})[rest] = coefficient
    return {exponent: polynomial.context().from_dict(terms) for exponent, terms in groups.items()}


class NormalForms:
    """The normal forms of a graph's nodes, after putting the constant nodes `at` in for the variables.

    `atoms[k]` is a node that the k-th indeterminate stands for. The first is π.
    """

    def __init__(self, graph: Calculus, at: Sequence[int] = ()) -> None:
        self._graph, self._is_at_point = graph, bool(at)
        self._ring = fmpq_mpoly_ctx.get(("a", _MOST_ATOMS), "deglex")
        self._one = self._ring.constant(1)
        self.atoms: list[int] = []
        #: For each atom that is a root of a polynomial, by its place: the degree and the polynomial.
        self.roots: dict[int, tuple[int, fmpq_mpoly]] = {}
        self._indeterminates: dict[object, Quotient | None] = {}
        self._forms: dict[int, Quotient | None] = {}
        self._long: dict[int, int] = {}  # the height of each form with a long coefficient
        self._room = _ROOM
        self._pi = self._ring.gen(0)
        self.of(graph.constant(Op.PI))
        for axis, unknown in enumerate(graph.unknowns):
            self._forms[unknown] = self.of(at[axis]) if at else self._atom((unknown,), unknown)

    def of(self, index: int) -> Quotient | None:
        """None if the expression is too large, or divides by an expression that is identically 0."""
        forms = self._forms
        if index not in forms:
            operands = self._graph[index].operands
            for k in [index] if all(k in forms for k in operands) else self._graph.plan(index):
                if k not in forms:
                    forms[k] = form = self._kept(k, self._collapsed(self._form(k)))
                    self._graph.work += 2 + (len(form.numerator) // 8 if form else 0)
        return forms[index]

    def rational(self, index: int) -> fmpq | None:
        form = self.of(index)
        return form.rational if form else None

    def lowered(self, polynomial: fmpq_mpoly) -> fmpq_mpoly | None:
        """An equal polynomial in which each root's exponent is below its degree; None if too large."""
        for place, (degree, radicand) in reversed(self.roots.items()):  # a radicand holds only earlier atoms
            if polynomial.degrees()[place] < degree:
                continue
            root, total = self._ring.gen(place), self._ring.constant(0)
            for exponent, coefficient in coefficients_in(polynomial, place).items():
                power = _integer_power(Quotient(radicand, self._one), exponent // degree)
                if power is None or len(power.numerator) * len(coefficient) > 20 * _MOST_TERMS:
                    return None
                total += coefficient * power.numerator * root ** (exponent % degree)
            polynomial = total
        return polynomial if len(polynomial) <= _MOST_TERMS else None

    def node(self, polynomial: fmpq_mpoly, divisor: Sequence[int] = ()) -> int:
        """The polynomial as a sum of terms, each divided by the monomial with the exponents `divisor`."""
        graph, total = self._graph, self._graph.zero
        for exponents, coefficient in polynomial.terms():
            term = graph.number(abs(coefficient))
            for k, atom in enumerate(self.atoms):
                exponent = int(exponents[k]) - (divisor[k] if divisor else 0)
                if exponent:
                    term = graph.times(term, graph.raised(self._simplest(atom), exponent))
            total = graph.plus(total, term) if coefficient > 0 else graph.minus(total, term)
        return total

    def product(self, scale: fmpq, factors: Iterable[tuple[fmpq_mpoly, int]]) -> int:
        graph = self._graph
        total = graph.number(scale)
        for factor, exponent in factors:
            total = graph.times(total, graph.raised(self.node(factor), int(exponent)))
        return total

    def _simplest(self, atom: int) -> int:
        """The atom, with a number for each operand that is identical to one: log(2) for log(2x/x)."""
        graph, node = self._graph, self._graph[atom]
        if node.op is not Op.CALL or (value := self.rational(node.operands[0])) is None:
            return atom
        return graph.copy(node, (graph.number(value),))

    def _kept(self, index: int, form: Quotient | None) -> Quotient | None:
        """The form, unless it has a long coefficient and there is no room left for such."""
        if form is None or (height := form.height_bits) <= _LONGEST_POWER // 16:
            return form
        self._long[index] = height
        self._room -= height * form.terms
        return form if self._room >= 0 else None

    def _collapsed(self, form: Quotient | None) -> Quotient | None:
        """At a point, the rational number that the form is once powers of roots are lowered, if it is one."""
        if form is None or not (self._is_at_point and self.roots):
            return form
        above, below = map(self.lowered, form)
        if above is None or below is None:
            return form
        lowered = _reduced(above, below)
        return lowered if lowered is None or lowered.rational is not None else form

    def _constant(self, value: fmpq) -> Quotient:
        return Quotient(self._ring.constant(value), self._one)

    def _atom(self, key: object, index: int) -> Quotient | None:
        if key not in self._indeterminates and len(self.atoms) < _MOST_ATOMS:
            self._indeterminates[key] = Quotient(self._ring.gen(len(self.atoms)), self._one)
            self.atoms.append(index)
        return self._indeterminates.get(key)

    def _form(self, index: int) -> Quotient | None:
        node = self._graph[index]
        if not node.operands:
            return self._constant(node.number) if node.op is Op.NUMBER else self._atom(Op.PI, index)
        if not self._is_at_point and self._graph.is_lag(index):
            return self._atom(index, index)
        first, second = self._forms[node.operands[0]], self._forms[node.operands[-1]]
        if first is None or second is None:
            return None
        (a, b), (c, d) = first, second
        if node.op is Op.NEG:
            return Quotient(-a, b)
        if first.terms * second.terms * sum(self._long.get(k, 0) for k in node.operands) > _ROOM:
            return None
        if node.op in (Op.ADD, Op.SUB):
            c = c if node.op is Op.ADD else -c
            return _reduced(a + c, b) if b == d else _reduced(a * d + c * b, b * d)
        if node.op in (Op.MUL, Op.DIV):
            return _reduced(a * c, b * d) if node.op is Op.MUL else _reduced(a * d, b * c)
        if node.op is Op.CALL:
            special = self._special_call(node, first)
        elif (exponent := self._graph[node.operands[1]].integer) is not None:
            return _integer_power(first, exponent)
        else:
            value = _special_power(first.rational, second.rational)
            special = None if value is None else self._constant(value)
        place = len(self.atoms)
        form = special or self._atom((node.value, node.order, *map(str, (*first, *second))), index)
        if form and not special and place < len(self.atoms) and b.is_one() and (n := self._root_degree(node)):
            self.roots[place] = n, a
        return form

    def _root_degree(self, node: Node) -> int:
        """0 unless the node is a root whose operand is a polynomial even if nothing is cancelled."""
        graph = self._graph
        if node.op is Op.CALL:
            degree = FUNCTIONS[node.name].root_degree
        else:
            exponent = graph[node.operands[1]].value
            degree = int(exponent.q) if isinstance(exponent, fmpq) and exponent.p == 1 else 0
        if not degree:
            return 0
        for part in map(graph.__getitem__, graph.plan(node.operands[0])):
            divides = part.op is Op.DIV or (part.op is Op.POW and (graph[part.operands[1]].integer or 0) < 0)
            if divides and self.rational(part.operands[part.op is Op.DIV]) is None:
                return 0
        return degree

    def _special_call(self, node: Node, operand: Quotient) -> Quotient | None:
        function, pi = FUNCTIONS[node.name], self._pi
        if self._is_at_point and (margin := self._graph.margin(node)) and self.rational(margin) == 0:
            return self._constant(fmpq(-1))
        argument: Quotient | None = operand
        if function.takes_angle:
            argument = self._collapsed(_reduced(operand.numerator, operand.denominator * pi))
        point = argument.rational if argument else None
        value = None if point is None else function.special(point, node.order)
        if value is None:
            return None
        return Quotient(pi * value, self._one) if function.gives_angle else self._constant(value)


def _integer_power(base: Quotient, exponent: int) -> Quotient | None:
    size = abs(exponent)
    if size <= 1 or base.rational not in (0, 1):
        for part in base:
            longest = max((coefficient.height_bits() for coefficient in part.coeffs()), default=0)
            if size * max(longest, 1) > _LONGEST_POWER or size * part.total_degree() > _HIGHEST_DEGREE:
                return None
            if comb(max(len(part), 1) + size - 1, size) > 20 * _MOST_TERMS:
                return None
    else:
        size = 1
    numerator, denominator = base if exponent >= 0 else reversed(base)
    return _reduced(numerator**size, denominator**size)


def _special_power(base: fmpq | None, exponent: fmpq | None) -> fmpq | None:
    if base == 1:
        return base
    if base is None or exponent is None or base < 0 or (base == 0 and exponent <= 0):
        return None
    if base == 0:
        return base
    root = rational_root(base, int(exponent.q))
    if root is None or abs(exponent.p) * root.height_bits() > _LONGEST_POWER:
        return None
    return root ** int(exponent.p)
