"""The integer implementations hold Arb's values, and are as accurate as was asked."""

import random
from fractions import Fraction

import pytest
from flint import arb

from tests.checker.oracle import ball, enclose, reference, values
from verified_roots.checker.analytic import elementary, series
from verified_roots.checker.analytic.functions import FUNCTIONS
from verified_roots.checker.analytic.intervals import MAX_EXPONENT, POSITIVE, UNIT, point
from verified_roots.checker.core.numbers import bit_size

NAMES = [name for name, function in FUNCTIONS.items() if not function.trusted and name not in ("abs", "sign")]
GROWING = ("exp", "sinh", "cosh", "tanh")
TEN = Fraction(10)


def hard_points():
    pi = enclose(arb.pi, 200).middle
    near = [k * pi / 2 for k in (1, 2, 3, 4, 44, 10**6 + 1)]
    near += [1 + sign * TEN**-k for sign in (-1, 1) for k in (3, 15, 19, 30, 400)]
    sizes = [TEN**k for k in (-400, -30, -11, -10, -9, -1, 0, 1, 2, 5, 22, 300)]
    return [sign * x for x in near + sizes for sign in (-1, 1)]


def check_point(name, x, bits):
    if not FUNCTIONS[name].domain.holds(x) or (name in GROWING and abs(x) > 10**5):
        return
    ours, true = values(name, point(x), bits), reference(name, x, 2 * bits + 4 * bit_size(x) + 400)
    slack = ours.is_point or (name == "tanh" and abs(x) > bits)  # the reference itself is not sharp enough
    assert not (ours & true).empty if slack else true <= ours, (name, x, bits)
    assert ours.width * 2 ** (bits - 4) <= true.modulus, (name, x, bits)


@pytest.mark.parametrize("name", NAMES)
def test_hard_points(name):
    for x in hard_points():
        for bits in (64, 300):
            check_point(name, x, bits)


@pytest.mark.parametrize("name", NAMES)
def test_random_points(name):
    rng = random.Random(name)
    for _ in range(150):
        x = Fraction(rng.randint(-(2**70), 2**70), rng.randint(1, 2**70)) * Fraction(2) ** rng.randint(-12, 8)
        check_point(name, x, rng.choice([8, 20, 64, 128, 700]))
    check_point(name, Fraction(7, 5) if name == "acosh" else Fraction(5, 7), 4000)


def test_the_series_hold_at_every_low_precision():
    rng = random.Random(1)
    for bits in range(1, 130):
        x = Fraction(rng.randint(1, 10**9), rng.randint(1, 10**8))
        assert enclose(arb.pi, 500) <= series.pi(bits)
        for name in ("exp", "cos", "log", "atan"):
            assert reference(name, x, 600) <= getattr(series, name)(x, bits)


def test_powers():
    rng = random.Random(2)
    for _ in range(200):
        x, y = (
            Fraction(rng.randint(1, 999), 97),
            Fraction(rng.randint(-9999, 9999), rng.choice([1, 2, 7, 1009])),
        )
        ours, true = elementary.power(x, y, 64), enclose(lambda x=x, y=y: ball(x) ** ball(y), 300)
        assert ours <= true if ours.is_point else true <= ours
        assert ours.width * 2**60 <= true.modulus
    assert elementary.power(Fraction(8, 27), Fraction(-2, 3), 64) == point(Fraction(9, 4))


def test_integer_roots():
    rng = random.Random(3)
    for k in (2, 3, 5, 64, 1000):
        for root in (1, 2, 3, 4, 255, 256, rng.getrandbits(90)):
            assert [series.integer_root(root**k + d, k) for d in (-1, 0, 1)] == [root - 1, root, root]


def test_absurd_arguments_give_true_bounds():
    large, small = values("exp", point(TEN**300)), values("exp", point(-(TEN**300)))
    assert large.high.infinite and large.low.value == 2**MAX_EXPONENT
    assert small <= POSITIVE and small.high.value == Fraction(1, 2**MAX_EXPONENT)
    assert values("sin", point(2**MAX_EXPONENT)) == UNIT
    assert elementary.power(Fraction(3), TEN**100, 64).high.infinite
