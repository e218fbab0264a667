"""The fast paths of the analytic rules agree with plain versions."""

import random
from fractions import Fraction
from itertools import pairwise, product

import flint
import pytest

from verified_roots.checker.analytic import arb
from verified_roots.checker.analytic.evaluation import Context
from verified_roots.checker.analytic.intervals import BOTTOM, TOP, ZERO, End, Range
from verified_roots.checker.core.expression import Graph

VALUES = [Fraction(n) for n in (-3, -2, 0, 5, 7)]
LOWS = [BOTTOM, *(End(0, value, nudge) for value in VALUES for nudge in (0, 1))]
HIGHS = [TOP, *(End(0, value, nudge) for value in VALUES for nudge in (0, -1))]
RANGES = [Range(low, high) for low in LOWS for high in HIGHS if low <= high]


def plain_product(x, y):
    lows, highs = [], []
    for a, b in product((x.low, x.high), (y.low, y.high)):
        infinite = a.sign * b.sign if a.infinite or b.infinite else 0
        is_open = bool(a.nudge or b.nudge) and ZERO.low not in (a, b)
        lows.append(End(infinite, a.value * b.value, is_open))
        highs.append(End(infinite, a.value * b.value, -is_open))
    return Range(min(lows), max(highs))


def test_a_product_is_the_hull_of_its_four_corners():
    for x, y in product(RANGES, repeat=2):
        assert x * y == plain_product(x, y), (x, y)


def test_the_sign_is_that_of_all_members():
    for x in RANGES:
        assert x.sign == (x.low > ZERO.low) - (x.high < ZERO.low)


@pytest.mark.parametrize(("method", "order"), list(product(["bessel_j", "bessel_y"], [0, 3, -5, 40])))
def test_the_recurrence_gives_the_neighbouring_orders(method, order):
    with flint.ctx.workprec(200):
        x = flint.arb(13)
        values = arb._bessel_values(method, order, x, 8, 200)
        assert sorted(values) == list(range(-7, 8))
        for shift, value in values.items():
            assert value.overlaps(getattr(x, method)(order + shift)) and value.rel_accuracy_bits() > 100


def rational_function(rng, depth):
    """A text, and its value at a point in general position."""
    if depth == 0:
        return rng.choice([("x", Fraction(1009, 7919)), ("y", Fraction(-8191, 127)), ("1", 1), ("2", 2)])
    (a, u), (b, v) = rational_function(rng, depth - 1), rational_function(rng, rng.randrange(depth))
    choices = [(f"({a} + {b})", u + v), (f"({a} - {b})", u - v), (f"({a}*{b})", u * v)]
    if v:
        choices += [(f"({a}/{b})", Fraction(u) / v), (f"({b}^(-2))", Fraction(v) ** -2)]
    return rng.choice(choices)


def test_factored_forms_are_identical_exactly_if_their_values_agree():
    rng, graph = random.Random(0), Graph(["x", "y"])
    context, samples = Context(graph), [rational_function(rng, rng.randint(1, 3)) for _ in range(400)]
    samples.sort(key=lambda sample: sample[1])
    outcomes = []
    for (a, u), (b, v) in pairwise(samples):
        for text in ("{}", "exp({})"):
            outcomes.append(context.identical(*(graph.parse(text.format(side)) for side in (a, b))))
            assert outcomes[-1] == (u == v), (a, b)
    assert 100 < sum(outcomes) < 700
