"""Functions where Taylor's formula does not reach: at infinity, at poles and at branch points.

A function that is not here gets by with its range. docs/certificate-series.md proves the errors.
"""

from collections.abc import Iterator
from math import factorial

from flint import fmpq

from ...arithmetic.ranges import INFINITY, MINUS_INFINITY, ONE, REALS, Range
from ...functions import name_and_constants

_HALF = fmpq(1, 2)
_EULER = "577215664901532860606512/10^24"
_STIRLING = "sqrt(2*pi/a)*exp(a*log(a) - a)"
_FURTHEST_POLE, _HIGHEST_ORDER = 100, 1000


def _above(end: fmpq) -> Range:
    return Range(end, INFINITY, True, True)


def _below(end: fmpq) -> Range:
    return Range(MINUS_INFINITY, end, True, True)


def _about(centre: int) -> Range:
    return Range(centre - _HALF, centre + _HALF, True, True)


_IDENTITIES: list[tuple[str, Range, str, str]] = [
    ("sinh", REALS, "(exp(a) - exp(-a))/2", "0"),
    ("cosh", REALS, "(exp(a) + exp(-a))/2", "0"),
    ("tanh", REALS, "1 - 2/(exp(2*a) + 1)", "0"),
    *((name, _below(-_HALF), f"-{name}(-a)", "0") for name in ("atan", "asin", "asinh", "erf")),
    ("atan", _above(ONE), "pi/2 - atan(1/a)", "0"),
    ("asin", _above(_HALF), "pi/2 - 2*asin(sqrt((1 - a)/2))", "0"),
    ("acos", REALS, "pi/2 - asin(a)", "0"),
    ("asinh", _above(_HALF), "log(a + sqrt(a^2 + 1))", "0"),
    ("acosh", REALS, "log(a + sqrt(a^2 - 1))", "0"),
    ("atanh", REALS, "(log(1 + a) - log(1 - a))/2", "0"),
    ("erf", _above(ONE), "1 - erfc(a)", "0"),
    ("erfc", _below(-ONE), "2 - erfc(-a)", "0"),
    ("erfc", _above(ONE), "exp(-a^2)/(a*sqrt(pi))", "exp(-a^2)/(3*a^3)"),
    ("gamma", _above(2 * ONE), _STIRLING, f"{_STIRLING}/(11*a)"),
    ("zeta", _above(2 * ONE), "1 + 2^(-a)", "4*3^(-a)"),
    ("zeta", _about(1), f"1/(a - 1) + {_EULER}", "2*abs(a - 1) + 1/10^24"),
    ("bessely", _below(_HALF), f"besselj(0, a)*2/pi*(log(a/2) + {_EULER})", "a^2 + 1/10^24"),
    ("rgamma", _above(2 * ONE), "1/gamma(a)", "0"),
    ("loggamma", _above(2 * ONE), "(a - 1/2)*log(a) - a + log(2*pi)/2", "1/(12*a)"),
    ("loggamma", _below(_HALF), "loggamma(a + 1) - log(a)", "0"),
    ("polygamma:0", _above(2 * ONE), "log(a) - 1/(2*a)", "1/(12*a^2)"),
    ("polygamma:0", _about(0), "polygamma(0, a + 1) - 1/a", "0"),
    ("besselk:0", _below(_HALF), f"-log(a/2) - {_EULER}", "a + 1/10^24"),
]


def _of_real_order(key: str) -> Iterator[tuple[str, Range, str, str]]:
    name, constants = name_and_constants(key)
    if not (name.startswith("bessel") and constants and (n := constants[0]) <= _HIGHEST_ORDER):
        return
    if name in ("besselj", "besseli") and n:
        main = f"(a/2)^({n})/gamma({n + 1})"
        yield key, _about(0), main, f"{main}*a^2"
    if name == "besselk" and n >= _HALF:
        main = f"gamma({n})/2*(2/a)^({n})"
        yield key, _below(_HALF), main, f"{main}*a"
    if name == "bessely" and n >= _HALF:
        main = f"-gamma({n})/pi*(2/a)^({n})"
        yield key, _below(_HALF), main, f"{main}*2*a"
    if name in ("besseli", "besselk"):
        main = "exp(a)/sqrt(2*pi*a)" if name == "besseli" else "sqrt(pi/(2*a))*exp(-a)"
        yield key, _above(2 * n * n + 2), main, f"{main}*({4 * n * n + 1})/a"
    if name == "besseli" and n.q == 1:
        yield key, _below(-_HALF), f"(-1)^{n}*besseli({n}, -a)", "0"


def identity(name: str, order: int, a: Range) -> tuple[str, str] | None:
    """Formulas for a main part and an error: where the function is defined, it is within that error."""
    if 1 <= order <= _HIGHEST_ORDER:
        if name == "besselj" and a.within(_about(0)):
            main = f"(a/2)^{order}/{factorial(order)}"
            return main, f"{main}*a^2"
        if name == "bessely" and a.within(_below(_HALF)):
            main = f"{-factorial(order - 1)}*(2/a)^{order}/pi"
            return main, f"{main}*a"
    if order:
        return None
    if name == "gamma" and isinstance(a.high, fmpq):
        n = int((_HALF - a.high).floor())
        if 0 <= n <= _FURTHEST_POLE and a.within(_about(-n)):
            return f"gamma(a + {n + 1})/a" + "".join(f"/(a + {k})" for k in range(1, n + 1)), "0"
    rows = (row for row in (*_IDENTITIES, *_of_real_order(name)) if row[0] == name and a.within(row[1]))
    return next(((main, error) for _, _, main, error in rows), None)
