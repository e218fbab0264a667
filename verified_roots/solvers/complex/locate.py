"""All roots of a square-free polynomial, each by the cheapest way that the polynomial's shape allows."""

import math

from flint import fmpq, fmpz_poly

from ...arithmetic.interval import Span
from ...newton.refinement import first_step_bits
from ..budget import Budget
from ..real.isolation import isolate
from .aberth import UnfinishedError, remaining_roots
from .gaussian import GaussianPolynomial
from .located import Conjugate, Located, RationalPoint, on_real_axis
from .radicals import Radicals
from .refiner import start_bits


def locate(polynomial: GaussianPolynomial, budget: Budget, bits: int) -> list[Located]:
    """Hypothesis: the polynomial is square-free. Conclusion: each root is listed once, though balls may meet.

    Of a real polynomial only the roots on and above the real axis are listed, and the imaginary part of each
    ball is exactly 0 or positive. `bits`, the accuracy that will be asked of the roots, only saves steps.
    """
    real, imaginary = polynomial.real, polynomial.imaginary
    if polynomial.degree == 1:
        return [RationalPoint(fmpq(-real[0], real[1]), fmpq(-imaginary[0], real[1]))]
    if not (real[0] or imaginary[0]):
        rest = GaussianPolynomial(real.right_shift(1), imaginary.right_shift(1))
        return [RationalPoint(fmpq(0), fmpq(0)), *locate(rest, budget, bits)]
    real_roots = _real_roots(real, budget, bits) if polynomial.is_real else []
    if len(real_roots) == polynomial.degree:
        return real_roots
    order = math.gcd(*(k for k in range(polynomial.degree + 1) if real[k] or imaginary[k]))
    if order == 1:
        others = remaining_roots(polynomial, real_roots, budget, first_step_bits(bits, most=1300, margin=24))
    else:
        inner = GaussianPolynomial(*(fmpz_poly(part.coeffs()[::order]) for part in (real, imaginary)))
        radicals = Radicals(inner, order, first_step_bits(bits, most=1300, margin=24))
        radicands = locate(inner, budget, start_bits(first_step_bits(bits, most=1300, margin=24), 128))
        others = [radical for radicand in radicands for radical in radicals.of(radicand)]
    return real_roots + [_above_axis(root) for root in others] if polynomial.is_real else others


def _real_roots(polynomial: fmpz_poly, budget: Budget, bits: int) -> list[Located]:
    isolation = isolate([polynomial], Span(), budget, bits)
    if isolation.undecided:
        raise UnfinishedError(budget.reason)
    return [on_real_axis(root) for root in isolation.roots]


def _above_axis(root: Located) -> Located:
    """The root, which is not real, or its conjugate."""
    while root.ball.imag.contains(0):
        root = root.sharper()
    return root if root.ball.imag > 0 else Conjugate(root)
