"""All roots of a square-free polynomial, each by the cheapest way that the polynomial's shape allows."""

import math

from flint import fmpq, fmpz_poly

from ...arithmetic.interval import Span
from ..budget import Budget
from ..real.isolation import isolate
from .aberth import UnfinishedError, remaining_roots
from .gaussian import GaussianPolynomial
from .located import Conjugate, Located, PrincipalRadical, RationalPoint, Rotated, on_real_axis


def locate(polynomial: GaussianPolynomial, budget: Budget) -> list[Located]:
    """Hypothesis: the polynomial is square-free. Conclusion: each root is listed once, though balls may meet.

    Of a real polynomial only the roots on and above the real axis are listed, and the imaginary part of each
    ball is exactly 0 or positive.
    """
    real, imaginary = polynomial.real, polynomial.imaginary
    if polynomial.degree == 1:
        return [RationalPoint(fmpq(-real[0], real[1]), fmpq(-imaginary[0], real[1]))]
    if not (real[0] or imaginary[0]):
        rest = GaussianPolynomial(real.right_shift(1), imaginary.right_shift(1))
        return [RationalPoint(fmpq(0), fmpq(0)), *locate(rest, budget)]
    real_roots = _real_roots(real, budget) if polynomial.is_real else []
    if len(real_roots) == polynomial.degree:
        return real_roots
    order = math.gcd(*(k for k in range(polynomial.degree + 1) if real[k] or imaginary[k]))
    if order == 1:
        others = remaining_roots(polynomial, real_roots, budget)
    else:
        inner = GaussianPolynomial(*(fmpz_poly(part.coeffs()[::order]) for part in (real, imaginary)))
        others = [
            radical
            for root in locate(inner, budget)
            for radical in _radicals(root, order, polynomial.is_real)
        ]
    return real_roots + [_above_axis(root) for root in others] if polynomial.is_real else others


def _real_roots(polynomial: fmpz_poly, budget: Budget) -> list[Located]:
    isolation = isolate([polynomial], Span(), budget)
    if isolation.undecided:
        raise UnfinishedError(budget.reason)
    return [on_real_axis(root) for root in isolation.roots]


def _radicals(radicand: Located, order: int, paired: bool) -> list[Located]:
    """The z with z^order = radicand, which is not 0. If `paired`, no real z and no two conjugates."""
    while radicand.ball.rel_accuracy_bits() < 16:
        radicand = radicand.sharper()
    negative = radicand.ball.real.mid() < 0
    principal = PrincipalRadical(radicand, -1 if negative else 1, order)
    angles = [fmpq(2 * k + negative, order) for k in range(order)]
    if paired and radicand.ball.imag.is_zero():
        angles = [angle for angle in angles if 0 < angle < 1]
    return [Rotated(principal, angle) for angle in angles]


def _above_axis(root: Located) -> Located:
    """The root, which is not real, or its conjugate."""
    while root.ball.imag.contains(0):
        root = root.sharper()
    return root if root.ball.imag > 0 else Conjugate(root)
