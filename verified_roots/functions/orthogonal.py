"""The classical orthogonal polynomials. A call is written out, so that the solvers for polynomials apply."""

from collections.abc import Callable
from math import factorial

from flint import fmpq, fmpq_poly, fmpz_poly

from ..errors import InputError, LimitError
from .entry import Function

HIGHEST_DEGREE = 2000
_MOST_BITS = 32_000


def degree_of(n: fmpq, *parameters: fmpq) -> int:
    """The degree of a polynomial that is to be written out."""
    if n.q != 1 or n < 0:
        raise InputError("the degree n must be an integer that is not negative")
    if n > HIGHEST_DEGREE:
        raise LimitError(f"the degree passes the limit of {HIGHEST_DEGREE:,}")
    if any(n * parameter.height_bits() > _MOST_BITS for parameter in parameters):
        raise LimitError(
            f"the degree times the length of a parameter passes the limit of {_MOST_BITS:,} bits"
        )
    return int(n.p)


def _of_degree(polynomial: Callable[..., fmpq_poly | fmpz_poly], *parameters: str) -> Function:
    def given(n: fmpq, *others: fmpq) -> fmpq_poly:
        return fmpq_poly(polynomial(degree_of(n, *others), *others))

    return Function(arguments=("n", *parameters, "x"), given=given)


def _hermite(n: int) -> fmpq_poly:
    coefficients = [fmpq(0)] * n + [fmpq(2) ** n]
    for k in range(n, 1, -2):
        coefficients[k - 2] = -coefficients[k] * k * (k - 1) / (2 * (n - k + 2))
    return fmpq_poly(coefficients)


def laguerre(n: int, a: fmpq | int = 0) -> fmpq_poly:
    falling = [fmpq((-1) ** n) / factorial(n)]
    for k in range(n, 0, -1):
        falling.append(-falling[-1] * k * (k + a) / (n - k + 1))
    return fmpq_poly(falling[::-1])


ENTRIES = {
    "legendre": _of_degree(fmpq_poly.legendre_p),
    "chebyt": _of_degree(fmpz_poly.chebyshev_t),
    "chebyu": _of_degree(fmpz_poly.chebyshev_u),
    "hermite": _of_degree(_hermite),
    "laguerre": _of_degree(laguerre),
    "genlaguerre": _of_degree(laguerre, "a"),
}
