"""Clusters, scales, edges of the domain, and budgets."""

import random
from fractions import Fraction
from math import prod

import pytest
from flint import acb, arb, ctx, fmpq, fmpz_poly

import verified_roots as vr
from tests.solvers.complex.support import assert_roots_are, certified, exact_parts, has_digits, holds
from tests.support import assert_accepted
from verified_roots.arithmetic.interval import Span
from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.problem.build import build_problem
from verified_roots.solvers.budget import Budget
from verified_roots.solvers.complex import solve_complex


@pytest.mark.parametrize("size", [2, 3, 8])
@pytest.mark.parametrize("centre", [(1, 0), (fmpq(1, 3), 0), (fmpq(1, 3), fmpq(2, 7))])
def test_clusters_500_decimals_wide(size, centre):
    x, y = centre
    solution = certified(f"((z - {x} - {y}*i)^{size} + 2/10^{500 * size})*(z^2 + z + 3)", digits=520)
    with ctx.workprec(4000):
        radius = arb(2).root(size) / 10**500
        cluster = [acb(x, y) + radius * acb(fmpq(2 * k + 1, size)).exp_pi_i() for k in range(size)]
        outside = [acb(-1, sign * arb(11).sqrt()) / 2 for sign in (-1, 1)]
    assert_roots_are(solution, cluster + outside, 4000)


def test_clusters_inside_clusters():
    solution = certified("((z^2 + 2z + 3)^2 + 1/10^100)^2 + 1/10^600", digits=300)
    with ctx.workprec(4000):
        squares = [acb(fmpq(-1, 10**100), fmpq(sign, 10**300)) for sign in (-1, 1)]
        values = [sign * acb(0, 1) * (-square).sqrt() for square in squares for sign in (-1, 1)]
        expected = [-1 + sign * acb(0, 1) * (2 - value).sqrt() for value in values for sign in (-1, 1)]
    assert_roots_are(solution, expected, 4000)


@pytest.mark.parametrize(("sign", "real_roots"), [("-", 4), ("+", 0)])
def test_mignotte(sign, real_roots):
    solution = certified(f"z^60 {sign} 2*(65536z - 1)^2", digits=110)
    assert len(solution) == 60
    assert sum(exact_parts(root)[1] == 0 for root in solution) == real_roots
    assert sum(abs(root.lower[0] * 65536 - 1) < Fraction(1, 10**100) for root in solution) == 2


def test_roots_of_wildly_different_sizes():
    exponents = [-900, -400, -20, 0, 350, 1000]
    solution = certified("*".join(f"(z^2 - (1 + 2i)*10^({2 * e}))*(z - 10^({e}))" for e in exponents))
    with ctx.workprec(300):
        units = [acb(1, 2).sqrt(), -acb(1, 2).sqrt(), acb(1)]
        assert_roots_are(solution, [unit * arb(10) ** e for e in exponents for unit in units], 300)
    assert all(has_digits(root, 30) for root in solution)


@pytest.mark.parametrize("equation", ["(z - 1)^2 + 2/10^800 + (z - 1)^3", "(z^2 + 1)*(z - 3) + 1/10^400"])
def test_a_tiny_coordinate_gets_its_digits(equation):
    solution = certified(equation)
    assert all(has_digits(root, 30) for root in solution)
    thin = [root for root in solution if 0 < min(map(abs, root.lower)) < Fraction(1, 10**399)]
    assert len(thin) == 2
    assert_accepted(thin[0].certificate)


def test_a_dense_polynomial_of_degree_500_has_the_right_power_sums():
    generator = random.Random(500)
    coefficients = [1] + [generator.randint(-99, 99) for _ in range(500)]
    balls = [acb(*root.to_arb()) for root in vr.solve(coefficients, complex=True)]
    assert len(balls) == 500
    with ctx.workprec(200):
        assert abs(sum(balls) + coefficients[1]) < 1e-24
        assert abs(sum(z * z for z in balls) - coefficients[1] ** 2 + 2 * coefficients[2]) < 1e-22


def test_perturbed_wilkinson_agrees_with_flint():
    polynomial = prod(fmpz_poly([-k, 1]) for k in range(1, 41)) * 2**23 - fmpz_poly([0, 1]) ** 39
    with ctx.workprec(200):
        expected = [ball for ball, _ in polynomial.complex_roots()]
    assert_roots_are(certified([int(c) for c in reversed(polynomial.coeffs())]), expected, 200)


@pytest.mark.parametrize(
    ("equation", "domain", "count"),
    [
        ("z^4 + 4", [(-1, 1), (-1, 1)], 4),
        ("z^4 + 4", [(1, 1), (1, 1)], 1),
        ("z^4 - 2", [(0, "inf"), (0, "inf")], 2),
        ("z^4 - 2", [("-inf", "inf"), (0, 0)], 2),
        ("z^4 - 2", [(0, 0), ("-inf", 1)], 1),
        ("z^12 - 1", [("1/2", 1), ("1/2", 1)], 2),
        ("z^2 + z + 1", [("-1/2", 0), (0, 1)], 1),
        ("z^2 + z + 1", [("-1/2 + 1/10^300", 0), (0, 1)], 0),
        ("z^5 - z - 1", [(2, 3), (2, 3)], 0),
        # To first order the roots near ±i have the real part -1/(2·10^90).
        ("(z^2 + 1)*10^90 - z^3", [(0, 1), (-2, 2)], 0),
        ("(z^2 + 1)*10^90 - z^3", [(-1, 0), (-2, 2)], 2),
    ],
)
def test_closed_rectangles(equation, domain, count):
    solution = certified(equation, domain=domain, digits=3)
    assert len(solution) == count
    ends = [[float(end) if "inf" in str(end) else Fraction(end) for end in side] for side in domain[1:]]
    assert all(low <= root.lower[1] and root.upper[1] <= high for root in solution for low, high in ends)


def test_neighbours_from_different_factors_are_kept_apart():
    solution = certified("(z^3 + i*z + 3)^2*(z^3 + i*z + 3 + 1/10^200)", digits=5)
    assert sorted(root.multiplicity for root in solution) == [1, 1, 1, 2, 2, 2]
    assert all(sum(holds(other, root.lower) for other in solution) == 1 for root in solution)


@pytest.mark.parametrize("budget", [Budget(steps=1), Budget(timeout=0)])
def test_an_exhausted_budget_decides_nothing(budget):
    problem = build_problem(["z^9 + i*z + 3"], complex=True)
    with WorkingPrecision():
        answer = solve_complex(problem, fmpz_poly([3] + [0] * 8 + [1]), fmpz_poly([0, 1]), budget)
    assert not answer.roots
    assert [region.box for region in answer.undecided] == [(Span(), Span())]
