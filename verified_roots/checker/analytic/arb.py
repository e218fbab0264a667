"""With further/values.py, the only use of python-flint: values and Taylor forms of the special functions.

Arb's balls are valid at any precision, so another thread can only widen them. It can also shorten a series,
which would give false coefficients, so lengths are checked.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from math import comb, factorial, perm
from types import ModuleType
from typing import TYPE_CHECKING

from ..core.errors import Unreadable
from ..core.meter import charge
from . import costs
from .attempts import CHEAP, cached, worthwhile
from .intervals import LINE, MAX_EXPONENT, Range, binary_end, closed, magnitude, point

if TYPE_CHECKING:
    from flint import arb

TERMS = 8  # of a Taylor form
MIN_ZETA_ARGUMENT = -(2**64)  # below it Arb is not asked
USUAL_ARGUMENT_EXPONENT, USUAL_ORDER = 4096, 10_000  # beyond them, asking Arb is optional work
# Arb's names. Any other method is the operation of one of the further functions.
_FIRST_METHODS = ("erf", "erfc", "gamma", "zeta", "lambertw", "airy_ai", "airy_bi", "bessel_j", "bessel_y")
_EXTRA_BITS = (32, 128, 512, 2048, 8192)
_OPTIONAL_EXTRA_BITS = (32_768, 131_072)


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


def _bessel_values(method: str, order: int, x: arb, length: int, bits: int) -> dict[int, arb]:
    """The functions of the orders order + shift, for |shift| < length.

    Both kinds have C_(n-1) + C_(n+1) = 2n C_n/x, which loses little unless x is small beside the order.
    """
    size = _size(x)
    recur = length > 1 and abs(x) * 4 > abs(order) + length
    shifts = (0, 1) if recur else range(1 - length, length)
    charge(len(shifts) * costs.arb_call(method, order, size, 1, bits) + costs.VISIT * 2 * length**2)
    values = {shift: getattr(x, method)(order + shift) for shift in shifts}
    if recur:
        for k in range(1, length - 1):
            values[k + 1] = 2 * (order + k) * values[k] / x - values[k - 1]
        for k in range(0, 1 - length, -1):
            values[k - 1] = 2 * (order + k) * values[k] / x - values[k + 1]
    return values


def _size(x: arb) -> int:
    """A power of two that is about |x|, or 1."""
    mantissa, exponent = x.mid().man_exp()
    return 1 << max(int(mantissa).bit_length() + int(exponent), 0)


def _coefficients(method: str, parameter: int, x: arb, length: int, bits: int) -> list[arb]:
    """The first Taylor coefficients, each enclosed for all points of x."""
    flint = _flint()
    if method not in _FIRST_METHODS:
        from .further.values import coefficients

        return coefficients(method, parameter, x, length, _size(x))
    if method.startswith("bessel"):  # the k-th derivative is 2^-k times a k-th difference of orders
        values = _bessel_values(method, parameter, x, length, bits)
        return [
            sum((-1) ** j * comb(k, j) * values[2 * j - k] for j in range(k + 1)) / _ball(factorial(k) << k)
            for k in range(length)
        ]
    charge(costs.arb_call(method, 0, 0, parameter + length, bits))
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
    for extra in _EXTRA_BITS + (_OPTIONAL_EXTRA_BITS if method.startswith("bessel_") else ()):
        precision = bits + extra + max(magnitude(x), 0)
        if extra in _OPTIONAL_EXTRA_BITS and (extra > 16 * abs(parameter) or not worthwhile(2 * CHEAP)):
            break
        with _settings(precision, length):
            coefficients = _coefficients(method, parameter, _ball(x), length, precision)
            accuracy, radius = coefficients[0].rel_accuracy_bits(), coefficients[0].rad()
            if accuracy >= bits or (accuracy >= 32 and radius * (1 << bits) < 1):
                break
    return coefficients


def _to_be_asked(method: str, parameter: int, x: Range, bits: int) -> bool:
    if method == "zeta" and x.low.value < MIN_ZETA_ARGUMENT:
        return False
    exponent = max(magnitude(x.modulus), 0)
    if method not in _FIRST_METHODS and exponent > USUAL_ARGUMENT_EXPONENT:
        return False
    if abs(parameter) <= USUAL_ORDER and exponent <= USUAL_ARGUMENT_EXPONENT:
        return True
    return worthwhile(CHEAP + costs.arb_call(method, parameter, 1 << exponent, 1, bits + exponent))


def _is_singular(method: str, x: Fraction) -> bool:
    if method == "gamma":
        return x <= 0 and x.denominator == 1
    return x == {"zeta": 1, "bessel_y": 0}.get(method)


@cached
def value(method: str, parameter: int, x: Fraction, bits: int) -> Range:
    """Encloses the function that Arb calls `method`. The parameter is a Bessel order or a derivative's."""
    if method == "bessel_j" and x == 0:
        return point(int(parameter == 0))
    if _is_singular(method, x) or not _to_be_asked(method, parameter, point(x), bits):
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


def taylor_terms(method: str, x: Range, count: int, bits: int) -> list[Range]:
    """The first Taylor coefficients at the middle of x, and then the next one on all of x.

    Hypothesis: the function is analytic on x, which is bounded.
    """
    with _settings(bits, 1):
        last = _coefficients(method, 0, _ball(x.middle, x.width / 2), count + 1, bits)[count]
        terms = _accurate(method, 0, x.middle, count, bits) if last.is_finite() else []
        return [_range(term, bits) for term in (*terms, last)]


def taylor_form(method: str, parameter: int, x: Range, bits: int) -> tuple[Range, Range, Range]:
    """Encloses the function at the middle of x, and it and its derivative on x, by Lagrange's remainder.

    Hypothesis: x is bounded, has a positive width, and has no pole inside. One at an end gives no bound.
    """
    if not _to_be_asked(method, parameter, x, bits):
        return LINE, LINE, LINE
    bits = min(bits, 128 + 2 * (magnitude(x.modulus) - magnitude(x.width)))
    with _settings(bits + 32, 1):
        coefficients = _accurate(method, parameter, x.middle, TERMS, bits)
        coefficients.append(_remainder(method, parameter, x, bits))
        step, values, slopes = _ball(0, x.width / 2), _ball(0), _ball(0)
        for k in range(TERMS, 0, -1):
            values, slopes = (values + coefficients[k]) * step, slopes * step + k * coefficients[k]
        return _range(coefficients[0], bits), _range(coefficients[0] + values, bits), _range(slopes, bits)
