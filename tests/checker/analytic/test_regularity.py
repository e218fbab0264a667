"""Matrices of ranges: regularity, and the directions that their rows annul. Determinants are the oracle."""

import random
from fractions import Fraction
from itertools import product
from types import SimpleNamespace

import pytest

from tests.checker.analytic.support import interval, parsed
from verified_roots.checker.analytic.intervals import LINE, ONE, ZERO, closed, point
from verified_roots.checker.analytic.matrices import is_regular
from verified_roots.checker.analytic.pairs import _directions, _holds_two_at_most


def corners(row):
    return product(*((x.low.value, x.high.value) for x in row))


def widened(rng, middle, radii):
    radius = Fraction(rng.choice(radii))
    return closed(middle - radius, middle + radius)


def test_no_matrix_is_called_regular_that_holds_a_singular_one():
    """The determinant is linear in each entry, so its extremes lie at corners."""
    rng, verdicts = random.Random(1), set()
    for _ in range(150):
        matrix = [[widened(rng, int(i == j), (0, "1/4", "1/2", "3/4", 1, 3)) for j in (0, 1)] for i in (0, 1)]
        regular = all(a * d > b * c for a, b, c, d in corners(matrix[0] + matrix[1]))
        assert is_regular(matrix, 64) == regular, matrix  # the test is sharp about the identity
        verdicts.add(regular)
    assert verdicts == {False, True}


@pytest.mark.parametrize("entry", [LINE, interval("(-inf, 1]"), interval("[0, 2]")])
def test_an_entry_that_may_make_the_determinant_zero(entry):
    assert not is_regular([[entry, ZERO], [ZERO, ONE]], 64)
    assert not is_regular([[ONE, entry], [ONE, ONE]], 64)


@pytest.mark.parametrize("axis", range(3))
def test_the_directions_hold_the_cross_product_of_any_two_rows(axis):
    rng = random.Random(axis)
    for _ in range(12):
        rows = [[widened(rng, 4 * (i == j), (0, 0, "1/2", "3/2")) for j in (0, 1)] for i in (0, 1)]
        for row in rows:
            row.insert(axis, widened(rng, rng.randint(-9, 9), (0, 1)))
        directions = _directions(rows, axis, 64)
        for u, v in product(*(set(corners(row)) for row in rows)):
            normal = [u[k - 2] * v[k - 1] - u[k - 1] * v[k - 2] for k in range(3)]
            assert all(x.holds(c / normal[axis]) for x, c in zip(directions, normal, strict=True)), rows


@pytest.mark.parametrize("entry", [closed(0, 2), closed(-1, 3)])
@pytest.mark.parametrize("place", [0, 1])
def test_there_are_no_directions_if_a_chord_may_keep_the_axis_constant(entry, place):
    rows = [[point(5), ONE, ZERO], [point(7), ZERO, ONE]]
    rows[place][place + 1] = entry
    assert _directions(rows, 0, 64) is None


def test_a_slope_with_no_bound_does_not_hide_a_third_solution():
    """For the huge constant c, whose range is the whole line, the solutions have x = 0 and x = ±1/c^2."""
    context, *equations = parsed("x^2 - y^4", "y - zeta(-(2^65) - 1)*x")
    context.statement = SimpleNamespace(equations=equations)
    assert not _holds_two_at_most(context, (closed(-1, 1),) * 2, 0, 0, 64)


def test_the_directions_are_as_wide_as_the_column_of_the_axis():
    assert _directions([[closed(-1, 1), ONE]], 0, 64) == [ONE, closed(-1, 1)]
    assert _directions([[point(6), point(2)]], 0, 64) == [ONE, point(-3)]
