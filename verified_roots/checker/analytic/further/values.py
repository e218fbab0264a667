"""Arb's values and Taylor coefficients of the further special functions. The caller holds Arb's settings.

A ball may lie anywhere: outside the domain and across a pole, Arb's result is not finite.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import factorial, isqrt, perm, prod

from flint import acb, arb, arb_series, ctx, fmpq

from ...core.meter import charge
from ...core.vocabulary import name_and_constants
from .. import costs

Terms = list[arb]
Polynomial = Sequence[fmpq | int]  # of degree 2 at most, the constant first
_HALF = fmpq(1, 2)


def _m(x: arb, a: fmpq, b: fmpq) -> arb:
    """For a large b Arb may turn to numerical integration, which is far slower than the series."""
    if b > 64 and abs(x) < 2 * b:
        return acb(x).hypgeom([a], [b], n=8 * int((abs(a) + b).ceil()) + 2 * ctx.prec).real
    return acb(x).hypgeom_1f1(a, b).real


def _u(x: arb, a: fmpq, b: fmpq) -> arb:
    return acb(x).hypgeom_u(a, b).real if x > 0 else arb.nan()


def _gauss(x: arb, a: fmpq, b: fmpq, c: fmpq) -> arb:
    if x == 1 and c > a + b:
        return arb(c).gamma() * arb(c - a - b).gamma() * arb(c - a).rgamma() * arb(c - b).rgamma()
    integral = {"ab": a - b, "ac": a - c, "bc": b - c, "abc": a + b - c}
    return (
        acb(x).hypgeom_2f1(a, b, c, **{key: value.q == 1 for key, value in integral.items()}).real
        if x < 1
        else arb.nan()
    )


def _tricomi(x: arb, a: fmpq, b: fmpq) -> arb:
    if x == 0 and b < 1:
        return arb(1 - b).gamma() * arb(a - b + 1).rgamma()
    return _u(x, a, b) if x > 0 else arb.nan()


def _weber(x: arb, n: fmpq) -> arb:
    z = x * x / 2
    scale = arb(2) ** (n / 2) * (-z / 2).exp()
    if x > 1:
        return scale * _u(z, -n / 2, _HALF)
    even = arb((1 - n) / 2).rgamma() * _m(z, -n / 2, _HALF)
    odd = arb(-n / 2).rgamma() * _m(z, (1 - n) / 2, 3 * _HALF)
    return scale * arb.pi().sqrt() * (even - arb(2).sqrt() * x * odd)


def _gammap(x: arb, s: fmpq) -> arb:
    """By the complement, or by Kummer's series where that is near 1. Arb's own is slow for a large s."""
    complement = x.gamma_upper(s, regularized=1)
    if x == 0 or complement < fmpq(255, 256):
        return x if x == 0 else 1 - complement
    terms = 2 * ctx.prec + isqrt(2 * ctx.prec * int(s.ceil()))
    charge(terms * (1500 + ctx.prec))
    total, term, k = arb(0), arb(1), arb(s)
    for _ in range(terms):
        k += 1
        total, term = total + term, term * x / k
        if abs(term) * 2**ctx.prec < 1:
            break
    if not abs(x) < k:
        return arb.nan()
    total += arb(0, 1) * term / (1 - abs(x) / k)  # each later ratio is below |x|/k
    return total * (s * x.log() - x - arb(s + 1).lgamma()).exp()


def _power(x: arb, n: int) -> arb:
    return arb(1) if not n else arb(0, x.abs_upper() ** n) if x.contains(0) else x**n


def _spherical(x: arb, n: fmpq) -> arb:
    if abs(x) > 1:
        return x.sgn() ** n.p * (arb.pi() / 2 / abs(x)).sqrt() * abs(x).bessel_j(n + _HALF)
    scale = arb.pi().sqrt() / 2 * _power(x / 2, int(n.p))
    return scale * (-x * x / 4).hypgeom_0f1(n + 3 * _HALF, regularized=True)


def _modified(x: arb, n: fmpq) -> arb:
    if n.q == 1 and x.contains(0):
        return _power(x / 2, abs(int(n.p))) * (x * x / 4).hypgeom_0f1(abs(n) + 1, regularized=True)
    return x.bessel_i(n)


#: Of a ball and the constants.
_VALUES: dict[str, Callable[..., arb]] = {
    "erfi": arb.erfi,
    "erfinv": lambda x: x.erfinv() if -1 < x < 1 else arb.nan(),
    "rgamma": arb.rgamma,
    "loggamma": lambda x: x.lgamma() if x > 0 else arb.nan(),
    "gammap": _gammap,
    "gammaq": lambda x, s: x.gamma_upper(s, regularized=1),
    "betareg": lambda x, a, b: x if x in (0, 1) else x.beta_lower(a, b, regularized=1),
    "ei": arb.ei,
    "expint": lambda x, n: x.expint(n) if x > 0 else arb(1 / (n - 1)) if x == 0 and n > 1 else arb.nan(),
    "li": arb.li,
    "si": arb.si,
    "ci": lambda x: x.ci() if x > 0 else arb.nan(),
    "lambertwm1": lambda x: x.lambertw(-1) if x < 0 else arb.nan(),
    "airyaiprime": lambda x: x.airy()[1],
    "airybiprime": lambda x: x.airy()[3],
    "besselj": arb.bessel_j,
    "bessely": lambda x, n: x.bessel_y(n) if x > 0 else arb.nan(),
    "besseli": _modified,
    "besselk": lambda x, n: x.bessel_k(n) if x > 0 else arb.nan(),
    "sphericaljn": _spherical,
    "ellipk": lambda m: acb(m).elliptic_k().real if m < 1 else arb.nan(),
    "ellipe": lambda m: acb(m).elliptic_e().real if m < 1 else m if m == 1 else arb.nan(),
    "hyp1f1": _m,
    "hyp2f1": _gauss,
    "hyperu": _tricomi,
    "pcfd": _weber,
}

#: Arb's power series of the function, of a series and the constants.
_SERIES: dict[str, Callable[..., arb_series]] = {
    "erfi": arb_series.erfi,
    "rgamma": arb_series.rgamma,
    "loggamma": arb_series.lgamma,
    "lambertwm1": lambda t: t.lambertw(-1),
    "airyaiprime": arb_series.airy_ai_prime,
    "airybiprime": arb_series.airy_bi_prime,
}
#: That of its derivative.
_SLOPES: dict[str, Callable[..., arb_series]] = {
    "gammap": lambda t, s: (t.log() * arb(s - 1) - t - arb(s).lgamma()).exp(),
    "gammaq": lambda t, s: -_SLOPES["gammap"](t, s),
    "betareg": lambda t, a, b: (
        t.log() * arb(a - 1)
        + (1 - t).log() * arb(b - 1)
        + arb(a + b).lgamma()
        - arb(a).lgamma()
        - arb(b).lgamma()
    ).exp(),
    "ei": lambda t: t.exp() * t.inv(),
    "li": lambda t: t.log().inv(),
    "ci": lambda t: t.cos() * t.inv(),
}


def _bessel_equation(square: int) -> Callable[[fmpq], Sequence[Polynomial]]:
    return lambda n: ((-n * n, 0, square), (0, 1, 0), (0, 0, 1))


def _by_next_order(name: str, sign: int) -> Callable[[arb, fmpq], arb]:
    return lambda x, n: _VALUES[name](x, n) * n / x + sign * _VALUES[name](x, n + 1)


def _kummer_equation(a: fmpq, b: fmpq) -> Sequence[Polynomial]:
    return (-a, 0, 0), (b, -1, 0), (0, 1, 0)


#: The coefficients of y, y' and y'' in a differential equation, and the slope at a point.
_EQUATIONS: dict[str, tuple[Callable[..., Sequence[Polynomial]], Callable[..., arb]]] = {
    "besselj": (_bessel_equation(1), _by_next_order("besselj", -1)),
    "bessely": (_bessel_equation(1), _by_next_order("bessely", -1)),
    "besseli": (_bessel_equation(-1), _by_next_order("besseli", 1)),
    "besselk": (_bessel_equation(-1), _by_next_order("besselk", -1)),
    "sphericaljn": (
        lambda n: ((-n * (n + 1), 0, 1), (0, 2, 0), (0, 0, 1)),
        _by_next_order("sphericaljn", -1),
    ),
    "expint": (lambda n: ((1 - n, 0, 0), (2 - n, 1, 0), (0, 1, 0)), lambda x, n: -x.expint(n - 1)),
    "hyp1f1": (_kummer_equation, lambda x, a, b: _m(x, a + 1, b + 1) * a / b),
    "hyperu": (_kummer_equation, lambda x, a, b: -_tricomi(x, a + 1, b + 1) * a),
    "hyp2f1": (
        lambda a, b, c: ((-a * b, 0, 0), (c, -a - b - 1, 0), (0, 1, -1)),
        lambda x, a, b, c: _gauss(x, a + 1, b + 1, c + 1) * a * b / c,
    ),
    "pcfd": (
        lambda n: ((n + _HALF, 0, -_HALF / 2), (0, 0, 0), (1, 0, 0)),
        lambda x, n: _weber(x, n) * x / 2 - _weber(x, n + 1),
    ),
}


def call_cost(op: str, size: int, bits: int) -> int:
    """For one value, at an argument of this size."""
    name, constants = name_and_constants(op)
    largest = int(max(map(abs, constants), default=0))
    if name == "polygamma":
        return costs.arb_call("gamma", 0, 0, largest + 1, bits)
    if name in ("gammap", "gammaq", "betareg"):  # Arb integrates these, over a peak
        largest, size = min(largest, 8 * isqrt(largest)), min(size, bits)
    # A series has about as many terms as the argument is large, until the asymptotic one takes over.
    terms = 50 + bits // 4 + largest + min(size, bits + largest * largest)
    return terms * (500 + bits) * (20 if name in ("hyp2f1", "hyperu", "betareg", "erfinv") else 2)


def coefficients(op: str, order: int, x: arb, length: int, size: int) -> Terms:
    """The first Taylor coefficients of the derivative of this order, each enclosed for all points of x.

    Hypothesis: if more than one is asked for, the function is analytic inside x.
    """
    name, fractions = name_and_constants(op)
    constants = [*map(_exact, fractions)]
    if name == "polygamma":
        order, constants = order + int(fractions[0]), []
    count, saved = order + length, ctx.cap
    cost = call_cost(op, size, ctx.prec)
    charge(cost + (count > 1) * count * (count * 300 + 10 * (ctx.prec + 500)))
    try:
        ctx.cap = count + 1
        terms = _terms(name, constants, x, count, cost)
    finally:
        ctx.cap = saved
    return [terms[order + k] * perm(order + k, order) for k in range(length)]


def _exact(value: Fraction) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def _terms(name: str, constants: list[fmpq], x: arb, count: int, cost: int) -> Terms:
    t = arb_series([x, 1], prec=count + 1)
    if name == "polygamma":
        return [x.digamma()] if count == 1 else _listed(_digamma(t), count)
    value = _VALUES[name](x, *constants) if count == 1 or name not in _EQUATIONS else arb.nan()
    if count == 1:
        return [value]
    if name in _SERIES:
        return _listed(_SERIES[name](t), count) if value.is_finite() else [value] * count
    if name in _SLOPES or name == "si":
        slopes = (
            _terms("sphericaljn", [fmpq(0)], x, count, cost)
            if name == "si"
            else _listed(_SLOPES[name](t, *constants), count)
        )
        return [value, *(slopes[k - 1] / k for k in range(1, count))]
    if name == "erfinv":
        return (
            [value, *_listed(_inverse_of_erf(value, count), count)[1:]]
            if value.is_finite()
            else [value] * count
        )
    if name in ("ellipk", "ellipe"):
        parameters = [_HALF if name == "ellipk" else -_HALF, _HALF, fmpq(1)]
        return [term * arb.pi() / 2 for term in _terms("hyp2f1", parameters, x, count, cost)]
    if x.contains(0) or abs(x) < (fmpq(1, 8) if name == "hyp2f1" else _HALF):
        if not abs(x) < 64 and name != "pcfd":
            return [arb.nan()] * count
        if name in ("hyp1f1", "hyp2f1", "sphericaljn") or (name == "besseli" and constants[0].q == 1):
            charge(2 * count * cost)
            return _near_zero(name, constants, x, count)
    return _by_equation(name, constants, x, count, cost)


def _listed(series: arb_series, count: int) -> Terms:
    """Another thread may have shortened the series."""
    return [series[k] if k < series.prec else arb.nan() for k in range(count)]


def _digamma(t: arb_series) -> arb_series:
    if t[0] > 0:
        return t.lgamma().derivative()
    if t[0] < 0 and not t[0].contains_integer():
        return -(1 - t).lgamma().derivative() - t.cot_pi() * arb.pi()
    return arb_series([arb.nan()], prec=0)


def _inverse_of_erf(y: arb, count: int) -> arb_series:
    """By reversion of the series of erf at y."""
    slope = (-(arb_series([y, 1], prec=count) * arb_series([y, 1], prec=count))).exp() * 2 / arb.pi().sqrt()
    return slope.integral().reversion() if slope[0] > 0 else arb_series([], prec=0)


def _near_zero(name: str, constants: list[fmpq], x: arb, count: int) -> Terms:
    """Each derivative is a combination of functions with other constants."""
    if name.startswith("hyp"):
        *above, below = constants
        terms, factor = [], fmpq(1)
        for k in range(count):
            terms.append(factor * _VALUES[name](x, *(constant + k for constant in constants)))
            factor *= prod((a + k for a in above), start=fmpq(1)) / ((below + k) * (k + 1))
        return terms
    n = int(constants[0].p)
    is_modified = name == "besseli"
    orders = range(n - count + 1 if is_modified else max(n - count + 1, 0), n + count)
    row, terms = {m: _VALUES[name](x, fmpq(abs(m))) for m in orders}, []
    for k in range(count):
        terms.append(row[n] / factorial(k))
        inner = [m for m in row if m + 1 in row and (m - 1 in row or (m == 0 and not is_modified))]
        if is_modified:
            row = {m: (row[m - 1] + row[m + 1]) / 2 for m in inner}
        else:
            row = {m: (m * row.get(m - 1, arb(0)) - (m + 1) * row[m + 1]) / (2 * m + 1) for m in inner}
    return terms


def _sharp(compute: Callable[[], arb], cost: int) -> arb:
    """With more bits, while many are lost."""
    bits = ctx.prec
    try:
        for extra in (16, 128, 512, 2048):
            ctx.prec = bits + extra
            charge(cost * (bits + extra + 500) // (bits + 500))
            if (value := compute()).rel_accuracy_bits() >= bits - 16:
                break
    finally:
        ctx.prec = bits
    return value


def _by_equation(name: str, constants: list[fmpq], x: arb, count: int, cost: int) -> Terms:
    """Gronwall's lemma carries value and slope from the middle to all of x, and the equation gives the rest.

    If w >= sqrt|p0/p2| + |p1/p2| on x, then max(|y|, |y'|/w) grows by a factor exp(w r) at most within r.
    """
    equation, slope = _EQUATIONS[name]
    p0, p1, p2 = ([c + x * (b + x * a), b + 2 * a * x, arb(a)] for c, b, a in equation(*constants))
    w = ((p0[0] / p2[0]).abs_upper().sqrt() + abs(p1[0] / p2[0]) + fmpq(1, 2**64) / (1 + abs(x))).abs_upper()
    if not w.is_finite():
        return [arb.nan()] * count
    y = _sharp(lambda: _VALUES[name](x.mid(), *constants), cost)
    dy = _sharp(lambda: slope(x.mid(), *constants), cost)
    change = arb(0, 1) * (abs(y) + abs(dy) / w) * (w * x.rad()).expm1()
    terms = [y + change, dy + change * w]
    for k in range(count - 2):
        total = arb(0)
        for i in range(min(k, 2) + 1):
            m = k - i
            total += p0[i] * terms[m] + p1[i] * (m + 1) * terms[m + 1]
            if i:
                total += p2[i] * (m + 1) * (m + 2) * terms[m + 2]
        terms.append(-total / (p2[0] * (k + 1) * (k + 2)))
    return terms if y.is_finite() and dy.is_finite() else [arb.nan()] * count
