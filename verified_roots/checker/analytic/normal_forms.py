"""Normal forms. Where a node is defined it equals its normal form, whose denominator is not 0 there."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction

from ..core.errors import TooLarge
from ..core.expression import Graph
from ..core.polynomials import (
    Algebra,
    Polynomial,
    Quotient,
    constant,
    degree,
    exponent_of,
    indeterminate,
    monomial,
    ratio,
)
from .elementary import rational_power
from .functions import FUNCTIONS, MAX_EXACT_BITS, ROOT_DEGREES

WORK_PER_OPERATION = 500_000
_PRODUCTS_PER_UNIT = 50  # small products cost about as much as evaluating one node
_PI = indeterminate(0)


def lambert_margin(graph: Graph, a: int) -> int:
    """e a + 1, which is 0 at the branch point of lambertw(a), and positive in the rest of its domain."""
    one = graph.number(1)
    return graph.add(graph.mul(graph.function("exp", one), a), one)


class NormalForms:
    """The forms of nodes, with the constant nodes of `at`, if given, put in for the variables.

    An operation that is too large to expand, or that divides by the zero polynomial, becomes an atom. That
    keeps the lemma, and keeps every denominator a non-zero polynomial, so that agreeing is transitive.
    """

    def __init__(self, graph: Graph, spend: Callable[[int], None], at: Sequence[int] = ()) -> None:
        self.graph, self.spend = graph, spend
        self.algebra = Algebra()
        self.forms: dict[int, Quotient] = {}
        self.rationals: dict[int, Fraction | None] = {}
        self.atoms: dict[tuple[str, int], list[tuple[list[Quotient], Quotient]]] = {}
        self.atom_count = 0
        self.roots: list[tuple[int, int, Quotient]] = []  # an atom's number, a d, and the atom's d-th power
        for axis, coordinate in enumerate(at):
            self.forms[graph.variable(axis)] = self.form(coordinate)
            self.rationals[graph.variable(axis)] = self.rationals[coordinate]

    def form(self, top: int) -> Quotient:
        for node in self.graph.walk(top, known=self.forms):
            self._renew_work()
            form, value = None, self.graph.constant(node)
            with suppress(TooLarge):
                form = self._expand(node) if value is None else None
                value = self._ratio(form) if form else value
            self.rationals[node] = value
            if value is not None:
                form = constant(value)
            self.forms[node] = form if form and form.denominator else self._atom(node)
        return self.forms[top]

    def rational(self, node: int) -> Fraction | None:
        """The normal form of a node, if that is a rational number."""
        self.form(node)
        return self.rationals[node]

    def identical(self, a: int, b: int) -> bool:
        if a == b or self._agree(self.form(a), self.form(b)):
            return True
        with suppress(TooLarge):
            difference = self.algebra.sum([self.form(a), self.algebra.negative(self.form(b))])
            return not self._lowered(difference.numerator).numerator
        return False

    def _renew_work(self) -> None:
        self.spend(1 + max(WORK_PER_OPERATION - self.algebra.work, 0) // _PRODUCTS_PER_UNIT)
        self.algebra.work = WORK_PER_OPERATION

    def _agree(self, a: Quotient, b: Quotient) -> bool:
        self._renew_work()
        with suppress(TooLarge):
            return a == b or self.algebra.identical(a, b)
        return False

    def _ratio(self, form: Quotient) -> Fraction | None:
        value = ratio(*form)
        if value is None and self.roots:
            with suppress(TooLarge):
                value = ratio(*self.algebra.quotient(*map(self._lowered, form)))
        return value

    def _lowered(self, polynomial: Polynomial) -> Quotient:
        """An equal polynomial, over a number, in which each root's exponent is below its degree."""
        algebra, form = self.algebra, Quotient(polynomial)
        for atom, d, power in reversed(self.roots):  # a power holds only earlier atoms
            algebra.spend(len(form.numerator))
            groups: dict[int, Polynomial] = {0: {}}
            for term, c in form.numerator.items():
                k = exponent_of(term, atom) // d
                groups.setdefault(k, {})[term - k * d * monomial(atom)] = c
            terms = [
                algebra.product(Quotient(rest, form.denominator), self._raised(power, k))
                for k, rest in groups.items()
            ]
            form = algebra.sum(terms)
        return form

    def _raised(self, form: Quotient, n: int) -> Quotient:
        if sum(c.bit_length() for part in form for c in part.values()) * abs(n) > MAX_EXACT_BITS:
            raise TooLarge("a power is too long to expand")
        return self.algebra.raised(form, n)

    def _atom(self, node: int) -> Quotient:
        op, operands, parameter = self.graph[node]
        forms = [self.forms[operand] for operand in operands]
        earlier = self.atoms.setdefault((op, parameter), [])
        for other_forms, atom in earlier:
            if all(map(self._agree, forms, other_forms)):
                return atom
        self.atom_count += 1
        earlier.append((forms, indeterminate(self.atom_count)))
        exponent = self.graph.constant(operands[1]) if op == "pow" else None
        d = exponent.denominator if exponent and exponent.numerator == 1 else ROOT_DEGREES.get(op)
        if d and degree(forms[0].denominator) == 0:
            self.roots.append((self.atom_count, d, forms[0]))
        return earlier[-1][1]

    def _expand(self, node: int) -> Quotient | None:
        """The form of a node by the school rules or as a special value; None for an atom."""
        op, operands, parameter = self.graph[node]
        algebra, forms = self.algebra, [self.forms[operand] for operand in operands]
        match op:
            case "variable":
                return None
            case "pi":
                return _PI
            case "neg":
                return algebra.negative(*forms)
            case "add":
                return algebra.sum(forms)
            case "sub":
                return algebra.sum([forms[0], algebra.negative(forms[1])])
            case "mul":
                return algebra.product(*forms)
            case "div":
                return algebra.quotient(*forms)
            case "ipow":
                return self._raised(forms[0], parameter)
            case "pow":
                value = _special_power(*(self.rationals[operand] for operand in operands))
                return None if value is None else constant(value)
            case "lambertw" if self.rational(lambert_margin(self.graph, operands[0])) == 0:
                return constant(-1)
        function = FUNCTIONS[op]
        a = (
            self._ratio(algebra.quotient(forms[0], _PI))
            if function.takes_angle
            else self.rationals[operands[0]]
        )
        if a is None or (special := function.exact(a, parameter)) is None:
            return None
        return algebra.product(constant(special), _PI) if function.gives_angle else constant(special)


def _special_power(a: Fraction | None, b: Fraction | None) -> Fraction | None:
    if a == 1 or (a == 0 and b is not None and b > 0):
        return a
    return rational_power(a, b, MAX_EXACT_BITS) if a is not None and a > 0 and b is not None else None
