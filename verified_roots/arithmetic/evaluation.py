"""Evaluation of an integer polynomial at balls, by whichever scheme its shape makes cheapest."""

from collections.abc import Callable

from flint import arb, fmpz_poly

Evaluation = Callable[[arb], arb]


class _Deflated:
    """x^shift · g(x^step)."""

    def __init__(self, shift: int, step: int, inner: Evaluation) -> None:
        self._shift, self._step, self._inner = shift, step, inner

    def __call__(self, x: arb) -> arb:
        value = self._inner(x**self._step)
        return value * x**self._shift if self._shift else value


class _Sparse:
    """Horner's scheme over the terms that are not 0, with powers to bridge the gaps."""

    def __init__(self, polynomial: fmpz_poly, exponents: list[int]) -> None:
        gaps = (high - low for low, high in zip([0, *exponents], exponents, strict=False))
        self._terms = [(polynomial[k], gap) for k, gap in zip(exponents, gaps, strict=True)][::-1]

    def __call__(self, x: arb) -> arb:
        value = arb(0)
        for coefficient, gap in self._terms:
            value = (value + coefficient) * x**gap
        return value


def evaluation(polynomial: fmpz_poly) -> Evaluation:
    """A function that encloses the polynomial's value at an exact point."""
    if polynomial.degree() < 12:
        return polynomial
    exponents = [k for k, coefficient in enumerate(polynomial.coeffs()) if coefficient]
    if len(exponents) ** 2 < polynomial.degree() // 4:
        return _Sparse(polynomial, exponents)
    inner, step = polynomial.right_shift(exponents[0]).deflation()
    return _Deflated(exponents[0], step, inner) if step > 1 else polynomial
