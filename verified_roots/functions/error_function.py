"""The error function, its relatives, and the normal distribution."""

from flint import arb, arb_series, fmpq

from ..arithmetic.ranges import Range
from .entry import Function, only_at
from .from_arb import from_arb, series_from_arb
from .ranges import UNIT, falling, rising
from .series import composed, from_ends, integral
from .shapes import Shape, shaped

_ERFI = from_ends(arb.erfi)
_ERFINV = from_ends(lambda x: x.erfinv() if -1 < x < 1 else arb.nan())


def _inverse_series(t: arb_series) -> arb_series:
    """Each round of Picard's iteration for y' = sqrt(π)/2 exp(y²) gives one more coefficient."""
    value = _ERFINV(t[0], 0)
    y = arb_series([value], prec=t.prec)
    for _ in range(t.prec):
        y = ((y * y).exp() * arb.const_sqrt_pi() / 2).integral() + value
    return y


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
    "erfi": shaped(
        Function(
            _ERFI,
            derivative="(2/sqrt(pi))*exp(a^2)",
            special=only_at(0, 0),
            series=integral(_ERFI, lambda t: (t * t).exp() * 2 / arb.const_sqrt_pi()),
            cost=4,
        ),
        Shape(1),
    ),
    "erfinv": shaped(
        Function(
            _ERFINV,
            derivative="sqrt(pi)/2*exp(erfinv(a)^2)",
            domain=UNIT.interior(),
            special=only_at(0, 0),
            series=lambda x, _, length: composed(_inverse_series, x, length),
            cost=10,
        ),
        Shape(1),
    ),
    "ncdf": Function(abbreviates="erfc(-a/sqrt(2))/2"),
    "npdf": Function(abbreviates="exp(-a^2/2)/sqrt(2*pi)"),
}
