"""A guess at where a tight cluster lies, which spares bisection a step per bit. Nothing is proved."""

from math import factorial

from flint import arb, ctx

from ...arithmetic.balls import power_of_two, size_exponent
from ...arithmetic.convert import exact_value, to_ball
from ...arithmetic.interval import Interval
from .polynomial import SquareFree

_ITERATIONS = 60


def _taylor_coefficients(polynomial: SquareFree, centre: arb, count: int) -> list[arb] | None:
    """The coefficients up to t^count, with the precision raised until they show the cluster's size."""
    for _ in range(12):
        terms = [polynomial.derivative(k)(centre) / factorial(k) for k in range(count + 1)]
        if terms[-1].rel_accuracy_bits() > 16 and any(term.rel_accuracy_bits() > 8 for term in terms[:2]):
            return terms
        ctx.prec *= 2
    return None


def locate_cluster(polynomial: SquareFree, interval: Interval, count: int) -> Interval | None:
    """A far narrower part of the interval that seems to hold its `count` roots, real or nearly so.

    The derivative of order count - 1 has a simple root at the cluster's centre: Newton's method finds it.
    """
    centre = to_ball(interval.midpoint)
    region = to_ball(interval)
    size = size_exponent(region)
    reach = width = size_exponent(to_ball(interval.width))
    for _ in range(_ITERATIONS):
        ctx.prec = count * (size - reach) + 2 * (size - reach) + polynomial.guard + 64
        terms = _taylor_coefficients(polynomial, centre, count)
        if terms is None:
            return None
        radius = max(-(-size_exponent(term / terms[-1]) // (count - k)) for k, term in enumerate(terms[:-1]))
        step = terms[-2] / (count * terms[-1])
        moved = size_exponent(step)
        if moved > reach or radius < -(2**26):
            return None
        if moved < radius - count.bit_length() - 4:
            ctx.prec = max(size - radius, 0) + 8
            middle, margin = exact_value((+centre).mid()), exact_value(power_of_two(radius + 1))
            narrow = Interval(middle - margin, middle + margin)
            useful = radius < width - 4 and narrow.overlaps(interval)
            return narrow.intersection(interval) if useful else None
        reach = moved
        ctx.prec = 2 * (size - moved) + 32
        centre = (centre - step).mid()
    return None
