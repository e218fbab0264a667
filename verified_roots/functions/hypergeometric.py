"""The hypergeometric functions, with the complete elliptic integrals and the parabolic cylinder function."""

from collections.abc import Sequence
from dataclasses import replace
from math import factorial, isqrt, prod

from flint import acb, arb, ctx, fmpq, fmpq_poly

from ..arithmetic.ranges import INFINITY, MINUS_INFINITY, NON_NEGATIVE, ONE, POSITIVE, Range
from ..errors import InputError
from .entry import Function, only_at
from .orthogonal import degree_of, laguerre
from .series import Series, first_of, from_ends, hypergeometric, near_zero, solution
from .shapes import Shape, shaped

_HALF = fmpq(1, 2)
_FROM_ONE = Range(ONE, INFINITY)
_BELOW_ONE, _UP_TO_ONE = Range(MINUS_INFINITY, ONE, True, True), Range(MINUS_INFINITY, ONE, True)


def _m(x: arb, a: fmpq, b: fmpq) -> arb:
    """For a large b Arb may turn to numerical integration, which is far slower than the series."""
    if b > 64 and abs(x) < 2 * b:
        return acb(x).hypgeom([a], [b], n=8 * int((abs(a) + b).ceil()) + 2 * ctx.prec).real
    return acb(x).hypgeom_1f1(a, b).real


def _u(x: arb, a: fmpq, b: fmpq) -> arb:
    return acb(x).hypgeom_u(a, b).real if x > 0 else arb.nan()


def is_pole(value: fmpq) -> bool:
    return value.q == 1 and value <= 0


def _sign(value: fmpq) -> int:
    return 1 if value > 0 else -1


def _polynomial(above: Sequence[fmpq], below: fmpq, name: str) -> fmpq_poly | None:
    """The series, if it ends."""
    if is_pole(below):
        raise InputError(f"{name} must not be 0 or a negative integer")
    if not any(map(is_pole, above)):
        return None
    terms = [ONE]
    for k in range(degree_of(-max(filter(is_pole, above)), *above, below)):
        terms.append(terms[-1] * prod((a + k for a in above), start=ONE) / ((below + k) * (k + 1)))
    return fmpq_poly(terms)


def _kummer(a: fmpq, b: fmpq) -> Function | fmpq_poly:
    if (polynomial := _polynomial([a], b, "b")) is not None:
        return polynomial
    series = near_zero(
        lambda x, _, length: hypergeometric([a], [b], _m, x, length),
        solution(
            [(-a, 0, 0), (b, -1, 0), (0, 1, 0)],
            lambda x: _m(x, a, b),
            lambda x: _m(x, a + 1, b + 1) * (a / b),
            [a, b],
        ),
        _HALF,
    )
    derivative = f"({a / b})*hyp1f1({a + 1}, {b + 1}, a)"
    return shaped(
        Function(first_of(series), derivative=derivative, special=only_at(0, 1), series=series, cost=30),
        Shape(_sign(a), POSITIVE) if b > 0 and b >= a else Shape(),
        Shape(1, _FROM_ONE, 0) if a > 0 and b > 0 else Shape(start=0),
    )


def _tricomi(a: fmpq, b: fmpq) -> Function | fmpq_poly:
    if is_pole(a):
        n = degree_of(-a, b)
        return laguerre(n, b - 1) * fmpq((-1) ** n * factorial(n))
    series = solution(
        [(-a, 0, 0), (b, -1, 0), (0, 1, 0)],
        lambda x: _u(x, a, b),
        lambda x: _u(x, a + 1, b + 1) * -a,
        [a, b],
    )

    def at(x: arb, _: int) -> arb:
        if x == 0 and b < 1:
            return arb(1 - b).gamma() * arb(a - b + 1).rgamma()
        return series(x, 0, 1)[0] if x > 0 else arb.nan()

    derivative, domain = f"({-a})*hyperu({a + 1}, {b + 1}, a)", NON_NEGATIVE if b < 1 else POSITIVE
    entry = Function(at, derivative=derivative, domain=domain, series=series, cost=60)
    return shaped(entry, Shape(-1, POSITIVE) if a > 0 else Shape())


def _gauss_value(x: arb, a: fmpq, b: fmpq, c: fmpq) -> arb:
    """Arb must be told which differences are integers, as balls do not show it."""
    ab, ac, bc, abc = (difference.q == 1 for difference in (a - b, a - c, b - c, a + b - c))
    return acb(x).hypgeom_2f1(a, b, c, ab=ab, ac=ac, bc=bc, abc=abc).real if x < 1 else arb.nan()


def _gauss_series(a: fmpq, b: fmpq, c: fmpq) -> Series:
    return near_zero(
        lambda x, _, length: hypergeometric([a, b], [c], _gauss_value, x, length),
        solution(
            [(-a * b, 0, 0), (c, -(a + b + 1), 0), (0, 1, -1)],
            lambda x: _gauss_value(x, a, b, c),
            lambda x: _gauss_value(x, a + 1, b + 1, c + 1) * (a * b / c),
            [a, b, c],
        ),
        fmpq(1, 8),
    )


def _gauss(a: fmpq, b: fmpq, c: fmpq) -> Function | fmpq_poly:
    if (polynomial := _polynomial([a, b], c, "c")) is not None:
        return polynomial
    series = _gauss_series(a, b, c)

    def at(x: arb, _: int) -> arb:
        if x == 1 and c > a + b:
            return arb(c).gamma() * arb(c - a - b).gamma() * arb(c - a).rgamma() * arb(c - b).rgamma()
        return series(x, 0, 1)[0] if x < 1 else arb.nan()

    entry = Function(
        at,
        derivative=f"({a * b / c})*hyp2f1({a + 1}, {b + 1}, {c + 1}, a)",
        domain=_UP_TO_ONE if c > a + b else _BELOW_ONE,
        special=only_at(0, 1),
        series=series,
        cost=60,
    )
    if c > a > 0 or c > b > 0:  # Euler's integral
        return shaped(entry, Shape(_sign(a * b), POSITIVE))
    return shaped(entry, Shape(), Shape(1, _FROM_ONE, 0) if min(a, b, c) > 0 else Shape(start=0))


def _elliptic(a: fmpq, method: str, domain: Range, values: Range) -> Function:
    """π/2 hyp2f1(a, 1/2, 1, m)."""
    series = _gauss_series(a, _HALF, ONE)
    entry = Function(
        from_ends(
            lambda m: getattr(acb(m), method)().real if m < 1 else m if m == 1 and a < 0 else arb.nan()
        ),
        arguments=("m",),
        derivative=f"({a / 4})*pi*hyp2f1({a + 1}, 3/2, 2, a)",
        domain=domain,
        values=values,
        series=lambda m, _, length: [term * arb.pi() / 2 for term in series(m, 0, length)],
        cost=10,
    )
    return shaped(entry, Shape(_sign(a)))


def _weber_value(n: fmpq, x: arb) -> arb:
    z = x * x / 2
    if x > 1:
        part = _u(z, -n / 2, _HALF)
    else:
        even = _m(z, -n / 2, _HALF) * arb((1 - n) / 2).rgamma()
        odd = _m(z, (1 - n) / 2, 3 * _HALF) * arb(-n / 2).rgamma()
        part = (even - odd * x * arb(2).sqrt()) * arb.const_sqrt_pi()
    return part * (arb.const_log2() * n / 2 - z / 2).exp()


def _weber(n: fmpq) -> Function:
    series = solution(
        [(n + _HALF, 0, fmpq(-1, 4)), (0, 0, 0), (1, 0, 0)],
        lambda x: _weber_value(n, x),
        lambda x: x * _weber_value(n, x) / 2 - _weber_value(n + 1, x),
        [n],
    )
    entry = Function(
        first_of(series),
        derivative=f"a/2*pcfd({n}, a) - pcfd({n + 1}, a)",
        special=lambda x, _: x if not x and n > 0 and ((n - 1) / 2).q == 1 else None,
        series=series,
        cost=60,
    )
    if n <= -_HALF:
        return shaped(entry, Shape(-1, POSITIVE))
    return shaped(entry, Shape(), Shape(-1, POSITIVE, isqrt(int((4 * n + 2).ceil())) + 1))


ENTRIES = {
    "ellipk": replace(
        _elliptic(_HALF, "elliptic_k", _BELOW_ONE, POSITIVE),
        special=lambda m, _: None if m else _HALF,
        gives_angle=True,
    ),
    "ellipe": replace(_elliptic(-_HALF, "elliptic_e", _UP_TO_ONE, _FROM_ONE), special=only_at(1, 1)),
    "hyp1f1": Function(arguments=("a", "b", "x"), given=_kummer),
    "hyp2f1": Function(arguments=("a", "b", "c", "x"), given=_gauss),
    "hyperu": Function(arguments=("a", "b", "x"), given=_tricomi),
    "pcfd": Function(arguments=("n", "x"), given=_weber),
}
