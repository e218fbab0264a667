"""The only use of python-flint: values and Taylor forms of the special functions, which are trusted.

Arb's balls are valid at any precision, so another thread can only widen them. It can also shorten a series,
which would give false coefficients, so lengths are checked.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import lru_cache
from math import comb, factorial, perm
from types import ModuleType
from typing import TYPE_CHECKING

from ..core.errors import Unreadable
from .intervals import LINE, MAX_EXPONENT, Range, binary_end, closed, magnitude, point

if TYPE_CHECKING:
    from flint import arb

TERMS = 8  # of a Taylor form
MAX_ARGUMENT_EXPONENT = 4096  # beyond these three limits Arb is not asked
MIN_ZETA_ARGUMENT = -(2**64)
MAX_BESSEL_ORDER = 10_000
_EXTRA_BITS = (32, 128, 512, 2048, 8192)
_METER: ContextVar[Callable[[int, int], None] | None] = ContextVar("meter", default=None)


@contextmanager
def metered(meter: Callable[[int, int], None]) -> Iterator[None]:
    """Tell the meter, before each use of Arb, about how many values are wanted and at what precision."""
    token = _METER.set(meter)
    try:
        yield
    finally:
        _METER.reset(token)


def _flint() -> ModuleType:
    try:
        import flint
    except ImportError:
        raise Unreadable("a special function needs python-flint, which is not installed") from None
    return flint


@contextmanager
def _settings(bits: int, length: int) -> Iterator[None]:
    """The settings are process-wide, so all who change them must hold one lock.

    It is kept on the flint module, since neither the checker nor the solver may import the other.
    """
    context = _flint().ctx
    with vars(_flint()).setdefault("verified_roots_lock", threading.RLock()):
        saved = context.prec, context.cap
        try:
            context.prec, context.cap = bits, length
            yield
        finally:
            context.prec, context.cap = saved


def _ball(middle: Fraction | int, radius: Fraction | int = 0) -> arb:
    make = _flint().arb
    ball: arb = make(middle.numerator) / middle.denominator
    return ball + make(0, 1) * _ball(radius) if radius else ball


def _range(ball: arb, bits: int) -> Range:
    """An exponent from Arb may be far too large to shift by; binary_end allows for that."""
    if not ball.is_finite():
        return LINE
    (low, low_exponent), (high, high_exponent) = ball.lower().man_exp(), ball.upper().man_exp()
    if (low, low_exponent) == (high, high_exponent) and abs(low_exponent) < MAX_EXPONENT:
        return point(int(low) * Fraction(2) ** int(low_exponent))
    return Range(
        binary_end((int(low) << bits) - 1, int(low_exponent) - bits, -1),
        binary_end((int(high) << bits) + 1, int(high_exponent) - bits, 1),
    )


def _coefficients(method: str, parameter: int, x: arb, length: int, bits: int) -> list[arb]:
    """The first Taylor coefficients, each enclosed for all points of x."""
    flint, is_bessel = _flint(), method.startswith("bessel")
    if meter := _METER.get():
        meter(length * (1 + abs(parameter) // 32) if is_bessel else parameter + length, bits)
    if is_bessel:  # the k-th derivative is 2^-k times a k-th difference of orders
        values = {shift: getattr(x, method)(parameter + shift) for shift in range(1 - length, length)}
        return [
            sum((-1) ** j * comb(k, j) * values[2 * j - k] for j in range(k + 1)) / _ball(factorial(k) << k)
            for k in range(length)
        ]
    if parameter + length == 1:
        return [getattr(x, method)()]
    with _settings(bits, parameter + length):
        argument = flint.arb_series([x, 1], prec=parameter + length)
        if method == "gamma" and x < 0:  # the reflection formula overestimates far less
            series = (argument.sin_pi() * (1 - argument).gamma()).inv() * flint.arb.pi()
        else:
            series = getattr(argument, method)()
    if series.prec < parameter + length:
        return [flint.arb.nan()] * length
    return [series[parameter + k] * perm(parameter + k, parameter) for k in range(length)]


def _accurate(method: str, parameter: int, x: Fraction, length: int, bits: int) -> list[arb]:
    """The coefficients at a point, with the precision raised until the first is accurate or tiny."""
    for extra in _EXTRA_BITS:
        precision = bits + extra + max(magnitude(x), 0)
        with _settings(precision, length):
            coefficients = _coefficients(method, parameter, _ball(x), length, precision)
            accuracy, radius = coefficients[0].rel_accuracy_bits(), coefficients[0].rad()
            if accuracy >= bits or (accuracy >= 32 and radius * (1 << bits) < 1):
                break
    return coefficients


def _affordable(method: str, parameter: int, x: Range) -> bool:
    if method == "zeta" and x.low.value < MIN_ZETA_ARGUMENT:
        return False
    return abs(parameter) <= MAX_BESSEL_ORDER and magnitude(x.modulus) <= MAX_ARGUMENT_EXPONENT


@lru_cache(maxsize=1024)
def value(method: str, parameter: int, x: Fraction, bits: int) -> Range:
    """Encloses the function that Arb calls `method`. The parameter is a Bessel order or a derivative's."""
    if not _affordable(method, parameter, point(x)):
        return LINE
    with _settings(bits + 8, 1):
        return _range(_accurate(method, parameter, x, 1, bits)[0], bits)


def _remainder(method: str, parameter: int, x: Range, bits: int) -> arb:
    """Encloses the Taylor coefficient of index TERMS on all of x."""
    if method == "bessel_j":  # |J_m(t)| <= min(1, |t/2|^m/m!), which does not grow with m
        least = max(abs(parameter) - TERMS, 0)
        bound = (_ball(x.modulus / 2) ** least / _ball(least + 1).gamma()).min(_ball(1))
    elif method == "bessel_y":  # by Nicholson's formula J^2 + Y^2 falls with t and grows with the order
        j, y = (_accurate(m, abs(parameter) + TERMS, x.low.value, 1, bits)[0] for m in ("bessel_j", method))
        bound = abs(j) + abs(y)
    elif method == "zeta" and x <= closed(-1, 1) and x.high.value < 1:
        # Arb fails on wide balls here. By Euler-Maclaurin with two terms, |zeta(s) - 1/(s - 1)| < 3 within
        # 1 of x, so by Cauchy's estimate its Taylor coefficients are below 3. Those of the pole are known.
        order = parameter + TERMS
        bound = (3 + _ball(1 / (1 - x.high.value)) ** (order + 1)) * factorial(order)
    else:
        return _coefficients(method, parameter, _ball(x.middle, x.width / 2), TERMS + 1, bits + 32)[TERMS]
    return bound * _ball(0, 1) / factorial(TERMS)


def taylor_form(method: str, parameter: int, x: Range, bits: int) -> tuple[Range, Range, Range]:
    """Encloses the function at the middle of x, and it and its derivative on x, by Lagrange's remainder.

    Hypothesis: x is bounded, has a positive width, and has no pole inside. One at an end gives no bound.
    """
    if not _affordable(method, parameter, x):
        return LINE, LINE, LINE
    bits = min(bits, 128 + 2 * (magnitude(x.modulus) - magnitude(x.width)))
    with _settings(bits + 32, 1):
        coefficients = _accurate(method, parameter, x.middle, TERMS, bits)
        coefficients.append(_remainder(method, parameter, x, bits))
        step, values, slopes = _ball(0, x.width / 2), _ball(0), _ball(0)
        for k in range(TERMS, 0, -1):
            values, slopes = (values + coefficients[k]) * step, slopes * step + k * coefficients[k]
        return _range(coefficients[0], bits), _range(coefficients[0] + values, bits), _range(slopes, bits)
