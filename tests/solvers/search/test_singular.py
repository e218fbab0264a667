"""Singular solutions and poles of systems. The expected values are worked out by hand."""

import pickle
from math import e, pi, sqrt

import pytest

import verified_roots as vr

S, T = "((x + 0.7)^2 + y^2)", "((x - 0.3)^2 + y^2)"
P, U, V = "((x - sqrt(2))^2 + (y - pi/3)^2)", "((x - 1)^2 + y^2 + z^2)", "((x + 2)^2 + y^2 + z^2)"
THIRD = sqrt(1 / 3)

SOLVED = {
    "no domain": (["k + m", "k + m*exp(-6.28*k)"], None, [((0, 0), 2)]),
    "angles": (["cos(x) = y", "y = 1"], (-7, 7), [((-2 * pi, 1), 2), ((0, 1), 2), ((2 * pi, 1), 2)]),
    "irrational edge": (["cos(x) = y", "y = 1"], (0, "2*pi"), [((0, 1), 2), ((2 * pi, 1), 2)]),
    "corner": (["cos(x) = y", "y = 1"], (0, 1), [((0, 1), 2)]),
    "tangent through 0": (["y = exp(x)", "y = e*x"], (-3, 4), [((1, e), 2)]),
    "order 3": (["y = sin(x)", "y = x"], (-3, 3), [((0, 0), 3)]),
    "order 6": (["y = cos(x)", "y = 1 - x^2/2 + x^4/24"], (-1, 2), [((0, 1), 6)]),
    "plane": (["x^2 + y^2 + z^2 = 1", "x + y + z = sqrt(3)", "x = y"], (-5, 5), [((THIRD,) * 3, 2)]),
    "spheres": (
        ["x^2 + y^2 + z^2 = 9", "(x - 2)^2 + (y - 4)^2 + (z - 4)^2 = 9", "x + y - z = 1"],
        (-7, 7),
        [((1, 2, 2), 2)],
    ),
    "beside a regular one": (
        ["y = sin(x)", "y = sin(x) + x^2*(x - 1e-9)"],
        (-1, 1),
        [((0, 0), 2), ((1e-9, 1e-9), 1)],
    ),
    "irrational charge": (
        [f"(x - sqrt(2))/{P}^1.5 + x/(x^2 + y^2)^1.5", f"(y - pi/3)/{P}^1.5 + y/(x^2 + y^2)^1.5"],
        (-3, 3),
        [((sqrt(2) / 2, pi / 6), 1)],
    ),
    "charges in space": (
        [f"{a}/sqrt{U}^3 + 4*{b}/sqrt({V}^3)" for a, b in (("y", "y"), ("(x - 1)", "(x + 2)"), ("z", "z"))],
        (-3, 3),
        [((0, 0, 0), 1)],
    ),
    "vortices": (
        [f"pi*(y/{S} + y/{T})", f"(x + 0.7 + y)/{S} + (x - 0.3 + y)/{T}"],
        (-2, 2),
        [((-0.2, 0), 1)],
    ),
    "pole in one equation": (["x/(x^2 + y^2) = 1", "y = x"], (-3, 3), [((0.5, 0.5), 1)]),
}


@pytest.mark.parametrize("name", SOLVED)
def test_all_solutions_are_proved_with_their_multiplicities(name):
    equations, domain, expected = SOLVED[name]
    solution = vr.solve(*equations, domain=domain)
    assert not solution.undecided
    assert [root.multiplicity for root in solution] == [multiplicity for _, multiplicity in expected]
    for root, (point, _) in zip(solution, expected, strict=True):
        assert [*map(float, root.lower)] == pytest.approx(point, rel=1e-13, abs=1e-25)
    assert vr.check(solution.certificate)


def test_the_five_lagrange_points():
    f, g = (
        f"{v} - 0.3*{a}/{S}^(3/2) - 0.7*{b}/{T}^(3/2)" for v, a, b in (("x", "(x + 0.7)", "(x - 0.3)"), "yyy")
    )
    solution = vr.solve(f, g, domain=(-10, 11))
    assert (len(solution), len(solution.undecided)) == (5, 0)
    assert vr.check(solution.certificate)


def test_a_singular_solution_survives_a_pickle():
    solution = pickle.loads(pickle.dumps(vr.solve("cos(x) = y", "y = 1", domain=(1, 7), digits=200)))
    assert [root.multiplicity for root in solution] == [2]
    assert vr.check(solution.certificate)


@pytest.mark.parametrize("gap", [12, 40])
def test_two_close_solutions_in_space(gap):
    """The line is (1, 1, 1) + t (3, -1, -2), so 14 t^2 is the excess."""
    sphere = f"x^2 + y^2 + z^2 = 3 + 14e-{2 * gap}"
    solution = vr.solve(sphere, "x + y + z = 3", "x - y + 2z = 2", domain=(-5, 5), digits=60)
    assert (len(solution), len(solution.undecided)) == (2, 0)
    assert [float((root.lower[0] - 1) * 10**gap) for root in solution] == pytest.approx([-3, 3])
    assert vr.check(solution.certificate)


DOTTIE = 0.7390851332151607
NARROWED = {
    "no exact point": (["(cos(x) - x)^2*(x - 2) + y", "y"], (DOTTIE, 0), "singular"),
    "kink": (["(abs(x - 1/3) + y)*(x - 2)", "y + (x - 1/3)/2"], (1 / 3, 0), "kink"),
}


@pytest.mark.parametrize("name", NARROWED)
def test_what_cannot_be_proved_is_narrowed_beside_a_regular_solution(name):
    equations, point, reason = NARROWED[name]
    solution = vr.solve(*equations, domain=(-3, 3))
    ((root,), (region,)) = solution, solution.undecided
    assert root.lower[0] == 2 and reason in region.reason
    for lower, upper, at in zip(region.lower, region.upper, point, strict=True):
        assert at - 1e-5 < lower <= at <= upper < at + 1e-5
    assert vr.check(solution.certificate)


def test_a_curve_of_solutions_is_named_and_an_isolated_one_is_found():
    solution = vr.solve("(x^2 + y^2 - 1)*(exp(x - 2) - 1)", "(x^2 + y^2 - 1)*(y - x)", domain=(-3, 3))
    ((root,), (region,)) = solution, solution.undecided
    assert root.lower == (2, 2) and "curve" in region.reason
    assert all(
        -1.5 < lower <= -1 and 1 <= upper < 1.5
        for lower, upper in zip(region.lower, region.upper, strict=True)
    )
    assert len(solution.certificate.to_json()) < 100_000 and vr.check(solution.certificate)


def test_a_domain_with_a_side_of_length_0():
    solution = vr.solve("x^2 + y^2 + z = 3", "x = y", "z*exp(x)", domain=[(-4, 4), (-4, 4), (0, 0)])
    assert [float(root.lower[0]) for root in solution] == pytest.approx([-sqrt(1.5), sqrt(1.5)])
    assert not solution.undecided and vr.check(solution.certificate)


def test_pruning_beside_a_pole_on_the_edge_of_a_cell_is_accepted():
    solution = vr.solve("cosh(x) - (y/x)^(-2)", "y*y*abs(x) - x*x*sinh(e)", domain=(-3, 4))
    assert vr.check(solution.certificate)


def test_thin_pieces_about_one_point_make_one_region():
    (region,) = vr.solve("1/(x - y) + 1/(x + y) = sin(x)", "x/(x - y) = y", domain=(-5, 5)).undecided
    assert all(
        -1e-3 < lower <= 0 <= upper < 1e-3 for lower, upper in zip(region.lower, region.upper, strict=True)
    )
