"""Seeded properties of the real solver, and the rate at which its steps gain digits."""

from fractions import Fraction
from itertools import pairwise
from math import prod

import pytest
from flint import arb, fmpq, fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

import verified_roots as vr
from tests.support import assert_accepted, solved
from verified_roots.api.assembly import solve_within
from verified_roots.arithmetic.convert import exact_ends
from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.bounds.polynomial_range import PolynomialRange
from verified_roots.newton import one_equation
from verified_roots.problem.build import build_problem
from verified_roots.solvers.budget import Budget

X = fmpz_poly([0, 1])
seeded = settings(derandomize=True, deadline=None, max_examples=120, database=None)
fractions = st.fractions(-20, 20, max_denominator=64)


@st.composite
def known_roots(draw):
    """A polynomial, and each real root r as (r |r|, multiplicity): rational even if r is a square root."""
    rationals = draw(st.dictionaries(fractions, st.integers(1, 3), max_size=5))
    scales = draw(st.dictionaries(fractions.filter(lambda q: q > 0), st.integers(1, 2), max_size=3))
    near_misses = draw(st.lists(st.tuples(fractions, st.integers(0, 40)), max_size=2))
    factors = [X**2 + 1]
    factors += [(r.denominator * X - r.numerator) ** m for r, m in rationals.items()]
    factors += [((q.denominator * X) ** 2 - 2 * q.numerator**2) ** m for q, m in scales.items()]
    factors += [10**k * (r.denominator * X - r.numerator) ** 2 + 1 for r, k in near_misses]
    roots = [(r * abs(r), m) for r, m in rationals.items()]
    roots += [(sign * 2 * q * q, m) for q, m in scales.items() for sign in (-1, 1)]
    return prod(factors), sorted(roots)


def holds(region, signed_square):
    return region.lower * abs(region.lower) <= signed_square <= region.upper * abs(region.upper)


@seeded
@given(known_roots(), st.none() | st.lists(fractions, min_size=2, max_size=2).map(sorted), st.integers(1, 60))
def test_polynomials_built_from_known_roots(known, domain, digits):
    polynomial, roots = known
    if domain is not None:
        roots = [root for root in roots if holds(vr.Undecided(*domain, ""), root[0])]
    solution = solved(polynomial, domain=domain, digits=digits)
    for root, (signed_square, multiplicity) in zip(solution, roots, strict=True):
        assert holds(root, signed_square) and root.multiplicity == multiplicity


@seeded
@given(known_roots(), st.integers(0, 12))
def test_a_tiny_budget_gives_a_weaker_answer_but_no_false_one(known, steps):
    polynomial, roots = known
    solution = solve_within(build_problem([polynomial]), Budget(steps=steps))
    assert_accepted(solution.certificate)
    for root in solution:
        assert [m for signed_square, m in roots if holds(root, signed_square)] == [root.multiplicity]
    assert all(any(holds(region, root) for region in (*solution, *solution.undecided)) for root, _ in roots)


def test_no_budget_leaves_something_undecided():
    solution = solve_within(build_problem(["(x - 1.1)(x - 1.2)(x + 5)"]), Budget(steps=0))
    assert not solution.complete and "budget" in solution.undecided[0].reason


@seeded
@given(
    st.lists(st.integers(-99, 99), max_size=12), st.integers(-64, 64), st.integers(-6, 2), st.integers(-8, 8)
)
def test_faragos_bound_and_the_split_bound_on_balls_contain_the_range(coefficients, centre, radius, eighths):
    polynomial = fmpz_poly(coefficients)
    with WorkingPrecision(20):
        bound = PolynomialRange(polynomial).enclose(arb((centre, -4), (1, radius)))
    assert exact_ends(bound).contains(polynomial(fmpq(centre, 16) + fmpq(eighths, 8) * fmpq(2) ** radius))


@pytest.mark.parametrize("equation", ["x^3 - 2x - 5", "x^21 + 3x^8 - 7x^2 + 9x - 1 + x^3"])
def test_the_steps_that_solve_runs_triple_the_digits(equation, monkeypatch):
    accuracies = []
    corrected_step = one_equation.corrected_step

    def recorded(*arguments):
        ball = corrected_step(*arguments)
        accuracies.append(ball.rel_accuracy_bits())
        return ball

    monkeypatch.setattr(one_equation, "corrected_step", recorded)
    vr.solve(equation, digits=50_000, near=2)
    last = accuracies[-5:]
    assert last[-1] > 50_000 * 3.32
    assert all(Fraction(later, earlier) > 2.9 for earlier, later in pairwise(last))
