"""One range for all functions that have a series: what is known of their shape, and else a Taylor form."""

from collections.abc import Callable
from dataclasses import replace
from math import perm
from typing import NamedTuple

from flint import arb, fmpq

from ..arithmetic.ranges import INFINITY, MINUS_INFINITY, REALS, End, Range
from .entry import Function
from .ranges import at_point, monotone, piecewise, taylor_range

_TERMS = 4  # of a Taylor form


class Shape(NamedTuple):
    """From `start` to the next shape's start, both included, and between poles.

    The function strictly rises (`direction` 1) or falls (-1), or neither is known. It keeps within `values`,
    and on a part within `envelope(part)`. The checker must know the same.
    """

    direction: int = 0
    values: Range = REALS
    start: End | int = MINUS_INFINITY
    envelope: Callable[[Range], Range] | None = None


def shaped(function: Function, *shapes: Shape) -> Function:
    """The entry with its range, and with a series that is finite only inside the domain."""
    ends = [fmpq(shape.start) if isinstance(shape.start, int) else shape.start for shape in shapes[1:]]
    stretches = [Range(*pair) for pair in zip([MINUS_INFINITY, *ends], [*ends, INFINITY], strict=True)]
    unguarded, inside, has_gap = function.series, function.domain.interior(), function.has_gap

    def series(x: arb, order: int, length: int) -> list[arb]:
        ends = Range.of_ball(x)
        if not (x.is_finite() and ends.within(inside)) or (has_gap and has_gap(ends)):
            return [arb.nan()] * length
        return unguarded(x, order, length)

    def image(entry: Function, x: Range, order: int) -> Range | None:
        if x.value is not None:
            return None if has_gap and has_gap(x) else _at_point(entry, x.value, order)
        if order:
            return _taylor_form(entry, x, order)
        parts = [
            (stretch, lambda part, shape=shape: _range(entry, part, shape))
            for stretch, shape in zip(stretches, shapes, strict=True)
            if x.interior().meet(stretch)
        ]
        return piecewise(x, *parts)

    return replace(function, series=series, image=image)


def _at_point(function: Function, point: fmpq, order: int) -> Range:
    values = at_point(function, point, order)
    return values if order else values.meet(function.values) or values


def _range(function: Function, x: Range, shape: Shape) -> Range:
    bound = shape.values.meet(function.values) or shape.values
    if shape.envelope:
        bound = bound.meet(shape.envelope(x)) or bound
    if function.has_gap and function.has_gap(x.interior()):
        return bound
    if shape.direction:
        return monotone(function, x, 0, shape.direction > 0, bound)
    return _taylor_form(function, x, 0).meet(bound) or bound


def _taylor_form(function: Function, x: Range, order: int) -> Range:
    """For the derivative of this order, with Lagrange's remainder."""

    def expand(centre: arb, ball: arb) -> arb:
        last, offset = order + _TERMS, arb(0, ball.rad())
        total = function.series(ball, 0, last + 1)[last] * perm(last, order)
        if total.is_finite():
            terms = function.series(centre, 0, last)
            for k in range(last - 1, order - 1, -1):
                total = total * offset + terms[k] * perm(k, order)
        return total

    return taylor_range(x, expand)


def within(size: arb, centre: arb | int = 0) -> Range:
    return Range.of_ball(arb(centre) + arb(0, size.abs_upper())) if size.is_finite() else REALS
