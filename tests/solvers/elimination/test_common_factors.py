"""Equations that share a factor, or hold everywhere."""

import re

import pytest
from sympy import Rational, sqrt

import verified_roots as vr
from tests.solvers.elimination.support import assert_solutions
from tests.support import assert_accepted, solved

PLANE = [("-inf", "inf")] * 2


def sharing(factor):
    return f"({factor})*(3x - 1)/7", f"0.3*({factor})*(y^2 - 2)"


@pytest.mark.parametrize(
    ("factor", "domain"),
    [
        ("x^2 + y^2 + 1", PLANE),
        ("(x^2 + y^2 + 1)^2", PLANE),
        ("(x^2 + 1)*(y^4 + 3)", PLANE),
        ("(x*y - 1)^2 + x^2", PLANE),  # never 0, though its infimum is
        ("x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1.001", PLANE),  # Motzkin's polynomial, raised
        ("x - 5", [(-2, 2), (-2, 2)]),
        ("(x - 5)^2*(x^2 + y^2 - 9)", [(-2, 2), (-2, 2)]),
        ("x + 1", [(0, "inf"), ("-inf", "inf")]),
        ("(x - 3)^2 + y^2", [(-2, 2), (-2, 2)]),
        ("x - y - 4", [("1/3", "1/3"), (-2, 2)]),
    ],
)
def test_a_factor_without_zeros_in_the_domain_is_divided_out(factor, domain):
    expected = [(Rational(1, 3), sign * sqrt(2), 1) for sign in (-1, 1)]
    assert_solutions(solved(*sharing(factor), domain=domain), expected)


def test_equations_that_are_nothing_but_a_factor_without_zeros():
    assert len(solved("x^2 + y^2 + 1", "2(x^2 + y^2 + 1)^2")) == 0


@pytest.mark.parametrize(
    ("factor", "domain"),
    [
        ("x - y", PLANE),
        ("x^2 - 2", PLANE),
        ("x*y - 1", PLANE),
        ("x^2 + y^2 - 1", [("0.7", 1), ("0.7", 1)]),
        ("x^2 - 2000*x + y^2 + 999999", PLANE),  # a unit circle far away
        (f"{10**80}*x^2 - {2 * 10**80}*x + {10**80}*y^2 + {10**80 - 1}", PLANE),  # of radius 1e-40
        ("x^3 - x^2 - y^2", PLANE),  # an isolated point, and a branch from x = 1 on
        ("1000*x - y", [(0, 1), (1, 2)]),
        ("x - 1", [(0, 1), (0, 1)]),  # an edge
        ("y", [(0, 1), (0, 0)]),
    ],
)
@pytest.mark.parametrize("power", [1, 2])
def test_a_curve_in_the_domain_is_named(factor, domain, power):
    with pytest.raises(vr.InfiniteSolutionsError, match=re.escape(f"factor {factor},")):
        vr.solve(*sharing(f"({factor})^{power}*(x^2 + y^2 + 1)"), domain=domain)


def test_the_factor_is_named_in_the_variables_of_the_problem():
    with pytest.raises(vr.InfiniteSolutionsError, match=re.escape("factor y^2 - z,")):
        vr.solve("(y^2 - z)*y", "(y^2 - z)*(z + 1)")


@pytest.mark.parametrize(
    ("factor", "domain", "points", "others"),
    [
        ("x^2 + y^2", PLANE, [(0, 0)], 2),
        ("(x^2 - 2)^2 + y^2", PLANE, [(-sqrt(2), 0), (sqrt(2), 0)], 2),
        ("x^3 - x^2 - y^2", [(-1, "0.5"), (-1, 2)], [(0, 0)], 1),
        ("x + y", [(0, 1), (0, 1)], [(0, 0)], 0),  # a corner
        ("x^2 + y^2 - 1", [(1, 2), (-1, 1)], [(1, 0)], 0),  # touches an edge
        ("x - y", [(0, 0), (-1, 1)], [(0, 0)], 0),
        ("x", [(-1, 1), (0, 0)], [(0, 0)], 0),
        ("x", [(0, 0), (0, 0)], [(0, 0)], 0),
    ],
)
def test_isolated_points_of_a_factor_are_undecided_and_the_rest_is_solved(factor, domain, points, others):
    solution = vr.solve(*sharing(factor), domain=domain)
    assert_accepted(solution.certificate)
    assert [[abs(x) for x in map(float, root.lower)] for root in solution] == [[1 / 3, 2**0.5]] * others
    for region, point in zip(solution.undecided, points, strict=True):
        assert "isolated real point" in region.reason
        for lower, x, upper in zip(region.lower, point, region.upper, strict=True):
            assert Rational(lower) <= x <= Rational(upper) < Rational(lower) + 1e-10


def test_a_factor_that_subdivision_cannot_exclude_is_refused(monkeypatch):
    monkeypatch.setattr("verified_roots.solvers.search.prove_no_zero", lambda *_: None)
    with pytest.raises(vr.InputError, match=r"factor x - 5, .* cannot tell"):
        vr.solve(*sharing("x - 5"), domain=[(0, 1), (0, 1)])


@pytest.mark.parametrize("equations", [("x - x", "y - y"), ("x - x", "x^2 + y^2 = 1"), ("x = y", "0*x")])
def test_an_identity_leaves_infinitely_many_solutions(equations):
    with pytest.raises(vr.InfiniteSolutionsError):
        vr.solve(*equations)


@pytest.mark.parametrize(
    ("equations", "domain"),
    [(("x - x", "x^2 + y^2"), PLANE), (("y^2 + 1", "x - x"), PLANE), (("x - x", "y - y"), [(0, 0), (1, 1)])],
)
def test_an_identity_is_refused_where_the_solutions_are_not_infinitely_many(equations, domain):
    with pytest.raises(vr.InputError, match="everywhere") as caught:
        vr.solve(*equations, domain=domain)
    assert not isinstance(caught.value, vr.InfiniteSolutionsError)
