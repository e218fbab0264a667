"""What an evaluation may conclude of definedness and continuity, and the hypotheses of a bound."""

from fractions import Fraction

import pytest

from tests.checker.analytic.support import evaluated, interval, parsed
from verified_roots.checker.analytic.evaluation import Bound, Evaluation, Status, bound_excludes_zero
from verified_roots.checker.analytic.intervals import point

UNKNOWN, DEFINED, ANALYTIC = Status


@pytest.mark.parametrize(
    ("text", "x", "status"),
    [
        ("sqrt(x)", "[0, 1]", DEFINED),
        ("sqrt(x)", "[-1, 1]", UNKNOWN),
        ("sqrt(x + 1)", "[-1, 1]", DEFINED),
        ("x + sqrt(0)", "[0, 1]", ANALYTIC),
        ("1/x", "[0, 1]", UNKNOWN),
        ("x^(-2)", "(0, 1]", ANALYTIC),
        ("x^(1/2)", "[0, 1]", DEFINED),
        ("x^(1/2)", "[-1, 1]", UNKNOWN),
        ("floor(2*x)", "[0, 1]", UNKNOWN),
        ("floor(x + 1)", "[0, 1]", UNKNOWN),
        ("floor(2*floor(x))", "(0, 1)", ANALYTIC),
        ("x + floor(pi - pi)", "[0, 1]", ANALYTIC),
        ("lambertw(-1/e + x)", "[-1, 1]", UNKNOWN),
        ("lambertwm1(x)", "[-1/10, 1]", UNKNOWN),
        ("asin(x)", "[-2, -1/2]", UNKNOWN),
        ("log(x)", "[-1/4, -1/8]", UNKNOWN),
        ("sqrt(x + 1/8)", "[-1/4, -1/16]", UNKNOWN),
        ("1/(x + 1/8)", "[-1/4, -1/16]", UNKNOWN),
    ],
)
def test_the_status_of_an_expression(text, x, status):
    on, node = evaluated(text, x)
    assert on[node].status == status


@pytest.mark.parametrize(
    "text", ["log(x) + 1", "1 + log(x)", "log(x)*0", "2*log(x)", "bessely(0, x)", "exp(log(x))"]
)
def test_an_operand_that_is_defined_nowhere_leaves_no_value(text):
    on, node = evaluated(text, "[-2, -1]")
    assert on[node].range.empty and not on.defined(node)


@pytest.mark.parametrize("name", ["lambertw", "lambertwm1"])
def test_the_margin_shows_the_branch_point(name):
    context, node, at = parsed(f"{name}(x)", "-1/e")
    there = Evaluation.exact(context, [at], 64)
    assert (there[node].range, there[node].status) == (point(-1), DEFINED)


def test_exact_evaluation_sees_what_cancels():
    context, node = parsed("x*pi - pi/3")
    assert Evaluation.at(context, [Fraction(1, 3)], 64, exact=True).vanishes(node)


def test_exact_evaluation_gives_no_value_to_what_has_none():
    context, node = parsed("0*log(x)")
    assert Evaluation.at(context, [Fraction(-1)], 64, exact=True)[node].range.empty


def test_what_may_be_undefined_does_not_vanish():
    on, node = evaluated("0*log(x)", "[-1, 1]")
    assert not on.vanishes(node)


@pytest.mark.parametrize(
    ("text", "has_value", "steady"),
    [
        ("floor(x) + sqrt(x)", True, False),
        ("floor(x) + 1/x", False, False),
        ("floor(x/4 + 1/4) + 1/x", False, True),
        ("floor(x/4 + 1/4) + floor(x)", True, False),
    ],
)
def test_having_a_value_and_being_steady_concern_every_node(text, has_value, steady):
    on, node = evaluated(text, "[0, 1]")
    assert (on.has_value(node), on.steady(node)) == (has_value, steady)


def test_an_heir_need_not_be_analytic():
    on, node = evaluated("x", "[0, 1]")
    assert on.inherits(node, on.context.graph.parse("sqrt(x)"))
    assert not on.inherits(node, on.context.graph.parse("log(x)"))


def test_a_known_range_narrows_what_is_above_it():
    on, node = evaluated("sin(x) + 2", "[-9, 9]")
    assert on.knowing(on.context.graph.parse("sin(x)"), interval("(0, inf)"))[node].range == interval(
        "(2, 3]"
    )


def test_a_floor_lags_behind_its_own_operand_only():
    on, node = evaluated("floor(x) - 2*x", "[0, 5]")
    assert on[node].range.holds(-5)


def excludes_zero(text, x, order, centre):
    context, node = parsed(text)
    return bound_excludes_zero(context, node, (interval(x),), Bound(order, (Fraction(centre),), None), 64)


@pytest.mark.parametrize(
    ("text", "x", "order", "centre"),
    [
        pytest.param("x", "[0, 0]", 1, "0", id="no interior"),
        pytest.param("floor(x) - 1", "[0, 1]", 1, "1/2", id="zero on a jump at the end"),
        pytest.param("abs(x) - x - 1", "[-1, 2]", 2, "1", id="zero beyond a kink"),
        pytest.param("floor(x) + x - 1/2", "(0, 1)", 1, "1", id="jump at the centre"),
        pytest.param("x - 1/2 + 0*log(x)", "(0, 1)", 1, "0", id="no value at the centre"),
    ],
)
def test_no_bound_excludes_a_zero_that_is_there(text, x, order, centre):
    assert not excludes_zero(text, x, order, centre)


@pytest.mark.parametrize(
    ("text", "x", "order", "centre"),
    [
        ("x^(-2)", "[-1, 1]", 1, "0"),
        ("x - sin(x)", "(0, 1]", 3, "0"),
        ("x*x - x + 1/2", "[1/4, 3/4]", 1, "1/2"),
    ],
)
def test_a_bound_excludes_zero_by_its_range_or_its_form(text, x, order, centre):
    assert excludes_zero(text, x, order, centre)
