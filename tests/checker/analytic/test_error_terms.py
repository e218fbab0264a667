"""Each stage of an elementary function counts its own roundings, whatever slack the others have."""

from fractions import Fraction
from itertools import product
from math import floor

import pytest
from flint import arb

from tests.checker.oracle import ball, enclose, reference
from verified_roots.checker.analytic import intervals, series
from verified_roots.checker.analytic.intervals import closed

PI = enclose(arb.pi, 2000)


def within(value, error, p):
    return closed(Fraction(value - error, 2**p), Fraction(value + error, 2**p))


def pretend(monkeypatch, halvings, p, total, error):
    """Fix the plan, and what the sum of a series returns."""
    monkeypatch.setattr(series, "_plan", lambda bits: (halvings, p))
    monkeypatch.setattr(series, "_sum_series", lambda *_: (total, error))


def test_a_result_holds_the_value_with_all_of_its_error_at_any_magnitude(monkeypatch):
    monkeypatch.setattr(intervals, "MAX_EXPONENT", 8)
    for value, error, p in product((-7, 0, 7, 2**20, -(2**20)), (0, 1, 4), (3, 20)):
        assert within(value, error, p) <= series._around(value, error, p)


def test_each_series_is_summed_where_its_error_is_proved(monkeypatch):
    original, arguments = series._sum_series, []

    def watched(first, x, p, ratio):
        arguments.append((Fraction(first, 2**p), Fraction(x, 2**p)))
        return original(first, x, p, ratio)

    monkeypatch.setattr(series, "_sum_series", watched)
    for x, bits in product(map(Fraction, ("1/9", "31/32", "31/16", "31/8", "25/4", "255/2")), (1, 64)):
        series.log(x, bits)
        for function, sign in product((series.exp, series.cos, series.atan), (1, -1)):
            function(sign * x, bits)
    assert arguments and all(abs(first) <= 1 and abs(x) <= Fraction(1, 3) for first, x in arguments)


@pytest.mark.parametrize("p", [0, 1, 2, 3, 10, 50, 400, 1500])
def test_the_error_of_an_arc_cotangent_grows_with_its_terms(p):
    for n in (2, 3, 5, 239):
        assert reference("atan", Fraction(1, n), 1600) <= within(*series._arccot(n, p), p)


def test_the_error_of_a_long_sum_covers_floors_that_all_err_one_way():
    p = 600
    for x in (Fraction(1, 3), Fraction(1, 4) + Fraction(1, 3**400)):
        assert within(*series._sum_series(1 << p, floor(x * 2**p), p, lambda k: (1, 1)), p).holds(1 / (1 - x))


def test_the_error_of_a_short_sum_covers_its_tail():
    for first in range(-9, 10):
        total, error = series._sum_series(first, 2**12 // 3, 12, lambda k: (1, 1))
        assert abs(total - Fraction(3, 2) * first) <= error, first


@pytest.mark.parametrize("p", range(20, 28))
def test_cutting_pi_short_adds_to_its_error(monkeypatch, p):
    def low_by_almost_a_unit(precision):
        shift = 15 << max(precision - p - 4, 0)
        return floor(PI.low.value * 2**precision) - shift, shift + 2

    monkeypatch.setattr(series, "_machin", low_by_almost_a_unit)
    assert within(*series._pi(p), p) >= PI


@pytest.mark.parametrize("error", [0, 1, 300])
def test_the_squarings_of_exp_hold_the_power_of_whatever_the_sum_may_be(monkeypatch, error):
    for halvings, total in product((1, 2, 3), range(3900, 4300, 7)):
        pretend(monkeypatch, halvings, 12, total, error)
        result = series.exp(Fraction(1, 16), 1)
        assert all(result.holds(Fraction(total + d, 2**12) ** 2**halvings) for d in (-error, error)), total


def test_the_doublings_of_cos_hold_the_image_of_whatever_the_sum_may_be(monkeypatch):
    for total in range(2**20 - 9000, 2**20, 61):
        pretend(monkeypatch, 0, 20, total, 0)
        value = Fraction(total, 2**20)
        for _ in range(3):  # the angle is divided by 8 at least
            value = 2 * value**2 - 1
        assert series.cos(Fraction(1, 16), 1).holds(value), total


@pytest.mark.parametrize("error", [2**10, 2**12, 2**14])
def test_the_doublings_of_cos_count_the_square_of_the_error(monkeypatch, error):
    pretend(monkeypatch, 0, 20, 2**20 + error, error)  # a sum for 1, which doubling leaves fixed
    assert series.cos(Fraction(0), 1).holds(1)


@pytest.mark.parametrize("shift", [-(2**70), 2**70], ids=["down", "up"])
def test_the_error_of_pi_counts_once_for_each_quarter_turn(monkeypatch, shift):
    original = series._pi

    def moved(p):
        value, error = original(p)
        return value + shift, error + abs(shift)

    monkeypatch.setattr(series, "_pi", moved)
    for turns, quarters in product((-50, -1, 0, 1, 50), (0, 1)):
        x = Fraction(710, 113) * turns + Fraction(11, 7) * (1 + quarters)  # where the slope is about 1
        assert reference("sin" if quarters else "cos", x, 300) <= series.cos(x, 64, quarters), (x, quarters)


@pytest.mark.parametrize("shift", [-100, 0, 100])
def test_a_reduced_angle_counts_its_floors_beside_the_error_of_pi(monkeypatch, shift):
    monkeypatch.setattr(series, "_pi", lambda p: (floor(PI.low.value * 2**p) + shift, abs(shift) + 1))
    pi = Fraction(floor(PI.low.value * 2**99), 2**99)
    for x, quarters in product((Fraction(k, 7) for k in range(-60, 60)), (0, 1)):
        angle, error = series._reduced(x, quarters, 12)
        distance = (x - quarters * pi / 2 - Fraction(angle, 2**12) + pi) % (2 * pi) - pi
        assert abs(distance) * 2**12 <= error, (x, quarters)


@pytest.mark.parametrize("halvings", [1, 3])
def test_the_halvings_of_log_and_atan_are_counted_beside_a_sharp_sum(monkeypatch, halvings):
    def sharp(z, p, sign):
        exact = reference("atanh" if sign > 0 else "atan", Fraction(z, 2**p), 99)
        return floor(exact.low.value * 2**p), 1

    monkeypatch.setattr(series, "_odd_series", sharp)
    monkeypatch.setattr(series, "_plan", lambda bits: (halvings, 12))
    for x in (Fraction(k, 211) for k in range(106, 211)):
        assert reference("log", x, 99) <= within(*series._log_near_one(x, halvings, 12), 12), x
        assert reference("atan", x, 99) <= series.atan(x, 1), x


@pytest.mark.parametrize("shift", [-(2**40), 2**40], ids=["down", "up"])
def test_a_logarithm_counts_the_error_of_its_sum_and_that_of_each_log_2(monkeypatch, shift):
    original = series._odd_series

    def moved(z, p, sign):
        value, error = original(z, p, sign)
        return value + shift, error + abs(shift)

    monkeypatch.setattr(series, "_odd_series", moved)
    for x in map(Fraction, ("1/1000", "5/7", "7/5", "3", "1000")):
        assert reference("log", x, 300) <= series.log(x, 64), x


@pytest.mark.parametrize("k", [2, 3, 5])
def test_the_integer_root_of_a_small_number(k):
    for n in range(300):
        root = series.integer_root(n, k)
        assert root**k <= n < (root + 1) ** k, n


@pytest.mark.parametrize("x", [-1000, -2, 2, 1000])
def test_the_arc_tangent_of_a_large_number_has_its_sign(x):
    assert enclose(lambda: ball(Fraction(x)).atan(), 300) <= series.atan(Fraction(x), 64)


@pytest.mark.parametrize("x", [Fraction(1, 2**20), Fraction(-1, 2**200)], ids=["small", "below a unit"])
def test_the_sine_of_a_tiny_angle(x):
    assert reference("sin", x, 300) <= series.cos(x, 64, 1)
