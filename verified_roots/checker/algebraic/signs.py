"""The signs of a real polynomial and Descartes' bound, in exact arithmetic and just as they are defined."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise

from ..core.boxes import End, Infinity, Interval, Span
from ..core.meter import charge, product_cost, reserve
from ..core.numbers import bit_size, sign
from ..core.polynomials import Polynomial


def sign_changes(values: Iterable[int]) -> int:
    return sum(a != b for a, b in pairwise(value > 0 for value in values if value))


def as_ratio(end: End) -> tuple[int, int]:
    """A numerator and a denominator. Those of an infinite end are its sign and 0."""
    return (end.sign, 0) if isinstance(end, Infinity) else end.as_integer_ratio()


def cleared_value(p: Polynomial, x: Fraction) -> int:
    """p(x) times the denominator of x to the degree, by Horner's scheme."""
    bits = p.degree * bit_size(x)
    reserve(bits + p.height)
    charge(
        2000
        + len(p)
        * (product_cost(bits // 2 + p.height, bits // (len(p) + 1)) + product_cost(bits // 2, p.height))
        * 2
    )
    (above, below), total, weight, last = x.as_integer_ratio(), 0, 1, p.degree
    for j in sorted({0, *p}, reverse=True):
        weight *= below ** (last - j)
        total, last = total * above ** (last - j) + p.get(j, 0) * weight, j
    return total


class Signs:
    def __init__(self, polynomial: Polynomial) -> None:
        self.polynomial = polynomial

    def at(self, x: Fraction) -> int:
        return sign(cleared_value(self.polynomial, x))

    def bound_is_at_most(self, low: End, high: End, count: int) -> bool:
        """Whether V(low, high) <= count, for low < high.

        As t runs over the positive numbers, (a + b t)/(c + d t) runs from low = a/c to high = b/d. Two such
        maps differ by a positive factor of t, which changes no sign.
        """
        (a, c), (b, d) = as_ratio(low), as_ratio(high)
        if c == d == 0:
            return self.polynomial.degree <= count
        n, size = self.polynomial.degree, max(map(int.bit_length, (a, b, c, d))) + 1
        bits = n * size + self.polynomial.height
        reserve(2 * (n + 1) * bits)
        charge((n + 1) ** 2 * (2 * product_cost(bits, size) + product_cost(n * size, self.polynomial.height)))
        *lower, leading = self.polynomial.row()
        total, weight = [leading], [1]  # Horner's scheme; the weight is a power of c + d t
        for coefficient in reversed(lower):
            weight = [c * u + d * v for v, u in pairwise([0, *weight, 0])]
            pairs = zip(pairwise([0, *total, 0]), weight, strict=True)
            total = [a * u + b * v + coefficient * w for (v, u), w in pairs]
        return sign_changes(total) <= count

    def used_up(self, brackets: Sequence[Interval]) -> list[Span]:
        """Spans in which no piece needs its bound computed, given brackets that each hold a root."""
        return []
