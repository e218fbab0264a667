"""Systems whose solutions are known from mathematics or from an independent tool."""

import random
from collections import Counter
from fractions import Fraction

import mpmath
import pytest
import sympy
from sympy import Rational, cbrt, sqrt

from tests.solvers.elimination.support import CUBIC, assert_solutions
from tests.support import data, solved

TINY = Rational(1, 10**60)
SIGNS = (-1, 1)


def assert_near(root, printed, digits):
    for lower, upper, text in zip(root.lower, root.upper, printed, strict=True):
        slack = abs(Fraction(text)) / 10**digits
        assert lower - slack <= Fraction(text) <= upper + slack


def test_the_texts_system_has_three_simple_solutions_and_a_singular_one():
    expected = sorted(data("examples.json")["system_real_solutions"], key=lambda entry: Fraction(entry["x"]))
    solution = solved(*CUBIC, digits=300)
    assert [root.multiplicity for root in solution] == [int(entry["multiplicity"]) for entry in expected]
    for root, entry in zip(solution, expected, strict=True):
        assert_near(root, (entry["x"], entry["y"]), 58)
        assert (root.lower == root.upper) == entry["exact"]


def test_the_texts_box_at_500_digits():
    (root,) = solved(*CUBIC, domain=[("0.77", "0.78"), ("1.62", "1.63")], digits=500)
    with mpmath.workdps(560):
        equations = [lambda x, y: x**3 - y**3 - 2 * x**2 + 4 * x * y, lambda x, y: x * y**2 + x**2 - y**2]
        printed = [mpmath.nstr(value, 540) for value in mpmath.findroot(equations, (0.77, 1.62))]
    assert_near(root, printed, 530)
    assert all(
        upper - lower <= Fraction(1, 10**499) for lower, upper in zip(root.lower, root.upper, strict=True)
    )


@pytest.mark.parametrize("name", ["sys-close-pair", "sys-cubic-gradient", "sys-singular-origin"])
def test_reported_cases(name):
    (case,) = (case for case in data("reports.json") if case["id"] == name)
    solution = solved(*case["equations"], domain=case["domain"], digits=45)
    assert [root.multiplicity for root in solution] == [root["multiplicity"] for root in case["roots"]]
    for root, expected in zip(solution, case["roots"], strict=True):
        assert_near(root, expected["value"], 38)


CASES = {
    "tangent hyperbola": ("x^2 + y^2 = 4", "xy = 2", [(s * sqrt(2), s * sqrt(2), 2) for s in SIGNS]),
    "tangent circles": ("x^2 + y^2 = 1", "(x - 3)^2 + (y - 4)^2 = 16", [(Rational(3, 5), Rational(4, 5), 2)]),
    "circles tangent at irrational points": (
        "x^2 + y^2 = 1",
        "(x^2 + y^2 + 3)^2 = 8(x + y)^2",  # the unit circles about ±(√2, √2)
        [(s / sqrt(2), s / sqrt(2), 2) for s in SIGNS],
    ),
    "cusp and its tangent": ("y^2 = x^3", "y = 0", [(0, 0, 3)]),
    "two cusps": ("y^2 = x^3", "x^2 = y^3", [(0, 0, 4), (1, 1, 1)]),
    "irrational cusps": ("y^2 = (x^2 - 2)^3", "y^2 = -(x^2 - 2)^3", [(s * sqrt(2), 0, 6) for s in SIGNS]),
    "singular on both curves": (
        "(x^2 - 2)^2",
        "(y^2 - 3)^3",
        [(s * sqrt(2), t * sqrt(3), 6) for s in SIGNS for t in SIGNS],
    ),
    "isolated point of a curve": ("x^2 + y^2", "x^2 + 2y^2", [(0, 0, 4)]),
    "shared coordinates": (
        "x^2 + y^2 = 5",
        "x^2 - y^2 = -1",
        [(s * sqrt(2), t * sqrt(3), 1) for s in SIGNS for t in SIGNS],
    ),
    "grid": (
        "x(x - 1)(x - 2)(x - 3)",
        "y(y - 1)(y - 2)(y - 3)",
        [(x, y, 1) for x in range(4) for y in range(4)],
    ),
    "vanishing leading coefficients": ("xy = 1", "xy^2 = 3", [(Rational(1, 3), 3, 1)]),
    "common asymptotes only": ("xy = 1", "xy = 2", []),
    "parallel lines": ("x + y = 1", "x + y = 2", []),
    "crossing lines": ("x + 2y = 1", "3x - y = 1/2", [(Rational(2, 7), Rational(5, 14), 1)]),
    "missing unknown": ("x^3 = 2", "y = x^2", [(cbrt(2), cbrt(4), 1)]),
    "rational x, irrational y": ("3x = 1", "y^2 = x", [(Rational(1, 3), s / sqrt(3), 1) for s in SIGNS]),
    "zero x": ("x(y^2 + 1)", "y^2 + x = 2", [(0, s * sqrt(2), 1) for s in SIGNS]),
    "rational y that no factor shows": (
        "x^2 + 7y = 3",
        "2x^2 - 7y = 3",
        [(s * sqrt(2), Rational(1, 7), 1) for s in SIGNS],
    ),
    "complex pair over a real x": ("y^2 + 1 = x", "y^2 + 1 = x^2", [(1, 0, 2)]),
    "constant equation": ("x - x + 1", "x + y", []),
    "near miss": ("x^2 + y^2 = 4", "xy = 2 + 10^-60", []),
    "near miss of a line": ("y = x^2 + 10^-200", "y = 0", []),
    "near hit": (
        "x^2 + y^2 = 4",
        "xy = 2 - 10^-120/2",
        [
            ((s * sqrt(8 - TINY**2) + t * TINY) / 2, (s * sqrt(8 - TINY**2) - t * TINY) / 2, 1)
            for s in SIGNS
            for t in SIGNS
        ],
    ),
    "rational, 1e-60 apart": ("(x - 1)(x - 1 - 10^-60)", "y = x", [(1, 1, 1), (1 + TINY, 1 + TINY, 1)]),
    "t close, solutions far apart": (
        "y^2 = 2",
        "x = 1 + y/10^60",
        [(1 + s * sqrt(2) * TINY, s * sqrt(2), 1) for s in SIGNS],
    ),
    "coordinate of 1e-400": (
        "x^2 + y^2 = 3 + x^2",
        "xy = 10^-400",
        [(s / sqrt(3) / 10**400, s * sqrt(3), 1) for s in SIGNS],
    ),
    "singular at 1e-400": (
        "(y^2 - 2*10^-800)^2",
        "x = 1 + y",
        [(1 + s * sqrt(2) / 10**400, s * sqrt(2) / 10**400, 2) for s in SIGNS],
    ),
    "coordinate of 1e400": (
        "y^2 = 2",
        "xy = 10^400",
        [(s * 10**400 / sqrt(2), s * sqrt(2), 1) for s in SIGNS],
    ),
}


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("order", [1, -1])
def test_exact_solutions(name, order):
    *equations, expected = CASES[name]
    assert_solutions(solved(*equations[::order]), expected)


@pytest.mark.parametrize("digits", [1, 2, 5])
@pytest.mark.parametrize("name", ["near hit", "tangent hyperbola", "shared coordinates"])
def test_few_digits(name, digits):
    *equations, expected = CASES[name]
    assert_solutions(solved(*equations, digits=digits), expected, digits)


CIRCLE_AND_CROSS = ("x^2 + y^2 = 2", "(x - 1)(y - x)y")
ROOT_TWO = [(s * sqrt(2), 0, 1) for s in SIGNS]


@pytest.mark.parametrize(
    ("domain", "expected"),
    [
        ([(1, 2), (1, 2)], [(1, 1, 2)]),
        ([(-1, 1), (-1, 1)], [(1, 1, 2), (1, -1, 1), (-1, -1, 1)]),
        ([("-inf", "inf"), (0, "inf")], [(1, 1, 2), *ROOT_TWO]),
        ([("-inf", "inf"), ("1e-100", "inf")], [(1, 1, 2)]),
        ([("-inf", 0), ("-inf", "inf")], [(-1, -1, 1), ROOT_TWO[0]]),
        ([("-inf", "inf"), (0, 0)], ROOT_TWO),
        ([(1, 1), ("-inf", "inf")], [(1, 1, 2), (1, -1, 1)]),
        ([(1, 1), (-1, -1)], [(1, -1, 1)]),
        ([(0, 0), (0, 0)], []),
        ([(5, 6), (5, 6)], []),
        ([("1.4142135623730950488016887242096980785696", 2), (-1, 1)], ROOT_TWO[1:]),
        ([("1.4142135623730950488016887242096980785697", 2), (-1, 1)], []),
    ],
)
def test_edges_corners_and_degenerate_domains(domain, expected):
    solution = solved(*CIRCLE_AND_CROSS, domain=domain)
    assert_solutions(solution, expected)


U, V, X, Y, TAU = sympy.symbols("u v x y tau")


def seeded_system(seed):
    """A product of lines, a product of lines and conics, and their solutions, in the coordinates u, v.

    Intersection multiplicities add over components; on a line they are the orders of roots.
    """
    rng = random.Random(seed)

    def small():
        return rng.randint(-2, 2)

    lines = {(small(), small()): rng.choice((1, 1, 2)) for _ in range(3)}  # v = slope u + height
    slope, height = next(iter(lines))
    others = [
        (U - small()) ** 2 + (V - small()) ** 2 - rng.randint(1, 6),
        rng.choice((U - small(), U * V - rng.randint(1, 3), V - slope * U - height - (U - small()) ** 2)),
    ]
    solutions = Counter()
    for (slope, height), power in lines.items():
        on_line = sympy.prod(others).subs({U: TAU, V: slope * TAU + height})
        for factor, order in sympy.factor_list(on_line, TAU)[1]:
            for u in sympy.roots(factor, TAU, filter="R"):
                solutions[u.expand(), (slope * u + height).expand()] += power * order
    f = sympy.prod((V - slope * U - height) ** power for (slope, height), power in lines.items())
    return f, sympy.prod(others), solutions


@pytest.mark.parametrize("seed", range(25))
def test_products_of_lines_and_conics_in_other_coordinates(seed):
    f, g, solutions = seeded_system(seed)
    rng = random.Random(-seed)
    matrix = sympy.zeros(2)
    while not matrix.det():
        matrix = sympy.Matrix(2, 2, lambda *_: Rational(rng.randint(-3, 3), rng.randint(1, 3)))
    offset = sympy.Matrix([Rational(rng.randint(-3, 3), 7), rng.randint(-1, 1)])
    change = dict(zip((U, V), matrix * sympy.Matrix([X, Y]) + offset, strict=True))
    expected = [
        (*(matrix.inv() * (sympy.Matrix(point) - offset)).expand(), multiplicity)
        for point, multiplicity in solutions.items()
    ]
    assert_solutions(solved(*(str(side.subs(change)) for side in (f, g))), expected)
