"""The principal branch of Lambert's W."""

from flint import arb, fmpq

from ..arithmetic.ranges import INFINITY, ONE, Range
from .entry import Function, only_at
from .from_arb import from_arb, series_from_arb
from .ranges import rising


def _below_lambert_edge(x: Range) -> bool:
    return not (isinstance(x.low, fmpq) and arb(x.low) * arb.const_e() > -1)


def _lambert_range(function: Function, x: Range, order: int) -> Range | None:
    if isinstance(x.high, fmpq) and arb(x.high) * arb.const_e() < -1:
        return None
    return rising(function, x, order)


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
}
