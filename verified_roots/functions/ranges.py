"""Ranges of functions on an interval. Each takes the part of the operand that lies in the domain."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from flint import arb, ctx, fmpq

from ..arithmetic.ranges import INFINITY, NON_NEGATIVE, ONE, POSITIVE, REALS, ZERO, End, Infinity, Range

if TYPE_CHECKING:
    from .table import Function

UNIT = Range(-ONE, ONE)
_TWO, _HALF = fmpq(2), fmpq(1, 2)
_LONGEST_RECURRENCE = 200


def at_point(function: Function, point: fmpq, order: int) -> Range:
    exact = function.rational_value(point, order)
    return Range.of_ball(function.at(arb(point), order)) if exact is None else Range(exact, exact)


def _monotone(function: Function, x: Range, order: int, rising: bool, limits: Range) -> Range:
    """Hypothesis: on x the function is strictly monotone as stated, with values within `limits`."""

    def at(end: End) -> Range:
        return limits if isinstance(end, Infinity) else at_point(function, end, order)

    first = at(x.low)
    last = first if x.low is x.high else at(x.high)
    below, above = (first, last) if rising else (last, first)
    low_open, high_open = (x.low_open, x.high_open) if rising else (x.high_open, x.low_open)
    image = Range(below.low, above.high, low_open or below.low_open, high_open or above.high_open)
    return image.meet(limits) or limits


def rising(function: Function, x: Range, order: int) -> Range:
    return _monotone(function, x, order, True, function.values)


def falling(function: Function, x: Range, order: int) -> Range:
    return _monotone(function, x, order, False, function.values)


def even(function: Function, x: Range, order: int) -> Range:
    return rising(function, abs(x), order)


def arctangent(function: Function, x: Range, order: int) -> Range:
    return _monotone(function, x, order, True, Range.of_ball(arb.pi() / 2).hull(Range.of_ball(-arb.pi() / 2)))


def modulus(function: Function, x: Range, order: int) -> Range:
    if not order:
        return abs(x)
    return Range.point(fmpq(x.sign if order == 1 else 0)) if x.sign else REALS


def wave(phase: fmpq) -> Callable[[Function, Range, int], Range]:
    """The image of a function that is (-1)^k at (k + phase) π and strictly monotone in between."""

    def image(function: Function, x: Range, order: int) -> Range:
        low, high = x.low, x.high
        if isinstance(low, Infinity) or isinstance(high, Infinity) or high - low > 7:
            return UNIT
        values = at_point(function, low, order)
        if low is not high:
            pi = arb.pi()
            first, last = (arb(low) / pi - phase).lower().ceil(), (arb(high) / pi - phase).upper().floor()
            if first < last or not (first.is_exact() and last.is_exact()):
                return UNIT
            other = at_point(function, high, order)
            # Between the extremes the value at an end is taken nowhere else.
            values = values.interior() if x.low_open else values
            values = values.hull(other.interior() if x.high_open else other)
            # The only extreme at a rational point is the cosine's at 0, which an open end leaves out.
            if first == last and (phase or first != 0 or x.holds(ZERO)):
                values = values.hull(Range.point(ONE if (first / 2).is_integer() else -ONE))
        return values.meet(UNIT) or UNIT

    return image


def lambert(function: Function, x: Range, order: int) -> Range | None:
    if isinstance(x.high, fmpq) and arb(x.high) * arb.const_e() < -1:
        return None
    return rising(function, x, order)


def _taylor(x: Range, expand: Callable[[arb, arb], arb]) -> Range:
    """The range on x from `expand(centre, ball)`, which encloses the values on the ball."""
    if isinstance(x.low, Infinity) or isinstance(x.high, Infinity):
        return REALS
    ball = arb(x.low).union(arb(x.high))
    return Range.of_ball(expand(ball.mid(), ball))


def _second_order(value: arb, slope: arb, curvature: arb, ball: arb, direct: arb) -> arb:
    """Taylor's formula about the ball's midpoint, narrowed by the enclosure `direct` if that is finite."""
    offset = arb(0, ball.rad())
    form = value + slope * offset + curvature * offset * offset / 2
    if not (form.is_finite() and direct.is_finite()):
        return form if form.is_finite() else direct
    return form if form.rad() < direct.rad() else direct


def smooth(function: Function, x: Range, order: int) -> Range:
    """For a function whose `order` counts derivatives. Arb's value is not finite across a pole."""
    at = function.at
    if x.value is not None:
        return at_point(function, x.value, order)
    return _taylor(
        x,
        lambda c, ball: _second_order(
            at(c, order), at(c, order + 1), at(ball, order + 2), ball, at(ball, order)
        ),
    )


def _piecewise(x: Range, *parts: tuple[Range, Callable[[Range], Range]]) -> Range | None:
    """The hull of the images of x's parts. The given parts cover the points of x that are in the domain."""
    total = None
    for where, image in parts:
        if part := x.meet(where):
            total = image(part) if total is None else total.hull(image(part))
    return total


def gamma(function: Function, x: Range, order: int) -> Range | None:
    if x.value is not None and has_gamma_pole(x):
        return None
    if order or x.value is not None:
        return smooth(function, x, order)
    return _piecewise(
        x,
        (-POSITIVE, lambda part: _gamma_of_negative(function, part)),
        (Range(ZERO, ONE, True), lambda part: _monotone(function, part, 0, False, POSITIVE)),
        (Range(ONE, _TWO, True, True), lambda part: _gamma_in_trough(function, part)),
        (Range(_TWO, INFINITY), lambda part: _monotone(function, part, 0, True, POSITIVE)),
    )


def has_gamma_pole(x: Range) -> bool:
    top = ZERO if isinstance(x.high, Infinity) or x.high > 0 else fmpq(x.high.floor())
    return x.holds(top) or x.holds(top - 1)


def _gamma_in_trough(function: Function, x: Range) -> Range:
    return smooth(function, x, 0).meet(Range(_HALF, _TWO)) or POSITIVE


def _gamma_of_negative(function: Function, x: Range) -> Range:
    if isinstance(x.low, Infinity) or has_gamma_pole(x.interior()):
        return REALS
    shift = 1 - int(x.low.floor())
    if shift > _LONGEST_RECURRENCE:
        return smooth(function, x, 0)
    values = _gamma_in_trough(function, x + Range.point(fmpq(shift)))
    for term in range(shift):
        values = values * ((x + Range.point(fmpq(term))).reciprocal() or REALS)
    return values


def zeta(function: Function, x: Range, order: int) -> Range | None:
    if order:
        return None if x.value == 1 else smooth(function, x, order)
    beyond_pole = Range(ONE, INFINITY, True, True)
    return _piecewise(
        x,
        (-POSITIVE, lambda part: smooth(function, part, 0)),
        (Range(ZERO, ONE, False, True), lambda part: _monotone(function, part, 0, False, -POSITIVE)),
        (beyond_pole, lambda part: _monotone(function, part, 0, False, beyond_pole)),
    )


def airy(grows: bool) -> Callable[[Function, Range, int], Range | None]:
    def image(function: Function, x: Range, order: int) -> Range | None:
        if order:
            return smooth(function, x, order)
        return _piecewise(
            x,
            (-POSITIVE, lambda part: _airy_of_negative(function, part)),
            (NON_NEGATIVE, lambda part: _monotone(function, part, 0, grows, POSITIVE)),
        )

    return image


def _is_wide(x: Range) -> bool:
    return isinstance(x.low, Infinity) or isinstance(x.high, Infinity) or x.high - x.low > 4


def _within(size: arb) -> Range:
    return Range.of_ball(arb(0, size.abs_upper())).meet(UNIT) or UNIT


def _airy_of_negative(function: Function, x: Range) -> Range:
    """Ai² + Bi² is below 1 and falls as x does."""
    if not _is_wide(x) or isinstance(x.high, Infinity):
        return smooth(function, x, 0).meet(UNIT) or UNIT
    point = arb(x.high).upper()
    if not function.at(point, 0).is_finite():
        return UNIT
    ai, _, bi, _ = point.airy()
    return _within((ai * ai + bi * bi).abs_upper().sqrt())


def _cylinder(function: Function, x: Range, order: int, size: arb) -> Range:
    """Hypothesis: `size` bounds the Bessel function and its second derivative on x, and just around it."""
    if x.value is not None:
        return at_point(function, x.value, order)
    at, swing = function.at, arb(0, size.abs_upper())

    def expand(centre: arb, ball: arb) -> arb:
        slope = (at(centre, order - 1) - at(centre, order + 1)) / 2
        return _second_order(at(centre, order), slope, swing, ball, at(ball, order))

    return _taylor(x, expand)


def bessel_j(function: Function, x: Range, order: int) -> Range:
    n, size = abs(order), abs(x)
    if n and x.value is None and size.high <= fmpq(n):
        # J_n rises on [0, n]. Negating the order or the argument multiplies it by (-1)^n.
        sign = Range.point(-ONE if order < 0 and n % 2 else ONE)
        values = _monotone(function, x, n, True, UNIT) if n % 2 else _monotone(function, size, n, True, UNIT)
        return sign * values
    if _is_wide(x) and isinstance(size.low, fmpq) and size.low > n:
        return _within(_bessel_modulus(function, size.low, n))
    return _cylinder(function, x, order, arb(1)).meet(UNIT) or UNIT


def _bessel_modulus(function: Function, x: fmpq, order: int) -> arb:
    """sqrt(J² + Y²), which falls as x grows and rises with the order (Nicholson's formula)."""
    point = arb(x).lower()
    if not function.at(point, order).is_finite():
        return arb.pos_inf()
    j, y = accurately(lambda: point.bessel_j(order)), accurately(lambda: point.bessel_y(order))
    return (j * j + y * y).abs_upper().sqrt()


def bessel_y(function: Function, x: Range, order: int) -> Range | None:
    def oscillating(part: Range) -> Range:
        start = part.low if isinstance(part.low, fmpq) else _HALF
        size = Range.of_ball(arb(0, _bessel_modulus(function, start, abs(order)).abs_upper()))
        swing = _bessel_modulus(function, start, abs(order) + 2)
        return _cylinder(function, part, order, swing).meet(size) or size

    rises = order >= 0 or order % 2 == 0
    return _piecewise(
        x,
        (Range(ZERO, _HALF, True), lambda part: _monotone(function, part, order, rises, REALS)),
        (Range(_HALF, INFINITY, True), oscillating),
    )


def accurately(compute: Callable[[], arb]) -> arb:
    """The result of a computation on exact numbers, repeated with more bits while it loses many."""
    bits = ctx.prec
    try:
        value = compute()
        while value.rel_accuracy_bits() < bits - 24 and ctx.prec < bits + 2048:
            ctx.prec += ctx.prec - bits + 64
            value = compute()
    finally:
        ctx.prec = bits
    return value
