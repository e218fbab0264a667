"""Taylor coefficients on discs, against differences of Arb's values at exact points."""

from contextlib import suppress
from fractions import Fraction
from itertools import count, product
from types import SimpleNamespace

import flint
import mpmath
import pytest
from flint import acb, arb

from tests.checker.plane.support import agree, as_lowered, centre_of, disc_at, holds, radius_of, value_of
from verified_roots.checker.analytic.arb import _settings
from verified_roots.checker.analytic.plane import gamma, hypergeometric, special
from verified_roots.checker.analytic.plane.discs import Disc, NoBound
from verified_roots.checker.analytic.plane.from_arb import as_disc
from verified_roots.checker.analytic.plane.table import entry_of
from verified_roots.checker.analytic.plane.taylor import Taylor

NARROW = 2**-30
# A function, its values, and discs: a centre with a radius.
CASES = {
    "sin(z)": (acb.sin, [(1 + 1j, 0.5)]),
    "cos(z^2)": (lambda z: (z * z).cos(), [(1 + 1j, 0.1)]),
    "cosh(z)/z^3 + z^0 - z^(-5)": (lambda z: z.cosh() / z**3 + 1 - z**-5, [(1 - 1j, 0.1)]),
    "1 - 2*z": (lambda z: 1 - 2 * z, [(1j, 1)]),
    "log(z)": (acb.log, [(-1 + 1j, 0.5)]),
    "z^(z + i)": (lambda z: z ** (z + 1j), [(-1 - 1j, 0.1)]),
    "asin(z)": (acb.asin, [(2 + 0.5j, 0.3)]),
    "acosh(z)": (acb.acosh, [(-2 - 0.5j, 0.3)]),
    "atanh(z)": (acb.atanh, [(0.5, 0.3)]),
    "erf(z)": (acb.erf, [(3j, 0.1), (3j, NARROW)]),
    "airybi(z)": (acb.airy_bi, [(6, NARROW)]),
    "ei(z)": (acb.ei, [(-2 + 1j, 0.1), (-2 - 1j, 0.1), (2, 0.1), (2 + 0.5j, 0.5)]),
    "loggamma(z)": (acb.lgamma, [(0.1, 0.02), (40, 1), (-3 + 0.1j, 0.02), (-30 - 2j, 0.5), (1.46, 0.3)]),
    "rgamma(z)": (acb.rgamma, [(3 + 1j, 0.01), (-2, 0.01), (0.5, 0.1)]),
    "zeta(z)": (acb.zeta, [(-3.5 + 2j, 0.001), (1.5, 0.01), (0.5 + 14j, 0.001)]),
    "polygamma(2, z)": (lambda z: z.polygamma(2), [(1.5 + 1j, 0.001)]),
    "lambertw(z)": (
        acb.lambertw,
        [(-0.3, 0.001), (-0.36, 0.001), (-0.2, 0.04), (0, 0.1), (9j, 3), (0, 0.12)],
    ),
    "lambertwm1(z)": (lambda z: z.lambertw(-1), [(0.01j, 0.001), (-0.36 + 0.01j, 0.001), (0.1, 0.04)]),
    "besselj(2, z)": (lambda z: z.bessel_j(2), [(0.25j, 0.01), (-5.1356, 0.01), (-9j, 1)]),
    "besseli(1, z)": (lambda z: z.bessel_i(1), [(0.5, 0.01), (9, 1), (9999, 0.01)]),
    "besselj(41/2, z)": (lambda z: z.bessel_j(20.5), [(0.5, 0.01), (1, 0.3)]),
    "bessely(-8, z)": (lambda z: z.bessel_y(-8), [(0.5, 0.1)]),
    "besselk(21/4, z)": (lambda z: z.bessel_k(5.25), [(0.5, 0.2), (-3 + 1j, 0.01)]),
    "expint(5/2, z)": (lambda z: z.expint(2.5), [(-9 + 2j, 1), (0.05, 0.01)]),
    "expint(-19/2, z)": (lambda z: z.expint(-9.5), [(0.1, 0.001), (0.1, 0.05)]),
    "hyp1f1(99, 1/2, z)": (lambda z: z.hypgeom_1f1(99, 0.5), [(0.2, 0.1), (-0.22, 0.02), (0.05j, 0.01)]),
    "hyp1f1(1/64, 1/4, z)": (lambda z: z.hypgeom_1f1(1 / 64, 0.25), [(30, 2), (-1, 0.3)]),
    "hyp1f1(1/64, 60, z)": (lambda z: z.hypgeom_1f1(1 / 64, 60), [(60, 50)]),
    "hyp1f1(40000, 1/2, z)": (lambda z: z.hypgeom_1f1(40000, 0.5), [(1, 0.5)]),
    "hyp1f1(-25/2, 1/2, z)": (lambda z: z.hypgeom_1f1(-12.5, 0.5), [(25.903, 0.01)]),
    "hyperu(1/4, 19/2, z)": (lambda z: z.hypgeom_u(0.25, 9.5), [(0.1, 0.05), (-2 - 1j, 0.01)]),
    "hyp2f1(1/4, 3/2, 7/8, z)": (lambda z: z.hypgeom_2f1(0.25, 1.5, 0.875), [(0.9, 0.05), (3 + 1j, 0.1)]),
    "hyp2f1(1/4, 3/4, 5/4, z)": (lambda z: z.hypgeom_2f1(0.25, 0.75, 1.25), [(1 + 0.25j, 0.01)]),
    "sphericaljn(1, z)": (lambda z: (z.sin() / z - z.cos()) / z, [(9j, 0.5), (0.25, 0.01), (20.3713, 0.01)]),
}


@pytest.fixture(autouse=True)
def _arb_precision():
    with flint.ctx.workprec(400):
        yield


def number(ball):
    return mpmath.mpc(*(mpmath.mpf(tuple(map(int, part.mid().man_exp()))) for part in (ball.real, ball.imag)))


def true_coefficients(function, z, length):
    """By Cauchy's formula on a circle so small that the terms of higher degree are below 2^-100."""
    step = arb(2) ** -(120 // length)
    turns = [(acb(2 * k) / length).exp_pi_i() for k in range(length)]
    values = [function((z + step * turn).mid()) for turn in turns]
    sums = (sum(value / turn**k for value, turn in zip(values, turns, strict=True)) for k in range(length))
    return [number(total / length / step**k) for k, total in enumerate(sums)]


def assert_holds_coefficients(text, disc, points, length):
    plane, top = as_lowered(text)
    terms = Taylor(plane).series(top, disc, length)
    for z in points:
        true = true_coefficients(CASES[text][0], z, length)
        for k, (term, value) in enumerate(zip(terms, true, strict=True)):
            assert abs(value - centre_of(term)) <= radius_of(term) + 1e-27 * (1 + abs(value)), (k, z)
    return terms


@pytest.mark.parametrize("text", CASES)
def test_coefficients_at_a_point(text):
    centre = complex(CASES[text][1][0][0])
    for term in assert_holds_coefficients(text, disc_at(centre), [acb(centre)], 6):
        assert radius_of(term) < 1e-9 * (1 + abs(centre_of(term)))


@pytest.mark.parametrize(("text", "centre", "radius"), [(f, *disc) for f in CASES for disc in CASES[f][1]])
def test_coefficients_on_a_disc(text, centre, radius):
    points = [acb(centre) + acb(radius * way) for way in (1, -1, 1j, -1j)]
    assert_holds_coefficients(text, disc_at(centre, radius), points, 3)


@pytest.mark.parametrize("x", [-999 + 30j, -9 + 0.01j, 0.01, 1.4616])
def test_the_change_of_log_gamma_is_bounded_by_the_sum_over_its_poles(x):
    """The derivative of the coefficient of index k > 0 is bounded by the sum of |x + j|^-(k + 1)."""
    ball = acb(arb(x.real, 2**-20), x.imag)
    series = gamma.log_gamma(flint.acb_series([ball, 1], prec=3))
    for k in (1, 2):
        assert series[k].real.rad() > 2**-20 * sum(abs(x + j) ** -(k + 1) for j in range(9999))


@pytest.mark.parametrize(("x", "step"), [(0.1, 0.09), (-9 + 0.1j, 0.09j), (2000, 1000)])
def test_log_gamma_on_a_wide_ball(x, step):
    ends = acb(x) - acb(step), acb(x) + acb(step)
    series = gamma.log_gamma(flint.acb_series([ends[0].union(ends[1]), 1], prec=2))
    assert all(series[0].contains(end.lgamma()) and series[1].contains(end.digamma()) for end in ends)


@pytest.mark.parametrize("x", [-0.367, -0.3, 0, 1, 1e9])
def test_lamberts_function_on_balls_that_reach_towards_its_branch_point(x):
    for part in (0.01, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.9, 0.999999, 3):
        radius = part * (x + 0.36788)
        value = special._series("lambertw", "lambertw", acb(arb(x, radius)), 1)[0]
        assert all(value.contains((acb(x) + step).lambertw()) for step in (radius, -radius)), part


@pytest.mark.parametrize(("x", "radius"), [(-0.36, 1e-5), (1, 1e-3)])
def test_lamberts_function_at_the_middle_of_a_ball_may_be_wide(x, radius):
    """Here it reaches away from -1, to where the slope is less."""

    class Ball(acb):
        def mid(self):
            return SimpleNamespace(lambertw=lambda branch: acb(x).lambertw() + arb(0.25, 0.25))

    value = special._series("lambertw", "lambertw", Ball(arb(x, radius)), 1)[0]
    assert value.contains((acb(x) - radius).lambertw())


@pytest.mark.parametrize(
    ("text", "centre", "radius"),
    [
        ("besseli(1, z)", 9999, 0.01),
        ("besselj(2, z)", -5.1356, 0.01),
        ("besselj(2, z)", 6.3802, 0.01),
        ("hyp1f1(1/64, 1/4, z)", 30, 0.01),
        ("sphericaljn(1, z)", 20.3713, 0.01),
        ("sphericaljn(1, z)", 21.8539, 0.5),
    ],
)
def test_arbs_value_at_the_centre_may_be_wide(text, centre, radius, monkeypatch):
    """The centres are where the function, or the one that bounds its slope, is nearly 0 or as large as it."""

    def widened(ball, bits):
        half = as_disc(ball, bits).shifted(-1)
        return half + half.about_zero

    for module in (special, hypergeometric):
        monkeypatch.setattr(module, "as_disc", widened)
    assert_holds_coefficients(text, disc_at(centre, radius), [acb(centre - radius), acb(centre + radius)], 2)


@pytest.mark.parametrize(
    ("text", "centre", "radius"),
    [
        ("besselj(41/2, z)", 0.5, 0.01),
        ("besselk(21/4, z)", 0.5, 0.01),
        ("hyp1f1(40000, 1/2, z)", 1, 0.1),
        ("hyp1f1(1/64, 1/4, z)", 30, 2),
    ],
)
def test_any_one_product_or_constant_may_be_wide(text, centre, radius, monkeypatch):
    """So wide that it holds 0. Then only its greatest modulus is of use in Gronwall's bound."""
    (plane, top), disc = as_lowered(text), disc_at(centre, radius)
    op, _, parameter = plane.graph[top]
    truths = [true_coefficients(CASES[text][0], acb(centre) + step, 2) for step in (radius, -radius)]

    def widening(operation):
        def widened(*operands):
            result = operation(*operands)
            return (result + result.about_zero).shifted(-1) if next(calls) == chosen else result

        return widened

    monkeypatch.setattr(Disc, "__mul__", widening(Disc.__mul__))
    monkeypatch.setattr(Disc, "of", staticmethod(widening(Disc.of)))
    bounded = 0
    for chosen in range(20):
        calls = count()
        with suppress(NoBound):
            terms = special.coefficients(op, parameter, plane.entry(top), disc, 2)
            assert all(all(map(holds, terms, true)) for true in truths), chosen
            bounded += 1
    assert bounded > 10


def test_no_difference_of_constants_is_called_an_integer_that_is_none(monkeypatch):
    """Arb relies on each of these flags, in one of its transformations."""
    told = []
    ball = SimpleNamespace(hypgeom_2f1=lambda *_, **flags: told.append(flags) or acb(1))
    monkeypatch.setattr(hypergeometric, "as_ball", lambda z: ball)
    for a, b, c in product((Fraction(1, 3), Fraction(2, 3), Fraction(1)), repeat=3):
        hypergeometric._derivative("hyp2f1", [a, b, c], disc_at(-3), 0)
        differences = {"ab": a - b, "ac": a - c, "bc": b - c, "abc": a + b - c}
        assert all(differences[key].denominator == 1 for key, flag in told.pop().items() if flag)


@pytest.mark.parametrize(
    "constants",
    [
        *("1/3, 2/3, 1/5", "1, 1/3, 1/5", "1/3, 1, 1/5", "1/3, 1/5, 2/3", "1/5, 1/3, 2/3", "1/4, 1/3, 5/12"),
        *("1/5, 1/3, 4/3", "3/4, 1/3, 5/12", "1/3, 4/3, 1/5", "1/4, 1/3, 7/12"),
    ],
)
def test_arb_is_told_truly_which_differences_of_constants_are_integers(constants):
    plane, top = as_lowered(f"hyp2f1({constants}, z)")
    for z in (9 + 9j, -1.5, 1 + 0.25j):
        with mpmath.workprec(53):
            assert agree(centre_of(Taylor(plane).value(top, disc_at(z))), value_of(plane, top, z))


def test_the_side_of_the_exponential_integral_is_told_from_one_unit():
    (value,) = special.coefficients("ei", 0, entry_of("ei", 0), Disc(-2, 1, 0, 0, 80), 1)
    assert holds(value, mpmath.ei(-2 + 1j))
    with pytest.raises(NoBound):
        special.coefficients("ei_above", 0, entry_of("ei_above", 0), disc_at(2, 1), 1)


@pytest.mark.parametrize("text", ["erf(z)", "lambertw(z)"])
def test_a_series_that_another_thread_has_shortened_is_not_used(text, monkeypatch):
    monkeypatch.setattr(special, "_settings", lambda bits, _: _settings(bits, 2))
    plane, top = as_lowered(text)
    with pytest.raises(NoBound):
        Taylor(plane).series(top, disc_at(1), 5)


def test_a_ball_as_a_disc():
    for width, height in ((1, 0), (0, 1), (3, 4)):
        assert holds(as_disc(acb(arb(2, width), arb(-1, height)), 40), 2 - 1j, abs(complex(width, height)))
    with pytest.raises(NoBound):
        as_disc(acb(1) / acb(arb(0, 1)), 40)


@pytest.mark.parametrize(
    ("text", "centre"),
    [("1/z", 0), ("z^(-2)", 0), ("sqrt(z)", -1), ("asin(z)", 2), ("asin(z)", -2), ("besselk(1, z)", -1)],
)
def test_no_series_across_a_pole_or_a_cut(text, centre):
    plane, top = as_lowered(text)
    taylor, across, beside = Taylor(plane), disc_at(centre + 0.1j, 0.2), disc_at(centre + 0.3j, 0.2)
    assert not taylor.is_analytic(top, across) and taylor.value(top, across) is None
    assert taylor.is_analytic(top, beside)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("exp(z)", set()),
        ("erf(z)", {"erf"}),
        ("sphericaljn(1, z)", {"hyp0f1"}),
        ("digamma(z)", {"polygamma", "gamma"}),
    ],
)
def test_trust_in_arb_is_recorded(text, names):
    plane, top = as_lowered(text)
    Taylor(plane).series(top, disc_at(Fraction(1, 2)), 1)
    assert plane.trusted == names
