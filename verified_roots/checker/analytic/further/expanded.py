"""A fast kernel for any of the further special functions: one Taylor polynomial for each stretch."""

from fractions import Fraction
from math import perm

from ...core.meter import charge
from .. import arb
from ..functions import FUNCTIONS
from ..intervals import closed, to_fixed
from ..pruning.kernel import Kernel, Memo, Tabulated
from ..pruning.scale import Pair
from ..pruning.stretches import GUARD, MAX_ARGUMENT, MAX_LENGTH, Polynomial

TERMS, ACCURACY = 32, 62  # the latter in bits, relative to the largest coefficient
LEVELS = range(1, -14, -1)  # the radius of a stretch is 2 to one of these powers


class Expanded(Kernel):
    """`plain` serves for an interval that stretches do not cover."""

    def __init__(self, op: str, plain: Tabulated) -> None:
        self.op, self.function, self.plain, self.scale = op, FUNCTIONS[op], plain, plain.scale
        self.domain, self.bounds = plain.domain, self.scale.enclose(self.function.image)
        self._stretches = Memo(self._expand, 8192)

    def values(self, low: int, high: int) -> Pair:
        least, most = self._derivative(0, low, high)
        return max(least, self.bounds[0]), min(most, self.bounds[1])

    def is_analytic(self, low: int, high: int) -> bool:
        charge(20_000)
        x = self.scale.as_range(low, high)
        return x <= self.function.domain.interior and not self.function.holes(x, self.plain.bits)

    def slopes(self, low: int, high: int) -> Pair:
        return self._derivative(1, low, high)

    def curvatures(self, low: int, high: int) -> Pair:
        return self._derivative(2, low, high)

    def _derivative(self, order: int, low: int, high: int) -> Pair:
        scale = self.scale
        if high - low > MAX_LENGTH * scale.one:
            return scale.line
        if max(-low, high) > MAX_ARGUMENT * scale.one:
            return self.plain.derivative(order, low, high)
        least, most, start = scale.infinity, -scale.infinity, low
        while True:
            for level in LEVELS:
                charge(2000)
                radius = 1 << scale.places + level
                centre = start - start % (2 * radius) + radius
                if polynomials := self._stretches[centre, level]:
                    break
            else:
                return self.plain.derivative(order, low, high)
            end = min(high, centre + radius)
            a, b = polynomials[order].values(start - centre, end - centre, 5)
            least, most = min(least, a >> GUARD), max(most, -(-b >> GUARD))
            if end == high:
                return scale.clamp(least, most)
            start = end

    def _expand(self, stretch: Pair) -> list[Polynomial]:
        """For the function and two derivatives; none unless Lagrange's remainder is small."""
        (centre, level), places = stretch, self.scale.places
        middle, radius = Fraction(centre, self.scale.one), Fraction(2) ** level
        if not self.is_analytic(centre - (1 << places + level), centre + (1 << places + level)):
            return []
        ranges = arb.taylor_terms(self.op, closed(middle - radius, middle + radius), TERMS, ACCURACY + 64)
        if not all(x.bounded and x.modulus.numerator.bit_length() < 4 * places + 2048 for x in ranges):
            return []
        charge(TERMS * 40_000)
        lows = [to_fixed(x.low.value, places + GUARD + k * level) for k, x in enumerate(ranges)]
        highs = [-to_fixed(-x.high.value, places + GUARD + k * level) for k, x in enumerate(ranges)]
        terms = lows[:-1]
        errors = [*(b - a for a, b in zip(terms, highs, strict=False)), max(-lows[-1], highs[-1])]
        if sum(errors) > (max(map(abs, terms)) >> ACCURACY) + 4 * TERMS:
            return []

        def scaled(value: int, k: int, order: int) -> int:
            return (value * perm(k, order) << max(-order * level, 0)) >> max(order * level, 0)

        return [
            Polynomial(
                [scaled(terms[k], k, order) for k in range(order, TERMS)],
                sum(scaled(errors[k], k, order) + 2 for k in range(order, TERMS + 1)),
                places + level,
            )
            for order in range(3)
        ]
