"""Large searches, and systems of any size."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import permutations, product

import pytest

import verified_roots as vr
from tests.solvers.search.budgets import within_steps
from tests.solvers.search.oracle import mp, to_mpf
from tests.support import PROJECT, assert_accepted, solved
from verified_roots.api.assembly import solve_within
from verified_roots.problem.build import build_problem
from verified_roots.solvers import search
from verified_roots.solvers.budget import Budget
from verified_roots.solvers.search.pruning import tasks


def cases(name):
    return {case["id"]: case for case in json.loads((PROJECT / f"tests/data/{name}.json").read_text("utf-8"))}


SYSTEMS, SUITES = cases("systems") | cases("applied"), cases("suites")


def assert_roots(solution, points, tolerance):
    assert len(solution) == len(points)
    found = [
        [*map(to_mpf, root.lower if isinstance(root.lower, tuple) else [root.lower])] for root in solution
    ]
    for point in points:
        assert any(
            all(abs(a - mp.mpf(b)) < tolerance for a, b in zip(own, point, strict=True)) for own in found
        )


@pytest.mark.parametrize(
    "name",
    [
        "puma",
        "brown5",
        "katsura5",
        "broyden_banded10",
        "troesch10",
        "bratu10",
        "kin1",
        "trigo1_10",
        "sys3-cosine-rule",
    ],
)
def test_standard_systems(name):
    case = SYSTEMS[name]
    solution = solved(*case["equations"], domain=case["domain"], variables=case["variables"], digits=44)
    assert_roots(solution, [root["value"] for root in case["roots"]], 1e-41)


@pytest.mark.parametrize("name", ["cheb.2.4", "irf.rastrigin"])
def test_many_solutions_of_two_equations(name):
    case = SUITES[name]
    assert len(solved(*case["equations"], domain=case["domain"])) == case["count"]


def test_rational_solutions_are_exact_also_on_edges_and_corners():
    solution = solved("x+y+z = 6", "x^2+y^2+z^2 = 14", "xyz = 6", domain=(1, 3))
    assert (
        [root.lower for root in solution] == [root.upper for root in solution] == [*permutations((1, 2, 3))]
    )


def test_a_solution_on_a_cut_is_listed_once():
    # The first cut of [0, 1] is at 251/512.
    solution = solved(*(f"(512*{v} - 251)*({v} - 0.9)*(2 + cos(9*x*y*z))" for v in "xyz"), domain=(0, 1))
    assert [root.lower for root in solution] == [*product([Fraction(251, 512), Fraction(9, 10)], repeat=3)]
    assert any("box" in step for step in solution.certificate.to_dict()["proof"]["steps"])


@pytest.mark.parametrize(
    ("text", "domain", "zero"),
    [
        ("besselj(0, x)", (0, 314), lambda k: mp.besseljzero(0, k)),
        ("bessely(1, x)", (0, 314), lambda k: mp.besselyzero(1, k)),
        ("airyai(-x)", (0, 60.5), lambda k: -mp.airyaizero(k)),
        ("tan(x) = x", (1, 316), lambda k: mp.findroot(lambda x: x - mp.atan(x) - k * mp.pi, k * mp.pi)),
    ],
)
def test_a_hundred_zeros(text, domain, zero):
    solution = solved(text, domain=domain)
    assert len(solution) == 100
    assert all(
        to_mpf(solution[k - 1].lower) < zero(k) < to_mpf(solution[k - 1].upper) for k in (1, 7, 50, 100)
    )


def test_multiple_and_exact_roots_among_many_simple_ones():
    solution = solved("sin(pi*x)*(x - 7.25)^2*(sin(x - 0.5) - x + 0.5)", domain=(-150, 150))
    expected = dict.fromkeys(range(-150, 151), 1) | {Fraction(29, 4): 2, Fraction(1, 2): 3}
    assert {root.lower: root.multiplicity for root in solution} == expected


@pytest.mark.parametrize("scale", ["1e-40", "1e40"])
def test_any_scale_is_pruned(scale):
    solution = solved(f"sin(x/{scale})", domain=(f"1*{scale}", f"3000*{scale}"))
    assert len(solution) == int(3000 / mp.pi) and '"prune"' in solution.certificate.to_json()


def test_the_fixed_points_of_the_logistic_map_composed_nine_times():
    text = "x"
    for _ in range(9):
        text = f"4*({text})*(1 - ({text}))"
    solution = solved(f"{text} - x")
    points = sorted(mp.sin(mp.pi * k / n) ** 2 for n in (511, 513) for k in range(n == 513, n // 2 + 1))
    assert all(abs(to_mpf(root.lower) - point) < 1e-29 for root, point in zip(solution, points, strict=True))
    assert [root.lower for root in solution if root.lower == root.upper] == [0, Fraction(3, 4)]
    assert solution.certificate.to_dict()["proof"]["rule"] == "subdivision"


def test_a_long_fraction_stays_exact_in_a_short_polynomial():
    (root,) = solved("(3^99*x - 2^150)*(x^2400 + 1)")
    assert root.lower == root.upper == Fraction(2**150, 3**99)


def test_a_boundary_value_problem_from_a_guess():
    n = 60
    equations = [
        f"exp(u{k})/{(n + 1) ** 2} - 2*u{k}" + f" + u{k - 1}" * (k > 1) + f" + u{k + 1}" * (k < n)
        for k in range(1, n + 1)
    ]
    (root,) = vr.solve(*equations, near=[0] * n, digits=45)
    u = [0, *map(to_mpf, root.lower), 0]
    assert (
        max(abs(mp.exp(u[k]) / (n + 1) ** 2 - 2 * u[k] + u[k - 1] + u[k + 1]) for k in range(1, n + 1))
        < 1e-44
    )
    assert_accepted(root.certificate)


def test_a_search_that_is_cut_short_has_proved_roots_however_large_the_domain():
    solution = within_steps(400, "sin(x) - 0.3", domain=(0, 10**12))
    assert len(solution) > 100 and not solution.complete and len(solution.undecided) < 30
    assert all(abs(mp.sin(to_mpf(root.lower)) - mp.mpf("0.3")) < 1e-15 for root in solution)
    assert_accepted(solution[-1].certificate)


@pytest.mark.parametrize("steps", [2, 4, 7])
def test_a_system_that_is_cut_short_is_true(steps):
    case = SYSTEMS["kin1"]
    solution = within_steps(steps, *case["equations"], domain=case["domain"])
    for point in ([*map(Fraction, root["value"])] for root in case["roots"]):
        places = ((place.lower, place.upper) for place in (*solution, *solution.undecided))
        assert any(all(a <= x <= b for a, x, b in zip(low, point, high, strict=True)) for low, high in places)
    assert not solution.complete
    assert_accepted(solution.certificate)


def test_a_timeout_replaces_the_budget_of_work(monkeypatch):
    monkeypatch.setattr(search, "DEFAULT_WORK", 100)
    problem = build_problem(["sin(x)"], domain=(1, 100))
    assert "--timeout" in solve_within(problem, Budget()).undecided[0].reason
    assert solve_within(problem, Budget(3600)).complete


def test_progress_is_the_share_that_is_settled():
    reports = []
    solve_within(
        build_problem(["sin(x)"], domain=(1, 5000)), Budget(progress=lambda *report: reports.append(report))
    )
    shares = [done for stage, done, _ in reports if stage == "domain settled"]
    assert shares == sorted(shares) and shares[0] < 10 and shares[-1] >= 99


def test_threads_share_a_search(monkeypatch):
    monkeypatch.setattr(tasks, "_WORK_OF_A_TASK", 2000)
    case, sent = SYSTEMS["kin1"], []

    class Counting(ThreadPoolExecutor):
        def submit(self, *arguments):
            sent.append(arguments)
            return super().submit(*arguments)

    with Counting(2) as executor:
        solution = vr.solve(*case["equations"], domain=case["domain"], executor=executor)
    assert_roots(solution, [root["value"] for root in case["roots"]], 1e-28)
    assert solution.complete and len(sent) > 1
    assert_accepted(solution.certificate)


def test_processes_share_a_search(tmp_path):
    command = ["solve", "sin(x) = 0.3", "--in", "[0,9000]", "--jobs", "2", "--json", "--digits", "10"]
    run = subprocess.run(
        [sys.executable, "-m", "verified_roots", *command], cwd=PROJECT, capture_output=True, check=True
    )
    first = mp.asin(mp.mpf("0.3"))
    points = sorted(
        x for k in range(1500) for x in (first + 2 * k * mp.pi, (2 * k + 1) * mp.pi - first) if x < 9000
    )
    values = [float(root["value"][0]) for root in json.loads(run.stdout)["roots"]]
    assert values == pytest.approx([*map(float, points)], rel=1e-9) and not run.stderr


def test_a_small_search_does_not_import_numpy():
    code = "import sys, verified_roots as v; v.solve('tan(x)=x', domain=(0,9)); print('numpy' in sys.modules)"
    assert (
        subprocess.run(
            [sys.executable, "-c", code], cwd=PROJECT, capture_output=True, check=True
        ).stdout.strip()
        == b"False"
    )


def test_only_a_proof_that_needs_it_has_the_second_format():
    formats = [vr.solve("sin(x)", domain=(1, top)).certificate.to_dict()["format"] for top in (10, 2000)]
    assert formats == ["verified-roots/1", "verified-roots/2"]


def test_a_pruned_proof_is_explained():
    text = vr.explain("sin(pi*x)*cos(x)", domain=(0.5, 300))
    assert "too many to list" in text and "only root in" in text


def test_products_of_letters_that_hold_each_other():
    solution = solved("x+y+z=6", "xy+yz+zx=11", "xyz=6")
    assert [root.lower for root in solution] == [*permutations((1, 2, 3))]


def test_unknowns_of_very_different_scales():
    u, v = "(x + 1e45)*1e-40", "z*1e40"
    domain = [("-1.00003e45", "-9.9997e44"), (-3, 3), ("-3e-40", "3e-40")]
    (root,) = solved(f"sinh(y - atan({u})) = sinh(1)", f"{u} - sin({v}) = -13/7", f"{v} = -1", domain=domain)
    assert to_mpf(root.lower[1]) < 1 + mp.atan(-mp.sin(1) - mp.mpf(13) / 7) < to_mpf(root.upper[1])


def test_a_rational_solution_whose_jacobian_is_narrow_only_with_like_terms_collected():
    a, b = "(2x + 5y - 2z - z^2/2 + 4/3)", "((x + 2y - z - (2x + 5y - 2z)/3 - 2)^2 - 1)"
    solution = solved(f"3*{a} + 4*{b}", "z = 1.7", f"{a} + {b}")
    assert [root.lower[0] for root in solution] == [Fraction(11993, 1800), Fraction(29993, 1800)]
    forged = solution.certificate.to_dict()
    forged["roots"][1]["lower"][0] = forged["roots"][1]["upper"][0] = "29994/1800"
    forged["proof"]["roots"][1]["centre"][0] = "29994/1800"
    assert vr.check(forged).exit_code == 1


def test_cells_that_sample_a_wave_once_a_period_are_not_taken_for_a_crowd():
    solution = vr.solve("besselj(0, x)", domain=(0, 3141), digits=5)
    assert len(solution) == 1000 and "monotone" not in solution.certificate.to_json()
