"""The fast paths for signs and for Descartes' bound, against their definitions."""

import random
from fractions import Fraction
from itertools import pairwise, product
from math import comb, prod

import pytest
from flint import fmpq, fmpq_poly, fmpz_poly

from verified_roots.checker.algebraic.fast import signs as fast
from verified_roots.checker.algebraic.fast.signs import FastSigns
from verified_roots.checker.core.boxes import ABOVE_ALL, BELOW_ALL

from .support import polynomial, value_at

TINY = Fraction(1, 3**90)  # an end this long makes the checker round


def with_roots(roots):
    return [int(c) for c in prod(fmpz_poly([-x.numerator, x.denominator]) for x in roots).coeffs()]


def changes(values):
    return sum(a != b for a, b in pairwise(value > 0 for value in values if value))


@pytest.mark.parametrize("x", [*map(Fraction, ["2/3", "-2/3", "7/3", "-7/3"])])
@pytest.mark.parametrize("offset", [-1, 0, 1])
def test_the_sign_beside_a_root_is_not_taken_from_other_roots(x, offset):
    row = with_roots([x + Fraction(offset, 2**300), -x, 1 / x, -1 / x, 0, 1, -1])
    value = value_at(row, x)
    assert FastSigns(polynomial(row)).at(x) == (value > 0) - (value < 0)


def test_the_sign_of_zero():
    assert FastSigns(polynomial([])).at(Fraction(2, 3)) == 0


def assert_bound(row, low, high, bound):
    assert FastSigns(polynomial(row)).bound_is_at_most(low, high, bound)
    assert not FastSigns(polynomial(row)).bound_is_at_most(low, high, bound - 1)


@pytest.mark.parametrize("end", [*map(Fraction, ["-3", "-1/2", "0", "1/2", "2"])])
def test_the_bound_is_the_number_of_roots_if_all_are_real(end):
    roots = [Fraction(k, 2) for k in (-7, -6, -3, -1, 1, 2, 4, 5, 9)]
    for other in [BELOW_ALL, ABOVE_ALL, *(Fraction(k, 4) + TINY for k in (-17, -5, -1, 1, 3, 11))]:
        for near in (end, end + TINY):
            if near != other:
                low, high = sorted([near, other])
                assert_bound(with_roots(roots), low, high, sum(low < x < high for x in roots))


def test_the_bound_on_the_whole_line_is_the_degree():
    assert_bound([1, 0, 0, 0, 1], BELOW_ALL, ABOVE_ALL, 4)


def test_the_bound_counts_complex_roots_as_its_definition_does():
    rng, t = random.Random(1), fmpq_poly([0, 1])
    for _ in range(60):
        row = [rng.randint(-9, 9) for _ in range(rng.randint(3, 6))] + [1]
        low, high = Fraction(rng.randint(-9, 0), 4) + TINY, Fraction(rng.randint(1, 9), 4)
        a, b = (fmpq(*x.as_integer_ratio()) for x in (low, high))
        moved = sum(c * (a + b * t) ** j * (1 + t) ** (len(row) - 1 - j) for j, c in enumerate(row))
        assert_bound(row, low, high, changes(moved.coeffs()))
        assert_bound(row, low, ABOVE_ALL, changes(fmpq_poly(row)(a + t).coeffs()))


@pytest.mark.parametrize("error", [1, 2])
def test_the_most_and_the_fewest_changes_of_sign_within_an_error(error):
    for values in product(range(-2, 3), repeat=3):
        possible = [changes(moved) for moved in product(*((v - error, v, v + error) for v in values))]
        assert fast._most_changes(values, error) == max(possible)
        assert fast._most_changes(values, -error) == min(possible)


@pytest.mark.parametrize("g", [[5], [3, -7], [2, 0, -9, 4], [1, -2, 3, -4, 5, -6, 7]])
def test_bernstein_coefficients(g):
    row, unit = fast._bernstein(g, 6)
    true = [sum(Fraction(c * comb(k, j), comb(6, j)) for j, c in enumerate(g)) for k in range(7)]
    assert unit > 0 and row == [unit * c for c in true]


@pytest.mark.parametrize("start", range(-112, -105))
def test_the_error_of_a_substitution_covers_early_roundings_that_later_steps_magnify(start):
    row = [-7, -9, 5, 2]
    values, error = fast.substituted(row, start, 9, 40, 0)
    true = fmpq_poly(row)(fmpq_poly([start, 9]) / 40)
    assert sum(map(abs, (true - fmpq_poly(values)).coeffs())) <= error
