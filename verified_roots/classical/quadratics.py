"""Polynomials of degree 2 at most on an interval: their range, and where they are not positive."""

from flint import fmpq, fmpq_poly

from ..arithmetic.decimal_places import rounded_outward
from ..arithmetic.decimals import TEN
from ..arithmetic.interval import Interval
from ..arithmetic.interval_sets import hull


def quadratic_range(quadratic: fmpq_poly, interval: Interval) -> Interval:
    """The exact range: the extremes lie at the ends or at the vertex."""
    if quadratic.degree() > 2:
        raise ValueError("the degree is above 2")
    points = [interval.lower, interval.upper]
    if quadratic[2] and interval.contains(vertex := -quadratic[1] / (2 * quadratic[2])):
        points.append(vertex)
    return hull(quadratic(point) for point in points)


def _root(quadratic: fmpq_poly, slope_sign: int, decimals: int) -> Interval:
    """The real root at which the slope has this sign or is 0: exact if rational, else rounded outward."""
    c, b, a = (quadratic.numer()[k] for k in range(3))
    if not a:
        return Interval.of(fmpq(-c, b))
    scale = TEN**decimals
    radicand = (b * b - 4 * a * c) * scale**2
    floor = radicand.isqrt()
    below, above = (fmpq(slope_sign * radical - b * scale, 2 * a * scale) for radical in (floor, floor + 1))
    return Interval.of(below) if floor**2 == radicand else rounded_outward(hull((below, above)), decimals)


def not_positive(quadratic: fmpq_poly, interval: Interval, decimals: int) -> Interval | None:
    """Enclose the points of the interval at which the quadratic is <= 0; None if there is no such point."""
    if quadratic_range(quadratic, interval).lower > 0:
        return None
    # Positive at an end but not everywhere, it first falls to 0 and last rises from 0 inside the interval.
    a, b = interval.lower, interval.upper
    lower = a if quadratic(a) <= 0 else max(a, _root(quadratic, -1, decimals).lower)
    upper = b if quadratic(b) <= 0 else min(b, _root(quadratic, 1, decimals).upper)
    return Interval(lower, upper)
