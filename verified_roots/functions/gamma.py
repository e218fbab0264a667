"""Euler's gamma function."""

from math import factorial

from flint import fmpq

from ..arithmetic.ranges import INFINITY, ONE, POSITIVE, REALS, ZERO, Infinity, Range
from .entry import Function
from .from_arb import from_arb, series_from_arb
from .ranges import monotone, piecewise, smooth

_TWO, _HALF = fmpq(2), fmpq(1, 2)
_LONGEST_RECURRENCE = 200


def _factorial(x: fmpq, order: int) -> fmpq | None:
    return fmpq(factorial(int(x.p) - 1)) if not order and x.q == 1 and 1 <= x <= 1000 else None


def has_pole(x: Range) -> bool:
    top = ZERO if isinstance(x.high, Infinity) or x.high > 0 else fmpq(x.high.floor())
    return x.holds(top) or x.holds(top - 1)


def _gamma_range(function: Function, x: Range, order: int) -> Range | None:
    if x.value is not None and has_pole(x):
        return None
    if order or x.value is not None:
        return smooth(function, x, order)
    return piecewise(
        x,
        (-POSITIVE, lambda part: _gamma_of_negative(function, part)),
        (Range(ZERO, ONE, True), lambda part: monotone(function, part, 0, False, POSITIVE)),
        (Range(ONE, _TWO, True, True), lambda part: _gamma_in_trough(function, part)),
        (Range(_TWO, INFINITY), lambda part: monotone(function, part, 0, True, POSITIVE)),
    )


def _gamma_in_trough(function: Function, x: Range) -> Range:
    return smooth(function, x, 0).meet(Range(_HALF, _TWO)) or POSITIVE


def _gamma_of_negative(function: Function, x: Range) -> Range:
    if isinstance(x.low, Infinity) or has_pole(x.interior()):
        return REALS
    shift = 1 - int(x.low.floor())
    if shift > _LONGEST_RECURRENCE:
        return smooth(function, x, 0)
    values = _gamma_in_trough(function, x + Range.point(fmpq(shift)))
    for term in range(shift):
        values = values * ((x + Range.point(fmpq(term))).reciprocal() or REALS)
    return values


ENTRIES = {
    "gamma": Function(
        from_arb("gamma"),
        series=series_from_arb("gamma"),
        image=_gamma_range,
        has_gap=has_pole,
        special=_factorial,
        never_zero=True,
        cost=15,
    ),
    "factorial": Function(abbreviates="gamma(a + 1)"),
}
