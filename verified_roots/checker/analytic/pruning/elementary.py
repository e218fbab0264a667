"""Fast kernels of the commonest functions, and the preimages that propagation needs."""

from fractions import Fraction
from functools import cached_property
from math import isqrt

from ...core.meter import charge, quotient_cost
from ...core.numbers import bit_size, floor_divide
from .kernel import Kernel
from .points import GUARD, QUARTER, SPARE, Points
from .scale import EMPTY, Pair, Scale, within

MAX_EXACT_EXPONENT = 8


def is_algebraic(exponent: Fraction | int) -> bool:
    """Whether a power is formed by products and a square root, and not by exp and log."""
    return abs(exponent.numerator) <= MAX_EXACT_EXPONENT and exponent.denominator <= 2


class _Fast(Kernel):
    def __init__(self, scale: Scale, points: Points | None) -> None:
        self.scale, self.domain = scale, scale.line
        if points:
            self.points = points

    def exp(self, low: int, high: int) -> Pair:
        exp = self.points.exp
        return exp[low][0], exp[high][1]

    def log(self, low: int, high: int) -> Pair:
        """On the positive part of the interval."""
        if high <= 0:
            return EMPTY
        scale, log = self.scale, self.points.log
        return (
            log[low][0] if low > 0 else -scale.infinity,
            log[high][1] if high <= scale.limit else scale.infinity,
        )


def _modulus(low: int, high: int) -> Pair:
    return (low, high) if low >= 0 else (-high, -low) if high <= 0 else (0, max(-low, high))


def _either_sign(low: int, high: int, least: int, most: int) -> Pair:
    """The points of [low, high] whose modulus lies in [least, most], for least >= 0."""
    return within(low, high, (-most, -least), (least, most))


class Abs(_Fast):
    def values(self, low: int, high: int) -> Pair:
        return _modulus(low, high)

    def is_analytic(self, low: int, high: int) -> bool:
        return low > 0 or high < 0

    def slopes(self, low: int, high: int) -> Pair:
        slope = self.scale.one if low > 0 else -self.scale.one
        return slope, slope

    def curvatures(self, low: int, high: int) -> Pair:
        return 0, 0

    def preimage(self, low: int, high: int, least: int, most: int) -> Pair:
        return _either_sign(low, high, max(least, 0), most)


class Exp(_Fast):
    values = slopes = curvatures = _Fast.exp

    def preimage(self, low: int, high: int, least: int, most: int) -> Pair:
        return within(low, high, self.log(least, most))


class Log(_Fast):
    values = _Fast.log

    def __init__(self, scale: Scale, points: Points) -> None:
        super().__init__(scale, points)
        self.domain, self.reciprocal = (0, scale.infinity), Power(scale, points, -1)

    def is_analytic(self, low: int, high: int) -> bool:
        return low > 0

    def slopes(self, low: int, high: int) -> Pair:
        return self.reciprocal.values(low, high)

    def curvatures(self, low: int, high: int) -> Pair:
        return self.reciprocal.slopes(low, high)

    def preimage(self, low: int, high: int, least: int, most: int) -> Pair:
        return within(low, high, self.exp(least, most))


class Hyperbolic(_Fast):
    def sinh(self, low: int, high: int) -> Pair:
        exp = self.points.exp
        return self.scale.clamp(exp[low][0] - exp[-low][1] >> 1, (exp[high][1] - exp[-high][0] >> 1) + 1)

    def cosh(self, low: int, high: int) -> Pair:
        exp, (low, high) = self.points.exp, _modulus(low, high)
        least, most = exp[low][0] + exp[-low][0] >> 1, (exp[high][1] + exp[-high][1] >> 1) + 1
        return self.scale.clamp(max(least, self.scale.one), most)

    def inverse(self, y: int, sign: int) -> Pair:
        """log(y + sqrt(y^2 + sign)): asinh of y >= 0 for the sign 1, and acosh of y >= 1 for -1."""
        if y > self.scale.limit:
            return 0, self.scale.infinity
        growth = y + isqrt(y * y + (sign << 2 * self.scale.places))
        return self.log(growth, growth + 1)


class Sinh(Hyperbolic):
    values = curvatures = Hyperbolic.sinh
    slopes = Hyperbolic.cosh

    def preimage(self, low: int, high: int, least: int, most: int) -> Pair:
        return within(low, high, (-self._asinh_above(-least), self._asinh_above(most)))

    def _asinh_above(self, y: int) -> int:
        return self.inverse(y, 1)[1] if y >= 0 else -self.inverse(-y, 1)[0]


class Cosh(Hyperbolic):
    values = curvatures = Hyperbolic.cosh
    slopes = Hyperbolic.sinh

    def preimage(self, low: int, high: int, least: int, most: int) -> Pair:
        if most < self.scale.one:
            return EMPTY
        nearest = max(self.inverse(least, -1)[0], 0) if least > self.scale.one else 0
        return _either_sign(low, high, nearest, self.inverse(most, -1)[1])


class Wave(_Fast):
    """sin(x + phase pi/2): the sine for the phase 0, and the cosine for 1."""

    def __init__(self, scale: Scale, points: Points, phase: int) -> None:
        super().__init__(scale, points)
        self.phase = phase

    def values(self, low: int, high: int, order: int = 0) -> Pair:
        """A crest is missed only within 3 fine units of an end, whose bound is then as high."""
        points, one = self.points, self.scale.one
        if low < -points.max_angle or high > points.max_angle:
            return -one, one
        phase = self.phase + order
        first, last = points.wave[low], points.wave[high]
        a, b = first[1 + (phase & 1)], last[1 + (phase & 1)]
        least, most = (a, b + 2) if a < b else (b, a + 2)
        if phase & 2:
            least, most = -most, -least
        start, passed = first[0] + phase, last[0] - first[0]
        return (
            -one if least < -one or (2 - start) % 4 < passed else least,
            one if most > one or -start % 4 < passed else most,
        )

    def slopes(self, low: int, high: int) -> Pair:
        return self.values(low, high, 1)

    def curvatures(self, low: int, high: int) -> Pair:
        return self.values(low, high, 2)

    def preimage(self, low: int, high: int, least: int, most: int) -> Pair:
        if least > self.scale.one or most < -self.scale.one:
            return EMPTY
        # sin(-x + phase pi/2) = sin(x + (2 - phase) pi/2)
        return self._entry(low, 1, self.phase, least, most), -self._entry(
            high, -1, 2 - self.phase, least, most
        )

    def _entry(self, end: int, sign: int, phase: int, least: int, most: int) -> int:
        """A lower bound of the x >= sign end where the wave of this phase lies in [least, most].

        It must first meet the bound that it is beyond at the start, so the other may be dropped.
        """
        points, free = self.points, 2 * self.scale.one
        if abs(end) <= points.max_angle:
            value = points.wave[end][1 + self.phase]
            if value > most:
                return self._first(sign * end, phase, -free, -points.asin_below(-most))
            if value + 2 < least:
                return self._first(sign * end, phase, points.asin_below(least), free)
        return sign * end

    def _first(self, start: int, phase: int, below: int, above: int) -> int:
        """A lower bound of the x >= start for which asin(sin(x + phase pi/2)) lies in [below, above].

        Branch k, of length pi, is centred on (2k - phase) pi/2, and rises if k is even. Those before the
        first that is tried end before the start.
        """
        right_angle, shift = QUARTER * self.points.step, GUARD + SPARE
        k = ((start - 1 << shift) // right_angle + phase + 1) // 2
        while True:
            centre = (2 * k - phase) * right_angle >> shift  # within 2 units
            left, right = (-above, -below) if k & 1 else (below, above)
            if centre + right + 2 >= start:
                return max(start, centre + left - 2)
            k += 1


class Power(_Fast):
    """x^r for a rational r. Without `points`, r must be algebraic, and only `values` may be asked for."""

    def __init__(self, scale: Scale, points: Points | None, exponent: Fraction | int) -> None:
        super().__init__(scale, points)
        self.exponent, self.top, self.bottom = exponent, exponent.numerator, exponent.denominator
        self.is_algebraic = is_algebraic(exponent)
        size = (
            scale.places * (abs(self.top) + 1)
            if self.is_algebraic
            else scale.places + bit_size(Fraction(exponent))
        )
        self.cost = quotient_cost(2 * size, size) if size > 2000 else 0  # else the sweep has paid for it
        if self.bottom > 1:
            self.domain = 0, scale.infinity

    @cached_property
    def lower(self) -> "Power":
        return Power(self.scale, self.points, self.exponent - 1)

    @cached_property
    def inverse(self) -> "Power":
        return Power(self.scale, self.points, 1 / Fraction(self.exponent))

    def values(self, low: int, high: int) -> Pair:
        if not self.top:
            return self.scale.one, self.scale.one
        if low >= 0 or not self.top & 1:
            return self.on_positive(*_modulus(low, high))
        if high <= 0:
            least, most = self.on_positive(-high, -low)
            return -most, -least
        return -self.on_positive(0, -low)[1], self.on_positive(0, high)[1]

    def on_positive(self, low: int, high: int) -> Pair:
        """The values on an interval with no negative number, for r != 0."""
        scale = self.scale
        if self.top < 0:
            if not high:
                return EMPTY
            least = self._at(high)[0] if high <= scale.limit else 0
            return scale.clamp(least, self._at(low)[1] if low else scale.infinity)
        most = scale.infinity if high > scale.limit else self._at(high)[1] if high else 0
        return scale.clamp(self._at(low)[0] if low else 0, most)

    def _at(self, x: int) -> Pair:
        """At a finite positive point."""
        top, bottom, places = self.top, self.bottom, self.scale.places
        if self.cost:
            charge(self.cost)
        if not self.is_algebraic:
            return self.exp(*self._times_exponent(*self.points.log[x]))
        if top > 0:
            value = (x**top << places * bottom) >> places * top
        else:
            value = floor_divide(1 << places * (bottom - top), x**-top)
        if bottom == 2:
            value = isqrt(value)
        return value, value + 1

    def _times_exponent(self, low: int, high: int) -> Pair:
        scale, top, bottom = self.scale, self.top, self.bottom
        if top < 0:
            low, high, top = -high, -low, -top
        return scale.clamp(
            low * top // bottom if low >= -scale.limit else low,
            -(-high * top // bottom) if high <= scale.limit else high,
        )

    def is_analytic(self, low: int, high: int) -> bool:
        return low > 0 or (self.bottom == 1 and (self.top >= 0 or high < 0))

    def slopes(self, low: int, high: int) -> Pair:
        return self._times_exponent(*self.lower.values(low, high)) if self.top else (0, 0)

    def curvatures(self, low: int, high: int) -> Pair:
        return self._times_exponent(*self.lower.slopes(low, high)) if self.top else (0, 0)

    def preimage(self, low: int, high: int, least: int, most: int) -> Pair:
        if not self.top:
            return low, high
        a, b = self.inverse.on_positive(max(least, 0), most) if most >= 0 else EMPTY
        if low >= 0:
            return within(low, high, (a, b))
        if not self.top & 1:
            return _either_sign(low, high, a, b)
        if self.top < 0 and high <= 0:  # the other branch could add only the pole
            a, b = EMPTY
        c, d = self.inverse.on_positive(max(-most, 0), -least) if least <= 0 else EMPTY
        return within(low, high, (-d, -c), (a, b))
