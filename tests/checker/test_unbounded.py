"""The steps `eliminate` and `charts`: honest proofs that a box holds every zero, and forged ones."""

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.test_subdivision import LINE, NO_ROOT, certificate, cut, step

UNDECIDED = step("undecided", index=0)


def confined(equations, first, box, domain=LINE):
    """The claim that all solutions lie in the box, or that there are none."""
    document = certificate(equations, domain, [first, UNDECIDED] if box else [first])
    regions = [{"lower": [low for low, _ in box], "upper": [high for _, high in box], "reason": ""}]
    return document | {"format": "verified-roots/2", "complete": not box, "undecided": regions if box else []}


def bounded(equations, eliminant, lower, upper, members=(), basis=(0, 1), atoms=()):
    """The claim that x lies between the numbers."""
    keys = {
        "atoms": list(atoms),
        "members": [{"of": list(of), "by": list(by)} for of, by in members],
        "basis": list(basis),
        "bounds": [{"axis": 0, "eliminant": eliminant, "lower": lower, "upper": upper}],
    }
    return confined(equations, step("eliminate", **keys), [(lower, upper), LINE])


HYPERBOLAS, DERIVED = ["x*y - 1", "x*y^2 - 2"], {"members": [((0, 1), ()), ((0,), (2,))], "basis": (2, 3)}


def test_an_eliminant_must_follow_from_the_equations():
    assert_accepted(bounded(HYPERBOLAS, "2*x - 1", "0", "1", **DERIVED))
    assert_accepted(bounded(HYPERBOLAS, "x^3/2 - 1/16", "-1", "1", **DERIVED))
    for forged in ("2*x - 5", "x^2 - 6", "x - 2.5*x^0"):
        assert_refused(bounded(HYPERBOLAS, forged, "2", "3", **DERIVED), "leaves a remainder")


@pytest.mark.parametrize(
    ("eliminant", "lower", "upper"),
    [("x^2 - 2", "-1", "2"), ("x^2 - 2", "-2", "1"), ("2 - x^2", "1", "2"), ("0", "0", "1")],
)
def test_no_zero_may_lie_beyond_a_bound(eliminant, lower, upper):
    assert_accepted(bounded(["x^2 - 2", "y"], "2 - x^2", "-1.5", "1.5"))
    assert_refused(bounded(["x^2 - 2", "y"], eliminant, lower, upper), "keep its sign")


@pytest.mark.parametrize("eliminant", ["x*y", "y", "x*y^2 + y^2"])
def test_a_coefficient_that_may_vanish_bounds_nothing(eliminant):
    assert_refused(bounded(["y", "y"], eliminant, "-2", "1"), "keep its sign")


def test_a_constant_is_evaluated():
    equations = ["x - pi", "y"]
    assert_accepted(bounded(equations, "x - pi", "3.14", "3.15", atoms=["pi"]))
    assert_refused(bounded(equations, "x - pi", "3", "3.14", atoms=["pi"]), "keep its sign")


@pytest.mark.parametrize(
    ("equation", "atom", "true", "false"),
    [
        ("sqrt(x) - 2", "sqrt(x)", "x - 4", "x - 2"),
        ("cbrt(x) - 2", "cbrt(x)", "x - 8", "x - 4"),
        ("abs(x) - 2", "abs(x)", "x^2 - 4", "x - 2"),
        ("x^(2/3) - 4", "x^(2/3)", "x^2 - 64", "x^3 - 16"),
        ("x^(-1/2) - 2", "x^(-1/2)", "4*x - 1", "x - 4"),
        ("6/x - 2", "1/x", "x - 3", "3*x - 1"),
        ("x^(-1) - 2", "1/x", "2*x - 1", "x - 2"),
    ],
)
def test_the_relations_of_atoms(equation, atom, true, false):
    keys = {"atoms": [atom], "members": [((2,), (0,))], "basis": (3,)}
    assert_accepted(bounded([equation, "y"], true, "-9", "9", **keys))
    assert_refused(bounded([equation, "y"], false, "-9", "9", **keys), "leaves a remainder")


def test_an_atom_must_be_defined_at_the_zeros():
    """The relation of 1/x would rule out the solution at the origin."""
    keys = {"members": [((2,), (0,))], "basis": (3,)}
    assert_refused(bounded(["x", "y"], "1", "1", "2", atoms=["1/x"], **keys), "no atom of the subjects")
    assert_refused(bounded(["x", "y"], "x*(1/x)", "1", "2"), "not listed")
    assert_refused(bounded(["x", "y"], "x", "-1", "1", atoms=["x"]), "repeated")


@pytest.mark.parametrize(
    ("members", "reason"),
    [
        ([((2,), ())], "out of range"),
        ([((), ())], "one or two"),
        ([((0, 1, 0), ())], "one or two"),
        ([((0,), (0,)), ((1,), (2,))], "is 0"),
    ],
)
def test_a_member_comes_from_earlier_ones(members, reason):
    assert_refused(bounded(["x", "y"], "x", "-1", "1", members), reason)


def test_crossed_bounds_leave_nothing():
    bounds = [{"axis": 0, "eliminant": "1", "lower": "1", "upper": "-1"}]
    proof = step("eliminate", atoms=[], members=[{"of": [0], "by": [1]}], basis=[2], bounds=bounds)
    assert_accepted(confined(["x*y - 1", "x"], proof, []))
    assert_refused(confined(["x*y - y", "x"], proof, []), "leaves a remainder")


def test_high_degrees_are_a_limit():
    assert_refused(bounded(["x^65536 - 1", "y"], "x - 1", "0", "2"), "total degree", exit_code=2)


def ellipse(level, radius):
    """The claim that x^2 + y^2 = level has no point beyond the radius."""

    def chart(t, u):
        return [step("rewrite", f"1 + {u}^2 - {level}*{t}^2", multiplier=f"{t}^2"), NO_ROOT]

    proof = step("charts", axes=[0, 1], radius=radius, charts=[chart(*"xy")] * 2 + [chart(*"yx")] * 2)
    return confined([f"x^2 + y^2 - {level}", "0"], proof, [("-" + radius, radius)] * 2)


def test_a_chart_reaches_in_to_the_radius():
    assert_accepted(ellipse(15, "4"))
    assert_refused(ellipse(17, "4"), "does not exclude 0")
    assert_refused(ellipse(15, "4") | {"format": "verified-roots/1"}, "charts", exit_code=2)


def in_charts(equation, charts, axes=(0,), radius="4", domain=LINE):
    proof = step("charts", axes=list(axes), radius=radius, charts=charts)
    box = [("-4", "4") if axis in axes else LINE for axis in (0, 1)]
    return confined([equation, "0"], proof, box, domain)


def test_each_sign_has_its_chart():
    assert_accepted(in_charts("x - 3", [[NO_ROOT]] * 2))
    assert_accepted(in_charts("x + 5", [[NO_ROOT]], domain=("-4", "inf")))
    assert_refused(in_charts("x + 5", [[NO_ROOT]]), "each chart")
    assert_refused(in_charts("x + 5", [[NO_ROOT]], domain=("-6", "inf")), "each chart")
    for equation in ("x - 5", "x + 5"):
        assert_refused(in_charts(equation, [[NO_ROOT]] * 2), "does not exclude 0")


def test_the_ratios_reach_as_far_as_the_domain():
    """(5, -1) is a zero beyond the radius."""
    charts = [[step("rewrite", "y + x", multiplier="x"), NO_ROOT], [NO_ROOT]]
    assert_accepted(in_charts("y + 1", charts, (0, 1), domain=("0", "inf")))
    assert_refused(in_charts("y + 1", charts, (0, 1), domain=("-1", "inf")), "does not exclude 0")


def test_a_chart_accounts_for_no_point():
    assert_refused(in_charts("x - 5", [[NO_ROOT], [UNDECIDED]]), "found 'undecided'", exit_code=2)
    assert_refused(in_charts("x - 5", [[NO_ROOT], [cut("1/8"), NO_ROOT]]), "before every task is settled")


def test_the_keys_of_charts():
    assert_refused(in_charts("x - 5", [], radius="0"), "not positive")
    assert_refused(in_charts("x - 5", [[NO_ROOT]] * 2, radius="-4"), "not positive")
    assert_refused(in_charts("x - 3", [[NO_ROOT]] * 4, axes=(0, 0)), "repeated")


def test_the_steps_are_for_several_unknowns():
    steps = [step("charts", axes=[0], radius="4", charts=[[NO_ROOT]] * 2), NO_ROOT]
    assert_refused(certificate("exp(x)", LINE, steps) | {"format": "verified-roots/2"}, "several unknowns")
