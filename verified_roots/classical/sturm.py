"""Chains of negated remainders: Cauchy's index of a quotient, and Sturm's count of roots."""

from collections.abc import Sequence
from itertools import pairwise

from flint import fmpq, fmpq_poly

from ..arithmetic.interval import Interval, Span
from ..bounds.descartes import sign_changes
from .signs import Point, ends, require_nonzero, sign_at, signs_at


def _primitive(polynomial: fmpq_poly) -> fmpq_poly:
    """The positive multiple with coprime integer coefficients."""
    integral = polynomial.numer()
    return fmpq_poly(integral // integral.content())


def remainder_chain(first: fmpq_poly, second: fmpq_poly, primitive: bool = True) -> list[fmpq_poly]:
    """f, g, and then the negated remainder of the last two members while that is not 0.

    `primitive` scales each remainder by a positive number, which changes no sign and keeps numbers short.
    """
    require_nonzero(first)
    chain, following = [first], second
    while not following.is_zero():
        chain.append(following)
        following = -(chain[-2] % following)
        if primitive and not following.is_zero():
            following = _primitive(following)
    return chain


def reduced_chain(first: fmpq_poly, second: fmpq_poly) -> list[fmpq_poly]:
    """The chain of the pair without its gcd, in which no two neighbours vanish together."""
    require_nonzero(first)
    common = first.gcd(second)
    return remainder_chain(first // common, second // common)


def _half_changes(chain: Sequence[fmpq_poly], point: Point) -> fmpq:
    """The sign changes, where a step to or from 0 counts one half."""
    return fmpq(sum(abs(a - b) for a, b in pairwise(signs_at(chain, point))), 2)


def cauchy_index(numerator: fmpq_poly, denominator: fmpq_poly, start: Point, end: Point) -> fmpq:
    """The jumps of the quotient from -inf to +inf, less those the other way, on the way from start to end.

    No hypothesis: common factors cancel, a pole at an end counts one half, and a denominator 0 gives 0.
    """
    if denominator.is_zero():
        return fmpq(0)
    chain = reduced_chain(denominator, numerator)
    return _half_changes(chain, start) - _half_changes(chain, end)


class SturmChain:
    """Counts the distinct real roots of a polynomial other than 0."""

    def __init__(self, polynomial: fmpq_poly) -> None:
        self.members = reduced_chain(polynomial, polynomial.derivative())

    def changes(self, point: Point) -> int:
        """V, which drops by 1 on reaching each root and changes nowhere else."""
        return sign_changes(signs_at(self.members, point))

    def is_root(self, point: Point) -> bool:
        return not sign_at(self.members[0], point)

    def count(self, span: Span | Interval) -> int:
        """The roots in the closed span: V(a) - V(b) counts those in (a, b]."""
        lower, upper = ends(span)
        return self.changes(lower) - self.changes(upper) + self.is_root(lower)

    def count_inside(self, span: Span | Interval) -> int:
        """The roots strictly between the ends."""
        return self.count(span) - sum(map(self.is_root, set(ends(span))))


def sturm_count(polynomial: fmpq_poly, span: Span | Interval) -> tuple[int, int]:
    """Hypothesis: p is not 0. Conclusion: the roots in the closed span, distinct and with multiplicity."""
    require_nonzero(polynomial)
    counts = [(SturmChain(factor).count(span), power) for factor, power in polynomial.factor_squarefree()[1]]
    return sum(count for count, _ in counts), sum(count * power for count, power in counts)
