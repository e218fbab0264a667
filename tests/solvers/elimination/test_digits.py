"""Refinement, size, and what is left when the budget runs out."""

import pickle
import random
from fractions import Fraction
from itertools import pairwise

import pytest

import verified_roots as vr
from tests.solvers.elimination.support import CUBIC
from tests.support import assert_accepted, solved
from verified_roots.api.assembly import solve_within
from verified_roots.problem.build import build_problem
from verified_roots.solvers.budget import Budget
from verified_roots.solvers.elimination.root import PolynomialPairRefiner


def test_the_steps_of_solve_triple_the_digits(monkeypatch):
    accuracies = []
    step = PolynomialPairRefiner.step

    def recorded(self, region, goal):
        narrower, aim = step(self, region, goal)
        accuracies.append(-self.radius(narrower))
        return narrower, aim

    monkeypatch.setattr(PolynomialPairRefiner, "step", recorded)
    vr.solve(*CUBIC, domain=[("0.77", "0.78"), ("1.62", "1.63")], digits=20_000)
    assert accuracies[-1] > 66_000
    assert len(accuracies) <= 9
    last = accuracies[-5:]
    assert all(after > 2.8 * before for before, after in pairwise(last))


@pytest.mark.parametrize(
    ("equations", "squares"),
    [
        (("x^2 + y^2 = 5", "x^2 - y^2 = -1"), (2, 3)),
        (("x^2 + y^2 = 4", "xy = 2"), (2, 2)),
        (("x^2 + y^2 = 3", "y = 1"), (2, 1)),
    ],
)
def test_a_pickled_root_refines_to_10000_digits(equations, squares):
    root = pickle.loads(pickle.dumps(vr.solve(*equations)[-1])).refine(10_000)
    for lower, upper, square in zip(root.lower, root.upper, squares, strict=True):
        assert lower**2 <= square <= upper**2
        assert upper - lower <= Fraction(1, 10**9999)
    assert_accepted(root.certificate)


def test_a_dense_system_of_degree_8_with_planted_solutions():
    rng = random.Random(8)

    def dense(degree):
        terms = (
            f"({rng.randint(-99, 99)})*x^{i}*y^{j}" for i in range(degree + 1) for j in range(degree + 1 - i)
        )
        return " + ".join(terms)

    f, g = (f"({dense(6)})*(x^2 - 2) + ({dense(7)})*(3y - 1)" for _ in range(2))
    planted = [root for root in solved(f, g, digits=100) if root.lower[1] == root.upper[1] == Fraction(1, 3)]
    assert len(planted) == 2
    assert all((root.lower[0] ** 2 - 2) * (root.upper[0] ** 2 - 2) < 0 for root in planted)


def test_every_budget_gives_a_true_answer():
    equations = ("(x^2 - 2)(x^2 - 3)(x^2 - 2.0001)", "y = x^2 + x")
    problem, everything = build_problem(equations), vr.solve(*equations)
    counts = set()
    for steps in range(30):
        solution = solve_within(problem, Budget(steps=steps))
        assert_accepted(solution.certificate)
        assert {root.value for root in solution} <= {root.value for root in everything}
        assert solution.complete == (not solution.undecided)
        assert len(solution) == 6 or not solution.complete
        counts.add(len(solution))
    assert {0, 6} < counts


@pytest.mark.parametrize("equations", [CUBIC, ("(x^2 + y^2 + 1)x", "(x^2 + y^2 + 1)y")])
def test_no_time_leaves_the_domain_undecided(equations):
    solution = solve_within(build_problem(equations), Budget(timeout=0))
    assert [region.reason for region in solution.undecided] == ["the time limit was reached"]
    assert_accepted(solution.certificate)
