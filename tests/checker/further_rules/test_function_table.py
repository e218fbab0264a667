"""The table of the further functions: domains, special values, derivatives and ranges."""

from fractions import Fraction
from itertools import combinations, pairwise
from math import factorial

import pytest

from tests.checker.further_rules.support import (
    evaluated,
    interval,
    nearly_holds,
    true_coefficients,
    true_value,
)
from verified_roots.checker.analytic.evaluation import Status
from verified_roots.checker.analytic.functions import FUNCTIONS
from verified_roots.checker.analytic.further import table
from verified_roots.checker.analytic.intervals import EMPTY, LINE, Range, closed, point
from verified_roots.checker.core.vocabulary import name_and_constants

# Points close to where each fact ends, and to where it would fail beyond that.
SAMPLES = {
    "erfi": "-2 -1/2 1/2 2",
    "erfinv": "-7/8 -1/4 1/2",
    "rgamma": "-3/2 -1/2 1/8 1/2 7/8 9/8 3/2 15/8 17/8 3 9",
    "loggamma": "1/8 1/2 7/8 9/8 3/2 15/8 17/8 3 9",
    "polygamma:0": "-7/8 -1/2 -1/8 1/8 1 2 9",
    "polygamma:1": "-23/8 -5/2 -17/8 -7/8 -1/2 -1/8 1/8 1/2 2",
    "polygamma:2": "-7/8 -1/2 -1/8 1/8 1/2 2",
    "polygamma:3": "-7/8 -1/2 -1/8 1/8 1/2 2",
    "gammap:5/2": "1/8 1 9",
    "gammaq:5/2": "1/8 1 9",
    "betareg:1/2:5/2": "1/8 1/2 7/8",
    "ei": "-3 -1/2 -1/8 1/8 1/2 3",
    "expint:5/2": "1/8 1 3",
    "li": "1/8 1/2 7/8 9/8 3/2 9",
    "si": "-9 -25/4 -25/8 -3 -2 -1/2 1/2 2 3 25/8 25/4 9",
    "ci": "1/8 1/2 1 3/2 2 3 19/4 8",
    "lambertwm1": "-23/64 -1/4 -1/64",
    "airyaiprime": "-4 -2 -1 -1/2 1/8 1/2 3",
    "airybiprime": "-4 -2 -1 -1/2 1/8 1/2 3",
    "besselj:1/3": "1/8 1/4 1/2 3/4 1 2 4 15/2",
    "besselj:9/2": "1 4 5 6 10 14",
    "bessely:1/3": "1/8 1/2 3/4 1 3 6",
    "bessely:9/2": "1 4 5 8 12",
    "besseli:1/3": "1/8 1 3",
    "besseli:0": "-2 -1/2 1/4 1/2 2",
    "besseli:1": "-2 -1/2 1/4 1/2 2",
    "besseli:2": "-2 -1/2 1/4 1/2 2",
    "besselk:1/3": "1/8 1 3",
    "sphericaljn:0": "-8 -9/2 -3 -2 -1/2 1/4 1/2 2 3 9/2 8",
    "sphericaljn:1": "-6 -2 -1 -1/2 1/4 1/2 1 2 6",
    "sphericaljn:6": "-12 -8 -6 -3 -1/2 1/4 1/2 3 6 8 12",
    "ellipk": "-3 1/4 7/8",
    "ellipe": "-3 1/4 7/8",
    **dict.fromkeys(
        [f"hyp1f1:{ab}" for ab in ("1/2:3/2", "-5/2:1/2", "7/2:1/2", "-7/2:-1/2", "1/3:-1/2")],
        "-9 -3 -1 -1/4 1/4 1/2 1 3 9",
    ),
    **dict.fromkeys(
        [f"hyp2f1:{abc}" for abc in ("1/2:-7/3:5/4", "-7/3:1/2:5/4", "1/2:7/3:5/4", "7/3:5/2:1/4")],
        "-3 -3/4 -1/4 1/8 1/2 3/4",
    ),
    **dict.fromkeys(
        ["hyp2f1:-7/3:-9/2:-1/4", "hyp2f1:7/3:-9/2:1/4", "hyp2f1:-9/2:7/3:1/4"], "-3 -1/4 1/8 3/4"
    ),
    **dict.fromkeys(["hyperu:1/3:5/2", "hyperu:-7/3:1/2"], "1/8 1 3 9"),
    **dict.fromkeys(["pcfd:-1/2", "pcfd:1/4"], "-4 -1 -1/4 1/4 1 2 3"),
    "pcfd:3": "-3 -1 1/2 1 2 3 4 5",
    "pcfd:-1/4": "-2 -1/4 1 2 3",
    "pcfd:62": "15 61/4 16 17",
    "hyp2f1:1/2:-1/4:1/2": "-1 1/2 1",  # 0 at 1
    "hyp2f1:-1/4:1/2:1/2": "-1 1/2 1",
    "pcfd:20": "1 2 3 4 5 6 7 8 9 10 11",
}


def samples_of(op):
    return [(x, true_value(op, x)) for x in map(Fraction, SAMPLES[op].split())]


def entry_of(op):
    name, constants = name_and_constants(op)
    listed = table._ENTRIES[name]
    return listed(*constants) if callable(listed) else listed


@pytest.mark.parametrize("op", SAMPLES)
def test_each_fact_holds_on_its_stretch(op):
    entry, image = entry_of(op), table.function_of(op).image
    ends = [*(fact.start for fact in entry.facts), None]
    for fact, stretch in zip(entry.facts, pairwise(ends), strict=True):
        inside = [(x, y) for x, y in samples_of(op) if closed(*stretch).holds(x)]
        for (a, left), (b, right) in pairwise(inside):
            if fact.direction and not entry.has_pole(closed(a, b)):
                assert (right - left) * fact.direction > 0
        for x, y in inside:
            outward = (closed(x, None) if x > 0 else closed(None, x)) & closed(*stretch)
            for part in (point(x), outward):
                bound = fact.bound if isinstance(fact.bound, Range) else fact.bound(part)
                assert nearly_holds(bound & image, y)


@pytest.mark.parametrize(
    ("op", "ends"),
    [
        ("rgamma", "-1/2 1/2 3"),
        ("loggamma", "1/2 3"),
        ("polygamma:0", "-3/2 -1/8 1"),
        ("polygamma:1", "-23/8 -17/8 1/2"),
        ("ei", "-3 -1/8 3"),
        ("li", "1/8 7/8 9"),
        ("besseli:2", "-2 1/2 2"),
        ("sphericaljn:1", "-1 1/2 2"),
        ("ellipk", "-3 7/8"),
        ("hyp1f1:-5/2:1/2", "-9 -1 1/2"),
    ],
)
def test_a_range_across_facts_and_poles_holds_the_values(op, ends):
    for low, high in combinations(map(Fraction, ends.split()), 2):
        values = evaluated(op, closed(low, high)).range
        assert all(nearly_holds(values, y) for x, y in samples_of(op) if low <= x <= high)


@pytest.mark.parametrize("op", ["si", "sphericaljn:0", "sphericaljn:1"])
def test_the_range_on_a_half_line_holds_the_values(op):
    for half in (closed(None, 0), closed(0, None)):
        values = evaluated(op, half).range
        assert values.bounded and all(nearly_holds(values, y) for x, y in samples_of(op) if half.holds(x))


@pytest.mark.parametrize(
    ("op", "x", "bound"),
    [
        ("rgamma", "(0, inf)", "(0, 8/7]"),
        ("loggamma", "(0, inf)", "[-1/8, inf)"),
        ("loggamma", "(0, 1)", "(0, inf)"),
        ("loggamma", "(2, inf)", "(0, inf)"),
        ("loggamma", "[9, inf)", "[10, inf)"),
        ("polygamma:1", "(-inf, 0)", "[4, inf)"),
        ("polygamma:3", "[-3.1, -2.9]", "[59999, inf)"),
        ("polygamma:3", "[-3.9, -1.1]", "[96, inf)"),
        ("polygamma:1", "[1, inf)", "(0, 2]"),
        ("polygamma:2", "(0, inf)", "(-inf, 0)"),
        ("ei", "(-inf, -1]", "[-1/4, 0)"),
        ("ei", "[1, inf)", "[1, inf)"),
        ("li", "(0, 1)", "(-inf, 0)"),
        ("li", "[2, inf)", "[1, inf)"),
        ("si", "[10, inf)", "[1.47, 1.68]"),
        ("si", "(-inf, -10]", "[-1.68, -1.47]"),
        ("si", "[-3, 0)", "[-1.85, 0)"),
        ("si", "(0, 3]", "(0, 1.85]"),
        ("ci", "[10, inf)", "[-0.11, 0.11]"),
        ("lambertwm1", "[-1, 0)", "(-inf, -1]"),
        ("airyaiprime", "[0, inf)", "[-0.26, 0)"),
        ("airybiprime", "[0, inf)", "[0.44, inf)"),
        ("besselj:1/2", "[64, inf)", "[-0.1, 0.1]"),  # M_(1/2) is sqrt(2/(pi x))
        ("bessely:1/2", "[64, 1e9]", "[-0.1, 0.1]"),
        ("sphericaljn:0", "(-inf, -10]", "[-0.101, 0.101]"),
        ("sphericaljn:1", "[10, inf)", "[-0.101, 0.101]"),
        ("sphericaljn:0", "(0, 3]", "(0, 1)"),
        ("sphericaljn:0", "[-3, 0)", "(0, 1)"),
        ("sphericaljn:2", "[-2, 0)", "(0, 1)"),
        ("besseli:0", "(-inf, inf)", "[1, inf)"),
        ("besseli:2", "(-inf, inf)", "[0, inf)"),
        ("hyp1f1:1/2:1/2", "(-inf, 0)", "(0, 1)"),
        ("hyp1f1:1/2:1/2", "(0, inf)", "(1, inf)"),
        ("hyp2f1:1/2:7/3:5/4", "(-inf, 0)", "(0, 1)"),
        ("hyp2f1:7/3:1/2:5/4", "(-inf, 0)", "(0, 1)"),
        ("hyp2f1:7/3:5/2:1/4", "(0, 1)", "(1, inf)"),
        ("pcfd:-1/2", "(-inf, inf)", "(0, inf)"),
        ("pcfd:3", "[4, inf)", "(0, 1)"),
        ("expint:5/2", "[0, inf)", "(0, 2/3]"),
    ],
)
def test_a_writer_may_count_on_the_facts(op, x, bound):
    values = evaluated(op, interval(x)).range
    assert values <= interval(bound) and not values.empty


SPECIAL_VALUES = {
    **{op: {0: 0} for op in ("erfi", "erfinv", "gammap:5/2", "li", "si", "besselj:1/3", "besseli:1/3")},
    **{op: {0: 0} for op in ("besseli:1", "besseli:2", "sphericaljn:1", "pcfd:1", "pcfd:3")},
    **{op: {0: 1} for op in ("gammaq:5/2", "besseli:0", "sphericaljn:0", "hyp1f1:1/2:3", "hyp2f1:1/2:3:5")},
    **{op: {} for op in ("pcfd:-1", "pcfd:0", "pcfd:2", "pcfd:1/2", "expint:1")},
    "rgamma": {-1: 0, 0: 0, 1: 1, 2: 1, 4: Fraction(1, 6), 1000: Fraction(1, factorial(999))},
    "loggamma": {1: 0, 2: 0},
    "betareg:1/2:5/2": {0: 0, 1: 1},
    "expint:5/2": {0: Fraction(2, 3)},
    "ellipe": {1: 1},
    "ellipk": {0: Fraction(1, 2)},  # in units of pi
}


def test_the_special_values_are_those_of_the_specification():
    for op, listed in SPECIAL_VALUES.items():
        for x in (-1, 0, Fraction(1, 2), 1, 2, 4, 1000):
            assert FUNCTIONS[op].exact(Fraction(x), 0) == listed.get(x), (op, x)


def test_a_special_value_in_units_of_pi_is_not_taken_for_the_value():
    for x in ("[0, 0]", "[-1, 0]", "[0, 1/2]"):
        assert nearly_holds(evaluated("ellipk", interval(x)).range, true_value("ellipk", 0))


@pytest.mark.parametrize(
    ("op", "analytic", "defined", "undefined"),
    [
        ("erfinv", "-0.99 0.99", "", "-1 1"),
        ("betareg:1/2:5/2", "0.01 0.99", "0 1", "-0.01 1.01"),
        ("ei", "-1 1", "", "0"),
        ("li", "0.5 2", "0", "-1 1"),
        ("polygamma:1", "-0.5 1", "", "-2 0"),
        ("lambertwm1", "-0.367 -0.01", "", "-0.368 0 1"),
        ("ellipk", "0.99", "", "1"),
        ("ellipe", "0.99", "1", "1.01"),
        ("hyp2f1:1/2:1/2:3/2", "0.99", "1", "1.01"),
        ("hyp2f1:1/2:1/2:1", "0.99", "", "1"),
        ("hyperu:1/3:1/2", "1", "0", "-1"),
        ("hyperu:1/3:1", "1", "", "0"),
    ],
)
def test_domains(op, analytic, defined, undefined):
    for points, status in (
        (analytic, Status.ANALYTIC),
        (defined, Status.DEFINED),
        (undefined, Status.UNKNOWN),
    ):
        for x in points.split():
            result = evaluated(op, point(Fraction(x)))
            assert result.status == status and result.range.empty == (status == Status.UNKNOWN)


def test_the_lower_branch_of_lambertw_is_not_defined_across_its_branch_point():
    assert evaluated("lambertwm1", interval("[-0.4, -0.3]")).status == Status.UNKNOWN
    function = table.function_of("lambertwm1")
    assert function.holes(interval("[-0.4, -0.3]"), 64) and not function.holes(interval("[-0.3, -0.2]"), 64)
    assert function.values(interval("[-1, -0.4]"), 0, 64).empty


@pytest.mark.parametrize("op", {op.partition(":")[0]: op for op in SAMPLES}.values())
def test_derivatives(op):
    x = Fraction(-1, 4) if op == "lambertwm1" else Fraction(5, 8)
    for order, coefficient in enumerate(true_coefficients(op, x, 3)):
        values = evaluated(op, point(x), order).range
        assert values.bounded and nearly_holds(values, coefficient * factorial(order), Fraction(1, 10**5))


def test_the_facts_of_rgamma_are_not_applied_to_its_derivatives():
    for x in (Fraction(1, 4), Fraction(5, 2), Fraction(3)):
        values = evaluated("rgamma", closed(x, x + Fraction(1, 4)), 1).range
        assert nearly_holds(values, true_coefficients("rgamma", x, 2)[1], Fraction(1, 10**5))
    # 1/gamma rises from 0 to 1 with a slope that is greatest inside.
    slope = true_coefficients("rgamma", Fraction(1, 4), 2)[1]
    assert evaluated("rgamma", closed(0, 1), 1).range.holds(slope)


@pytest.mark.parametrize(
    ("op", "x", "values", "is_analytic"),
    [
        ("floor", "(-inf, 5/2]", "(-inf, 2]", False),
        ("floor", "[-5/2, inf)", "[-3, inf)", False),
        ("floor", "(0, 1)", "[0, 0]", True),
        ("floor", "[1, 3/2]", "[1, 1]", False),
        ("round", "(1/2, 3/2)", "[1, 1]", True),
        ("round", "[1/2, 1/2]", "[0, 1]", False),
        ("round", "[1/4, 3/4]", "[0, 1]", False),
    ],
)
def test_step_functions(op, x, values, is_analytic):
    result = evaluated(op, interval(x))
    assert result.range == interval(values) and (result.status == Status.ANALYTIC) == is_analytic


def test_the_integers_of_no_range_and_of_the_line():
    assert FUNCTIONS["floor"].integers(EMPTY).empty and FUNCTIONS["floor"].integers(LINE) == LINE
