"""The real points in a domain of the curve h = 0, for an irreducible polynomial h."""

from collections.abc import Iterator
from itertools import pairwise

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz_mpoly, fmpz_poly

from ...arithmetic.interval import Domain, Span
from ..budget import Budget
from ..real.isolation import isolate
from ..real.root import RealRoot
from .subresultants import BudgetExhausted


def over_rationals(polynomial: fmpz_mpoly) -> fmpq_mpoly:
    return fmpq_mpoly_ctx.get(("x", "y"), "lex").from_dict(polynomial.to_dict())


def _univariate(polynomial: fmpq_mpoly) -> fmpz_poly:
    """A multiple of a polynomial in which one variable at most occurs."""
    coefficients = [fmpq(0)] * (polynomial.total_degree() + 1)
    for exponents, coefficient in polynomial.terms():
        coefficients[sum(exponents)] = coefficient
    return fmpq_poly(coefficients).numer()


def _roots(polynomial: fmpz_poly, span: Span, budget: Budget) -> list[RealRoot]:
    """The distinct roots in the span, in order, of a polynomial other than 0. Their brackets lie in it."""
    isolation = isolate([factor for factor, _ in polynomial.factor_squarefree()[1]], span, budget)
    if isolation.undecided:
        raise BudgetExhausted
    roots = (root.apart_from(span.lower).apart_from(span.upper) for root in isolation.roots)
    return [root for root in roots if span.contains(root.bracket())]


def _finite_ends(span: Span) -> list[fmpq]:
    return [end for end in (span.lower, span.upper) if end is not None]


def has_length(span: Span) -> bool:
    return span.lower is None or span.upper is None or span.lower < span.upper


def _points_between(roots: list[RealRoot], span: Span) -> Iterator[fmpq]:
    """A point in each of the open intervals into which the roots cut the span."""
    cuts = [end for root in roots for end in (root.bracket().lower, root.bracket().upper)]
    known = [*cuts, *_finite_ends(span), fmpq(0)]
    first = min(known) - 2 if span.lower is None else span.lower
    last = max(known) + 2 if span.upper is None else span.upper
    gaps = list(pairwise([first, *cuts, last]))[::2]
    return ((low + high) / 2 for low, high in gaps if low < high)


class Curve:
    """Hypothesis: the polynomial is irreducible over the rationals."""

    def __init__(self, polynomial: fmpz_mpoly, domain: Domain, budget: Budget) -> None:
        self._h = over_rationals(polynomial)
        self._domain, self._budget = domain, budget

    def has_infinitely_many_points(self) -> bool:
        """Decided exactly, by a cylindrical decomposition."""
        (in_x, in_y), (x, y) = self._h.degrees(), self._domain
        if not (in_x and in_y):  # parallel lines
            across, along = (x, y) if in_x else (y, x)
            return has_length(along) and bool(_roots(_univariate(self._h), across, self._budget))
        if not (has_length(x) and has_length(y)):
            return False  # no line parallel to an axis is part of the curve
        return any(map(self._changes_sign_over, self._sample_abscissae()))

    def meets_an_edge(self) -> bool:
        for name, span, along in zip("xy", self._domain, reversed(self._domain), strict=True):
            for end in _finite_ends(span):
                restricted = _univariate(self._h.subs({name: end}))
                if not restricted or _roots(restricted, along, self._budget):
                    return True
        return False

    def _changes_sign_over(self, x: fmpq) -> bool:
        """Whether h changes sign on this vertical line inside the domain, and so on all lines near it."""
        span = self._domain[1]
        return any(
            span.surrounds(root.bracket())
            for factor, power in _univariate(self._h.subs({"x": x})).factor_squarefree()[1]
            if power % 2
            for root in _roots(factor, span, self._budget)
        )

    def _sample_abscissae(self) -> Iterator[fmpq]:
        """A cheap guess, then a point of each strip in which the curve's branches do not meet one another,
        escape to infinity or cross an edge. An arc in the domain crosses the whole of some such strip."""
        x, y = self._domain
        yield from _points_between([], x)
        # This resultant is the discriminant times the leading coefficient.
        critical = _univariate(self._h.resultant(self._h.derivative("y"), "y"))
        for end in _finite_ends(y):
            critical *= _univariate(self._h.subs({"y": end}))
        yield from _points_between(_roots(critical, x, self._budget), x)
