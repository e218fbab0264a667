"""The error terms of the series hold where no guard bits hide them."""

import random
from fractions import Fraction
from itertools import product

import pytest
from flint import arb

from tests.checker.oracle import ball, enclose, reference
from verified_roots.checker.analytic import series
from verified_roots.checker.analytic.intervals import closed

PI = enclose(arb.pi, 2000)


def within(value, error, p):
    return closed(Fraction(value - error, 2**p), Fraction(value + error, 2**p))


def worsened(part, shift):
    """The part with its value moved, and its error raised by as much, so that it keeps its promise."""

    def moved(*arguments):
        value, error = part(*arguments)
        return value + shift, error + abs(shift)

    return moved


def assert_functions_hold(seed, count, precisions):
    rng = random.Random(seed)
    for _ in range(count):
        x = Fraction(rng.randint(-(10**9), 10**9), rng.randint(10**8, 10**9)) * Fraction(2) ** rng.randint(
            -6, 3
        )
        bits = rng.choice(precisions)
        assert reference("exp", x, 300) <= series.exp(x, bits), (x, bits)
        assert reference("log", abs(x), 300) <= series.log(abs(x), bits), (x, bits)
        assert reference("atan", x, 300) <= series.atan(x, bits), (x, bits)
        assert reference("cos", x, 300) <= series.cos(x, bits), (x, bits)
        assert reference("sin", x, 300) <= series.cos(x, bits, 1), (x, bits)


@pytest.mark.parametrize("p", [3, 8, 20, 64, 300])
def test_the_error_of_a_sum_covers_its_floors_and_its_tail(p):
    rng = random.Random(p)
    for _ in range(60):
        x = Fraction(rng.randint(-1000, 1000), 3000)
        total = series._sum_series(1 << p, x * 2**p // 1, p, lambda k: (1, 1))
        assert within(*total, p).holds(1 / (1 - x))
        z = rng.randint(-(1 << p - 1), 1 << p - 1)
        for name, sign in (("atan", -1), ("atanh", 1)):
            assert reference(name, Fraction(z, 2**p), 400) <= within(*series._odd_series(z, p, sign), p)
    for first in (-1, 1):  # no term is added, so all the error is in the tail
        assert within(*series._sum_series(first, 2**p // 3, p, lambda k: (1, 1)), p).holds(
            Fraction(3 * first, 2 << p)
        )


def test_the_errors_of_pi_and_its_parts():
    for p in range(1, 200):
        for n in (5, 239):
            assert reference("atan", Fraction(1, n), 400) <= within(*series._arccot(n, p), p)
        assert within(*series._machin(p), p) >= PI
        assert within(*series._pi(p), p) >= PI


@pytest.mark.parametrize("halvings", [1, 3, 6])
def test_the_error_of_a_logarithm_near_one(halvings):
    rng = random.Random(halvings)
    for _ in range(200):
        x, p = Fraction(rng.randint(501, 1999), 1000), rng.randint(6, 16)
        assert reference("log", x, 99) <= within(*series._log_near_one(x, halvings, p), p)


def test_the_plan_bears_on_speed_alone(monkeypatch):
    monkeypatch.setattr(series, "_plan", lambda bits: (3, bits + 12))
    assert_functions_hold(1, 150, range(1, 40))


def test_the_floors_outside_the_sum_are_counted(monkeypatch):
    original = series._sum_series

    def sharp(first, x, p, ratio):
        """Rounding costs 1/2, and the error of x little more than 1."""
        return original(first << 40, x << 40, p + 40, ratio)[0] + (1 << 39) >> 40, 2

    monkeypatch.setattr(series, "_sum_series", sharp)
    assert_functions_hold(4, 150, range(1, 40))


@pytest.mark.parametrize("shift", [-(2**70), 2**70], ids=["down", "up"])
@pytest.mark.parametrize("part", ["_sum_series", "_pi"])
def test_the_error_of_a_part_is_carried_into_the_result(monkeypatch, part, shift):
    monkeypatch.setattr(series, part, worsened(getattr(series, part), shift))
    assert_functions_hold(2, 30, [64])
    for name in ("exp", "cos"):  # where the first-order error is sharp, the second order counts
        assert reference(name, Fraction(1, 2**40), 300) <= getattr(series, name)(Fraction(1, 2**40), 64)
    assert series.pi(64) >= PI


@pytest.mark.parametrize("sign", [-1, 1])
def test_the_error_of_an_arc_cotangent_is_carried_into_pi(monkeypatch, sign):
    original = series._arccot
    monkeypatch.setattr(
        series, "_arccot", lambda n, p: worsened(original, (sign if n == 5 else -sign) << p - 20)(n, p)
    )
    assert within(*series._machin(64), 64) >= PI
    assert within(*series._pi(64), 64) >= PI


def test_results_beyond_the_limit_of_magnitudes_are_rounded_outward():
    for value, p in product((-3, 3), (-(2**21), 2**21)):
        assert series._around(value, 1, p).holds(value * Fraction(2) ** -p)


def test_roots_hold_at_every_low_precision():
    rng = random.Random(3)
    for bits in range(1, 80):
        x, k = Fraction(rng.randint(1, 10**9), rng.randint(1, 10**9)), rng.choice([2, 3])
        assert enclose(lambda x=x, k=k: ball(x).root(k), 300) <= series.root(x, k, bits)
