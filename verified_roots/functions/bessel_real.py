"""Bessel's functions of fractional order, the modified ones, and the spherical ones."""

from collections.abc import Callable
from math import factorial

from flint import arb, arb_series, fmpq

from ..arithmetic.ranges import INFINITY, NON_NEGATIVE, ONE, POSITIVE, REALS, Range
from ..errors import InputError
from .entry import Function, only_at
from .ranges import UNIT, is_wide
from .series import Series, composed, exactly_at, first_of, hypergeometric, near_zero, solution
from .shapes import Shape, shaped, within

_HALF = fmpq(1, 2)


def _cylinder(kind: Callable[[arb, fmpq], arb], n: fmpq, square: int, step: int) -> Series:
    """For x² y'' + x y' + (square x² - n²) y = 0, with y' = n y/x + step y_(n+1)."""
    return solution(
        [(-n * n, 0, square), (0, 1, 0), (0, 0, 1)],
        lambda x: kind(x, n),
        lambda x: kind(x, n) * n / x + step * kind(x, n + 1),
        [n],
    )


def _entry(
    series: Series, domain: Range, derivative: str, values: Range = REALS, at_zero: int = 0
) -> Function:
    def at(x: arb, _: int) -> arb:
        return (
            series(x, 0, 1)[0]
            if domain is REALS or x > 0 or (x == 0 and domain is NON_NEGATIVE)
            else arb.nan()
        )

    special = (lambda x, order: None) if domain is POSITIVE else only_at(0, at_zero)
    return Function(
        at, derivative=derivative, domain=domain, values=values, special=special, series=series, cost=20
    )


def _modulus(n: fmpq, x: Range, is_spherical: bool = False) -> Range:
    """sqrt(J² + Y²) falls as |x| grows (Nicholson's formula)."""
    start = abs(x).low
    if not (is_wide(x) and isinstance(start, fmpq) and start > 0):
        return REALS
    point = arb(start).lower()
    j, y = (exactly_at(value, point, [n]) for value in (lambda t: t.bessel_j(n), lambda t: t.bessel_y(n)))
    square = (j * j + y * y) * (arb.pi() / (2 * point) if is_spherical else 1)
    return within(square.abs_upper().sqrt() * (1 + fmpq(1, 2**20)))


def _reflected(m: fmpq, own: str, other: str, sign: int) -> Function:
    """The order -m from the order m: cos(m π) own + sign sin(m π) other."""
    if m.q == 2:
        return Function(abbreviates=f"({sign * (-1) ** int(m.floor())})*{other}({m}, a)")
    return Function(abbreviates=f"cos({m}*pi)*{own}({m}, a) {'-+'[sign > 0]} sin({m}*pi)*{other}({m}, a)")


def fractional_j(n: fmpq) -> Function:
    if n < 0:
        return _reflected(-n, "besselj", "bessely", -1)
    derivative = f"{n}/a*besselj({n}, a) - besselj({n + 1}, a)"
    entry = _entry(_cylinder(arb.bessel_j, n, 1, -1), NON_NEGATIVE, derivative, UNIT)
    return shaped(entry, Shape(1), Shape(start=n, envelope=lambda x: _modulus(n, x)))


def fractional_y(n: fmpq) -> Function:
    if n < 0:
        return _reflected(-n, "bessely", "besselj", 1)
    entry = _entry(
        _cylinder(arb.bessel_y, n, 1, -1), POSITIVE, f"{n}/a*bessely({n}, a) - bessely({n + 1}, a)"
    )
    return shaped(entry, Shape(1), Shape(start=max(n, _HALF), envelope=lambda x: _modulus(n, x)))


def _entire(n: int, b: fmpq, sign: int, scale: Callable[[], arb]) -> Series:
    """scale x^n 0F1(b, sign x²/4), near 0."""

    def function(t: arb_series) -> arb_series:
        z, total, power = t * t * sign / 4, arb_series([], prec=t.prec), arb_series([1], prec=t.prec)
        offset = arb_series([0, *(z[k] for k in range(1, t.prec))], prec=t.prec)
        for term in reversed(hypergeometric([], [b], arb.hypgeom_0f1, z[0], t.prec)):
            total = total * offset + term
        for bit in f"{n:b}":  # Arb's own power is nan on a ball centred at 0
            power = power * power * t if bit == "1" else power * power
        return total * power * scale()

    return lambda x, _, length: (
        composed(function, x, length) if abs(x) < 8 and n <= 10_000 else [arb.nan()] * length
    )


def _modified_i(n: fmpq) -> Function:
    if n < 0:
        return Function(
            abbreviates=f"besseli({-n}, a)" + (n.q > 1) * f" + 2/pi*sin({-n}*pi)*besselk({-n}, a)"
        )
    series = _cylinder(arb.bessel_i, n, -1, 1)
    if n.q > 1:
        derivative = f"{n}/a*besseli({n}, a) + besseli({n + 1}, a)"
        return shaped(_entry(series, NON_NEGATIVE, derivative, NON_NEGATIVE), Shape(1))
    m = int(n.p)
    series = near_zero(_entire(m, n + 1, 1, lambda: 1 / (arb(2) ** m * arb.fac_ui(m))), series, ONE)
    values = REALS if m % 2 else NON_NEGATIVE if m else Range(ONE, INFINITY)
    entry = _entry(series, REALS, f"(besseli({n - 1}, a) + besseli({n + 1}, a))/2", values, int(m == 0))
    return shaped(entry, Shape(1 if m % 2 else -1), Shape(1, start=0))


def _modified_k(n: fmpq) -> Function:
    if n < 0:
        return Function(abbreviates=f"besselk({-n}, a)")
    derivative = f"-(besselk({n - 1}, a) + besselk({n + 1}, a))/2"
    return shaped(_entry(_cylinder(arb.bessel_k, n, -1, -1), POSITIVE, derivative, POSITIVE), Shape(-1))


def spherical_series(n: int) -> Series:
    def j(x: arb, m: int) -> arb:
        return abs(x).bessel_j(m + _HALF) * (arb.pi() / (2 * abs(x))).sqrt() * x.sgn() ** m

    far = solution(
        [(-n * (n + 1), 0, 1), (0, 2, 0), (0, 0, 1)],
        lambda x: j(x, n),
        lambda x: j(x, n) * n / x - j(x, n + 1),
        [fmpq(n)],
    )
    near = _entire(n, n + 3 * _HALF, -1, lambda: arb(2**n * factorial(n)) / arb.fac_ui(2 * n + 1))
    return near_zero(near, far, ONE)


def _spherical_j(order: fmpq) -> Function:
    if order.q > 1 or order < 0:
        raise InputError("the order n must be an integer that is not negative")
    n = int(order.p)
    derivative = (
        f"({n}*sphericaljn({n - 1}, a) - {n + 1}*sphericaljn({n + 1}, a))/{2 * n + 1}"
        if n
        else "-sphericaljn(1, a)"
    )
    series, turn = spherical_series(n), n or 3
    waves = Shape(envelope=lambda x: _modulus(n + _HALF, x, is_spherical=True))
    return shaped(
        Function(
            first_of(series),
            derivative=derivative,
            values=UNIT,
            special=only_at(0, int(n == 0)),
            series=series,
            cost=20,
        ),
        waves,
        Shape(1 if n % 2 or not n else -1, start=-turn),
        Shape(1 if n else -1, start=0),
        waves._replace(start=turn),
    )


def _spherical_y(n: fmpq) -> Function:
    if n.q > 1 or n < 0:
        raise InputError("the order n must be an integer that is not negative")
    return Function(abbreviates=f"sign(a)^{n + 1}*sqrt(pi/(2*abs(a)))*bessely({n + _HALF}, abs(a))")


ENTRIES = {
    name: Function(arguments=("n", "x"), given=given)
    for name, given in {
        "besseli": _modified_i,
        "besselk": _modified_k,
        "sphericaljn": _spherical_j,
        "sphericalyn": _spherical_y,
    }.items()
}
