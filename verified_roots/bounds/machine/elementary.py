"""Ranges and preimages of the elementary functions on arrays of intervals that lie in their domains."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...arithmetic import machine_series as series
from ...arithmetic.machine import ULP, Floats, Intervals, Outward, modulus, outside, points

Image = Callable[[Outward, Intervals], Intervals]

_ERROR = series.ERROR + 4 * ULP
_HALF_PI, _TURN = math.pi / 2, 2 * math.pi


def _rising(out: Outward, function: Callable[[Floats], Floats], x: Intervals) -> Intervals:
    ends = x.copy()
    ends[0] *= -1
    values = function(ends)
    values[0] *= -1
    return out.up(values, _ERROR)


def _shifted(out: Outward, x: Intervals, by: float) -> Intervals:
    return out.up(np.stack([x[0] - by, x[1] + by]))


def _not_negative(x: Intervals) -> Intervals:
    np.minimum(x[0], 0.0, out=x[0])
    np.maximum(x[1], 0.0, out=x[1])
    return x


def odd(out: Outward, image: Image, x: Intervals) -> Intervals:
    """For a rising function that is odd, from its image right of 0."""
    values = image(out, points(np.abs(x)))
    return np.where(np.isfinite(x), np.where(x < 0, values[0], values[1]), x)


def even_preimage(x: Intervals, sizes: Intervals) -> Intervals:
    """The hull of the points of x whose modulus lies in `sizes`."""
    return outside(np.minimum(x, sizes[1]), -np.stack([sizes[0], sizes[0]]))


def exp(out: Outward, x: Intervals) -> Intervals:
    return _not_negative(_rising(out, series.exp, x))


def log(out: Outward, x: Intervals) -> Intervals:
    return _rising(out, series.log, x)


def sqrt(out: Outward, x: Intervals) -> Intervals:
    return _not_negative(_rising(out, np.sqrt, _not_negative(x.copy())))


def real_power(out: Outward, x: Intervals, exponent: float) -> Intervals:
    """For x >= 0, and an exponent that is not 0 and was rounded once."""
    if exponent == 0.5:
        return sqrt(out, x)
    scaled = out.up(log(out, x) * abs(exponent))
    return exp(out, scaled if exponent > 0 else scaled[::-1])


def cbrt(out: Outward, x: Intervals) -> Intervals:
    return odd(out, lambda out, size: real_power(out, size, 1 / 3), x)


def sinh(out: Outward, x: Intervals) -> Intervals:
    return out.sub(exp(out, x), exp(out, x[::-1])) / 2


def cosh(out: Outward, x: Intervals) -> Intervals:
    # The sum of two positive values has their relative error; where one is cut off, the other outweighs it.
    return _rising(out, lambda ends: (series.exp(ends) + series.exp(-ends)) / 2, modulus(x))


def tanh(out: Outward, x: Intervals) -> Intervals:
    return _shifted(out, 2 * out.reciprocal(_shifted(out, exp(out, 2 * x), 1))[::-1], 1)


def asinh(out: Outward, x: Intervals) -> Intervals:
    return odd(out, lambda out, size: _area(out, size, 1), x)


def acosh(out: Outward, x: Intervals) -> Intervals:
    return _area(out, x, -1)


def _area(out: Outward, x: Intervals, sign: int) -> Intervals:
    return log(out, out.add(x, sqrt(out, _shifted(out, out.power(x, 2), sign))))


def atanh(out: Outward, x: Intervals) -> Intervals:
    return out.sub(log(out, _shifted(out, x, 1)), log(out, _shifted(out, x[::-1], 1))) / 2


def atan(out: Outward, x: Intervals) -> Intervals:
    return _rising(out, series.atan, x)


def asin(out: Outward, x: Intervals) -> Intervals:
    return _rising(out, series.asin, np.clip(x, -1.0, 1.0))


def acos(out: Outward, x: Intervals) -> Intervals:
    return _shifted(out, asin(out, x)[::-1] + 4 * ULP, _HALF_PI)


def wave(out: Outward, x: Intervals, quarters: int) -> Intervals:
    """The range of sin(x + quarters π/2)."""
    is_near = (np.abs(x) <= series.LARGEST_ANGLE).all(axis=0)
    ends = np.where(is_near, x, 0.0)
    ends[0] *= -1
    values, errors, passed = series.sine(ends, quarters)
    bounds = out.up(np.stack([(errors - values).max(axis=0), (errors + values).max(axis=0)]))
    # Modulo 4, the least values are taken after 3 quarter turns, and the greatest after 1.
    for bound, quarter in zip(bounds, (3, 1), strict=True):
        turns = (passed - quarter) >> 2
        bound[(turns[1] > turns[0]) | ~is_near] = 1.0
    return np.minimum(bounds, 1.0)


def wave_preimage(out: Outward, x: Intervals, y: Intervals, quarters: int) -> Intervals:
    """Holds the points of x at which sin(x + quarters π/2) lies in y."""
    angles, narrowed = asin(out, y), np.full_like(x, -np.inf)
    slack = (np.abs(x) + 8) * 2.0**-46  # far above the errors of π and of the few operations below
    for arc, shift in ((angles, -quarters), (angles[::-1], 2 - quarters)):
        # The points are those of this arc, moved by `shift` quarter turns and any number of whole ones.
        arcs = np.stack([arc[0] - shift * _HALF_PI, arc[1] + shift * _HALF_PI]) + slack
        last = np.floor((x + arcs[::-1] + slack) / _TURN)
        np.maximum(narrowed, arcs + last * _TURN, out=narrowed)
    return np.where(np.abs(x) <= series.LARGEST_ANGLE, np.minimum(x, narrowed + out.floor), x)
