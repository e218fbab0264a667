"""Derivatives and special values agree with mpmath and Arb."""

from fractions import Fraction

import mpmath
import pytest
from flint import arb

from tests.checker.oracle import FIRST_PRIMITIVES, ball, enclose, reference
from verified_roots.checker.analytic.evaluation import Context, Evaluation
from verified_roots.checker.analytic.functions import FUNCTIONS
from verified_roots.checker.analytic.intervals import point
from verified_roots.checker.core.expression import Graph

CALLS = [
    f"{name}(2, x^2)" if "bessel" in name else f"{name}(x^2)" for name in sorted(FIRST_PRIMITIVES - {"acosh"})
]
OTHERS = ["acosh(3*x)", "abs(-x^3)", "x^x", "2^x", "sin(x)^cos(x)", "x^pi", "-x/(1 - x^3)", "x^(-2)*x^1*x^0"]


@pytest.mark.parametrize("text", CALLS + OTHERS)
def test_derivatives(text):
    graph = Graph(["x"])
    context = Context(graph)
    there = Evaluation.at(context, [Fraction(3, 4)], 128)
    ours = [float(there[node].range.middle) for node in context.derivatives.sequence(graph.parse(text), 3)]
    with mpmath.workdps(30):
        function = eval(f"lambda x: {text.replace('^', '**')}", dict(vars(mpmath)))
        expected = [float(value) for value in mpmath.diffs(function, mpmath.mpf(3) / 4, 3)]
    assert ours == pytest.approx(expected, rel=1e-12, abs=1e-20)


@pytest.mark.parametrize("text", ["abs(1 - 3*x)", "sqrt(3*x)", "cbrt(3*x)", "(3*x)^(5/2)", "x^pi", "x^x"])
def test_derivatives_written_as_multiples_of_the_node(text):
    graph = Graph(["x"])
    context = Context(graph)
    slope = context.proportional_derivatives.of(graph.parse(text))
    function = eval(f"lambda x: {text.replace('^', '**')}", dict(vars(mpmath)))
    ours = Evaluation.at(context, [Fraction(3, 4)], 128)[slope].range.middle
    assert float(ours) == pytest.approx(float(mpmath.diff(function, 0.75)), rel=1e-12)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_special_values(name):
    function, found = FUNCTIONS[name], 0
    for a in (Fraction(k, 12) for k in range(-96, 97)):
        if (value := function.exact(a, 0)) is None:
            continue
        found += 1
        if function.takes_angle:
            true = enclose(lambda a=a: getattr(ball(a) * arb.pi(), name)(), 99)
        else:
            true = point(0) if (name, a) == ("cbrt", 0) else reference(name, a, 99)
        unit = enclose(arb.pi, 99) if function.gives_angle else point(1)
        assert not (true & (unit * point(value))).empty, a
    assert found or name in ("zeta", "airyai", "airybi", "bessely")


@pytest.mark.parametrize(
    ("a", "b", "identical"),
    [
        ("sin((x + 1)^2)/x", "sin(x^2 + 2*x + 1)*x/x^2", True),
        ("sin(7*pi/6) + 8^(2/3) + gamma(4) + 1^x", "21/2", True),
        ("atan(x/x)", "pi/4", True),
        ("(x + pi)^1000000/x*x", "(pi + x)^1000000", True),
        ("(x + pi)^1000000", "(x + pi)^1000001", False),
        ("besselj(1, x)", "besselj(2, x)", False),
        ("sin(pi/3)", "cos(pi/3)", False),
        ("1/(x - x)", "2/(x - x)", False),
        ("(-8)^(1/3)", "-2", False),
        ("cbrt(-8) + sqrt(0) + sqrt(1/4) + 0^(1/2) + (1/4)^(1/2) + cos(pi/3)", "-1/2", True),
        ("lambertw(0) + lambertw(-1/e)", "-1", True),
        ("lambertw(0)", "-1", False),
        ("sqrt(-4)", "-2", False),
        ("0^(x - x)", "0", False),
        ("0^(x - x)", "1", False),
        ("0^(-1/2)", "0", False),
        ("0^x", "0", False),
        ("(x + 1)/(x + 2)", "1", False),
        ("(x + 1)/(x + 2)", "1/2", False),
        ("sin(pi*(x + 2)/(x + 1))", "0", False),
    ],
)
def test_identities(a, b, identical):
    graph = Graph(["x"])
    assert Context(graph).identical(graph.parse(a), graph.parse(b)) == identical


def test_forms_that_are_left_unexpanded_are_not_taken_for_identical():
    graph = Graph(["x"])
    a, b = (graph.parse(f"(x + pi + {k})^40/(x + pi + {k + 1})^40") for k in (1, 3))
    assert not Context(graph).identical(a, b)
