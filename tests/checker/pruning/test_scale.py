"""Intervals of scaled integers: products, rounding, and ends that stand for infinity."""

from fractions import Fraction
from math import ceil, floor

import pytest

from tests.checker.pruning.coarse import holds, is_clamped, pairs
from verified_roots.checker.analytic.intervals import closed
from verified_roots.checker.analytic.pruning.scale import EMPTY, Scale, product, within


def test_a_product_is_the_hull_of_its_corners_rounded_outward():
    scale, intervals = Scale(2), pairs([-5, -3, -1, 0, 1, 2, 7])
    for a, b in intervals:
        for c, d in intervals:
            corners = a * c, a * d, b * c, b * d
            assert product(a, b, c, d) == (min(corners), max(corners))
            assert scale.times(a, b, c, d) == (floor(min(corners) / 4), ceil(max(corners) / 4))


def test_only_ends_beyond_the_limit_are_moved_and_they_move_outward():
    scale = Scale(2)
    limit = scale.limit
    for low, high in pairs([-9 * limit, -limit - 1, -limit, 0, limit, limit + 1, 9 * limit]):
        a, b = scale.clamp(low, high)
        assert is_clamped(scale, a, b) and a <= low and high <= b
        assert (a == low, b == high) == (abs(low) <= limit, abs(high) <= limit)
        assert scale.is_bounded(a, b) == (max(-low, high) <= limit)
        x = scale.as_range(a, b)
        assert (bool(x.low.infinite), bool(x.high.infinite)) == (low < -limit, high > limit)
        assert scale.enclose(x) == (a, b)


def test_the_greatest_end_of_a_region_is_finite():
    scale = Scale(2)
    assert scale.is_bounded(*scale.around(Fraction(-(2**1024)), Fraction(2**1024)))


@pytest.mark.parametrize(("places", "coefficient_bits"), [(0, 0), (2, 0), (2328, 0), (2, 9000)])
def test_infinity_outweighs_all_that_is_finite(places, coefficient_bits):
    scale = Scale(places, coefficient_bits)
    infinity, limit, coefficients = scale.infinity, scale.limit, 1 << coefficient_bits
    assert (infinity - coefficients * limit) // coefficients > limit  # in a sum
    assert (infinity << places) // limit > limit  # in a quotient
    assert infinity - 6 * limit * limit >> places > limit  # times one unit, in the remainder of a product


def test_an_empty_range_stays_empty():
    scale = Scale(2)
    low, high = scale.enclose(closed(Fraction(1, 9), Fraction(1)) & closed(Fraction(0), Fraction(1, 10)))
    assert low > high
    assert not any(holds(scale, EMPTY, x) for x in (-1, 0, 1))


def test_the_points_within_pieces():
    for low, high in pairs(range(-4, 5)):
        for pieces in [(-3, -2), (1, 1)], [EMPTY, (2, 3)], [(-2, 0), EMPTY]:
            points = [x for a, b in pieces for x in range(a, b + 1) if low <= x <= high]
            a, b = within(low, high, *pieces)
            assert (a, b) == (points[0], points[-1]) if points else a > b
