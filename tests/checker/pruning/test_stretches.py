"""Taylor polynomials on stretches, and ranges from the table of functions."""

import random
from fractions import Fraction
from itertools import product
from math import ceil, floor, perm
from types import SimpleNamespace

import pytest
from flint import arb, ctx

from tests.checker.pruning.coarse import holds, is_clamped, kernel_at, pairs
from verified_roots.checker.analytic.pruning import stretches
from verified_roots.checker.analytic.pruning.kernel import Memo, Tabulated
from verified_roots.checker.analytic.pruning.machines import RANGE_BITS
from verified_roots.checker.analytic.pruning.program import Function
from verified_roots.checker.analytic.pruning.scale import Scale
from verified_roots.checker.analytic.pruning.stretches import EQUATIONS, Equation, Polynomial, Recurrence

UNIT = 1 << stretches.RADIUS_BITS


@pytest.mark.parametrize("name", ["airyai", "besselj"])
def test_the_bound_of_a_recurrence_serves_every_later_term(name):
    recurrence = EQUATIONS[name].recurrence
    for order in 0, 3, 64:
        for c in UNIT // 16, UNIT, -UNIT, 90 * UNIT, -90 * UNIT:
            for r in UNIT // 256, 2 * UNIT, 16 * UNIT:
                steps = [recurrence(order, c, r, k) for k in (0, 1, 2, 9, 1000)]
                for first, later in pairs(steps):
                    assert sum(map(abs, later.weights)) * first.divisor <= first.bound * later.divisor


@pytest.mark.parametrize("size", [3, 40, 5000])
def test_the_range_of_a_polynomial_holds_its_values(size):
    generator = random.Random(size)
    for _ in range(60):
        coefficients = [generator.randint(-size, size) for _ in range(generator.randint(1, 6))]
        error = generator.choice([0, 0, 7])
        polynomial = Polynomial(coefficients, error, 3)
        values = [sum(a * (k / 16) ** j for j, a in enumerate(coefficients)) for k in range(-16, 17)]
        for low, high in pairs([-8, -5, -1, 0, 3, 4, 8]):
            least, most = polynomial.values(low, high, generator.choice([0, 2, 5]))
            taken = values[2 * low + 16 : 2 * high + 17]
            assert least <= min(taken) - error and max(taken) + error <= most


@pytest.mark.parametrize("sign", [1, -1])
def test_the_range_of_a_parabola_holds_its_vertex_when_every_floor_costs_a_unit(sign):
    """A parabola attains the bound of the distance from a chord."""
    for b, c in product(range(-9, 10, 2), (3, 7, 13, 50)):

        def height(t, b=b, c=c):
            return b * t / 8 - c * (t / 8) ** 2

        polynomial, vertex = Polynomial([0, sign * b, -sign * c], 0, 3), Fraction(4 * b, c)
        polynomial.at = Memo(lambda t, height=height: sign * (floor(height(t)) - 2))  # less than 3 away
        for low, high in product(range(-8, ceil(vertex), 2), range(8, floor(vertex), -1)):
            least, most = polynomial.values(low, high, 0)
            assert least <= sign * height(vertex) <= most


def test_the_bend_bounds_the_second_derivative():
    for k in range(9):
        assert Polynomial([0] * k + [-5], 0, 3).bend >= 5 * perm(k, 2)


def slowest(k):
    """Four equal coefficients, then each four are half the last: the most that the tail's bound admits."""
    return Recurrence((0, 0, 0, 2), 2, 2) if k < 2 else Recurrence((1, 0, 0, 0), 2, 1)


def sparse(k):
    return Recurrence((1, 0, 0, 0), 2, 1)


def wild_at_first(k):
    """The great weights meet the coefficients before the first, which are 0."""
    if k == 0:
        return Recurrence((UNIT, UNIT, 0, 0), 1, 2 * UNIT)
    return Recurrence((1, 0, 0, 0), 2, 2 if k == 1 else 1)


def slow_for_long(k):
    return Recurrence((0, 0, 0, 99), 100, 99) if k < 40 else slowest(k)


def late_growth(k):
    """The coefficients fall below any threshold, and then grow."""
    if k < 8:
        return Recurrence((0, 0, 0, 1), 64, 64 * 16)
    return Recurrence((0, 0, 0, -16), 1, 16) if k < 22 else slowest(k)


def one_late_spike(k):
    """The error of the slope is magnified in one coefficient, which has nearly the greatest weight."""
    return Recurrence((0, 0, 0, UNIT if k in (0, 60) else int(k < 60)), 1, UNIT if k <= 64 else 0)


def expansion(name, r, value, slope, scale):
    """About 0, from these ranges at the centre."""
    plain = SimpleNamespace(scale=scale, domain=scale.line)
    fine = SimpleNamespace(scale=scale, values=lambda *_: value, slopes=lambda *_: slope)
    return stretches.Stretched(name, 0, plain, fine)._expand((0, r))


@pytest.mark.parametrize("rule", [slowest, sparse, wild_at_first, slow_for_long, late_growth, one_late_spike])
@pytest.mark.parametrize("r", [UNIT // 4, 2 * UNIT])
def test_the_error_of_an_expansion_covers_every_solution(monkeypatch, rule, r):
    """For made-up recurrences, from any value and slope in the ranges that are given at the centre."""
    monkeypatch.setattr(stretches, "ACCURACY", 6)
    monkeypatch.setitem(EQUATIONS, "made up", Equation(lambda order, c, r, k: rule(k), None, 0))
    scale, big, radius = Scale(16), 1 << 30, r / UNIT
    for value, slope in [
        ((big, big), (big * UNIT // r,) * 2),
        ((big, big), (0, 0)),
        ((0, 0), (big + 3, big + 3)),
        ((0, big), (0, 0)),
        ((0, 0), (0, big)),
        ((0, 0), (3, 3)),
        ((0, 0), (3, 6)),
        ((50, 50), (127, 127)),
    ]:
        polynomials = expansion("made up", r, value, slope, scale)
        terms = [0, 0, value[1], slope[1] * radius]
        for k in range(200):
            weights, divisor, _ = rule(k)
            terms.append(sum(w * a for w, a in zip(weights, terms[-4:], strict=True)) / divisor)
        for order, polynomial in enumerate(polynomials):
            true = [perm(k, order) * a / radius**order for k, a in enumerate(terms[2:])][order:]
            kept = polynomial.falling[::-1] + [0] * len(true)
            assert sum(abs(a - b) for a, b in zip(true, kept, strict=False)) <= polynomial.error


def test_no_expansion_starts_from_an_empty_or_unbounded_range():
    scale = Scale(16)
    assert expansion("airyai", UNIT, (0, 1), (0, 1), scale)
    for bad in (1, 0), (0, scale.infinity), (-scale.infinity, 0):
        assert not expansion("airyai", UNIT, bad, (0, 1), scale)
        assert not expansion("airyai", UNIT, (0, 1), bad, scale)


@pytest.mark.parametrize("r", [UNIT // 4, 2 * UNIT, 7 * UNIT])
def test_the_error_of_a_derivative_counts_every_floor(r):
    """All the error that is given lies in the slope, where it weighs least."""
    for length, term, error in product((2, 3, 24), (1, 6, 13), (0, 1, 6, 90)):
        terms, bound = stretches._differentiated([term] * length, error, r)
        true = [Fraction((k * term + error * (k == 1)) * UNIT, r) for k in range(1, length)]
        assert sum(max(k, 1) * abs(a - b) for k, (a, b) in enumerate(zip(true, terms, strict=True))) <= bound


TRUE = {
    "besselj(0, x)": lambda x: (x.bessel_j(0), -x.bessel_j(1), (x.bessel_j(2) - x.bessel_j(0)) / 2),
    "bessely(0, x)": lambda x: (x.bessel_y(0), -x.bessel_y(1), (x.bessel_y(2) - x.bessel_y(0)) / 2),
    "airybi(x)": lambda x: (x.airy_bi(), x.airy_bi(derivative=1), x * x.airy_bi()),
}


@pytest.mark.parametrize(
    ("text", "low", "high", "bits"),
    [
        ("besselj(0, x)", 5, 5, RANGE_BITS),
        ("besselj(0, x)", -0.07, 0.07, RANGE_BITS),
        ("besselj(0, x)", 0, 0, RANGE_BITS),
        ("besselj(0, x)", 2**21, 2**21 + 1, RANGE_BITS),
        ("besselj(0, x)", 30, 39, RANGE_BITS),
        ("bessely(0, x)", 0.01, 0.07, RANGE_BITS),
        ("airybi(x)", -3, 1, RANGE_BITS),
        ("airybi(x)", -0.5, 8, 2 * RANGE_BITS),
        ("airybi(x)", 109.2, 109.7, RANGE_BITS),  # the slope passes the limit, and then the value
        ("airybi(x)", 109.5, 109.7, RANGE_BITS),
        ("airybi(x)", 200, 200, RANGE_BITS),
    ],
)
def test_a_stretched_kernel_holds_the_values_and_two_derivatives(text, low, high, bits):
    kernel, scale = kernel_at(20, text, bits)
    low, high = int(low * scale.one), int(high * scale.one)
    assert kernel.is_analytic(low, high)
    ranges = [method(low, high) for method in (kernel.values, kernel.slopes, kernel.curvatures)]
    with ctx.workprec(100):
        for x in {low + (high - low) * k // 6 for k in range(7)}:
            for ends, y in zip(ranges, TRUE[text](arb(x) / scale.one), strict=True):
                assert is_clamped(scale, *ends) and holds(scale, ends, y * scale.one)


def test_a_bessel_function_of_the_second_kind_is_not_analytic_at_zero():
    kernel, scale = kernel_at(20, "bessely(0, x)")
    assert not kernel.is_analytic(0, scale.one) and not kernel.is_analytic(-1, scale.one)


@pytest.mark.parametrize("exponent", [2, 4])
def test_a_range_by_pieces_holds_an_inner_minimum(exponent):
    scale = Scale(4)
    kernel = Tabulated(Function("power", exponent), scale, 64, tight=True)
    for low, high in (-3, 50), (-700, 90), (-1000, 7000), (-9000, 10), (-16, scale.infinity):
        least, most = kernel.values(low, high)
        assert least <= 0 and holds(scale, (least, most), 16 * Fraction(max(-low, high), 16) ** exponent)


def test_an_unbounded_interval_is_not_cut_into_pieces():
    scale = Scale(4)
    kernel = Tabulated(Function("power", 3), scale, 64, tight=True)
    assert kernel.values(scale.one, scale.infinity) == (scale.one, scale.infinity)


def test_a_function_monotone_on_both_sides_of_a_pole_is_not_bounded_by_its_ends():
    scale = Scale(4)
    for function in Function("power", -1), Function("polygamma:0", 0):
        assert Tabulated(function, scale, 64, tight=True).values(-8, 8) == scale.line


def test_a_range_by_pieces_holds_a_crest():
    kernel = Tabulated(Function("sin", 0), Scale(20), 64, tight=True)
    for low, high in (-1, 2), (1, 2), (0, 3), (7, 9):
        assert kernel.values(low << 20, high << 20)[1] >= 1 << 20


@pytest.mark.parametrize("name", ["lambertw", "lambertwm1"])
def test_the_domain_of_a_lambert_function_starts_at_the_branch_point(name):
    scale = Scale(20)
    low, high = Tabulated(Function(name, 0), scale, 64).domain
    assert 0 <= -scale.one * arb(-1).exp() - low < 3
    assert high == (scale.infinity if name == "lambertw" else 0)


def test_a_memo_keeps_to_its_room():
    squares = Memo(lambda k: k * k, 3)
    for k in range(9):
        assert squares[k] == k * k and len(squares) <= 3
