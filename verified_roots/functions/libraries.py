"""What other libraries' names of functions mean, as formulas in ours. The arguments are a, b, c and d."""

import re


def _same(names: str, arguments: str = "a") -> dict[str, str]:
    return {name: f"{name}({arguments})" for name in names.split()}


_INVERSES = "asin acos atan asinh acosh atanh"
_SHARED = _same(f"sqrt exp log sin cos tan sinh cosh tanh floor {_INVERSES}") | {"atan2": "atan2(a, b)"}
_FLOATS = {
    **_SHARED,
    **_same("cbrt log2 log10 expm1 log1p ceil"),
    "hypot": "hypot(a, b)",
    "fabs": "abs(a)",
    "pow": "a^b",
    "exp2": "2^a",
    "trunc": "sign(a)*floor(abs(a))",
    "radians": "a*pi/180",
    "degrees": "a*180/pi",
}
_SPECIAL = {
    **_same("erf erfc erfi erfinv gamma loggamma digamma zeta"),
    **_same("beta polygamma", "a, b"),
}
_SYMBOLIC = {
    **_SHARED,
    **_SPECIAL,
    **_same("cot sec csc coth sech csch sign factorial airyai airybi li"),
    **_same("besselj bessely besseli besselk expint legendre hermite", "a, b"),
    "log": "log(a); log(a)/log(b)",
    "ln": "log(a)",
    "cbrt": "a^(1/3)",  # the principal root, which is not real for a negative number
    "sinc": "sphericaljn(0, a)",
}
_LAMBERT = "lambertw(a); lambertw(a, b)"

#: Formulas for different numbers of arguments are separated by semicolons.
LIBRARIES: dict[str, dict[str, str]] = {
    "math": {
        **_FLOATS,
        **_same("erf erfc gamma factorial"),
        "log": "log(a); log(a)/log(b)",
        "lgamma": "log(abs(gamma(a)))",
    },
    "numpy": {
        **_FLOATS,
        **_same("abs sign round"),
        **{f"arc{name[1:]}": f"{name}(a)" for name in _INVERSES.split()},
        **dict.fromkeys(("power", "float_power"), "a^b"),
        **dict.fromkeys(("maximum", "fmax"), "max(a, b)"),
        **dict.fromkeys(("minimum", "fmin"), "min(a, b)"),
        **dict.fromkeys(("rint", "around"), "round(a)"),
        "arctan2": "atan2(a, b)",
        "absolute": "abs(a)",
        "square": "a^2",
        "reciprocal": "1/a",
        "deg2rad": "a*pi/180",
        "rad2deg": "a*180/pi",
        "clip": "min(max(a, b), c)",
        "logaddexp": "log(exp(a) + exp(b))",
        "sinc": "sphericaljn(0, pi*a)",
    },
    "scipy.special": {
        **_SPECIAL,
        **_same("cbrt expm1 log1p rgamma ellipk ellipe"),
        **_same("hyp1f1 hyperu", "a, b, c"),
        **{f"{kind}{n}": f"bessel{kind}({n}, a)" for kind in "jyik" for n in (0, 1)},
        **{f"{kind}v": f"bessel{kind}(a, b)" for kind in "jyik"},
        **{f"{kind}n": f"bessel{kind}(a, b)" for kind in "jyk"},
        **{
            f"eval_{name}": f"{name}(a, b)"
            for name in ("legendre", "chebyt", "chebyu", "hermite", "laguerre")
        },
        "eval_genlaguerre": "genlaguerre(a, b, c)",
        "spherical_jn": "sphericaljn(a, b)",
        "spherical_yn": "sphericalyn(a, b)",
        "hyp2f1": "hyp2f1(a, b, c, d)",
        "lambertw": _LAMBERT,
        "exp2": "2^a",
        "exp10": "10^a",
        "expit": "1/(1 + exp(-a))",
        "logit": "log(a/(1 - a))",
        "sinc": "sphericaljn(0, pi*a)",
        "ndtr": "ncdf(a)",
        "ndtri": "sqrt(2)*erfinv(2*a - 1)",
        "erfcinv": "erfinv(1 - a)",
        "erfcx": "exp(a^2)*erfc(a)",
        "psi": "digamma(a)",
        "gammaln": "log(abs(gamma(a)))",
        "betaln": "log(abs(beta(a, b)))",
        "gammainc": "gammap(a, b)",
        "gammaincc": "gammaq(a, b)",
        "betainc": "betareg(a, b, c)",
        "betaincc": "betareg(b, a, 1 - c)",
        "expi": "ei(a)",
        "exp1": "expint(1, a)",
        "expn": "expint(a, b)",
    },
    # sqrt(c)^2 keeps the scale positive.
    "scipy.stats.norm": {
        "cdf": "ncdf(a); ncdf(a - b); ncdf((a - b)/sqrt(c)^2)",
        "sf": "ncdf(-a); ncdf(b - a); ncdf((b - a)/sqrt(c)^2)",
        "pdf": "npdf(a); npdf(a - b); npdf((a - b)/c)/sqrt(c)^2",
        "ppf": "sqrt(2)*erfinv(2*a - 1); b + sqrt(2)*erfinv(2*a - 1); b + sqrt(2*c)*sqrt(c)*erfinv(2*a - 1)",
    },
    "mpmath": {
        **_SYMBOLIC,
        **_same("log10 expm1 log1p ceil rgamma ei si ci ellipk ellipe"),
        **_same("hypot chebyt chebyu pcfd", "a, b"),
        **_same("hyp1f1 hyperu", "a, b, c"),
        "hyp2f1": "hyp2f1(a, b, c, d)",
        "lambertw": _LAMBERT,
        "fabs": "abs(a)",
        "power": "a^b",
        "nint": "round(a)",
        "fac": "factorial(a)",
        "psi": "polygamma(a, b)",
        "e1": "expint(1, a)",
        "sincpi": "sphericaljn(0, pi*a)",
        "laguerre": "genlaguerre(a, b, c)",
        "ncdf": "ncdf(a); ncdf(a - b); ncdf((a - b)/c)",
        "npdf": "npdf(a); npdf(a - b); npdf((a - b)/c)/c",
        "gammainc": "gamma(a); uppergamma(a, b); uppergamma(a, b) - uppergamma(a, c)",
        "betainc": "beta(a, b); beta(a, b)*(betareg(a, b, d) - betareg(a, b, c))",
    },
    "sympy": {
        **_SYMBOLIC,
        **_same("airyaiprime airybiprime"),
        **_same("lowergamma uppergamma laguerre", "a, b"),
        **{name: f"{name.lower()}(a)" for name in ("Abs", "Ei", "Si", "Ci")},
        "Min": "min(a, b); min(a, b, c); min(a, b, c, d)",
        "Max": "max(a, b); max(a, b, c); max(a, b, c, d)",
        "LambertW": _LAMBERT,
        "ceiling": "ceil(a)",
        "erfcinv": "erfinv(1 - a)",
        "trigamma": "polygamma(1, a)",
        "Li": "li(a) - li(2)",
        "E1": "expint(1, a)",
        "jn": "sphericaljn(a, b)",
        "yn": "sphericalyn(a, b)",
        "elliptic_k": "ellipk(a)",
        "elliptic_e": "ellipe(a)",
        "chebyshevt": "chebyt(a, b)",
        "chebyshevu": "chebyu(a, b)",
        "assoc_laguerre": "genlaguerre(a, b, c)",
        "betainc": "beta(a, b)*(betareg(a, b, d) - betareg(a, b, c))",
        "betainc_regularized": "betareg(a, b, d) - betareg(a, b, c)",
    },
}

#: Names that mean different things in different tools, with what to write instead.
DISPUTED = {
    "gammainc": "lowergamma(s, x) or uppergamma(s, x), or the regularised gammap(s, x) or gammaq(s, x)",
    "betainc": "betareg(a, b, x), which is regularised, or beta(a, b)*betareg(a, b, x)",
    "sinc": "sphericaljn(0, x) for sin(x)/x, or sphericaljn(0, pi*x) for sin(pi*x)/(pi*x)",
    "jn": "besselj(n, x) or sphericaljn(n, x)",
    "yn": "bessely(n, x) or sphericalyn(n, x)",
    "elliptick": "ellipk(m), where m is the square of the modulus",
    "elliptice": "ellipe(m), where m is the square of the modulus",
    "Li": "li(x), or li(x) - li(2) for the offset integral",
}


def library_formula(library: str, name: str, count: int) -> str | None:
    """What a function of one of the LIBRARIES means with this many arguments, if it is known.

    >>> library_formula("scipy.special", "jv", 2), library_formula("numpy", "sin", 2)
    ('besselj(a, b)', None)
    """
    for formula in LIBRARIES[library].get(name, "").split("; "):
        if formula and len(set(re.findall(r"\b[a-d]\b", formula))) == count:
            return formula
    return None
