"""The step functions. Their `holes` are their jumps, where they have a value but are not continuous."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil, floor

from ..entry import Function
from ..intervals import NEGATIVE, ONE, POSITIVE, ZERO, Range, closed, hull, point

HALF = Fraction(1, 2)


def integers(x: Range) -> Range:
    """From the least integer in x to the largest; empty if there is none."""
    if x.empty:
        return x
    low, high = x.low, x.high
    return closed(
        None if low.infinite else floor(low.value) + 1 if low.nudge else ceil(low.value),
        None if high.infinite else ceil(high.value) - 1 if high.nudge else floor(high.value),
    )


def _signs(x: Range) -> Range:
    cases = (NEGATIVE, -ONE), (ZERO, ZERO), (POSITIVE, ONE)
    return hull(sign for side, sign in cases if not (x & side).empty)


def _step(values: Callable[[Range], Range], jumps: Callable[[Range], bool], lag: Range | None) -> Function:
    def exact(a: Fraction, _: int) -> Fraction | None:
        there = values(point(a))
        return there.low.value if there.is_point else None

    return Function(
        lambda x, _, bits: values(x), "0", exact, holes=lambda x, _: jumps(x), integers=integers, lag=lag
    )


def _rounding(lag: Range, jump: Fraction | int) -> Function:
    """Its value at a is an integer in a + lag. It jumps where a + jump is an integer."""
    return _step(lambda x: integers(x + lag), lambda x: not integers(x + point(jump)).empty, lag)


STEPS = {
    "signum": _step(_signs, lambda x: x.holds(0), None),
    "floor": _rounding(closed(-1, 0) & (POSITIVE - ONE), 0),
    "round": _rounding(closed(-HALF, HALF), HALF),
}
