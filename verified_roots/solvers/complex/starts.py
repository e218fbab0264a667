"""Starting points from the Newton polygon, about the origin or about the centre of a cluster.

Nothing here is part of a proof. Sizes are base-2 logarithms.
"""

import cmath
import math
from collections.abc import Sequence
from itertools import groupby, pairwise

from flint import acb, ctx

from ...arithmetic.balls import power_of_two, size_exponent
from .refiner import Evaluator

_GOLDEN = 0.6180339887498949  # its multiples spread evenly modulo 1
_CENTRING_STEPS = 40


def log_modulus(z: acb) -> float:
    ctx.prec = 53
    mantissa, exponent = z.abs_upper().man_exp()
    return math.log2(int(mantissa)) + int(exponent) if mantissa else -math.inf


def polygon_radii(coefficients: Sequence[acb]) -> list[float]:
    """The estimated moduli of the roots, ascending, from the upper convex hull of the coefficients' sizes."""
    hull: list[tuple[int, float]] = []
    for k, height in enumerate(map(log_modulus, coefficients)):
        if height == -math.inf:
            continue
        while len(hull) > 1:
            (i, first), (j, second) = hull[-2:]
            if (second - first) * (k - i) > (height - first) * (j - i):
                break
            hull.pop()
        hull.append((k, height))
    radii = [(first - second) / (j - i) for (i, first), (j, second) in pairwise(hull) for _ in range(i, j)]
    return [min(radii, default=0) - 16] * hull[0][0] + radii


def starting_points(centre: acb, radii: Sequence[float], known: Sequence[acb], paired: bool) -> list[acb]:
    """Points on circles of these radii, less one for each known root; if `paired`, their upper half."""
    remaining = list(radii)
    for root in known:
        distance = max(log_modulus(root - centre), radii[0])
        gaps = [abs(radius - distance) for radius in remaining]
        del remaining[gaps.index(min(gaps))]
    points, arc = [], math.pi if paired else 2 * math.pi
    for circle, (radius, members) in enumerate(groupby(remaining[::2] if paired else remaining), 1):
        count, offset, exponent = len(list(members)), 0.1 + 0.8 * (circle * _GOLDEN % 1), math.floor(radius)
        ctx.prec = max(size_exponent(centre) - exponent, 0) + 53
        for k in range(count):
            direction = acb(cmath.rect(2 ** (radius - exponent), arc * (k + offset) / count))
            points.append((centre + direction * power_of_two(exponent)).mid())
    return points


def cluster_circles(
    polynomial: Evaluator, count: int, centre: acb, spread: int, clearance: int
) -> tuple[acb, list[float]] | None:
    """The centre and radii of `count` roots within 2^spread of a point and 2^clearance from the others.

    The centre is a simple root of the derivative of order count - 1, so Newton's method finds it quickly.
    The result is None unless the roots lie much closer together than 2^spread.
    """
    taylor = [polynomial]
    for order in range(1, count + 1):
        taylor.append(taylor[-1].derivative(order))
    last_step = spread + 4
    for _ in range(_CENTRING_STEPS):
        bits = 2 * max(clearance - last_step, 0) + 16
        value = polynomial.accurate(centre, 4)
        below, top = (coefficient.accurate(centre, bits) for coefficient in taylor[-2:])
        if top.is_zero():
            return None
        ctx.prec = bits
        step = below / (top * count)
        mean_radius = (log_modulus(value) - log_modulus(top)) / count
        if step.is_zero() or value.is_zero() or log_modulus(step) < mean_radius - 4:
            if mean_radius > spread - 4:
                return None
            radii = polygon_radii([coefficient.accurate(centre, 4) for coefficient in taylor])
            return (centre, radii) if radii[-1] < spread - 4 else None
        if size_exponent(step) >= last_step - 1:
            return None
        last_step = size_exponent(step)
        ctx.prec = max(size_exponent(centre) - last_step, 0) + bits
        centre = (centre - step).mid()
    return None
