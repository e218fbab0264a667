"""Polynomials in any number of unknowns, with coefficients that are integers or Gaussian integers.

A monomial is an integer made of fields of 40 bits: the exponent of the first unknown, that of i (0 or 1), and
those of the other unknowns. So monomials are multiplied by adding them, and x^j is j.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, reduce
from operator import mul, or_
from typing import TypeVar

from .errors import TooLarge
from .meter import charge, hold, product_cost, quotient_cost, reserve
from .numbers import floor_divide, gcd, power

FIELD = 40
MASK = (1 << FIELD) - 1
IMAGINARY = 1 << FIELD  # the monomial i
_TERM = 800  # the bits that a term takes besides its numbers
_Item = TypeVar("_Item")


def monomial(unknown: int) -> int:
    """The monomial of an unknown. They are numbered from 0, and small numbers are cheap."""
    return 1 << FIELD * (unknown + 1) if unknown else 1


def exponent_of(term: int, unknown: int) -> int:
    return term >> FIELD * (unknown + 1) & MASK if unknown else term & MASK


def balanced(operation: Callable[[_Item, _Item], _Item], items: list[_Item]) -> _Item:
    """One or more items combined in pairs, so that a long result is not copied again and again."""
    while len(items) > 1:
        items = [*map(operation, items[::2], items[1::2]), *items[len(items) & ~1 :]]
    return items[0]


class Polynomial(dict[int, int]):
    """A map from monomials to coefficients other than 0, never changed. Each operation pays the meter."""

    def __init__(self, terms: Mapping[int, int]) -> None:
        super().__init__(terms if all(terms.values()) else {t: c for t, c in terms.items() if c})
        self.support = reduce(or_, self, 0)  # no field of a monomial is above that of the support
        self.degree = max(self, default=0) if self.support <= MASK else max(t & MASK for t in self)
        self.height = max(map(int.bit_length, self.values()), default=0)
        self.bits = len(self) * (self.height + self.support.bit_length() + _TERM)
        self._hash = 0
        charge(3000 + self.bits // 5)
        self._room = hold(self.bits)

    def __hash__(self) -> int:  # type: ignore[override]
        self._hash = self._hash or sum(map(hash, self.items()))
        return self._hash

    def __add__(self, other: "Polynomial") -> "Polynomial":
        return Polynomial(self | {t: self.get(t, 0) + c for t, c in other.items()})

    def __neg__(self) -> "Polynomial":
        return Polynomial({t: -c for t, c in self.items()})

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + -other

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        if ONE in (self, other):
            return other if self == ONE else self
        _limit_exponents(self.support | other.support, 2)
        if min(len(self), len(other)) > 32:
            from .fast_products import multiply

            return _reduced(multiply(self, other))
        width = (self.support | other.support).bit_length()
        charge(len(self) * len(other) * (product_cost(self.height, other.height) + product_cost(width)))
        terms: dict[int, int] = {}
        short, long = (self, other) if len(self) <= len(other) else (other, self)
        for s, c in short.items():
            reserve((len(terms) + len(long)) * (self.height + other.height + width + _TERM))
            for t, d in long.items():
                terms[s + t] = terms.get(s + t, 0) + c * d
        return _reduced(terms)

    def __pow__(self, n: int) -> "Polynomial":
        """For n >= 0."""
        if n <= 1:
            return self if n else ONE
        _limit_exponents(self.support & ~IMAGINARY if len(self) == 1 else self.support, n)
        if len(self) <= 1:  # i^4 = 1
            return _reduced({t * n - (t & IMAGINARY) * (n & ~3): power(c, n) for t, c in self.items()})
        if n <= max(8, len(self)) or self.support == IMAGINARY:
            half = self ** (n // 2)
            return half * half * self ** (n % 2)
        from .fast_products import raised

        return _reduced(raised([(self, n)]))

    def total_degree(self) -> int:
        """For a real polynomial, modulo 2^40 - 1: the fields add up as digits do when nines are cast out."""
        charge(self.bits // 5)
        return max((t % MASK for t in self), default=0)

    def derivative(self, unknown: int = 0) -> "Polynomial":
        return Polynomial({t - monomial(unknown): c * exponent_of(t, unknown) for t, c in self.items()})

    def coefficients(self, unit: int) -> dict[int, "Polynomial"]:
        """The coefficients other than 0 of the powers of an unknown or of i, given as a monomial."""
        rows: dict[int, dict[int, int]] = {}
        for t, c in self.items():
            j = t >> unit.bit_length() - 1 & MASK
            rows.setdefault(j, {})[t - j * unit] = c
        return {j: Polynomial(rows[j]) for j in sorted(rows)}

    def at(self, above: "Polynomial", below: "Polynomial") -> "Polynomial":
        """below^degree times the value with above/below in the place of the first unknown."""
        up, down = cache(above.__pow__), cache(below.__pow__)
        # (j, k, p) stands for the terms of degree j to k: p is the sum of c_m above^(m - j) below^(k - m).
        runs = [(j, j, c) for j, c in self.coefficients(1).items()] or [(0, 0, self)]
        low, _, total = balanced(
            lambda a, b: (a[0], b[1], a[2] * down(b[1] - a[1]) + b[2] * up(b[0] - a[0])), runs
        )
        return total * up(low)

    def primitive(self) -> "Polynomial":
        """This polynomial over the gcd of its coefficients, with a positive one at its greatest monomial."""
        content = reduce(gcd, sorted(self.values(), key=int.bit_length), 0)
        divided = self if content == 1 else Polynomial({t: floor_divide(c, content) for t, c in self.items()})
        return -divided if self and self[max(self)] < 0 else divided

    def row(self) -> list[int]:
        """All coefficients of a real polynomial in the first unknown, the constant term first."""
        reserve(64 * self.degree)
        charge(60 * self.degree)
        return [self.get(j, 0) for j in range(self.degree + 1)]

    def divided_by(self, divisor: "Polynomial") -> "Polynomial | None":
        """The quotient, if it has integer coefficients. Both are real, in the first unknown."""
        quotient: dict[int, int] = {}
        rest, n = self.row(), divisor.degree
        leading, lower = divisor[n], [(j, d) for j, d in divisor.items() if j < n]
        for k in range(self.degree - n, -1, -1):
            if top := rest.pop():
                charge(1000 + quotient_cost(top.bit_length(), leading.bit_length()))
                c, remainder = divmod(top, leading)
                if remainder:
                    return None
                reserve((len(quotient) + len(divisor)) * c.bit_length())
                charge(len(lower) * (40 + product_cost(c.bit_length(), divisor.height)))
                quotient[k] = c
                for j, d in lower:
                    rest[k + j] -= c * d
        return None if any(rest) else Polynomial(quotient)

    def divides(self, other: "Polynomial") -> bool:
        """Over the rationals, which by Gauss's lemma is the same for a primitive divisor."""
        return other.divided_by(self.primitive()) is not None


def constant(value: int) -> Polynomial:
    return Polynomial({0: value})


ZERO, ONE = constant(0), constant(1)


def product(factors: Iterable[Polynomial]) -> Polynomial:
    return balanced(mul, list(factors) or [ONE])


def product_of_powers(powers: Mapping[Polynomial, int]) -> Polynomial:
    """For exponents >= 0. High powers of a few short bases in the first unknown are raised together."""
    high = {base: n for base, n in powers.items() if n > 64 and len(base) > 1 and base.support <= MASK}
    if len(high) < 2 or sum(base.degree for base in high) > 64 or sum(high.values()) > MASK // 64:
        return product(base**n for base, n in powers.items() if n)
    from .fast_products import raised

    rest = [base**n for base, n in powers.items() if base not in high]
    return Polynomial(raised([*high.items()])) * product(rest)


def _limit_exponents(support: int, n: int) -> None:
    """Make sure that no field overflows when n monomials are multiplied."""
    shifts = range(0, support.bit_length(), FIELD)
    if support * n > MASK and any((support >> shift & MASK) * n > MASK for shift in shifts):
        raise TooLarge("a degree is too high to expand")


def _reduced(terms: dict[int, int]) -> Polynomial:
    """With -1 in the place of i^2."""
    for t in [t for t in terms if t >> FIELD & MASK > 1]:
        squares = (t >> FIELD & MASK) // 2
        rest = t - 2 * squares * IMAGINARY
        terms[rest] = terms.get(rest, 0) + (-terms.pop(t) if squares % 2 else terms.pop(t))
    return Polynomial(terms)
