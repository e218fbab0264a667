"""Closed discs in the complex plane. Each operation returns a disc that holds all its results."""

from __future__ import annotations

from fractions import Fraction
from math import isqrt

from ...core.meter import charge, product_cost, reserve
from ...core.numbers import floor_divide, scaled
from ..intervals import MAX_EXPONENT, magnitude


class NoBound(ArithmeticError):
    """A value may be undefined, or is too large."""


def _modulus(x: int, y: int) -> tuple[int, int]:
    """Bounds of |x + iy|, which agree to about 30 bits."""
    x, y = abs(x), abs(y)
    shift = (x | y).bit_length() - 31
    if not (x and y):
        return x | y, x | y
    if shift <= 0:
        root = isqrt(x * x + y * y)
        return root, root + 1
    x, y = x >> shift, y >> shift
    root = isqrt(x * x + y * y)
    return root << shift, root + 3 << shift


class Disc:
    """The points within r of x + iy, all times 2^e. The integers are cut to about `bits` bits."""

    __slots__ = ("bits", "e", "r", "x", "y")

    def __init__(self, x: int, y: int, r: int, e: int, bits: int) -> None:
        excess = (abs(x) | abs(y) | r).bit_length() - bits
        if excess > 0:  # two floors move the centre by less than 2
            is_exact = not (x | y | r) & (1 << excess) - 1
            x, y, r, e = x >> excess, y >> excess, (r >> excess) + (0 if is_exact else 3), e + excess
        self.x, self.y, self.r, self.e, self.bits = x, y, r, e, bits

    @staticmethod
    def of(bits: int, x: Fraction | int, y: Fraction | int = 0, r: Fraction | int = 0) -> Disc:
        reserve(64 * bits)
        parts = Fraction(x), Fraction(y), Fraction(r)
        e = max((magnitude(part) for part in parts if part), default=0) - bits + 2
        floors, error = [], 0
        for part in parts:
            above, below = part.numerator << max(-e, 0), part.denominator << max(e, 0)
            floors.append(floor_divide(above, below) if above else 0)
            error += floors[-1] * below != above
        return Disc(floors[0], floors[1], floors[2] + error, e, bits)

    def whole(self, x: int, y: int = 0) -> Disc:
        """A Gaussian integer, at the same precision."""
        return Disc(x, y, 0, 0, self.bits)

    @property
    def is_zero(self) -> bool:
        return not (self.x or self.y or self.r)

    @property
    def excludes_zero(self) -> bool:
        return _modulus(self.x, self.y)[0] > self.r

    @property
    def is_off_cut(self) -> bool:
        """Whether no point is real and at most 0."""
        return abs(self.y) > self.r or (self.x > 0 and self.excludes_zero)

    @property
    def is_positive(self) -> bool:
        """Whether the real part is."""
        return self.x > self.r

    @property
    def exponent(self) -> int:
        """Every modulus is below 4 times 2 to this power. Unless all are 0, one is at least half of it."""
        return (abs(self.x) | abs(self.y) | self.r).bit_length() + self.e

    @property
    def centre(self) -> Disc:
        return self._exact(self.x, self.y)

    @property
    def radius(self) -> Disc:
        return self._exact(self.r)

    @property
    def real(self) -> Disc:
        return Disc(self.x, 0, self.r, self.e, self.bits)

    @property
    def most(self) -> Disc:
        """An exact upper bound of the modulus."""
        return self._exact(_modulus(self.x, self.y)[1] + self.r)

    @property
    def least(self) -> Disc:
        """An exact lower bound of the modulus."""
        return self._exact(max(_modulus(self.x, self.y)[0] - self.r, 0))

    @property
    def about_zero(self) -> Disc:
        """Holds all numbers whose modulus is at most that of one in this disc."""
        return Disc(0, 0, _modulus(self.x, self.y)[1] + self.r, self.e, self.bits)

    def _exact(self, x: int, y: int = 0) -> Disc:
        """A point in the same units, which is not cut."""
        point = Disc(0, 0, 0, self.e, self.bits)
        point.x, point.y = x, y
        return point

    def with_bits(self, bits: int) -> Disc:
        return Disc(self.x, self.y, self.r, self.e, bits)

    def as_fraction(self) -> Fraction:
        """The real part of the centre."""
        return scaled(self.x, self.e)

    def is_below(self, other: Disc) -> bool:
        """Whether each real part here is less than each of the other."""
        return (other - self).is_positive

    def turned(self) -> Disc:
        """Times i."""
        return Disc(-self.y, self.x, self.r, self.e, self.bits)

    def shifted(self, exponent: int) -> Disc:
        return Disc(self.x, self.y, self.r, self.e + exponent, self.bits)

    def __neg__(self) -> Disc:
        return Disc(-self.x, -self.y, self.r, self.e, self.bits)

    def __add__(self, other: Disc) -> Disc:
        a, b, bits = (self, other, self.bits) if self.e >= other.e else (other, self, self.bits)
        if a.is_zero or b.is_zero:
            return b if a.is_zero else a
        gap = a.e - b.e
        if gap > 2 * bits + 16 and b.exponent + 2 <= a.e - bits:
            return Disc(a.x << bits, a.y << bits, (a.r << bits) + 1, a.e - bits, bits)
        return Disc((a.x << gap) + b.x, (a.y << gap) + b.y, (a.r << gap) + b.r, b.e, bits)

    def __sub__(self, other: Disc) -> Disc:
        return self + -other

    def __mul__(self, other: Disc) -> Disc:
        x, y, r, u, v, s = self.x, self.y, self.r, other.x, other.y, other.r
        radius = (_modulus(x, y)[1] + r) * s if s else 0
        if r:
            radius += _modulus(u, v)[1] * r
        return Disc(x * u - y * v, x * v + y * u, radius, self.e + other.e, self.bits)

    def over(self, n: int) -> Disc:
        """Divided by a positive integer."""
        if n == 1 or self.is_zero:
            return self
        shift = self.bits + n.bit_length()
        x, y, r = (self.x << shift) // n, (self.y << shift) // n, (self.r << shift) // n
        return Disc(x, y, r + 3, self.e - shift, self.bits)

    def inverse(self) -> Disc:
        """The image of a disc under 1/z is the disc about conj(c)/d of radius r/d, for d = |c|^2 - r^2."""
        d = self.x * self.x + self.y * self.y - self.r * self.r
        if d <= 0:
            raise NoBound
        shift = d.bit_length() + self.bits
        x, y, r = (floor_divide(part << shift, d) if part else 0 for part in (self.x, -self.y, self.r))
        return Disc(x, y, r + 3, -shift - self.e, self.bits)

    def power(self, n: int) -> Disc:
        base, result = self.inverse() if n < 0 else self, self.whole(1)
        charge(2 * n.bit_length() * operation_cost(self.bits))
        for bit in bin(abs(n))[2:]:
            result = result * result * base if bit == "1" else result * result
        return result

    def checked(self) -> Disc:
        """Exponents are kept within a limit, so that what is done with them is cheap."""
        if self.exponent < -(MAX_EXPONENT << 20) and not self.is_zero:
            return Disc(0, 0, 4, -(MAX_EXPONENT << 20), self.bits)
        if self.exponent > MAX_EXPONENT << 20 and not self.is_zero:
            raise NoBound
        return self


def operation_cost(bits: int) -> int:
    """Of a product and a sum."""
    return 2500 + 5 * product_cost(bits, bits)
