"""The table of the functions that an equation may use."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import factorial

from flint import arb, arb_series, ctx, fmpq

from ..arithmetic.ranges import INFINITY, NON_NEGATIVE, ONE, POSITIVE, REALS, Range
from . import ranges
from .ranges import UNIT, falling, rising

Special = Callable[[fmpq, int], fmpq | None]

# Beyond these a special function is given no value: Arb may take very long, and no checker asks it.
_LARGEST_ARGUMENT, _LEAST_ZETA_ARGUMENT, _HIGHEST_BESSEL_ORDER = arb(2**4096), -(2**64), 10_000


@dataclass(frozen=True)
class Function:
    """`at(ball, order)` encloses the function on the ball, and is not finite unless it is defined there.

    Formulas are in the unknown `a`. If there is neither a `derivative` nor an `abbreviates` formula,
    `order` counts derivatives in `at`, `image` and `special`.
    """

    at: Callable[[arb, int], arb]
    aliases: tuple[str, ...] = ()
    takes_order: bool = False
    abbreviates: str = ""
    derivative: str = ""
    #: Holds the values on an interval inside `domain`; None if the function is defined nowhere on it.
    image: Callable[[Function, Range, int], Range | None] = rising
    values: Range = REALS
    domain: Range = REALS
    #: Whether an interval inside `domain` may hold a point where the function is undefined all the same.
    has_gap: Callable[[Range], bool] | None = None
    smooth_at_zero: bool = True
    #: The value at a rational number, if the certificate format knows it. An angle is counted in units of π.
    special: Special = lambda x, order: None
    takes_angle: bool = False
    gives_angle: bool = False
    #: For the rule `factors`: the function is never 0, or it is 0 only where its operand is.
    never_zero: bool = False
    keeps_zeros: bool = False
    #: The d for which the d-th power is the operand, if the function is such a root.
    root_degree: int = 0
    #: Roughly how many elementary functions one range costs.
    cost: int = 1

    def rational_value(self, point: fmpq, order: int) -> fmpq | None:
        """The special value at a rational number, if it is rational."""
        value = None if self.takes_angle and point else self.special(point, order)
        return None if self.gives_angle and value else value


def rational_root(value: fmpq, degree: int) -> fmpq | None:
    """The root of a number that is not negative, if it is rational."""
    if value < 0 or degree > max(value.height_bits(), 3):
        return value if value in (0, 1) else None
    root = fmpq(value.p.root(degree), value.q.root(degree))
    return root if root**degree == value else None


def _rational_cube_root(x: fmpq, _: int) -> fmpq | None:
    root = rational_root(abs(x), 3)
    return -root if root and x < 0 else root


def _only(point: int, value: int) -> Special:
    return lambda x, _: fmpq(value) if x == point else None


def _in_sixths(values: dict[int, int], shift: int) -> Special:
    """Twice the sine at k π/6, for k modulo 12, is `values[k]`."""

    def special(x: fmpq, _: int) -> fmpq | None:
        sixths = 6 * x
        twice = values.get(int((sixths.p + shift) % 12)) if sixths.q == 1 else None
        return None if twice is None else fmpq(twice, 2)

    return special


def _angles(twelfths: dict[int, int]) -> Special:
    """The value at k/2 is `twelfths[k]` π/12."""
    return lambda x, _: next((fmpq(angle, 12) for k, angle in twelfths.items() if 2 * x == k), None)


def _factorial(x: fmpq, order: int) -> fmpq | None:
    return fmpq(factorial(int(x.p) - 1)) if not order and x.q == 1 and 1 <= x <= 1000 else None


def _special_modulus(x: fmpq, order: int) -> fmpq | None:
    if not order:
        return abs(x)
    return (x / abs(x) if order == 1 else fmpq(0)) if x else None


def _modulus(x: arb, order: int) -> arb:
    return abs(x) if not order else x.sgn() if order == 1 else arb(0)


def _cube_root(x: arb, _: int) -> arb:
    return x if x.is_zero() else x.sgn() * abs(x).root(3)


def _from_arb(name: str) -> Callable[[arb, int], arb]:
    """Arb's special function of this name, and its derivatives from the power series."""

    def at(x: arb, order: int) -> arb:
        if not abs(x) < _LARGEST_ARGUMENT or (name == "zeta" and not x > _LEAST_ZETA_ARGUMENT):
            return arb.nan()
        value: arb = getattr(x, name)()
        if not order or not value.is_finite():
            return value
        ctx.cap = order + 1  # longer series are cut off silently
        series: arb_series = getattr(arb_series([x, 1], prec=order + 1), name)()
        coefficient: arb = series[order]
        return coefficient * factorial(order)

    return at


def _bessel(kind: Callable[[arb, int], arb]) -> Callable[[arb, int], arb]:
    def at(x: arb, order: int) -> arb:
        if not abs(x) < _LARGEST_ARGUMENT or abs(order) > _HIGHEST_BESSEL_ORDER:
            return arb.nan()
        return ranges.accurately(partial(kind, x, order)) if x.is_exact() else kind(x, order)

    return at


def _below_lambert_edge(x: Range) -> bool:
    return not (isinstance(x.low, fmpq) and arb(x.low) * arb.const_e() > -1)


_SINES = {0: 0, 1: 1, 3: 2, 5: 1, 6: 0, 7: -1, 9: -2, 11: -1}
_FIXES_ZERO, _ONE_AT_ZERO, _ZERO_AT_ONE = _only(0, 0), _only(0, 1), _only(1, 0)
_FROM_ONE = Range(ONE, INFINITY)

# fmt: off
FUNCTIONS: dict[str, Function] = {
    "abs": Function(
        _modulus, image=ranges.modulus, smooth_at_zero=False, special=_special_modulus, keeps_zeros=True),
    "sqrt": Function(
        lambda x, _: x.sqrt(), derivative="(1/2)/sqrt(a)", domain=NON_NEGATIVE, values=NON_NEGATIVE,
        special=lambda x, _: rational_root(x, 2), keeps_zeros=True, root_degree=2),
    "cbrt": Function(
        _cube_root, derivative="(1/3)/cbrt(a)^2", smooth_at_zero=False, special=_rational_cube_root,
        keeps_zeros=True, root_degree=3),
    "exp": Function(
        lambda x, _: x.exp(), derivative="exp(a)", values=POSITIVE, special=_ONE_AT_ZERO, never_zero=True),
    "log": Function(lambda x, _: x.log(), ("ln",), derivative="1/a", domain=POSITIVE, special=_ZERO_AT_ONE),
    "log2": Function(lambda x, _: x.log_base(2), abbreviates="log(a)/log(2)"),
    "log10": Function(lambda x, _: x.log_base(10), abbreviates="log(a)/log(10)"),
    "sin": Function(
        lambda x, _: x.sin(), derivative="cos(a)", image=ranges.wave(fmpq(1, 2)),
        special=_in_sixths(_SINES, 0), takes_angle=True),
    "cos": Function(
        lambda x, _: x.cos(), derivative="-sin(a)", image=ranges.wave(fmpq(0)),
        special=_in_sixths(_SINES, 3), takes_angle=True),
    "tan": Function(lambda x, _: x.tan(), abbreviates="sin(a)/cos(a)"),
    "cot": Function(lambda x, _: x.cot(), abbreviates="cos(a)/sin(a)"),
    "sec": Function(lambda x, _: x.sec(), abbreviates="1/cos(a)"),
    "csc": Function(lambda x, _: x.csc(), abbreviates="1/sin(a)"),
    "asin": Function(
        lambda x, _: x.asin(), ("arcsin",), derivative="1/sqrt(1 - a^2)", domain=UNIT,
        special=_angles({-2: -6, -1: -2, 0: 0, 1: 2, 2: 6}), gives_angle=True),
    "acos": Function(
        lambda x, _: x.acos(), ("arccos",), derivative="(-1)/sqrt(1 - a^2)", image=falling, domain=UNIT,
        values=NON_NEGATIVE, special=_angles({-2: 12, -1: 8, 0: 6, 1: 4, 2: 0}), gives_angle=True),
    "atan": Function(
        lambda x, _: x.atan(), ("arctan",), derivative="1/(1 + a^2)", image=ranges.arctangent,
        special=_angles({-2: -3, 0: 0, 2: 3}), gives_angle=True),
    "sinh": Function(lambda x, _: x.sinh(), derivative="cosh(a)", special=_FIXES_ZERO),
    "cosh": Function(
        lambda x, _: x.cosh(), derivative="sinh(a)", image=ranges.even, values=_FROM_ONE,
        special=_ONE_AT_ZERO, never_zero=True),
    "tanh": Function(
        lambda x, _: x.tanh(), derivative="1 - tanh(a)^2", values=UNIT.interior(), special=_FIXES_ZERO),
    "asinh": Function(
        lambda x, _: x.asinh(), ("arcsinh", "arsinh"), derivative="1/sqrt(a^2 + 1)", special=_FIXES_ZERO),
    "acosh": Function(
        lambda x, _: x.acosh(), ("arccosh", "arcosh"), derivative="1/sqrt(a^2 - 1)", domain=_FROM_ONE,
        values=NON_NEGATIVE, special=_ZERO_AT_ONE),
    "atanh": Function(
        lambda x, _: x.atanh(), ("arctanh", "artanh"), derivative="1/(1 - a^2)", domain=UNIT.interior(),
        special=_FIXES_ZERO),
    "erf": Function(
        _from_arb("erf"), derivative="(2/sqrt(pi))*exp(-a^2)", values=UNIT.interior(),
        special=_FIXES_ZERO, cost=2),
    "erfc": Function(
        _from_arb("erfc"), derivative="-(2/sqrt(pi))*exp(-a^2)", image=falling,
        values=Range(fmpq(0), fmpq(2), True, True), special=_ONE_AT_ZERO, never_zero=True, cost=2),
    "gamma": Function(
        _from_arb("gamma"), image=ranges.gamma, has_gap=ranges.has_gamma_pole, special=_factorial,
        never_zero=True, cost=15),
    "zeta": Function(_from_arb("zeta"), image=ranges.zeta, has_gap=lambda x: x.holds(ONE), cost=30),
    "lambertw": Function(
        _from_arb("lambertw"), derivative="1/(exp(lambertw(a))*(1 + lambertw(a)))", image=ranges.lambert,
        domain=Range(fmpq(-3, 8), INFINITY), has_gap=_below_lambert_edge, values=Range(-ONE, INFINITY),
        special=_FIXES_ZERO, cost=2),
    "airyai": Function(_from_arb("airy_ai"), image=ranges.airy(grows=False), cost=8),
    "airybi": Function(_from_arb("airy_bi"), image=ranges.airy(grows=True), cost=8),
    "besselj": Function(
        _bessel(arb.bessel_j), takes_order=True, derivative="(besselj({below}, a) - besselj({above}, a))/2",
        image=ranges.bessel_j, special=lambda x, order: None if x else fmpq(int(order == 0)), cost=8),
    "bessely": Function(
        _bessel(arb.bessel_y), takes_order=True, derivative="(bessely({below}, a) - bessely({above}, a))/2",
        image=ranges.bessel_y, domain=POSITIVE, cost=60),
}
# fmt: on
