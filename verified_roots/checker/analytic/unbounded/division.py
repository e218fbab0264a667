"""Division of polynomials with integer coefficients, in the graded reverse lexicographic order.

A monomial is its total degree, in a high place, less its exponents in fields of 16 bits, the last
indeterminate's highest. So monomials compare as integers, and are multiplied by adding them.
"""

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush
from operator import add

from ...core.errors import TooLarge
from ...core.meter import charge, hold, product_cost, reserve
from ...core.numbers import floor_divide, gcd, times
from ...core.polynomials import Polynomial, exponent_of

_FIELD = 16
_HIGHEST_DEGREE = (1 << _FIELD - 1) - 1  # no division raises a degree, so the top bit of a field stays free
_TERM_BITS = 800

Terms = dict[int, int]  # coefficients other than 0, by their monomials


def _height(terms: Terms) -> int:
    return max(map(int.bit_length, terms.values()), default=0)


class Member:
    """Terms that are kept."""

    def __init__(self, terms: Terms) -> None:
        self.terms, self.lead, self.height = terms, max(terms, default=0), _height(terms)
        self._room = hold(len(terms) * (self.height + self.lead.bit_length() + _TERM_BITS))


class Ring:
    def __init__(self, indeterminates: int) -> None:
        self._shifts = range(0, _FIELD * indeterminates, _FIELD)
        self._width = _FIELD * indeterminates
        self._free_bits = sum(1 << shift + _FIELD - 1 for shift in self._shifts)
        self._visit = 150 + product_cost(self._width)

    def monomial(self, exponents: Iterable[int]) -> int:
        charge(len(self._shifts) * self._visit)
        pairs = list(zip(exponents, self._shifts, strict=True))
        degree = sum(exponent for exponent, _ in pairs)
        if degree > _HIGHEST_DEGREE:
            raise TooLarge(f"a total degree in an elimination is above {_HIGHEST_DEGREE:,}")
        return (degree << self._width) - sum(exponent << shift for exponent, shift in pairs)

    def exponents(self, monomial: int) -> list[int]:
        charge(len(self._shifts) * self._visit)
        return [-monomial >> shift & _HIGHEST_DEGREE for shift in self._shifts]

    def terms_of(self, polynomial: Polynomial) -> Terms:
        places = range(len(self._shifts))
        return {self.monomial(exponent_of(term, k) for k in places): c for term, c in polynomial.items()}

    def multiple(self, terms: Terms, factor: int, monomial: int = 0) -> Terms:
        """For a factor other than 0."""
        height = _height(terms)
        charge(len(terms) * (self._visit + product_cost(height, factor.bit_length())))
        reserve(len(terms) * (height + factor.bit_length() + self._width + _TERM_BITS))
        if monomial and terms:
            self.monomial(map(add, self.exponents(max(terms)), self.exponents(monomial)))  # limits the degree
        return {term + monomial: c * factor for term, c in terms.items()}

    def total(self, a: Terms, b: Terms) -> Terms:
        charge((len(a) + len(b)) * (self._visit + product_cost(_height(a) + _height(b))))
        return {term: c for term in a | b if (c := a.get(term, 0) + b.get(term, 0))}

    def s_polynomial(self, f: Member, g: Member) -> Terms:
        common = self.monomial(map(max, self.exponents(f.lead), self.exponents(g.lead)))
        a, b = _lowest_terms(f.terms[f.lead], g.terms[g.lead])
        return self.total(
            self.multiple(f.terms, b, common - f.lead), self.multiple(g.terms, -a, common - g.lead)
        )

    def remainder(self, terms: Terms, divisors: Sequence[Member], denominator: int = 0) -> tuple[Terms, int]:
        """The remainder of terms/denominator, in lowest terms; with the denominator 0, a multiple of it."""
        terms, free = dict(terms), self._free_bits
        waiting = [-term for term in terms]
        heapify(waiting)
        while waiting:
            term = -heappop(waiting)
            charge(self._visit * (4 + len(divisors)))
            # A field keeps its free bit unless the divisor's exponent is the higher.
            divisor = next((g for g in divisors if ((-term | free) + g.lead) & free == free), None)
            if divisor is None or not terms[term]:
                continue
            factor, scale = _lowest_terms(terms[term], divisor.terms[divisor.lead])
            if scale != 1:
                terms, denominator = self.multiple(terms, scale), times(denominator, scale)
            length = factor.bit_length()
            charge(len(divisor.terms) * (self._visit + product_cost(divisor.height, length)))
            reserve((len(terms) + len(divisor.terms)) * (divisor.height + length + self._width + _TERM_BITS))
            shift = term - divisor.lead
            for own, c in divisor.terms.items():
                if (moved := own + shift) in terms:
                    terms[moved] -= factor * c
                else:
                    terms[moved] = -factor * c
                    heappush(waiting, -moved)
        content = denominator
        for c in terms.values():
            content = gcd(content, c) if c and content != 1 else content
        content = abs(content) or 1
        return {t: floor_divide(c, content) for t, c in terms.items() if c}, floor_divide(
            denominator, content
        )


def _lowest_terms(a: int, b: int) -> tuple[int, int]:
    """The quotient a/b, with a positive denominator."""
    common, sign = gcd(a, b), 1 if b > 0 else -1
    return sign * floor_divide(a, common), sign * floor_divide(b, common)
