"""Whether a rational point is a root, by mpmath. This serves on the edges and jumps that bisection leaves."""

from .formulas import Unjudged, compiled
from .numerical import FUNCTIONS, Reals, Undefined, mp

ROUNDING = mp.mpf(10) ** -120


def _always(*_):
    return True


def _positive(*arguments):
    return arguments[-1] > 0


def _from_0(*arguments):
    return arguments[-1] >= 0


def _no_pole(*arguments):
    return not mp.isnpint(arguments[-1])


def _first_kind(n, x):
    return mp.isint(n) or x > 0 or (x == 0 and n > 0)


def _spherical(function, parity):
    def value(n, x):
        return (
            mp.sign(x) ** (n + parity) * mp.sqrt(mp.pi / 2 / abs(x)) * function(n + 0.5, abs(x))
            if x
            else mp.mpf(n == 0)
        )

    return value


# Where each function is defined, by the documentation.
DOMAINS = {
    **dict.fromkeys(("expm1", "sech", "npdf", "ncdf", "erfi", "rgamma", "si", "hyp1f1", "pcfd"), _always),
    **dict.fromkeys(("airyaiprime", "airybiprime", "sphericaljn", "min", "max", "hypot"), _always),
    **dict.fromkeys(("legendre", "chebyt", "chebyu", "hermite", "laguerre", "genlaguerre"), _always),
    **dict.fromkeys(("sign", "floor", "ceil", "round"), _always),
    **dict.fromkeys(("coth", "csch", "ei", "sphericalyn"), lambda *arguments: arguments[-1] != 0),
    **dict.fromkeys(("loggamma", "ci", "besselk"), _positive),
    **dict.fromkeys(("lowergamma", "gammap", "gammaq"), _from_0),
    **dict.fromkeys(("digamma", "polygamma"), _no_pole),
    **dict.fromkeys(("besselj", "besseli"), _first_kind),
    "bessely": lambda n, x: x > 0 or (x == 0 and n < 0 and mp.isint(n + 0.5)),
    "log1p": lambda x: x > -1,
    "erfinv": lambda x: -1 < x < 1,
    "factorial": lambda x: _no_pole(x + 1),
    "beta": lambda a, b: _no_pole(a) and _no_pole(b),
    "uppergamma": lambda s, x: x > 0 or (x == 0 and s > 0),
    "betareg": lambda a, b, x: 0 <= x <= 1,
    "expint": lambda n, x: x > 0 or (x == 0 and n > 1),
    "li": lambda x: x >= 0 and x != 1,
    "lambertwm1": lambda x: -1 / mp.e <= x < 0,
    "ellipk": lambda m: m < 1,
    "ellipe": lambda m: m <= 1,
    "hyp2f1": lambda a, b, c, x: x < 1 or (x == 1 and c > a + b),
    "hyperu": lambda a, b, x: x > 0 or (x == 0 and b < 1),
    "atan2": lambda y, x: x != 0 or y != 0,
}
# Those that mpmath names differently, or does not evaluate at 0.
VALUES = {
    "min": min,
    "max": max,
    "round": lambda x: mp.floor(x + 0.5),
    "lowergamma": lambda s, x: mp.gammainc(s, 0, x),
    "uppergamma": mp.gammainc,
    "gammap": lambda s, x: mp.gammainc(s, 0, x, regularized=True),
    "gammaq": lambda s, x: mp.gammainc(s, x, regularized=True),
    "betareg": lambda a, b, x: mp.betainc(a, b, 0, x, regularized=True),
    "beta": lambda a, b: mp.gamma(a) * mp.gamma(b) * mp.rgamma(a + b),
    "expint": lambda n, x: mp.expint(n, x) if x else 1 / (n - 1),
    "bessely": lambda n, x: mp.bessely(n, x) if x else mp.zero,
    "hyperu": lambda a, b, x: mp.hyperu(a, b, x) if x else mp.gamma(1 - b) * mp.rgamma(a - b + 1),
    "lambertwm1": lambda x: mp.lambertw(x, -1),
    "airyaiprime": lambda x: mp.airyai(x, 1),
    "airybiprime": lambda x: mp.airybi(x, 1),
    "sphericaljn": _spherical(mp.besselj, 0),
    "sphericalyn": _spherical(mp.bessely, 1),
    "laguerre": lambda n, x: mp.laguerre(n, 0, x),
    "genlaguerre": mp.laguerre,
}


def _snapped(x):
    """Edges and jumps lie at multiples of 1/2, which rounding may have missed."""
    return nearest if abs(x - (nearest := mp.nint(2 * x) / 2)) < ROUNDING else x


class AtPoints(Reals):
    def power(self, a, b):
        return super().power(_snapped(a), _snapped(b))

    def call(self, name, *arguments):
        arguments = list(map(_snapped, arguments))
        if name in FUNCTIONS:
            return super().call(name, *arguments)
        if name not in DOMAINS:
            raise Unjudged(name)
        if not DOMAINS[name](*arguments):
            raise Undefined
        try:
            return mp.re((VALUES.get(name) or getattr(mp, name))(*arguments))
        except ValueError:  # its series does not converge to an exact 0
            raise Unjudged(name) from None


def is_root(problem, point):
    algebra = AtPoints(vanishing=ROUNDING)
    values = dict(zip(problem["variables"], map(algebra.number, point), strict=True))
    try:
        return all(abs(compiled(text, algebra)(values)) < ROUNDING for text in problem["equations"])
    except Undefined:
        return False
