"""The identities: where the function is defined, it differs from `main` by `error` at most."""

from fractions import Fraction
from math import floor

from ...core.vocabulary import name_and_constants
from ..intervals import Range, closed

HALF = Fraction(1, 2)
EULER = "0.577215664901532860606512"
STIRLING = "sqrt(2*pi/a)*exp(a*log(a) - a)"
MAX_POLE, MAX_ORDER = 100, 1000

End = Fraction | int | None
Row = tuple[End, End, str, str]  # the open interval of the operand, main and error


def _odd(name: str) -> Row:
    return None, -HALF, f"-{name}(-a)", "0"


_ROWS: dict[str, list[Row]] = {
    "sinh": [(None, None, "(exp(a) - exp(-a))/2", "0")],
    "cosh": [(None, None, "(exp(a) + exp(-a))/2", "0")],
    "tanh": [(None, None, "1 - 2/(exp(2*a) + 1)", "0")],
    "atan": [_odd("atan"), (1, None, "pi/2 - atan(1/a)", "0")],
    "asin": [_odd("asin"), (HALF, None, "pi/2 - 2*asin(sqrt((1 - a)/2))", "0")],
    "acos": [(None, None, "pi/2 - asin(a)", "0")],
    "asinh": [_odd("asinh"), (HALF, None, "log(a + sqrt(a^2 + 1))", "0")],
    "acosh": [(None, None, "log(a + sqrt(a^2 - 1))", "0")],
    "atanh": [(None, None, "(log(1 + a) - log(1 - a))/2", "0")],
    "erf": [_odd("erf"), (1, None, "1 - erfc(a)", "0")],
    "erfc": [(None, -1, "2 - erfc(-a)", "0"), (1, None, "exp(-a^2)/(a*sqrt(pi))", "exp(-a^2)/(3*a^3)")],
    "gamma": [(2, None, STIRLING, f"{STIRLING}/(11*a)")],
    "zeta": [
        (2, None, "1 + 2^(-a)", "4*3^(-a)"),
        (HALF, 3 * HALF, f"1/(a - 1) + {EULER}", "2*abs(a - 1) + 1e-24"),
    ],
    "bessely": [(None, HALF, f"besselj(0, a)*2/pi*(log(a/2) + {EULER})", "a^2 + 1e-24")],
    "rgamma": [(2, None, "1/gamma(a)", "0")],
    "loggamma": [
        (2, None, "(a - 1/2)*log(a) - a + log(2*pi)/2", "1/(12*a)"),
        (None, HALF, "loggamma(a + 1) - log(a)", "0"),
    ],
    "polygamma:0": [
        (2, None, "log(a) - 1/(2*a)", "1/(12*a^2)"),
        (-HALF, HALF, "polygamma(0, a + 1) - 1/a", "0"),
    ],
}


def _bessel_rows(name: str, n: Fraction) -> list[Row]:
    """For an order that is part of the operation. It is not negative."""

    def relative(low: End, high: End, main: str, share: str) -> Row:
        return low, high, main, f"{main}*{share}"

    near = [relative(-HALF, HALF, f"(a/2)^({n})/gamma({n + 1})", "a^2")] if n else []
    far = 2 * n * n + 2, None
    share = f"({4 * n * n + 1})/a"
    if name == "besseli":
        mirrored: list[Row] = [] if n % 1 else [(None, -HALF, f"(-1)^{n}*besseli({n}, -a)", "0")]
        return [*near, relative(*far, "exp(a)/sqrt(2*pi*a)", share), *mirrored]
    if name == "besselk":
        near = [relative(None, HALF, f"gamma({n})/2*(2/a)^({n})", "a")] if n >= HALF else []
        near = near if n else [(None, HALF, f"-log(a/2) - {EULER}", "a + 1e-24")]
        return [*near, relative(*far, "sqrt(pi/(2*a))*exp(-a)", share)]
    if name == "bessely":
        return [relative(None, HALF, f"-gamma({n})/pi*(2/a)^({n})", "2*a")] if n >= HALF else []
    return near


def _rows(op: str, parameter: int, a: Range) -> list[Row]:
    """The parameter is a Bessel order, or else counts derivatives."""
    n = parameter
    if op == "besselj" and 1 <= n <= MAX_ORDER:
        main = f"(a/2)^{n}/{_factorial_text(n)}"
        return [(-HALF, HALF, main, f"{main}*a^2")]
    if op == "bessely" and 1 <= n <= MAX_ORDER:
        main = f"-{_factorial_text(n - 1)}*(2/a)^{n}/pi"
        return [(None, HALF, main, f"{main}*a")]
    if parameter:
        return []
    if op == "gamma" and a.bounded and 0 <= (n := floor(HALF - a.middle)) <= MAX_POLE:
        main = f"gamma(a + {n + 1})/a" + "".join(f"/(a + {k})" for k in range(1, n + 1))
        return [(-n - HALF, -n + HALF, main, "0")]
    name, constants = name_and_constants(op)
    if name.startswith("bessel") and constants and constants[0] <= MAX_ORDER:
        return _bessel_rows(name, constants[0])
    return _ROWS.get(op, [])


def _factorial_text(n: int) -> str:
    return "(" + "*".join(map(str, [1, *range(2, n + 1)])) + ")"


def identity(op: str, parameter: int, a: Range) -> tuple[str, str] | None:
    for low, high, main, error in _rows(op, parameter, a):
        if a <= closed(low, high).interior:
            return main, error
    return None
