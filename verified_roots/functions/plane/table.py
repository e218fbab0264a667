"""The entries. A function that has none, and is not rewritten, has no complex zeros to be found."""

import re
from collections.abc import Callable
from functools import lru_cache

from flint import acb, fmpq

from .. import name_and_constants
from . import coefficients as taylor
from . import formulas, gamma
from .coefficients import by_name, centred, integrated, of_series
from .entry import Cut, Holomorphic
from .hypergeometric import hypergeometric

#: Functions that stand for formulas. The names that end in _entire, _above and _below are not a user's.
_REWRITTEN = {
    "tanh": "sinh(a)/cosh(a)",
    "coth": "cosh(a)/sinh(a)",  # 1/tanh(a) is undefined at its zeros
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


def _cut(guard: str, side: str) -> Cut:
    """± is + above the cut, and ∓ is + below it."""
    above, below = (side.replace("±", one).replace("∓", other) for one, other in ("+-", "-+"))
    return Cut(guard, above.removeprefix("+"), below.removeprefix("+"))


def _hyperbolic(first: int) -> Callable[[acb, int], list[acb]]:
    def coefficients(x: acb, length: int) -> list[acb]:
        pair, found, divisor = x.sinh_cosh(), [], 1
        for k in range(length):
            found.append(pair[(first + k) % 2] / divisor)
            divisor *= k + 1
        return found

    return coefficients


def _special(method: str, cost: int, **keys: object) -> Holomorphic:
    return Holomorphic(centred(by_name(method)), cost=cost, **keys)  # type: ignore[arg-type]


def _ei(above: int, below: int) -> Callable[[acb, int], list[acb]]:
    """-expint(1, -x) plus these multiples of iπ, on a ball off the real axis."""

    def coefficients(x: acb, length: int) -> list[acb]:
        if x.imag.contains(0):
            return centred(by_name("ei"))(x, length)
        value, *rest = (
            c if k % 2 else -c for k, c in enumerate(hypergeometric("expint", fmpq(1))(-x, length))
        )
        return [value + acb(0, above if x.imag > 0 else below) * acb.pi(), *rest]

    return coefficients


_ENTRIES = {
    "exp": Holomorphic(by_name("exp"), derivative="exp(a)"),
    "sin": Holomorphic(by_name("sin"), parity=-1, derivative="cos(a)"),
    "cos": Holomorphic(by_name("cos"), parity=1, derivative="-sin(a)"),
    "sinh": Holomorphic(_hyperbolic(0), parity=-1, derivative="cosh(a)"),
    "cosh": Holomorphic(_hyperbolic(1), parity=1, derivative="sinh(a)"),
    "log": Holomorphic(by_name("log"), (_cut("a", "log(-a) ± i*pi"),), is_punctured=True, derivative="1/a"),
    "sqrt": Holomorphic(by_name("sqrt"), (_cut("a", "±i*sqrt(-a)"),), derivative="1/(2*sqrt(a))"),
    "power": Holomorphic(by_name("log"), (_cut("a", "exp(b*(log(-a) ± i*pi))"),)),
    "asin": Holomorphic(
        integrated(acb.asin, lambda x: (1 - x).rsqrt() * (1 + x).rsqrt()),
        (_cut("1 - a", "pi/2 ∓ i*acosh(a)"), _cut("1 + a", "-pi/2 ± i*acosh(-a)")),
        parity=-1,
        derivative="1/(sqrt(1 - a)*sqrt(1 + a))",
        formula="-i*log(i*a + sqrt(1 - a)*sqrt(1 + a))",
    ),
    "acosh": Holomorphic(
        integrated(acb.acosh, lambda x: (x - 1).rsqrt() * (x + 1).rsqrt()),
        (_cut("a - 1", "±i*(pi/2 - asin(a))"),),
        derivative="1/(sqrt(a - 1)*sqrt(a + 1))",
        formula="log(a + sqrt(a - 1)*sqrt(a + 1))",
        near="sqrt(2)*sqrt(a - 1)*(1 + b*(a - 1)/4)",
    ),
    "atanh": Holomorphic(
        integrated(acb.atanh, lambda x: (1 - x).inv() * (1 + x).inv()),
        (
            _cut("1 - a", "(log(1 + a) - log(a - 1) ∓ i*pi)/2"),
            _cut("1 + a", "(log(-1 - a) - log(1 - a) ± i*pi)/2"),
        ),
        is_punctured=True,
        parity=-1,
        derivative="1/((1 - a)*(1 + a))",
        formula="(log(1 + a) - log(1 - a))/2",
    ),
    "erf": _special("erf", 4, parity=-1, derivative="2/sqrt(pi)*exp(-a^2)"),
    "erfc": _special("erfc", 4, derivative="-2/sqrt(pi)*exp(-a^2)"),
    "airyai": _special("airy_ai", 4),
    "airybi": _special("airy_bi", 4),
    "airyaiprime": _special("airy_ai_prime", 4),
    "airybiprime": _special("airy_bi_prime", 4),
    "si": _special("si", 5, parity=-1),
    "ci": _special("ci", 5, cuts=(_cut("a", "ci(-a) ± i*pi"),), is_punctured=True, near="log(a) + 1/2 + b/4"),
    # On its cut ei is real, and so is the limit from neither side. The guard 1/a parts the cut from above it.
    "ei": Holomorphic(
        _ei(1, -1), (Cut("a", "ei_above(a)", "-expint(1, -a) - i*pi"),), True, near="log(a) + 5*b", cost=5
    ),
    "ei_above": Holomorphic(
        _ei(1, 0),
        (Cut("1/a", "-expint(1, -a)", "-expint(1, -a) + i*pi"), Cut("-a", "", "")),
        is_real=False,
        cost=5,
    ),
    "loggamma": Holomorphic(
        centred(of_series(gamma.log_gamma)),
        cost=4,
        cuts=(_cut("a", "log(2*pi) ± i*pi*(a - 1/2) - log(1 - exp(0 ± 2*i*pi*a)) - loggamma(1 - a)"),),
        is_punctured=True,
        near="b - log(a)",
    ),
    "gamma_entire": Holomorphic(centred(of_series(gamma.reciprocal_gamma)), cost=4),
    "zeta_entire": Holomorphic(
        centred(of_series(gamma.regular_zeta), taylor.LARGEST_ZETA_ARGUMENT), cost=15, cost_of_size=1 / 8
    ),
    "lambertw": Holomorphic(
        taylor.lambert(0),
        (Cut("exp(1)*a + 1", "lambertw_above(a)", "lambertw_below(a)"),),
        derivative="1/(exp(lambertw(a))*(1 + lambertw(a)))",
        near="-1 + sqrt(2)*sqrt(exp(1)*a + 1)*(1 + b*sqrt(exp(1)*a + 1))",
        cost=3,
    ),
    **{
        f"lambertw_{side}": Holomorphic(
            taylor.lambert(branch, left=True), (Cut("-exp(1)*a - 1", "", ""),), is_real=False, cost=3
        )
        for side, branch in (("above", 0), ("below", -1))
    },
    "lambertwm1": Holomorphic(
        taylor.lambert(-1),
        (Cut("a", "lambertw_lower_above(a)", "lambertw_lower_below(a)"),),
        is_punctured=True,
        is_real=False,
        near="log(a)*(1 + b/7) + 16*b",
        cost=3,
    ),
    # Above the real axis it is the branch -1, and below it the branch 1.
    "lambertw_lower_above": Holomorphic(
        taylor.lambert(-1, middle=True),
        (Cut("exp(1)*a + 1", "lambertw_below(a)", "lambertw_above(a)"), Cut("-a", "", "")),
        near="-1 + 3*b*sqrt(exp(1)*a + 1)",
        cost=3,
    ),
    "lambertw_lower_below": Holomorphic(
        taylor.lambert(-2, left=True), (Cut("-a", "", ""),), is_real=False, cost=3
    ),
}

# Arb's name, the derivative, and the two sides of the cut.
_BESSEL = {
    "besselj": ("bessel_j", "(besselj({n} - 1, a) - besselj({n} + 1, a))/2", "{turn}*besselj({n}, -a)"),
    "besseli": ("bessel_i", "(besseli({n} - 1, a) + besseli({n} + 1, a))/2", "{turn}*besseli({n}, -a)"),
    "bessely": (
        "bessel_y",
        "(bessely({n} - 1, a) - bessely({n} + 1, a))/2",
        "bessely({n}, -a)/{turn} ± 2*i*{cosine}*besselj({n}, -a)",
    ),
    "besselk": (
        "bessel_k",
        "-(besselk({n} - 1, a) + besselk({n} + 1, a))/2",
        "besselk({n}, -a)/{turn} ∓ pi*i*besseli({n}, -a)",
    ),
}


def _bessel(name: str, order: fmpq) -> Holomorphic:
    method, derivative, side = _BESSEL[name]
    first_kind, is_whole = name in ("besselj", "besseli"), order.q == 1
    sign = -1 if order.p % 2 else 1
    turn, cosine = f"exp(0 ± i*pi*({order}))", f"cos(pi*({order}))"
    if is_whole:
        turn = cosine = f"({sign})"
    elif order.q == 2:
        turn = f"(0 ± i*({1 if order.p % 4 == 1 else -1}))"
    is_entire = first_kind and is_whole
    return Holomorphic(
        taylor.bessel(method, order, is_entire),
        () if is_entire else (_cut("a", side.format(n=order, turn=turn, cosine=cosine)),),
        is_punctured=not (first_kind and (is_whole or order > 0)),
        parity=sign * is_entire,
        derivative=derivative.format(n=order),
        near="" if is_entire else formulas.bessel_near_zero(name, order),
        cost=5,
    )


def _hypergeometric(name: str, constants: list[fmpq]) -> Holomorphic:
    coefficients, a, last = hypergeometric(name, *constants), constants[0], constants[-1]
    if name == "hyp1f1":
        return Holomorphic(coefficients, derivative=f"({a / last})*hyp1f1({a + 1}, {last + 1}, a)", cost=5)
    sides, formula, near = getattr(formulas, name)(*constants)
    is_punctured = {"expint": a <= 1, "hyperu": last >= 1, "hyp2f1": 2 * last <= sum(constants)}[name]
    cut = _cut("1 - a" if name == "hyp2f1" else "a", sides)
    return Holomorphic(
        coefficients, (cut,), is_punctured and bool(sides), formula=formula, near=near, cost=10
    )


@lru_cache(maxsize=1024)
def in_plane(key: str, order: int = 0) -> Holomorphic | None:
    """The entry for a call's name, with its constants, and for its integer order."""
    name, constants = name_and_constants(key)
    if name in _BESSEL:
        return _bessel(name, constants[0] if constants else fmpq(order))
    if name in ("expint", "hyp1f1", "hyp2f1", "hyperu"):
        return _hypergeometric(name, constants)
    if match := re.fullmatch(r"polygamma(\d+)_entire", name):
        return Holomorphic(centred(taylor.regular_polygamma(int(match[1]))), cost=5)
    if match := re.fullmatch(r"confluent(m?\d+)_entire", name):
        twice = int(match[1].replace("m", "-"))
        following = f"confluent{twice + 2}_entire".replace("-", "m")
        derivative = f"2*{following}(a)/({twice})"
        return Holomorphic(hypergeometric("hyp0f1", fmpq(twice, 2)), derivative=derivative, cost=5)
    return _ENTRIES.get(key)


def rewritten(key: str) -> str:
    """The formula that the function stands for, if any."""
    name, constants = name_and_constants(key)
    return formulas.rewritten(name, constants) if constants else _REWRITTEN.get(key, "")
