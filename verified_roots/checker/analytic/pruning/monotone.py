"""Fast kernels of the other elementary functions, which are monotone: a range comes from its two ends."""

from collections.abc import Callable
from fractions import Fraction
from math import isqrt

from ..functions import FUNCTIONS
from .elementary import Hyperbolic, Power
from .kernel import Memo
from .points import GUARD, QUARTER, SPARE, Points
from .scale import Pair, Scale

NAMES = ("asin", "acos", "atan", "tanh", "asinh", "acosh", "atanh", "cbrt")


class Monotone(Hyperbolic):
    """Each method with a function's name holds its value at a point x >= 0, or its limit at infinity.

    All but acos and acosh are odd, and all but acos increase. `derivative` takes an order and an interval.
    """

    def __init__(self, name: str, scale: Scale, points: Points, derivative: Callable[[int, int, int], Pair]):
        super().__init__(scale, points)
        self.name, self.derivative = name, derivative
        self.domain, self.kink = scale.enclose(FUNCTIONS[name].domain), FUNCTIONS[name].kink
        self.right_angle = QUARTER * points.step >> GUARD + SPARE  # within 2 units
        self.cube_root = Power(scale, points, Fraction(1, 3))
        self.at: Memo[int, Pair] = Memo(getattr(self, "asin" if name == "acos" else name))

    def values(self, low: int, high: int) -> Pair:
        least = self.at[low][0] if low >= 0 else -self.at[-low][1]
        most = self.at[high][1] if high >= 0 else -self.at[-high][0]
        return self._complement(least, most) if self.name == "acos" else (least, most)

    def is_analytic(self, low: int, high: int) -> bool:
        (start, end), infinity = self.domain, self.scale.infinity
        inside = (low > start or start == -infinity) and (high < end or end == infinity)
        return inside and not (self.kink and low <= 0 <= high)

    def slopes(self, low: int, high: int) -> Pair:
        return self.derivative(1, low, high)

    def curvatures(self, low: int, high: int) -> Pair:
        return self.derivative(2, low, high)

    def _complement(self, least: int, most: int) -> Pair:
        return self.right_angle - most - 2, self.right_angle - least + 2

    def asin(self, x: int) -> Pair:
        angle = self.points.asin_below(x)
        return angle, angle + 2

    def atan(self, x: int) -> Pair:
        """The sine of the smaller acute angle is found within a unit; the slope of asin there is below 2."""
        one = self.scale.one
        angle = self.points.asin_below(min(x, one) * one // isqrt(one * one + x * x))
        return (angle - 2, angle + 4) if x <= one else self._complement(angle - 2, angle + 4)

    def tanh(self, x: int) -> Pair:
        one, (least, most) = self.scale.one, self.points.exp[-2 * x]
        return (one - most) * one // (one + most), min((one - least) * one // (one + least) + 1, one)

    def asinh(self, x: int) -> Pair:
        return self.inverse(x, 1)

    def acosh(self, x: int) -> Pair:
        return self.inverse(x, -1)

    def atanh(self, x: int) -> Pair:
        one, log = self.scale.one, self.points.log
        if x == one:
            return 0, self.scale.infinity
        (a, b), (c, d) = log[one + x], log[one - x]
        return a - d >> 1, (b - c >> 1) + 1

    def cbrt(self, x: int) -> Pair:
        return self.cube_root.on_positive(min(x, self.scale.limit), x)
