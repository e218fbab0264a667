"""Values and signs of an integer polynomial, in fixed-point ball arithmetic."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from math import isqrt
from operator import mul

from ..core.errors import TooLarge
from ..core.numbers import MAX_BITS, floor_divide, sign
from .dense import Dense, exact_quotient, height

# (re, im, radius): the complex numbers within the radius of re + i im, all in units of 2^-precision.
Ball = tuple[int, int, int]


def _times(a: Ball, b: Ball, precision: int) -> Ball:
    (p, q, r), (u, v, w) = a, b
    # 3 units cover the rounding of the radius, and that of the centre, which is below sqrt(2).
    radius = ((abs(p) + abs(q) + r) * w + (abs(u) + abs(v)) * r >> precision) + 3
    return p * u - q * v >> precision, p * v + q * u >> precision, radius


class Powers(dict[int, Ball]):
    """Balls around the powers of x + i y, computed when they are first asked for."""

    def __init__(self, x: Fraction, y: Fraction, precision: int, degree: int) -> None:
        magnitude = max(c.numerator.bit_length() - c.denominator.bit_length() for c in (x, y))
        if precision + degree * max(magnitude, 0) > 2 * MAX_BITS:
            raise TooLarge("the value of a polynomial needs too many digits")
        re, im = (floor_divide(c.numerator << precision, c.denominator) for c in (x, y))
        super().__init__({0: (1 << precision, 0, 0), 1: (re, im, 2)})
        self.precision = precision

    def __missing__(self, n: int) -> Ball:
        self[n] = _times(self[n // 2], self[n - n // 2], self.precision)
        return self[n]


class Evaluator:
    """Horner's scheme over blocks of terms, so that few products have two long operands."""

    def __init__(self, coefficients: Dense) -> None:
        self.coefficients = coefficients
        self.degree = len(coefficients) - 1
        self.guard = 64 + min(height(coefficients), 4096)
        exponents = [j for j, c in enumerate(coefficients) if c]
        size = isqrt(len(exponents)) + 1
        blocks = [exponents[k : k + size] for k in range(0, len(exponents), size)]
        self.blocks = [(js[0], [j - js[0] for j in js], [coefficients[j] for j in js]) for js in blocks]

    def guards(self) -> Iterator[int]:
        """Ever more guard bits, starting with the number that was enough last time."""
        while True:
            yield self.guard
            self.guard *= 2

    def value(self, powers: Powers) -> Ball:
        """A ball around the value at the point whose powers are given."""
        total, above = (0, 0, 0), 0
        for base, offsets, weights in reversed(self.blocks):
            re, im, radius = _times(total, powers[above - base], powers.precision) if above else total
            res, ims, radii = zip(*map(powers.__getitem__, offsets), strict=True)
            radius += sum(map(mul, map(abs, weights), radii))
            total = re + sum(map(mul, weights, res)), im + sum(map(mul, weights, ims)), radius
            above = base
        return _times(total, powers[above], powers.precision) if above else total

    def real_value(self, x: Fraction, precision: int) -> tuple[int, int]:
        """The centre and radius of an interval around 2^precision times the value at x."""
        centre, _, radius = self.value(Powers(x, Fraction(0), precision, self.degree))
        return centre, radius

    @cached_property
    def _reversed(self) -> "Evaluator":
        return Evaluator(self.coefficients[::-1])

    def vanishes(self, x: Fraction) -> bool:
        if abs(x) > 1:
            return self._reversed.vanishes(x**-1)
        if self.blocks and self.blocks[-1][2][-1] % x.denominator:
            return False  # the denominator of a root divides the leading coefficient
        return exact_quotient(self.coefficients, [-x.numerator, x.denominator]) is not None

    def sign(self, x: Fraction) -> int:
        """The exact sign of the value at x."""
        if abs(x) > 1:  # p(x) = x^n q(1/x) for the reversed polynomial q, whose terms stay small
            return self._reversed.sign(x**-1) * (-1 if x < 0 and self.degree % 2 else 1)
        if self.vanishes(x):
            return 0
        values = (self.real_value(x, x.denominator.bit_length() + guard) for guard in self.guards())
        return next(sign(centre) for centre, radius in values if abs(centre) > radius)
