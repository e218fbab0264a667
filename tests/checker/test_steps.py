"""Conditions of the subdivision rule at their edges: each forgery misses the truth narrowly."""

from fractions import Fraction
from itertools import product

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.test_subdivision import (
    LINE,
    MONOTONE,
    NO_ROOT,
    UNIT,
    alone,
    certificate,
    exact,
    only_zero,
    root,
    solution,
    step,
)
from verified_roots.checker.analytic.intervals import closed
from verified_roots.checker.analytic.precision import _holds_on_parts


def factors(*texts):
    return step("factors", factors=list(texts))


@pytest.mark.parametrize(
    ("equation", "order"),
    [
        ("x*x", 2),
        ("sin(x)*x^2", 3),
        ("-(x*sin(x))^2/cos(x)", 4),
        ("exp(x)*(x^2)^3", 6),
        ("(1 - cos(x))^2*x", 5),
    ],
)
def test_a_multiplicity_is_the_order_and_no_other_number(equation, order):
    def claim(multiplicity):
        box = ("-1/8", "1/8")
        return alone(equation, exact("0", box, [only_zero("0", order)], multiplicity=multiplicity))

    assert_accepted(claim(order))
    for multiplicity in set(range(1, 8)) - {order}:
        assert_refused(claim(multiplicity), "multiplicity is not shown")


@pytest.mark.parametrize(("equation", "order"), [("x*x", 2), ("-x^3*x/exp(x)", 4), ("(x*x^2)^2", 6)])
def test_the_orders_of_a_factor_that_changes_sign_add_up(equation, order):
    for multiplicity in range(1, 8):
        claim = alone(equation, root("-1", "1", UNIT, [factors("x"), MONOTONE], multiplicity, zero_of="x"))
        assert_accepted(claim) if multiplicity == order else assert_refused(
            claim, "multiplicity is not shown"
        )


@pytest.mark.parametrize("ends", [("0", "1"), ("-1", "0"), ("0", "0")])
def test_a_zero_at_an_end_of_the_enclosure_is_no_change_of_sign(ends):
    assert_refused(alone("x", root(*ends, UNIT)), "no change of sign")


@pytest.mark.parametrize("text", ["3", "cosh(x)", "erfc(x)", "gamma(x)", "x^0", "x^(-1)", "x^(-1/2)"])
def test_what_is_never_zero_needs_no_factor(text):
    assert_accepted(certificate(text, LINE, [factors()]))


@pytest.mark.parametrize("text", ["0", "x^1", "x^(1/3)", "x^x", "x^pi", "exp(x) - 1", "log(exp(x))"])
def test_what_may_be_zero_needs_a_factor(text):
    assert_refused(certificate(text, LINE, [factors()]), "no factor is")


@pytest.mark.parametrize("index", [0, 1])
def test_a_bare_variable_is_replaced_by_zero(index):
    def claim(other):
        equations, weights = ["y", other], ["0", "1"]
        steps = [step("substitute", equation=index), step("no-root", weights=weights[:: 1 - 2 * index])]
        return certificate(equations[:: 1 - 2 * index], LINE, steps)

    assert_accepted(claim("x^2 - y + 1"))
    assert_refused(claim("x^2 + y"), "bound does not exclude")


@pytest.mark.parametrize("order", [0, 1])
def test_a_region_of_one_point_gets_no_mean_value_form(order):
    assert_refused(certificate("x", ("0", "0"), [step("no-root", order=order)]), "bound does not exclude")


def test_a_constant_multiplier_belongs_to_the_identity():
    assert_accepted(alone("x", root("-1", "1", UNIT, as_="2*x", multiplier="2")))
    assert_refused(alone("x", root("-1", "1", UNIT, multiplier="2")), "not identical")


@pytest.mark.parametrize("text", ["x - 1/3", "x^3 - 1/1000"])
def test_a_rewritten_subject_does_not_stand_for_its_derivative_on_the_parts(text):
    assert_refused(certificate(text, UNIT, [step("no-root", text)]), "bound does not exclude")


def test_each_subject_counts_with_its_weight():
    def claim(*weights):
        return certificate(["sin(x) + 1", "2*sin(y) - 5"], LINE, [step("no-root", weights=list(weights))])

    assert_accepted(claim("1/2", "1"))
    assert_refused(claim("2", "1"), "bound does not exclude")
    assert_refused(
        certificate(["1", "y^2 + 1"], UNIT, [step("no-root", weights=["1", "-1"])]), "bound does not"
    )
    assert_refused(claim("1"), "one weight per subject")


def test_the_centre_of_a_bound_in_two_unknowns_lies_in_the_region():
    def claim(x, y):
        bound = step("no-root", order=1, centre=[x, y])
        return certificate(["x + 2", "y"], UNIT, [step("split", at="-1"), step("no-root"), bound])

    assert_accepted(claim("0", "1"))
    for centre in [("-1", "0"), ("0", "2")]:
        assert_refused(claim(*centre), "centre is not in")


def test_a_power_stays_a_power_when_its_base_becomes_a_constant():
    steps = [step("substitute"), step("no-root", weights=["0", "1"])]
    assert_refused(certificate(["y - 9", "y^(1/2) - 3"], LINE, steps), "bound does not exclude")
    assert_accepted(certificate(["y - 9", "y^(1/2) - 9/2"], LINE, steps))


OUT_OF_PLACE = {
    "no task is left": certificate("1", UNIT, [NO_ROOT, NO_ROOT]),
    "not strictly inside": certificate("1", UNIT, [step("cut", at="1"), NO_ROOT, NO_ROOT]),
    "the point is not in the region": certificate("1", UNIT, [step("split", at="2"), NO_ROOT, NO_ROOT]),
    "needs two subjects": certificate("x", UNIT, [step("substitute"), NO_ROOT]),
    "has no steps": certificate("1", UNIT, [NO_ROOT], undecided=[UNIT]),
}


@pytest.mark.parametrize("reason", OUT_OF_PLACE)
def test_a_step_out_of_place_is_rejected(reason):
    assert_refused(OUT_OF_PLACE[reason], reason)


def test_a_bound_in_two_unknowns_is_not_rewritten():
    assert_refused(certificate(["1", "y"], UNIT, [step("no-root", "1")]), "for one unknown", exit_code=2)


def test_the_centre_needs_a_bounded_residual():
    huge = "exp(exp(x + 20))"
    claim = alone([huge, "y"], solution(["-1"] * 2, ["1"] * 2, [list(UNIT)] * 2, ["0", "0"]))
    assert_refused(claim, "no contraction")


@pytest.mark.parametrize("axis", [0, 1])
@pytest.mark.parametrize("scale", ["1/1000", "1", "1000"])
@pytest.mark.parametrize("other_side", ["1/1000", "1000"])
def test_the_fixed_point_is_further_away_than_newtons_step(axis, scale, other_side):
    """In units of the scale the root is 1. From 1.1 the step is 0.0525 long, and q is 3/4."""

    def claim(low, high):
        def placed(value, other):
            return [str(Fraction(value) * Fraction(scale)), other][:: 1 - 2 * axis]

        v, w = "xy"[:: 1 - 2 * axis]
        sides = zip(placed("0.5", f"-{other_side}"), placed("3.5", other_side), strict=True)
        corners = placed(low, f"-{other_side}"), placed(high, other_side)
        return alone([f"{v}^2 - ({scale})^2", w], solution(*corners, list(sides), placed("1.1", "0")))

    assert_accepted(claim("0.889", "1.311"))
    for low, high in [("1.001", "3.5"), ("0.891", "3.5"), ("0.5", "1.309")]:
        assert_refused(claim(low, high), "no contraction")


@pytest.mark.parametrize("width", ["1/1000", "1", "1000"])
def test_the_contraction_is_weighted_by_the_sides_of_the_box(width):
    """In units of the width the roots have y = 0 and y = ±1, and x = y^3."""
    equations = [f"x - (y/({width}))^3", f"x - y/({width})"]
    low, high = ["-1", f"-{width}"], ["1", width]
    claim = alone(equations, solution(low, high, list(zip(low, high, strict=True)), ["0", "0"]))
    assert_refused(claim, "no contraction")


def test_a_contraction_by_one_is_none():
    """The Jacobian is singular at the solution, and q is exactly 1."""
    claim = alone(["x^2", "y"], solution(["0", "0"], ["0", "0"], [["0", "1"], list(UNIT)], ["0", "0"]))
    assert_refused(claim, "no contraction")


def test_the_parts_cover_the_region():
    region, passed = (closed(0, 1), closed(2, 4)), []

    def is_small(part):
        passed.extend([part] if (small := max(x.width for x in part) <= Fraction(1, 4)) else [])
        return small

    assert _holds_on_parts(region, is_small)
    for x, y in product(range(9), range(16, 33)):
        assert any(a.holds(Fraction(x, 8)) and b.holds(Fraction(y, 8)) for a, b in passed)


@pytest.mark.parametrize("extra", [0, 1])
def test_halving_ends_at_12_levels_and_256_parts(extra):
    def deep(part):
        return not part[0].holds(0) or part[0].width <= Fraction(1, 2 ** (12 + extra))

    def broad(part):
        return part[0].width <= Fraction(1, 512 if extra and part[0].holds(0) else 256)

    for test in (deep, broad):
        assert _holds_on_parts((closed(0, 1),), test) == (not extra)
