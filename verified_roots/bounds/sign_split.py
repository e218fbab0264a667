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


class SplitPolynomial:
    """An integer polynomial in one variable, split into φ and ψ on each side of 0."""

    def __init__(self, polynomial: fmpz_poly) -> None:
        self._polynomial = polynomial
        self._parts: dict[bool, tuple[fmpz_poly, fmpz_poly]] = {}

    def enclose(self, ball: arb) -> arb:
        """A ball that holds the polynomial's value at every point of `ball`."""
        low, high = ball.lower(), ball.upper()
        if low >= 0:
            return self._enclose_side(False, low, high)
        mirrored = self._enclose_side(
            True, high.neg(exact=True) if high <= 0 else arb(0), low.neg(exact=True)
        )
        return mirrored if high <= 0 else mirrored.union(self._enclose_side(False, arb(0), high))

    def _enclose_side(self, negative: bool, low: arb, high: arb) -> arb:
        if negative not in self._parts:
            self._parts[negative] = sign_parts(reflected(self._polynomial) if negative else self._polynomial)
        phi, psi = self._parts[negative]
        lower, upper = split_bounds(phi, psi, low, high)
        return lower.union(upper)
