"""Intervals of real numbers whose ends are exact, open or closed, and possibly infinite."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..core.numbers import bit_size, floor_divide

MAX_EXPONENT = 2**20  # rounding gives up on magnitudes beyond 2^MAX_EXPONENT and below its reciprocal


class End(NamedTuple):
    """An end of a range. Ends compare as tuples, which is their order on the line."""

    infinite: int  # -1 or 1 for an infinite end, whose value is 0
    value: Fraction
    nudge: int  # 0 if closed; 1, "just above", for an open lower end; -1 for an open upper end

    @property
    def sign(self) -> int:
        """The sign of the value, whether the end is open or not."""
        return self.infinite or (self.value.numerator > 0) - (self.value.numerator < 0)

    def negated(self) -> End:
        return End(-self.infinite, -self.value, -self.nudge)

    def nudged(self, nudge: int) -> End:
        return End(self.infinite, self.value, nudge)


BOTTOM, TOP = End(-1, Fraction(0), 1), End(1, Fraction(0), -1)


@dataclass(frozen=True, slots=True)
class Range:
    """The real numbers from `low` to `high`. Arithmetic is exact, and needs operands that are not empty."""

    low: End
    high: End

    @property
    def empty(self) -> bool:
        return self.low > self.high

    @property
    def bounded(self) -> bool:
        return not (self.low.infinite or self.high.infinite)

    @property
    def is_point(self) -> bool:
        return self.low == self.high

    @property
    def sign(self) -> int:
        """1 if all members are positive, -1 if all are negative, else 0."""
        low, high = self.low, self.high
        return ((low.sign or low.nudge) > 0) - ((high.sign or high.nudge) < 0)

    @property
    def excludes_zero(self) -> bool:
        return self.sign != 0 or self.empty

    @property
    def middle(self) -> Fraction:
        return (self.low.value + self.high.value) / 2

    @property
    def width(self) -> Fraction:
        return self.high.value - self.low.value

    @property
    def modulus(self) -> Fraction:
        """The least bound of |x| on a bounded range."""
        return max(-self.low.value, self.high.value)

    @property
    def length_in_bits(self) -> int:
        return max(bit_size(self.low.value), bit_size(self.high.value))

    @property
    def interior(self) -> Range:
        return Range(self.low.nudged(1), self.high.nudged(-1))

    @property
    def closure(self) -> Range:
        return Range(*(end if end.infinite else end.nudged(0) for end in (self.low, self.high)))

    def holds(self, value: Fraction | int) -> bool:
        return self.low <= End(0, Fraction(value), 0) <= self.high

    def cut(self, at: Fraction) -> tuple[Range, Range]:
        """The members up to `at`, and those from `at`."""
        return self & closed(None, at), self & closed(at, None)

    def __le__(self, other: Range) -> bool:
        return self.empty or (other.low <= self.low and self.high <= other.high)

    def __and__(self, other: Range) -> Range:
        return Range(max(self.low, other.low), min(self.high, other.high))

    def __neg__(self) -> Range:
        return Range(self.high.negated(), self.low.negated())

    def __abs__(self) -> Range:
        return hull((self & NON_NEGATIVE, -self & NON_NEGATIVE))

    def __add__(self, other: Range) -> Range:
        return Range(_add_ends(self.low, other.low), _add_ends(self.high, other.high))

    def __sub__(self, other: Range) -> Range:
        return self + -other

    def __mul__(self, other: Range) -> Range:
        """The extremes of xy lie at corners; one is attained if both ends are, or if one is a closed 0."""
        if (sign := self.sign) and (other_sign := other.sign):  # monotone in each: the signs tell the corners
            a, b = (self.low, self.high)[::other_sign]
            c, d = (other.low, other.high)[::sign]
            return Range(_multiply_ends(a, c, 1), _multiply_ends(b, d, -1))
        corners = [_multiply_ends(a, b, 1) for a in self.ends() for b in other.ends()]
        return Range(min(corners), max(corner.nudged(-corner.nudge) for corner in corners))

    def __truediv__(self, other: Range) -> Range:
        """The quotients by the members of `other` that are not 0."""
        sides = [other] if other.sign else [other & NEGATIVE, other & POSITIVE]
        return hull(self * Range(_invert_end(x.high), _invert_end(x.low)) for x in sides if not x.empty)

    def ends(self) -> tuple[End, ...]:
        return (self.low,) if self.is_point else (self.low, self.high)

    def rounded(self, bits: int) -> Range:
        """A superset with short ends, of relative error 2^-bits and with the same signs."""
        return Range(_round_end(self.low, bits, -1), _round_end(self.high, bits, 1))


def closed(low: Fraction | int | None, high: Fraction | int | None) -> Range:
    """[low, high], where None is an infinite end."""
    return Range(
        BOTTOM if low is None else End(0, Fraction(low), 0),
        TOP if high is None else End(0, Fraction(high), 0),
    )


def point(value: Fraction | int) -> Range:
    end = End(0, value if isinstance(value, Fraction) else Fraction(value), 0)
    return Range(end, end)


def hull(ranges: Iterable[Range]) -> Range:
    """The smallest range that holds all the given ones."""
    parts = [part for part in ranges if not part.empty]
    return Range(min(p.low for p in parts), max(p.high for p in parts)) if parts else EMPTY


def magnitude(value: Fraction) -> int:
    """An m with |value| < 2^(m + 1), and with 2^(m - 1) < |value| unless the value is 0."""
    return value.numerator.bit_length() - value.denominator.bit_length()


def to_fixed(value: Fraction, shift: int) -> int:
    """The floor of value * 2^shift."""
    return floor_divide(value.numerator << max(shift, 0), value.denominator << max(-shift, 0))


def binary_end(mantissa: int, exponent: int, side: int) -> End:
    """An open lower (side -1) or upper (side 1) end for mantissa * 2^exponent, however large the exponent."""
    sign, top = (mantissa > 0) - (mantissa < 0), mantissa.bit_length() + exponent
    if sign == 0 or (top < -MAX_EXPONENT and sign != side):
        return End(0, Fraction(0), -side)
    if top > MAX_EXPONENT + 1 and sign == side:
        return End(side, Fraction(0), -side)
    if not -MAX_EXPONENT <= top <= MAX_EXPONENT + 1:
        mantissa, exponent = sign, MAX_EXPONENT if top > 0 else -MAX_EXPONENT
    value = Fraction(mantissa << exponent) if exponent >= 0 else Fraction(mantissa, 1 << -exponent)
    return End(0, value, -side)


def _round_end(end: End, bits: int, side: int) -> End:
    if bit_size(end.value) <= 2 * bits:
        return end
    shift = bits + 2 - magnitude(end.value)
    mantissa = -side * to_fixed(-side * end.value, shift)
    moved = binary_end(mantissa, -shift, side)
    return end if moved[:2] == end[:2] else moved  # an end that has moved outward is not attained


def _add_ends(a: End, b: End) -> End:
    if a.infinite or b.infinite:
        return a if a.infinite else b
    return End(0, a.value + b.value, a.nudge or b.nudge)


def _multiply_ends(a: End, b: End, nudge: int) -> End:
    infinite = a.sign * b.sign if a.infinite or b.infinite else 0
    attained = not (a.nudge or b.nudge) or not (a.nudge or a.sign) or not (b.nudge or b.sign)
    return End(infinite, a.value * b.value, 0 if attained else nudge)


def _invert_end(end: End) -> End:
    """1/end, for an end of a range that excludes 0."""
    if end.value:
        return End(0, 1 / end.value, -end.nudge)
    return End(0 if end.infinite else end.nudge, end.value, -end.nudge)


EMPTY, LINE = Range(TOP, BOTTOM), Range(BOTTOM, TOP)
ZERO, ONE, UNIT = point(0), point(1), closed(-1, 1)
NON_NEGATIVE, POSITIVE, NEGATIVE = closed(0, None), closed(0, None).interior, closed(None, 0).interior
