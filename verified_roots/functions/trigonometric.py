"""The trigonometric functions and their inverses."""

from collections.abc import Callable

from flint import arb, fmpq

from ..arithmetic.ranges import NON_NEGATIVE, ONE, ZERO, Infinity, Range
from .entry import Function, Special
from .ranges import (
    UNIT,
    at_point,
    falling,
    monotone,
    rising,
)

_SINES = {0: 0, 1: 1, 3: 2, 5: 1, 6: 0, 7: -1, 9: -2, 11: -1}


def _in_sixths(values: dict[int, int], shift: int) -> Special:
    """Twice the sine at k π/6, for k modulo 12, is `values[k]`."""

    def special(x: fmpq, _: int) -> fmpq | None:
        sixths = 6 * x
        twice = values.get(int((sixths.p + shift) % 12)) if sixths.q == 1 else None
        return None if twice is None else fmpq(twice, 2)

    return special


def _angles(twelfths: dict[int, int]) -> Special:
    """The value at k/2 is `twelfths[k]` π/12."""
    return lambda x, _: next((fmpq(angle, 12) for k, angle in twelfths.items() if 2 * x == k), None)


def _wave_range(phase: fmpq) -> Callable[[Function, Range, int], Range]:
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


def _arctangent_range(function: Function, x: Range, order: int) -> Range:
    return monotone(function, x, order, True, Range.of_ball(arb.pi() / 2).hull(Range.of_ball(-arb.pi() / 2)))


ENTRIES = {
    "sin": Function(
        lambda x, _: x.sin(),
        derivative="cos(a)",
        image=_wave_range(fmpq(1, 2)),
        special=_in_sixths(_SINES, 0),
        takes_angle=True,
    ),
    "cos": Function(
        lambda x, _: x.cos(),
        derivative="-sin(a)",
        image=_wave_range(fmpq(0)),
        special=_in_sixths(_SINES, 3),
        takes_angle=True,
    ),
    "tan": Function(lambda x, _: x.tan(), abbreviates="sin(a)/cos(a)"),
    "cot": Function(lambda x, _: x.cot(), abbreviates="cos(a)/sin(a)"),
    "sec": Function(lambda x, _: x.sec(), abbreviates="1/cos(a)"),
    "csc": Function(lambda x, _: x.csc(), abbreviates="1/sin(a)"),
    "asin": Function(
        lambda x, _: x.asin(),
        aliases=("arcsin",),
        derivative="1/sqrt(1 - a^2)",
        domain=UNIT,
        special=_angles({-2: -6, -1: -2, 0: 0, 1: 2, 2: 6}),
        gives_angle=True,
        image=rising,
    ),
    "acos": Function(
        lambda x, _: x.acos(),
        aliases=("arccos",),
        derivative="(-1)/sqrt(1 - a^2)",
        image=falling,
        domain=UNIT,
        values=NON_NEGATIVE,
        special=_angles({-2: 12, -1: 8, 0: 6, 1: 4, 2: 0}),
        gives_angle=True,
    ),
    "atan": Function(
        lambda x, _: x.atan(),
        aliases=("arctan",),
        derivative="1/(1 + a^2)",
        image=_arctangent_range,
        special=_angles({-2: -3, 0: 0, 2: 3}),
        gives_angle=True,
    ),
}
