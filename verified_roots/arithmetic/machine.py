"""Arrays of intervals in doubles, widened outward.

An array holds the negated lower ends in `x[0]` and the upper ends in `x[1]`, so that every number is an upper
bound. Each is inf or within 2^500 in modulus, so no product overflows. Nothing is assumed but that `+ - * /`
and `sqrt` err by less than a unit in the last place or by 2^-1022: any rounding mode will do, and so will
flushing to zero. Callers silence NumPy's warnings; a nan stands for "not known", and becomes inf.
"""

from __future__ import annotations

import math
from typing import Any, TypeAlias

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from .convert import dyadic, magnitude

# NumPy's stubs lose the type of the entries in most operations.
Floats: TypeAlias = NDArray[Any]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.int64]
Intervals: TypeAlias = Floats

ULP = 2.0**-52
LARGEST = 2.0**500
MOST_PLACES = 900
_WIDENING = 8 * ULP  # covers four roundings before it, and its own two


def float_above(value: fmpq) -> float:
    """A double that is not below the number: the least, if that lies within 2^±1000."""
    exponent = max(magnitude(value), -1000) - 53
    mantissa = int((value * dyadic(1, -exponent)).ceil())
    return math.ldexp(mantissa if abs(mantissa) <= 2**53 else mantissa + (mantissa & 1), exponent)


def exact_number(value: float) -> fmpq:
    return fmpq(*value.as_integer_ratio())


def in_any(flags: Flags) -> Flags:
    """Along the first axis."""
    return np.asarray(flags.any(axis=0))


def in_all(flags: Flags) -> Flags:
    """Along the first axis."""
    return np.asarray(flags.all(axis=0))


def points(values: Floats) -> Intervals:
    return np.stack([-values, values])


def is_empty(x: Intervals) -> Flags:
    empty: Flags = x[1] < -x[0]
    return empty


def holds_zero(x: Intervals) -> Flags:
    holds: Flags = (x[0] >= 0) & (x[1] >= 0)
    return holds


def modulus(x: Intervals) -> Intervals:
    """The exact range of |x|."""
    return np.stack([np.minimum(np.minimum(x[0], x[1]), 0.0), np.maximum(x[0], x[1])])


def outside(x: Intervals, gap: Intervals) -> Intervals:
    """The hull of the points of x that are not in the open interval `gap`."""
    return np.where(x < gap, np.minimum(x, np.maximum(-gap[::-1], -LARGEST)), x)


class Outward:
    """The operations that round. Each adds 2^-places too, which leaves room for a checker's fixed point."""

    def __init__(self, places: int) -> None:
        self.places, self.floor = places, math.ldexp(1.0, -places)

    def up(self, x: Floats, error: float = _WIDENING) -> Floats:
        """Upper bounds from values with less than this relative error. The argument is overwritten."""
        np.maximum(x, -LARGEST, out=x)
        margin = np.abs(x)
        margin *= error
        margin += self.floor
        x += margin
        x[~(x < LARGEST)] = np.inf
        return x

    def summable(self, terms: Floats, count: int) -> Floats:
        """Terms that were rounded twice, raised so that any computed sum of `count` is an upper bound."""
        margin = np.abs(terms)
        margin *= (count + 6) * ULP
        margin += self.floor
        terms += margin
        return terms

    def add(self, a: Intervals, b: Intervals) -> Intervals:
        return self.up(a + b)

    def sub(self, a: Intervals, b: Intervals) -> Intervals:
        return self.up(a + b[::-1])

    def mul(self, a: Intervals, b: Intervals) -> Intervals:
        # A nan is 0 times an infinite end, which no real number attains: the other products decide.
        alike, crossed = a * b, a * b[::-1]
        result = np.empty_like(alike)
        np.fmax(np.fmax(crossed[0], crossed[1]), -np.fmin(alike[0], alike[1]), out=result[0])
        np.fmax(np.fmax(alike[0], alike[1]), -np.fmin(crossed[0], crossed[1]), out=result[1])
        return self.up(result)

    def reciprocal(self, x: Intervals) -> Intervals:
        """The values of 1/x at the points other than 0."""
        inverse = -1 / x[::-1]
        inverse[(x[::-1] == 0) | ((x[0] > 0) & (x[1] > 0))] = np.inf
        return self.up(inverse)

    def power(self, x: Intervals, exponent: int) -> Intervals:
        """For an exponent from 1 to 2^30. A power that overflows stays beyond `LARGEST` in any mode."""
        base = x if exponent % 2 else modulus(x)
        size = factor = np.abs(base)
        for digit in bin(exponent)[3:]:
            size = size * size * factor if digit == "1" else size * size
        result = self.up(np.copysign(size, base), (2 * exponent + 6) * ULP)
        if not exponent % 2:
            np.minimum(result[0], 0.0, out=result[0])
        return result

    def factor(self, a: Intervals, b: Intervals, product: Intervals) -> Intervals:
        """Holds each point of `a` that some point of `b` multiplies into `product`."""
        through_zero = holds_zero(b)
        narrowed = np.where(through_zero, a, np.minimum(a, self.mul(product, self.reciprocal(b))))
        # A product that stays away from 0 needs a large factor where the other is small.
        least = -np.minimum(product[0], product[1])
        gap = -self.up(-least / np.abs(np.where(product[0] < 0, b, b[::-1])))
        return np.where(through_zero & (gap[0] > 0) & (gap[1] > 0), outside(narrowed, gap), narrowed)

    def centred(self, x: Intervals) -> tuple[Floats, Floats]:
        """Midpoints and radii. An unbounded interval has the midpoint 0."""
        middle = (x[1] - x[0]) / 2
        middle[~np.isfinite(middle)] = 0.0
        return middle, self.up(np.maximum(x[1] - middle, x[0] + middle))
