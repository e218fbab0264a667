"""Functions of one unknown whose zeros are all known: products and quotients of `outer(inner(@))`.

A text has `@` for its argument, and names for its constants. Zeros are (place, order), for all their values.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import count, pairwise

from flint import arb, ctx

from .formulas import NOT_ANALYTIC, NOT_ISOLATED, Unjudged
from .numerical import mp, to_fraction

INF = mp.inf
SAME = mp.mpf(10) ** -110  # numbers this close are equal, but for rounding
MOST_ZEROS = 5000
UNDEFINED, EDGE, ANALYTIC = range(3)


def real(number):
    return mp.mpf(number) if isinstance(number, float) else mp.mpf(number.numerator) / number.denominator


class Constants(dict):
    def name(self, value):
        self[name := f"k{len(self) + 1}"] = Fraction(value)
        return name


def _interval(low=-INF, high=INF, closed=()):
    def status(u):
        for end in (low, high):
            if abs(u - end) < SAME:
                return EDGE if end in closed else UNDEFINED
        return ANALYTIC if low < u < high else UNDEFINED

    return status


EVERYWHERE, POSITIVE, FROM_0 = _interval(), _interval(0), _interval(0, closed=[0])


@dataclass
class Outer:
    text: str
    zeros: Callable  # of the constants' values, and the ends of an interval: at least the zeros in that
    status: Callable = EVERYWHERE
    is_defined: Callable = lambda values: True


# Each has just this domain, and inside it a derivative that is nowhere 0.
MONOTONE = {
    **dict.fromkeys(("exp(@)", "atan(@)", "sinh(@)", "tanh(@)", "asinh(@)", "expm1(@)", "2^(@)"), EVERYWHERE),
    **dict.fromkeys(("log(@)", "log2(@)", "(@)^(-1/3)"), POSITIVE),
    **dict.fromkeys(("sqrt(@)", "(@)^(3/2)"), FROM_0),
    **dict.fromkeys(("asin(@)", "acos(@)"), _interval(-1, 1, closed=[-1, 1])),
    "acosh(@)": _interval(1, closed=[1]),
    "atanh(@)": _interval(-1, 1),
    "log1p(@)": _interval(-1),
}
SPECIAL_MONOTONE = {
    **dict.fromkeys(("erf(@)", "erfc(@)", "erfi(@)", "ncdf(@)", "besseli(1, @)", "pcfd(-1, @)"), EVERYWHERE),
    **dict.fromkeys(("hyp1f1(1/2, 3/2, @)", "hyp1f1(2, 7/3, @)", "pcfd(-5/2, @)"), EVERYWHERE),
    **dict.fromkeys(("besselk(0, @)", "besselk(4/3, @)", "besselk(-2, @)", "expint(1, @)"), POSITIVE),
    **dict.fromkeys(("uppergamma(-1/2, @)", "uppergamma(0, @)", "hyperu(1, 3/2, @)"), POSITIVE),
    **dict.fromkeys(("gammap(1/2, @)", "gammaq(3, @)", "lowergamma(5/2, @)", "uppergamma(2/3, @)"), FROM_0),
    **dict.fromkeys(("besseli(1/3, @)", "besseli(5/2, @)", "expint(5/2, @)", "hyperu(1/2, 1/3, @)"), FROM_0),
    **dict.fromkeys(("betareg(1/2, 3, @)", "betareg(4, 5/2, @)"), _interval(0, 1, closed=[0, 1])),
    **dict.fromkeys(("ellipk(@)", "hyp2f1(1, 1, 2, @)"), _interval(high=1)),
    **dict.fromkeys(("ellipe(@)", "hyp2f1(1/2, 1/3, 3/2, @)"), _interval(high=1, closed=[1])),
    "erfinv(@)": _interval(-1, 1),
    "lambertw(@)": _interval(-1 / mp.e),
    "lambertwm1(@)": _interval(-1 / mp.e, 0),
}


def _small(generator, reach=2):
    denominator = generator.choice((1, 2, 3, 4, 7, 10))
    return Fraction(generator.randint(-reach * denominator, reach * denominator), denominator)


def monotone(generator, constants, table=MONOTONE):
    text, status = generator.choice(list(table.items()))
    c = constants.name(next(c for _ in count() if status(real(c := _small(generator)))))

    def is_defined(values):
        return status(values[c]) != UNDEFINED

    return Outer(f"{text} - {text.replace('@', c)}", lambda values, *_: [(values[c], 1)], status, is_defined)


def special_monotone(generator, constants):
    return monotone(generator, constants, SPECIAL_MONOTONE)


def linear(generator, constants):
    c = constants.name(_small(generator))
    return Outer(f"@ - {c}", lambda values, *_: [(values[c], 1)])


def _square_roots(square):
    if abs(square) < SAME:
        return [(mp.zero, 2)]
    return [(sign * mp.sqrt(square), 1) for sign in (-1, 1) if square > 0]


def quadratic(generator, constants):
    """Now and then its zeros are very close, or it only just has none."""
    tiny = Fraction(generator.choice((-1, 1)), 10 ** generator.randint(2, 24))
    a, b = constants.name(_small(generator)), constants.name(generator.choice((*range(1, 6), tiny)))

    def zeros(values, *_):
        return [(values[a] + u, order) for u, order in _square_roots(values[b])]

    return Outer(generator.choice((f"(@ - {a})^2 - {b}", f"@^2 - 2*{a}*@ + {a}^2 - {b}")), zeros)


def even(generator, constants):
    """Each is even, and strictly monotone from 0, where it has a regular extremum."""
    text = generator.choice(("cosh(@)", "sech(@)", "npdf(@)", "hypot(1, @)", "besseli(0, @)"))
    c = constants.name(_small(generator))
    return Outer(f"{text} - {text.replace('@', c)}", lambda values, *_: _square_roots(values[c] ** 2))


def tangent(generator, constants):
    """Its only zero is a multiple one, though it is no power."""
    shapes = {
        "exp(@) - 1 - @": 2,
        "sin(@) - @": 3,
        "cosh(@) - 1": 2,
        "atan(@) - @": 3,
        "cos(@) - 1 + @^2/2": 4,
    }
    text, order = generator.choice(list(shapes.items()))
    return Outer(text, lambda *_: [(mp.zero, order)])


def _repeated(zeros, period, low, high):
    if not (high - low) / period < MOST_ZEROS:
        raise Unjudged("too many zeros")
    turns = range(int(mp.floor(low / period)) - 1, int(mp.ceil(high / period)) + 2)
    return [(u + k * period, order) for k in turns for u, order in zeros]


def periodic(generator, constants, frequency=1):
    name = generator.choice(("sin", "sin", "cos", "cos", "tan"))
    nearly_1 = 1 - Fraction(1, 10 ** generator.randint(2, 14))
    c = constants.name(
        generator.choice((*(_small(generator, 1) * 9 / 10 for _ in range(12)), 0, -1, nearly_1))
    )

    def zeros(values, low, high):
        level, shift = values[c], -mp.pi / 2 * (name == "cos")
        if name == "tan":
            first = [(mp.atan(level), 1), (mp.atan(level) + mp.pi, 1)]
        elif abs(level) < 1:
            first = [(shift + mp.asin(level), 1), (shift + mp.pi - mp.asin(level), 1)]
        else:
            first = [(shift + level * mp.pi / 2, 2)] * (abs(level) == 1)
        return _repeated([(u / frequency, order) for u, order in first], 2 * mp.pi / frequency, low, high)

    def status(u):
        return UNDEFINED if name == "tan" and abs(mp.cos(frequency * u)) < SAME else ANALYTIC

    return Outer(f"{name}({frequency}*@) - {c}", zeros, status)


@cache
def _bessel_zero(name, order, start):
    """The zero in [start, start + 1], if there is one. For these orders they lie more than 2 apart."""
    function = getattr(arb, f"bessel_{name[-1]}")
    with ctx.workprec(mp.prec + 200):
        n, x = arb(order.numerator) / order.denominator, arb(start + 0.5)
        if function(arb(start or 0.125), n) * function(arb(start + 1), n) > 0:
            return None
        for _ in range(9):
            value = function(x, n)
            x = (x - value / (n / x * value - function(x, n + 1))).mid()
        return mp.mpf(x)


def bessel(generator, constants, frequency=1):
    name = generator.choice(("besselj", "besselj", "bessely"))
    order = Fraction(generator.choice(("0", "1", "2", "1/3", "5/2")))
    is_entire = name == "besselj" and order.denominator == 1

    def zeros(values, low, high):
        if not (reach := frequency * max(high, -low if is_entire else 0)) < 500:
            raise Unjudged("too many zeros")
        places = filter(None, (_bessel_zero(name, order, start) for start in range(int(reach) + 1)))
        at_0 = [(mp.zero, int(order))] * (name == "besselj" and order > 0)
        return at_0 + [(sign * u / frequency, 1) for u in places for sign in (1, -1)[: 1 + is_entire]]

    status = EVERYWHERE if is_entire else FROM_0 if name == "besselj" else POSITIVE
    return Outer(f"{name}({order}, {frequency}*@)", zeros, status)


@cache
def _airy_zero(name, index):
    with ctx.workprec(mp.prec + 20):
        return mp.mpf(getattr(arb, f"airy_{name[4:6]}_zero")(index, name.endswith("prime")).mid())


def airy(generator, constants, frequency=1):
    name, frequency = (
        generator.choice(("airyai", "airybi", "airyaiprime", "airybiprime")),
        math.isqrt(4 * frequency),
    )

    def zeros(values, low, high):
        if not (most := max(0, -low * frequency) ** 1.5 / 4 + 2) < MOST_ZEROS:
            raise Unjudged("too many zeros")
        return [(_airy_zero(name, index) / frequency, 1) for index in range(1, int(most) + 1)]

    return Outer(f"{name}({frequency}*@)", zeros)


def named(generator, constants, frequency=1):
    """Other functions whose zeros have a formula."""
    n = generator.randint(2, 7)
    spaced = {
        f"rgamma({frequency}*@)": (1, lambda k: k <= 0),
        f"sphericaljn(0, {frequency}*@)": (mp.pi, lambda k: k != 0),
    }
    finite = {
        f"chebyt({n}, @)": [mp.cospi(mp.mpf(2 * k + 1) / (2 * n)) for k in range(n)],
        f"chebyu({n}, @)": [mp.cospi(mp.mpf(k + 1) / (n + 1)) for k in range(n)],
    }
    text = generator.choice([*spaced, *finite])

    def zeros(values, low, high):
        if text in finite:
            return [(u, 1) for u in finite[text]]
        period, is_zero = spaced[text]
        places = _repeated([(mp.zero, 1)], mp.mpf(period) / frequency, low, high)
        return [zero for zero in places if is_zero(zero[0])]

    return Outer(text, zeros)


def staircase(generator, constants):
    """A line with jumps and kinks. It is linear between the multiples of 1/12, and is solved exactly."""
    half, upward = Fraction(1, 2), generator.random() < 0.5
    shapes = {
        "floor(@)": math.floor,
        "ceil(@)": math.ceil,
        "round(@)": lambda u: math.floor(u + half) if upward else math.ceil(u - half),
        "sign(@)": lambda u: (u > 0) - (u < 0),
        "abs(@)": abs,
        "max(@, 1)": lambda u: max(u, 1),
        "min(@, -@)": lambda u: -abs(u),
    }
    terms = [
        (
            generator.choice((-2, -1, -half, half, 1, 1)),
            shape,
            generator.choice((1, 1, -1, 2, 3)),
            generator.randint(-2, 2) * half,
        )
        for shape in generator.choices(list(shapes), k=generator.randint(1, 2))
    ]
    slope, level = generator.choice((-2, -1, 0, half, 1, 1, 3)), constants.name(_small(generator))
    grid = Fraction(1, 12)

    def height(u):
        return slope * u + sum(weight * shapes[shape](a * u + b) for weight, shape, a, b in terms)

    def zeros(values, low, high):
        if not high - low < 200:
            raise Unjudged("too many steps")
        wanted = to_fraction(values[level]).limit_denominator(10**60)
        marks = [k * grid for k in range(int(mp.floor(12 * low)) - 1, int(mp.ceil(12 * high)) + 2)]
        for start, end in pairwise(marks):
            left, right = (height(start + k * grid / 3) - wanted for k in (1, 2))
            if height(start) == wanted:
                before, after = (
                    [height(start + k * side * grid / 3) - wanted for k in (1, 2)] for side in (-1, 1)
                )
                is_straight = after[0] and after[1] == 2 * after[0] and before == [-h for h in after]
                yield real(start), int(bool(is_straight))
            if left == right == 0:
                yield real(start + grid / 3), NOT_ISOLATED
            elif left != right and start < (u := start + grid / 3 * (1 + left / (left - right))) < end:
                yield real(u), 1

    text = " + ".join(
        f"({weight})*{shape.replace('@', f'(({a})*@ + ({b}))')}" for weight, shape, a, b in terms
    )
    return Outer(f"{text}{f' + ({slope})*@' if slope else ''} - {level}", zeros)


@dataclass
class Inner:
    """Monotone on each side of 0."""

    text: str
    at: Callable
    preimages: Callable
    status: Callable = EVERYWHERE

    def image(self, low, high):
        ends = [w for w in (low, high, -2 * SAME, 2 * SAME) if low <= w <= high and self.status(mp.sign(w))]
        values = [self.at(w) for w in ends] or [0]
        return min(values) - 0.01, max(values) + 0.01


def _cube_roots(u):
    return [(mp.zero, 3) if abs(u) < SAME else (mp.sign(u) * mp.cbrt(abs(u)), 1)]


IDENTITY = Inner("@", lambda w: w, lambda u: [(u, 1)])
TAME = [
    *[IDENTITY] * 4,
    Inner("(@^2 - 1)", lambda w: w * w - 1, lambda u: _square_roots(u + 1)),
    Inner("(@^3/4)", lambda w: w**3 / 4, lambda u: _cube_roots(4 * u)),
    Inner("exp(@/2)", lambda w: mp.exp(w / 2), lambda u: [(2 * mp.log(u), 1)] if u > SAME else []),
    Inner("asinh(@)", mp.asinh, lambda u: [(mp.sinh(u), 1)]),
    Inner("sqrt(@)", lambda w: mp.sqrt(abs(w)), lambda u: [(u * u, 1)] * (u > -SAME), FROM_0),
]
WILD = [
    *TAME,
    Inner("log(@)", mp.log, lambda u: [(mp.exp(u), 1)], POSITIVE),
    Inner(
        "(1/@)",
        lambda w: 1 / w,
        lambda u: [(1 / u, 1)] if abs(u) > SAME else [],
        lambda w: ANALYTIC * (abs(w) > SAME),
    ),
]


@dataclass
class Factor:
    outer: Outer
    inner: Inner = None
    shift: Fraction = Fraction(0)
    power: int = 1

    def __post_init__(self):
        self.inner = self.inner or IDENTITY

    @property
    def text(self):
        argument = self.inner.text.replace("@", f"(@ - ({self.shift}))" if self.shift else "@")
        power = f"^{abs(self.power)}" * (abs(self.power) > 1)
        return f"{'*' if self.power > 0 else '/'}({self.outer.text.replace('@', argument)}){power}"

    def status(self, x):
        w = x - real(self.shift)
        inner = self.inner.status(w)
        return inner and min(inner, self.outer.status(self.inner.at(w)))

    def zeros(self, values, low, high):
        shift = real(self.shift)
        for u, order in self.outer.zeros(values, *self.inner.image(low - shift, high - shift)):
            for w, inner_order in self.inner.preimages(u):
                yield w + shift, order if order == NOT_ISOLATED else order * inner_order * abs(self.power)


class Product(list):
    """Factors, of which the first has a positive power."""

    @property
    def text(self):
        return "".join(factor.text for factor in self)[1:]

    def zeros(self, values, low, high):
        """Those in the interval and close to it. A zero of a divisor is none, since nothing is cancelled."""
        if not all(factor.outer.is_defined(values) for factor in self):
            return
        low, high, places = low - 1e-3, high + 1e-3, []
        for x, order, power in sorted((*zero, f.power) for f in self for zero in f.zeros(values, low, high)):
            if not places or x - places[-1][0] > SAME:
                places.append((x, [], []))
            places[-1][1 if power > 0 else 2].append(order)
        for x, orders, poles in places:
            if low <= x <= high and not poles and (status := min(factor.status(x) for factor in self)):
                is_analytic = status == ANALYTIC and min(orders) > 0
                yield x, sum(orders) if is_analytic else min(NOT_ANALYTIC, *orders)
