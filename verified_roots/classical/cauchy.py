"""Cauchy's count of the complex roots in a closed rectangle, from the index along its four sides."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import Generic

from flint import fmpq, fmpq_poly

from ..arithmetic.interval import Interval
from ..errors import InputError
from .gaussian import GaussianPolynomial
from .root_bound import root_bound
from .sturm import cauchy_index, sturm_count
from .type_parameters import Number, Poly


@dataclass(frozen=True)
class Side(Generic[Number, Poly]):
    """Along a side the polynomial is P + iQ = `real` + i · `imaginary`, in the coordinate that varies.

    `index` is Cauchy's index of P/Q from `start` to `end`. `roots` counts those on the closed side.
    """

    start: Number
    end: Number
    real: Poly
    imaginary: Poly
    index: Number
    roots: int


@dataclass(frozen=True)
class RectangleCount(Generic[Number, Poly]):
    """The roots, with multiplicity, strictly `inside` a rectangle and `on_boundary`.

    `sides` are the bottom, right, top and left, taken after any roots at corners were divided out.
    A rectangle without area has the one side.
    """

    sides: tuple[Side[Number, Poly], ...]
    inside: int
    on_boundary: int


#: Gives the index of P/Q from the lower end to the upper, and the roots of P + iQ there with multiplicity.
Survey = Callable[[fmpq_poly, fmpq_poly, Interval], tuple[fmpq, int]]


def survey_by_chains(real: fmpq_poly, imaginary: fmpq_poly, interval: Interval) -> tuple[fmpq, int]:
    """At a real point P + iQ vanishes to the same order as gcd(P, Q)."""
    index = cauchy_index(real, imaginary, interval.lower, interval.upper)
    return index, sturm_count(real.gcd(imaginary), interval)[1]


def _side(
    line: GaussianPolynomial, extent: Interval, forwards: bool, survey: Survey
) -> Side[fmpq, fmpq_poly]:
    index, roots = survey(line.real, line.imaginary, extent)
    start, end = (extent.lower, extent.upper) if forwards else (extent.upper, extent.lower)
    return Side(start, end, line.real, line.imaginary, index if forwards else -index, roots)


def _without_corner_roots(polynomial: GaussianPolynomial, x: Interval, y: Interval) -> GaussianPolynomial:
    for corner in product((x.lower, x.upper), (y.lower, y.upper)):
        while not any(polynomial.at(*corner)):
            polynomial = polynomial.without_root(*corner)
    return polynomial


def count_in_rectangle(
    polynomial: GaussianPolynomial, x: Interval, y: Interval, survey: Survey = survey_by_chains
) -> RectangleCount[fmpq, fmpq_poly]:
    """Hypothesis: p is not 0. Conclusion: see `RectangleCount`.

    With no root at a corner, the argument of p turns by 2π for each root inside and, its jumps left aside,
    by π for each root on a side. Each turn by π adds 1 to the index.
    """
    if polynomial.degree() < 0:
        raise InputError("every number is a root of the polynomial 0")
    if not (x.width and y.width):
        line, extent = (
            (polynomial.on_horizontal(y.lower), x) if x.width else (polynomial.on_vertical(x.lower), y)
        )
        segment = _side(line, extent, True, survey)
        return RectangleCount((segment,), 0, segment.roots)
    rest = _without_corner_roots(polynomial, x, y)
    sides = (
        _side(rest.on_horizontal(y.lower), x, True, survey),
        _side(rest.on_vertical(x.upper), y, True, survey),
        _side(rest.on_horizontal(y.upper), x, False, survey),
        _side(rest.on_vertical(x.lower), y, False, survey),
    )
    on_sides = sum(side.roots for side in sides)
    inside = (sum((side.index for side in sides), fmpq(0)) - on_sides) / 2
    if inside.q != 1 or inside < 0:
        raise ArithmeticError("the indices along the rectangle do not add up to a number of roots")
    return RectangleCount(sides, int(inside.p), on_sides + polynomial.degree() - rest.degree())


def modulus_bound(polynomial: GaussianPolynomial) -> fmpq:
    """Hypothesis: p is not 0. Conclusion: every root has a smaller modulus.

    Shafarevich's bound only grows if the leading coefficient is made smaller and the others larger.
    """
    *lower, leading = (
        (abs(polynomial.real[power]), abs(polynomial.imaginary[power]))
        for power in range(polynomial.degree() + 1)
    )
    return root_bound(fmpq_poly([*(a + b for a, b in lower), max(leading)]), 0).bound
