"""Values and gradients in Arb's balls, with each function's domain as the documentation states it."""

import math

from flint import acb, arb, fmpq

from .formulas import Unjudged, compiled

INF = math.inf


class Nowhere(Exception):
    """The expression is defined at no point of the ball."""


class Unbounded(Exception):
    """The ball may hold a pole or the edge of a domain, or is too wide."""


class Jet:
    """A value, and its gradient as a dict by axis. That is not finite where there may be a kink or a jump."""

    __slots__ = ("exact", "slopes", "value")

    def __init__(self, value, slopes=None, exact=None):
        if not value.is_finite():
            raise Unbounded
        self.value, self.slopes, self.exact = value, slopes or {}, exact

    def _is_exact_with(self, other):
        return self.exact is not None and other.exact is not None

    def chained(self, value, slope):
        return Jet(value, {axis: slope * own for axis, own in self.slopes.items()})

    def _joined(self, other, value, own_slope, other_slope):
        joined = self.chained(value, own_slope)
        for axis, slope in other.slopes.items():
            joined.slopes[axis] = joined.slopes.get(axis, 0) + other_slope * slope
        return joined

    def __neg__(self):
        return self.chained(-self.value, -1) if self.exact is None else _exact(-self.exact)

    def __add__(self, other):
        if self._is_exact_with(other):
            return _exact(self.exact + other.exact)
        return self._joined(other, self.value + other.value, 1, 1)

    def __sub__(self, other):
        return self + -other

    def __mul__(self, other):
        if self._is_exact_with(other):
            return _exact(self.exact * other.exact)
        return self._joined(other, self.value * other.value, other.value, self.value)


def _exact(number):
    return Jet(arb(number), exact=number)


def _power(x, n):
    """From the ends, since Arb's power of a wide ball is poor, and nan about 0."""
    if n < 2:
        return x if n else arb(1)
    ends = (x.lower() ** n).union(x.upper() ** n)
    return ends if n % 2 or x != 0 else ends.union(0)


def _gauss(x):
    return 2 / arb.pi().sqrt() * (-x * x).exp()


def _polygamma(n, x):
    return x.digamma() if n == 0 else acb(x).polygamma(acb(n)).real


def _cylinder(function, low, sign=-1, scale=1):
    """`scale (f_(n-1) + sign f_(n+1))/2` is the derivative."""
    return (
        low,
        INF,
        lambda n, x: function(x, n),
        lambda n, x: scale * (function(x, n - 1) + sign * function(x, n + 1)) / 2,
    )


def _lambert(branch, high):
    return -1 / math.e, high, lambda x: x.lambertw(branch), lambda x: 1 / (x + x.lambertw(branch).exp())


def _pcfd(n, x):
    def kummer(a, b):
        return (x * x / 2).hypgeom_1f1(a, b)

    even = ((1 - n) / 2).rgamma() * kummer(-n / 2, 0.5)
    odd = arb(2).sqrt() * x * (-n / 2).rgamma() * kummer((1 - n) / 2, 1.5)
    return 2 ** (n / 2) * arb.pi().sqrt() * (-x * x / 4).exp() * (even - odd)


def _elliptic(m):
    return acb(m).elliptic_k().real, acb(m).elliptic_e().real


def _beta_density(a, b, x):
    return x ** (a - 1) * (1 - x) ** (b - 1) * (a + b).gamma() / a.gamma() / b.gamma()


# The ends of the domain, the value and the derivative. At a pole Arb gives no finite value.
ANALYTIC = {
    "exp": (-INF, INF, arb.exp, arb.exp),
    "log": (0, INF, arb.log, lambda x: 1 / x),
    "sqrt": (0, INF, arb.sqrt, lambda x: x.rsqrt() / 2),
    "sin": (-INF, INF, arb.sin, arb.cos),
    "cos": (-INF, INF, arb.cos, lambda x: -x.sin()),
    "asin": (-1, 1, arb.asin, lambda x: (1 - x * x).rsqrt()),
    "atan": (-INF, INF, arb.atan, lambda x: 1 / (1 + _power(x, 2))),
    "sinh": (-INF, INF, arb.sinh, arb.cosh),
    "cosh": (-INF, INF, arb.cosh, arb.sinh),
    "tanh": (-INF, INF, lambda x: x.lower().tanh().union(x.upper().tanh()), lambda x: _power(x.sech(), 2)),
    "asinh": (-INF, INF, arb.asinh, lambda x: (1 + _power(x, 2)).rsqrt()),
    "acosh": (1, INF, arb.acosh, lambda x: (x * x - 1).rsqrt()),
    "atanh": (-1, 1, arb.atanh, lambda x: 1 / (1 - x * x)),
    "erf": (-INF, INF, arb.erf, _gauss),
    "erfc": (-INF, INF, arb.erfc, lambda x: -_gauss(x)),
    "erfi": (-INF, INF, arb.erfi, lambda x: 2 / arb.pi().sqrt() * (x * x).exp()),
    "erfinv": (-1, 1, arb.erfinv, lambda x: 1 / _gauss(x.erfinv())),
    "gamma": (-INF, INF, arb.gamma, lambda x: x.gamma() * x.digamma()),
    "rgamma": (-INF, INF, arb.rgamma, lambda x: -x.rgamma() * x.digamma()),
    "loggamma": (0, INF, arb.lgamma, arb.digamma),
    "polygamma": (-INF, INF, _polygamma, lambda n, x: _polygamma(n + 1, x)),
    "gammap": (0, INF, lambda s, x: x.gamma_lower(s, 1), lambda s, x: x ** (s - 1) / x.exp() / s.gamma()),
    "uppergamma": (0, INF, lambda s, x: x.gamma_upper(s), lambda s, x: -(x ** (s - 1)) / x.exp()),
    "betareg": (0, 1, lambda a, b, x: x.beta_lower(a, b, 1), _beta_density),
    "ei": (-INF, INF, arb.ei, lambda x: x.exp() / x),
    "expint": (0, INF, lambda n, x: x.expint(n), lambda n, x: -x.expint(n - 1)),
    "si": (-INF, INF, arb.si, arb.sinc),
    "ci": (0, INF, arb.ci, lambda x: x.cos() / x),
    "lambertw": _lambert(0, INF),
    "lambertwm1": _lambert(-1, 0),
    "airyai": (-INF, INF, arb.airy_ai, lambda x: x.airy_ai(derivative=1)),
    "airybi": (-INF, INF, arb.airy_bi, lambda x: x.airy_bi(derivative=1)),
    "airyaiprime": (-INF, INF, lambda x: x.airy_ai(derivative=1), lambda x: x * x.airy_ai()),
    "airybiprime": (-INF, INF, lambda x: x.airy_bi(derivative=1), lambda x: x * x.airy_bi()),
    "besselj": _cylinder(arb.bessel_j, 0),
    "bessely": _cylinder(arb.bessel_y, 0),
    "besseli": _cylinder(arb.bessel_i, 0, sign=1),
    "besselk": _cylinder(arb.bessel_k, 0, sign=1, scale=-1),
    "ellipk": (-INF, 1, lambda m: _elliptic(m)[0], lambda m: arb.pi() / 8 * m.hypgeom_2f1(1.5, 1.5, 2)),
    "ellipe": (-INF, 1, lambda m: _elliptic(m)[1], lambda m: -arb.pi() / 8 * m.hypgeom_2f1(0.5, 1.5, 2)),
    "hyp1f1": (
        *(-INF, INF, lambda a, b, x: x.hypgeom_1f1(a, b)),
        lambda a, b, x: a / b * x.hypgeom_1f1(a + 1, b + 1),
    ),
    "hyp2f1": (
        *(-INF, 1, lambda a, b, c, x: x.hypgeom_2f1(a, b, c)),
        lambda a, b, c, x: a * b / c * x.hypgeom_2f1(a + 1, b + 1, c + 1),
    ),
    "hyperu": (0, INF, lambda a, b, x: x.hypgeom_u(a, b), lambda a, b, x: -a * x.hypgeom_u(a + 1, b + 1)),
    "pcfd": (-INF, INF, _pcfd, lambda n, x: n * _pcfd(n - 1, x) - x / 2 * _pcfd(n, x)),
    "legendre": (
        *(-INF, INF, lambda n, x: x.gegenbauer_c(n, 0.5)),
        lambda n, x: x.gegenbauer_c(n - 1, 1.5),
    ),
    "chebyt": (-INF, INF, lambda n, x: x.chebyshev_t(n), lambda n, x: n * x.chebyshev_u(n - 1)),
    "chebyu": (-INF, INF, lambda n, x: x.chebyshev_u(n), lambda n, x: 2 * x.gegenbauer_c(n - 1, 2)),
    "hermite": (-INF, INF, lambda n, x: x.hermite_h(n), lambda n, x: 2 * n * x.hermite_h(n - 1)),
    "genlaguerre": (
        -INF,
        INF,
        lambda n, a, x: x.laguerre_l(n, a),
        lambda n, a, x: -x.laguerre_l(n - 1, a + 1),
    ),
}
CHEAP_FAR_OUT = {"exp", "log", "sqrt", "sin", "cos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "erf"}
# In the last argument x, and the first, a. Where one has no value at a point, as at a kink, a gap is left.
FORMULAS = {
    "tan": "sin(x)/cos(x)",
    "cot": "cos(x)/sin(x)",
    "sec": "1/cos(x)",
    "csc": "1/sin(x)",
    "coth": "cosh(x)/sinh(x)",
    "sech": "1/cosh(x)",
    "csch": "1/sinh(x)",
    "acos": "pi/2 - asin(x)",
    "cbrt": "sign(x)*abs(x)^(1/3)",
    "log2": "log(x)/log(2)",
    "log10": "log(x)/log(10)",
    "log1p": "log(1 + x)",
    "expm1": "exp(x) - 1",
    "ncdf": "erfc(-x/sqrt(2))/2",
    "npdf": "exp(-x^2/2)/sqrt(2*pi)",
    "factorial": "gamma(x + 1)",
    "digamma": "polygamma(0, x)",
    "beta": "gamma(a)*gamma(x)*rgamma(a + x)",
    "lowergamma": "gamma(a)*gammap(a, x)",
    "gammaq": "uppergamma(a, x)/gamma(a)",
    "li": "ei(log(x))",
    "laguerre": "genlaguerre(a, 0, x)",
    "sphericaljn": "sign(x)^a*sqrt(pi/2/abs(x))*besselj(a + 1/2, abs(x))",
    "sphericalyn": "sign(x)^(a + 1)*sqrt(pi/2/abs(x))*bessely(a + 1/2, abs(x))",
    "abs": "x*sign(x)",
    "ceil": "-floor(-x)",
    "round": "floor(x + 1/2)",  # one of the ways, for all of which an answer holds
    "min": "a - (a - x)*(1 + sign(a - x))/2",
    "max": "a + x - min(a, x)",
    "hypot": "sqrt(a^2 + x^2)",
}


def _step(x, value):
    """The step function rises, so it is constant on the ball if it is the same just beyond both ends."""
    wider = x.value + arb(0, x.value.rad() / 1024)
    low, high = value(wider.lower()), value(wider.upper())
    return Jet(low) if low == high else x.chained(low.union(high), arb.nan())


def _angle(y, x):
    radius = _power(x.value, 2) + _power(y.value, 2)
    if not (radius > 0 and (x.value > 0 or y.value != 0)):
        raise Unbounded
    return y._joined(x, arb.atan2(y.value, x.value), x.value / radius, -y.value / radius)


class Jets:
    """The operations for `compiled`."""

    def __init__(self):
        self._formulas = {}

    def number(self, value):
        return _exact(fmpq(value.numerator, value.denominator))

    def constant(self, name):
        return Jet({"pi": arb.pi, "e": arb.const_e}[name]())

    def divide(self, a, b):
        if b.value.is_zero():
            raise Nowhere
        if b.exact is not None:
            return a * _exact(1 / b.exact)
        inverse = 1 / b.value
        return a * b.chained(inverse, -inverse * inverse)

    def power(self, a, b):
        if b.exact is None or b.exact.q != 1:
            return self.call("exp", b * self.call("log", a))
        n = int(b.exact.p)
        if n <= 0:
            return self.divide(_exact(fmpq(1)), self.power(a, -b)) if n else _exact(fmpq(1))
        if a.exact is not None:
            return _exact(a.exact**n)
        return a.chained(_power(a.value, n), n * _power(a.value, n - 1))

    def call(self, name, *arguments):
        x = arguments[-1]
        if name in FORMULAS:
            if name not in self._formulas:
                self._formulas[name] = compiled(FORMULAS[name], self)
            return self._formulas[name]({"a": arguments[0], "x": x})
        if name in ("sign", "floor"):
            return _step(x, arb.sgn if name == "sign" else arb.floor)
        if name == "atan2":
            return _angle(*arguments)
        if name not in ANALYTIC:
            raise Unjudged(name)
        low, high, value, derivative = ANALYTIC[name]
        if name in ("besselj", "besseli") and arguments[0].exact.q == 1:
            low = -INF
        if low > -INF or high < INF:
            low = -arb(-1).exp() if name.startswith("lambertw") else low
            if x.value < low or x.value > high:
                raise Nowhere
            if not low < x.value < high:
                raise Unbounded
        if name not in CHEAP_FAR_OUT and not abs(x.value) < 300:
            raise Unbounded
        balls = [argument.value for argument in arguments]
        return x.chained(value(*balls), derivative(*balls)) if x.slopes else Jet(value(*balls))
