"""The ends of ranges: open or closed, infinite, and at the limit of magnitudes."""

from fractions import Fraction
from itertools import combinations, product
from operator import mul, truediv

import pytest

from tests.checker.analytic.support import evaluated, interval
from tests.checker.oracle import reference
from verified_roots.checker.analytic import elementary, intervals, series
from verified_roots.checker.analytic.intervals import LINE, ONE, POSITIVE, Range, binary_end, closed, point

ENDS = ["-inf", "-2", "0", "3", "inf"]
SHAPES = {point(n) for n in (-2, 0, 3)} | {
    interval(f"{left}{low}, {high}{right}")
    for (low, high), left, right in product(combinations(ENDS, 2), "[(", "])")
}
NUMBERS = [Fraction(n) for n in (-(10**6), -2, "-1/1000", 0, "1/1000", 3, 10**6)]


@pytest.mark.parametrize("operation", [mul, truediv])
def test_an_end_is_closed_exactly_if_it_is_attained(operation):
    members = {x: [a for a in NUMBERS if x.holds(a)] for x in SHAPES}
    for x, y in product(SHAPES, repeat=2):
        result = operation(x, y)
        values = {operation(a, b) for a in members[x] for b in members[y] if b or operation is mul}
        if not values:
            assert result.empty
            continue
        assert result.holds(min(values)) and result.holds(max(values)), (x, y)
        assert all(end.nudge or end.value in values for end in result.ends()), (x, y)


@pytest.mark.parametrize(
    ("text", "x", "expected"),
    [
        ("1/x", "(-inf, -2]", "[-1/2, 0)"),
        ("1/x", "(0, 2)", "(1/2, inf)"),
        ("2*x", "(-inf, 1)", "(-inf, 2)"),
        ("sqrt(x)", "(1, 4]", "(1, 2]"),
        ("x^(-2)", "[0, 2]", "[1/4, inf)"),
        ("x^(3/2)", "(1, 4)", "(1, 8)"),
    ],
)
def test_rational_ends_are_exact(text, x, expected):
    on, node = evaluated(text, x)
    assert on[node].range == interval(expected)


def test_the_reciprocal_of_a_whole_number_is_exact():
    assert (ONE / point(3)).holds(Fraction(1, 3))


def test_the_closure_leaves_an_infinite_end_open():
    assert interval("(-inf, 1)").closure == closed(None, 1)


def test_a_power_attains_one_at_the_exponent_zero():
    assert elementary.power_range(interval("(2, 3)"), closed(0, 1), 64).holds(1)


def test_zero_has_no_power_but_of_a_positive_exponent():
    assert elementary.power_range(point(0), closed(-1, 0), 64).empty
    assert elementary.integer_power_range(point(0), -1, 64).empty


def test_a_wave_attains_its_value_at_a_closed_end():
    assert elementary.wave_range(elementary.sin, Fraction(1, 2), closed(0, 1), 64).holds(0)


@pytest.mark.parametrize("k", [-100, -3, 0, 3, 4, 101])
def test_a_wave_reaches_each_crest(k):
    near = Fraction(355, 113) * k
    values = elementary.wave_range(elementary.cos, Fraction(0), closed(near - 1, near + 1), 64)
    assert values.holds((-1) ** abs(k)) and values.excludes_zero


@pytest.mark.parametrize("name", ["sin", "atan", "asin", "sinh", "tanh", "asinh", "atanh"])
def test_an_odd_function_is_taken_for_its_argument_only_where_that_is_near_enough(name):
    for bits, k in product((1, 2, 7, 8), range(6)):
        x = Fraction(31, 32 << k)
        assert reference(name, x, 400) <= getattr(elementary, name)(x, bits), (x, bits)


def test_binary_ends_lie_outward_and_keep_signs_about_the_limit_of_magnitudes(monkeypatch):
    monkeypatch.setattr(intervals, "MAX_EXPONENT", 8)
    for mantissa, exponent in product((-(2**20) - 1, -3, -1, 0, 1, 3, 2**20 + 1), range(-34, 14)):
        value = mantissa * Fraction(2) ** exponent
        low, high = (binary_end(mantissa, exponent, side) for side in (-1, 1))
        around = Range(low, high)
        assert (low.nudge, high.nudge) == (1, -1)
        assert around.closure.holds(value)
        assert not any(end.infinite and end.value for end in (low, high))
        assert around.sign == point(value).sign
        if not value or Fraction(1, 256) <= abs(value) <= 256:
            assert around.closure == point(value)
        assert around.length_in_bits <= 30


@pytest.mark.parametrize("x", [-20, -9, 9, 20])
def test_an_exponential_beyond_the_limit_of_magnitudes_is_enclosed(monkeypatch, x):
    for module in (intervals, series):
        monkeypatch.setattr(module, "MAX_EXPONENT", 8)
    assert reference("exp", Fraction(x), 99) <= series.exp(Fraction(x), 64) <= POSITIVE


def test_rounding_shortens_long_ends_and_keeps_the_precision():
    x = Fraction(3**200, 7**100)
    rounded = point(x).rounded(64)
    assert rounded.holds(x) and rounded.length_in_bits <= 128 and rounded.width <= x / 2**64
    assert LINE.rounded(64) == LINE
