"""What cannot be proved is left undecided, and a smaller budget only weakens the answer."""

import subprocess
import sys
from fractions import Fraction

import pytest
from flint import fmpq

import verified_roots as vr
from tests.solvers.search.budgets import within_steps
from tests.solvers.search.oracle import mp, to_mpf
from tests.support import PROJECT, assert_accepted
from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.arithmetic.ranges import Range
from verified_roots.bounds.natural import Evaluation
from verified_roots.problem.text.parser import parse_equations
from verified_roots.solvers import search
from verified_roots.symbolic.calculus import Calculus

pi = +mp.pi


def holds(place, point):
    if not isinstance(point, tuple):
        return to_mpf(place.lower) <= point <= to_mpf(place.upper)
    return all(to_mpf(a) <= x <= to_mpf(b) for a, x, b in zip(place.lower, point, place.upper, strict=True))


def assert_true_of(solution, roots):
    assert all(sum(holds(root, point) for point in roots) == 1 for root in solution)
    assert all(any(holds(place, point) for place in (*solution, *solution.undecided)) for point in roots)
    assert_accepted(solution.certificate)


@pytest.mark.parametrize(
    ("text", "domain", "points", "reason"),
    [
        ("x^2 - 2*sqrt(2)*x + 2", None, [mp.sqrt(2)], "multiple"),
        ("sin(x) + cos(x) - sqrt(2)", (0, 8), [pi / 4, 9 * pi / 4], "multiple"),
        ("sqrt(x - log(2)) + exp(x) - 2", None, [mp.log(2)], "edge"),
        ("exp(1/(cos(x) - x)) - 1/(cos(x) - x)", (0, 1), [mp.findroot(lambda x: mp.cos(x) - x, 0.7)], "pole"),
    ],
)
def test_one_narrow_region_for_each_hard_point(text, domain, points, reason):
    solution = vr.solve(text, domain=domain)
    for region, point in zip(solution.undecided, points, strict=True):
        assert holds(region, point) and reason in region.reason
        assert region.upper - region.lower < Fraction(1, 10**29)
    assert_accepted(solution.certificate)


def test_a_fruitless_descent_to_zero_leaves_a_short_certificate():
    solution = vr.solve("lambertw(1/x) + log(x)/2 - 1", domain=(0, 0.01))
    assert not solution.complete
    assert len(solution.certificate.to_json()) < 10_000


@pytest.mark.parametrize(
    ("text", "domain"),
    [
        ("sin(x)^2 + cos(x)^2 = 1", (-10, 10)),
        ("gamma(x + 1) = x*gamma(x)", (0, 3)),
        ("exp(log(x)) = x", (0, 1)),
    ],
)
def test_a_hidden_identity_is_one_region(text, domain):
    solution = vr.solve(text, domain=domain)
    (region,) = solution.undecided
    assert (region.lower, region.upper) == domain and "identically" in region.reason
    assert_accepted(solution.certificate)


def test_a_plain_identity_is_refused():
    with pytest.raises(vr.InfiniteSolutionsError):
        vr.solve("tan(x)*cos(x) = sin(x)", domain=(0, 1))


def test_overflow_far_out_hides_no_root_nearby():
    solution = vr.solve("cosh(2*x) = 3*cosh(x) - 1", domain=(0.5, 10**100))
    assert solution.complete
    assert_true_of(solution, [mp.acosh(1.5)])
    solution = vr.solve("exp(x) = x^1000000", domain=(0, 10**100))
    assert not solution.complete
    assert_true_of(solution, [-(10**6) * mp.lambertw(-(mp.mpf(10) ** -6), branch) for branch in (0, -1)])


def test_an_evaluation_keeps_only_so_many_huge_values():
    """Each of the 2,000 values would take 125 kB."""
    graph = Calculus(("x",))
    total = graph.load(parse_equations([" + ".join(f"exp(x - {k})" for k in range(1000))], ("x",))[0])
    with WorkingPrecision():
        evaluation = Evaluation(graph, [Range.point(fmpq(350_000))], 64)
        assert evaluation.sign(total) == 1 and not evaluation.range(total).span.bounded()
    assert sum(evaluation.range(k).length for k in graph.plan(total)) < 8 * 20 * 10**6


@pytest.mark.parametrize(
    ("text", "domain"), [("zeta(x) = 1", ("-1e100", "-1e99")), ("airyai(x) = 1/x^2", ("1e2000", "2e2000"))]
)
def test_a_special_function_is_not_asked_for_absurd_arguments(text, domain):
    solution = vr.solve(text, domain=domain)
    assert not solution.complete
    assert_accepted(solution.certificate)


def test_a_half_line_that_was_asked_for_keeps_its_near_roots():
    solution = vr.solve("sin(x)", domain=(1, "inf"))
    (region,) = solution.undecided
    assert region.upper == float("inf") and len(solution) == int(to_mpf(region.lower) / pi) > 0
    assert_accepted(solution.certificate)


@pytest.mark.parametrize("steps", [0, 1, 2, 3, 5, 8, 13, 21, 34])
def test_any_budget_gives_a_true_answer(steps):
    line = within_steps(steps, "tan(x)*(x - 1)^2*sqrt(x + 4)", domain=(-5, 7))
    assert_true_of(line, [-4, -pi, 0, 1, pi, 2 * pi])
    assert_true_of(within_steps(steps, "exp(x)^2 - 5*exp(x) + 6"), [mp.log(2), mp.log(3)])
    plane = within_steps(3 * steps, "sin(x)", "cos(y)", domain=[(1, 7), (1, 5)])
    assert_true_of(plane, [(x * pi, y * pi / 2) for x in (1, 2) for y in (1, 3)])
    assert steps > 3 or not (line.complete or plane.complete)


def test_an_endless_search_ends_by_its_work_budget_with_one_region(monkeypatch):
    monkeypatch.setattr(search, "DEFAULT_WORK", search.DEFAULT_WORK // 10)
    solution = vr.solve("sin(1/x)", domain=(-1, 1))
    (region,) = solution.undecided
    assert region.lower < 0 < region.upper and "budget" in region.reason
    assert_accepted(solution.certificate)


@pytest.mark.parametrize("timeout", [1e-9, 0.2])
def test_a_timeout_returns_what_is_proved(timeout):
    solution = vr.solve("sin(1/x)", domain=(0, 1), timeout=timeout)
    assert any("time limit" in region.reason for region in solution.undecided)
    turns = {*range(1, 50), *(round(1 / (float(root) * pi)) for root in solution)}
    assert_true_of(solution, [1 / (k * pi) for k in turns])


@pytest.mark.parametrize(
    ("arguments", "code", "text"),
    [
        (["cos(x) = x"], 0, "0.739085133215160641655312087674"),
        (["sin(x)"], 2, "--in"),
        (["sin(x)^2 + cos(x)^2 = 1", "--in", "[0,1]"], 3, "identically"),
        (["sin(1/x)", "--in", "[0,1]", "--timeout", "0.2"], 3, "undecided"),
    ],
)
def test_exit_codes(arguments, code, text):
    command = [sys.executable, "-m", "verified_roots", "solve", *arguments]
    done = subprocess.run(command, cwd=PROJECT, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == code and text in (done.stdout + done.stderr).replace(" ", "")


def test_a_root_too_small_for_a_checker_is_not_claimed():
    solution = vr.solve("sin(x) - 1e-320000", domain=(-1, 1))
    (region,) = solution.undecided
    assert not solution and region.lower <= 0 < region.upper
    assert_accepted(solution.certificate)
