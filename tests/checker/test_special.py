"""Ranges of the special functions, and the care taken with python-flint's settings."""

import random
import sys
from fractions import Fraction
from functools import partial
from itertools import pairwise, product
from math import factorial

import flint
import mpmath
import pytest

from tests.checker.oracle import ball, enclose, reference, samples, values
from verified_roots.checker.analytic import arb, special
from verified_roots.checker.analytic.functions import FUNCTIONS
from verified_roots.checker.analytic.intervals import LINE, NEGATIVE, POSITIVE, UNIT, closed, hull, point
from verified_roots.checker.analytic.singularities import meets_gamma_pole
from verified_roots.checker.core.errors import Unreadable


@pytest.mark.parametrize(
    ("name", "parameter", "start", "stop"),
    [
        ("besselj", 0, -5, 100),
        ("besselj", -3, -10, 10),
        ("besselj", 40, 1, 60),
        *[("besselj", order, -abs(order) - 2, abs(order) + 1) for order in (0, 1, -1, 2, -2, 5)],
        ("bessely", 0, 0, 100),
        ("bessely", -5, 0, 12),
        ("airyai", 0, -30, 5),
        ("airyai", 1, -30, 5),
        ("airybi", 0, -30, 5),
        ("airybi", 1, -10, 5),
        ("gamma", 0, -8, 5),
        ("gamma", 1, -8, 5),
        ("zeta", 0, -12, 4),
        ("erf", 0, -4, 4),
        ("erfc", 0, -4, 30),
        ("lambertw", 0, 0, 9),
    ],
)
def test_ranges_hold_their_values_and_little_else(name, parameter, start, stop):
    rng = random.Random(f"{name}{parameter}")
    for _ in range(20):
        low = Fraction(rng.randint(16 * start, 16 * stop), 16)
        x = closed(low, low + Fraction(rng.randint(1, 20), 16)).interior
        ours = values(name, x, 64, parameter)
        true = [value for t in samples(x, 32) if (value := reference(name, t, 300, parameter))]
        assert all(not (ours & value).empty for value in true), x
        if not FUNCTIONS[name].holes(x.closure, 64) and FUNCTIONS[name].domain.holds(low):
            assert ours.bounded and ours.width <= hull(true).width * Fraction(21, 20), x


@pytest.mark.parametrize(
    ("name", "order", "low", "high"),
    [
        ("zeta", 1, "-3", "0.9"),
        ("zeta", 2, "1.1", "9"),
        ("gamma", 2, "-2.9", "-2.1"),
        ("gamma", 3, "0.1", "4"),
    ],
)
def test_higher_derivatives(name, order, low, high):
    x = closed(Fraction(low), Fraction(high))
    ours = values(name, x, 64, order)
    slopes = [mpmath.diff(getattr(mpmath, name), float(t), order) for t in samples(x, 12)]
    assert ours.bounded
    assert [float(ours.low.value), float(ours.high.value)] == pytest.approx(
        [min(slopes), max(slopes)], rel=0.1
    )


@pytest.mark.parametrize(
    ("name", "parameter", "low", "high", "bound"),
    [
        ("zeta", 0, 1, None, closed(1, None).interior),
        ("zeta", 0, 0, 1, closed(None, Fraction(-1, 2))),
        ("zeta", 1, 1, None, NEGATIVE),
        ("gamma", 0, 0, None, closed(Fraction(88, 100), None)),
        ("gamma", 0, -1, 0, closed(None, Fraction(-354, 100))),
        ("gamma", 0, -4, -3, closed(Fraction(24, 100), None)),
        ("airyai", 0, 0, None, POSITIVE),
        ("airyai", 0, None, None, UNIT),
        ("airybi", 0, 0, None, closed(Fraction(6, 10), None)),
        ("besselj", 7, None, None, UNIT),
        ("besselj", 1, 0, 3, POSITIVE),
        ("bessely", 0, 0, Fraction(8, 10), NEGATIVE),
        ("bessely", -1, 0, 2, POSITIVE),
        ("bessely", 0, 100, None, UNIT * point(Fraction(8, 100))),
        ("erfc", 0, 10**300, None, POSITIVE),
        ("gamma", 0, 10**300, None, closed(10**300, None)),
        ("lambertw", 0, None, 0, closed(-1, 0)),
    ],
)
def test_poles_and_tails(name, parameter, low, high, bound):
    result = values(name, closed(low, high).interior, 64, parameter)
    assert not result.empty and result <= bound


@pytest.mark.parametrize(("name", "pole"), [("gamma", 0), ("gamma", -3), ("zeta", 1)])
@pytest.mark.parametrize("order", [0, 1, 2])
def test_no_range_is_bounded_at_a_pole(name, pole, order):
    for low, high in ((-1, 0), (0, 1), (-1, 1)):
        assert not values(name, closed(pole + Fraction(low, 4), pole + Fraction(high, 4)), 64, order).bounded


def test_the_poles_of_gamma_are_found_in_open_and_unbounded_ranges():
    for low, high in pairwise([None, -4, -2, 0]):
        assert meets_gamma_pole(closed(low, high).interior)
    assert meets_gamma_pole(closed(-1, Fraction(1, 2)).interior)
    for low, high in [(-3, -2), (-1, 0), (0, None)]:
        assert not meets_gamma_pole(closed(low, high).interior)


def derivative(name, order, t):
    """Of this order, or the Bessel function of this order."""
    t = Fraction(t)
    if name.startswith("bessel"):
        return reference(name, t, 128, order)
    method = {"airyai": "airy_ai", "airybi": "airy_bi"}.get(name, name)
    return enclose(lambda: getattr(flint.arb_series([ball(t), 1]), method)()[order] * factorial(order), 200)


BREAKS = ["0", "1/2", "1", "2", "3", "6", "12"]
FACTS = [
    *[("gamma", order, ["-4", "-3", "-2", "-1", *BREAKS]) for order in range(5)],
    *[("zeta", order, ["-20", "-3", "-1", *BREAKS]) for order in range(4)],
    *[(name, order, ["-40", "-3", "-1", *BREAKS]) for name in ("airyai", "airybi") for order in range(5)],
    *[("besselj", order, ["-6", "-4", "-3", "-2", "-1", *BREAKS]) for order in range(-4, 5)],
    *[("bessely", order, BREAKS) for order in range(-4, 5)],
]


@pytest.mark.parametrize(("name", "order", "ends"), FACTS, ids=[f"{name}{order}" for name, order, _ in FACTS])
def test_the_facts_hold_between_breaks(name, order, ends):
    for low, high in pairwise(map(Fraction, ends)):
        bound, direction = getattr(special, f"{name}_facts")(closed(low, high).interior, order, 64)
        true = [derivative(name, order, low + (high - low) * Fraction(k, 25)) for k in range(1, 25, 2)]
        assert all(value <= bound for value in true), low
        assert not direction or all((b - a).sign * direction > 0 for a, b in pairwise(true)), low


@pytest.mark.parametrize(
    ("name", "method", "orders", "spans"),
    [
        (
            "besselj",
            "bessel_j",
            [0, 1, -3, 8, 9, -12, 20],
            [("-1", "1/2"), ("3", "3.01"), ("1", "9"), ("10", "30")],
        ),
        ("bessely", "bessel_y", [0, 1, -3], [("1/8", "1"), ("2", "12"), ("30", "50")]),
        (
            "zeta",
            "zeta",
            [0, 1, 2],
            [("-1", "0"), ("0", "1/2"), ("1/2", "7/8"), ("2", "17/8"), ("-3", "-23/8")],
        ),
        ("gamma", "gamma", [0, 2], [("-21/8", "-5/2"), ("1", "9/8")]),
        ("airyai", "airy_ai", [0, 1], [("-6", "-2"), ("-1", "1")]),
    ],
)
@pytest.mark.parametrize("terms", [1, 2, 8])
def test_a_taylor_form_of_any_length_holds_values_and_slopes(name, method, orders, spans, terms, monkeypatch):
    def slope(order, t):
        if name.startswith("bessel"):
            return (derivative(name, order - 1, t) - derivative(name, order + 1, t)) / point(2)
        return derivative(name, order + 1, t)

    monkeypatch.setattr(arb, "TERMS", terms)
    for order, (low, high) in product(orders, spans):
        x = closed(Fraction(low), Fraction(high))
        middle, form, slopes = arb.taylor_form(method, order, x, 64)
        assert not (middle & derivative(name, order, x.middle)).empty
        for t in samples(x, 4):
            assert derivative(name, order, t) <= form and slope(order, t) <= slopes, (order, low, t)


@pytest.mark.parametrize("order", [2, 3])
def test_no_fact_is_claimed_of_higher_derivatives_of_gamma_below_zero(order):
    assert special.gamma_facts(closed(-2, -1).interior, order, 64) == (LINE, 0)


@pytest.mark.parametrize(
    ("name", "low", "high", "crest"),
    [
        ("airyai", None, 0, "-1.02"),
        ("airybi", -9, 0, "0"),
        ("besselj", 2, None, "3.83"),
        ("besselj", -9, -2, "-3.83"),
    ],
)
def test_the_envelope_on_a_wide_piece_holds_its_highest_crest(name, low, high, crest):
    bound, _ = getattr(special, f"{name}_facts")(closed(low, high), 0, 64)
    assert derivative(name, 0, crest) <= bound != UNIT


def coefficient(name, order, index, t):
    """The Taylor coefficient of this index. That of a Bessel function comes from its recurrence."""

    def bessel(n, k):
        return (bessel(n - 1, k - 1) - bessel(n + 1, k - 1)) / point(2) if k else derivative(name, n, t)

    value = bessel(order, index) if name.startswith("bessel") else derivative(name, order + index, t)
    return value / point(factorial(index))


@pytest.mark.parametrize(
    ("name", "method", "orders", "ends"),
    [
        ("besselj", "bessel_j", [0, 1, 2, -3, 4, 7, -12], ["-1/64", "1/64", "1/4", "1", "3", "8", "20"]),
        ("bessely", "bessel_y", [0, -2], ["1/8", *(Fraction(k, 2) for k in range(2, 16))]),
        ("zeta", "zeta", [0, 1, 3], ["-2", "-15/8", "-1", "-1/2", "0", "1/16", "1/2", "15/16"]),
    ],
)
@pytest.mark.parametrize("terms", [1, 2])
def test_the_remainder_holds_the_next_coefficient(name, method, orders, ends, terms, monkeypatch):
    monkeypatch.setattr(arb, "TERMS", terms)
    for order, span in product(orders, pairwise(map(Fraction, ends))):
        bound = enclose(partial(arb._remainder, method, order, closed(*span), 64), 64) or LINE
        assert all(coefficient(name, order, terms, t) <= bound for t in span), (order, span)


def test_a_taylor_form_of_one_term_is_the_mean_value_form(monkeypatch):
    monkeypatch.setattr(arb, "TERMS", 1)
    x = closed(1, 1 + Fraction(1, 2**20))
    steepness = arb.taylor_form("airy_ai", 0, x, 64)[1].width / x.width
    assert float(steepness) == pytest.approx(float(-mpmath.airyai(1, derivative=1)), rel=1e-3)


def test_the_range_of_a_ball_holds_its_ends_at_any_magnitude():
    for middle, exponent in product((-3, 3), (0, 2**21, -(2**21))):
        with flint.ctx.workprec(64):
            x = arb._range(flint.arb((middle, exponent), (1, exponent)), 8)
        assert all(x.holds(end * Fraction(2) ** exponent) for end in (middle - 1, middle + 1))


@pytest.mark.parametrize(
    ("method", "order", "x"),
    [("bessel_j", -10_001, 1), ("zeta", 0, -(2**64) - 2), ("erf", 0, 2**4098)],
    ids=["order", "zeta", "argument"],
)
def test_at_first_arb_is_not_asked_beyond_the_usual_sizes(method, order, x):
    assert arb.value(method, order, Fraction(x), 64) == LINE


def test_settings_are_neither_used_nor_changed(monkeypatch):
    expected = arb.taylor_form("airy_ai", 3, closed(-3, -2), 64)
    monkeypatch.setattr(flint.ctx, "prec", 5)
    monkeypatch.setattr(flint.ctx, "cap", 2)
    assert arb.taylor_form("airy_ai", 3, closed(-3, -2), 64) == expected
    assert (flint.ctx.prec, flint.ctx.cap) == (5, 2)


def test_settings_are_changed_only_under_the_shared_lock(monkeypatch):
    seen = []

    class Lock:
        def __enter__(self):
            seen.append((flint.ctx.prec, flint.ctx.cap))

        def __exit__(self, *_):
            self.__enter__()

    monkeypatch.setattr(flint, "verified_roots_lock", Lock(), raising=False)
    before = flint.ctx.prec, flint.ctx.cap
    arb.taylor_form("airy_ai", 0, closed(-3, -2), 64)
    assert seen[0] == seen[-1] == before != seen[1]


@pytest.mark.parametrize("method", ["airy_ai", "gamma", "zeta"])
def test_a_series_cut_short_by_another_thread_gives_no_bound(method, monkeypatch):
    make_series = flint.arb_series

    def interrupted(*arguments, **keywords):
        flint.ctx.cap = 2
        return make_series(*arguments, **keywords)

    monkeypatch.setattr(flint, "arb_series", interrupted)
    assert arb.taylor_form(method, 0, closed(Fraction(-26, 10), Fraction(-25, 10)), 64) == (LINE, LINE, LINE)


def test_without_flint_a_special_function_is_unreadable(monkeypatch):
    monkeypatch.setitem(sys.modules, "flint", None)
    with pytest.raises(Unreadable, match="python-flint"):
        arb.value("erf", 0, Fraction(123, 457), 64)
