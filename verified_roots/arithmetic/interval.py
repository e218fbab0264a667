"""Closed intervals with exact rational ends."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq


@dataclass(frozen=True, slots=True)
class Interval:
    """A bounded interval. Each operation returns the exact set of its results on independent points."""

    lower: fmpq
    upper: fmpq

    def __post_init__(self) -> None:
        if self.lower > self.upper:
            raise ValueError(f"the ends of [{self.lower}, {self.upper}] are reversed")

    @staticmethod
    def of(value: Interval | fmpq | int) -> Interval:
        """The value itself if it is an interval, else the interval of that one point."""
        return value if isinstance(value, Interval) else Interval(fmpq(value), fmpq(value))

    @property
    def width(self) -> fmpq:
        return self.upper - self.lower

    @property
    def midpoint(self) -> fmpq:
        return (self.lower + self.upper) / 2

    def contains(self, other: Interval | fmpq | int) -> bool:
        inner = Interval.of(other)
        return self.lower <= inner.lower and inner.upper <= self.upper

    def overlaps(self, other: Interval) -> bool:
        return self.lower <= other.upper and other.lower <= self.upper

    def intersection(self, other: Interval) -> Interval:
        """The common part; a ValueError if there is none."""
        return Interval(max(self.lower, other.lower), min(self.upper, other.upper))

    def square(self) -> Interval:
        squares = self.lower**2, self.upper**2
        return Interval(fmpq(0) if self.contains(0) else min(squares), max(squares))

    def __neg__(self) -> Interval:
        return Interval(-self.upper, -self.lower)

    def __add__(self, other: Interval | fmpq | int) -> Interval:
        other = Interval.of(other)
        return Interval(self.lower + other.lower, self.upper + other.upper)

    def __sub__(self, other: Interval | fmpq | int) -> Interval:
        return self + -Interval.of(other)

    def __mul__(self, other: Interval | fmpq | int) -> Interval:
        other = Interval.of(other)
        products = [a * b for a in (self.lower, self.upper) for b in (other.lower, other.upper)]
        return Interval(min(products), max(products))

    def __truediv__(self, other: Interval | fmpq | int) -> Interval:
        other = Interval.of(other)
        if other.contains(0):
            raise ZeroDivisionError("the divisor contains 0")
        return self * Interval(1 / other.upper, 1 / other.lower)


@dataclass(frozen=True, slots=True)
class Span:
    """A closed interval that may be unbounded: an end that is None is infinite."""

    lower: fmpq | None = None
    upper: fmpq | None = None

    def contains(self, other: Interval | Span) -> bool:
        return (self.lower is None or (other.lower is not None and self.lower <= other.lower)) and (
            self.upper is None or (other.upper is not None and other.upper <= self.upper)
        )

    def overlaps(self, other: Interval | Span) -> bool:
        return (self.lower is None or other.upper is None or self.lower <= other.upper) and (
            self.upper is None or other.lower is None or other.lower <= self.upper
        )

    def surrounds(self, other: Interval) -> bool:
        """Whether `other` lies in the interior."""
        return (self.lower is None or self.lower < other.lower) and (
            self.upper is None or other.upper < self.upper
        )

    def intersection(self, other: Interval | Span) -> Span:
        """The common part of two that overlap."""
        lowers = [end for end in (self.lower, other.lower) if end is not None]
        uppers = [end for end in (self.upper, other.upper) if end is not None]
        return Span(max(lowers, default=None), min(uppers, default=None))

    def hull(self, other: Interval | Span) -> Span:
        return Span(
            None if self.lower is None or other.lower is None else min(self.lower, other.lower),
            None if self.upper is None or other.upper is None else max(self.upper, other.upper),
        )

    def bounded(self) -> Interval | None:
        """The same set as an interval, if both ends are finite."""
        return None if self.lower is None or self.upper is None else Interval(self.lower, self.upper)


Box = tuple[Interval, ...]
Domain = tuple[Span, ...]
