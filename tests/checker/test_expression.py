"""The parser, constant folding and expansion."""

import random
from fractions import Fraction
from math import comb

import pytest
import sympy

from verified_roots.checker.algebraic.expansion import Form, expand
from verified_roots.checker.core.errors import TooLarge, Unreadable
from verified_roots.checker.core.expression import Graph
from verified_roots.checker.core.meter import MEGABYTE, SECOND, LimitPassed, Meter, metered
from verified_roots.checker.core.polynomials import IMAGINARY, exponent_of


def form(text):
    graph = Graph("xy", is_complex=True)
    return expand(graph, graph.parse(text))[0]


def expanded(text):
    whole = form(text)
    return [whole.scale * c for c in whole.multiple().row()]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-2^2", -4),
        ("1-2-3", -4),
        ("8/4/2", 1),
        ("2^(-2)", "1/4"),
        ("0^0", 1),
        ("-1+2*3", 5),
        (" 1.5e1 ", 15),
        ("(-1)^(10^100+1)", -1),
        ("2^(6/3)", 4),
    ],
)
def test_rational_constants_are_folded(text, value):
    graph = Graph("x")
    assert graph.constant(graph.parse(text)) == Fraction(value)


@pytest.mark.parametrize("text", ["1/0", "0^(-1)", "0*x", "x^0", "x-x", "4^(1/2)", "0*(1/0)"])
def test_nothing_else_is_folded(text):
    graph = Graph("x")
    assert graph.constant(graph.parse(text)) is None


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ("e", "exp(1)"),
        ("tan(x)", "sin(x)/cos(x)"),
        ("cot(x)", "cos(x)/sin(x)"),
        ("sec(x)", "1/cos(x)"),
        ("csc(x)", "1/sin(x)"),
        ("log2(x)", "log(x)/log(2)"),
        ("log10(x)", "log(x)/log(10)"),
        ("-x*θ", "-(x*θ)"),
        ("besselj(1+1, x)", "besselj(2,x)"),
    ],
)
def test_equal_expressions_share_a_node(short, long):
    graph = Graph("xθ")
    assert graph.parse(short) == graph.parse(long)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "2x",
        "x 2",
        "x^2^3",
        "x^-1",
        "--x",
        "+x",
        "x*-1",
        "(x",
        "x)",
        "()",
        "y",
        "i",
        "sin",
        "f(x)",
        "x(1)",
        "1.",
        "sin(x,x)",
        "besselj(x)",
        "besselj(x,x)",
        "besselj(pi,x)",
        "x\t+1",
        "x\n",
        "x**2",
        "0x1",
        "x=1",
        "x²",
    ],
)
def test_outside_the_grammar(text):
    with pytest.raises(Unreadable):
        Graph("x").parse(text)


def test_nesting_needs_no_recursion():
    assert expanded("(1-" * 10_000 + "x" + ")" * 10_000) == [0, 1]
    with pytest.raises(TooLarge):
        expanded("(" * 10_001 + "x" + ")" * 10_001)


@pytest.mark.parametrize(
    "text",
    [
        "9^(9^9)",
        "2^(10^100)",
        "x^(10^5000) + 1",
        "(x+y+1)^20000 + 1",
        "(x+10^1000)^20000 + 1",
        "(1+i)^(10^30) + 1",
        "(1+i)^(10^10) + 1",
        "(x-x+2)^(10^30)",
        " + ".join(f"x*{k}e1000000" for k in range(1, 20)),
    ],
    ids=lambda text: text[:24],
)
def test_absurd_sizes_are_refused(text):
    with metered(Meter(SECOND // 5, 4 * MEGABYTE)), pytest.raises((TooLarge, LimitPassed)):
        form(text)


def test_the_constants_together_are_limited():
    graph = Graph("x")
    with metered(Meter(SECOND, 10_000)):
        graph.parse("x*1e1000 + x*2e1000")
        with pytest.raises(LimitPassed, match="memory"):
            graph.parse("x*3e1000 + x*4e1000")


def test_long_sums_and_high_powers():
    assert expanded("+".join(f"{k}*x^{k}" for k in range(3001))) == list(range(3001))
    assert expanded("(x+1)^1000") == [comb(1000, k) for k in range(1001)]
    assert form("i^(10^30 + 2) + 1").scale == 0


def test_a_sum_of_quotients_keeps_the_least_common_denominator():
    """An annuity: the geometric series is (1 - (1+x)^-n)/x."""
    annuity = form(" + ".join(f"1/(1+x)^{k}" for k in range(1, 361)))
    assert [(base.row(), n) for base, n in annuity.powers.items() if n < 0] == [([1, 1], -360)]
    assert (annuity * form("(1 - (1+x)^(-360))/x") ** -1).is_unit()
    assert not (annuity * form("(1 - (1+x)^(-361))/x") ** -1).is_unit()
    assert not Form(Fraction(0), {}).is_unit()


def random_text(rng, depth):
    if depth == 0:
        return rng.choice(["x", "y", "i", "2", "(1/3)", "(x+y)"])
    a, b = random_text(rng, depth - 1), random_text(rng, depth - 1)
    shapes = [
        "({0}+{1})",
        "({0}-{1}-{0})",
        "({0}*{1})",
        "({0}/({1}+7.1))",
        "(-{0})",
        "({0}^3)",
        "(({0}+7.1)^(-2))",
    ]
    return rng.choice(shapes).format(a, b)


def test_expansions_agree_with_sympy():
    rng, x, y = random.Random(3), sympy.Integer(3), sympy.Integer(-11)

    def value(a):
        return sum(
            c * sympy.I ** (t // IMAGINARY % 2) * x ** exponent_of(t, 0) * y ** exponent_of(t, 1)
            for t, c in a.items()
        )

    for _ in range(100):
        text = random_text(rng, 3)
        ours = form(text)
        expected = sympy.sympify(text, {"x": x, "y": y, "i": sympy.I}, rational=True)
        above, below = (
            sympy.prod(value(p) ** (s * n) for p, n in ours.powers.items() if s * n > 0) for s in (1, -1)
        )
        assert below != 0
        assert sympy.expand_complex(sympy.Rational(ours.scale) * above - expected * below) == 0, text
