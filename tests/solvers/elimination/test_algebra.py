"""The subresultants and the φ−ψ bound in two variables, against their definitions."""

import random
from itertools import product

import pytest
from flint import arb, fmpq, fmpz_mat, fmpz_mpoly_ctx, fmpz_poly

from verified_roots.arithmetic.convert import exact_ends
from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.bounds.sign_split_plane import PlanePolynomial, SplitPlanePolynomial
from verified_roots.solvers.budget import Budget
from verified_roots.solvers.elimination.curve import over_rationals
from verified_roots.solvers.elimination.subresultants import regular_subresultants

RING = fmpz_mpoly_ctx.get(("x", "y"), "lex")


def subresultant_by_determinants(f, g, k):
    """The coefficients of the k-th subresultant of two integer polynomials, from Sylvester's matrix."""
    m, n = f.degree(), g.degree()
    rows = [f.left_shift(i) for i in range(n - k)] + [g.left_shift(i) for i in range(m - k)]
    columns = range(k + 1, m + n - k)
    return [fmpz_mat([[row[c] for c in (j, *columns)] for row in rows]).det() for j in range(k + 1)]


@pytest.mark.parametrize("seed", range(40))
def test_subresultants_are_the_determinants_even_where_degrees_are_skipped(seed):
    rng = random.Random(seed)

    def sparse(degree):
        rows = [
            fmpz_poly([rng.randint(-3, 3), rng.randint(-3, 3)]) * (rng.random() < 0.3) for _ in range(degree)
        ]
        return [rows[0] + fmpz_poly([0, 0, rng.randint(1, 10**6)]), *rows[1:], fmpz_poly([rng.randint(2, 5)])]

    f, g = sparse(rng.randint(2, 8)), sparse(rng.randint(2, 8))
    found = regular_subresultants(f, g, Budget())
    t = 1009
    for k in range(min(len(f), len(g)) - 1):
        expected = subresultant_by_determinants(*(fmpz_poly([row(t) for row in p]) for p in (f, g)), k)
        assert (k in found) == bool(expected[k])
        if k in found:
            assert [row(t) for row in found[k]] in (expected, [-c for c in expected])


@pytest.mark.parametrize("seed", range(10))
def test_the_split_holds_every_value_on_boxes_in_and_across_all_quadrants(seed):
    rng = random.Random(seed)
    polynomial = RING.from_dict(
        {(rng.randint(0, 4), rng.randint(0, 4)): rng.randint(-9, 9) for _ in range(6)}
    )
    split, exact = SplitPlanePolynomial(PlanePolynomial.of(polynomial)), over_rationals(polynomial)
    for centre in product((-5, -1, 0, 1, 5), repeat=2):
        with WorkingPrecision(20):
            bound = exact_ends(split.enclose(tuple(arb((c, -2), (1, -2)) for c in centre)))
        for steps in product(range(-2, 3), repeat=2):
            assert bound.contains(exact(*(fmpq(2 * c + k, 8) for c, k in zip(centre, steps, strict=True))))


def test_the_split_is_the_difference_of_the_corner_values():
    x, y = RING.gens()
    split = SplitPlanePolynomial(PlanePolynomial.of(x * y + x * x - y))
    with WorkingPrecision():
        bound = exact_ends(split.enclose((arb(-3, (1, 0)), arb(2, (1, 0)))))
    # With u = -x on [2, 4] and y on [1, 3]: φ = u² and ψ = uy + y.
    assert (float(bound.lower), float(bound.upper)) == pytest.approx((4 - 15, 16 - 3))
