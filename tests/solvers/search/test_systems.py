"""Two equations that are not both polynomial."""

import pytest

import verified_roots as vr
from tests.solvers.search.oracle import as_function, assert_encloses, mp
from tests.support import assert_accepted, solved

pi = +mp.pi


@pytest.mark.parametrize(
    ("f", "g", "side", "guesses"),
    [
        ("exp(x) - y", "x^2 + y^2 - 4", None, [(-2, 0.14), (0.64, 1.9)]),
        ("log(x) + log(y) - 1", "x + y - 4", None, [(0.87, 3.13), (3.13, 0.87)]),
        ("x^2 + y^2 - pi", "y - sqrt(2)*x^2", None, [(-1, 1.45), (1, 1.45)]),
        ("1/x + 1/y - 1", "x*y - 5", None, [(1.4, 3.6), (3.6, 1.4)]),
        ("x*tan(x) - y", "x^2 + y^2 - 64", (0, 10), [(1.395, 7.88), (4.16, 6.83), (6.83, 4.16)]),
        ("abs(x) + abs(y) - 1", "y - x/2", (-3, 3), [(-0.7, -0.3), (0.7, 0.3)]),
        ("x^y - 2", "y^x - 3", (0, 5), [(1.36, 2.24)]),
        ("besselj(0, x) - y", "gamma(y + 2) - x", (0, 2), [(1.4, 0.57)]),
        ("exp(x) + y^2", "sin(x*y)", None, []),
    ],
)
def test_all_solutions(f, g, side, guesses):
    solution = solved(f, g, domain=side and [side, side])
    for root, guess in zip(solution, guesses, strict=True):
        assert_encloses(root, tuple(mp.findroot([as_function(f), as_function(g)], guess)))
        assert root.multiplicity == 1


def test_solutions_on_cuts_edges_and_corners():
    solution = solved("sin(pi*x)", "sin(pi*y)", domain=[(0, 2), (0, 2)])
    grid = [(x, y) for x in range(3) for y in range(3)]
    assert [root.lower for root in solution] == [root.upper for root in solution] == grid


def test_a_zero_coordinate_beside_an_irrational_one():
    (root,) = solved("sin(x)", "sin(x + y)", domain=[(3, 4), (-1, 1)])
    assert_encloses(root, (pi, 0))


@pytest.mark.parametrize(
    ("f", "g", "point", "reason"),
    [("sin(x)^2 - (y - 1)^2", "x*(y - 1)", (0, 1), "singular"), ("sqrt(x) - y", "x + y", (0, 0), "edge")],
)
def test_an_irregular_solution_gets_one_narrow_region(f, g, point, reason):
    solution = vr.solve(f, g, domain=[(-2, 2), (-2, 2)], digits=15)
    (region,) = solution.undecided
    assert not solution and reason in region.reason
    for lower, upper, at in zip(region.lower, region.upper, point, strict=True):
        assert at - 1e-12 < lower <= at <= upper < at + 1e-12
    assert_accepted(solution.certificate)


def test_a_lattice_of_solutions_asks_for_a_domain():
    with pytest.raises(vr.InputError, match="--in"):
        vr.solve("sin(x)", "sin(y)")
