"""The functions of a complex argument: their cuts, symmetries and derivatives."""

import re
from fractions import Fraction
from typing import NamedTuple

from ...core.vocabulary import name_and_constants
from . import formulas


class Entry(NamedTuple):
    """A cut is a guard with a formula, in which ± is + above and ∓ is + below; or with two, parted by |."""

    derivative: str = ""
    parity: int = 0
    cuts: tuple[tuple[str, str], ...] = ()
    is_punctured: bool = False  # undefined where a guard is 0
    formula: str = ""  # the same value wherever it is defined
    method: str = ""  # Arb's name, for a function whose values are trusted
    is_real: bool = True
    near: str = ""  # holds the value, for some |b| <= 1, where the first guard is at most 1/2 in modulus


UNIT = "unit_entire"  # in a germ, any number in the unit disc
HYPERGEOMETRIC = ("expint", "hyp0f1", "hyp1f1", "hyp2f1", "hyperu")
_REWRITTEN = {
    "tanh": "sinh(a)/cosh(a)",
    "acos": "pi/2 - asin(a)",
    "atan": "-i*atanh(i*a)",
    "asinh": "-i*asin(i*a)",
    "gamma": "1/gamma_entire(a)",
    "zeta": "zeta_entire(a)/(a - 1)",
    "rgamma": "gamma_entire(a)",
    "erfi": "-i*erf(i*a)",
    "li": "ei(log(a))",
    "ellipk": "pi/2*hyp2f1(1/2, 1/2, 1, a)",
    "ellipe": "pi/2*hyp2f1(-1/2, 1/2, 1, a)",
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
        near="sqrt(2)*sqrt(a - 1)*(1 + b*(a - 1)/4)",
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
    "airyaiprime": Entry(method="airy_ai_prime"),
    "airybiprime": Entry(method="airy_bi_prime"),
    "si": Entry(parity=-1, method="si"),
    "ci": Entry("", 0, (("a", "ci(-a) ± i*pi"),), True, method="ci", near="log(a) + 1/2 + b/4"),
    "ei": Entry("", 0, (("a", "ei_above(a)|-expint(1, -a) - i*pi"),), True, method="ei", near="log(a) + 5*b"),
    "ei_above": Entry(
        cuts=(("1/a", "-expint(1, -a)|-expint(1, -a) + i*pi"), ("-a", "")), method="ei", is_real=False
    ),
    "loggamma": Entry(
        cuts=(("a", "log(2*pi) ± i*pi*(a - 1/2) - log(1 - exp(0 ± 2*i*pi*a)) - loggamma(1 - a)"),),
        is_punctured=True,
        method="lgamma",
        near="b - log(a)",
    ),
    UNIT: Entry(),
    "gamma_entire": Entry(method="rgamma"),
    "zeta_entire": Entry(method="zeta"),
    "lambertw": Entry(
        "1/(exp(lambertw(a))*(1 + lambertw(a)))",
        0,
        (("exp(1)*a + 1", "lambertw_above(a)|lambertw_below(a)"),),
        method="lambertw",
        near="-1 + sqrt(2)*sqrt(exp(1)*a + 1)*(1 + b*sqrt(exp(1)*a + 1))",
    ),
    "lambertw_above": Entry(cuts=(("-exp(1)*a - 1", ""),), method="lambertw", is_real=False),
    "lambertw_below": Entry(cuts=(("-exp(1)*a - 1", ""),), method="lambertw", is_real=False),
    "lambertwm1": Entry(
        cuts=(("a", "lambertw_lower_above(a)|lambertw_lower_below(a)"),),
        is_punctured=True,
        method="lambertw",
        is_real=False,
        near="log(a)*(1 + b/7) + 16*b",
    ),
    "lambertw_lower_above": Entry(
        cuts=(("exp(1)*a + 1", "lambertw_below(a)|lambertw_above(a)"), ("-a", "")),
        method="lambertw",
        near="-1 + 3*b*sqrt(exp(1)*a + 1)",
    ),
    "lambertw_lower_below": Entry(cuts=(("-a", ""),), method="lambertw", is_real=False),
}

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
    plus, minus = "+-" if is_above else "-+"
    return formula.split("|")[0 if is_above else -1].replace("±", plus).replace("∓", minus).removeprefix("+")


def lowering(op: str) -> str:
    """The formula that the function stands for, if any."""
    name, constants = name_and_constants(op)
    return formulas.lowering(name, constants) if constants else _REWRITTEN.get(op, "")


def constants_of(op: str, parameter: int) -> list[Fraction]:
    if match := re.fullmatch(r"confluent(m?[0-9]+)_entire", op):
        return [Fraction(int(match[1].replace("m", "-")), 2)]
    return name_and_constants(op)[1] or [Fraction(parameter)]


def entry_of(op: str, parameter: int) -> Entry | None:
    name, constants = op.partition(":")[0], constants_of(op, parameter)
    first, last = constants[0], constants[-1]
    if name in _BESSEL:
        return _bessel(name, first)
    if name == "hyp1f1":
        return Entry(f"({first / last})*hyp1f1({first + 1}, {last + 1}, a)", method=name)
    if name in HYPERGEOMETRIC:
        sides, anywhere, near = getattr(formulas, name)(*constants)
        is_infinite = {"expint": first <= 1, "hyperu": last >= 1, "hyp2f1": 2 * last <= sum(constants)}[name]
        cut = "1 - a" if name == "hyp2f1" else "a", sides
        return Entry("", 0, (cut,), is_infinite and bool(sides), anywhere, name, near=near)
    if match := re.fullmatch(r"(polygamma|confluent)m?[0-9]+_entire", op):
        if match[1] == "polygamma":
            return Entry(method="polygamma")
        following = str(2 * first + 2).replace("-", "m")
        return Entry(f"confluent{following}_entire(a)/({first})", method="hyp0f1")
    return _ENTRIES.get(op)


def _bessel(name: str, n: Fraction) -> Entry:
    derivative, side = _BESSEL[name]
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
    return Entry(
        derivative,
        0,
        (cut,),
        not (is_first_kind and n > 0),
        method=method,
        near=formulas.bessel_near_zero(name, n),
    )
