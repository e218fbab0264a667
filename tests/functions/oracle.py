"""Each function of the table as a call in x, and what mpmath makes of it."""

import re
from fractions import Fraction

import mpmath

from verified_roots.functions import FUNCTIONS

mp = mpmath.mp.clone()
mp.dps = 40


def _from_zero(function):
    """The incomplete functions are not continued below 0, though they are real there for some constants."""
    return lambda *arguments: function(*arguments) if arguments[-1] >= 0 else mp.nan


def _spherical(kind, n, x, parity):
    return mp.sign(x) ** parity * mp.sqrt(mp.pi / (2 * abs(x))) * kind(n + 0.5, abs(x))


NAMES = {name: getattr(mp, name) for name in FUNCTIONS if hasattr(mp, name)} | {
    "abs": abs,
    "min": min,
    "max": max,
    "round": mp.nint,
    "cbrt": lambda x: mp.sign(x) * mp.cbrt(abs(x)),
    "log2": lambda x: mp.log(x, 2),
    "lambertwm1": lambda x: mp.lambertw(x, -1),
    "airyaiprime": lambda x: mp.airyai(x, 1),
    "airybiprime": lambda x: mp.airybi(x, 1),
    "sphericaljn": lambda n, x: _spherical(mp.besselj, n, x, n) if x else mp.mpf(n == 0),
    "sphericalyn": lambda n, x: _spherical(mp.bessely, n, x, n + 1),
    "lowergamma": _from_zero(lambda s, x: mp.gammainc(s, 0, x)),
    "uppergamma": _from_zero(mp.gammainc),
    "gammap": _from_zero(lambda s, x: mp.gammainc(s, 0, x, regularized=True)),
    "gammaq": _from_zero(lambda s, x: mp.gammainc(s, x, regularized=True)),
    "betareg": lambda a, b, x: mp.betainc(a, b, 0, x, regularized=True) if 0 <= x <= 1 else mp.nan,
    "expint": _from_zero(mp.expint),
    "laguerre": lambda n, x: mp.laguerre(n, 0, x),
    "genlaguerre": mp.laguerre,
    "polygamma": lambda n, x: mp.psi(int(n), x),
}

#: Constants that reach each case of a function's entry.
_CONSTANTS = {
    "besselj": "3; 1/3; 5/2; -1/3; -3/2",
    "bessely": "3; 1/3; 5/2; -4/3; -5/2",
    "besseli": "0; 3; -2; 1/3; -4/3",
    "besselk": "0; 2; -1/3",
    "sphericaljn": "0; 1; 4",
    "sphericalyn": "0; 1",
    "polygamma": "1; 2",
    "gammap": "1/3; 7",
    "gammaq": "5/2",
    "lowergamma": "5/2",
    "uppergamma": "1/3; 0; -3/2",
    "betareg": "1/2, 7/3",
    "expint": "1; 5/2; -1/2",
    "hyp1f1": "1/3, 2; -5/2, 3/2; 3, 1/2; 1/2, -3/2; -3, 2",
    "hyp2f1": "1/3, 2/3, 1; -5/2, 1/2, 3; 5/2, 7/2, 3/2; -3/2, 5/2, 1; -2, 1/2, 3",
    "hyperu": "1/3, 2; 1, 1/2; -5/2, 4/3; -2, 1/2",
    "pcfd": "-2; 1/3; 3",
    "genlaguerre": "3, 1/2",
}


def calls(name):
    function = FUNCTIONS[name]
    if function.given:
        return [f"{name}({constants}, x)" for constants in _CONSTANTS.get(name, "3").split("; ")]
    return [f"{name}(x)"] if len(function.arguments) == 1 else [f"{name}(x, -7/10)", f"{name}(13/10, x)"]


CALLS = [call for name in FUNCTIONS for call in calls(name)]


def to_mpf(number):
    number = Fraction(str(number))
    return mp.mpf(number.numerator) / number.denominator


def as_function(text):
    """Of an mpf. Its value is None where mpmath finds no real one."""
    source = re.sub(r"(?<![\w.])\d+(\.\d+)?", r"mpf('\g<0>')", text).replace("^", "**")
    code = compile(source, "<equation>", "eval")

    def value(x):
        try:
            result = eval(code, {**NAMES, "mpf": mp.mpf, "pi": mp.pi, "x": x})
        except (ValueError, ZeroDivisionError):
            return None
        return mp.re(result) if mp.isfinite(result) and abs(mp.im(result)) <= abs(result) / 10**35 else None

    return value
