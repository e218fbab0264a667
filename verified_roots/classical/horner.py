"""Horner's scheme, and Faragó's generalisation of it to an interval."""

from collections.abc import Iterable
from dataclasses import dataclass
from operator import sub
from typing import Generic

from flint import fmpq, fmpq_poly

from ..arithmetic.interval import Interval
from ..arithmetic.interval_sets import hull, reflected_parts
from ..bounds.polynomial_range import farago_sums
from ..errors import InputError
from .type_parameters import Number

X = fmpq_poly([0, 1])


@dataclass(frozen=True)
class HornerTable(Generic[Number]):
    """The two rows under the coefficients: each sum is its coefficient plus its product, and each product is
    the sum before it times a point. The last sum is the value or the bound."""

    products: tuple[Number, ...]
    sums: tuple[Number, ...]


def descending(polynomial: fmpq_poly) -> list[fmpq]:
    """The coefficients, highest degree first; [0] for the zero polynomial."""
    return polynomial.coeffs()[::-1] or [fmpq(0)]


def _scheme(polynomial: fmpq_poly, if_positive: fmpq, if_negative: fmpq) -> HornerTable[fmpq]:
    coefficients = descending(polynomial)
    sums = farago_sums(coefficients, if_positive, if_negative, fmpq)
    return HornerTable(tuple(map(sub, sums, coefficients)), tuple(sums))


def horner(polynomial: fmpq_poly, point: fmpq) -> HornerTable[fmpq]:
    """The last sum is p(t), and the others are the coefficients of (p(x) - p(t))/(x - t)."""
    return _scheme(polynomial, point, point)


def newton_form(polynomial: fmpq_poly, nodes: Iterable[fmpq]) -> tuple[list[fmpq], fmpq_poly]:
    """c0, c1, ... and r with p = c0 + (x - t0)(c1 + (x - t1)(... r)). Equal nodes give Taylor's form."""
    constants = []
    for node in nodes:
        *quotient, value = horner(polynomial, node).sums
        constants.append(value)
        polynomial = fmpq_poly(quotient[::-1])
    return constants, polynomial


def require_non_negative(interval: Interval) -> None:
    if interval.lower < 0:
        raise InputError("Faragó's scheme needs an interval with 0 <= a: cut at 0, and use f(-x) below it")


def interval_horner(polynomial: fmpq_poly, interval: Interval, upper: bool) -> HornerTable[fmpq]:
    """Hypothesis: 0 <= a. Conclusion: the last sum is a lower (or upper) bound of p on [a, b].

    Each sum is multiplied by the end that makes the product least (or greatest).
    """
    require_non_negative(interval)
    a, b = interval.lower, interval.upper
    return _scheme(polynomial, b, a) if upper else _scheme(polynomial, a, b)


def bounding_polynomial(polynomial: fmpq_poly, interval: Interval, upper: bool, degree: int) -> fmpq_poly:
    """Hypothesis: 0 <= a. Conclusion: the result has at most this degree and is below (or above) p on [a, b].

    The scheme stops early: it has bounded the factor of x^degree, and x^degree is not negative.
    """
    leading = interval_horner(polynomial.right_shift(degree), interval, upper).sums[-1]
    return (
        fmpq_poly([*(polynomial[k] for k in range(degree)), leading])
        if degree <= polynomial.degree()
        else polynomial
    )


def horner_range(polynomial: fmpq_poly, interval: Interval) -> Interval:
    """Enclose p on any interval by Faragó's scheme: a part below 0 is reflected."""
    return hull(
        interval_horner(polynomial(side * X), part, upper).sums[-1]
        for side, part in reflected_parts(interval)
        for upper in (False, True)
    )


def clears_tail(polynomial: fmpq_poly, point: fmpq) -> bool:
    """Hypothesis: t >= 0. Conclusion, if true: p has no root in [t, inf). False proves nothing.

    With p(t) > 0, p = p(t) + (x - t) q stays positive if q >= 0 there. That holds if q has no negative
    coefficient, or if q(t) >= 0 and the same holds of its own quotient.
    """
    require_non_negative(Interval.of(point))
    if not (value := polynomial(point)):
        return False
    quotient = polynomial / value
    while True:
        (constant,), quotient = newton_form(quotient, [point])
        if constant < 0:
            return False
        if all(coefficient >= 0 for coefficient in quotient.coeffs()):
            return True
