"""Conditions of `prune` and of a regular root that must hold on every axis, and at their very limits."""

from fractions import Fraction

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.pruning.writer import (
    CUT,
    LINEARISE,
    NARROW,
    OPEN,
    PROPAGATE,
    REFUTE,
    certificate,
    encode,
    prune,
    regular,
    signed,
    texts,
)
from verified_roots.checker.analytic.pruning.tree import read_numbers
from verified_roots.checker.core.reader import Value

SMALL = Fraction(1, 1000)


def no_roots(equations, domain, *numbers, **keys):
    return certificate(equations, domain, [prune(*numbers, **keys)])


def test_numbers_are_read_as_written():
    numbers = [*range(70), *[32**16 - 1] * 4200, 5]
    assert list(read_numbers(Value(encode(numbers[:70]) + encode(numbers[70:71]) * 4200 + "F"))) == numbers


def test_the_limits_themselves_are_allowed():
    assert_accepted(no_roots(["x"], [(1, 2**1024)], REFUTE, 64))
    assert_accepted(no_roots(["x"], [(1, 1 + Fraction(1, 2**91))], REFUTE, 1))
    assert_accepted(no_roots(["x"], [(1, 257)], REFUTE, 1, places=1))
    assert_refused(no_roots(["x"], [(1, 1025)], REFUTE, 1, places=0), "at least 1", exit_code=2)


def test_a_side_that_is_trimmed_by_nothing_needs_no_unit():
    numbers = PROPAGATE, 1, 9, 0, PROPAGATE, 1, 0, 0, LINEARISE, 0, NARROW, 0, 0, 0, 0, REFUTE, 1
    assert_accepted(no_roots(["x"], [(1, 257)], *numbers, places=1))


def test_a_trim_by_nothing_keeps_the_whole_side():
    for root in "1.1", "1.9":
        numbers = LINEARISE, 0, NARROW, 0, 0, 0, *signed(1), REFUTE, 1
        assert_refused(no_roots([f"x - {root}"], [(1, 2)], *numbers), "does not empty")


def test_one_faulty_axis_is_enough():
    equations = ["x + 1", "y"]
    assert_refused(no_roots(equations, [(0, 1), (0, "1e400")], REFUTE, 1), "the region must")
    assert_refused(no_roots(equations, [(0, 1), (0, 1)], LINEARISE, *signed(0, 4097), REFUTE, 1), "exponent")
    outside = CUT, 0, 682, REFUTE, 1, CUT, 0, 500, REFUTE, 1, OPEN
    assert_refused(no_roots(equations, [(0, "1/3"), (0, 1)], *outside), "does not meet")


def test_the_second_try_has_the_same_goal():
    """Read in the finer units of a second try, [1, 2] would be an interval about such a root."""
    for places in 128, 212, 228:
        document = no_roots([f"x - 1.5/2^{places}"], [(0, 2)], PROPAGATE, 1, 256, 0, REFUTE, 1)
        assert_refused(document, "does not confine")
    assert_accepted(no_roots(["x*exp(-100)"], [(1, 2)], PROPAGATE, 1, 256, 0, REFUTE, 1))


@pytest.mark.parametrize("side", [(-1, 1), (0, 1)])
def test_a_base_that_is_not_positive_throughout(side):
    assert_refused(no_roots(["x^y", "y - 1"], [side, (1, 2)], REFUTE, 1), "base")


def test_a_positive_base_need_not_be_analytic():
    assert_accepted(no_roots(["(abs(x) + 1)^x - 9"], [(-1, 1)], REFUTE, 1))


def test_an_elementary_function_needs_no_trust():
    assert not assert_accepted(no_roots(["tan(x) - 9"], [(-1, 1)], REFUTE, 1)).trusted


def listing(equations, enclosure, centre, box=None, **keys):
    witness = {"box": texts(box or [(-2, 2)] * len(centre)), "centre": list(map(str, centre)), **keys}
    return certificate(equations, [("-inf", "inf")] * len(centre), [], [(enclosure, witness)])


def test_an_enclosure_that_is_a_point_must_be_a_regular_root(no_fallback):
    point = [("1/3", "1/3"), (0, 0)]
    assert_accepted(listing(["3*x - 1", "y"], point, ["1/3", 0]))
    for equations in ["3*x - 1", "y - 1e-90"], ["3*x - 1", "y^2"], ["3*x - 1", "y*(y - 1)"]:
        assert_refused(listing(equations, point, ["1/3", 0]), "does not show")


@pytest.mark.parametrize(
    ("enclosure", "centre"),
    [
        ([(-1, 1), ("-1/2", "1/8")], [0, 0]),
        ([(-1, 1), ("3/8", 1)], [0, "1/2"]),
        ([(-1, 1), (0, "1/8")], [0, "1/4"]),
        ([(-1, 1), (0, 0)], [0, 0]),
        ([(0, 0), (0, 0)], [0, "1/4"]),
        ([(0, 0), (1, 1)], [0, "1/4"]),
    ],
)
def test_the_root_must_lie_in_each_side_of_the_enclosure(no_fallback, enclosure, centre):
    assert_accepted(listing(["x", "y - 1/4"], [(-1, 1), ("-1/2", "1/2")], [0, 0]))
    assert_refused(listing(["x", "y - 1/4"], enclosure, centre), "does not show")


def test_the_box_of_a_witness_must_be_solid(no_fallback):
    for box in [(0, 0), (0, 0)], [(-1, 1), (0, 0)]:
        assert_refused(listing(["x", "y"], [(0, 0), (0, 0)], [0, 0], box), "does not show")


def test_a_residual_that_overflows_is_not_taken_for_a_number(no_fallback):
    """The root has x = exp(9000), which is above 2^12000."""
    box = [(-(2**9000), 2**9000)] * 2
    assert_refused(listing(["x - exp(9000)", "y"], box, [0, 0], box), "does not show")


def test_the_sides_of_the_box_weigh_the_norm(no_fallback):
    box = [(-1, 1), (-Fraction(1, 2**200), Fraction(1, 2**200))]
    assert_accepted(listing(["x + 2^390*y^2", "y"], box, [0, 0], box))


def test_a_witness_has_only_its_own_keys():
    assert_accepted(listing(["x"], [(-1, 1)], [0], places=1))
    assert_refused(listing(["x"], [(-1, 1)], [0], order=1), "order", exit_code=2)
    assert_refused(listing(["x"], [(-1, 1)], [0], places=0), "at least 1", exit_code=2)


def test_the_own_box_of_a_root_step():
    def between(box, **keys):
        enclosure, witness = regular([0, 0], 0, SMALL)
        step = {"rule": "root", "index": 0, "box": texts(box), **keys}
        return certificate(["x", "y"], box, [step], [(enclosure, witness)])

    assert_accepted(between([(-1, 1), (0, 1)], places=1))
    assert_accepted(between([(-1, 1), (0, Fraction(1, 2**4200))]))
    assert_refused(between([(-1, 1), (0, 0)]), "a side of length 0")
    assert_refused(between([(-1, 1), (0, 1)], places=0), "at least 1", exit_code=2)
