"""Step functions. They have a value everywhere, and count as analytic between their jumps."""

from collections.abc import Callable

from flint import arb, fmpq

from ..arithmetic.ranges import ONE, ZERO, End, Infinity, Range
from .entry import Function

_HALF = fmpq(1, 2)


def _floor(end: End) -> End:
    return end if isinstance(end, Infinity) else fmpq(end.floor())


def _last_integer(x: Range) -> End:
    """The largest integer that is not above all of x."""
    return -_floor(-x.high) + -ONE if x.high_open else _floor(x.high)


def integers_in(x: Range) -> Range | None:
    """The smallest range that holds them."""
    low, high = -_last_integer(-x), _last_integer(x)
    return Range(low, high) if low <= high else None


def _shifted(x: Range, by: fmpq) -> Range:
    return Range(x.low + by, x.high + by, x.low_open, x.high_open)


def _signs(x: Range) -> Range:
    if x.sign:
        return Range.point(fmpq(x.sign))
    return Range(-ONE if x.low < ZERO else ZERO, ONE if x.high > ZERO else ZERO)


def _nearest(x: Range) -> Range:
    """At a tie it holds both neighbours."""
    return Range(-_last_integer(_shifted(-x, _HALF)), _last_integer(_shifted(x, _HALF)))


def _step(
    values: Callable[[Range], Range], jumps: Callable[[Range], bool], lag: Range | None = None
) -> Function:
    def at(x: arb, _: int) -> arb:
        image = values(Range.of_ball(x))
        if not (isinstance(image.low, fmpq) and isinstance(image.high, fmpq)):
            return arb.nan()
        return arb(image.low.p) if image.low == image.high else arb(image.low).union(arb(image.high))

    return Function(
        at,
        derivative="0",
        image=lambda function, x, order: values(x),
        has_gap=jumps,
        is_step=True,
        lag=lag,
        special=lambda x, _: values(Range.point(x)).value,
        keeps_zeros=lag is None,
    )


def _from_zero(t: str) -> str:
    """1 for t >= 0, and else -1."""
    return f"sign(2*sign({t}) + 1)"


def _angle() -> str:
    """The angle of the point (b, a), from atan(a/b) where b² >= 7a² and else from atan(b/a).

    The switch has an irrational slope, so that no point with rational coordinates lies on it.
    """
    flat = f"((1 + {_from_zero('b^2 - 7*a^2')})/2)"
    steep = f"(1 - {flat})"
    left = f"((1 - sign({flat}*b + {steep}))/2)"
    right = f"({flat} - {left})"
    quarters = f"({steep} + 2*{left})*{_from_zero(f'(1 - {right})*a + {right}')}"
    return f"atan(({flat}*a - {steep}*b)/({flat}*b + {steep}*a)) + pi/2*({quarters})"


ENTRIES = {
    "sign": _step(_signs, lambda x: not x.sign),
    "floor": _step(
        lambda x: Range(_floor(x.low), _last_integer(x)),
        lambda x: integers_in(x) is not None,
        Range(-ONE, ZERO, True),
    ),
    "ceil": Function(abbreviates="-floor(-a)"),
    "round": _step(_nearest, lambda x: integers_in(_shifted(x, _HALF)) is not None, Range(-_HALF, _HALF)),
    "atan2": Function(arguments=("y", "x"), abbreviates=_angle()),
}
