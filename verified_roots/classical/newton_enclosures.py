"""Two earlier enclosures of Newton's method: Fourier's, and the one from bounds of the slope."""

from flint import fmpq, fmpq_poly

from ..arithmetic.interval import Interval
from ..arithmetic.interval_sets import common_part, hull
from ..errors import InputError
from .exact_split import split_range
from .sturm import SturmChain


def require_sign_change(polynomial: fmpq_poly, interval: Interval) -> None:
    if polynomial(interval.lower) * polynomial(interval.upper) > 0:
        raise InputError("the polynomial has the same sign at both ends, so no root is known to exist")


def slope_range(polynomial: fmpq_poly, interval: Interval) -> Interval:
    """The φ−ψ bound of f', which must exclude 0. Then the interval holds one root at most."""
    slopes = split_range(polynomial.derivative(), [interval])
    if slopes.contains(0):
        raise InputError("the bound of f' on the interval contains 0: take a narrower interval")
    return slopes


def fourier_step(polynomial: fmpq_poly, interval: Interval) -> tuple[Interval, fmpq]:
    """Step from both ends with the steeper end's slope. Also returns Fourier's bound on the new width.

    Hypothesis: f changes sign, and f' and f'' have no root in the interval. Conclusion: the result holds the
    one root, as a line steeper than f reaches 0 before f does.
    """
    require_sign_change(polynomial, interval)
    slope = polynomial.derivative()
    for name, derivative in ("f'", slope), ("f''", slope.derivative()):
        if derivative.is_zero() or SturmChain(derivative).count(interval):
            raise InputError(f"{name} vanishes in the interval, which Fourier's rule forbids")
    ends = interval.lower, interval.upper
    flattest, steepest = sorted((slope(end) for end in ends), key=abs)
    curvatures = split_range(slope.derivative(), [interval])
    width = max(-curvatures.lower, curvatures.upper) * interval.width**2 / (2 * abs(flattest))
    return hull(end - polynomial(end) / steepest for end in ends), width


def interval_newton(polynomial: fmpq_poly, interval: Interval) -> Interval | None:
    """Hypothesis: the bound [d, D] of f' excludes 0. Conclusion: the result holds the root if there is one.

    By the mean value theorem it lies in t - f(t)/[d, D] for both ends t. None means that there is no root.
    """
    slopes = slope_range(polynomial, interval)
    from_lower, from_upper = (
        Interval.of(-polynomial(end)) / slopes + end for end in (interval.lower, interval.upper)
    )
    return common_part(common_part(from_lower, from_upper), interval)
