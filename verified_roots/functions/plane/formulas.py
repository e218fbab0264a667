"""Formulas that depend on a function's constants. They are in the argument a; b stands for the unit disc."""

from math import comb, factorial, prod

from flint import fmpq

from ..hypergeometric import is_pole

_LONGEST = 200  # terms


def _odd_factorial(n: int) -> int:
    return prod(range(n, 0, -2))


def rewritten(name: str, constants: list[fmpq]) -> str:
    """The function in terms of others, if it has no entry of its own."""
    n, last = constants[0], constants[-1]
    whole = int(n.p)
    if name == "gammap":
        return f"a^({n})*gamma_entire({n} + 1)*hyp1f1({n}, {n} + 1, -a)"
    if name == "gammaq":
        return f"1 - gammap({n}, a)"
    if name == "polygamma":
        return f"polygamma{n}_entire(a)/gamma_entire(a)^{whole + 1}"
    if name == "sphericaljn" and n <= _LONGEST:
        return f"a^{n}*confluent{2 * whole + 3}_entire(-a^2/4)/{_odd_factorial(2 * whole + 1)}"
    if name == "sphericalyn" and n <= _LONGEST:
        index = f"m{2 * whole - 1}" if whole else "1"
        return f"-{_odd_factorial(2 * whole - 1)}*confluent{index}_entire(-a^2/4)/a^{whole + 1}"
    if name == "expint" and is_pole(n) and -n <= _LONGEST:
        terms = (f"{factorial(-whole) // factorial(k)}*a^{k}" for k in range(1 - whole))
        return f"exp(-a)*({' + '.join(terms)})/a^{1 - whole}"
    if name == "pcfd" and is_pole(-n):
        terms = (
            f"({(-1) ** k * comb(whole, 2 * k) * _odd_factorial(2 * k - 1)})*a^{whole - 2 * k}"
            for k in range(whole // 2 + 1)
        )
        return f"exp(-a^2/4)*({' + '.join(terms)})" if whole <= _LONGEST else ""
    if name == "pcfd":
        even = f"gamma_entire({(1 - n) / 2})*hyp1f1({-n / 2}, 1/2, a^2/2)"
        odd = f"sqrt(2)*a*gamma_entire({-n / 2})*hyp1f1({(1 - n) / 2}, 3/2, a^2/2)"
        return f"2^({n / 2})*sqrt(pi)*exp(-a^2/4)*({even} - {odd})"
    if name == "betareg" and (last.q > 1 or last <= _LONGEST):
        series = f"hyp2f1({n}, {1 - last}, {n + 1}, a)/({n})"
        if last.q == 1:
            q = int(last.p)
            series = " + ".join(f"({(-1) ** k * comb(q - 1, k) / (n + k)})*a^{k}" for k in range(q))
        return f"a^({n})*({series})*gamma_entire({n})*gamma_entire({last})/gamma_entire({n + last})"
    return ""


def expint(n: fmpq) -> tuple[str, str, str]:
    """On the sides of the cut, everywhere, and near 0."""
    if n.q > 1:
        rest = f"/gamma_entire({1 - n}) - hyp1f1({1 - n}, {2 - n}, -a)/({1 - n})"
        return f"exp(({n - 1})*(log(-a) ± i*pi)){rest}", f"a^({n - 1}){rest}", ""
    if not 1 <= n <= _LONGEST:
        return "", "", ""
    m = int(n.p) - 1
    if not m:
        return "-ei(-a) ∓ i*pi", "", "-log(a) - 1/2 + 3*b/4"
    terms = " + ".join(f"{factorial(m - k - 1)}*(-a)^{k}" for k in range(m))
    return f"((-a)^{m}*(-ei(-a) ∓ i*pi) + exp(-a)*({terms}))/{factorial(m)}", "", f"1/{m} + 5*b*sqrt(a)"


def hyperu(p: fmpq, q: fmpq) -> tuple[str, str, str]:
    if q.q == 1 or is_pole(p - q + 1):
        return "", "", ""
    first = f"gamma_entire({p - q + 1})/gamma_entire({1 - q})*hyp1f1({p}, {q}, a)"
    second = f"gamma_entire({p})/gamma_entire({q - 1})*hyp1f1({p - q + 1}, {2 - q}, a)"
    return f"{first} + {second}*exp(({1 - q})*(log(-a) ± i*pi))", f"{first} + {second}*a^({1 - q})", ""


def hyp2f1(p: fmpq, q: fmpq, c: fmpq) -> tuple[str, str, str]:
    """Near 1, rather than 0."""
    k, e, half = "hyp2f1(1/2, 1/2, 1, {})", "hyp2f1(-1/2, 1/2, 1, {})", fmpq(1, 2)
    near, far = "1/a", "1 - 1/a"
    if (p, q) == (half, half) and c == 1:
        sides = f"({k.format(near)} ∓ i*{k.format(far)})/sqrt(a)"
        return sides, "", "(3 + b - log(1 - a)*(1 + b*(1 - a)/2))/pi"
    if (p, q) == (-half, half) and c == 1:
        real, imaginary = (
            f"{e.format(near)} - (1 - 1/a)*{k.format(near)}",
            f"{e.format(far)} - {k.format(far)}/a",
        )
        return f"sqrt(a)*({real} ± i*({imaginary}))", "", "(2 + 6*b*sqrt(1 - a))/pi"
    d = c - p - q
    if d.q == 1 or is_pole(c - p) or is_pole(c - q):
        return "", "", ""
    first = f"gamma_entire({c - p})*gamma_entire({c - q})/gamma_entire({d})*hyp2f1({p}, {q}, {1 - d}, 1 - a)"
    second = (
        f"gamma_entire({p})*gamma_entire({q})/gamma_entire({-d})*hyp2f1({c - p}, {c - q}, {1 + d}, 1 - a)"
    )
    whole = f"({first} + {second}*{{}})/gamma_entire({c})"
    return whole.format(f"exp(({d})*(log(a - 1) ± i*pi))"), whole.format(f"(1 - a)^({d})"), ""


def bessel_near_zero(name: str, n: fmpq) -> str:
    """The leading term of the series, with a bound of the rest."""
    if n.q == 1 and abs(n) <= _LONGEST:
        m, is_y = abs(int(n.p)), name == "bessely"
        if not m:
            return f"{'2/pi' if is_y else '-1'}*log(a)*(1 + b*a^2) + b/4"
        scale = f"{(-1) ** (1 + m * (n < 0))}/pi" if is_y else "1/2"
        return f"({scale})*{factorial(m - 1)}*(2/a)^{m}*(1 + 2*b*a)"
    if n.q == 1:
        return ""
    gap = min(n - n.floor(), n.ceil() - n)
    plus, minus = (f"a^({m})/2^({m})*gamma_entire({m + 1})*(1 + b*a^2/({gap}))" for m in (n, -n))
    if name == "bessely":
        return f"({plus}*cos(pi*({n})) - {minus})/sin(pi*({n}))"
    return f"pi/2*({minus} - {plus})/sin(pi*({n}))" if name == "besselk" else plus
