"""The incomplete gamma and beta functions."""

from flint import arb, arb_series, ctx, fmpq

from ..arithmetic.ranges import NON_NEGATIVE, ONE, ZERO, Range
from ..errors import InputError
from .entry import Function, only_at
from .series import from_ends, integral
from .shapes import Shape, shaped

_SHARE = Range(ZERO, ONE)


def _require_positive(**constants: fmpq) -> None:
    for name, value in constants.items():
        if value <= 0:
            raise InputError(f"{name} must be positive")


def _upper_share(x: arb, s: fmpq) -> arb:
    return x.gamma_upper(s, regularized=1)


def _lower_share(x: arb, s: fmpq) -> arb:
    """Arb's own function is slow and inaccurate for a large s."""
    if x == 0:
        return x
    if (upper := _upper_share(x, s)) < fmpq(255, 256):
        return 1 - upper
    total, term, divisor, unit = arb(0), arb(1), arb(s + 1), arb((1, -ctx.prec))
    if not x < divisor:
        return arb.nan()
    while not term < unit:  # the ratios fall, so the rest is below a geometric series
        total, term, divisor = total + term, term * x / divisor, divisor + 1
    total += term * divisor / (divisor - x) * arb(0, 1)
    return (x.log() * s - x - arb(s + 1).lgamma()).exp() * total


def _regularised(s: fmpq, direction: int) -> Function:
    _require_positive(s=s)
    kind = _lower_share if direction > 0 else _upper_share

    def density(t: arb_series) -> arb_series:
        return (t.log() * arb(s - 1) - t - arb(s).lgamma()).exp() * direction

    at = from_ends(lambda x: kind(x, s) if x >= 0 else arb.nan())
    entry = Function(
        at,
        derivative="-" * (direction < 0) + f"exp(({s - 1})*log(a) - a - loggamma({s}))",
        domain=NON_NEGATIVE,
        values=Range(ZERO, ONE, direction < 0, direction > 0),
        special=only_at(0, int(direction < 0)),
        series=integral(at, density),
        cost=20,
    )
    return shaped(entry, Shape(direction))


def _lower(s: fmpq) -> Function:
    _require_positive(s=s)
    return Function(abbreviates=f"gamma({s})*gammap({s}, a)")


def _upper(s: fmpq) -> Function:
    return Function(abbreviates=f"gamma({s})*gammaq({s}, a)" if s > 0 else f"a^({s})*expint({1 - s}, a)")


def _beta(a: fmpq, b: fmpq) -> Function:
    _require_positive(a=a, b=b)

    def density(t: arb_series) -> arb_series:
        scale = arb(a + b).lgamma() - arb(a).lgamma() - arb(b).lgamma()
        return (t.log() * arb(a - 1) + (1 - t).log() * arb(b - 1) + scale).exp()

    def value(x: arb) -> arb:
        return x if x in (0, 1) else x.beta_lower(a, b, regularized=1) if 0 < x < 1 else arb.nan()

    at = from_ends(value)
    scale = f"loggamma({a + b}) - loggamma({a}) - loggamma({b})"
    entry = Function(
        at,
        derivative=f"exp(({a - 1})*log(a) + ({b - 1})*log(1 - a) + ({scale}))",
        domain=_SHARE,
        values=_SHARE,
        special=lambda x, _: x if x in (0, 1) else None,
        series=integral(at, density),
        cost=30,
    )
    return shaped(entry, Shape(1))


ENTRIES = {
    "gammap": Function(arguments=("s", "x"), given=lambda s: _regularised(s, 1)),
    "gammaq": Function(arguments=("s", "x"), given=lambda s: _regularised(s, -1)),
    "lowergamma": Function(arguments=("s", "x"), given=_lower),
    "uppergamma": Function(arguments=("s", "x"), given=_upper),
    "betareg": Function(arguments=("a", "b", "x"), given=_beta),
}
