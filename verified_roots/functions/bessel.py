"""Bessel's functions of integer order."""

from collections.abc import Callable
from functools import partial

from flint import arb, ctx, fmpq

from ..arithmetic.balls import size_exponent
from ..arithmetic.convert import exact_ends
from ..arithmetic.ranges import INFINITY, ONE, POSITIVE, REALS, ZERO, Range
from .bessel_real import fractional_j, fractional_y
from .entry import Function
from .from_arb import LARGEST_ARGUMENT, accurately
from .ranges import (
    UNIT,
    at_point,
    is_wide,
    monotone,
    piecewise,
    second_order,
    taylor_range,
    unit_range_within,
)

_HALF = fmpq(1, 2)
_HIGHEST_BESSEL_ORDER = 10_000  # above it Arb may take very long


def _bessel(kind: Callable[[arb, int], arb]) -> Callable[[arb, int], arb]:
    def at(x: arb, order: int) -> arb:
        if not abs(x) < LARGEST_ARGUMENT or abs(order) > _HIGHEST_BESSEL_ORDER:
            return arb.nan()
        return accurately(partial(kind, x, order)) if x.is_exact() else kind(x, order)

    return at


def _bessel_series(kind: Callable[[arb, int], arb]) -> Callable[[arb, int, int], list[arb]]:
    """From the value and the slope by Bessel's equation, x² y'' + x y' + (x² - n²) y = 0.

    For x other than 0.
    """
    at = _bessel(kind)

    def series(x: arb, n: int, length: int) -> list[arb]:
        bits = ctx.prec
        # Near 0 the recurrence loses about log2(n/x) bits a term.
        ctx.prec += length * max(abs(n).bit_length() + 3 - size_exponent(x), 0)
        value, square = at(x, n), x * x
        c = [arb(0), arb(0), value, value * n / x - at(x, n + 1)]
        for k in range(length - 2):
            pull = (
                (k + 1) * (2 * k + 1) * x * c[-1] + (square + (k * k - n * n)) * c[-2] + 2 * x * c[-3] + c[-4]
            )
            c.append(pull / (square * (-(k + 1) * (k + 2))))
        ctx.prec = bits
        return c[2 : length + 2]

    return series


def _bessel_j_bound(x: arb, n: int, k: int) -> arb:
    """The k-th derivative is a mean of ±J_m for m within k of n, and |J_m| is at most 1 and |x/2|^m/m!."""
    least = abs(n) - k
    small = (x.abs_upper() / 2) ** least / arb.fac_ui(least) if least > x.abs_upper() else arb(1)
    return small if small < 1 else arb(1)


def _bessel_y_bound(x: arb, n: int, k: int) -> arb:
    return _bessel_modulus(ENTRIES["bessely"], exact_ends(x).lower, abs(n) + k) if x > 0 else arb.nan()


def _cylinder(function: Function, x: Range, order: int, size: arb) -> Range:
    """Hypothesis: `size` bounds the Bessel function and its second derivative on x, and just around it."""
    if x.value is not None:
        return at_point(function, x.value, order)
    at, swing = function.at, arb(0, size.abs_upper())

    def expand(centre: arb, ball: arb) -> arb:
        slope = (at(centre, order - 1) - at(centre, order + 1)) / 2
        return second_order(at(centre, order), slope, swing, ball, at(ball, order))

    return taylor_range(x, expand)


def _bessel_modulus(function: Function, x: fmpq, order: int) -> arb:
    """sqrt(J² + Y²), which falls as x grows and rises with the order (Nicholson's formula)."""
    point = arb(x).lower()
    if not function.at(point, order).is_finite():
        return arb.pos_inf()
    j, y = accurately(lambda: point.bessel_j(order)), accurately(lambda: point.bessel_y(order))
    return (j * j + y * y).abs_upper().sqrt()


def _bessel_j_range(function: Function, x: Range, order: int) -> Range:
    n, size = abs(order), abs(x)
    if n and x.value is None and size.high <= fmpq(n):
        # J_n rises on [0, n]. Negating the order or the argument multiplies it by (-1)^n.
        sign = Range.point(-ONE if order < 0 and n % 2 else ONE)
        values = monotone(function, x, n, True, UNIT) if n % 2 else monotone(function, size, n, True, UNIT)
        return sign * values
    if is_wide(x) and isinstance(size.low, fmpq) and size.low > n:
        return unit_range_within(_bessel_modulus(function, size.low, n))
    return _cylinder(function, x, order, arb(1)).meet(UNIT) or UNIT


def _bessel_y_range(function: Function, x: Range, order: int) -> Range | None:
    def oscillating(part: Range) -> Range:
        start = part.low if isinstance(part.low, fmpq) else _HALF
        size = Range.of_ball(arb(0, _bessel_modulus(function, start, abs(order)).abs_upper()))
        swing = _bessel_modulus(function, start, abs(order) + 2)
        return _cylinder(function, part, order, swing).meet(size) or size

    rises = order >= 0 or order % 2 == 0
    return piecewise(
        x,
        (Range(ZERO, _HALF, True), lambda part: monotone(function, part, order, rises, REALS)),
        (Range(_HALF, INFINITY, True), oscillating),
    )


ENTRIES = {
    "besselj": Function(
        _bessel(arb.bessel_j),
        arguments=("n", "x"),
        given=fractional_j,
        takes_order=True,
        derivative="(besselj({below}, a) - besselj({above}, a))/2",
        image=_bessel_j_range,
        special=lambda x, order: None if x else fmpq(int(order == 0)),
        series=_bessel_series(arb.bessel_j),
        derivative_bound=_bessel_j_bound,
        cost=8,
    ),
    "bessely": Function(
        _bessel(arb.bessel_y),
        arguments=("n", "x"),
        given=fractional_y,
        takes_order=True,
        derivative="(bessely({below}, a) - bessely({above}, a))/2",
        image=_bessel_y_range,
        domain=POSITIVE,
        series=_bessel_series(arb.bessel_y),
        derivative_bound=_bessel_y_bound,
        cost=60,
    ),
}
