"""The classical orthogonal polynomials. A call is written out, so that the solvers for polynomials apply."""

from collections.abc import Callable
from math import factorial

from flint import fmpq, fmpq_poly, fmpz_poly

from ..errors import InputError, LimitError
from .entry import Function

HIGHEST_DEGREE = 2000


def _of_degree(polynomial: Callable[..., fmpq_poly | fmpz_poly], *parameters: str) -> Function:
    def given(n: fmpq, *others: fmpq) -> fmpq_poly:
        if n.q != 1 or n < 0:
            raise InputError("the degree n must be an integer that is not negative")
        if n > HIGHEST_DEGREE:
            raise LimitError(f"the degree n passes the limit of {HIGHEST_DEGREE:,}")
        return fmpq_poly(polynomial(int(n.p), *others))

    return Function(arguments=("n", *parameters, "x"), given=given)


def _hermite(n: int) -> fmpq_poly:
    coefficients = [fmpq(0)] * n + [fmpq(2) ** n]
    for k in range(n, 1, -2):
        coefficients[k - 2] = -coefficients[k] * k * (k - 1) / (2 * (n - k + 2))
    return fmpq_poly(coefficients)


def _laguerre(n: int, a: fmpq | int = 0) -> fmpq_poly:
    if n * fmpq(a).height_bits() > 64 * HIGHEST_DEGREE:
        raise LimitError(f"n times the length of a passes the limit of {64 * HIGHEST_DEGREE:,} bits")
    falling = [fmpq((-1) ** n) / factorial(n)]
    for k in range(n, 0, -1):
        falling.append(-falling[-1] * k * (k + a) / (n - k + 1))
    return fmpq_poly(falling[::-1])


ENTRIES = {
    "legendre": _of_degree(fmpq_poly.legendre_p),
    "chebyt": _of_degree(fmpz_poly.chebyshev_t),
    "chebyu": _of_degree(fmpz_poly.chebyshev_u),
    "hermite": _of_degree(_hermite),
    "laguerre": _of_degree(_laguerre),
    "genlaguerre": _of_degree(_laguerre, "a"),
}
