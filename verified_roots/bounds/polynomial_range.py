"""The range of an integer polynomial on a ball, by Faragó's Horner scheme or by the φ−ψ split."""

from collections.abc import Callable, Sequence
from functools import partial

from flint import arb, fmpq, fmpz, fmpz_poly

from ..arithmetic.evaluation import Evaluation
from .sign_split import Value, reflected, sign_parts, split_bounds

# Faragó's bound is never the wider one, but it is a loop in Python, while the split runs inside FLINT.
_SHORT = 6

_Bounds = Callable[[arb, arb], tuple[arb, arb]]


def farago_sums(
    coefficients: Sequence[fmpz | fmpq],
    if_positive: Value,
    if_negative: Value,
    rounded: Callable[[Value], Value],
) -> list[Value]:
    """The sums of Horner's scheme, highest degree first, each multiplied by the point that its sign selects.

    Hypothesis: 0 <= a <= b are exact, and so are the results of `rounded`. Conclusion: with the points (a, b)
    and rounding down, the last sum is a lower bound on [a, b]; with (b, a) and rounding up, an upper bound.
    """
    sums, total = [], if_positive * 0
    for coefficient in coefficients:
        total = rounded(total * (if_positive if total >= 0 else if_negative) + coefficient)
        sums.append(total)
    return sums


def _farago_bounds(coefficients: Sequence[fmpz], low: arb, high: arb) -> tuple[arb, arb]:
    return (
        farago_sums(coefficients, low, high, arb.lower)[-1],
        farago_sums(coefficients, high, low, arb.upper)[-1],
    )


def _bounds_from_zero_on(polynomial: fmpz_poly) -> _Bounds:
    if polynomial.degree() < _SHORT:
        return partial(_farago_bounds, polynomial.coeffs()[::-1] or [fmpz(0)])
    parts: tuple[Evaluation, Evaluation] = sign_parts(polynomial)
    return partial(split_bounds, *parts)


class PolynomialRange:
    """Both bounds need x >= 0, so the polynomial is reflected for the part of a ball below 0."""

    def __init__(self, polynomial: fmpz_poly) -> None:
        self._polynomial = polynomial
        self._sides: dict[bool, _Bounds] = {}

    def enclose(self, ball: arb) -> arb:
        """A ball that holds the polynomial's value at every point of the finite `ball`."""
        low, high = ball.lower(), ball.upper()
        if low >= 0:
            return self._enclose_side(False, low, high)
        mirrored = self._enclose_side(
            True, high.neg(exact=True) if high <= 0 else arb(0), low.neg(exact=True)
        )
        return mirrored if high <= 0 else mirrored.union(self._enclose_side(False, arb(0), high))

    def _enclose_side(self, negative: bool, low: arb, high: arb) -> arb:
        if negative not in self._sides:
            self._sides[negative] = _bounds_from_zero_on(
                reflected(self._polynomial) if negative else self._polynomial
            )
        lower, upper = self._sides[negative](low, high)
        return lower.union(upper)
