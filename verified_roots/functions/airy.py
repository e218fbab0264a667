"""Airy's functions."""

from collections.abc import Callable

from flint import arb, arb_series

from ..arithmetic.ranges import NON_NEGATIVE, POSITIVE, Infinity, Range
from .entry import Function
from .from_arb import LARGEST_ARGUMENT, from_arb, series_from_arb
from .ranges import (
    UNIT,
    is_wide,
    monotone,
    piecewise,
    smooth,
    unit_range_within,
)
from .series import composed
from .shapes import Shape, shaped


def _airy_range(grows: bool) -> Callable[[Function, Range, int], Range | None]:
    def image(function: Function, x: Range, order: int) -> Range | None:
        if order:
            return smooth(function, x, order)
        return piecewise(
            x,
            (-POSITIVE, lambda part: _airy_of_negative(function, part)),
            (NON_NEGATIVE, lambda part: monotone(function, part, 0, grows, POSITIVE)),
        )

    return image


def _airy_of_negative(function: Function, x: Range) -> Range:
    """Ai² + Bi² is below 1 and falls as x does."""
    if not is_wide(x) or isinstance(x.high, Infinity):
        return smooth(function, x, 0).meet(UNIT) or UNIT
    point = arb(x.high).upper()
    if not function.at(point, 0).is_finite():
        return UNIT
    ai, _, bi, _ = point.airy()
    return unit_range_within((ai * ai + bi * bi).abs_upper().sqrt())


def _slope(name: str, index: int, values: Range) -> Function:
    def at(x: arb, _: int) -> arb:
        return x.airy()[index] if abs(x) < LARGEST_ARGUMENT else arb.nan()

    def series(x: arb, _: int, length: int) -> list[arb]:
        if not abs(x) < LARGEST_ARGUMENT:
            return [arb.nan()] * length
        return composed(getattr(arb_series, f"airy_{name}_prime"), x, length)

    return shaped(
        Function(at, derivative=f"a*airy{name}(a)", series=series, cost=8), Shape(), Shape(1, values, 0)
    )


ENTRIES = {
    "airyai": Function(
        from_arb("airy_ai"), series=series_from_arb("airy_ai"), image=_airy_range(grows=False), cost=8
    ),
    "airybi": Function(
        from_arb("airy_bi"), series=series_from_arb("airy_bi"), image=_airy_range(grows=True), cost=8
    ),
    "airyaiprime": _slope("ai", 1, -POSITIVE),
    "airybiprime": _slope("bi", 3, POSITIVE),
}
