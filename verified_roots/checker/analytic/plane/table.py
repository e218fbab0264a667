"""The functions of a complex argument: their cuts, symmetries and derivatives."""

from fractions import Fraction
from typing import NamedTuple

from ...core.vocabulary import name_and_constants


class Entry(NamedTuple):
    """A cut is a guard, and a formula in which ± is + above the cut and ∓ is + below it."""

    derivative: str = ""
    parity: int = 0
    cuts: tuple[tuple[str, str], ...] = ()
    is_punctured: bool = False  # undefined where a guard is 0
    formula: str = ""  # valid wherever the function is defined
    method: str = ""  # Arb's name, for a function whose values are trusted
    is_real: bool = True


REWRITTEN = {
    "tanh": "sinh(a)/cosh(a)",
    "acos": "pi/2 - asin(a)",
    "atan": "-i*atanh(i*a)",
    "asinh": "-i*asin(i*a)",
    "gamma": "1/gamma_entire(a)",
    "zeta": "zeta_entire(a)/(a - 1)",
}
_ENTRIES = {
    "exp": Entry("exp(a)"),
    "sin": Entry("cos(a)", -1),
    "cos": Entry("-sin(a)", 1),
    "sinh": Entry("cosh(a)", -1),
    "cosh": Entry("sinh(a)", 1),
    "log": Entry("1/a", 0, (("a", "log(-a) ± i*pi"),), is_punctured=True),
    "sqrt": Entry("1/(2*sqrt(a))", 0, (("a", "±i*sqrt(-a)"),)),
    "pow": Entry("", 0, (("a", "exp(b*(log(-a) ± i*pi))"),)),
    "asin": Entry(
        "1/(sqrt(1 - a)*sqrt(1 + a))",
        -1,
        (("1 - a", "pi/2 ∓ i*acosh(a)"), ("1 + a", "-pi/2 ± i*acosh(-a)")),
        formula="-i*log(i*a + sqrt(1 - a)*sqrt(1 + a))",
    ),
    "acosh": Entry(
        "1/(sqrt(a - 1)*sqrt(a + 1))",
        0,
        (("a - 1", "±i*(pi/2 - asin(a))"),),
        formula="log(a + sqrt(a - 1)*sqrt(a + 1))",
    ),
    "atanh": Entry(
        "1/((1 - a)*(1 + a))",
        -1,
        (("1 - a", "(log(1 + a) - log(a - 1) ∓ i*pi)/2"), ("1 + a", "(log(-1 - a) - log(1 - a) ± i*pi)/2")),
        is_punctured=True,
        formula="(log(1 + a) - log(1 - a))/2",
    ),
    "erf": Entry("2/sqrt(pi)*exp(-a^2)", -1, method="erf"),
    "erfc": Entry("-2/sqrt(pi)*exp(-a^2)", method="erfc"),
    "airyai": Entry(method="airy_ai"),
    "airybi": Entry(method="airy_bi"),
    "gamma_entire": Entry(method="rgamma"),
    "zeta_entire": Entry(method="zeta"),
    "lambertw": Entry(
        "1/(exp(lambertw(a))*(1 + lambertw(a)))", 0, (("exp(1)*a + 1", "lambertw_?(a)"),), method="lambertw"
    ),
    "lambertw_above": Entry(cuts=(("-exp(1)*a - 1", ""),), method="lambertw", is_real=False),
    "lambertw_below": Entry(cuts=(("-exp(1)*a - 1", ""),), method="lambertw", is_real=False),
}
OWN_NAMES = [name for name in _ENTRIES if "_" in name]

_BESSEL = {
    "besselj": ("(besselj({n} - 1, a) - besselj({n} + 1, a))/2", "{turn}*besselj({n}, -a)"),
    "besseli": ("(besseli({n} - 1, a) + besseli({n} + 1, a))/2", "{turn}*besseli({n}, -a)"),
    "bessely": (
        "(bessely({n} - 1, a) - bessely({n} + 1, a))/2",
        "bessely({n}, -a)/{turn} ± 2*i*{cosine}*besselj({n}, -a)",
    ),
    "besselk": (
        "-(besselk({n} - 1, a) + besselk({n} + 1, a))/2",
        "besselk({n}, -a)/{turn} ∓ pi*i*besseli({n}, -a)",
    ),
}


def side_formula(formula: str, is_above: bool) -> str:
    plus, minus, side = ("+", "-", "above") if is_above else ("-", "+", "below")
    return formula.replace("±", plus).replace("∓", minus).replace("?", side).removeprefix("+")


def bessel_order(op: str, parameter: int) -> Fraction:
    return (name_and_constants(op)[1] or [Fraction(parameter)])[0]


def entry_of(op: str, parameter: int) -> Entry | None:
    name = op.partition(":")[0]
    if name not in _BESSEL:
        return _ENTRIES.get(op)
    n, (derivative, side) = bessel_order(op, parameter), _BESSEL[name]
    is_first_kind, sign = name in ("besselj", "besseli"), -1 if n.numerator % 2 else 1
    turn, cosine = f"exp(0 ± i*pi*({n}))", f"cos(pi*({n}))"
    if n.denominator == 1:
        turn = cosine = f"({sign})"
    elif n.denominator == 2:
        turn = f"(0 ± i*({1 if n.numerator % 4 == 1 else -1}))"
    method, derivative = f"bessel_{name[-1]}", derivative.format(n=n)
    if is_first_kind and n.denominator == 1:
        return Entry(derivative, sign, method=method)
    cut = "a", side.format(n=n, turn=turn, cosine=cosine)
    return Entry(derivative, 0, (cut,), not (is_first_kind and n > 0), method=method)
