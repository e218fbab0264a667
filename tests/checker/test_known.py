"""A known range holds the values of its node, and a recurrence keeps them."""

import json
from fractions import Fraction

import mpmath
import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.test_subdivision import NO_ROOT, UNIT, alone, certificate, root, step
from verified_roots.checker.analytic.case_analysis import read_part
from verified_roots.checker.analytic.evaluation import Evaluation
from verified_roots.checker.analytic.intervals import LINE, closed
from verified_roots.checker.analytic.precision import StatementContext
from verified_roots.checker.core.reader import Value, load
from verified_roots.checker.core.statement import read_statement


def known_range(part, text, low, high):
    context = StatementContext(read_statement(load(json.dumps(certificate("x")).encode())))
    on = Evaluation(context, (closed(Fraction(low), Fraction(high)),), 64)
    return read_part(context, Value(part))(on).known.get(context.graph.parse(text), LINE)


@pytest.mark.parametrize(("centre", "low", "high"), [("2", 6, 12), ("3", 6, 12), ("5", 9, 15)])
def test_a_slope_gives_the_mean_value_form(centre, low, high):
    ends = (3, 5) if centre == "5" else (2, 4)
    assert known_range({"of": "3*x", "slope": "3", "centre": centre}, "3*x", *ends) == closed(low, high)


@pytest.mark.parametrize(("low", "high"), [("6", "7"), ("0", "0.51"), ("-0.51", "-0.5"), ("0", "0")])
def test_nothing_is_known_near_zero_beyond_one_half_or_at_zero_alone(low, high):
    assert known_range({"of": "x", "near": "besselj", "order": 1}, "besselj(1, x)/x^1", low, high) == LINE


@pytest.mark.parametrize(
    ("name", "order", "text"),
    [
        *[("besselj", n, f"besselj({n}, x)/x^{n}") for n in (0, 1, 5)],
        *[("bessely", n, f"x^{n}*bessely({n}, x)") for n in (1, 5)],
        ("bessely", 0, "bessely(0, x)/besselj(0, x) - 2/pi*log(x)"),
        ("zeta", 0, "zeta(1 + x) - 1/x"),
    ],
)
def test_a_range_near_zero_holds_the_values(name, order, text):
    ours = known_range({"of": "x", "near": name, "order": order}, text, "-1/2", "1/4")
    function = eval(f"lambda x: {text.replace('^', '**')}", dict(vars(mpmath)))
    assert ours.bounded
    with mpmath.workdps(30):
        for x in ("1e-4", "0.1", "0.25", *(() if name == "bessely" else ("-0.499",))):
            assert ours.holds(Fraction(str(function(mpmath.mpf(x)))))


@pytest.mark.parametrize(
    ("divisor", "accepted"), [("x*(x + 1)*(x + 2)", True), ("x^3", False), ("x*(x + 1)", False)]
)
def test_each_step_of_a_recurrence_has_its_own_divisor(divisor, accepted):
    rewrite = step("rewrite", f"gamma(x + 3)/({divisor})", recurrences=[{"of": "x", "by": 3}])
    claim = certificate("gamma(x)", ("1", "2"), [rewrite, NO_ROOT])
    assert_accepted(claim) if accepted else assert_refused(claim, "not identical")


def test_a_part_falls_on_one_side_of_the_point():
    """The second root is -1/4, where the part x is below its value at 0."""
    steps = [step("beside", parts=["x"], at="0")]
    assert_refused(
        alone("sqrt(-x) + 2*x", root("0", "0", UNIT, steps, None, at="0")), "not shown to exclude 0"
    )


def test_the_point_of_beside_is_checked_in_a_witness_that_names_none():
    steps = [step("beside", parts=[], at="9")]
    assert_refused(alone("x", root("-1", "1", UNIT, steps)), "not shown to lie in the region")
