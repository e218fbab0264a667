"""The identities: where the function is defined, it differs from `main` by `error` at most."""

from fractions import Fraction
from math import floor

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
}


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
    return _ROWS.get(op, [])


def _factorial_text(n: int) -> str:
    return "(" + "*".join(map(str, [1, *range(2, n + 1)])) + ")"


def identity(op: str, parameter: int, a: Range) -> tuple[str, str] | None:
    for low, high, main, error in _rows(op, parameter, a):
        if a <= closed(low, high).interior:
            return main, error
    return None
