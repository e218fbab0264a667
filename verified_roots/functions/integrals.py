"""The exponential, logarithmic, sine and cosine integrals."""

from flint import arb, fmpq

from ..arithmetic.ranges import NON_NEGATIVE, ONE, POSITIVE, REALS, ZERO, Range
from .bessel_real import spherical_series
from .entry import Function, only_at
from .from_arb import from_arb
from .series import from_ends, integral, solution
from .shapes import Shape, shaped, within


def _expint(n: fmpq) -> Function:
    def value(x: arb) -> arb:
        return x.expint(n) if x > 0 else arb(1 / (n - 1)) if n > 1 and x == 0 else arb.nan()

    entry = Function(
        from_ends(value, [n]),
        derivative=f"-expint({n - 1}, a)",
        domain=NON_NEGATIVE if n > 1 else POSITIVE,
        values=POSITIVE,
        special=lambda x, _: 1 / (n - 1) if n > 1 and not x else None,
        series=solution([(1 - n, 0, 0), (2 - n, 1, 0), (0, 1, 0)], value, lambda x: -x.expint(n - 1), [n]),
        cost=20,
    )
    return shaped(entry, Shape(-1))


def _swing(x: Range, quarters: int) -> Range:
    """For x > 0, both π/2 - si(x) and ci(x) are parts of E1(ix), whose modulus is below 1/x."""
    start = abs(x).low
    return (
        within(arb(fmpq(1025, 1024) / start) + fmpq(1, 2**50) * quarters**2, arb.pi() * quarters / 2)
        if isinstance(start, fmpq)
        else REALS
    )


def _si_series(x: arb, _: int, length: int) -> list[arb]:
    slopes = spherical_series(0)(x, 0, length)
    return [_SI(x, 0), *(slopes[k - 1] / k for k in range(1, length))]


_EI = from_ends(arb.ei, pole=0)
_LI = from_ends(lambda x: x.li() if x >= 0 else arb.nan(), pole=1)
_SI, _CI = from_arb("si"), from_arb("ci", above=0)

ENTRIES = {
    "ei": shaped(
        Function(
            _EI,
            derivative="exp(a)/a",
            has_gap=lambda x: x.holds(ZERO),
            series=integral(_EI, lambda t: t.exp() / t),
            cost=10,
        ),
        Shape(-1, -POSITIVE),
        Shape(1, start=0),
    ),
    "expint": Function(arguments=("n", "x"), given=_expint),
    "li": shaped(
        Function(
            _LI,
            derivative="1/log(a)",
            domain=NON_NEGATIVE,
            has_gap=lambda x: x.holds(ONE),
            special=only_at(0, 0),
            series=integral(_LI, lambda t: 1 / t.log()),
            cost=10,
        ),
        Shape(-1, -NON_NEGATIVE),
        Shape(1, start=1),
    ),
    "si": shaped(
        Function(_SI, derivative="sphericaljn(0, a)", special=only_at(0, 0), series=_si_series, cost=20),
        Shape(envelope=lambda x: _swing(x, -1)),
        Shape(1, start=-3),
        Shape(start=3, envelope=lambda x: _swing(x, 1)),
    ),
    "ci": shaped(
        Function(
            _CI, derivative="cos(a)/a", domain=POSITIVE, series=integral(_CI, lambda t: t.cos() / t), cost=10
        ),
        Shape(1),
        Shape(start=fmpq(3, 2), envelope=lambda x: _swing(x, 0)),
    ),
}
