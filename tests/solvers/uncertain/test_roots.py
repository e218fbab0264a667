"""Roots for all values of uncertain parameters, judged by formulas and by mpmath."""

import itertools
import json
import pickle
import random
from fractions import Fraction

import flint
import mpmath
import pytest
from mpmath import mpf

import verified_roots as vr
from verified_roots.results.report.numbers import as_tuple


def proved(*equations, **options):
    solution = vr.solve(*equations, **options)
    verdict = vr.check(solution.certificate)
    assert verdict, verdict
    assert "for every value of the parameters" in verdict.statement
    return solution


def number(value):
    return mpf(value.numerator) / value.denominator


def samples(solution, count=12):
    """The corners and the centre of the parameters' box, and random points of it."""
    sides, generator = [tuple(map(number, ends)) for ends in solution.parameters.values()], random.Random(1)
    yield from itertools.product(*[(low, (low + high) / 2, high) for low, high in sides])
    for _ in range(count):
        yield [low + (high - low) * generator.random() for low, high in sides]


def quadratic(a, b, c):
    return [(-b + sign * mpmath.sqrt(b * b - 4 * a * c)) / (2 * a) for sign in (-1, 1)]


def circle_and_hyperbola(r):
    large, small = (mpmath.sqrt(square) for square in reversed(quadratic(1, -r, 1)))
    return [(-large, -small), (-small, -large), (small, large), (large, small)]


@pytest.mark.parametrize(
    ("equations", "options", "roots"),
    [
        ("x^3 = 8±0.1", {}, lambda a: [mpmath.cbrt(a)]),
        ("x^3 = [1, 1000]", {}, lambda a: [mpmath.cbrt(a)]),
        ("x^20 = [1, 1e100]", {}, lambda a: [-mpmath.root(a, 20), mpmath.root(a, 20)]),
        ("a = [1e-30, 1e30]; exp(x) = a", {}, lambda a: [mpmath.log(a)]),
        ("a = 1±0.1; x = a(2 - a)", {}, lambda a: [a * (2 - a)]),
        ("a = [0, 5]; 1/(x - a) = 1", {}, lambda a: [a + 1]),
        (
            "x^3 + x = 2 sqrt([0, 1])",
            {},
            lambda a: [mpmath.findroot(lambda x: x**3 + x - 2 * mpmath.sqrt(a), 1)],
        ),
        ("a = [0, 3]; sqrt(x - a) = 1", {}, lambda a: [a + 1]),
        ("a = 1±0.1; b = -5±0.5; c = 4±0.4; a x^2 + b x + c", {}, quadratic),
        (
            "E - e*sin(E) = 1",
            {"let": {"e": (0.1, 0.9)}},
            lambda e: [mpmath.findroot(lambda x: x - e * mpmath.sin(x) - 1, 1.5)],
        ),
        (
            "a = [-0.2, -0.1]; x log(x) = a",
            {},
            lambda a: [mpmath.exp(mpmath.lambertw(a, k).real) for k in (-1, 0)],
        ),
        (
            "a = 2±0.1; tan(x) = a x",
            {"domain": (1, 5)},
            lambda a: [
                mpmath.findroot(lambda x: mpmath.sin(x) - a * x * mpmath.cos(x), x) for x in (1.2, 4.6)
            ],
        ),
        (["x^2 + y^2 = 4±0.01", "x y = 1"], {}, circle_and_hyperbola),
        (["x^2 + y^2 = [3, 10]", "x y = 1"], {}, circle_and_hyperbola),
        (["x^2 + y^2 = [3, 10]", "x y = 1"], {"near": (2, 0.5)}, lambda r: circle_and_hyperbola(r)[3:]),
        (
            "a = [1, 2]; b = [3, 4]; a x + y = 1; x - y = b",
            {},
            lambda a, b: [((1 + b) / (1 + a), (1 - a * b) / (1 + a))],
        ),
    ],
)
def test_enclosures_hold_the_roots_for_all_values_and_are_tight(equations, options, roots):
    solution = proved(equations, **options)
    assert not solution.undecided
    with mpmath.workdps(50):
        values = [roots(*point) for point in samples(solution)]
        assert {len(each) for each in values} == {len(solution)}
        for root, seen in zip(solution, zip(*values, strict=True), strict=True):
            assert root.multiplicity == 1
            for k, ends in enumerate(zip(as_tuple(root.lower), as_tuple(root.upper), strict=True)):
                low, high = map(number, ends)
                least, most = (pick(as_tuple(point)[k] for point in seen) for pick in (min, max))
                assert low - 1e-45 <= least <= most <= high + 1e-45
                assert high - low <= 1.1 * (most - least)


def test_a_larger_system_is_pruned():
    solution = proved("x + y + z = 6±0.001", "x y + y z + z x = 11", "x y z = 6", domain=(-5, 5))
    assert (solution.complete, len(solution)) == (True, 6)
    for (a,) in samples(solution, 2):
        for root, point in zip(
            solution, itertools.permutations(sorted(mpmath.polyroots([1, -a, 11, -6]))), strict=True
        ):
            assert all(
                number(low) < c < number(high)
                for low, c, high in zip(root.lower, point, root.upper, strict=True)
            )
    forged = json.loads(solution.certificate.to_json())
    forged["proof"]["steps"][0]["parameters"] = [["5.9995", "6.001"]]
    assert "does not contain the parameters" in vr.check(forged).reason


def test_wilkinsons_polynomial_with_balls_for_coefficients():
    polynomial = flint.fmpz_poly([1])
    for k in range(1, 21):
        polynomial *= flint.fmpz_poly([-k, 1])
    solution = proved(flint.arb_poly([flint.arb(c, 1e-100) for c in polynomial.coeffs()]), digits=80)
    assert solution.complete
    assert len(solution.parameters) == 21
    for k, root in enumerate(solution, 1):
        assert root.to_decimal() == k
        reach = Fraction(sum(k**j for j in range(21)), abs(int(polynomial.derivative()(k))) * 10**100)
        finer = root.refine(150)
        assert finer.lower <= k - reach < k + reach <= finer.upper
        assert finer.upper - finer.lower <= reach * Fraction(22, 10)


def test_a_ball_of_a_thousand_digits():
    with flint.ctx.workdps(1000):
        ball = flint.arb.pi()
    _, root = proved(lambda x: x**2 - ball)
    assert root.digits == 30
    finer = pickle.loads(pickle.dumps(root)).refine(2000)
    assert 995 <= finer.digits <= 1002
    assert vr.check(finer.certificate)
    with mpmath.workdps(1100):
        assert number(finer.lower) < mpmath.sqrt(mpmath.pi) < number(finer.upper)


def test_a_root_that_no_parameter_moves_gets_all_its_digits():
    solution = proved("x^3 - a x^2 - 2x + 2a", let={"a": (3, 4)}, digits=60)
    with mpmath.workdps(80):
        assert solution[1].value == mpmath.nstr(mpmath.sqrt(2), 60, strip_zeros=False)
    assert [(root.lower, root.upper) for root in proved("sin(x) = [0.2, 0.3] x")][1] == (0, 0)
    assert len(proved("x^2 = 2", "y = [1, 2] x", digits=60)[1].value[0]) == 61


@pytest.mark.parametrize(
    ("equation", "count"), [("sqrt(x) = a x", 2), ("cos(x) - 1 + a x^2", 1), ("a abs(x) = sin(x)/2", 1)]
)
def test_a_root_that_no_parameter_moves_need_not_be_regular(equation, count):
    solution = proved(equation, let={"a": (1, 2)}, domain=(-3, 3))
    assert (solution.complete, len(solution), solution[0].lower, solution[0].upper) == (True, count, 0, 0)


def test_poles_and_jumps_that_move_are_no_roots():
    for equation, domain in (("gamma(x - a) = 0.5", (-2, 1)), ("floor(x - a) = 0.5", (0, 3))):
        solution = proved(equation, let={"a": "0.7±0.01"}, domain=domain)
        assert (solution.complete, len(solution)) == (True, 0)


def test_multiplicities():
    found = [(root.lower, root.upper, root.multiplicity) for root in proved("a = [1, 2]; (x - a)^2 (x + 1)")]
    assert found == [(-1, -1, 1), (1, 2, 2)]
    (root,) = proved("x^3 = [-1, 1]")
    assert root.multiplicity is None


@pytest.mark.parametrize(
    ("equations", "domain", "count", "ends", "reason"),
    [
        ("(x^2 - [-1, 1])(x - 5)", None, 1, (-1, 1), "number of roots"),
        ("(x - [0, 2])(x - [1, 3])(x - 9)", None, 1, (0, 3), "overlap"),
        ("x^2 = [1, 4]", (-3, 1.5), 1, (1, 1.5), "edge"),
        ("x^2 = [1, 4]", (-3, 1.99), 1, (1, 1.99), "edge"),
        ("x^2 = 0±1e-100", None, 0, (-1e-50, 1e-50), "number of roots"),
        (["x^2 + y^2 = 1", "y = [0.6, 1.5]"], None, 0, (-0.8, 0.8), "number of roots"),
    ],
)
def test_where_the_number_of_roots_changes(equations, domain, count, ends, reason):
    solution = proved(equations, domain=domain)
    (region,) = solution.undecided
    low, high = (float(as_tuple(end)[0]) for end in (region.lower, region.upper))
    assert len(solution) == count
    assert reason in region.reason
    assert low <= ends[0] <= ends[1] <= high
    assert high - low <= 1.1 * (ends[1] - ends[0])


def test_roots_that_leave_for_infinity():
    left, right = proved("[-1, 1] x = 1").undecided
    assert (left.lower, right.upper) == (-float("inf"), float("inf"))
    assert -1 <= left.upper < -0.9 < 0.9 < right.lower <= 1


def test_results_show_what_all_values_share():
    solution = proved("x^3 = a", let={"a": ("7.9", "8.1")}, timeout=30)
    (root,) = solution
    assert (str(root), root.digits, root.refine(100).value) == ("2.0", 2, "2.0")
    assert float(root) == pytest.approx(2, abs=1e-3)
    assert all(root.to_arb().contains(flint.arb(a) ** flint.fmpq(1, 3)) for a in ("7.9", "8.1"))
    assert solution.to_dict()["parameters"] == {"a": ["7.9", "8.1"]}
    assert "for every a in [7.9, 8.1]" in str(solution)
    assert "for every value of the parameters" in str(solution)
    assert vr.check(root.certificate)
    assert "±" in str(proved("x^3 = [1, 1000]")[0])


def test_running_out_of_time_leaves_a_certificate():
    assert proved("x^3 = 8±0.1", timeout=1e-6).undecided


def test_the_plot_marks_the_range():
    pytest.importorskip("matplotlib")
    for equations in (["x^3 = [1, 8]"], ["x = [1, 2]", "y = x"], ["x = [1, 2]", "y = x", "z = y"]):
        assert vr.solve(*equations).plot().findobj(lambda artist: artist.get_gid() == "range")


def test_commands_for_exact_problems_refuse():
    for call in (vr.count, vr.explain, lambda text: vr.to_coq(vr.solve(text).certificate)):
        with pytest.raises(vr.InputError, match="uncertain"):
            call("x^3 = 8±0.1")
