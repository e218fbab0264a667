"""The second format, the table of rules, the test of disjointness and the meter."""

import random
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import combinations, product

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused, cubic
from tests.checker.oracle import FIRST_PRIMITIVES
from verified_roots.checker.analytic.functions import FUNCTIONS
from verified_roots.checker.core.boxes import find_overlap, meets
from verified_roots.checker.core.meter import SECOND, LimitPassed, Meter, charge, metered, reserve
from verified_roots.checker.core.rules import RULES


def system(count, version, proof):
    names = [f"x{k}" for k in range(count)]
    return {
        "format": f"verified-roots/{version}",
        "problem": {"variables": names, "equations": names, "field": "real", "domain": [["1", "2"]] * count},
        "roots": [],
        "complete": True,
        "undecided": [],
        "proof": proof,
    }


def test_the_second_format_holds_the_first():
    assert_accepted(cubic() | {"format": "verified-roots/2"})


@pytest.mark.parametrize(("count", "version"), [(3, 1), (1001, 2), (0, 2)])
def test_each_format_limits_the_variables(count, version):
    assert_refused(system(count, version, {"rule": "subdivision"}), "distinct names", exit_code=2)


@pytest.mark.parametrize("count", [3, 1000])
@pytest.mark.parametrize(
    "proof",
    [
        {"rule": "descartes", "factors": [], "others": [], "pieces": []},
        {"rule": "discs", "factors": [], "others": []},
        {"rule": "elimination", "shear": 0, "factors": [], "others": [], "pieces": []},
    ],
)
def test_a_rule_for_few_unknowns_does_not_apply_to_more(count, proof):
    assert_refused(system(count, 2, proof | {"roots": []}), "applies to")


def test_a_rule_is_unknown_outside_its_formats(monkeypatch):
    monkeypatch.setitem(RULES, "descartes", ("algebraic", ["verified-roots/2"]))
    assert_refused(cubic(), "found 'descartes'", exit_code=2)


def test_every_function_of_the_grammar_has_a_range():
    assert FUNCTIONS.keys() - {"sign"} == FIRST_PRIMITIVES


def test_an_overlap_is_found_exactly_if_there_is_one():
    generator, outcomes = random.Random(1), set()
    for _ in range(400):
        dimension, count = generator.randint(1, 4), generator.randint(0, 25)
        size = round((6 * count**2) ** (1 / dimension)) + 1
        corners = [[Fraction(generator.randrange(size)) for _ in range(dimension)] for _ in range(count)]
        boxes = [tuple((c, c + generator.choice([0, 0, 1, 3])) for c in corner) for corner in corners]
        pairs = [(i, j) for i, j in combinations(range(count), 2) if meets(boxes[i], boxes[j])]
        assert find_overlap(boxes) in (pairs or [None])
        outcomes.add(bool(pairs))
    assert outcomes == {True, False}


def test_a_grid_of_boxes_costs_far_less_than_its_pairs():
    def cost(dimension):
        sides = [(Fraction(0), Fraction(1)), (Fraction(2), Fraction(3))]
        with metered(Meter(10 * SECOND, 0)) as meter:
            assert find_overlap(list(product(sides, repeat=dimension))) is None
        return meter.spent

    assert cost(10) < 8 * cost(8)


def test_a_meter_counts_its_own_block_and_thread_only():
    with metered(Meter(work=10, memory=5)) as meter, ThreadPoolExecutor(1) as pool:
        charge(10)
        reserve(5)
        pool.submit(charge, 100).result()
        assert meter.spent == 10
        with pytest.raises(LimitPassed, match="memory"):
            reserve(6)
        with pytest.raises(LimitPassed, match="work"):
            charge(1)
    charge(100)
    assert meter.spent == 11
