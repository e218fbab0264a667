"""Complex zeros of functions, against closed forms, mpmath and Arb's zeros of zeta."""

import json
import pickle
from fractions import Fraction

import mpmath
import pytest
from flint import acb, ctx
from mpmath import e, exp, j, log, mpf, pi, sqrt

import verified_roots as vr
from tests.solvers.analytic.support import SQUARE, assert_zeros, holds, solved, stored_cases


@pytest.fixture(autouse=True)
def many_digits():
    with mpmath.workdps(60):
        yield


@pytest.mark.parametrize("case", stored_cases(), ids=lambda case: case["id"])
def test_stored_cases(case):
    expected = [(mpmath.mpc(*root["value"]), root["multiplicity"]) for root in case["roots"]]
    assert_zeros(solved(*case["equations"], case["domain"], digits=20), expected)


KNOWN = {
    "exp(z) = 1": ([(-1, 1), (-7, 7)], lambda: [0, 2 * pi * j, -2 * pi * j]),
    "z*exp(z) = 1": ([(-3, 1), (-6, 6)], lambda: [mpmath.lambertw(1, k) for k in (-1, 0, 1)]),
    "2^z = 3": ([(-5, 5), (0, 10)], lambda: [(log(3) + 2 * pi * j * k) / log(2) for k in (0, 1)]),
    "z + sin(z) = 1e-100*(1 + i)": (SQUARE, lambda: [mpf("5e-101") * (1 + j)]),
    # Multiple zeros.
    "sin(z)^2*(z - pi)": (SQUARE, lambda: [(-pi, 2), (0, 2), (pi, 3)]),
    "cos(z) = 1": ([(-1, 7), (-1, 1)], lambda: [(0, 2), (2 * pi, 2)]),
    "(exp(z) - 3)^5": (SQUARE, lambda: [(log(3), 5)]),
    "sin(z) = z": (SQUARE, lambda: [(0, 3)]),
    "exp(2z) - 4exp(z) + 4 = 1e-40": (SQUARE, lambda: [log(2 + k * mpf(10) ** -20) for k in (-1, 1)]),
    # Poles, and other points where the equation is undefined.
    "tan(z) = 2i": (SQUARE, lambda: [k * pi / 2 + j * log(3) / 2 for k in (-1, 1)]),
    "sin(2z)/sin(z)": (SQUARE, lambda: [-pi / 2, pi / 2]),
    "1/gamma(z)": (SQUARE, list),
    "exp(1/z)": (SQUARE, list),
    "zeta(z)": ([(-2.5, 2), (-0.5, 0.5)], lambda: [-2]),
    "(z - 1 - 1e-20)/(z - 1)*exp(z)": (SQUARE, lambda: [1 + mpf(10) ** -20]),
    # A zero on a cut is a root, and one of the other side's continuation is not.
    "sqrt(z) = i": (SQUARE, lambda: [(-1, None)]),
    "sqrt(z) = -i": (SQUARE, list),
    "sqrt(z) = sqrt(3)*i": (SQUARE, lambda: [(-3, None)]),
    "log(z) = i*pi": (SQUARE, lambda: [(-1, None)]),
    "log(z) = 1 + i*pi": (SQUARE, lambda: [(-e, None)]),
    "log(z) = 1 - i*pi": (SQUARE, list),
    "asin(z) = pi/2 - i": (SQUARE, lambda: [(mpmath.cosh(1), None)]),
    "log(z) = -i*pi": (SQUARE, list),
    "log(z) = 1 - 3.14159265358979i": (SQUARE, lambda: [exp(1 - mpf("3.14159265358979") * j)]),
    "log(z) = 1 + 3.14159265358980i": (SQUARE, list),
    "acosh(z) = i": (SQUARE, lambda: [(mpmath.cos(1), None)]),
    "atan(z) = 1/2": (SQUARE, lambda: [mpmath.tan(0.5)]),
    "z^(1/3) = 1 + i/2": (SQUARE, lambda: [(1 + j / 2) ** 3]),
    "lambertw(z) = -1": (SQUARE, lambda: [(-1 / e, None)]),
    "lambertwm1(z) = -2": (SQUARE, lambda: [(-2 / e**2, None)]),
    "lambertwm1(z) = -1 - 4i": ([(1, 2), (-1, 1)], lambda: [(-1 - 4j) * exp(-1 - 4j)]),
    "lambertwm1(z) = -1 + 4i": ([(1, 2), (-1, 1)], list),
    "lambertw(z) = -0.99": ([(-1, 0), (-1, 1)], lambda: [mpf("-0.99") * exp(mpf("-0.99"))]),
    "besselj(50, z)": (SQUARE, lambda: [(0, 50)]),
    "sphericaljn(3, z) + z^2": ([(-1, 1), (-1, 1)], lambda: [(0, 2)]),
    "z^(-1/3) = 2": (SQUARE, lambda: [mpf(1) / 8]),
    "z^(-1/3) = exp(-i*pi/3)": (SQUARE, lambda: [(-1, None)]),
    "z^(-pi) = 2": (SQUARE, lambda: [exp((2 * pi * j * k - log(2)) / pi) for k in (-1, 0, 1)]),
    "z^pi + z": (SQUARE, lambda: [(0, None), *(exp(k * pi * j / (pi - 1)) for k in (-1, 1))]),
    "z^z = 2": ([(-2, 2), (-2, 2)], lambda: [exp(mpmath.lambertw(log(2)))]),
    "z^pi = 1/1000": (SQUARE, lambda: [exp((2 * pi * j * k - log(1000)) / pi) for k in (-1, 0, 1)]),
    "lambertw(z) = 1": (SQUARE, lambda: [e]),
    # Branch points.
    "sqrt(z) = z": (SQUARE, lambda: [(0, None), 1]),
    "acos(z)": (SQUARE, lambda: [(1, None)]),
    "z*log(z) = 1": (SQUARE, lambda: [1 / mpmath.lambertw(1)]),
    "sin(sqrt(z))/sqrt(z)": ([(-5, 50), (-3, 3)], lambda: [pi**2, 4 * pi**2]),
    "sqrt(z^2 - 2)*(z - 3)": (SQUARE, lambda: [(-sqrt(2), None), (sqrt(2), None), 3]),
    "acosh(1 - z) = z/9": ([(-1, 1), (-1, 1)], lambda: [(0, None)]),
    # Special functions.
    "ei(z) = -1": (
        [(-1, -0.1), (-0.2, 0.2)],
        lambda: [(mpmath.findroot(lambda x: mpmath.ei(x) + 1, -0.26), None)],
    ),
    "besselj(1/2, z)": (SQUARE, lambda: [(-pi, None), (0, None), pi]),
    "bessely(0, z)": ([(-0.5, 1), (-1, 1)], lambda: [mpmath.besselyzero(0, 1)]),
    "digamma(z)": ([(-0.8, 2), (-1, 1)], lambda: [mpmath.findroot(mpmath.digamma, x) for x in (-0.5, 1.5)]),
    # The edge.
    "exp(z) = 2": ([(0, 1), (0, 0)], lambda: [log(2)]),
    "exp(z) = 2 - 1e-60*i": ([(0, 1), (0, 1)], list),
    "exp(z) = exp(1 + i)": ([(0, 1), (0, 1)], lambda: [1 + j]),
    # No rectangle.
    "(z - pi)^2 = 1e-80": (None, lambda: [pi - mpf(10) ** -40, pi + mpf(10) ** -40]),
    "z^3 = pi": (None, lambda: [mpmath.root(pi, 3, k) for k in range(3)]),
    "z^2 - 2*sqrt(2)*z + 2": (None, lambda: [(sqrt(2), 2)]),
    "(z^4 - 4)/(z^2 - 2)": (None, lambda: [sqrt(2) * j, -sqrt(2) * j]),
    "z - sqrt(-2) - asin(1) - cbrt(-8)": (None, lambda: [sqrt(2) * j + pi / 2 - 2]),
}


@pytest.mark.parametrize("equation", KNOWN)
def test_known_zeros(equation):
    domain, expected = KNOWN[equation]
    assert_zeros(solved(equation, domain), expected(), slack=mpf(10) ** -55 * ("1e-100" not in equation))


def test_zeros_of_zeta_agree_with_arb():
    with ctx.workdps(60):
        expected = [mpmath.mpc(0.5, z.imag.mid().str(55, radius=False)) for z in acb.zeta_zeros(1000, 3)]
    solution = solved("zeta(z)", [(0, 1), (1419, 1422)])
    assert_zeros(solution, expected)
    assert vr.check(solution.certificate).trusted == {"zeta"}


def test_a_zero_on_an_axis_of_symmetry_lies_on_it():
    assert [str(root) for root in solved("cos(z) = z", [(0, 1), (-1, 1)], digits=5)] == ["0.73909"]
    (root,) = solved("exp(i*z) + exp(-i*z) = (z - i)*(z + i) + 0*i", [(0, 1), (-0.5, 0.5)])
    assert root.lower[1] == root.upper[1] == 0
    for root in solved("cos(z) = 3", [(-1, 1), (-2, 2)]):
        assert root.lower[0] == root.upper[0] == 0


def test_many_digits_and_refinement():
    (root,) = solved("z + 1 + 2exp(-z)", [(-1, 0), (1, 3)], digits=300)
    stored = pickle.loads(pickle.dumps(root)).refine(500)
    with mpmath.workdps(600):
        z = mpmath.lambertw(-2 * e) - 1
        assert holds(root, z) and holds(stored, z)
    assert vr.check(stored.certificate)


def test_near():
    solution = solved("z + 1 + 2exp(-z)", None, near="-1.4+7.8i")
    assert not solution.complete and not solution.undecided
    assert holds(solution[0], mpmath.lambertw(-2 * e, 1) - 1)
    assert holds(solved("sqrt(z) = 2i", None, near=-3.9)[0], mpmath.mpc(-4))
    assert solved("exp(z)", None, near=1).undecided


def test_a_polynomial_with_irrational_coefficients():
    solution = solved("+".join(f"sqrt({k + 2})*z^{k}" for k in range(25)), None)
    assert_zeros(solution, mpmath.polyroots([sqrt(k + 2) for k in range(24, -1, -1)], 200, extraprec=200))


@pytest.mark.parametrize("unit", ["1", "i"])
def test_conjugates_share_their_digits_only_if_the_coefficients_are_real(unit):
    """The imaginary part is far too small for the guesses to show it."""
    terms = "+".join(f"sqrt({k + 2})*z^{k}" for k in range(13))
    solution = solved(f"{terms} + {unit}/10^250", [(-2, 2), ("-1/2", 2)], digits=300)
    with mpmath.workdps(330):
        constant = sqrt(2) + (j if unit == "i" else 1) / mpf(10) ** 250
        zeros = mpmath.polyroots([*(sqrt(k + 2) for k in range(12, 0, -1)), constant], 200, extraprec=200)
        assert_zeros(solution, [z for z in zeros if z.imag > -0.5], slack=0)


@pytest.mark.parametrize(
    ("equation", "domain", "zeros"),
    [
        ("z^3 = a", None, lambda a: [mpmath.root(a, 3, k) for k in range(3)]),
        ("exp(z) = a", [(0, 3), (-1, 7)], lambda a: [log(a) + 0j, log(a) + 2 * pi * j]),
    ],
)
def test_uncertain_parameters(equation, domain, zeros):
    solution = solved(equation, domain, let={"a": ("7.99", "8.01")})
    for value in ("7.99", "8", "8.01"):
        assert_zeros(solution, zeros(mpf(value)), slack=0)
    for root in solution:
        low, high = (next(z for z in zeros(mpf(a)) if holds(root, mpmath.mpc(z))) for a in ("7.99", "8.01"))
        for axis, move in enumerate(((high - low).real, (high - low).imag)):
            assert float(root.upper[axis] - root.lower[axis]) < 1.1 * abs(move) + 0.02 * abs(high - low)


def test_a_dense_polynomial_with_uncertain_coefficients():
    let = {"a": ("2", "2.0001"), "b": ("-1.0001", "-1")}
    terms = "z^11 - a*z^10 + z^9*b - (3*z^7 - sqrt(a)*z^6) + 5*z^4 - z^3 + a*z^3 + b*z - a*b"
    solution = solved(terms, None, let=let)
    for a in map(mpf, let["a"]):
        for b in map(mpf, let["b"]):
            zeros = mpmath.polyroots([1, -a, b, 0, -3, sqrt(a), 0, 5, a - 1, 0, b, -a * b], 200, extraprec=99)
            assert_zeros(solution, zeros, slack=0)


def test_a_contour_leaves_room_for_the_discs_of_wide_parameters():
    let = {"a": ("1.1", "1.2"), "b": ("0.7", "0.8")}
    assert solved("airyai(a/b*z + 1) + exp(i*a)*z^2 - sqrt(a)", [("-0.6", 2), (-2, 2)], let=let).undecided


def test_a_wide_parameter():
    solution = solved("z^2 = 1±0.2", None)
    for value in ("0.8", "1.2"):
        assert_zeros(solution, [-sqrt(mpf(value)), sqrt(mpf(value))], slack=0)


def test_parameters_under_each_kind_of_operation():
    let = {"a": ("3.99", "4.01"), "b": ("1", "1.01")}
    solution = solved("exp(z) = -sqrt(a) + i*b/a + a^b*b^(-2)", [(-1, 2), (-1, 1)], let=let)
    for a in map(mpf, let["a"]):
        for b in map(mpf, let["b"]):
            assert_zeros(solution, [log(-sqrt(a) + j * b / a + a**b / b**2)], slack=0)


def test_a_cluster_has_a_count():
    solution = solved("(exp(z) - 2)*(exp(2z) - 4)^2", [(-1, 1), (-1, 1)])
    (region,) = pickle.loads(pickle.dumps(solution)).undecided
    assert region.count == 3 == solution.to_dict()["undecided"][0]["count"]
    assert holds(region, mpmath.mpc(log(2))) and region.upper[0] - region.lower[0] < Fraction(1, 10**30)
    assert "exactly 3 complex zeros" in str(solution)
    assert "exactly 3 complex zeros" in vr.check(solution.certificate).statement


def test_a_triple_root_of_a_polynomial_has_a_count():
    assert [region.count for region in solved("z^3 - 3*e*z^2 + 3*e^2*z - e^3", None).undecided] == [3]


@pytest.mark.parametrize(
    ("factor", "count"), [("coth(x)", 2), ("hypot(x, 1)", 2), ("max(1, 2)", 2), ("sphericalyn(0, x)", None)]
)
def test_a_real_count_is_of_the_real_formula(factor, count):
    solution = vr.solve(f"{factor}*(x^2 - 2*sqrt(2)*x + 2)", domain=(1.3, 1.5), digits=5)
    assert [region.count for region in solution.undecided] == [count]
    assert vr.check(solution.certificate)


def test_a_real_cluster_has_a_count():
    solution = vr.solve("x^2 - 2*sqrt(2)*x + 2")
    assert [region.count for region in solution.undecided] == [2]
    assert vr.check(solution.certificate)
    assert json.loads(json.dumps(solution.certificate.to_dict()))["format"] == "verified-roots/2"
    assert not any(region.count for region in vr.solve("abs(x^2 - 2*sqrt(2)*x + 2)").undecided)


@pytest.mark.parametrize(
    ("equation", "reason"),
    [("sin(1/z)", "essential singularity"), ("sin(z)^2 + cos(z)^2 = 1", "cannot be told from 0")],
)
def test_what_cannot_be_decided_says_why(equation, reason):
    (region,) = solved(equation, [(-1, 1), (-1, 1)], digits=5).undecided
    assert reason in region.reason and region.count is None


def test_a_timeout_leaves_a_true_answer():
    assert solved("sin(z^2) - 2", [(-900, 900), (-1, 1)], timeout=0.3).undecided


@pytest.mark.parametrize(
    ("equation", "domain", "message"),
    [
        ("sin(z)", None, "give a bounded rectangle"),
        ("floor(z)", SQUARE, "real arguments only"),
        ("cbrt(z) - 1", SQUARE, "the real cube root"),
        ("sin(pi)*exp(z)", SQUARE, "cannot be told from 0"),
        ("z/(i^2 + 1)", SQUARE, "divides by zero"),
        ("z + log(0)", SQUARE, "undefined"),
    ],
)
def test_refusals(equation, domain, message):
    with pytest.raises(vr.InputError, match=message):
        vr.solve(equation, complex=True, domain=domain)


def test_count():
    counted = vr.count("z*sin(z)/(z - pi)", complex=True, domain=SQUARE)
    assert (counted.distinct, counted.with_multiplicity) == (2, 3)
    for equation, domain, message in [
        ("exp(z) - 2", [(0, "log(2)"), (-1, 1)], "edge"),
        ("sqrt(z)", SQUARE, "no multiplicity"),
        ("(exp(z) - 2)*(exp(2z) - 4)", SQUARE, "undecided"),
    ]:
        with pytest.raises(vr.InputError, match=message):
            vr.count(equation, complex=True, domain=domain)


def test_the_plot_shows_the_phase():
    pytest.importorskip("matplotlib")
    (image,) = vr.solve("z*exp(z/100)", complex=True, domain=SQUARE).plot().axes[0].images
    turns = image.get_array()
    assert abs(turns[-1][-1] - 1 / 8) < 0.02 and abs(turns[0][0] - 5 / 8) < 0.02


def test_coth_has_its_zeros_at_the_poles_of_tanh():
    assert_zeros(solved("coth(z)", [(-2, 2), (-2, 2)]), [(k * pi * j / 2, 1) for k in (-1, 1)])
    assert_zeros(solved("sqrt(coth(z)) - 1/2", [(-2, 2), (0.5, 2)]), [(mpmath.atanh(0.25) + pi * j / 2, 1)])


@pytest.mark.parametrize(("text", "point"), [("z*exp(li(z))", 0), ("li(z - 1/4)", 0.25)])
def test_a_root_at_the_branch_point_of_li_is_not_denied(text, point):
    solution = vr.solve(text, complex=True, domain=[(-0.5, 0.5), (-0.5, 0.5)], digits=8)
    assert any(
        r.lower[0] <= point <= r.upper[0] and r.lower[1] <= 0 <= r.upper[1] for r in solution.undecided
    )
    assert vr.check(solution.certificate)


def test_a_range_about_a_branch_point_leaves_room_for_the_checker():
    solution = solved("(asin(2z) + 13/7 + i)*((i/11 - z)^3 + 5/7 - 2i)^2", [(-2.5, 1), (0, 1.5)], digits=3)
    assert_zeros(solution, [(j / 11 - mpmath.root(2 * j - mpf(5) / 7, 3, 2), 2)])
