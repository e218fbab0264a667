"""An expression means what the specification says, and nothing else is an expression."""

import pytest

from verified_roots.checker.core.errors import TooLarge, Unreadable
from verified_roots.checker.core.expression import Graph, Node

ABBREVIATIONS = {
    "e": "exp(1)",
    "x^(2 - 0)": "x^2",
    "x^(2/1)": "x^2",
    "log2(x)": "log(x)/log(2)",
    "expm1(x)": "exp(x) - 1",
    "coth(x)": "1/tanh(x)",
    "ncdf(x)": "erfc(-x/sqrt(2))/2",
    "min(x, y)": "(x + y - abs(x - y))/2",
    "beta(x, y)": "gamma(x)*gamma(y)*rgamma(x + y)",
    "lowergamma(1/2, x)": "gamma(1/2)*gammap(1/2, x)",
    "uppergamma(1/2, x)": "gamma(1/2)*gammaq(1/2, x)",
    "uppergamma(0, x)": "x^0*expint(1, x)",
    "sphericalyn(2, x)": "sign(x)^3*sqrt(pi/(2*abs(x)))*bessely(5/2, abs(x))",
    "besseli(-2, x)": "besseli(2, x)",
    "besseli(-1/3, x)": "besseli(1/3, x) + 2/pi*sin(1/3*pi)*besselk(1/3, x)",
    "besselk(-1/3, x)": "besselk(1/3, x)",
    "besselj(-1/2, x)": "(-1)*bessely(1/2, x)",
    "besselj(-3/2, x)": "1*bessely(3/2, x)",
    "bessely(-1/2, x)": "1*besselj(1/2, x)",
    "bessely(-3/2, x)": "(-1)*besselj(3/2, x)",
    "besselj(-1/3, x)": "cos(1/3*pi)*besselj(1/3, x) - sin(1/3*pi)*bessely(1/3, x)",
    "bessely(-1/3, x)": "cos(1/3*pi)*bessely(1/3, x) + sin(1/3*pi)*besselj(1/3, x)",
}


@pytest.mark.parametrize(("call", "meaning"), ABBREVIATIONS.items())
def test_an_abbreviation_is_its_formula(call, meaning):
    graph = Graph("xy")
    assert graph.parse(call) == graph.parse(meaning)


def test_the_complex_coth_is_defined_at_its_zeros():
    graph = Graph("z", is_complex=True)
    assert graph.parse("coth(z)") == graph.parse("cosh(z)/sinh(z)")


@pytest.mark.parametrize(
    ("call", "op", "parameter"),
    [
        ("sign(x)", "signum", 0),
        ("besselj(-3, x)", "besselj", -3),
        ("bessely(3/2, x)", "bessely:3/2", 0),
        ("sphericaljn(2, x)", "sphericaljn:2", 0),
        ("polygamma(2000, x)", "polygamma:2000", 0),
        ("gammaq(1/2, x)", "gammaq:1/2", 0),
        ("betareg(2, 3, x)", "betareg:2:3", 0),
        ("hyp1f1(2, 3, x)", "hyp1f1:2:3", 0),
        ("hyp2f1(2, 3, 4, x)", "hyp2f1:2:3:4", 0),
        ("hyperu(2, -3, x)", "hyperu:2:-3", 0),
        ("pcfd(-4000000, x)", "pcfd:-4000000", 0),
    ],
)
def test_a_node_keeps_every_constant_of_its_call(call, op, parameter):
    graph = Graph("x")
    assert graph[graph.parse(call)] == Node(op, (graph.variable(0),), parameter)


@pytest.mark.parametrize(
    "text",
    [
        "i",
        "betareg(2, -3, x)",
        "betareg(0, 3, x)",
        "hyp1f1(2, -3, x)",
        "hyp2f1(2, 3, 0, x)",
        "sphericaljn(1/2, x)",
        "sphericalyn(-1, x)",
        "lowergamma(0, x)",
        "gammap(x, x)",
        "polygamma(2001, x)",
    ],
)
def test_what_is_outside_the_real_grammar_is_unreadable(text):
    with pytest.raises(Unreadable):
        Graph("x").parse(text)


def test_the_limits_on_constants():
    Graph("x").parse("pcfd(1/2^8191, x)")
    for constant in ("4000001", "-4000001", "1/2^8192"):
        with pytest.raises(TooLarge):
            Graph("x").parse(f"pcfd({constant}, x)")


def test_a_division_by_zero_is_no_constant():
    graph = Graph("x")
    assert graph.constant(graph.parse("1/0")) is None


@pytest.mark.parametrize(("text", "value"), [("x^3", 8), ("-x", -2)])
def test_an_operation_on_a_new_constant_operand_is_folded(text, value):
    graph = Graph("x")
    assert graph.constant(graph.rebuild(graph.parse(text), [graph.number(2)])) == value


def test_the_first_format_has_its_abbreviations_too():
    graph = Graph("x")
    graph.is_format_1 = True
    assert graph.parse("log10(x)") == graph.parse("log(x)/log(10)")
