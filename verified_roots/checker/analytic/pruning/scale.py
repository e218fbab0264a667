"""Closed intervals whose ends are integers, which count units of 2^-places.

A finite end is at most `limit` in modulus. An infinite end is the integer `infinity` or its negative, and
takes part in arithmetic like any other. It is so large that a product, a quotient or a sum of the program in
which it has a say still lies beyond the limit, on its side, where `clamp` makes it infinite again. A lower
end is never `infinity`, nor an upper end `-infinity`, so infinities never cancel.
"""

from fractions import Fraction

from ..intervals import Range, closed, to_fixed

Pair = tuple[int, int]  # an interval, which is empty if the ends are reversed
EMPTY: Pair = (1, 0)
MAX_MAGNITUDE = 1100  # the limit is 2 to this power


class Scale:
    """Hypothesis: the moduli of the integers that define a sum add up to at most 2^coefficient_bits."""

    def __init__(self, places: int, coefficient_bits: int = 0) -> None:
        self.places, self.one = places, 1 << places
        self.limit = self.one << MAX_MAGNITUDE
        self.infinity = self.limit << MAX_MAGNITUDE + 2 * places + 2 * coefficient_bits + 64
        self.line = -self.infinity, self.infinity

    def clamp(self, low: int, high: int) -> Pair:
        limit = self.limit
        if low >= -limit and high <= limit:
            return low, high
        return (
            -self.infinity if low < -limit else min(low, limit),
            self.infinity if high > limit else max(high, -limit),
        )

    def is_bounded(self, low: int, high: int) -> bool:
        return low >= -self.limit and high <= self.limit

    def times(self, a: int, b: int, c: int, d: int) -> Pair:
        """[a, b] times [c, d]."""
        low, high = product(a, b, c, d)
        return self.clamp(low >> self.places, -(-high >> self.places))

    def around(self, low: Fraction, high: Fraction) -> Pair:
        return self.clamp(to_fixed(low, self.places), -to_fixed(-high, self.places))

    def enclose(self, x: Range) -> Pair:
        if x.empty:
            return EMPTY
        return self.clamp(
            -self.infinity if x.low.infinite else to_fixed(x.low.value, self.places),
            self.infinity if x.high.infinite else -to_fixed(-x.high.value, self.places),
        )

    def as_range(self, low: int, high: int) -> Range:
        return closed(
            None if low < -self.limit else Fraction(low, self.one),
            None if high > self.limit else Fraction(high, self.one),
        )


def product(a: int, b: int, c: int, d: int) -> Pair:
    """The exact product of [a, b] and [c, d], which are not empty."""
    if a >= 0:
        return (a * c if c >= 0 else b * c), (b * d if d >= 0 else a * d)
    if b <= 0:
        return (a * d if d >= 0 else b * d), (b * c if c >= 0 else a * c)
    if c >= 0:
        return a * d, b * d
    if d <= 0:
        return b * c, a * c
    return min(a * d, b * c), max(a * c, b * d)


def within(low: int, high: int, *pieces: Pair) -> Pair:
    """The smallest interval that holds the points of [low, high] in any of the pieces, which ascend."""
    met = [(a, b) for a, b in pieces if a <= high and low <= b and a <= b]
    return (max(low, met[0][0]), min(high, met[-1][1])) if met else EMPTY
