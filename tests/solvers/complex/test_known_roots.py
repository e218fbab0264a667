"""Polynomials whose roots are known from their construction or from another tool."""

import pickle
import random
from collections import Counter
from fractions import Fraction
from math import isqrt

import mpmath
import pytest
from flint import acb, ctx, fmpq, fmpz_poly

import verified_roots as vr
from tests.solvers.complex.support import assert_roots_are, certified, exact_parts, has_digits, holds
from tests.support import assert_accepted, reported_cases

HALF = Fraction(1, 2)


@pytest.mark.parametrize("case", reported_cases("complex"), ids=lambda case: case["id"])
def test_reported_failures_of_other_solvers(case):
    solution = certified(case["equations"][0], digits=45)
    assert len(solution) == len(case["roots"])
    for expected in case["roots"]:
        point = [Fraction(value) for value in expected["value"]]
        (root,) = (
            root
            for root in solution
            if all(
                abs(low - value) <= abs(value) / 10**38 for low, value in zip(root.lower, point, strict=True)
            )
        )
        assert root.multiplicity == expected["multiplicity"]


def _planted(seed):
    """An equation, and its roots' multiplicities by their coordinates, with square roots to 60 places."""
    generator, terms, roots = random.Random(seed), [], Counter()
    for _ in range(generator.randint(1, 6)):
        a, b = (Fraction(generator.randint(-3, 3), generator.randint(1, 3)) for _ in range(2))
        square, power = generator.choice([0, 0, 2, 3, -2, -5]), generator.choice([1, 1, 2, 3])
        offset = Fraction(isqrt(abs(square) * 10**120), 10**60)
        for y in (b, -b) if seed % 2 else (b,):
            shifted = f"(z - ({a}) - ({y})*i)"
            terms.append(f"({shifted}^2 - ({square}))^{power}" if square else f"{shifted}^{power}")
            for step in {offset, -offset}:
                roots[(a + step, y) if square > 0 else (a, y + step)] += power
    return "*".join(terms), roots


@pytest.mark.parametrize("seed", range(40))
def test_planted_roots_with_multiplicities(seed):
    equation, planted = _planted(seed)
    solution = certified(equation)
    assert len(solution) == len(planted)
    for point, multiplicity in planted.items():
        (root,) = (root for root in solution if holds(root, point))
        assert root.multiplicity == multiplicity
        assert exact_parts(root) == tuple(value if value.denominator <= 3 else None for value in point)
    assert_accepted(solution[seed % len(solution)].certificate)


@pytest.mark.parametrize("seed", range(12))
def test_rectangles_with_planted_roots_on_their_sides(seed):
    equation, planted = _planted(seed)
    generator = random.Random(seed)
    sides = [
        sorted(generator.choices([p[axis] for p in planted if p[axis].denominator <= 3] + [0], k=2))
        for axis in range(2)
    ]
    inside = [p for p in planted if all(a <= value <= b for value, (a, b) in zip(p, sides, strict=True))]
    solution = certified(equation, domain=[tuple(side) for side in sides])
    assert len(solution) == len(inside)
    assert all(any(holds(root, point) for root in solution) for point in inside)


@pytest.mark.parametrize("degree", [2, 3, 7, 20, 60])
@pytest.mark.parametrize("step", [1, 2, 3])
def test_random_real_polynomials_agree_with_flint(degree, step):
    generator = random.Random(degree)
    polynomial = fmpz_poly([generator.randint(1, 999) * generator.choice([-1, 1]) for _ in range(degree + 1)])
    polynomial = polynomial.inflate(step) if degree < 60 else polynomial + step
    solution = certified([int(c) for c in reversed(polynomial.coeffs())])
    with ctx.workprec(200):
        expected = [ball for ball, _ in polynomial.complex_roots()]
    assert_roots_are(solution, expected, 200)
    assert sum(exact_parts(root)[1] == 0 for root in solution) == sum(z.imag.is_zero() for z in expected)
    boxes = {(root.lower, root.upper) for root in solution}
    assert boxes == {((a, -d), (c, -b)) for (a, b), (c, d) in boxes}


@pytest.mark.parametrize(("degree", "step"), [(2, 1), (5, 1), (16, 1), (1, 5), (4, 2)])
def test_random_gaussian_polynomials_agree_with_mpmath(degree, step):
    generator = random.Random(degree)
    pairs = {k * step: (generator.randint(1, 99), generator.randint(-99, 99)) for k in range(degree + 1)}
    solution = certified(" + ".join(f"({a} + ({b})*i)*z^{k}" for k, (a, b) in pairs.items()))
    with mpmath.workdps(70):
        coefficients = [mpmath.mpc(*pairs.get(k, (0, 0))) for k in range(degree * step, -1, -1)]
        expected = [acb(z.real, z.imag) for z in mpmath.polyroots(coefficients, maxsteps=200, extraprec=100)]
    assert_roots_are(solution, expected, 300)


@pytest.mark.parametrize(
    ("equation", "parts"),
    [
        ("z^2 + 2", {(0, None): 2}),
        ("z^2 + z + 1", {(-HALF, None): 2}),
        ("z^4 - 2", {(0, None): 2, (None, 0): 2}),
        ("z^3 - 8i", {(0, -2): 1, (None, 1): 2}),
        ("z^4 - z^2 + 1", {(None, HALF): 2, (None, -HALF): 2}),
        ("(z^2 - 2)*(z^3 + i*z + 3)", {(None, 0): 2, (None, None): 3}),
        ("(z^2 + 1)*(z - i)*z^2", {(0, 1): 1, (0, -1): 1, (0, 0): 1}),
        ("z^7 - z", {(0, 0): 1, (1, 0): 1, (-1, 0): 1, (HALF, None): 2, (-HALF, None): 2}),
        ("z^4 + 4", {(1, 1): 1, (1, -1): 1, (-1, 1): 1, (-1, -1): 1}),
        ("(z^2 + z + 1)*10^80 + z^3", {(None, None): 2, (None, 0): 1}),
    ],
)
def test_exactly_the_rational_coordinates_are_exact(equation, parts):
    assert Counter(map(exact_parts, certified(equation))) == parts


def test_roots_of_unity_of_degree_500():
    solution = vr.solve("z^500 - 1", complex=True)
    with ctx.workprec(200):
        assert_roots_are(solution, [acb(fmpq(k, 250)).exp_pi_i() for k in range(500)], 200)


@pytest.mark.parametrize("equation", ["z^5 - z - 1", "z^3 + i*z + 3", "z^6 + z^3 + 2", "z^2 + z + 1"])
def test_refined_roots_keep_their_certificates(equation):
    root = pickle.loads(pickle.dumps(certified(equation)))[0]
    refined = root.refine(10_000)
    assert has_digits(refined, 10_000)
    assert holds(root, refined.lower)
    assert_accepted(root.certificate)
    assert_accepted(refined.certificate)


def test_a_constant_has_no_roots():
    assert len(certified("z - z + 2 + i")) == 0


def test_the_zero_polynomial_is_refused():
    with pytest.raises(vr.InfiniteSolutionsError):
        vr.solve("z - z", complex=True)
