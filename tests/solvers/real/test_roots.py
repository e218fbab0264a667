"""Real roots of polynomials and rational functions, against values known from mathematics."""

import random
from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from math import isqrt, prod

import mpmath
import pytest
from flint import fmpz, fmpz_poly

import verified_roots as vr
from tests.support import assert_accepted, exact, reported_cases, solved

X = fmpz_poly([0, 1])


def points(solution):
    assert all(root.lower == root.upper for root in solution)
    return [(root.lower, root.multiplicity) for root in solution]


@pytest.mark.parametrize("case", reported_cases("real"), ids=lambda case: case["id"])
def test_reported_case(case):
    solution = solved(*case["equations"], domain=case["domain"], digits=40)
    assert [(exact(root.value), root.multiplicity) for root in solution] == [
        (exact(root["value"][0]), root["multiplicity"]) for root in case["roots"]
    ]


@pytest.mark.parametrize("digits", [1, 2, 15, 300, 5000])
@pytest.mark.parametrize("radicand", ["2", "99.99999", "1e-799", "3e600"])
def test_square_roots_are_correctly_rounded(radicand, digits):
    expected = Context(prec=digits, rounding=ROUND_HALF_EVEN).sqrt(Decimal(radicand))
    negative, positive = solved(f"x^2 = {radicand}", digits=digits)
    assert (positive.to_decimal(), negative.to_decimal()) == (expected, expected.copy_negate())
    assert len(positive.to_decimal().as_tuple().digits) == digits
    assert positive.lower**2 < exact(radicand) < positive.upper**2
    assert positive.upper - positive.lower <= Fraction(10) ** (expected.adjusted() + 1 - digits)


@pytest.mark.parametrize(("offset", "expected"), [("+", "1.3"), ("-", "1.2")])
def test_a_root_next_to_a_tie_rounds_to_its_own_side(offset, expected):
    (root,) = solved(f"x^2 = 1.25^2 {offset} 1e-2000", domain=(0, 2), digits=2)
    assert str(root) == expected


def test_a_hundred_thousand_digits():
    (root,) = solved("x^2 - 2", domain=(0, None), digits=100_000)
    doubled = isqrt(8 * 10**199_998)
    assert root.value.replace(".", "") == str(fmpz((doubled + 1) // 2))


def test_rational_roots_are_exact():
    big = 10**200 + 7
    solution = solved((3 * X - 1) * (big * X - 5) ** 2 * (X + 10**300) * X**3 * (2 * X - 1) * (X**2 + 1))
    assert points(solution) == [
        (-(10**300), 1),
        (0, 3),
        (Fraction(5, big), 2),
        (Fraction(1, 3), 1),
        (Fraction(1, 2), 1),
    ]


def test_a_rational_root_does_not_stand_in_for_its_irrational_neighbours():
    low, middle, high = solved("(x - 1)((x - 1)^2 - 2e-400)")
    assert middle.lower == middle.upper == 1
    assert (1 - low.upper) ** 2 < Fraction(2, 10**400) < (1 - low.lower) ** 2
    assert (high.lower - 1) ** 2 < Fraction(2, 10**400) < (high.upper - 1) ** 2


@pytest.mark.parametrize(
    ("domain", "expected"),
    [((1, 4), [1, 2, 3, 4]), ((2, 2), [2]), (("1.5", "1.5"), []), ((None, 2), [1, 2]), ((8, None), [8])],
)
def test_roots_on_ends_and_cut_points(domain, expected):
    solution = solved(prod(X - k for k in range(1, 9)), domain=domain)
    assert points(solution) == [(k, 1) for k in expected]
    assert not any(root.overlaps_edge for root in solution)


def test_a_root_is_told_from_an_end_however_close():
    below = Fraction(isqrt(2 * 10**600), 10**300)
    assert len(solved("x^2 - 2", domain=(0, below))) == 0
    (root,) = solved("x^2 - 2", domain=(below, 2))
    assert root.lower >= below and not root.overlaps_edge


def test_a_root_on_an_irrational_end_is_flagged():
    (root,) = solved("x^2 - 2", domain=(0, "sqrt(2)"))
    assert root.overlaps_edge


@pytest.mark.parametrize("gaps", [[0, 1], [0, 1, 2, 5], [-3, 0, 10**250]])
def test_clusters(gaps):
    squares = [2 + Fraction(gap, 10**500) for gap in gaps]
    solution = solved("*".join(f"(x^2 - 2 - ({gap})*1e-500)" for gap in gaps), domain=(0, None))
    assert all(root.lower**2 < square < root.upper**2 for root, square in zip(solution, squares, strict=True))


@pytest.mark.parametrize(("sign", "count"), [(-1, 4), (1, 0)])
def test_mignotte_and_its_rootless_twin(sign, count):
    assert len(solved(X**60 + sign * 2 * (2**16 * X - 1) ** 2)) == count


def test_coefficients_of_all_sizes():
    solution = solved("(x - 3e-1600)(x^2 - 2e2000)(x^3 - 2e-900)", digits=10)
    values = ["-1.414213562e1000", "3e-1600", "1.259921050e-300", "1.414213562e1000"]
    assert [root.value for root in solution] == values


@pytest.mark.parametrize(
    "equation", ["x^2 + 1", "x^2 - 2x + 1 + 1e-900", "x - x + 1", "1/x", "(x - 1)/(x - 1)"]
)
def test_no_roots(equation):
    assert len(solved(equation)) == 0


def test_chebyshev_roots_are_cosines():
    solution = solved(fmpz_poly.chebyshev_t(101), digits=100)
    with mpmath.workdps(130):
        expected = [mpmath.cospi(mpmath.mpf(2 * k + 1) / 202) for k in reversed(range(101))]
        assert max(abs(root.to_mpf() - x) for root, x in zip(solution, expected, strict=True)) < 1e-100


def test_degree_one_thousand():
    # Rising positive coefficients and an even degree leave no real root (Eneström and Kakeya, Descartes).
    rootless = sum((X**k * (k + 1) for k in range(997)), fmpz_poly())
    solution = solved(rootless * (X**2 - 3) * (7 * X + 5) * (X - 1), digits=50)
    assert [round(float(root), 6) for root in solution] == [-1.732051, -0.714286, 1, 1.732051]


def test_a_sparse_polynomial_of_the_highest_degree():
    (root,) = solved("x^19999 - 2", digits=50)
    with mpmath.workdps(70):
        assert abs(root.to_mpf() - mpmath.root(2, 19999)) < 1e-50


@pytest.mark.parametrize("seed", range(12))
def test_random_polynomials_agree_with_flint(seed):
    generator = random.Random(seed)
    polynomial = fmpz_poly([generator.randint(-9, 9) * 10 ** generator.randint(0, seed) for _ in range(40)])
    expected = sorted((z.real for z, _ in polynomial.complex_roots() if z.imag.is_zero()), key=float)
    solution = solved(polynomial)
    assert all(root.to_arb().overlaps(x) for root, x in zip(solution, expected, strict=True))


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        ("(x^2 - 1)/(x - 1)", [(-1, 1)]),
        ("x + 1/x = 2", [(1, 2)]),
        ("1/(1/x)", []),
        ("(x^2 - 2)^2 (x - 3)/(x^2 - 2)", [(3, 1)]),
        ("x^-2 = 4", [(Fraction(-1, 2), 1), (Fraction(1, 2), 1)]),
    ],
)
def test_undefined_points_are_no_roots(equation, expected):
    assert points(solved(equation)) == expected


@pytest.mark.parametrize("equation", ["x - x", "(x + 1)^2 = x^2 + 2x + 1", "x/x = 1"])
def test_an_identity_has_infinitely_many_solutions(equation):
    with pytest.raises(vr.InfiniteSolutionsError):
        vr.solve(equation)


def test_near_proves_the_nearest_root_only():
    solution = vr.solve("(x^2 - 2)(x - 1.5)", near=1.42)
    assert [float(root) for root in solution] == [2**0.5]
    assert not solution.complete and not solution.undecided
    assert_accepted(solution.certificate)


def test_near_says_why_it_has_no_root():
    solution = vr.solve("x^2 + 1", near=0)
    assert len(solution) == 0 and "none" in solution.undecided[0].reason
    assert_accepted(solution.certificate)


@pytest.mark.parametrize("degree", [20, 50])
def test_values_that_cancel_entirely_at_the_first_precision(degree):
    """Wilkinson's product plus 1 has an irrational root next to each root of the product."""
    solution = solved(prod(X - k for k in range(1, degree + 1)) + 1, digits=100)
    assert [round(root.lower) for root in solution] == list(range(1, degree + 1))
    assert all(root.lower != root.upper for root in solution)


@pytest.mark.parametrize("digits", [1, 7, 30])
def test_close_pairs_at_every_distance_from_the_digits_asked_for(digits):
    for exponent in range(2, 110):
        lower, upper = vr.solve(f"(x - 2)^2 - 2e-{exponent}", digits=digits)
        gap_squared = Fraction(2, 10**exponent)
        assert (2 - lower.upper) ** 2 < gap_squared < (2 - lower.lower) ** 2
        assert (upper.lower - 2) ** 2 < gap_squared < (upper.upper - 2) ** 2
    for slope in range(300, 400):
        assert len(vr.solve(f"x^7 - 2*({slope}x - 1)^2", digits=digits).to_dict()["roots"]) == 3
