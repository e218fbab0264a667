"""The error function and its complement."""

from flint import fmpq

from ..arithmetic.ranges import Range
from .entry import Function, only_at
from .from_arb import from_arb, series_from_arb
from .ranges import UNIT, falling, rising

ENTRIES = {
    "erf": Function(
        from_arb("erf"),
        series=series_from_arb("erf"),
        derivative="(2/sqrt(pi))*exp(-a^2)",
        values=UNIT.interior(),
        special=only_at(0, 0),
        cost=2,
        image=rising,
    ),
    "erfc": Function(
        from_arb("erfc"),
        series=series_from_arb("erfc"),
        derivative="-(2/sqrt(pi))*exp(-a^2)",
        image=falling,
        values=Range(fmpq(0), fmpq(2), True, True),
        special=only_at(0, 1),
        never_zero=True,
        cost=2,
    ),
    "ncdf": Function(abbreviates="erfc(-a/sqrt(2))/2"),
    "npdf": Function(abbreviates="exp(-a^2/2)/sqrt(2*pi)"),
}
