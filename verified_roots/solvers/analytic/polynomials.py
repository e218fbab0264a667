"""Guesses for a polynomial whose coefficients are known as balls, from the solver for exact polynomials."""

from __future__ import annotations

from flint import acb, acb_poly, arb, ctx, fmpq, fmpz, fmpz_poly

from ...arithmetic.balls import size_exponent
from ...arithmetic.convert import dyadic, exact_value
from ..budget import Budget
from ..complex.gaussian import GaussianPolynomial
from ..complex.locate import locate
from ..complex.square_free import square_free_factors
from .sheets import Sheet

MOST_ACCURACY = 560  # bits of a guess
_PRECISIONS = (MOST_ACCURACY + 64, 2048, 8192)


def expanded(sheet: Sheet, degree: int) -> acb_poly | None:
    """The sheet's product, if its coefficient of this degree is told from 0."""
    for bits in _PRECISIONS:
        ctx.prec = bits + 2 * degree
        polynomial = sheet.product.polynomial()
        if polynomial is None or not all(map(acb.is_finite, polynomial.coeffs())):
            return None
        if not polynomial[degree].contains(0):
            return polynomial
    return None


def root_bound(polynomial: acb_poly) -> fmpq:
    """A power of two beyond twice the modulus of every root."""
    return dyadic(1, max(size_exponent(arb(polynomial.root_bound())), -64) + 1)


def guesses(polynomial: acb_poly, accuracy: int, budget: Budget) -> list[tuple[acb, bool]]:
    """The roots of a close polynomial with short coefficients, and whether each stands for a pair."""
    bits = accuracy + 16 + polynomial.degree()
    middles = [acb(0) if c.contains(0) else c.mid() for c in polynomial.coeffs()]
    scale = dyadic(1, bits - min(size_exponent(c) for c in middles if not c.is_zero()))

    def whole(part: arb) -> fmpz:
        return (exact_value(part) * scale + fmpq(1, 2)).floor()

    real, imaginary = (fmpz_poly([whole(getattr(c, name)) for c in middles]) for name in ("real", "imag"))
    found = []
    for factor, _ in square_free_factors(GaussianPolynomial.of(real, imaginary)):
        for root in locate(factor, budget, accuracy):
            point = (
                root if root.ball.is_zero() else root.refined(size_exponent(root.ball) - accuracy)
            ).ball.mid()
            found.append((point, factor.is_real and point.imag != 0))
    return found
