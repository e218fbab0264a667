"""Signs with uncertain parameters: the test for polynomials, and lower bounds by pinning."""

from fractions import Fraction
from itertools import product

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.further_rules.support import interval
from tests.checker.test_parameters import EXPANDED, PLAIN, SLOPES, A, certificate, no_root
from verified_roots.checker.analytic.evaluation import Context, Evaluation
from verified_roots.checker.analytic.intervals import closed, point
from verified_roots.checker.analytic.parameters.polynomials import is_positive, multiplied_out
from verified_roots.checker.analytic.parameters.signs import _pin
from verified_roots.checker.core.expression import Graph

LINE, RIGHT, NEAR = ["-inf", "inf"], ["0", "inf"], ["-1", "1"]
FIRST_ORDER = PLAIN | {"order": 1}


def expanded(text):
    """In x, with a in [1, 2]."""
    graph = Graph(["x", "a"])
    return multiplied_out(Evaluation(Context(graph), (closed(0, 1), closed(1, 2)), 64), graph.parse(text), 0)


@pytest.mark.parametrize(
    ("text", "coefficients"),
    [
        ("-(x + 2)", {0: point(-2), 1: point(-1)}),
        ("(x + 2)*(3*x + 5)", {0: point(10), 1: point(11), 2: point(3)}),
        ("(x - 2)^3", {0: point(-8), 1: point(12), 2: point(-6), 3: point(1)}),
        ("x^0 + x^1", {0: point(1), 1: point(1)}),
        ("(x + 4)/a", {0: closed(2, 4), 1: closed(Fraction(1, 2), 1)}),
    ],
)
def test_multiplying_out(text, coefficients):
    assert expanded(text) == coefficients


@pytest.mark.parametrize(
    "text",
    [
        *("a", "a/x", "x/(x + 2)", "x^(-1)", "sin(x)", "x^a", "2^x"),
        *("x/(a - 1)", "x + 1/(a - 1)", "x + 0*x*sqrt(-a)", "1 + (2^(2^19)*x + 1)^3"),
    ],
)
def test_only_a_polynomial_with_bounded_coefficients_is_multiplied_out(text):
    assert expanded(text) is None


@pytest.mark.parametrize(
    ("coefficients", "x", "is_shown"),
    [
        ("1/2 -1", "[0, 1/4]", True),
        ("1/2 -1", "[0, 3/4]", False),
        ("-1/2 1/3", "[1, 2]", False),
        ("-1/2 1/3", "[7/4, 2]", True),
        ("0 1", "[0, 0]", False),
        ("-1", "[0, 0]", False),
        ("1", "[0, 0]", True),
        ("0 1", "[0, 1]", False),
        ("1 -1", "[0, 1]", False),
        ("1 -1", "[1/3, 5/6]", True),
        ("1 0 1", "(-inf, inf)", True),
        ("1 -2 1", "[0, 2]", False),
        ("1 -1", "[0, inf)", False),
        ("1 1", "[-2, 0]", False),
        ("1 -1", "(-inf, 0]", True),
    ],
)
def test_a_polynomial_is_positive_only_if_it_is_so_at_each_point(coefficients, x, is_shown):
    for sign in (1, -1):
        polynomial = {k: point(sign * Fraction(c)) for k, c in enumerate(coefficients.split())}
        assert is_positive(polynomial, interval(x), sign) == is_shown


def test_a_side_is_pinned_to_one_of_its_points():
    sides = ("[3, 4]", "[3, 3.25]", "[-9, -5]", "[3, inf)", "(-inf, -3]")
    slopes = ("[0, 0]", "[1, 2]", "[-2, -1]", "[-1, 3]", "[-0.03, 0.01]", "[-1, inf)", "(-inf, inf)")
    for x, slope in product(map(interval, sides), map(interval, slopes)):
        assert (centre := _pin(x, slope)) is None or x.holds(centre)


@pytest.mark.parametrize(
    ("x", "slope", "centre"),
    [
        ("[3, inf)", "[0, 1]", 3),
        ("(-inf, -3]", "[-1, 0]", -3),
        ("(-inf, inf)", "[0, 0]", 0),
        ("[4, 12]", "[-2, 6]", 6),
    ],
)
def test_the_point_is_that_of_the_specification(x, slope, centre):
    assert _pin(interval(x), interval(slope)) == centre


def in_three_parameters(level):
    parameters = dict.fromkeys("abc", NEAR)
    return certificate([f"{level} - a*a - b*b - c*c"], parameters, [RIGHT], steps=[SLOPES])


def weighted(equations, weights, **keys):
    return certificate(equations, {"a": A}, [RIGHT] * 2, steps=[PLAIN | {"weights": weights, **keys}])


PAIRS = {
    "the losses add up": (in_three_parameters("6.5"), in_three_parameters("2.5")),
    "a slope in the unknown": tuple(
        no_root(f"2*x - x + a - {c}", A, RIGHT, FIRST_ORDER) for c in ("0.5", "1.5")
    ),
    "a slope that is not bounded": tuple(no_root(f"x^2 {s} a", A, LINE, FIRST_ORDER) for s in "+-"),
    "a parameter where the equation is only defined": tuple(
        no_root(f"2*x - x + sqrt(a) {s} 0.5", ["0", "1"], RIGHT, PLAIN | {"order": 4}) for s in "+-"
    ),
    "a polynomial among the equations": tuple(
        weighted(["y", f"x^2 - x*a + x*3 {s} 1"], ["0", "-0.5"], polynomial=0) for s in "+-"
    ),
    "two terms, which are no polynomial": tuple(
        weighted(["2*x + a", f"x {s} 1.5"], ["1", "-1"], polynomial=0, order=1) for s in "-+"
    ),
    "a function that is no polynomial": tuple(
        no_root(f"2*x - x + atan(x) + a - {c}", A, RIGHT, EXPANDED | {"order": 1}) for c in ("0.5", "1.5")
    ),
}


@pytest.mark.parametrize("name", PAIRS)
def test_a_sign_is_shown_only_where_there_is_no_root(name):
    true, forged = PAIRS[name]
    assert_accepted(true)
    assert_refused(forged, "no strict sign")


def test_slopes_in_the_parameters_need_an_analytic_equation():
    """Both statements are true; the second has a kink at a = 1.5."""
    assert_accepted(no_root("x + 4*a - 2*a - abs(a - 2.5) - 0.4", A, RIGHT, SLOPES))
    assert_refused(no_root("x + 4*a - 2*a - abs(a - 1.5) - 1.4", A, RIGHT, SLOPES), "no strict sign")
