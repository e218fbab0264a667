"""A scan with mpmath, for the gaps that bisection leaves on a line. It may miss a root, but invents none."""

from fractions import Fraction
from itertools import pairwise

import mpmath

from .formulas import compiled

mp = mpmath.mp.clone()
mp.dps = 150
TOLERANCE = Fraction(1, 10**45)
VANISHING = mp.mpf(10) ** -58  # a divisor this small is taken for 0, since roots are located more closely
REACH = 40  # how far an unbounded domain is scanned
MOST_GAPS = 12
FUNCTIONS = {
    *("sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "exp", "log", "log2", "log10", "abs"),
    *("sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "sqrt", "cbrt", "erf", "erfc", "gamma", "lambertw"),
    *("airyai", "airybi"),
}


class Undefined(Exception):
    pass


class Reals:
    def __init__(self, vanishing=VANISHING):
        self._vanishing = vanishing

    def number(self, value):
        return mp.mpf(value.numerator) / value.denominator

    def constant(self, name):
        return +getattr(mp, name)

    def divide(self, a, b):
        if abs(b) <= self._vanishing:
            raise Undefined
        return a / b

    def power(self, a, b):
        if b <= 0 and abs(a) <= self._vanishing:  # as for x^x at 0
            raise Undefined
        return self._real(a**b)

    def call(self, name, *arguments):
        a = arguments[-1]
        if name not in FUNCTIONS:
            raise Undefined  # so nothing is found
        if name in ("tan", "sec", "cot", "csc"):
            above = {"tan": mp.sin(a), "cot": mp.cos(a)}.get(name, 1)
            return self.divide(above, mp.cos(a) if name in ("tan", "sec") else mp.sin(a))
        if name in ("log", "log2", "log10") and a <= self._vanishing:
            raise Undefined
        own = {"abs": abs, "log2": lambda a: mp.log(a, 2), "cbrt": lambda a: mp.sign(a) * mp.cbrt(abs(a))}
        try:
            return self._real((own.get(name) or getattr(mp, name))(*arguments))
        except ValueError:  # a pole
            raise Undefined from None

    def _real(self, value):
        if not isinstance(value, mp.mpf) or not mp.isfinite(value):
            raise Undefined
        return value


def _function(text, variables):
    cautious, literal = compiled(text, Reals()), compiled(text, Reals(vanishing=0))

    def at(*point, literally=False):
        try:
            return (literal if literally else cautious)(dict(zip(variables, point, strict=True)))
        except Undefined:
            return None

    return at


def to_fraction(x):
    sign, mantissa, exponent, _ = x._mpf_
    return (-1) ** sign * int(mantissa) * Fraction(2) ** int(exponent)


def _bisect(side, a, b, steps):
    """Narrow down a change of `side`. The first end returned is on the side of a."""
    first = side(a)
    for _ in range(steps):
        middle = (a + b) / 2
        a, b = (middle, b) if side(middle) == first else (a, middle)
    return a, b


def _root_at_change(f, side, a, b):
    if side(a) == side(b):
        return None
    a, b = _bisect(side, a, b, 30)
    if (value := f(a)) is None or abs(value) > 0.01:
        return None
    x, beyond = _bisect(side, a, b, 200)
    if f(beyond) is None and f(beyond, literally=True) is not None:
        return None  # the edge of the margin around an undefined point
    simple = Reals().number(to_fraction(x).limit_denominator(1000))
    x = simple if abs(simple - x) < VANISHING else x
    value = f(x)
    # A root leaves a value that is tiny beside those nearby, even at a cube root.
    nearby = max((abs(v) for v in (f(x - 1e-5), f(x + 1e-5)) if v is not None), default=0)
    return x if value is not None and abs(value) <= nearby * 1e-15 else None


def _scan(f, low, high, count):
    def sign(x):
        value = f(x)
        return None if value is None else value > 0

    def falling(x):
        step = mp.ldexp(1, -mp.prec // 2)
        left, right = f(x - step), f(x + step)
        return None if left is None or right is None else abs(right) < abs(left)

    points = [low + (high - low) * k / count for k in range(count + 1)] if low < high else [low]
    with mp.workdps(20 if count > 100 else mp.dps):
        values = [f(x) for x in points]
    for x, value in zip(points, values, strict=True):
        if value is not None and abs(value) < 1e-15 and (exact := f(x)) is not None and abs(exact) < 1e-130:
            yield x
    for (a, u), (b, v) in pairwise(zip(points, values, strict=True)):
        if (u is None) != (v is None) or (u is not None and u * v < 0):
            yield _root_at_change(f, sign, *((b, a) if u is None else (a, b)))
    for a, b, *three in zip(points, points[2:], values, values[1:], values[2:], strict=False):
        if None not in three and three[0] * three[2] > 0 and abs(three[1]) <= min(map(abs, three[::2])):
            yield _root_at_change(f, falling, a, b)


def _order(f, x):
    """The order of the zero if the function looks analytic there, else 0, which no statement may claim."""
    step = mp.mpf(10) ** -15
    left, right, further = f(x - step), f(x + step), f(x + 2 * step)
    if not (left and right and further):
        return 0
    order = int(mp.nint(mp.log(abs(further / right), 2)))
    smooth = abs(further / right - 2**order) < 1e-6 and abs(left / right - (-1) ** order) < 1e-6
    return order if smooth else 0


def _stands_out(f, x):
    """Otherwise it may be 0 by rounding alone, as `tanh(1/x) - 1` is."""
    values = [value for value in (f(x - 1e-6), f(x + 1e-6)) if value is not None]
    return not values or max(map(abs, values)) > 1e-100


def _joined(gaps):
    sides = []
    for low, high in sorted(side for (side,) in gaps):
        low, high = max(low, -REACH), min(high, REACH)
        if sides and low <= sides[-1][1]:
            sides[-1][1] = max(high, sides[-1][1])
        elif low < high:
            sides.append([low, high])
    return sides


def _is_hole(f, x):
    """Whether the scan has closed in on a simple number at which the function is undefined."""
    simple = Reals().number(to_fraction(x).limit_denominator(1000))
    return abs(x - simple) < 1e-45 and f(simple) is None


def scanned_roots(problem, gaps, enclosures):
    """(point, multiplicity) for the roots found in the gaps of a line, within TOLERANCE."""
    f, gaps = _function(*problem["equations"], problem["variables"]), _joined(gaps)
    scans = [(low, high, 6 + int(min(100 * (high - low), 400))) for low, high in gaps[:MOST_GAPS]]
    scans += [(a, b, 6) for ((a, b),) in enclosures if any(a <= high and low <= b for low, high in gaps)]
    distinct = []
    for low, high, count in scans:
        for x in _scan(f, *(Reals().number(Fraction(end)) for end in (low, high)), count):
            if x is None or _is_hole(f, x):
                continue
            if _stands_out(f, x) and all(abs(x - other) > 1e-40 for other in distinct):
                distinct.append(x)
    return [((to_fraction(x),), _order(f, x)) for x in distinct]
