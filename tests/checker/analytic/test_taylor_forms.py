"""Taylor coefficients, remainders and ranges of the special functions, against mpmath."""

from fractions import Fraction
from itertools import product
from math import factorial

import flint
import mpmath
import pytest

from tests.checker.analytic.support import evaluated, interval
from tests.checker.oracle import exact, reference, samples, values
from verified_roots.checker.analytic import arb, intervals, special
from verified_roots.checker.analytic.intervals import closed, point


def nearly(value):
    """A range that holds the true value of what mpmath computed in double precision."""
    return point(Fraction(float(value))) * closed(1 - Fraction(1, 10**9), 1 + Fraction(1, 10**9))


def enclosed(ball):
    return closed(exact(ball.lower()), exact(ball.upper())) if ball.is_finite() else closed(None, None)


def coefficient(method, x, k):
    """The Taylor coefficient of index k, from Arb's series at a point."""
    with arb._settings(128, k + 1):
        argument = flint.arb_series([flint.arb(x.numerator) / x.denominator, 1], prec=k + 1)
        return enclosed(getattr(argument, method)()[k])


@pytest.mark.parametrize(("order", "x"), [(0, 3), (2, 5), (-3, 7), (30, 2)])
def test_the_coefficients_of_a_bessel_function_are_its_derivatives(order, x):
    for k, ball in enumerate(arb._accurate("bessel_j", order, Fraction(x), 6, 64)):
        assert enclosed(ball) <= nearly(mpmath.besselj(order, x, derivative=k) / factorial(k)), k


@pytest.mark.parametrize("method", ["erf", "airy_ai", "gamma"])
def test_the_last_taylor_term_holds_the_next_coefficient_everywhere(method):
    x = interval("[1, 33/32]")
    *terms, last = arb.taylor_terms(method, x, 3, 64)
    assert len(terms) == 3
    assert all(not (term & coefficient(method, x.middle, k)).empty for k, term in enumerate(terms))
    assert all(coefficient(method, t, 3) <= last for t in samples(x, 2))


@pytest.mark.parametrize(
    ("method", "x"),
    [
        ("zeta", "[-1, -1/2]"),
        ("zeta", "[1/2, 15/16]"),
        ("zeta", "[-61, -60]"),
        ("gamma", "[1/64, 1/32]"),
        ("gamma", "[-1/32, -1/64]"),
    ],
)
def test_a_remainder_holds_the_coefficient_at_both_ends(method, x):
    with arb._settings(96, 1):
        remainder = enclosed(arb._remainder(method, 0, interval(x), 64))
    assert all(coefficient(method, end.value, arb.TERMS) <= remainder for end in interval(x).ends())


def test_a_taylor_form_that_ends_at_a_pole_gives_no_bound():
    assert not arb.taylor_form("zeta", 0, interval("[1/2, 1)"), 64)[1].bounded


@pytest.mark.parametrize("method", ["erf", "erfc"])
def test_a_taylor_form_of_one_term_follows_a_slope_of_either_sign(monkeypatch, method):
    monkeypatch.setattr(arb, "TERMS", 1)
    x = interval("[1/4, 3/8]")
    form = arb.taylor_form(method, 0, x, 64)[1]
    assert all(reference(method, end.value, 99) <= form for end in x.ends())


def test_a_series_that_is_too_short_for_a_derivative_gives_no_bound(monkeypatch):
    original = arb._settings
    monkeypatch.setattr(arb, "_settings", lambda bits, length: original(bits, min(length, 2)))
    assert not (arb.value("gamma", 2, Fraction(3), 64) & nearly(mpmath.diff(mpmath.gamma, 3, 2))).empty


def test_the_range_of_a_ball_holds_both_of_its_ends(monkeypatch):
    monkeypatch.setattr(intervals, "MAX_EXPONENT", 8)
    for middle, exponent in product((-3, 0, 5), (-20, 0, 20)):
        ball = flint.arb((middle, exponent), (1, exponent - 2))
        assert enclosed(ball) <= arb._range(ball, 64)


@pytest.mark.parametrize(
    ("name", "order", "x"),
    [
        ("besselj", 0, "[-1/2, 3/4]"),
        ("besselj", 2, "[-1, 3/2]"),
        ("besselj", -1, "[-1/2, 1]"),
        ("besselj", 1, "[3/2, 5/2]"),
        ("besselj", 1, "[-6, 6]"),
        ("bessely", -1, "[1/8, 1/2]"),
        ("bessely", 0, "[2, 5/2]"),
        ("airyai", 0, "[-2, 1]"),
        ("airybi", 0, "[-3, 1]"),
        ("gamma", 0, "[1, 2]"),
        ("gamma", 0, "[-3/4, -1/4]"),
        ("zeta", 0, "[-4, -2]"),
    ],
)
def test_a_range_holds_the_values_between_its_ends(name, order, x):
    result = values(name, interval(x), 64, order)
    assert result.bounded
    assert all(not (reference(name, t, 99, order) & result).empty for t in samples(interval(x), 8))


@pytest.mark.parametrize(("name", "x"), [("gamma", "[-3/2, -1/2]"), ("zeta", "[1/2, 3/2]")])
def test_a_range_across_a_pole_is_the_whole_line(name, x):
    assert values(name, interval(x)) == closed(None, None)


@pytest.mark.parametrize(
    ("name", "x", "turns"),
    [
        ("gamma", "[1, 2]", "1.46163214496836"),
        ("besselj", "[3, 5]", "3.83170597020751"),
        ("besselj", "[2, inf)", "3.8317 7.0156"),
        ("bessely", "[3, inf)", "3 5.4297"),
        ("airyai", "(-inf, -2]", "-3.2482 -4.8201"),
        ("zeta", "(-inf, -2]", "-3 -21 -23"),
    ],
)
def test_a_range_holds_the_values_where_the_function_turns(name, x, turns):
    result = values(name, interval(x))
    assert all(reference(name, Fraction(t), 300) <= result for t in turns.split())


def test_zeta_is_not_said_to_fall_where_it_rises():
    assert mpmath.zeta(-4) < mpmath.zeta(-3)
    assert special.zeta_facts(closed(-4, -3), 0, 64)[1] >= 0


@pytest.mark.parametrize(
    ("text", "x", "bound"),
    [
        ("besselj(1, x)", "(-inf, inf)", "[-0.70711, 0.70711]"),
        ("besselj(0, x)", "[100, inf)", "[-0.08, 0.08]"),
        ("airybi(x)", "(-inf, -16]", "[-0.29, 0.29]"),
        ("airybi(x)", "[0, inf)", "[0.61, inf)"),
        ("zeta(x)", "[2, inf)", "(1, 1.65]"),
        ("zeta(x)", "[0, 1)", "(-inf, -0.49]"),
        ("gamma(x)", "(0, 1]", "[0.99, inf)"),
        ("gamma(x)", "[2, inf)", "[0.99, inf)"),
        ("bessely(0, x)", "(0, 1/2]", "(-inf, -0.44]"),
    ],
)
def test_tails_and_poles_are_bounded_as_the_specification_promises(text, x, bound):
    on, node = evaluated(text, x)
    assert not on[node].range.empty and on[node].range <= interval(bound)
