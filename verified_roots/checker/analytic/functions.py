"""The table of functions: one entry gives a function's range, derivative, domain and special values."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import factorial

from ..core.expression import Graph
from . import elementary as el
from . import series
from .entry import Exact, Function, Values
from .intervals import NEGATIVE, NON_NEGATIVE, ONE, POSITIVE, UNIT, Range, closed, hull
from .singularities import branch_point, meets_gamma_pole

HALF = Fraction(1, 2)
ROOT_DEGREES = {"sqrt": 2, "cbrt": 3}


def _increasing(value: el.Value) -> Values:
    return lambda x, _, bits: el.monotone(value, x, bits)


def _decreasing(value: el.Value) -> Values:
    return lambda x, _, bits: el.monotone(value, x, bits, -1)


def _special(name: str) -> Values:
    def values(x: Range, parameter: int, bits: int) -> Range:
        from .special import RANGES  # loaded only by the proofs that need it

        return RANGES[name](x, parameter, bits)

    return values


def _table(values: dict[Fraction | int, Fraction | int]) -> Exact:
    return lambda a, _: values.get(a)


def _root(degree: int) -> Exact:
    def exact(a: Fraction, _: int) -> Fraction | int | None:
        root = el.rational_power(abs(a), Fraction(1, degree)) if a else 0
        return root if a >= 0 else -root if root and degree % 2 else None

    return exact


def _cosine(half_turns: Fraction, _: int) -> Fraction | int | None:
    values: dict[Fraction | int, Fraction | int] = {0: 1, 2: HALF, 3: 0, 4: -HALF, 6: -1}
    return values.get(6 * abs((half_turns + 1) % 2 - 1))


def _factorial(a: Fraction, order: int) -> int | None:
    return factorial(a.numerator - 1) if order == 0 and a.denominator == 1 and 1 <= a <= 1000 else None


def _zeta(a: Fraction, order: int) -> Fraction | int | None:
    return None if order or a > 0 or a % 2 else 0 if a else -HALF


def _atan_range(x: Range, _: int, bits: int) -> Range:
    values = el.monotone(el.atan, x, bits)
    return values if x.bounded else values & (UNIT * series.pi(bits) * el.HALF)


def _sign_range(x: Range, _: int, bits: int) -> Range:
    return hull(sign for side, sign in ((NEGATIVE, -ONE), (POSITIVE, ONE)) if not (x & side).empty)


def _next_order(name: str) -> Callable[[Graph, int, int], int]:
    return lambda graph, a, order: graph.function(name, a, order + 1)


def _half_difference(name: str) -> Callable[[Graph, int, int], int]:
    return lambda graph, a, n: graph.div(
        graph.sub(graph.function(name, a, n - 1), graph.function(name, a, n + 1)), graph.number(2)
    )


_ZERO_AT_ZERO, _ONE_AT_ZERO, _ZERO_AT_ONE = _table({0: 0}), _table({0: 1}), _table({1: 0})

_FIRST = {
    "abs": Function(
        lambda x, _, bits: abs(x),
        lambda graph, a, _: graph.function("sign", a),
        lambda a, _: abs(a),
        kink=True,
    ),
    "sign": Function(_sign_range, "0", lambda a, _: a / abs(a) if a else None, holes=lambda x, _: x.holds(0)),
    "sqrt": Function(_increasing(el.sqrt), "(1/2)/sqrt({a})", _root(2), NON_NEGATIVE),
    "cbrt": Function(_increasing(el.cbrt), "(1/3)/cbrt({a})^2", _root(3), kink=True),
    "exp": Function(_increasing(el.exp), "exp({a})", _ONE_AT_ZERO, image=POSITIVE),
    "log": Function(_increasing(el.log), "1/{a}", _ZERO_AT_ONE, POSITIVE),
    "sin": Function(
        lambda x, _, bits: el.wave_range(el.sin, HALF, x, bits),
        "cos({a})",
        lambda a, parameter: _cosine(a - HALF, parameter),
        image=UNIT,
        takes_angle=True,
    ),
    "cos": Function(
        lambda x, _, bits: el.wave_range(el.cos, Fraction(0), x, bits),
        "-sin({a})",
        _cosine,
        image=UNIT,
        takes_angle=True,
    ),
    "asin": Function(
        _increasing(el.asin),
        "1/sqrt(1 - {a}^2)",
        _table({-1: -HALF, -HALF: Fraction(-1, 6), 0: 0, HALF: Fraction(1, 6), 1: HALF}),
        UNIT,
        gives_angle=True,
    ),
    "acos": Function(
        _decreasing(el.acos),
        "-1/sqrt(1 - {a}^2)",
        _table({-1: 1, -HALF: Fraction(2, 3), 0: HALF, HALF: Fraction(1, 3), 1: 0}),
        UNIT,
        gives_angle=True,
    ),
    "atan": Function(
        _atan_range, "1/(1 + {a}^2)", _table({-1: -HALF / 2, 0: 0, 1: HALF / 2}), gives_angle=True
    ),
    "sinh": Function(_increasing(el.sinh), "cosh({a})", _ZERO_AT_ZERO),
    "cosh": Function(
        lambda x, _, bits: el.monotone(el.cosh, abs(x), bits),
        "sinh({a})",
        _ONE_AT_ZERO,
        image=closed(1, None),
    ),
    "tanh": Function(_increasing(el.tanh), "1 - tanh({a})^2", _ZERO_AT_ZERO, image=UNIT.interior),
    "asinh": Function(_increasing(el.asinh), "1/sqrt({a}^2 + 1)", _ZERO_AT_ZERO),
    "acosh": Function(_increasing(el.acosh), "1/sqrt({a}^2 - 1)", _ZERO_AT_ONE, closed(1, None)),
    "atanh": Function(_increasing(el.atanh), "1/(1 - {a}^2)", _ZERO_AT_ZERO, UNIT.interior),
    "erf": Function(
        _special("erf"),
        "2/sqrt(pi)*exp(-{a}^2)",
        _ZERO_AT_ZERO,
        image=UNIT.interior,
        trusted=True,
    ),
    "erfc": Function(
        _special("erfc"),
        "-2/sqrt(pi)*exp(-{a}^2)",
        _ONE_AT_ZERO,
        image=closed(0, 2).interior,
        trusted=True,
    ),
    "lambertw": Function(
        _special("lambertw"),
        "1/(exp(lambertw({a}))*(1 + lambertw({a})))",
        _ZERO_AT_ZERO,
        holes=lambda x, bits: (x - branch_point(bits)).sign <= 0,
        image=closed(-1, None),
        trusted=True,
    ),
    "gamma": Function(
        _special("gamma"),
        _next_order("gamma"),
        _factorial,
        holes=lambda x, _: meets_gamma_pole(x),
        trusted=True,
    ),
    "zeta": Function(
        _special("zeta"),
        _next_order("zeta"),
        _zeta,
        holes=lambda x, _: x.holds(1),
        trusted=True,
    ),
    "airyai": Function(_special("airyai"), _next_order("airyai"), trusted=True),
    "airybi": Function(_special("airybi"), _next_order("airybi"), trusted=True),
    "besselj": Function(
        _special("besselj"),
        _half_difference("besselj"),
        lambda a, n: None if a else int(n == 0),
        trusted=True,
    ),
    "bessely": Function(
        _special("bessely"),
        _half_difference("bessely"),
        domain=POSITIVE,
        trusted=True,
    ),
}


@lru_cache(maxsize=1024)
def _further(op: str) -> Function:
    from .further.table import function_of  # loaded only by the proofs that need it

    return function_of(op)


class _Table(dict[str, Function]):
    """It lists the operations of verified-roots/1, and answers to the others too."""

    def __missing__(self, op: str) -> Function:
        return _further(op)


FUNCTIONS = _Table(_FIRST)
STEP_FUNCTIONS = ("signum", "floor", "round")
