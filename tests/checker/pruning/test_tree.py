"""The step `prune`: for each condition, a certificate that meets it and one that does not."""

from fractions import Fraction

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.pruning.writer import (
    CUT,
    EXCLUDE,
    LINEARISE,
    NARROW,
    OPEN,
    PROPAGATE,
    REFUTE,
    certificate,
    prune,
    regular,
    signed,
)

ROOT = {"rule": "root", "index": 0}
MODEL = [LINEARISE, 0]
EXCLUDED = [*MODEL, EXCLUDE, *signed(1)]


def no_roots(equation, side, *numbers, **keys):
    return certificate([equation], [side], [prune(*numbers, **keys)])


def square_root(*numbers):
    """On [1, 2] the unit is 1/512, and the root lies 212.08 units above 1."""
    root = regular([Fraction("1.414214")], Fraction(1, 10**5), Fraction(1, 2))
    return certificate(["x^2 - 2"], [(1, 2)], [prune(*numbers), ROOT], [root])


def test_propagation_trims_up_to_the_root_and_no_further():
    assert_accepted(square_root(PROPAGATE, 1, 212, 299, OPEN))
    for rounds, a, b in (1, 213, 0), (1, 0, 300), (0, 1, 0), (64, 213, 298):
        assert_refused(square_root(PROPAGATE, rounds, a, b, OPEN), "does not confine")


def test_a_model_trims_as_far_as_its_remainder_allows():
    """About 3/2, x^2 - 2 lies in 1/4 + 3 (x - 3/2) + [0, 1/4], which has 0 for x in [4/3, 17/12]."""
    for weight in 1, -5:
        assert_accepted(square_root(*MODEL, NARROW, 0, 170, 298, *signed(weight), OPEN))
    for a, b, weight in (171, 0, 1), (0, 299, 1), (213, 0, -1), (1, 0, 0):
        assert_refused(square_root(*MODEL, NARROW, 0, a, b, *signed(weight), OPEN), "does not exclude a slab")


def test_a_cut_gives_the_lower_part_first():
    assert_accepted(square_root(CUT, 0, 256, OPEN, REFUTE, 1))
    assert_refused(square_root(CUT, 0, 256, REFUTE, 1, OPEN), "does not empty")
    assert_refused(square_root(CUT, 0, 256, *EXCLUDED, OPEN), "does not exclude the cell")


@pytest.mark.parametrize(
    ("numbers", "reason"),
    [
        ([], "ends before every cell"),
        ([CUT, 0, 256, OPEN], "ends before every cell"),
        ([OPEN, OPEN], "no cell is left"),
        ([CUT, 0], "ends inside"),
        ([CUT, 0, 0, OPEN, OPEN], "not strictly inside"),
        ([CUT, 0, 512, OPEN, OPEN], "not strictly inside"),
        ([CUT, 1, 5, OPEN, OPEN], "axis is out of range"),
        ([PROPAGATE, 1, 212, 300, OPEN], "nothing is left"),
        ([PROPAGATE, 65, 0, 0, OPEN], "more than 64 rounds"),
        ([LINEARISE, *signed(-4097), OPEN], "exponent"),
        ([NARROW, 0, 1, 1, 2, OPEN], "no model"),
        ([*MODEL, CUT, 0, 10, EXCLUDE, 2, OPEN], "no model"),
        ([CUT, 0, 10, *EXCLUDED, EXCLUDE, 2], "no model"),
        ([CUT, 0, 256, OPEN, OPEN], "steps end before"),
        ([OPEN], "does not lie in the box"),
    ],
)
def test_a_faulty_tree_is_rejected(numbers, reason):
    assert_refused(square_root(*numbers), reason)


@pytest.mark.parametrize("tree", ["H", "A ", "Dé", "Dg", "D" + "g" * 16 + "A", "DB\n"])
def test_a_tree_outside_the_grammar_is_unreadable(tree):
    assert_refused(certificate(["x"], [(1, 2)], [{"rule": "prune", "tree": tree}]), "tree", exit_code=2)


def test_a_long_tree_is_read_whole():
    tree = ("C" + "g" * 15 + "AAA") * 5000 + "DB"
    assert_accepted(certificate(["x"], [(1, 2)], [{"rule": "prune", "tree": tree}]))


def test_the_first_format_has_no_pruning():
    assert_refused(no_roots("x", (1, 2), REFUTE, 1) | {"format": "verified-roots/1"}, "prune", exit_code=2)


@pytest.mark.parametrize("side", [(1, "inf"), ("-inf", 1), (-1, "inf"), (1, 1), (1, "1e400")])
def test_the_region_must_be_bounded_and_solid(side):
    assert_refused(no_roots("x", side, REFUTE, 1), "the region must")


def test_a_unit_must_not_be_below_the_places():
    side = 1, 1 + Fraction(1, 2**200)
    assert_refused(no_roots("x", side, REFUTE, 1, places=208), "unit of a side")
    assert_accepted(no_roots("x", side, REFUTE, 1, places=209))
    assert_refused(no_roots("x", side, REFUTE, 1, places=1101), "at most 1100", exit_code=2)


def test_cells_are_rounded_outward_and_tasks_lie_in_the_region():
    """[0, 1/3] is rounded to 683 units of 1/2048."""
    assert_refused(no_roots("3*x - 1", (0, "1/3"), REFUTE, 3), "does not empty")
    assert_accepted(no_roots("x - 0.3334", (0, "1/3"), REFUTE, 1))
    steps = [prune(CUT, 0, 682, REFUTE, 1, OPEN), {"rule": "undecided", "index": 0}]
    assert_accepted(certificate(["3*x - 1"], [(0, "1/3")], steps, undecided=[[("0.333", "1/3")]]))
    outside = CUT, 0, 682, REFUTE, 1, CUT, 0, 500, REFUTE, 1, OPEN
    assert_refused(no_roots("x + 1", (0, "1/3"), *outside), "does not meet")


@pytest.mark.parametrize(
    ("equation", "side"),
    [
        ("tan(x) - x", ("1.5", "1.6")),
        ("sqrt(x) + log(x) - 5", (-3, 1)),
        ("log(x) - log(x)", (-2, -1)),
        ("1/x - 1/2", (-1, 1)),
        ("exp(exp(x)) + 1", (-(10**9), 10**9)),
        ("lambertw(x) - x - 0.5 + sqrt(-0.37 - x)", (-5, 5)),
        ("x^x - 5", (1, 2)),
        ("besselj(0, x) - 2", (0, 3000)),
    ],
)
def test_refutations(equation, side):
    assert_accepted(no_roots(equation, side, REFUTE, 2))


@pytest.mark.parametrize(
    ("equation", "side"),
    [
        ("1/x - 2", (-1, 3)),
        ("abs(x) - x - 1", (-1, 3)),
        ("abs(x) - x/2 - 1/2 + abs(x - 1)/2 - 3/4", (-1, 5)),
        ("cbrt(x) + 1/2", (-1, 9)),
        ("tan(x) + 20", (1, "1.7")),
        ("gamma(x) + 5", ("-0.3", 2)),
        ("sqrt(x)", (0, 1)),
        ("x^3", (-1, 9)),
        ("exp(x) - 1e600", (0, 2000)),
        ("x*1e-900 - 1e-900", (0, 3)),
        ("1e900*x - 1e900 + 1/x - 1", (0, 3)),
        ("sin(x)", (2**70, 2**70 + 4)),
        ("bessely(0, x)", (0, 1)),
    ],
)
@pytest.mark.parametrize("numbers", [[REFUTE, 8], EXCLUDED, [*MODEL, EXCLUDE, *signed(-1)]])
def test_a_root_beside_a_pole_a_kink_or_an_overflow_is_kept(equation, side, numbers):
    assert_refused(no_roots(equation, side, *numbers), "operation")


def test_a_result_that_is_not_analytic_needs_the_weight_zero():
    def excluded(*weights):
        steps = [prune(LINEARISE, 0, 0, EXCLUDE, *signed(*weights))]
        return certificate(["x - 50", "abs(y)"], [(-1, 1), (-1, 1)], steps)

    assert_accepted(excluded(1, 0))
    assert_refused(excluded(1000, 1), "does not exclude")


def test_the_exponents_scale_the_weights():
    def excluded(*exponents):
        steps = [prune(LINEARISE, *signed(*exponents), EXCLUDE, *signed(1, -1))]
        return certificate(["x + y", "8*x + 8*y - 1"], [(-1, 1), (-1, 1)], steps)

    assert_accepted(excluded(-7, -10))
    assert_refused(excluded(-10, -7), "does not exclude")


def test_a_base_must_be_positive():
    """0 is a root of x^(x + 1), at which exp((x + 1) log(x)) is undefined."""
    assert_refused(no_roots("x^(x + 1)", (-1, 0), REFUTE, 1), "base")
    assert_refused(no_roots("0^x", (1, 2), REFUTE, 1), "constant")


def test_a_constant_must_be_defined():
    assert_refused(no_roots("x + log(-2)", (1, 2), REFUTE, 1), "constant")


def test_special_functions_are_named_as_trusted():
    assert assert_accepted(no_roots("airyai(x)", (-2, 0), REFUTE, 1)).trusted == {"airyai"}


def test_a_test_that_fails_is_tried_again_with_more_places():
    assert_accepted(no_roots("exp(x)", (-150, -100), REFUTE, 1))
    assert_accepted(no_roots("(x^2 + 1)/1e60", (1, 2), *EXCLUDED))
    assert_refused(no_roots("(x^2 - 2)/1e60", (1, 2), *EXCLUDED), "does not exclude")


@pytest.mark.parametrize("equations", [["x*y", "y"], ["y*(x - 1)", "y"], ["x*(y + x*y)", "y"]])
def test_a_factor_that_may_be_zero_says_nothing_of_the_other(equations):
    assert_refused(certificate(equations, [(-2, -1), (-1, 1)], [prune(REFUTE, 3)]), "does not empty")


@pytest.mark.parametrize("sign", [1, -1])
def test_no_weight_outweighs_an_unbounded_remainder(sign):
    steps = [prune(LINEARISE, *signed(4096, -4096), EXCLUDE, *signed(sign, 1))]
    assert_refused(certificate(["x - 50", "1/y"], [(-1, 1), (-1, 1)], steps), "does not exclude")
