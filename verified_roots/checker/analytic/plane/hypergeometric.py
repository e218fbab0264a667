"""Hypergeometric functions on discs, from Arb's values at the centre and their differential equation."""

from fractions import Fraction
from math import factorial, prod

from ...core.meter import charge
from .. import costs
from ..arb import _flint, _settings
from . import elementary
from .discs import Disc
from .from_arb import as_ball, as_disc


def _derivative(name: str, constants: list[Fraction], z: Disc, k: int) -> Disc:
    flint, bits = _flint(), z.bits + 16
    size = 1 << max(z.exponent, 0) if not z.is_zero else 1
    charge(16 * costs.arb_call("bessel_y", int(max(map(abs, constants))) + min(size, bits), size, 1, bits))
    rising = [prod((c + j for j in range(k)), start=Fraction(1)) for c in constants]
    factor, flags = prod(rising[:-1], start=Fraction(1)), {}
    if name in ("expint", "hyperu"):
        factor *= (-1) ** k
    else:
        factor /= rising[-1]
    if name == "hyp2f1":
        a, b, c = constants
        differences = {"ab": a - b, "ac": a - c, "bc": b - c, "abc": a + b - c}
        flags = {key: d.denominator == 1 for key, d in differences.items()}
    method = {"expint": "expint", "hyperu": "hypgeom_u"}.get(name, f"hypgeom_{name[3:]}")
    shifted = (c - k if name == "expint" else c + k for c in constants)
    with _settings(bits, 1):
        balls = [flint.acb(flint.fmpq(*c.as_integer_ratio())) for c in shifted]
        return as_disc(getattr(as_ball(z), method)(*balls, **flags), z.bits) * Disc.of(z.bits, factor)


def coefficients(name: str, constants: list[Fraction], z: Disc, length: int) -> list[Disc]:
    """Each function solves z (1 - s z) y'' + (c + d z) y' + q y = 0. Hypothesis: the disc meets no cut."""
    whole, first, last = z.whole, constants[0], constants[-1]
    if name not in ("expint", "hyperu") and not whole(1).is_below(z.least.shifted(3)):
        return [_derivative(name, constants, z, k).over(factorial(k)) for k in range(length)]
    numbers: tuple[Fraction | int, ...] = (0, last, 0, -1) if name == "hyp0f1" else (0, last, -1, -first)
    if name == "hyp2f1":
        numbers = 1, last, -(first + constants[1] + 1), -first * constants[1]
    elif name == "expint":
        numbers = 0, 2 - first, 1, 1 - first
    s, c, d, q = (Disc.of(z.bits, number) for number in numbers)
    y, slope = (_derivative(name, constants, z.centre, k) for k in (0, 1))
    inverse, linear = z.inverse() * (whole(1) - s * z).inverse(), c + d * z
    # By Gronwall, the larger of |y| and |y'|/rate changes by at most exp(rate r) - 1 times itself.
    rate = (linear.most * inverse.most + elementary.sqrt((q.most * inverse.most).most)).most
    change = (y.most + slope.most * rate.inverse()) * elementary.expm1_bound((rate * z.radius).most)
    found = [y + change.about_zero, slope + (change * rate).about_zero]
    for k in range(length - 2):
        total = ((whole(1) - (s * z).shifted(1)) * whole(k) + linear) * whole(k + 1) * found[-1]
        total += (d * whole(k) + q - s * whole(k * (k - 1))) * found[-2]
        found.append(-(total * inverse).over((k + 1) * (k + 2)))
    return found[:length]
