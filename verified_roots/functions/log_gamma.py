"""The reciprocal and the logarithm of the gamma function, and the derivatives of the logarithm."""

from math import factorial, perm

from flint import arb, arb_series, fmpq

from ..arithmetic.ranges import INFINITY, NON_NEGATIVE, ONE, POSITIVE, REALS, ZERO, Infinity, Range
from ..errors import InputError, LimitError
from .entry import Function
from .from_arb import LARGEST_ARGUMENT, from_arb, series_from_arb
from .gamma import has_pole
from .series import composed, first_of
from .shapes import Shape, shaped

_HIGHEST_ORDER = 1000


def _digamma_series(x: arb, length: int) -> list[arb]:
    """Left of 0 by reflection: ψ(x) = ψ(1 - x) - π cot(π x)."""
    if not abs(x) < LARGEST_ARGUMENT:
        return [arb.nan()] * length
    if length == 1:
        return [x.digamma()]
    if x > 0:
        return composed(lambda t: t.lgamma().derivative(), x, length)
    if not x < 0 or x.contains_integer():
        return [arb.nan()] * length
    return composed(lambda t: -(1 - t).lgamma().derivative() - t.cot_pi() * arb.pi(), x, length)


def _near_pole(n: int, x: Range) -> Range:
    """For odd n the function is the sum of n!/(x + k)^(n + 1), and so above each term."""
    distance = fmpq(1, 2)
    if not (isinstance(x.low, Infinity) or isinstance(x.high, Infinity)):
        pole = ((x.low + x.high + 1) / 2).floor()
        distance = min(distance, max(x.high - pole, pole - x.low))
    return Range(Range.of_ball(arb.fac_ui(n) / arb(distance) ** (n + 1) / 2).low, INFINITY)


def _polygamma(order: fmpq) -> Function:
    if order.q > 1 or order < 0:
        raise InputError("the order n must be an integer that is not negative")
    if order > _HIGHEST_ORDER:
        raise LimitError(f"the order n passes the limit of {_HIGHEST_ORDER:,}")
    n = int(order.p)

    def series(x: arb, _: int, length: int) -> list[arb]:
        return [term * perm(k, n) for k, term in enumerate(_digamma_series(x, n + length)) if k >= n]

    entry = Function(
        first_of(series),
        derivative=f"polygamma({n + 1}, a)",
        values=POSITIVE if n % 2 else REALS,
        has_gap=has_pole,
        series=series,
        cost=15,
    )
    if n % 2:
        return shaped(entry, Shape(envelope=lambda x: _near_pole(n, x)), Shape(-1, start=0))
    return shaped(entry, Shape(1), Shape(1, -POSITIVE if n else REALS, 0))


def _reciprocal_factorial(x: fmpq, order: int) -> fmpq | None:
    if order or x.q > 1 or x > 1000:
        return None
    return fmpq(1, factorial(int(x.p) - 1)) if x > 0 else ZERO


ENTRIES = {
    "rgamma": shaped(
        Function(
            from_arb("rgamma"), special=_reciprocal_factorial, series=series_from_arb("rgamma"), cost=15
        ),
        Shape(),
        Shape(1, Range(ZERO, ONE), 0),
        Shape(0, Range(ONE, fmpq(8, 7)), 1),
        Shape(-1, POSITIVE, 2),
    ),
    "beta": Function(arguments=("x", "y"), abbreviates="gamma(a)*gamma(b)*rgamma(a + b)"),
    "loggamma": shaped(
        Function(
            from_arb("lgamma", above=0),
            derivative="polygamma(0, a)",
            domain=POSITIVE,
            special=lambda x, _: ZERO if x in (1, 2) else None,
            series=lambda x, _, length: composed(arb_series.lgamma, x, length),
            cost=15,
        ),
        Shape(-1, NON_NEGATIVE),
        Shape(0, Range(fmpq(-1, 8), ZERO), 1),
        Shape(1, NON_NEGATIVE, 2),
    ),
    "digamma": Function(abbreviates="polygamma(0, a)"),
    "polygamma": Function(arguments=("n", "x"), given=_polygamma),
}
