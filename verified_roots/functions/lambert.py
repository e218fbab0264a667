"""The real branches of Lambert's W."""

from flint import arb, fmpq

from ..arithmetic.ranges import INFINITY, MINUS_INFINITY, ONE, ZERO, Range
from .entry import Function, only_at
from .from_arb import from_arb, series_from_arb
from .ranges import falling, rising
from .series import composed, from_ends


def _below_lambert_edge(x: Range) -> bool:
    return not (isinstance(x.low, fmpq) and arb(x.low) * arb.const_e() > -1)


def _lambert_range(function: Function, x: Range, order: int) -> Range | None:
    if isinstance(x.high, fmpq) and arb(x.high) * arb.const_e() < -1:
        return None
    return (rising if function.values.low == -1 else falling)(function, x, order)


_LOWER_BRANCH = from_ends(lambda x: x.lambertw(-1) if x < 0 else arb.nan())


def _lower_series(x: arb, _: int, length: int) -> list[arb]:
    is_inside = _LOWER_BRANCH(x, 0).is_finite()
    return composed(lambda t: t.lambertw(-1), x, length) if is_inside else [arb.nan()] * length


ENTRIES = {
    "lambertw": Function(
        from_arb("lambertw"),
        series=series_from_arb("lambertw"),
        derivative="1/(exp(lambertw(a))*(1 + lambertw(a)))",
        image=_lambert_range,
        domain=Range(fmpq(-3, 8), INFINITY),
        has_gap=_below_lambert_edge,
        values=Range(-ONE, INFINITY),
        special=only_at(0, 0),
        cost=2,
        margin="exp(1)*a + 1",
    ),
    "lambertwm1": Function(
        _LOWER_BRANCH,
        series=_lower_series,
        derivative="1/(exp(lambertwm1(a))*(1 + lambertwm1(a)))",
        image=_lambert_range,
        domain=Range(fmpq(-3, 8), ZERO, False, True),
        has_gap=_below_lambert_edge,
        values=Range(MINUS_INFINITY, -ONE, True),
        cost=2,
        margin="exp(1)*a + 1",
    ),
}
