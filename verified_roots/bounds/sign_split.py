"""The φ−ψ bound: a polynomial is the difference of two that increase with every non-negative variable."""

from collections.abc import Callable
from typing import TypeVar

from flint import arb, fmpq, fmpz_poly

Corner = TypeVar("Corner")
Value = TypeVar("Value", fmpq, arb)


def split_bounds(
    phi: Callable[[Corner], Value], psi: Callable[[Corner], Value], low: Corner, high: Corner
) -> tuple[Value, Value]:
    """Bound φ − ψ on a box, in any number of variables.

    Hypothesis, which the caller establishes: φ and ψ have no negative coefficient, and 0 <= low <= high
    in each coordinate. Conclusion: on the box, φ − ψ lies between the two values returned.
    """
    return phi(low) - psi(high), phi(high) - psi(low)


def sign_parts(polynomial: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    """φ and ψ, without negative coefficients, whose difference is the polynomial."""
    phi = fmpz_poly([coefficient if coefficient > 0 else 0 for coefficient in polynomial.coeffs()])
    return phi, phi - polynomial


def reflected(polynomial: fmpz_poly) -> fmpz_poly:
    """p(-x)."""
    return polynomial(fmpz_poly([0, -1]))
