"""Systems with no box, or half of one."""

from itertools import permutations, product
from math import prod
from random import Random

import pytest
import sympy

import verified_roots as vr
from tests.solvers.search.oracle import mp
from tests.solvers.search.test_many_unknowns import SYSTEMS, assert_roots
from tests.support import solved


def complete(equations, **options):
    solution = solved(*equations.split(";"), **options)
    assert solution.complete
    return solution


def both_signs(*point):
    return [point, [-x for x in point]]


@pytest.mark.parametrize("name", ["puma", "brown5", "broyden_banded10", "troesch10", "sys3-tangent-circles"])
def test_standard_systems_need_no_box(name):
    case = SYSTEMS[name]
    solution = complete(";".join(case["equations"]), variables=case["variables"])
    assert_roots(solution, [root["value"] for root in case["roots"]], 1e-25)


@pytest.mark.parametrize(
    ("equations", "points"),
    [
        ("x+y+z = 6; x^2+y^2+z^2 = 14; xyz = 6", [*permutations([1, 2, 3])]),
        ("x+y+z = 6; x*y + y*z + z*x = 11; xyz = 6", [*permutations([1, 2, 3])]),
        ("1/x + 1/y + z^-1 = 1; x+y+z = 11; xyz = 36", [*permutations([2, 3, 6])]),
        ("xy = 1; yz = 2; xz = 3", both_signs(mp.sqrt(1.5), 1 / mp.sqrt(1.5), mp.sqrt(6))),
        ("xy = pi; yz = 1; xz = pi", both_signs(mp.pi, 1, 1)),
        ("xy = sqrt(2); yz = sqrt(2); xz = 1", both_signs(1, mp.sqrt(2), 1)),
        ("x + y = 10^30; x - y = 10^30 - 2; yz = 3", [(10**30 - 1, 1, 3)]),
        ("xy = 1; yz = 1; xz = 1; w = exp(x + y)", [(mp.exp(2 * s), s, s, s) for s in (1, -1)]),
        ("sqrt(x^2 + y^2) = x + 2; xy = 12", [(3, 4)]),
        ("x + y + z = 1; x + y + z = 2; x = y", []),
        ("xy = 1; yz = 0; xz = 3", []),
        ("xy = -1; yz = 1; xz = 1", []),
        ("x^2 + xy + y^2 + z^2 = -1; x = y; 2x = 2y", []),
    ],
)
def test_known_solutions(equations, points):
    assert_roots(complete(equations, digits=60), points, 1e-14)


def test_a_bound_passes_from_unknown_to_unknown():
    x = [mp.findroot(lambda x: x**2 + mp.sin(mp.exp(x)) ** 2 + mp.exp(2 * x) - 1, at) for at in (-0.8, -0.5)]
    points = [(x, mp.sin(mp.exp(x)), mp.exp(x)) for x in x]
    assert_roots(complete("x^2+y^2+z^2 = 1; z = exp(x); y = sin(z)"), points, 1e-25)
    squares = ";".join(["x1^2 = 1", *(f"x{k + 1} = x{k}^2" for k in range(1, 12))])
    assert_roots(complete(squares), [[s] + [1] * 11 for s in (1, -1)], 1e-25)


def test_half_a_domain():
    equations, upper, lower = "x+y+z = 2; x*y + y*z + z*x = -5; xyz = -6", (0, "inf"), ("-inf", 1)
    assert_roots(complete(equations, domain=[upper, upper, lower]), [(1, 3, -2), (3, 1, -2)], 1e-25)
    assert not complete(equations, domain=[(4, "inf"), upper, lower])
    ellipsoid = "x^2 + xy + y^2 + z^2 = 3; sinh(x) = sinh(y); sinh(z) = 0"
    assert_roots(complete(ellipsoid, domain=[("-1/2", "inf"), upper, lower]), [(1, 1, 0)], 1e-25)


@pytest.mark.parametrize("degrees", [(2, 2, 2), (1, 2, 2, 3)])
def test_products_of_random_planes(degrees):
    """The solutions are those of the linear systems that take one factor from each equation."""
    random, names = Random(prod(degrees)), sympy.symbols("x1:5")[: len(degrees)]
    planes = [
        [sum(random.randint(-30, 30) * v for v in (1, *names)) for _ in range(degree)] for degree in degrees
    ]
    points = [[str(x.evalf(30)) for x in next(iter(sympy.linsolve(c, names)))] for c in product(*planes)]
    assert_roots(complete(";".join(str(sympy.expand(prod(row))) for row in planes)), points, 1e-20)


@pytest.mark.parametrize(
    "equations",
    [
        "x + y + z = 1; 2x + 2y + 2z = 2; x = y",
        "x^2 + y^2 + z^2 = 1; x + y + z = 0; 2x + 2y + 2z = 0",
        "xy; yz; xz",
        "x*z^2 + y*(x - 3); x*(y + 1) + y*z; x*z + y*(y + z^2 + 2)",
        "x+y+z+w; (x + z)(y + w); x*z*(y + w) + y*w*(x + z); x*y*z*w = 1",
    ],
)
def test_a_curve_of_solutions(equations):
    with pytest.raises(vr.InfiniteSolutionsError):
        vr.solve(*equations.split(";"))


def test_a_curve_outside_the_domain_is_no_obstacle():
    assert not complete("x = y; 2x = 2y; z = -1 - x^2", domain=(0, "inf"))


def test_a_refusal_says_why():
    """The real solutions are a line along which the equations are singular."""
    with pytest.raises(vr.InputError, match=r"no bound was found for x, y, z, as .* complex solutions.*--in"):
        vr.solve(*(f"{k}((x - y)^2 + (y - z)^2)" for k in (1, 2, 3)))
    with pytest.raises(vr.InputError, match=r"no bound was found for x\).*--in"):
        vr.solve("sin(x) = y", "y = z", "z = xy")
