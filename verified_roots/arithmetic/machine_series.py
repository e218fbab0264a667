"""Elementary functions of arrays of doubles, from `+ - * / sqrt` and exact scalings alone.

NumPy's own promise no accuracy. Errors are counted in u = 2^-52, which bounds one rounding in any mode. Each
result has a relative error below `ERROR`, which is 128 u.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import factorial

import numpy as np

from .machine import Floats, Indices

ERROR = 2.0**-45
LARGEST_ANGLE = 2.0**30

# The leading parts have 32 and 22 bits, so that their products with the integers below are exact.
_LOG_TWO = float.fromhex("0x1.62e42feep-1"), float.fromhex("0x1.a39ef35793c76p-33")
_HALF_PI = (
    float.fromhex("0x1.921fb0p0"),
    float.fromhex("0x1.5110b0p-22"),
    float.fromhex("0x1.18469898cc517p-44"),
)

_EXP = [1 / factorial(k) for k in range(14)]
_SIN = [(-1) ** k / factorial(2 * k + 1) for k in range(9)]
_COS = [(-1) ** k / factorial(2 * k) for k in range(9)]
_ATANH = [1 / (2 * k + 1) for k in range(12)]


def _horner(coefficients: Sequence[float], x: Floats) -> Floats:
    """The error is at most u Σ (2k + 2) |c_k x^k|, that of the coefficients included."""
    total = x * coefficients[-1]
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= x
    total += coefficients[0]
    return total


def exp(x: Floats) -> Floats:
    """Beyond -700 and 400, the value there.

    With |r| < 0.35 the error is 2 u from r and 6 u from the series.
    """
    x = np.clip(x, -700.0, 400.0)
    k = np.floor(x * 1.4426950408889634 + 0.5)
    return np.ldexp(_horner(_EXP, (x - k * _LOG_TWO[0]) - k * _LOG_TWO[1]), k.astype(np.int32))


def log(x: Floats) -> Floats:
    """For x >= 0.

    With x = m 2^k and |log m| < 0.35, both terms err by 8 u, and the sum is a third of theirs.
    """
    m, k = np.frexp(x)
    is_low = m < 0.7071
    m[is_low] *= 2
    s = (m - 1) / (m + 1)
    value = 2 * s * _horner(_ATANH, s * s) + (k - is_low) * 0.6931471805599453
    return np.where(x > 0, np.where(x < np.inf, value, x), -np.inf)


def sine(x: Floats, quarters: int) -> tuple[Floats, Floats, Indices]:
    """For |x| <= 2^30 and t = x + quarters π/2: sin(t), its absolute error, and the floor of t/(π/2).

    The first two subtractions are exact, so r errs by u |r| + 2^-92 |k|. That can put the floor off by one
    only where t is so close to a multiple of π/2 that the error covers the value there.
    """
    k = np.floor(x * 0.6366197723675814 + 0.5)
    r = ((x - k * _HALF_PI[0]) - k * _HALF_PI[1]) - k * _HALF_PI[2]
    turn, square = k.astype(np.int64) + quarters, r * r
    value = np.where(turn & 1, _horner(_COS, square), r * _horner(_SIN, square))
    return (
        np.where(turn & 2, -value, value),
        np.abs(value) * (ERROR / 4) + np.abs(k) * 2.0**-90,
        turn - (r < 0),
    )


def atan(x: Floats) -> Floats:
    """Each halving of the angle adds 6 u, and enlarges no earlier error. Then |t| < 0.2."""
    t = np.clip(x, -(2.0**100), 2.0**100)
    for _ in range(3):
        t = t / (1 + np.sqrt(1 + t * t))
    return 8 * t * _horner(_ATANH, -t * t)


def asin(x: Floats) -> Floats:
    """For |x| <= 1."""
    return 2 * atan(x / (1 + np.sqrt((1 - x) * (1 + x))))
