"""Rational functions held as products of powers of polynomials, which are expanded only to add them.

So a sum is formed over the least common multiple of its denominators, as far as their factors show it.
Each operation keeps this true at a point: the form has the right value, and no factor with a negative
exponent is 0. For such a factor comes from one in an operand, or from a divisor, which is not 0.
"""

from fractions import Fraction
from math import comb
from typing import NamedTuple

from ..core.meter import charge, product_cost, quotient_cost, reserve
from ..core.numbers import bit_size
from ..core.polynomials import ONE, Polynomial, monomial
from . import costs
from .attempts import worthwhile

_PRIME, _BASE = (1 << 62) - 57, 0x2545F4914F6CDD1D


class LeftUnexpanded(Exception):
    """This attempt does without the result."""


class Form(NamedTuple):
    coefficient: Fraction
    exponents: dict[int, int]  # of factors, by their indices; none is 0, and the form 0 has no factor


class Factor(NamedTuple):
    polynomial: Polynomial  # primitive, not constant, and with a positive leading coefficient
    degree: int


def constant(value: Fraction | int) -> Form:
    return Form(Fraction(value), {})


def _require_worthwhile(work: int) -> None:
    if not worthwhile(work):
        raise LeftUnexpanded


class RationalFunctions:
    """The arithmetic of forms, and the table of their factors."""

    def __init__(self) -> None:
        self.factors: list[Factor] = []
        self._indices: dict[Polynomial, int] = {}
        self._residues: dict[int, int] = {}
        self._stored_bits = 0

    def indeterminate(self, index: int) -> Form:
        return self.of(Polynomial({monomial(index): 1}))

    def of(self, a: Polynomial) -> Form:
        if not any(a):
            return constant(a.get(0, 0))
        primitive, leading = a.primitive(), max(a)
        index = self._indices.setdefault(primitive, len(self.factors))
        if index == len(self.factors):
            self.factors.append(Factor(primitive, primitive.total_degree()))
        return Form(Fraction(a[leading] // primitive[leading]), {index: 1})

    def product(self, a: Form, b: Form) -> Form:
        self._pay(a, b)
        exponents = a.exponents | {f: e + a.exponents.get(f, 0) for f, e in b.exponents.items()}
        coefficient = a.coefficient * b.coefficient
        return Form(coefficient, {f: e for f, e in exponents.items() if e and coefficient})

    def power(self, a: Form, n: int) -> Form:
        """Hypothesis: n >= 0, or the form is not 0."""
        bits = (bit_size(a.coefficient) - 1) * abs(n) + sum(map(int.bit_length, (n, *a.exponents.values())))
        _require_worthwhile(costs.power(bits))
        costs.pay_for_power(bits)
        return Form(a.coefficient**n, {f: e * n for f, e in a.exponents.items() if n})

    def quotient(self, a: Form, b: Form) -> Form:
        """Hypothesis: b is not the form 0."""
        return self.product(a, Form(1 / b.coefficient, {f: -e for f, e in b.exponents.items()}))

    def negative(self, a: Form) -> Form:
        return Form(-a.coefficient, a.exponents)

    def sum(self, a: Form, b: Form) -> Form:
        """Take out the lower power of each factor, and expand the rest."""
        if not (a.coefficient and b.coefficient):
            return a if a.coefficient else b
        self._pay(a, b)
        if a.exponents == b.exponents:
            total = a.coefficient + b.coefficient
            return Form(total, a.exponents if total else {})
        lower = {f: min(a.exponents.get(f, 0), b.exponents.get(f, 0)) for f in a.exponents | b.exponents}
        scale = a.coefficient / b.coefficient
        terms = [
            self.expanded({f: form.exponents.get(f, 0) - e for f, e in lower.items()}, weight)
            for form, weight in ((a, scale.numerator), (b, scale.denominator))
        ]
        return self.product(Form(b.coefficient / scale.denominator, lower), self.of(terms[0] + terms[1]))

    def difference(self, a: Form, b: Form) -> Form:
        return self.sum(a, self.negative(b))

    def expanded(self, exponents: dict[int, int], weight: int = 1) -> Polynomial:
        """The weight times the product of the powers whose exponents are positive."""
        product = ONE
        for f, e in exponents.items():
            if e > 0:
                product = self.multiply(product, self.raised(self.factors[f].polynomial, e))
        return self.multiply(product, Polynomial({0: weight}))

    def multiply(self, a: Polynomial, b: Polynomial) -> Polynomial:
        _require_worthwhile(len(a) * len(b) * (100 + product_cost(a.height, b.height)))
        return a * b

    def raised(self, a: Polynomial, n: int) -> Polynomial:
        if n > 1 and a:
            bits = n * (sum(map(abs, a.values())) - 1).bit_length()
            terms = comb(min(n, 1 << 64) + len(a) - 1, min(n, len(a) - 1, 64))
            _require_worthwhile(terms * (100 + costs.power(bits)) + n * a.total_degree())
        return a**n

    def degree(self, a: Form) -> int:
        return sum(self.factors[f].degree * e for f, e in a.exponents.items())

    def fingerprint(self, a: Form) -> int:
        """The value at a fixed point, modulo a prime. It serves only to find candidates for comparison."""
        above, below = a.coefficient.numerator % _PRIME, a.coefficient.denominator % _PRIME
        for f, e in a.exponents.items():
            if f not in self._residues:
                terms = self.factors[f].polynomial.items()
                charge(20_000 * len(terms))
                self._residues[f] = sum(c * pow(_BASE, term % (_PRIME - 1), _PRIME) for term, c in terms)
            charge(20_000)
            power = pow(self._residues[f], abs(e) % (_PRIME - 1), _PRIME)
            above, below = (above * power % _PRIME, below) if e > 0 else (above, below * power % _PRIME)
        return above * pow(below, -1, _PRIME) % _PRIME if below else _PRIME

    def _pay(self, a: Form, b: Form) -> None:
        numerators, denominators = zip(*(x.coefficient.as_integer_ratio() for x in (a, b)), strict=True)
        above, below = (sum(map(int.bit_length, part)) for part in (numerators, denominators))
        short = min(bit_size(a.coefficient), bit_size(b.coefficient))
        work = 2 * quotient_cost(above + below, short) + 300 * (len(a.exponents) + len(b.exponents))
        _require_worthwhile(work)
        self._stored_bits += above + below + 256 * (len(a.exponents) + len(b.exponents))
        reserve(self._stored_bits)
        charge(5000 + work)
