"""Ranges on an interval, by the shape of the function. The interval lies in the domain."""

from collections.abc import Callable

from flint import arb, fmpq

from ..arithmetic.ranges import ONE, REALS, End, Infinity, Range
from .entry import Function

UNIT = Range(-ONE, ONE)


def at_point(function: Function, point: fmpq, order: int) -> Range:
    exact = function.rational_value(point, order)
    return Range.of_ball(function.at(arb(point), order)) if exact is None else Range(exact, exact)


def monotone(function: Function, x: Range, order: int, rising: bool, limits: Range) -> Range:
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
    return monotone(function, x, order, True, function.values)


def falling(function: Function, x: Range, order: int) -> Range:
    return monotone(function, x, order, False, function.values)


def even(function: Function, x: Range, order: int) -> Range:
    return rising(function, abs(x), order)


def taylor_range(x: Range, expand: Callable[[arb, arb], arb]) -> Range:
    """The range on x from `expand(centre, ball)`, which encloses the values on the ball."""
    if isinstance(x.low, Infinity) or isinstance(x.high, Infinity):
        return REALS
    ball = arb(x.low).union(arb(x.high))
    return Range.of_ball(expand(ball.mid(), ball))


def second_order(value: arb, slope: arb, curvature: arb, ball: arb, direct: arb) -> arb:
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
    return taylor_range(
        x,
        lambda c, ball: second_order(
            at(c, order), at(c, order + 1), at(ball, order + 2), ball, at(ball, order)
        ),
    )


def piecewise(x: Range, *parts: tuple[Range, Callable[[Range], Range]]) -> Range | None:
    """The hull of the images of x's parts. The given parts cover the points of x that are in the domain."""
    total = None
    for where, image in parts:
        if part := x.meet(where):
            total = image(part) if total is None else total.hull(image(part))
    return total


def is_wide(x: Range) -> bool:
    return isinstance(x.low, Infinity) or isinstance(x.high, Infinity) or x.high - x.low > 4


def unit_range_within(size: arb) -> Range:
    return Range.of_ball(arb(0, size.abs_upper())).meet(UNIT) or UNIT
