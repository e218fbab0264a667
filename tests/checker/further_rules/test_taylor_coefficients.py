"""Values and Taylor coefficients of the further special functions on balls, against mpmath."""

from fractions import Fraction
from itertools import product
from types import SimpleNamespace

import pytest
from flint import acb, arb, ctx, fmpq

from tests.checker.further_rules.support import nearly_holds, true_coefficients, true_value
from tests.checker.oracle import ball, exact
from verified_roots.checker.analytic.further import values
from verified_roots.checker.analytic.intervals import LINE, closed

COUNT, DIGITS = 6, Fraction(1, 10**5)

# A point for each formula: the series at 0, the differential equation, a reflection.
POINTS = {
    "erfi": "3/4",
    "erfinv": "5/8",
    "rgamma": "-5/4",
    "loggamma": "3/4",
    "polygamma:0": "9/4 -5/4",
    "polygamma:2": "9/4",
    "gammap:7/2": "1/4 3",
    "gammaq:7/2": "3",
    "betareg:5/2:7/2": "5/8",
    "ei": "-3/2",
    "expint:7/2": "3/2",
    "li": "5/2",
    "si": "1/4 3",
    "ci": "3/2",
    "lambertwm1": "-1/4",
    "airyaiprime": "-3/2",
    "airybiprime": "-3/2",
    "besselj:7/3": "1/4 3",
    "bessely:7/3": "3",
    "besseli:7/3": "1/4 3",
    "besseli:3": "1/4 -3",
    "besseli:7": "1/4",
    "besselk:7/3": "3",
    "sphericaljn:0": "1/4",
    "sphericaljn:3": "1/4 -3 3/4",
    "sphericaljn:7": "-1/4",
    "ellipk": "-3/2",
    "ellipe": "1/16 5/8",
    "hyp1f1:2/3:7/2": "1/4 -3",
    "hyp1f1:-5/2:80": "30",
    "hyp2f1:2/3:5/4:7/2": "1/16 -3 5/8",
    "hyperu:2/3:7/2": "3",
    "pcfd:7/3": "-3 1/4 3/2",
}


def enclosures(op, middle, radius=0, count=COUNT, order=0, bits=64):
    with ctx.workprec(bits):
        x = ball(Fraction(middle)) + arb(0, 1) * ball(Fraction(radius))
        terms = values.coefficients(op, order, x, count, 1)
    assert len(terms) == count
    with ctx.workprec(bits + 64):
        return [closed(exact(y.lower()), exact(y.upper())) if y.is_finite() else LINE for y in terms]


@pytest.mark.parametrize("op", POINTS)
def test_coefficients_at_a_point_are_true_and_tight(op):
    for x in map(Fraction, POINTS[op].split()):
        truth = true_coefficients(op, x, COUNT)
        for count in (1, COUNT):
            for found, true in zip(enclosures(op, x, count=count), truth, strict=False):
                assert nearly_holds(found, true, DIGITS)
                assert found.bounded and found.width <= abs(true) * DIGITS


@pytest.mark.parametrize("op", POINTS)
def test_coefficients_on_a_ball_hold_those_at_its_ends(op):
    for x in map(Fraction, POINTS[op].split()):
        for offset in map(Fraction, ("1/64", "-1/64", "1/4", "-1/4")):
            found = enclosures(op, x + offset, abs(offset))
            assert all(map(nearly_holds, found, true_coefficients(op, x, COUNT), [DIGITS] * COUNT))


def test_coefficients_of_a_derivative():
    """The k-th of the second derivative is (k + 1)(k + 2) times the function's of index k + 2."""
    for op, x in (("rgamma", Fraction(-5, 4)), ("polygamma:2", Fraction(9, 4))):
        truth = true_coefficients(op, x, COUNT)
        for k, found in enumerate(enclosures(op, x, count=3, order=2)):
            assert nearly_holds(found, truth[k + 2] * (k + 1) * (k + 2), DIGITS)


@pytest.mark.parametrize(
    ("op", "middle", "radius"),
    [
        ("pcfd:20", "0", "1/8"),  # the slope is 0 in the middle
        ("pcfd:22", "0", "1/8"),
        ("pcfd:21", "0", "1/8"),  # the value is 0 there
        ("pcfd:23", "0", "1/8"),
        ("pcfd:-1/2", "0", "7/8"),  # y''/y is 0 there
        ("pcfd:-1/2", "-2", "2"),
        ("hyp1f1:-3/2:50", "186/4", "1/8"),  # near a zero, where the equation's coefficients are small
        ("hyp1f1:1/64:1/2", "40", "1/2"),  # the growth comes from the term in y', of either sign
        ("hyp1f1:1/64:400", "400", "100"),  # that term is 0 in the middle
        ("hyp1f1:1/64:-21/2", "-4", "1/8"),
        ("hyperu:1/64:21/2", "1/8", "1/256"),
        ("besselk:21/2", "1/8", "1/256"),  # the leading coefficient is small
        ("hyp2f1:5/2:7/2:1/2", "63/64", "1/1024"),
    ],
)
def test_gronwalls_bound_carries_value_and_slope_to_the_ends(op, middle, radius):
    found = enclosures(op, middle, radius, count=2)
    assert all(term.bounded for term in found)
    for side in (-1, 1):
        truth = true_coefficients(op, Fraction(middle) + side * Fraction(radius), 2)
        assert all(map(nearly_holds, found, truth, [DIGITS] * 2))


@pytest.mark.parametrize("op", ["besseli:0", "besseli:3", "sphericaljn:0", "sphericaljn:3", "hyp1f1:2/3:7/2"])
def test_an_entire_function_is_bounded_on_a_ball_about_zero(op):
    for middle, radius in ((0, 2), (Fraction(1, 4), Fraction(1, 2))):
        found = enclosures(op, middle, radius, count=3)
        assert all(term.bounded for term in found)
        for x in (middle - radius, middle + radius):
            assert all(map(nearly_holds, found, true_coefficients(op, x, 3), [DIGITS] * 3))


@pytest.mark.parametrize("terms", [1, 3, 30])
def test_kummers_series_for_gammap_allows_for_its_tail(monkeypatch, terms):
    """It is cut short, for otherwise the tail is lost in the rounding."""
    monkeypatch.setattr(values, "isqrt", lambda n: terms - 2 * ctx.prec)
    for s, x in (("7/2", "1/4"), ("40", "16"), ("1024", "896")):
        (found,) = enclosures(f"gammap:{s}", x, count=1)
        assert found.bounded and nearly_holds(found, true_value(f"gammap:{s}", x))


@pytest.mark.parametrize(
    ("op", "middle", "radius"),
    [
        ("gammap:5/2", 1000, 400),
        ("gammap:81/2", 400, 100),
        ("erfinv", "3/4", "63/256"),
        ("erfinv", 0, "63/64"),
    ],
)
def test_a_very_wide_ball_gives_true_bounds_or_none(op, middle, radius):
    found = enclosures(op, middle, radius, count=3)[0]
    for side in (-1, 1):
        assert nearly_holds(found, true_value(op, Fraction(middle) + side * Fraction(radius)))


@pytest.mark.parametrize(
    ("op", "x"),
    [
        ("hyp2f1:2/3:5/4:9/2", 1),
        ("hyp2f1:-2/3:5/4:3/4", 1),
        ("hyp2f1:1:2:3", -3),  # the differences of the constants are integers
        ("hyp2f1:1/3:4/3:5/3", "7/8"),
        ("hyp2f1:1:1/2:1/3", -3),  # the constants themselves, or their sums, are
        ("hyp2f1:1/3:1:2/3", -3),
        ("hyp2f1:1/3:2/3:5/4", "15/16"),
        ("hyp2f1:1/3:1/4:5/12", "15/16"),
        ("hyp2f1:1:1/4:2/3", "15/16"),
        ("hyp2f1:1/4:1/3:2/3", "15/16"),
        ("hyp2f1:1/3:1/4:2/3", -30),
        ("expint:7/2", 0),
        ("gammap:7/2", 0),
        ("gammap:1/2", 1),
        ("gammap:40", "1/4"),
        ("hyp2f1:1:1/4:2/3", -30),
        ("betareg:1/2:1/3", 0),
        ("betareg:1/2:1/3", 1),
        ("ellipe", 1),
        ("hyp1f1:1/2:3", -300),
        ("hyp1f1:1/2:70", 100),
    ],
)
def test_values_at_the_end_of_a_domain_and_in_degenerate_cases(op, x):
    (found,), truth = enclosures(op, x, count=1), true_value(op, x)
    assert nearly_holds(found, truth)
    assert found.bounded and found.width <= abs(truth) * DIGITS


def test_tricomis_function_at_zero():
    """U(a, b, 0) = Γ(1 - b)/Γ(a - b + 1), which is Γ(1/2)/Γ(7/2) here."""
    (found,) = enclosures("hyperu:3:1/2", 0, count=1)
    assert found.holds(Fraction(8, 15)) and found.bounded


@pytest.mark.parametrize(
    ("op", "points"),
    [
        ("erfinv", "-2 -1 1 2"),
        ("loggamma", "0 -3/2"),
        ("polygamma:0", "0 -2"),
        ("polygamma:1", "0 -2"),
        ("expint:7/2", "-1"),
        ("expint:1", "0"),
        ("expint:1/2", "0"),
        ("ci", "0 -1"),
        ("lambertwm1", "-1 0 1/2"),
        ("bessely:7/3", "0 -1"),
        ("besselk:7/3", "0 -1"),
        ("besseli:7/3", "-1/4"),
        ("ellipk", "1 2"),
        ("ellipe", "2"),
        ("hyp2f1:2/3:5/4:7/2", "2"),
        ("hyp2f1:2/3:5/4:3/2", "1"),
        ("hyp2f1:2/3:5/4:23/12", "1"),
        ("hyperu:2/3:7/2", "0 -1"),
        ("hyperu:2/3:1", "0"),
        ("hyperu:2/3:1/2", "-1"),
    ],
)
def test_there_is_no_bound_outside_the_domain(op, points):
    for x in points.split():
        assert enclosures(op, x, count=1) == [LINE]
        assert enclosures(op, x, count=3)[0] == enclosures(op, x, "1/8", count=3)[0] == LINE


def test_arb_is_told_that_a_difference_of_constants_is_whole_only_if_it_is(monkeypatch):
    asked = []

    def gauss(a, b, c, **flags):
        asked.append(({"ab": a - b, "ac": a - c, "bc": b - c, "abc": a + b - c}, flags))
        return acb(1)

    monkeypatch.setattr(values, "acb", lambda x: SimpleNamespace(hypgeom_2f1=gauss))
    for constants in product((fmpq(1, 3), fmpq(2, 3), fmpq(1)), repeat=3):
        values._gauss(arb(-3), *constants)
    assert len(asked) == 27
    assert all(differences[key].q == 1 for differences, flags in asked for key in flags if flags[key])


@pytest.mark.parametrize("exponent", [0, 32, 63, 64, 65, 128])
def test_the_slope_is_carried_over_a_ball_however_slow_the_equation(monkeypatch, exponent):
    """y'' = w^2 y, for y = cosh(w x)."""
    w = fmpq(1, 2**exponent)
    equation = (-w * w, 0, 0), (0, 0, 0), (1, 0, 0)
    monkeypatch.setitem(values._VALUES, "made up", lambda x: (w * x).cosh())
    monkeypatch.setitem(values._EQUATIONS, "made up", (lambda: equation, lambda x: w * (w * x).sinh()))
    with ctx.workprec(400):
        value, slope = values._by_equation("made up", [], arb(0, 0.125), 2, 0)
        assert value.is_finite() and slope.is_finite()
        assert value.contains(arb(w / 8).cosh()) and slope.contains(w * arb(w / 8).sinh())
