"""Whenever the work is ended, the answer is true and its certificate is accepted."""

from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest

import verified_roots as vr
from tests.support import assert_accepted
from verified_roots.api.assembly import improving_solutions, solve_within
from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.batch import many
from verified_roots.problem.build import build_problem
from verified_roots.solvers.budget import Budget


def stopping_at(look):
    looks = count()
    return Budget(3600, stop_early=lambda: next(looks) == look)


@pytest.mark.parametrize("look", [0, 1, 3, 9, 10**9])
@pytest.mark.parametrize(
    ("equations", "options", "roots"),
    [
        (["(x^2 - 2)(x^2 - 3)(x^2 - 5)(x - 7)"], {}, 7),
        (["x^2 + y^2 = 4", "x*y = 1"], {}, 4),
        (["sin(x)"], {"domain": (1, 20)}, 6),
    ],
)
def test_any_look_at_the_clock_may_be_the_last(equations, options, roots, look):
    solution = solve_within(build_problem(equations, **options), stopping_at(look))
    assert len(solution) == roots if solution.complete else len(solution) <= roots and look < 10**9
    assert all("time limit" in region.reason for region in solution.undecided)
    assert_accepted(solution.certificate)


def test_digits_are_handed_in_by_stages():
    solutions = list(improving_solutions(build_problem(["x^2 - 2"], digits=9000), Budget(3600)))
    digits = [solution[1].digits for solution in solutions]
    assert digits == sorted(set(digits)) and (digits[0], digits[-1]) == (30, 9000) and len(digits) > 2
    assert all(solution[1].lower ** 2 < 2 < solution[1].upper ** 2 for solution in solutions)


def test_a_timeout_that_is_not_reached_changes_nothing():
    timed, free = vr.solve("x^3 = 2x + 5", digits=50, timeout=600), vr.solve("x^3 = 2x + 5", digits=50)
    assert timed == free and timed.certificate == free.certificate
    assert str(timed[0].refine(80)) == str(free[0].refine(80))
    with pytest.raises(vr.InfiniteSolutionsError):
        vr.solve("x = x", timeout=600)


def test_a_problem_that_is_stuck_at_once_gets_a_true_answer():
    solution = vr.solve("(3z + 1)^6000 - (z - 7)^5999 + z", complex=True, timeout=0.05)
    assert not solution.complete and "time limit" in solution.undecided[0].reason


def test_a_slow_end_of_the_domain_is_not_taken_to_all_the_digits():
    (root,) = vr.solve("x - 1", domain=(0, "zeta(3.1)"), digits=1_000_000, timeout=600)
    assert root.lower == root.upper == 1 and not root.overlaps_edge


def test_a_thread_that_holds_the_precision_takes_no_time_from_another():
    problem = build_problem(["(x - 1.1)(x - 1.2)(x + 5)"])
    with ThreadPoolExecutor(1) as thread:
        thread.submit(many._solve, problem, 600).result()
        with WorkingPrecision():
            solution = thread.submit(many._solve, problem, 600).result(timeout=60)
    assert solution.complete and len(solution) == 3
