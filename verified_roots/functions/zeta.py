"""Riemann's zeta function."""

from ..arithmetic.ranges import INFINITY, ONE, POSITIVE, ZERO, Range
from .entry import Function
from .from_arb import from_arb, series_from_arb
from .ranges import monotone, piecewise, smooth

_LEAST_ARGUMENT = -(2**64)  # below it Arb may take very long


def _zeta_range(function: Function, x: Range, order: int) -> Range | None:
    if order:
        return None if x.value == 1 else smooth(function, x, order)
    beyond_pole = Range(ONE, INFINITY, True, True)
    return piecewise(
        x,
        (-POSITIVE, lambda part: smooth(function, part, 0)),
        (Range(ZERO, ONE, False, True), lambda part: monotone(function, part, 0, False, -POSITIVE)),
        (beyond_pole, lambda part: monotone(function, part, 0, False, beyond_pole)),
    )


ENTRIES = {
    "zeta": Function(
        from_arb("zeta", above=_LEAST_ARGUMENT),
        series=series_from_arb("zeta"),
        image=_zeta_range,
        has_gap=lambda x: x.holds(ONE),
        cost=30,
    ),
}
