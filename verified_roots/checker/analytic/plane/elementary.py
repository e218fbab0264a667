"""exp, sinh, cosh, log and sqrt on discs, from the real functions at their centres."""

from fractions import Fraction
from math import isqrt

from ...core.meter import charge, quotient_cost
from ...core.numbers import scaled
from .. import series
from ..attempts import cached
from ..intervals import Range
from ..pruning.points import Points
from ..pruning.scale import Scale
from .discs import Disc, NoBound, operation_cost

_TABULATED_BITS = 320  # beyond this an entry of a table costs as much as a value
_TABULATED_EXPONENT, _LARGEST_EXPONENT = 8, 36


def of_range(x: Range, bits: int) -> Disc:
    if not x.bounded:
        raise NoBound
    return Disc.of(bits, x.middle, 0, x.width / 2)


def pi(bits: int) -> Disc:
    return of_range(series.pi(bits), bits)


@cached
def _points(places: int) -> Points:
    return Points(Scale(places))


def _fixed(n: int, shift: int) -> int:
    return n << shift if shift >= 0 else n >> -shift


def _exp_at(c: Disc) -> Disc:
    """To relative accuracy. Hypothesis: the disc is a point."""
    bits = c.bits
    if c.exponent > _LARGEST_EXPONENT + bits:
        raise NoBound
    if c.exponent < -bits:
        return c.whole(1) + c.about_zero.shifted(1)
    size = c.x.bit_length() + c.e if c.x else 0
    if size > _LARGEST_EXPONENT:
        raise NoBound
    if size > _TABULATED_EXPONENT:
        halvings = size - _TABULATED_EXPONENT
        return (
            _exp_at(c.with_bits(bits + halvings + 8).shifted(-halvings)).power(1 << halvings).with_bits(bits)
        )
    if bits > _TABULATED_BITS or c.exponent > 60:
        x, y = scaled(c.x, c.e), scaled(c.y, c.e)
        cos, sin = (of_range(series.cos(y, bits, quarters), bits) for quarters in (0, 1))
        return of_range(series.exp(x, bits), bits) * (cos + sin.turned())
    places = -(-bits // 32) * 32
    points = _points(places)
    # Cutting the argument changes each factor by less than 2 units, relatively.
    low, high = points.exp[_fixed(abs(c.x), c.e + places)]
    _, sine, cosine = points.wave[_fixed(c.y, c.e + places)]
    growth = Disc(low, 0, high - low + (4 * high >> places) + 1, -places, bits)
    return (growth if c.x >= 0 else growth.inverse()) * Disc(cosine, sine, 6, -places, bits)


def _beyond_linear(r: Disc) -> Disc:
    """A bound of exp(r) - 1 - r, for an exact r >= 0."""
    if r.is_below(r.whole(1)):
        return r * r * (r.whole(2) + r).shifted(-2)
    return _exp_at(r) - r - r.whole(1)


def expm1_bound(r: Disc) -> Disc:
    """Holds a bound of exp(r) - 1, for an exact r >= 0."""
    return r + _beyond_linear(r)


def exp(z: Disc) -> Disc:
    charge(4 * operation_cost(z.bits))
    value, r = _exp_at(z.centre), z.radius
    return value + (value * expm1_bound(r)).about_zero if z.r else value


def sinh_and_cosh(z: Disc) -> tuple[Disc, Disc]:
    """By the addition theorems, in which |sinh h| <= r + t and |cosh h - 1| <= t for t = exp(r) - 1 - r."""
    charge(10 * operation_cost(z.bits))
    c, r = z.centre, z.radius
    if c.is_zero or c.exponent < -z.bits:
        sinh, cosh = c + (c * c).about_zero, c.whole(1) + (c * c).about_zero
    else:
        growth = _exp_at(c.with_bits(z.bits + max(-c.exponent, 0) + 8))
        decay = growth.inverse()
        sinh, cosh = ((growth + term).shifted(-1).with_bits(z.bits) for term in (-decay, decay))
    if not z.r:
        return sinh, cosh
    t = _beyond_linear(r)
    s, k = sinh.most, cosh.most
    return sinh + (k * (r + t) + s * t).about_zero, cosh + (s * (r + t) + k * t).about_zero


def _polar(large: int, small: int, bits: int) -> tuple[Disc, Disc, Disc]:
    """For large >= small >= 0, not both 0: log(2), and the logarithm of the modulus and the angle."""
    norm = large * large + small * small
    if bits > _TABULATED_BITS:
        values = (
            series.log(Fraction(2), bits),
            series.log(Fraction(norm), bits),
            series.atan(Fraction(small, large), bits),
        )
        two, square, angle = (of_range(value, bits) for value in values)
        return two, square.shifted(-1), angle
    places = -(-bits // 32) * 32
    points, modulus = _points(places), isqrt(norm << 2 * places)
    # The modulus is at least 1 and within a unit. The sine is within 2, where the slope of asin is below 3/2.
    two, size = (
        Disc(low, 0, high - low + 1, -places, bits)
        for low, high in map(points.log.__getitem__, (2 << places, modulus))
    )
    return two, size, Disc(points.asin_below((small << 2 * places) // modulus), 0, 6, -places, bits)


@cached
def _right_angle(bits: int) -> Disc:
    return pi(bits).shifted(-1)


def log(z: Disc) -> Disc:
    """The principal value. Along a radius it changes by at most r over the least modulus."""
    if not z.is_off_cut:
        raise NoBound
    charge(20 * operation_cost(z.bits))
    x, y, bits = abs(z.x), abs(z.y), z.bits + z.e.bit_length() + 8
    two, size, angle = _polar(max(x, y), min(x, y), bits)
    angle = _right_angle(bits) - angle if y > x else angle
    angle = _right_angle(bits).shifted(1) - angle if z.x < 0 else angle
    value = size + two * two.whole(z.e) + (angle if z.y >= 0 else -angle).turned()
    return value.with_bits(z.bits) + (z.radius * z.least.inverse()).about_zero


def _sqrt_at(c: Disc) -> Disc:
    """The principal value at the centre. The larger part is found within 2 units, and the other within 4."""
    if c.is_zero:
        return c
    charge(4 * quotient_cost(4 * c.bits, 2 * c.bits))
    shift = 2 * c.bits + 8 + c.e % 2
    x, y = c.x << shift, c.y << shift
    large = isqrt((isqrt(x * x + y * y) + abs(x)) // 2)
    small = abs(y) // (2 * large)
    real, imaginary = (large, small) if x >= 0 else (small, large)
    return Disc(real, imaginary if y >= 0 else -imaginary, 8, (c.e - shift) // 2, c.bits)


def sqrt(z: Disc) -> Disc:
    """The principal value. By the binomial series it changes by at most sqrt|c| - sqrt(|c| - r)."""
    if z.is_zero:
        return z
    if not z.is_off_cut:
        raise NoBound
    value = _sqrt_at(z.centre)
    return value + (z.radius * (value.least + _sqrt_at(z.least)).inverse()).about_zero if z.r else value
