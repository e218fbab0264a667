"""Ball arithmetic holds the true values, also where its rounding errors are as large as they can be."""

import random
from fractions import Fraction
from itertools import product

import pytest

from verified_roots.checker.algebraic.discs import disc_fits
from verified_roots.checker.algebraic.fast import horner
from verified_roots.checker.algebraic.fast.discs import NewtonDiscs, _distance
from verified_roots.checker.algebraic.fast.horner import Ball, Evaluator

from .support import complex_product, complex_value_at, polynomial, value_at

TWO = Fraction(2)
DIRECTIONS = [(1, 0), (-1, 0), (0, 1), (0, -1)]


def holds(re, im, radius, z):
    return radius >= 0 and (z[0] - re) ** 2 + (z[1] - im) ** 2 <= radius**2


def assert_ball_holds_the_value(real, imaginary, z, precision):
    ball = Evaluator(polynomial(real, imaginary)).ball(z, precision)
    assert holds(*ball[:3], [part / TWO**ball.exponent for part in complex_value_at(real, imaginary, z)])


def test_the_modulus_of_a_ball_lies_between_its_bounds():
    rng = random.Random(1)
    for _ in range(400):
        a, b, c = rng.choice([(3, 4, 5), (-20, 21, 29), (119, 120, 169), (-3, -4, 5), (0, 1, 1)])
        size, radius = (rng.getrandbits(rng.choice([3, 130, 130])) for _ in range(2))
        exponent = rng.randint(-9, 9)
        least, most = Ball(a * size, b * size, radius, exponent).modulus()
        assert least <= (c * size - radius) * TWO**exponent
        assert most >= (c * size + radius) * TWO**exponent and most > 0


def test_the_product_of_two_balls_holds_the_products_of_their_points():
    rng = random.Random(2)
    for _ in range(300):
        a, b = (
            (*(rng.choice([0, rng.randint(-999, 999)]) for _ in range(2)), rng.choice([0, 1, 200]))
            for _ in range(2)
        )
        re, im, radius = horner._times(a, b, 4)
        for d, e in product(DIRECTIONS, repeat=2):
            z, w = ((x + r * u, y + r * v) for (x, y, r), (u, v) in ((a, d), (b, e)))
            assert holds(16 * re, 16 * im, 16 * radius, complex_product(z, w))


@pytest.mark.parametrize("scale", [-3, 0, 5])
def test_the_balls_of_powers_hold_them(scale):
    for z in product([Fraction(-1, 1000), Fraction(999, 1000), Fraction(-11, 7)], repeat=2):
        powers, true = horner._Powers(tuple(c * TWO**scale for c in z), scale, 4), (16, 0)
        for n in range(6):
            assert holds(*powers[n], true)
            true = complex_product(true, z)


def test_a_ball_holds_the_value():
    rng = random.Random(3)
    for _ in range(300):
        terms, size = rng.choice([1, 2, 3, 7]), TWO ** rng.choice([0, 0, -20, 20])
        real, imaginary = (
            [rng.randint(-top, top) for _ in range(terms)] for top in rng.choices([0, 9, 2**60], k=2)
        )
        z = tuple(size * Fraction(rng.choice([0, rng.randint(-40, 40)]), 21) for _ in range(2))
        assert_ball_holds_the_value(real, imaginary, z, rng.choice([1, 8, 64]))


@pytest.mark.parametrize("precision", [0, 1, 6])
def test_a_ball_holds_the_value_when_each_coefficient_loses_almost_a_unit(precision):
    ones, nearly = 2**60 - 1, Fraction(128, 129)
    points = [(nearly, nearly), (nearly, -nearly), (Fraction(0), Fraction(31, 16)), (Fraction(31, 16), 0)]
    for row, z in product([[ones], [ones, ones >> precision], [ones, -1]], points):
        assert_ball_holds_the_value(row, row, z, precision)


def test_the_range_on_an_interval_holds_the_values_and_is_as_tight_as_promised():
    rng = random.Random(4)
    for _ in range(150):
        row = [rng.randint(-(10**6), 10**6) for _ in range(rng.choice([1, 2, 2, 3, 6]))]
        u = Fraction(rng.randint(-60, 60), 21)
        r = rng.choice([0, 2, Fraction(1, 3), Fraction(1, 10**40)])
        least, most = Evaluator(polynomial(row)).enclose(u - r, u + r)
        assert all(least <= value_at(row, x) <= most for x in (u - r, u, u + r))
        promised = 4 * r * value_at([j * abs(c) for j, c in enumerate(row)][1:], abs(u) + r)
        assert value_at(row, u) - promised <= least and most <= value_at(row, u) + promised


@pytest.mark.parametrize("size", [TWO**-200, 1, TWO**200])
@pytest.mark.parametrize("gap", [Fraction(-5, 7), 0, Fraction(1, 3)])
def test_a_distance_lies_between_its_bounds_and_the_lower_has_its_sign(size, gap):
    least, most = _distance(Fraction(2, 11), Fraction(2, 11) + size * gap)
    assert least <= size * gap <= most
    assert (least > 0, least < 0) == (gap > 0, gap < 0)


def square(z, room):
    return tuple((c - room, c + room) for c in z)


@pytest.mark.parametrize("bits", [10, 62, 66, 200])
def test_a_disc_that_is_just_too_large_does_not_fit(bits):
    """For 3 z - 1 the radius is the distance from 1/3."""
    for k in range(1, 12):
        radius = Fraction(k, 7 << 30)
        z = Fraction(1, 3) + radius, Fraction(0)
        assert not NewtonDiscs(polynomial([-1, 3])).fits(z, square(z, radius * (1 - TWO**-bits)))
        assert NewtonDiscs(polynomial([-1, 3])).fits(z, square(z, 2 * radius)) is not False


@pytest.mark.parametrize("f", [polynomial([-2, 1], [-1]), polynomial([5, -4, 1])])
def test_a_disc_that_fits_at_one_centre_says_nothing_of_another(f):
    """Both vanish at 2 + i, and only the real one at 2 - i too."""
    discs, room = NewtonDiscs(f), Fraction(1, 10)
    for x, y in [(2, 1), (2, -1), (2, 5), (5, 1), (-2, 1), (1, 2)]:
        z, is_root = (Fraction(x), Fraction(y)), (x, y) == (2, 1) or ((x, y) == (2, -1) and f.degree == 2)
        assert discs.fits(z, square(z, room)) is is_root


@pytest.mark.parametrize("f", [polynomial([-1, 1]), polynomial([1, -2, 1])])
def test_a_centre_outside_the_box_does_not_fit_though_it_is_a_root(f):
    z, box = (Fraction(1), Fraction(0)), ((Fraction(1000), Fraction(1001)), (Fraction(-1), Fraction(1)))
    assert not disc_fits(f, z, box)
    assert not NewtonDiscs(f).fits(z, box)
