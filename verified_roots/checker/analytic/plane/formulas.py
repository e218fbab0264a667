"""The formulas of the specification that depend on a function's constants."""

from fractions import Fraction
from math import ceil, comb, factorial, floor, prod
from typing import NamedTuple

MAX_TERMS = 200
HALF = Fraction(1, 2)


class Continuation(NamedTuple):
    sides: str = ""
    anywhere: str = ""
    near: str = ""


def _is_pole(value: Fraction) -> bool:
    return value.denominator == 1 and value <= 0


def _r(value: Fraction) -> str:
    """1/Γ."""
    return f"gamma_entire({value})"


def _power_on_sides(minus_base: str, exponent: Fraction) -> str:
    return f"exp(({exponent})*(log({minus_base}) ± i*pi))"


def _polynomial(coefficients: list[Fraction] | list[int], base: str = "a") -> str:
    return "(" + " + ".join(f"({c})*{base}^{k}" for k, c in enumerate(coefficients)) + ")"


def lowering(name: str, constants: list[Fraction]) -> str:
    n, m = constants[0], constants[0].numerator
    match name:
        case "gammap":
            return f"a^({n})*{_r(n + 1)}*hyp1f1({n}, {n + 1}, -a)"
        case "gammaq":
            return f"1 - gammap({n}, a)"
        case "polygamma":
            return f"polygamma{m}_entire(a)/gamma_entire(a)^{m + 1}"
        case "sphericaljn" if m <= MAX_TERMS:
            return f"a^{m}*confluent{2 * m + 3}_entire(-a^2/4)/{prod(range(1, 2 * m + 2, 2))}"
        case "sphericalyn" if m <= MAX_TERMS:
            index = str(1 - 2 * m).replace("-", "m")
            return f"-{prod(range(1, 2 * m, 2))}*confluent{index}_entire(-a^2/4)/a^{m + 1}"
        case "expint" if _is_pole(n) and -m <= MAX_TERMS:
            return f"exp(-a)*{_polynomial([factorial(-m) // factorial(k) for k in range(1 - m)])}/a^{1 - m}"
        case "pcfd" if _is_pole(-n):
            terms = (
                f"({(-1) ** k * comb(m, 2 * k) * prod(range(1, 2 * k, 2))})*a^{m - 2 * k}"
                for k in range(m // 2 + 1)
            )
            return f"exp(-a^2/4)*({' + '.join(terms)})" if m <= MAX_TERMS else ""
        case "pcfd":
            even = f"{_r((1 - n) / 2)}*hyp1f1({-n / 2}, 1/2, a^2/2)"
            odd = f"sqrt(2)*a*{_r(-n / 2)}*hyp1f1({(1 - n) / 2}, 3/2, a^2/2)"
            return f"2^({n / 2})*sqrt(pi)*exp(-a^2/4)*({even} - {odd})"
        case "betareg" if (q := constants[1]).denominator > 1 or q <= MAX_TERMS:
            series = f"hyp2f1({n}, {1 - q}, {n + 1}, a)/({n})"
            if q.denominator == 1:
                series = _polynomial([(-1) ** k * comb(int(q) - 1, k) / (n + k) for k in range(int(q))])
            return f"a^({n})*({series})*{_r(n)}*{_r(q)}/{_r(n + q)}"
    return ""


def expint(n: Fraction) -> Continuation:
    if n.denominator > 1:
        rest = f"/{_r(1 - n)} - hyp1f1({1 - n}, {2 - n}, -a)/({1 - n})"
        return Continuation(_power_on_sides("-a", n - 1) + rest, f"a^({n - 1}){rest}")
    first, m = "-ei(-a) ∓ i*pi", n.numerator - 1
    if not 0 < m < MAX_TERMS:
        return Continuation() if m else Continuation(first, near="-log(a) - 1/2 + 3*b/4")
    rest = _polynomial([factorial(m - k - 1) for k in range(m)], "(-a)")
    return Continuation(f"((-a)^{m}*({first}) + exp(-a)*{rest})/{factorial(m)}", near=f"1/{m} + 5*b*sqrt(a)")


def hyperu(p: Fraction, q: Fraction) -> Continuation:
    if q.denominator == 1 or _is_pole(p - q + 1):
        return Continuation()
    start = f"{_r(p - q + 1)}/{_r(1 - q)}*hyp1f1({p}, {q}, a)"
    start += f" + {_r(p)}/{_r(q - 1)}*hyp1f1({p - q + 1}, {2 - q}, a)*"
    return Continuation(start + _power_on_sides("-a", 1 - q), f"{start}a^({1 - q})")


def hyp2f1(p: Fraction, q: Fraction, c: Fraction) -> Continuation:
    k, k_far, e, e_far = (
        f"hyp2f1({first}, 1/2, 1, {x})" for first in (HALF, -HALF) for x in ("1/a", "1 - 1/a")
    )
    if (p, q) == (HALF, HALF) and c == 1:
        return Continuation(f"({k} ∓ i*{k_far})/sqrt(a)", near="(3 + b - log(1 - a)*(1 + b*(1 - a)/2))/pi")
    if (p, q) == (-HALF, HALF) and c == 1:
        sides = f"sqrt(a)*({e} - (1 - 1/a)*{k} ± i*({e_far} - {k_far}/a))"
        return Continuation(sides, near="(2 + 6*b*sqrt(1 - a))/pi")
    d = c - p - q
    if d.denominator == 1 or _is_pole(c - p) or _is_pole(c - q):
        return Continuation()
    start = (
        f"({_r(c - p)}*{_r(c - q)}/{_r(d)}*hyp2f1({p}, {q}, {1 - d}, 1 - a)"
        f" + {_r(p)}*{_r(q)}/{_r(-d)}*hyp2f1({c - p}, {c - q}, {1 + d}, 1 - a)*"
    )
    return Continuation(
        *(f"{start}{power})/{_r(c)}" for power in (_power_on_sides("a - 1", d), f"(1 - a)^({d})"))
    )


def bessel_near_zero(name: str, n: Fraction) -> str:
    if n.denominator > 1:
        gap = min(n - floor(n), ceil(n) - n)
        own, other = (f"a^({m})/2^({m})*{_r(m + 1)}*(1 + b*a^2/({gap}))" for m in (n, -n))
        second_kinds = {"bessely": f"({own}*cos(pi*({n})) - {other})", "besselk": f"pi/2*({other} - {own})"}
        return f"{second_kinds[name]}/sin(pi*({n}))" if name in second_kinds else own
    m = abs(n.numerator)
    if m == 0:
        return f"{'2/pi' if name == 'bessely' else '-1'}*log(a)*(1 + b*a^2) + b/4"
    scale = "1/2" if name == "besselk" else "1/pi" if n < 0 and m % 2 else "-1/pi"
    return f"({scale})*{factorial(m - 1)}*(2/a)^{m}*(1 + 2*b*a)" if m <= MAX_TERMS else ""
