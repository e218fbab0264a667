"""Exact arithmetic on numbers, polynomials and boxes."""

import random
from fractions import Fraction
from itertools import combinations, product
from math import comb

import pytest
from flint import fmpz_poly

from verified_roots.checker.core.boxes import covers, find_overlap
from verified_roots.checker.core.errors import TooLarge
from verified_roots.checker.core.numbers import bit_size, rational_power, scaled
from verified_roots.checker.core.polynomials import (
    IMAGINARY,
    ZERO,
    Polynomial,
    constant,
    monomial,
    product_of_powers,
)

from .support import complex_product, polynomial

Y = monomial(1)


def test_scaled_numbers_are_exact_and_in_lowest_terms():
    for mantissa, twos, fives in product([0, 1, -6, 250], range(-2, 3), range(-4, 3)):
        true = mantissa * Fraction(2) ** twos * Fraction(5) ** fives
        assert scaled(mantissa, twos, fives).as_integer_ratio() == true.as_integer_ratio()


def test_powers_of_fractions():
    for a, n in product([Fraction(2, 3), Fraction(-7, 2)], range(-3, 4)):
        assert rational_power(a, n).as_integer_ratio() == (a**n).as_integer_ratio()


def test_the_size_of_a_fraction_is_that_of_its_longer_part():
    assert bit_size(Fraction(1, 255)) == bit_size(Fraction(-255)) == 8


@pytest.mark.parametrize("bits", [1, 3, 5, 10])
def test_a_long_product_whose_coefficients_far_exceed_the_products_of_terms(bits):
    row = [2**bits - 1] * 400
    assert (polynomial(row) * polynomial(row)).row() == (fmpz_poly(row) ** 2).coeffs()


def test_a_long_product_in_two_unknowns_with_missing_terms():
    rng = random.Random(1)
    a, b, c, d = (fmpz_poly([rng.randint(-2, 2) for _ in range(200)]) for _ in range(4))

    def in_y(*rows):
        return Polynomial({j + k * Y: int(c) for k, p in enumerate(rows) for j, c in enumerate(p.coeffs())})

    assert in_y(a, b) * in_y(c, d) == in_y(a * c, a * d + b * c, b * d)


def test_high_powers_of_bases_without_a_constant_term():
    a, b = [0, 1, 1], [0, 0, 2, -1]
    true = fmpz_poly(a) ** 65 * fmpz_poly(b) ** 66
    assert product_of_powers({polynomial(a): 65, polynomial(b): 66}).row() == true.coeffs()


def test_high_powers_of_complex_bases():
    plus, minus = polynomial([0, 1], [1]), polynomial([0, 1], [-1])
    assert product_of_powers({plus: 65, minus: 65}) == polynomial((fmpz_poly([1, 0, 1]) ** 65).coeffs())
    units = [(1, 0)]
    for _ in range(13):
        units.append(complex_product(units[-1], (0, 1)))
    assert plus**13 == polynomial(
        *([comb(13, j) * units[13 - j][part] for j in range(14)] for part in (0, 1))
    )


def test_huge_powers_of_i_and_of_zero():
    i = Polynomial({IMAGINARY: 1})
    assert [i ** (2**50 + k) for k in range(4)] == [constant(1), i, constant(-1), -i]
    assert ZERO**100 == ZERO


@pytest.mark.parametrize("unknown", [1, Y])
def test_an_exponent_never_spills_into_another_unknown(unknown):
    high = Polynomial({2**39 * unknown: 1, 0: 1})
    for operation in (
        lambda: high * high,
        lambda: Polynomial({2**30 * unknown: 1}) ** 2**10,
        lambda: product_of_powers({high: 65, polynomial([1, 1]): 65}),
    ):
        with pytest.raises(TooLarge):
            operation()


def test_degrees():
    p = Polynomial({0: 1, 4: 1, 2 + 3 * Y: 1})
    assert (p.degree, p.total_degree()) == (4, 5)
    assert all(constant(c).degree == constant(c).total_degree() == 0 for c in (0, 7))


@pytest.mark.parametrize(
    "row", [[], [4], [0, 0, 3], [1, -2, 3, 5, -7, 2, 9], [0, 2, 0, 0, 1, -1, 0, 3, 0, 4]]
)
def test_a_quotient_in_the_place_of_the_unknown(row):
    above, below = [2, 3], [5, -1]
    terms = (c * fmpz_poly(above) ** j * fmpz_poly(below) ** (len(row) - 1 - j) for j, c in enumerate(row))
    true = sum(terms, fmpz_poly())
    assert polynomial(row).at(polynomial(above), polynomial(below)) == polynomial(true.coeffs())


def test_the_primitive_part():
    for row, primitive in [([], []), ([4, -6], [-2, 3]), ([-4, 2], [-2, 1]), ([1, -1], [-1, 1])]:
        assert polynomial(row).primitive() == polynomial(primitive)


def test_a_remainder_in_the_leading_term_is_not_dropped():
    """The quotient of 3 x + 1 by 2 x + 1, rounded down, would leave no constant term."""
    assert not polynomial([1, 2]).divides(polynomial([1, 3]))


def test_a_point_is_covered_by_a_span_that_ends_there():
    assert covers([(0, 1)], (1, 1)) and covers([(1, 1)], (1, 1))
    assert not covers([(0, 1)], (2, 2))


@pytest.mark.parametrize("dimension", [1, 2])
def test_one_box_among_many_that_meets_another_is_found(dimension):
    def meet(a, b):
        return all(max(p[0], q[0]) <= min(p[1], q[1]) for p, q in zip(a, b, strict=True))

    rng, side = random.Random(1), 9 if dimension == 1 else 3
    apart = list(product([(4 * k, 4 * k + 1) for k in range(side)], repeat=dimension))
    for _ in range(200):
        lows = [rng.randrange(4 * side) for _ in range(dimension)]
        boxes = [*apart, tuple((low, low + rng.randrange(4)) for low in lows)]
        rng.shuffle(boxes)
        pairs = [(i, j) for i, j in combinations(range(len(boxes)), 2) if meet(boxes[i], boxes[j])]
        assert find_overlap(boxes) in (pairs or [None])


@pytest.mark.parametrize("row", [[1, 1], [-1, 2], [1, -3, 2]])
def test_a_high_power_of_a_base_whose_lowest_coefficient_is_a_unit(row):
    """The recurrence divides by that coefficient, so here no rounding of a quotient hides a wrong sum."""
    assert (polynomial(row) ** 20).row() == (fmpz_poly(row) ** 20).coeffs()
