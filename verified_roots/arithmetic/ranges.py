"""Intervals whose exact ends may be open or infinite. Long ends are rounded outward at `ctx.prec`."""

from __future__ import annotations

from flint import arb, ctx, fmpq

from .convert import magnitude
from .interval import Interval, Span

# Ends beyond 2^±this are rounded outward to infinity or to 0.
EXPONENT_LIMIT = 2**19


class Infinity:
    """One of the two infinite ends, which compare and add like numbers."""

    __slots__ = ("positive",)

    def __init__(self, positive: bool) -> None:
        self.positive = positive

    def __gt__(self, other: End | int) -> bool:
        return self.positive and other is not self

    def __lt__(self, other: End | int) -> bool:
        return not self.positive and other is not self

    def __ge__(self, other: End | int) -> bool:
        return self.positive or other is self

    def __le__(self, other: End | int) -> bool:
        return not self.positive or other is self

    def __neg__(self) -> Infinity:
        return MINUS_INFINITY if self.positive else INFINITY

    def __add__(self, other: End) -> Infinity:
        return self

    __radd__ = __add__

    def height_bits(self) -> int:
        return 0


End = fmpq | Infinity
INFINITY, MINUS_INFINITY = Infinity(True), Infinity(False)
ZERO, ONE = fmpq(0), fmpq(1)
_HUGE = fmpq(2) ** EXPONENT_LIMIT


def lower_end(ball: arb) -> tuple[End, bool]:
    """An end at or below the ball, and whether it is known to lie strictly below."""
    if not ball.is_finite():
        return MINUS_INFINITY, True
    end = ball.lower()
    mantissa, exponent = end.man_exp()
    if abs(int(exponent)) <= EXPONENT_LIMIT:
        return end.fmpq(), False
    size = exponent + mantissa.bit_length()
    if size > EXPONENT_LIMIT:
        return (_HUGE, False) if mantissa > 0 else (MINUS_INFINITY, True)
    if size < -EXPONENT_LIMIT:
        return (ZERO, True) if mantissa > 0 else (-1 / _HUGE, False)
    return end.fmpq(), False


def _clamped_below(end: End, exponent: int) -> tuple[End, bool]:
    if isinstance(end, Infinity):
        return end, True
    size, most = magnitude(end), fmpq(2) ** exponent
    if size > exponent:
        return (most, False) if end > 0 else (MINUS_INFINITY, True)
    if size < -exponent:
        return (ZERO, True) if end > 0 else (-1 / most, False)
    return end, False


def upper_end(ball: arb) -> tuple[End, bool]:
    end, strict = lower_end(-ball)
    return -end, strict


class Range:
    """A non-empty interval of reals. Each operation's result holds its values on independent points."""

    __slots__ = ("high", "high_open", "low", "low_open")

    def __init__(self, low: End, high: End, low_open: bool = False, high_open: bool = False) -> None:
        self.low, self.high, self.low_open, self.high_open = low, high, low_open, high_open

    @staticmethod
    def point(value: fmpq) -> Range:
        return Range(value, value)

    @staticmethod
    def of_ball(ball: arb) -> Range:
        (low, low_open), (high, high_open) = lower_end(ball), upper_end(ball)
        return Range(low, high, low_open, high_open)

    @staticmethod
    def of_span(span: Span | Interval) -> Range:
        low, high = span.lower, span.upper
        return Range(MINUS_INFINITY if low is None else low, INFINITY if high is None else high)

    @property
    def span(self) -> Span:
        """The closure."""
        low, high = self.low, self.high
        return Span(low if isinstance(low, fmpq) else None, high if isinstance(high, fmpq) else None)

    @property
    def value(self) -> fmpq | None:
        """The only point, if there is just one."""
        return self.low if isinstance(self.low, fmpq) and self.low == self.high else None

    @property
    def sign(self) -> int:
        """1 or -1 if all points have that sign, and 0 if the range holds 0."""
        if self.low > ZERO or (self.low_open and not self.low):
            return 1
        return -1 if self.high < ZERO or (self.high_open and not self.high) else 0

    @property
    def is_zero(self) -> bool:
        return not self.low and not self.high

    @property
    def length(self) -> int:
        """The bits that the ends take."""
        return self.low.height_bits() + self.high.height_bits()

    def clamped(self, exponent: int) -> Range:
        """A superset with the same signs whose finite ends are 0 or have moduli within 2^±exponent."""
        low, low_strict = _clamped_below(self.low, exponent)
        high, high_strict = _clamped_below(-self.high, exponent)
        return Range(low, -high, self.low_open or low_strict, self.high_open or high_strict)

    def interior(self) -> Range:
        return Range(self.low, self.high, True, True)

    def holds(self, value: fmpq) -> bool:
        return self.meet(Range(value, value)) is not None

    def within(self, other: Range) -> bool:
        return _starts_inside(self, other) and _starts_inside(-self, -other)

    def meet(self, other: Range) -> Range | None:
        """The common part, if there is one."""
        left = self if _starts_inside(self, other) else other
        right = self if self.high < other.high or (self.high == other.high and self.high_open) else other
        if left.low < right.high or (left.low == right.high and not (left.low_open or right.high_open)):
            return Range(left.low, right.high, left.low_open, right.high_open)
        return None

    def hull(self, other: Range) -> Range:
        left = other if _starts_inside(self, other) else self
        right = other if self.high < other.high or (self.high == other.high and self.high_open) else self
        return Range(left.low, right.high, left.low_open, right.high_open)

    def __neg__(self) -> Range:
        return Range(-self.high, -self.low, self.high_open, self.low_open)

    def __abs__(self) -> Range:
        if self.low >= ZERO:
            return self
        if self.high <= ZERO:
            return -self
        return Range(ZERO, self.high, False, self.high_open).hull(
            Range(ZERO, -self.low, False, self.low_open)
        )

    def __add__(self, other: Range) -> Range:
        return _rounded(
            self.low + other.low,
            self.high + other.high,
            self.low_open or other.low_open,
            self.high_open or other.high_open,
        )

    def __sub__(self, other: Range) -> Range:
        return self + -other

    def __mul__(self, other: Range) -> Range:
        if self.low >= ZERO:
            return _scaled(self, other)
        if other.low >= ZERO:
            return _scaled(other, self)
        if self.high <= ZERO:
            return _scaled(-self, -other)
        if other.high <= ZERO:
            return _scaled(-other, -self)
        return _scaled(Range(ZERO, self.high), other).hull(_scaled(Range(ZERO, -self.low), -other))

    def reciprocal(self) -> Range | None:
        """The values of 1/x at the points other than 0; None if there are no such points."""
        if self.is_zero:
            return None
        if self.low >= ZERO:
            return _positive_reciprocal(self)
        return -_positive_reciprocal(-self) if self.high <= ZERO else REALS

    def power(self, exponent: int) -> Range:
        """The values of x^exponent, for an exponent >= 0."""
        if not exponent:
            return Range(ONE, ONE)
        base = self if exponent % 2 else abs(self)
        low, low_strict = _power_below(base.low, exponent, 1)
        high, high_strict = _power_below(base.high, exponent, -1)
        return Range(low, -high, base.low_open or low_strict, base.high_open or high_strict)


REALS = Range(MINUS_INFINITY, INFINITY, True, True)
NON_NEGATIVE = Range(ZERO, INFINITY, False, True)
POSITIVE = Range(ZERO, INFINITY, True, True)


def _starts_inside(inner: Range, outer: Range) -> bool:
    if inner.low == outer.low:
        return inner.low_open or not outer.low_open or isinstance(inner.low, Infinity)
    return inner.low > outer.low


def _rounded(low: End, high: End, low_open: bool, high_open: bool) -> Range:
    bits = ctx.prec
    if isinstance(low, fmpq) and low.height_bits() > bits:
        low, strict = lower_end(arb(low))
        low_open = low_open or strict
    if isinstance(high, fmpq) and high.height_bits() > bits:
        high, strict = upper_end(arb(high))
        high_open = high_open or strict
    return Range(low, high, low_open, high_open)


def _end_product(size: End, size_open: bool, other: End, other_open: bool) -> tuple[End, bool]:
    """The product of two ends, the first not negative. A closed 0 is attained whatever it multiplies."""
    if not size or not other:
        return ZERO, (bool(size) or size_open) and (bool(other) or other_open)
    if isinstance(size, Infinity) or isinstance(other, Infinity):
        return (INFINITY if other > ZERO else MINUS_INFINITY), True
    return size * other, size_open or other_open


def _scaled(scale: Range, other: Range) -> Range:
    """The product, for a scale without negative points."""
    least, most = (scale.low, scale.low_open), (scale.high, scale.high_open)
    low, low_open = _end_product(*(least if other.low >= ZERO else most), other.low, other.low_open)
    high, high_open = _end_product(*(least if other.high <= ZERO else most), other.high, other.high_open)
    return _rounded(low, high, low_open, high_open)


def _positive_reciprocal(of: Range) -> Range:
    low, high = of.low, of.high
    return Range(
        1 / high if isinstance(high, fmpq) else ZERO,
        1 / low if isinstance(low, fmpq) and low else INFINITY,
        of.high_open or isinstance(high, Infinity),
        of.low_open,
    )


def _power_below(end: End, exponent: int, sign: int) -> tuple[End, bool]:
    """An end at or below sign · end^exponent, where the power keeps the sign of `end`."""
    if isinstance(end, Infinity):
        return (end if sign > 0 else -end), True
    if end.height_bits() <= 1:
        return end * sign, False
    if end.height_bits() * exponent <= ctx.prec:
        return end**exponent * sign, False
    power = arb(end) ** exponent * sign
    if power.contains(0) and end * sign > 0:
        return ZERO, True
    return lower_end(power)
