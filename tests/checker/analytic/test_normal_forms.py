"""Expressions are identical only if they are equal wherever both are defined."""

from fractions import Fraction

import pytest

from tests.checker.analytic.support import parsed
from verified_roots.checker.analytic import rational_functions
from verified_roots.checker.analytic.normal_forms import NormalForms
from verified_roots.checker.analytic.rational_functions import RationalFunctions

# Their product is identical to 0, and neither is: the first is 0 for x >= 0, the second for x <= 0.
LEFT, RIGHT = "(sqrt(x^2) - x)", "(sqrt(x^2) + x)"


def identical(a, b):
    context, *nodes = parsed(a, b)
    return context.identical(*nodes)


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("x + x", "2*x"),
        ("sin(0*x)", "0"),
        ("(x - x)^2", "0"),
        ("(x - x)^0", "1"),
        ("sqrt(x/2)^4 + sqrt(x/2)^2 + 1", "x^2/4 + x/2 + 1"),
        ("sin((x^2 - y^2)/(x - y))", "sin(x + y)"),
        ("sin((x + y)^2/(x + 1)^2/3)", "sin((x^2 + 2*x*y + y^2)/(3*x^2 + 6*x + 3))"),
        ("sin((x*y - y)/(x^2 - 1))", "sin(y/(x + 1))"),
        (f"{RIGHT}*{LEFT}^(-1)*{LEFT}", "0"),
    ],
)
def test_identical_expressions(a, b):
    assert identical(a, b) and identical(b, a)


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("x", "pi"),
        ("x + x", "2"),
        ("(x^(2/3))^3", "x"),
        ("(x - x)^(-1)", "0"),
        (f"{RIGHT} + 0*{LEFT}^2", "0"),
        (f"{RIGHT} + 0*{LEFT}^0", "0"),
        (f"{RIGHT} + 0*({LEFT}/2)", "0"),
        (f"{RIGHT} + 0*besselj(-1, {LEFT})", "0"),
    ],
)
def test_expressions_that_are_not_identical(a, b):
    assert not identical(a, b) and not identical(b, a)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("3*(x^2 - 1)/(x - 1)/(x + 1)", 3),
        ("sqrt(x)^2 - x", 0),
        ("sqrt(x/2)^2/x", Fraction(1, 2)),
        ("x/sqrt(x/3)^2", 3),
        ("(sqrt(x/2)^4 + sqrt(x/2)^2)/(x^2 + 2*x)", Fraction(1, 4)),
        ("(x + 1)/(x + 2)", None),
        (f"1/{LEFT}/{RIGHT}", None),
        (f"{LEFT}/(sqrt(y^2) - y)/(sqrt(y^2) + y)*{RIGHT}", None),
    ],
)
def test_a_rational_normal_form_has_the_right_value(text, value):
    context, node = parsed(text)
    assert NormalForms(context.graph).rational(node) == value


def test_atoms_with_one_fingerprint_are_still_told_apart(monkeypatch):
    monkeypatch.setattr(RationalFunctions, "fingerprint", lambda self, form: 0)
    assert not identical("sin(x)", "sin(y)")
    assert not identical("x^y", "x^pi")
    assert identical("sin(x) + sin(y + 0)", "sin(y) + sin(x + 0)")


def test_operands_that_are_too_dear_to_compare_make_different_atoms(monkeypatch):
    monkeypatch.setattr(RationalFunctions, "fingerprint", lambda self, form: 0)
    monkeypatch.setattr(rational_functions, "worthwhile", lambda work: work < 10**6)
    assert not identical("sin((x + 1)^5000)", "sin((x + 2)^5000)")


@pytest.mark.parametrize(
    ("text", "slope"),
    [("abs(x)", "abs(x)/x"), ("x^pi", "x^pi*pi/x"), ("x^(2*x)", "x^(2*x)*(2*log(x) + 2)")],
)
def test_a_slope_is_a_multiple_of_the_node(text, slope):
    context, node, expected = parsed(text, slope)
    assert context.identical(context.proportional_derivatives.of(node), expected)
