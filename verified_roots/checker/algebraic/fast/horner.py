"""Values of a polynomial in one unknown, in ball arithmetic."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from math import isqrt
from operator import add, mul, sub, truediv
from typing import NamedTuple

from ...core.boxes import Interval, Point
from ...core.meter import charge, product_cost, reserve
from ...core.numbers import exactly, floor_divide, power, scaled
from ...core.polynomials import IMAGINARY, MASK, Polynomial
from ..signs import cleared_value

# (re, im, radius): the complex numbers within the radius of re + i im, all in units of 2^-precision.
_Fixed = tuple[int, int, int]
# The lowest exponent of some terms, their offsets from it, and the two parts of their coefficients.
_Block = tuple[int, list[int], list[int], list[int]]


class Ball(NamedTuple):
    """The complex numbers within the radius of re + i im, all in units of 2^exponent."""

    re: int
    im: int
    radius: int
    exponent: int

    def modulus(self) -> Interval:
        """Bounds of the modulus, which are short numbers. The upper one is positive."""
        dropped = max(max(self.re.bit_length(), self.im.bit_length(), self.radius.bit_length()) - 100, 0)
        # The shifts move the centre by less than 2 and the radius by less than 1, and the root is off by 1.
        centre, radius = (
            isqrt((self.re >> dropped) ** 2 + (self.im >> dropped) ** 2),
            (self.radius >> dropped) + 4,
        )
        return scaled(centre - radius, self.exponent + dropped), scaled(
            centre + radius, self.exponent + dropped
        )


def magnitude(*numbers: Fraction) -> int:
    """About log2 of the largest size, and 0 if all are 0."""
    return max((x.numerator.bit_length() - x.denominator.bit_length() for x in numbers if x), default=0)


def _shifted(a: int, bits: int) -> int:
    return a << bits if bits >= 0 else a >> -bits


def _times(a: _Fixed, b: _Fixed, precision: int) -> _Fixed:
    (p, q, r), (u, v, w) = a, b
    size, other_size = abs(p) + abs(q) + r, abs(u) + abs(v)
    reserve(8 * (size.bit_length() + other_size.bit_length()))
    charge(1500 + (4 if q and v else 1) * product_cost(size.bit_length(), other_size.bit_length()))
    # 3 units cover the rounding of the radius, and that of the centre, which is below sqrt(2).
    return (
        p * u - q * v >> precision,
        p * v + q * u >> precision,
        (size * w + other_size * r >> precision) + 3,
    )


class _Powers(dict[int, _Fixed]):
    """Balls around the powers of z/2^scale, computed when they are first asked for."""

    def __init__(self, z: Point, scale: int, precision: int) -> None:
        reserve(precision + abs(scale))
        re, im = (floor_divide(_shifted(c.numerator, precision - scale), c.denominator) for c in z)
        super().__init__({0: (1 << precision, 0, 0), 1: (re, im, 2)})
        self.precision = precision

    def __missing__(self, n: int) -> _Fixed:
        self[n] = _times(self[n // 2], self[n - n // 2], self.precision)
        reserve(2 * len(self) * self[n][0].bit_length())
        return self[n]


class Evaluator:
    """Horner's scheme over blocks of terms, so that few products have two long operands."""

    def __init__(self, polynomial: Polynomial) -> None:
        self.polynomial = polynomial
        self._exponents = sorted({t & MASK for t in polynomial})
        self._guards: dict[int, int] = {}

    def precisions(self, z: Point, bits: int, most: int) -> Iterator[int]:
        """Ever more bits than these, starting with as many more as were enough for a point of this size."""
        size = magnitude(*z)
        while True:
            yield bits + self._guards.setdefault(size, 64)
            if bits + self._guards[size] > most:
                return
            self._guards[size] = 2 * self._guards[size] + bits // 16

    def _blocks(self, scale: int, shift: int) -> list[_Block]:
        """Those of p(2^scale w)/2^shift, with each part of a coefficient rounded down."""
        js, size = self._exponents, isqrt(len(self._exponents)) + 1
        charge(1000 * len(js))
        real, imaginary = (
            [_shifted(self.polynomial.get(j + unit, 0), scale * j - shift) for j in js]
            for unit in (0, IMAGINARY)
        )
        return [
            (js[k], [j - js[k] for j in js[k : k + size]], real[k : k + size], imaginary[k : k + size])
            for k in range(0, len(js), size)
        ]

    @cached_property
    def _exact_blocks(self) -> list[_Block]:
        return self._blocks(0, 0)

    def ball(self, z: Point, precision: int) -> Ball:
        """A ball around the value at z. Its radius tends to 0 as the precision grows.

        If the terms differ in size by more than the precision, z and the coefficients are scaled first.
        """
        p, scale = self.polynomial, magnitude(*z)
        rounded = max((abs(scale) - 1) * p.degree, p.height // 4) > precision and bool(p)
        if rounded:
            shift = max(c.bit_length() + scale * (t & MASK) for t, c in p.items()) - precision
            reserve(len(p) * precision)
            blocks, height = self._blocks(scale, shift), precision
        else:
            blocks, height, shift, scale, precision = (
                self._exact_blocks,
                p.height,
                0,
                0,
                precision + abs(scale),
            )
        powers = _Powers(z, scale, precision)
        total, above = (0, 0, 0), 0
        for base, offsets, us, vs in reversed(blocks):
            re, im, radius = _times(total, powers[above - base], precision) if above else total
            res, ims, radii = zip(*map(powers.__getitem__, offsets), strict=True)
            longest = max(res[-1].bit_length(), ims[-1].bit_length(), precision)
            charge(3000 + len(us) * (200 + (1 + bool(z[1])) * (1 + any(vs)) * product_cost(height, longest)))
            re, im = re + sum(map(mul, us, res)), im + sum(map(mul, us, ims))
            radius += sum(map(mul, map(abs, us), radii))
            if any(vs):
                re, im = re - sum(map(mul, vs, ims)), im + sum(map(mul, vs, res))
                radius += sum(map(mul, map(abs, vs), radii))
            if rounded:  # each coefficient is off by less than 2
                radius += 2 * sum(map(abs, res + ims + radii))
            total, above = (re, im, radius), base
        return Ball(*_times(total, powers[above], precision) if above else total, shift - precision)

    @cached_property
    def _majorant(self) -> "Evaluator":
        return Evaluator(Polynomial({j: abs(c) for j, c in self.polynomial.derivative().items()}))

    def enclose(self, low: Fraction, high: Fraction) -> Interval:
        """An interval around the values of a real polynomial on [low, high], by the mean value theorem.

        It is exact for a point, and otherwise as tight as the specification of `elimination` promises.
        """
        p, zero, half = self.polynomial, Fraction(0), Fraction(1, 2)
        if low == high or not p.degree:
            value = exactly(
                truediv, Fraction(cleared_value(p, low)), Fraction(power(low.denominator, p.degree))
            )
            return value, value
        middle, radius = (exactly(mul, exactly(operation, high, low), half) for operation in (add, sub))
        bits, guard = max(magnitude(middle) - magnitude(radius), 0), 64
        while True:
            ball, slope = (
                self.ball((middle, zero), bits + guard),
                self._majorant.ball((max(-low, high), zero), guard),
            )
            spread = exactly(mul, slope.modulus()[1], radius)
            if 8 * slope.radius <= slope.re and scaled(2 * ball.radius, ball.exponent) <= spread:
                # The spread, rounded up in units that are shorter than it and no longer than the ball's.
                exponent = min(ball.exponent, magnitude(spread) - 8)
                error = -floor_divide(_shifted(-spread.numerator, -exponent), spread.denominator)
                centre, error = (
                    ball.re << ball.exponent - exponent,
                    error + (ball.radius << ball.exponent - exponent),
                )
                return scaled(centre - error, exponent), scaled(centre + error, exponent)
            guard *= 2
