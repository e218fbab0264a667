"""The further special functions by mpmath, and the checker's nodes of them."""

import re
from fractions import Fraction
from functools import cache
from itertools import pairwise

import mpmath

from verified_roots.checker.analytic.evaluation import Context, Evaluation
from verified_roots.checker.analytic.intervals import Range, closed
from verified_roots.checker.core.expression import Graph

mp = mpmath.mp.clone()
mp.prec = 80


def _spherical(n, x):
    return x**n / mp.fac2(2 * n + 1) * mp.hyp0f1(n + 1.5, -x * x / 4)


_RENAMED = {
    "gammap": lambda s, x: x**s * mp.exp(-x) * mp.rgamma(s + 1) * mp.hyp1f1(1, s + 1, x),
    "gammaq": lambda s, x: mp.gammainc(s, x, regularized=True),
    "betareg": lambda a, b, x: mp.betainc(a, b, 0, x, regularized=True),
    "polygamma": lambda n, x: mp.psi(int(n), x),
    "lambertwm1": lambda x: mp.lambertw(x, -1),
    "airyaiprime": lambda x: mp.airyai(x, derivative=1),
    "airybiprime": lambda x: mp.airybi(x, derivative=1),
    "sphericaljn": _spherical,
}


def real(x):
    x = Fraction(x)
    return mp.mpf(x.numerator) / x.denominator


def rational(x):
    return Fraction(*map(int, mpmath.libmp.to_rational(mp.mpf(x)._mpf_)))


def _call(op, x):
    name, *constants = op.split(":")
    return rational(mp.re((_RENAMED.get(name) or getattr(mp, name))(*map(real, constants), real(x))))


@cache
def true_value(op, x):
    """Of an operation such as "hyp1f1:1/2:3"."""
    return _call(op, x)


@cache
def true_coefficients(op, x, count):
    """Taylor coefficients by exact divided differences, good to about six digits."""
    step, found = Fraction(1, 2**30), []
    with mp.workprec(30 * count + 20):
        row = [_call(op, x + k * step) for k in range(count)]
    for k in range(1, count + 1):
        found.append(row[0])
        row = [(b - a) / (k * step) for a, b in pairwise(row)]
    return found


def by_mpmath(formula, **values):
    """The value of one of the tests' own formulas."""
    source = re.sub(r"(?<![\w.])\d+(\.\d+)?(e-\d+)?", r"mpf('\g<0>')", formula).replace("^", "**")
    names = {name: getattr(mp, name) for name in set(re.findall(r"[a-z]{2,}", source)) - {"abs"}}
    return eval(source, names | {name: real(value) for name, value in values.items()})


def nearly_holds(values, truth, error=Fraction(1, 2**70)):
    """Whether a range holds a number that is known to this relative error."""
    return not (values & closed(truth - abs(truth) * error, truth + abs(truth) * error)).empty


def interval(text):
    """As in "[0, inf)"."""
    low, high = (None if "inf" in end else Fraction(end) for end in text[1:-1].split(","))
    whole, inside = closed(low, high), closed(low, high).interior
    return Range((whole if text[0] == "[" else inside).low, (whole if text[-1] == "]" else inside).high)


def evaluated(op, x, order=0):
    """The checker's range and status of a derivative of the function."""
    graph = Graph(["x"])
    context = Context(graph)
    node = context.derivatives.sequence(graph.function(op, graph.variable(0)), order)[-1]
    return Evaluation(context, (x,), 64)[node]
