"""The parser, constant folding and expansion."""

import random
from fractions import Fraction
from math import comb

import pytest
import sympy

from verified_roots.checker.algebraic.factors import expand, to_dense
from verified_roots.checker.core import polynomials as sparse
from verified_roots.checker.core.errors import TooLarge, Unreadable
from verified_roots.checker.core.expression import Graph


def expanded(text, max_degree=20_000):
    graph = Graph("xy", is_complex=True)
    return expand(graph, graph.parse(text), sparse.Algebra(max_degree), lambda divisor: None)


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
        "besselj(1/2,x)",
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
    assert to_dense(expanded("(1-" * 10_000 + "x" + ")" * 10_000).numerator) == [0, 1]
    with pytest.raises(TooLarge):
        expanded("(" * 10_001 + "x" + ")" * 10_001)


@pytest.mark.parametrize(
    "text",
    [
        "9^(9^9)",
        "2^(10^100)",
        "x^20001",
        "x^(10^5000)",
        "(x+y+1)^20000",
        "(x+10^1000)^20000",
        "(1+i)^(10^30)",
        "(x-x+2)^(10^30)",
        "x^20000*x",
    ],
)
def test_absurd_sizes_are_refused(text):
    with pytest.raises(TooLarge):
        expanded(text)


def test_the_constants_together_are_limited(monkeypatch):
    monkeypatch.setattr("verified_roots.checker.core.expression.MAX_STORED_BITS", 10_000)
    graph = Graph("x")
    graph.parse("x*1e1000 + x*2e1000")
    with pytest.raises(TooLarge, match="the constants take"):
        graph.parse("x*3e1000 + x*4e1000")


@pytest.mark.parametrize("text", ["({0})*({1})", "({0} + {1})^2"])
def test_a_product_or_a_power_that_would_not_fit_is_refused(text, monkeypatch):
    """Each has at least 900 terms, of more than 1,000 bits."""
    monkeypatch.setattr(sparse, "MAX_STORED_BITS", 900_000)
    sums = (" + ".join(f"2^500*{name}^{k}" for k in range(1, 31)) for name in "xy")
    with pytest.raises(TooLarge, match="too long a coefficient"):
        expanded(text.format(*sums))


def test_a_product_is_paid_for_term_by_term():
    terms = {k * sparse.monomial(0): 1 for k in range(30)}
    with pytest.raises(TooLarge, match="work"):
        sparse.Algebra(work=899).multiply(terms, terms)


def test_a_sum_whose_common_denominator_would_not_fit_is_refused(monkeypatch):
    monkeypatch.setattr(sparse, "MAX_STORED_BITS", 10_000)
    terms = {k * sparse.monomial(0): 1 for k in range(20)}
    with pytest.raises(TooLarge, match=r"larger than 256 MB$"):
        sparse.Algebra().sum([sparse.Quotient(terms), sparse.constant(Fraction(1, 2**1000))])


def test_long_sums_and_high_powers():
    assert to_dense(expanded("+".join(f"{k}*x^{k}" for k in range(20_001))).numerator) == list(range(20_001))
    assert to_dense(expanded("(x+1)^1000").numerator) == [comb(1000, k) for k in range(1001)]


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
        exponent = sparse.exponent_of
        return sum(c * sympy.I ** (t & 1) * x ** exponent(t, 0) * y ** exponent(t, 1) for t, c in a.items())

    for _ in range(100):
        text = random_text(rng, 3)
        numerator, denominator = expanded(text)
        expected = sympy.sympify(text, {"x": x, "y": y, "i": sympy.I}, rational=True)
        assert value(denominator) != 0
        assert sympy.expand_complex(value(numerator) - expected * value(denominator)) == 0, text
