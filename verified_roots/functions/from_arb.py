"""Values of special functions, from Arb."""

from collections.abc import Callable
from math import factorial

from flint import arb, arb_series, ctx

# Beyond this a special function is given no value: Arb may take very long, and no checker asks it.
LARGEST_ARGUMENT = arb(2**4096)


def from_arb(name: str, above: int | None = None) -> Callable[[arb, int], arb]:
    """Arb's special function of this name, and its derivatives from the power series.

    It is given a value only beyond `above`, if that is set.
    """

    def at(x: arb, order: int) -> arb:
        if not abs(x) < LARGEST_ARGUMENT or (above is not None and not x > above):
            return arb.nan()
        value: arb = getattr(x, name)()
        if not order or not value.is_finite():
            return value
        ctx.cap = order + 1  # longer series are cut off silently
        series: arb_series = getattr(arb_series([x, 1], prec=order + 1), name)()
        coefficient: arb = series[order]
        return coefficient * factorial(order)

    return at


def series_from_arb(name: str) -> Callable[[arb, int, int], list[arb]]:
    def series(x: arb, _: int, length: int) -> list[arb]:
        ctx.cap = length  # longer series are cut off silently
        if not getattr(x, name)().is_finite():
            return [arb.nan()] * length
        terms: arb_series = getattr(arb_series([x, 1], prec=length), name)()
        return [terms[k] for k in range(length)]

    return series


def accurately(compute: Callable[[], arb]) -> arb:
    """The result of a computation on exact numbers, repeated with more bits while it loses many."""
    bits = ctx.prec
    try:
        value = compute()
        while value.rel_accuracy_bits() < bits - 24 and ctx.prec < bits + 2048:
            ctx.prec += ctx.prec - bits + 64
            value = compute()
    finally:
        ctx.prec = bits
    return value
