"""Subresultants are the determinants that define them, also where the chain has gaps or ends early."""

import random

import pytest
from flint import fmpz_mat

from verified_roots.checker.algebraic.fast.interpolation import interpolated
from verified_roots.checker.algebraic.subresultants import subresultants

from .support import polynomial, value_at

FAR = 10**40  # so far beyond the coefficients that a polynomial is known by its value there


def by_determinants(f, g, k):
    """For lists of integers. The rows are y^i f and y^i g, and the columns are powers of y."""
    m, n = len(f) - 1, len(g) - 1
    rows = [
        [0] * i + p + [0] * (count - 1 - i) for p, count in ((f, n - k), (g, m - k)) for i in range(count)
    ]
    return [int(fmpz_mat([[row[j], *row[k + 1 :]] for row in rows]).det()) for j in range(k + 1)]


def assert_subresultants(method, f, g):
    wanted = range(len(g) - 1)
    found = method([*map(polynomial, f)], [*map(polynomial, g)], wanted)
    for k in wanted:
        true = by_determinants(*([int(value_at(c, FAR)) for c in p] for p in (f, g)), k)
        assert [value_at(c.row(), FAR) for c in found[k]] in (true, [-c for c in true])


@pytest.mark.parametrize("method", [subresultants, interpolated])
@pytest.mark.parametrize(("m", "n", "step"), [(3, 3, 1), (4, 2, 1), (6, 4, 2), (6, 6, 3)])
def test_polynomials_in_a_power_of_y(method, m, n, step):
    rng = random.Random(1)
    for leading in (1, -2):
        f, g = (
            [[] if j % step else [rng.randint(-2, 2), rng.choice([-1, 1])] for j in range(degree)]
            + [[leading]]
            for degree in (m, n)
        )
        assert_subresultants(method, f, g)


@pytest.mark.parametrize("method", [subresultants, interpolated])
def test_polynomials_with_a_common_factor(method):
    """They are (y^2 + t)(y^2 + 1) and (y^2 + t)(y - 3)."""
    assert_subresultants(method, [[0, 1], [], [1, 1], [], [1]], [[0, -3], [0, 1], [-3], [1]])


@pytest.mark.parametrize("method", [subresultants, interpolated])
def test_a_gap_after_a_leading_coefficient_that_changes_sign(method):
    """The first remainder is t y^3 + t + 1, and the next is linear."""
    assert_subresultants(method, [[2, 1], [0, 1], [], [0, 1], [1]], [[1], [0, 1], [], [], [1]])
