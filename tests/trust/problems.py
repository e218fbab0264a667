"""Seeded problems for which the judge finds the roots, in the certificate's grammar. Many are degenerate."""

import random
from dataclasses import dataclass, field


@dataclass
class Case:
    equations: list
    options: dict = field(default_factory=dict)
    constants: dict = field(default_factory=dict)  # the values of the names in the equations
    known: object = None  # from such values and a box to the roots, if the construction tells them
    named: tuple = ()  # the constants that are given by `let`; the others are put in
    uncertain: dict = field(default_factory=dict)  # those of them that are given as intervals
    looks: int | None = None  # at the clock, after which the time is up
    prunes_early: bool = False


def _fraction(generator):
    return f"({generator.randint(-6, 6)}/{generator.choice((1, 1, 2, 3, 4))})"


def _dense(generator, degree, coefficient):
    return " + ".join([f"x^{degree}", *(f"({coefficient(generator)})*x^{k}" for k in range(degree))])


def _integer(generator):
    size = generator.choice((3, 10, 1000, 10**12))
    return generator.randint(-size, size)


def _real_factor(generator):
    a, b, k = _fraction(generator), _fraction(generator), generator.randint(1, 40)
    return generator.choice(
        (
            f"x - {a}",
            f"x^2 - {b}",
            f"(x - {a})^2 {generator.choice('+-')} 2e-{k}",
            f"x^{generator.randint(2, 9)} - {generator.randint(2, 9)}e{generator.randint(-40, 40)}",
            f"x^{generator.randint(3, 12)} - 2*({generator.randint(2, 999)}*x - 1)^2",
            _dense(generator, generator.randint(2, 12), _integer),
        )
    )


def _product(generator, factor, most):
    powers = (generator.choice(("", "", "", "^2", "^3")) for _ in range(generator.randint(1, most)))
    return "*".join(f"({factor(generator)}){power}" for power in powers)


def _interval(generator, may_be_unbounded=True, reach=4):
    low, high = sorted(generator.sample(range(-2 * reach, 2 * reach + 1), 2))
    ends = f"{low}/2", f"{high}/2"
    return generator.choice((ends, ends, (ends[0], "inf"), ("-inf", ends[1]))) if may_be_unbounded else ends


def _domain(generator, coordinates):
    return [_interval(generator) for _ in range(coordinates)] if generator.random() < 0.5 else None


def real(generator):
    return Case([_product(generator, _real_factor, 4)], {"domain": _domain(generator, 1)})


def quotient(generator):
    shared = _real_factor(generator)
    above, below, added = (_product(generator, _real_factor, 2) for _ in range(3))
    text = generator.choice(
        (f"{above}*({shared})^2/(({shared})*{below})", f"{above}/({below}) - 1/({added})")
    )
    return Case([text], {"domain": _domain(generator, 1)})


def _complex_factor(generator):
    def gaussian(generator):
        return f"{_fraction(generator)} + {_fraction(generator)}*i"

    return generator.choice(
        (
            _real_factor(generator),
            _real_factor(generator),
            f"(x - ({gaussian(generator)}))^{generator.randint(1, 4)} - {_fraction(generator)}",
            f"(x - ({gaussian(generator)}))^2 - 1e-{generator.randint(1, 40)}*i",
            _dense(generator, generator.randint(1, 6), gaussian),
        )
    )


def complex_roots(generator):
    return Case([_product(generator, _complex_factor, 3)], {"complex": True, "domain": _domain(generator, 2)})


def _curve(generator):
    a, b, c = (generator.randint(-2, 2) for _ in range(3))
    degree = generator.randint(2, 3)
    monomials = [f"x^{j}*y^{k}" for j in range(degree + 1) for k in range(degree + 1 - j)]
    return generator.choice(
        (
            f"x + ({a})*y + ({b})",
            f"y + ({a})*x + ({b})",
            f"(x - ({a}))^2 + (y - ({b}))^2 - {c * c + generator.randint(0, 1)}",
            f"x*y - ({a}) - {generator.choice(('0', '1e-25'))}",
            f"(y - ({b}))^2 - (x - ({a}))^3",
            f"y - ({c})*x^2 - ({a})",
            " + ".join(f"({generator.randint(1, 9) * generator.choice((-1, 1))})*{m}" for m in monomials),
        )
    )


def system(generator):
    common = "*(x^2 + y^2 + 1)" if generator.random() < 0.05 else ""
    sides = ["*".join(f"({_curve(generator)})" for _ in range(generator.randint(1, 2))) for _ in range(2)]
    return Case([side + common for side in sides], {"domain": _domain(generator, 2), "variables": ["x", "y"]})


SMOOTH = ["sin", "cos", "atan", "tanh", "asinh", "sin", "cos"]
OTHERS = "exp sinh cosh tan cot sec csc sqrt cbrt log log2 log10 abs asin acos acosh atanh".split()  # noqa: SIM905
SPECIAL = ["erf({})", "erfc({})", "gamma({})", "lambertw({})", "airyai({})", "besselj(1, {})"]


def _term(generator, depth):
    if not depth:
        return generator.choice(("x", "x", f"(x - {_fraction(generator)})", "(2*x)", "(x^2/3)", "(pi*x)"))
    inner, other = _term(generator, depth - 1), _term(generator, generator.randrange(depth))
    return generator.choice(
        (
            f"{generator.choice(SMOOTH)}({inner})",
            f"{generator.choice(SMOOTH)}({inner})",
            *[f"{generator.choice(OTHERS)}({_term(generator, 0)})"] * 3,
            f"({inner} + {other})",
            f"({inner}*{other})",
            f"({inner}/({other} + {generator.randint(0, 2)}))",
            f"({inner}^{generator.choice(('2', '3', '(1/2)', '(3/2)'))})",
        )
    )


def function(generator):
    left = _term(generator, generator.randint(1, 2))
    if generator.random() < 0.05:
        left = generator.choice(SPECIAL).format(_term(generator, 0))
    right = generator.choice((_fraction(generator), f"{_fraction(generator)}*x", f"{_term(generator, 1)}/3"))
    text = f"{left} - {right}"
    if generator.random() < 0.15:
        text = f"({text})^{generator.randint(1, 2)}*({_term(generator, 1)} - 1/3)"
    return Case([text], {"domain": [_interval(generator, may_be_unbounded=False)]})


def function_system(generator):
    def side(own, other):
        inner = generator.choice((other, "x*y/2", f"x + {_fraction(generator)}*y"))
        name = generator.choice([*SMOOTH, "exp", "cosh"])
        return f"{name}({inner}) - {own}^{generator.randint(1, 2)}/2 + {_fraction(generator)}/4"

    domain = [_interval(generator, may_be_unbounded=False, reach=3) for _ in range(2)]
    return Case([side("x", "y"), side("y", "x")], {"domain": domain})


FURTHER = """
    expm1(@) log1p(@) coth(@) sech(@) csch(@) npdf(@) ncdf(@) erfi(@) erfinv(@) rgamma(@) loggamma(@)
    digamma(@) polygamma(N,@) factorial(@) beta(S,@) lowergamma(S,@) uppergamma(R,@) gammap(S,@) gammaq(S,@)
    betareg(S,S,@) ei(@) expint(R,@) li(@) si(@) ci(@) lambertwm1(@) airyaiprime(@) airybiprime(@)
    besselj(R,@) bessely(R,@) besseli(R,@) besselk(R,@) sphericaljn(N,@) sphericalyn(N,@) ellipk(@)
    ellipe(@) hyp1f1(H,S,@) hyp2f1(H,S,S,@) hyperu(H,R,@) pcfd(R,@) legendre(N,@) chebyt(N,@) chebyu(N,@)
    hermite(N,@) laguerre(N,@) genlaguerre(N,S,@) min(@,T) max(@,T) hypot(@,T) atan2(@,T) atan2(T,@) sign(@)
    floor(@) ceil(@) round(@) floor(T) sign(T)
""".split()  # noqa: SIM905


def _further_call(generator, argument):
    fillings = {
        "@": lambda: argument,
        "N": lambda: generator.randint(1, 4),
        "S": lambda: generator.choice(("1/2", "1", "2", "7/3", "9/2")),
        "H": lambda: generator.choice(("-5/2", "-1/3", "1/2", "1", "3")),
        "R": lambda: generator.choice(("-2", "-3/2", "-1/2", "-1/3", "0", "1/2", "1", "4/3", "3")),
        "T": lambda: _term(generator, generator.randint(0, 1)),
    }
    return "".join(str(fillings[c]()) if c in fillings else c for c in generator.choice(FURTHER))


def further_function(generator):
    left = _further_call(
        generator, generator.choice(("x", _term(generator, 0), f"(x/3 + {_fraction(generator)}/6)"))
    )
    right = generator.choice(("{}/3", "{}*x/2", "{}/2 + x/3", "{}*sin(2*x)")).format(_fraction(generator))
    return Case([f"{left} - ({right})"], {"domain": [_interval(generator, may_be_unbounded=False, reach=3)]})


def further_edges(generator):
    """The edges, poles and jumps of a function at simple points, where other terms vanish too."""
    point = generator.choice((0, 0, 0, 1, 1, -1, "1/2"))
    sign, offset = generator.choice(("", "", "-")), f"(x - ({point}))"
    call = _further_call(
        generator,
        generator.choice(("x", "x", f"({point} + ({sign}{offset}^2))", f"({point} + ({sign}2*{offset}))")),
    )
    level = generator.choice((0, 0, 0, 1, 1, -1, "1/2", 2))
    shapes = (
        "{0} - ({2})",
        "{1}*{0}",
        "{1}^2*{0} - {1}",
        "{0} - ({2}) - {1}",
        "{1}/{0}",
        "{1}*{0} - ({2})",
        "sqrt({0}) - {1}",
    )
    domain = generator.choice(((-2, 2), (point, 2), (-2, point)))
    return Case([generator.choice(shapes).format(call, offset, level)], {"domain": [tuple(map(str, domain))]})


def tails(generator):
    """Terms that outweigh each other far out, or nearly cancel there."""

    def term():
        a, n = _fraction(generator), generator.randint(1, 5)
        if generator.random() < 0.2:
            return _further_call(generator, generator.choice(("x", "(1/x)", f"exp({a}*x)", f"(x^2 + {a})")))
        return generator.choice(
            (
                *(f"x^{n}", f"exp({a}*x)", f"x*exp(-x^2/{n})", f"log(x^2 + {n})", f"sqrt(x^2 + {n})", "x"),
                *(
                    f"log(x + {a})",
                    f"sqrt(x + {a})",
                    f"atan({n}*x)",
                    f"x*sin({n}/x)",
                    f"(1 + {n}/x)^x",
                    "2^x",
                ),
                *(f"x*sinh({n}/x)", f"cosh(x/{n})", f"tanh(x + {a})", f"1/(x - {a})", f"x*log(1 + {n}/x)"),
                *(f"sin(x)/(x^2 + {n})", "x^x", f"x^(1/{n + 1})", "erf(x)", "log(x)/x", f"asinh({n}*x)"),
            )
        )

    weight = generator.choice(("1", "1", _fraction(generator), f"1e-{generator.randint(1, 6)}"))
    domain = generator.choice((None, None, [("0", "inf")], [_interval(generator)]))
    return Case([f"{term()} - {weight}*{term()} + {_fraction(generator)}"], {"domain": domain})


def _size(generator, most):
    """Up to the most, and as often in its upper half as not."""
    return max(2, round(most * generator.choice((generator.uniform(0.5, 1), generator.random() ** 2))))


def _few_terms(generator, degree):
    exponents = [
        generator.choice((1, 2, generator.randrange(degree))) for _ in range(generator.randint(1, 4))
    ]
    return " + ".join([f"x^{degree}", *(f"({generator.randint(-7, 7)})*x^{k}" for k in exponents), "1/3"])


def high_degree(generator, scale):
    sparse, dense = _size(generator, 20_000 * scale), _size(generator, 2000 * scale)
    text = generator.choice((_few_terms(generator, sparse), _dense(generator, dense, _integer)))
    return Case([text], {"domain": _domain(generator, 1)})


def high_complex_degree(generator, scale):
    sparse, dense = _size(generator, 3000 * scale), _size(generator, 1000 * scale)
    text = generator.choice((_few_terms(generator, sparse), _dense(generator, dense, _integer)))
    return Case([text + generator.choice(("", " + i"))], {"complex": True, "domain": _domain(generator, 2)})


def high_power(generator, scale):
    a, b = (f"x^{generator.randint(1, 2)} + {_fraction(generator)}*x - {k}" for k in (1, 2))
    m, n = (_size(generator, 3000 * scale) for _ in range(2))
    shapes = (f"({a})^{m}", f"({a})^{m}*({b})^{n}", f"({a})^{m}/({b})^{n}", f"({a})^{m // 5 + 1} - 2")
    return Case([generator.choice(shapes)])


def extreme_coefficients(generator, scale):
    degree, exponent = (
        _size(generator, 200 * scale),
        generator.choice((-1, 1)) * _size(generator, 10**5 * scale),
    )
    text = f"x^{degree} - 1e{exponent}*x^{generator.randrange(degree)} - {generator.choice((1, 3))}"
    return Case([text], {"complex": generator.random() < 0.5})


def many_digits(generator, scale):
    made = generator.choice((real, complex_roots, system))(generator)
    made.options["digits"] = _size(generator, 10_000 * scale)
    return made


def high_system(generator, scale):
    m, n = (_size(generator, 60 * scale**0.5) for _ in range(2))

    def dense(degree):
        monomials = [f"x^{j}*y^{k}" for j in range(degree + 1) for k in range(degree + 1 - j)]
        return " + ".join(f"({generator.randint(-9, 9) or 1})*{monomial}" for monomial in monomials)

    sparse = [f"x^{m} + y^{m - 1} - 1", f"y^{n} - x^{n - 1}" + generator.choice(("", " + x*y", " - 1/2"))]
    return Case(generator.choice((sparse, sparse, [dense(m // 3 + 1), dense(n // 3 + 1)])))


def long_sum(generator, scale):
    term = generator.choice(("1/(1 + x)^{}", "1/(x + {})", "x^{0}/{0}", "exp(-{}*x)", "sin({0}*x)/{0}"))
    text = " + ".join(term.format(k) for k in range(1, _size(generator, 120 * scale**0.5)))
    return Case([f"{generator.choice(('', 'sqrt(1 + x)*'))}({text}) - 3/2"], {"domain": [("0", "2")]})


LARGE_KINDS = [
    high_degree,
    high_complex_degree,
    high_power,
    extreme_coefficients,
    many_digits,
    high_system,
    long_sum,
]


def large_case(seed, scale=1):
    """The large problem with this number, at a fraction of its full size. One in three is cut short."""
    generator = random.Random(seed)
    made = LARGE_KINDS[seed % len(LARGE_KINDS)](generator, scale)
    made.options["timeout"] = generator.choice((10, 10, 10 ** generator.uniform(-3, 0)))
    return made
