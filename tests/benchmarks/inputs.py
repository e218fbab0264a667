"""The polynomials and systems that are timed. Random ones are seeded."""

import random
from math import comb, factorial, prod

from flint import fmpq_poly, fmpz_mpoly_ctx, fmpz_poly

X = fmpz_poly([0, 1])


def hermite(degree):
    previous, current = fmpz_poly([1]), 2 * X
    for k in range(1, degree):
        previous, current = current, 2 * X * current - 2 * k * previous
    return current


def laguerre(degree):
    return fmpz_poly(
        [(-1) ** k * comb(degree, k) * factorial(degree) // factorial(k) for k in range(degree + 1)]
    )


def perturbed_wilkinson(degree):
    """Wilkinson's product plus 1: all its roots stay real, and none is rational."""
    return prod(X - k for k in range(1, degree + 1)) + 1


def dense_random(degree):
    generator = random.Random(degree)
    return fmpz_poly([generator.randrange(-(2**63), 2**63) for _ in range(degree + 1)])


def mignotte(degree):
    return X**degree - 2 * (2**16 * X - 1) ** 2


def multiple_roots(degree):
    part = degree // 6
    return dense_random(part) * fmpz_poly.chebyshev_t(part) ** 2 * laguerre(part) ** 3


FAMILIES = {
    "Chebyshev": (fmpz_poly.chebyshev_t, (50, 100, 200)),
    "Legendre": (lambda degree: fmpq_poly.legendre_p(degree).numer(), (50, 100, 200)),
    "Hermite": (hermite, (50, 100, 200)),
    "Laguerre": (laguerre, (50, 100, 200)),
    "Wilkinson + 1": (perturbed_wilkinson, (50, 100, 200)),
    "random": (dense_random, (100, 300, 1000)),
    "Mignotte": (mignotte, (50, 100)),
    "multiple roots": (multiple_roots, (60, 120)),
}


def polynomials():
    """(name, coefficients with the highest degree first) for each member of each family."""
    for family, (build, degrees) in FAMILIES.items():
        for degree in degrees:
            yield f"{family} {degree}", coefficients(build(degree))


def coefficients(polynomial):
    return polynomial.coeffs()[::-1]


def dense_system(degree):
    """Two expanded polynomials of this total degree, with coefficients of 8 bits, as text."""
    generator = random.Random(degree)
    context = fmpz_mpoly_ctx.get(("x", "y"), "lex")
    monomials = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return [
        str(context.from_dict({m: generator.choice((-1, 1)) * generator.randint(1, 255) for m in monomials}))
        for _ in range(2)
    ]
