"""exp, log, sin, cos and asin at a point, from a table and a short series.

The work is done in fine units, GUARD bits below those of the scale. An entry of a table, a reduced argument
and a coefficient are each within 3 fine units. A series is summed at an argument below 2^-7, with
coefficients of at most 1, until a term is below one fine unit; so Horner's rule, in which each earlier error
shrinks by 2^-7, is within 10. The few products that follow have factors below 2, and leave less than ERROR.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from itertools import count
from math import comb, factorial, isqrt

from ...core.meter import charge, product_cost
from .. import elementary, series
from ..intervals import Range, to_fixed
from .kernel import Memo
from .scale import Pair, Scale

GUARD, ERROR = 8, 128
MAX_ANGLE_BITS = 64  # a larger angle is not reduced
SPARE = 80  # more bits in a constant of which up to 2^73 multiples are taken
QUARTER = 256  # steps of the table in a right angle, in log(2), and from 1 to 2
MAX_EXP_ARGUMENT = 750  # exp(750) lies between 2^1080 and the limit


class Points:
    """Each function takes a finite point of its domain, and returns an interval that holds the value."""

    def __init__(self, scale: Scale) -> None:
        self.scale, self.fine = scale, scale.places + GUARD
        fine = self.fine
        self.cost = 2000 + fine // 5 * product_cost(fine, fine)
        self.exp, self.log, self.wave = Memo(self._exp), Memo(self._log), Memo(self._wave)
        self.max_angle = scale.one << MAX_ANGLE_BITS
        self._exps = self._table(
            lambda j: series.exp(Fraction(j * self._log_step, 1 << fine + SPARE), fine + 4)
        )
        self._logs = self._table(lambda j: series.log(Fraction(j, QUARTER), fine + 4))
        self._sines = self._table(
            lambda j: series.cos(Fraction(j * self.step, 1 << fine + SPARE), fine + 4, 1)
        )
        self._arcs = self._table(lambda j: elementary.asin(Fraction(j, QUARTER), fine + 8))
        self._exp_series = self._series(lambda k: (1, factorial(k)), 8)
        self._atanh_series = self._series(lambda k: (1, 2 * k + 1), 18)
        sines = self._series(lambda k: ((-1) ** k, factorial(2 * k + 1)), 14)
        cosines = self._series(lambda k: ((-1) ** k, factorial(2 * k)), 14)
        self._wave_series = list(zip([0] * (len(cosines) - len(sines)) + sines, cosines, strict=True))
        self._asin_series = self._series(lambda k: (comb(2 * k, k), 2 * k + 1 << 2 * k), 14)

    @cached_property
    def step(self) -> int:
        """A right angle over QUARTER, with SPARE more bits, to within 2."""
        return to_fixed(series.pi(self.fine + SPARE).low.value / (2 * QUARTER), self.fine + SPARE)

    @cached_property
    def _log_step(self) -> int:
        """log(2) over QUARTER, likewise."""
        return to_fixed(series.log(Fraction(2), self.fine + SPARE).low.value / QUARTER, self.fine + SPARE)

    def _table(self, value: Callable[[int], Range]) -> Memo[int, int]:
        def entry(j: int) -> int:
            charge(20 * self.cost)
            x = value(j)
            if not x.bounded or x.width * (1 << self.fine) > 1:
                raise ArithmeticError("an entry of a table is not accurate")
            return to_fixed(x.low.value, self.fine)

        return Memo(entry)

    def _series(self, coefficient: Callable[[int], Pair], argument_bits: int) -> list[int]:
        """The coefficients, highest first, for an argument below 2^-argument_bits. Their moduli must fall."""
        coefficients: list[int] = []
        for k in count():
            numerator, denominator = coefficient(k)
            if abs(numerator) << self.fine < denominator << argument_bits * k:
                break
            coefficients.append((numerator << self.fine) // denominator)
        return coefficients[::-1]

    def _sum(self, coefficients: list[int], t: int) -> int:
        total, fine = 0, self.fine
        for c in coefficients:
            total = c + (total * t >> fine)
        return total

    def _exp(self, x: int) -> Pair:
        """exp(x) = 2^(k/QUARTER) exp(t), to relative accuracy. This one also takes an infinite point."""
        scale = self.scale
        if x > MAX_EXP_ARGUMENT * scale.one:
            return scale.one << 1080, scale.infinity
        if x < -scale.places * scale.one:
            return 0, 1
        charge(self.cost)
        k, t = divmod(x << GUARD + SPARE, self._log_step)
        twos, j = divmod(k, QUARTER)
        value = self._exps[j] * self._sum(self._exp_series, t >> SPARE) >> self.fine
        if twos >= GUARD:
            return value - ERROR << twos - GUARD, value + ERROR << twos - GUARD
        return value - ERROR >> GUARD - twos, (value + ERROR >> GUARD - twos) + 1

    def _log(self, x: int) -> Pair:
        """log(2^m y) = m log(2) + log(c) + 2 atanh((y - c)/(y + c)), with c just below y in [1, 2)."""
        charge(self.cost)
        fine, top = self.fine, x.bit_length() - 1
        y = (x << fine) >> top
        j = y >> fine - 8
        c = j << fine - 8
        z = (y - c << fine) // (y + c)
        value = (top - self.scale.places) * QUARTER * self._log_step >> SPARE
        value += self._logs[j] + (z * self._sum(self._atanh_series, z * z >> fine) >> fine - 1)
        return value - ERROR >> GUARD, (value + ERROR >> GUARD) + 1

    def _wave(self, x: int) -> tuple[int, int, int]:
        """For |x| <= max_angle: the number of whole right angles in x, and lower bounds of sin(x) and cos(x).

        The bounds are less than 2 units too low. The count may be that of a point 3 fine units away.
        """
        charge(self.cost)
        k, t = divmod(x << GUARD + SPARE, self.step)
        quarters, j = divmod(k, QUARTER)
        fine, t = self.fine, t >> SPARE
        square, sin_t, cos_t = t * t >> fine, 0, 0
        for s, c in self._wave_series:
            sin_t, cos_t = s + (sin_t * square >> fine), c + (cos_t * square >> fine)
        sin_t = t * sin_t >> fine
        s, c = self._sines[j], self._sines[QUARTER - j]
        if quarters & 1:
            s, c = c, -s
        if quarters & 2:
            s, c = -s, -c
        sin, cos = s * cos_t + c * sin_t >> fine, c * cos_t - s * sin_t >> fine
        return quarters, sin - ERROR >> GUARD, cos - ERROR >> GUARD

    def asin_below(self, y: int) -> int:
        """A lower bound of asin(y), less than 2 units too low, for |y| <= 1.

        With s and c the smaller and the larger of the sine and the cosine, and a the angle of the table just
        below asin(s), the rest is asin(s cos(a) - c sin(a)).
        """
        charge(self.cost)
        fine, s = self.fine, abs(y) << GUARD
        c = isqrt((1 << 2 * fine) - s * s)
        steep = s > c
        if steep:
            s, c = c, s
        j = s >> fine - 8
        rest = (s * isqrt(QUARTER * QUARTER - j * j << 2 * fine - 16) >> fine) - (c * j >> 8)
        angle = self._arcs[j] + (rest * self._sum(self._asin_series, rest * rest >> fine) >> fine)
        if steep:
            angle = (QUARTER * self.step >> SPARE) - angle
        return (angle if y >= 0 else -angle) - ERROR >> GUARD
