"""Normal forms. Where a node is defined it equals its normal form, whose denominator is not 0 there."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from operator import add, or_

from ..core.expression import Graph
from ..core.meter import charge
from ..core.polynomials import ZERO, Polynomial, balanced, exponent_of, monomial
from . import costs
from .elementary import rational_power
from .functions import FUNCTIONS, ROOT_DEGREES
from .rational_functions import Form, LeftUnexpanded, RationalFunctions, constant


def lambert_margin(graph: Graph, a: int) -> int:
    """e a + 1, which is 0 at the branch point of lambertw(a), and positive in the rest of its domain."""
    one = graph.number(1)
    return graph.add(graph.mul(graph.function("exp", one), a), one)


def _ratio(a: Polynomial, b: Polynomial) -> Fraction | None:
    """The rational q with a = q b, if there is one and b is not zero."""
    if not b or (a and (a.keys() != b.keys() or a.primitive() != b.primitive())):
        return None
    return Fraction(a.get(max(b), 0), b[max(b)])


class NormalForms:
    """The forms of nodes, with the constant nodes of `at`, if given, put in for the variables.

    An operation that is left unexpanded, or that divides by the form 0, becomes an atom. That keeps the
    lemma, and keeps every denominator a non-zero polynomial, so that agreeing is transitive.
    """

    def __init__(self, graph: Graph, at: Sequence[int] = ()) -> None:
        self.graph = graph
        self.field = RationalFunctions()
        self.pi = self.field.indeterminate(0)
        self.forms: dict[int, Form] = {}
        self.atoms: dict[tuple[object, ...], list[tuple[list[Form], Form]]] = {}
        self.atom_count = 0
        self.roots: list[tuple[int, int, Form]] = []  # an atom's number, a d, and the atom's d-th power
        for axis, coordinate in enumerate(at):
            self.forms[graph.variable(axis)] = self.form(coordinate)

    def form(self, top: int) -> Form:
        for node in self.graph.walk(top, known=self.forms):
            charge(costs.NEW_NODE)
            form, value = None, self.graph.constant(node)
            with suppress(LeftUnexpanded):
                form = self._expand(node) if value is None else None
                value = self._as_rational(form) if form else value
            self.forms[node] = constant(value) if value is not None else form or self._atom(node)
        return self.forms[top]

    def rational(self, node: int) -> Fraction | None:
        """The normal form of a node, if that is a rational number."""
        form = self.form(node)
        return None if form.exponents else form.coefficient

    def identical(self, a: int, b: int) -> bool:
        if a == b:
            return True
        with suppress(LeftUnexpanded):
            difference = self.field.difference(self.form(a), self.form(b))
            return self._is_zero(difference) or self._is_zero(self._cross_multiplied(difference, a, b))
        return False

    def _is_zero(self, form: Form) -> bool:
        if not form.coefficient:
            return True
        return self._has_root(form) and not self._reduced(self.field.expanded(form.exponents))[0]

    def _cross_multiplied(self, form: Form, *tops: int) -> Form:
        """The numerator times those of the divisors that hold a root, which cancelling may have removed.

        Where the tops are defined the divisors are not 0, so the result is 0 only if the form is.
        """
        factors = {f: e for f, e in form.exponents.items() if e > 0}
        for node in self.graph.walk(*tops):
            op, operands, parameter = self.graph[node]
            if op == "div" or (op == "ipow" and parameter < 0):
                for f, e in self.forms[operands[-1]].exponents.items():
                    if e > 0 and self._has_root(Form(Fraction(1), {f: e})):
                        factors.setdefault(f, 1)
        return Form(form.coefficient, factors)

    def _agree(self, a: Form, b: Form) -> bool:
        """Whether the forms are equal as rational functions."""
        with suppress(LeftUnexpanded):
            return not self.field.difference(a, b).coefficient
        return False

    def _has_root(self, form: Form) -> bool:
        if not self.roots:
            return False
        terms = [term for f in form.exponents for term in self.field.factors[f].polynomial]
        charge(200 * (len(terms) + len(self.roots)))
        present = reduce(or_, terms, 0)
        return any(exponent_of(present, atom) for atom, _, _ in self.roots)

    def _as_rational(self, form: Form) -> Fraction | None:
        if not form.exponents:
            return form.coefficient
        if self.field.degree(form) and not self._has_root(form):
            return None
        above, below = (
            self.field.expanded({f: side * e for f, e in form.exponents.items()}) for side in (1, -1)
        )
        if (value := _ratio(above, below)) is not None:
            return form.coefficient * value
        (above, m), (below, n) = self._reduced(above), self._reduced(below)
        value = _ratio(above, below)
        return None if value is None else form.coefficient * value * n / m

    def _reduced(self, polynomial: Polynomial) -> tuple[Polynomial, int]:
        """An equal polynomial, over a number, in which each root's exponent is below its degree."""
        field, denominator = self.field, 1
        for atom, d, radicand in reversed(self.roots):  # a radicand holds only earlier atoms
            charge(400 * len(polynomial))
            groups: dict[int, dict[int, int]] = {}
            for term, c in polynomial.items():
                k = exponent_of(term, atom) // d
                groups.setdefault(k, {})[term - k * d * monomial(atom) if k else term] = c
            if not any(groups):
                continue
            powers = {k: field.power(radicand, k) for k in groups}
            scale = powers[max(groups)].coefficient.denominator  # a multiple of the others
            terms = [
                field.multiply(Polynomial(groups[k]), field.expanded(exponents, int(coefficient * scale)))
                for k, (coefficient, exponents) in powers.items()
                if coefficient
            ]
            polynomial = balanced(add, terms or [ZERO])
            denominator *= scale
        return polynomial, denominator

    def _atom(self, node: int) -> Form:
        op, operands, parameter = self.graph[node]
        forms = [self.forms[operand] for operand in operands]
        earlier = self.atoms.setdefault((op, parameter, *map(self.field.fingerprint, forms)), [])
        for other_forms, atom in earlier:
            if all(map(self._agree, forms, other_forms)):
                return atom
        self.atom_count += 1
        earlier.append((forms, self.field.indeterminate(self.atom_count)))
        exponent = self.graph.constant(operands[1]) if op == "pow" else None
        d = exponent.denominator if exponent and exponent.numerator == 1 else ROOT_DEGREES.get(op)
        if d and all(e > 0 for e in forms[0].exponents.values()):
            self.roots.append((self.atom_count, d, forms[0]))
        return earlier[-1][1]

    def _expand(self, node: int) -> Form | None:
        """The form of a node by the school rules or as a special value; None for an atom."""
        op, operands, parameter = self.graph[node]
        field, forms = self.field, [self.forms[operand] for operand in operands]
        match op:
            case "variable":
                return None
            case "pi":
                return self.pi
            case "neg":
                return field.negative(*forms)
            case "add":
                return field.sum(*forms)
            case "sub":
                return field.difference(*forms)
            case "mul":
                return field.product(*forms)
            case "div":
                return field.quotient(*forms) if forms[1].coefficient else None
            case "ipow":
                return field.power(forms[0], parameter) if forms[0].coefficient or parameter >= 0 else None
            case "pow":
                value = _special_power(*map(self.rational, operands))
                return None if value is None else constant(value)
            case "lambertw" | "lambertwm1" if self.rational(lambert_margin(self.graph, operands[0])) == 0:
                return constant(-1)
        function, a = FUNCTIONS[op], self.rational(operands[0])
        if function.takes_angle:
            a = self._as_rational(field.quotient(forms[0], self.pi))
        if a is None or (special := function.exact(a, parameter)) is None:
            return None
        return field.product(constant(special), self.pi) if function.gives_angle else constant(special)


def _special_power(a: Fraction | None, b: Fraction | None) -> Fraction | None:
    if a == 1 or (a == 0 and b is not None and b > 0):
        return a
    return rational_power(a, b) if a is not None and a > 0 and b is not None else None
