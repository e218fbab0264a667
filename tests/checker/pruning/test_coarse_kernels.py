"""The fast kernels at a few binary places, against closed forms of the functions and two derivatives."""

import math
from fractions import Fraction

import pytest
from flint import arb, ctx

from tests.checker.pruning.coarse import NOISE, formula, holds, is_clamped, kernel_at, pairs
from verified_roots.checker.analytic.pruning.kernel import Memo

INVERTED = {
    "abs(x)": ("x/abs(x)", "0"),
    "exp(x)": ("exp(x)", "exp(x)"),
    "log(x)": ("1/x", "-1/x^2"),
    "sin(x)": ("cos(x)", "-sin(x)"),
    "cos(x)": ("-sin(x)", "-cos(x)"),
    "sinh(x)": ("cosh(x)", "sinh(x)"),
    "cosh(x)": ("sinh(x)", "cosh(x)"),
    "x^(0)": ("0", "0"),
    "x^(1)": ("1", "0"),
} | {
    f"x^({r})": (f"{r}*x^({r} - 1)", f"{r}*({r} - 1)*x^({r} - 2)")
    for r in ("2", "3", "9", "10", "-1", "-2", "1/2", "3/2", "-1/2", "2/3", "-5/4")
}
MONOTONE = {
    "asin(x)": ("(1 - x^2)^-0.5", "x*(1 - x^2)^-1.5"),
    "acos(x)": ("-(1 - x^2)^-0.5", "-x*(1 - x^2)^-1.5"),
    "atan(x)": ("1/(1 + x^2)", "-2*x/(1 + x^2)^2"),
    "tanh(x)": ("cosh(x)^-2", "-2*tanh(x)/cosh(x)^2"),
    "asinh(x)": ("(1 + x^2)^-0.5", "-x*(1 + x^2)^-1.5"),
    "acosh(x)": ("(x^2 - 1)^-0.5", "-x*(x^2 - 1)^-1.5"),
    "atanh(x)": ("1/(1 - x^2)", "2*x/(1 - x^2)^2"),
    "cbrt(x)": ("abs(x)^(-2/3)/3", "-2/9*abs(x)^(-2/3)/x"),
}
DERIVATIVES = INVERTED | MONOTONE


def in_units(text, one):
    """The function from units to units, which gives None where it is not real."""
    f = formula("copysign(abs(x)^(1/3), x)" if text == "cbrt(x)" else text)

    def value(x):
        try:
            y = f(x / one)
        except (ValueError, ZeroDivisionError):
            return None
        return None if isinstance(y, complex) else y * one

    return value


def assert_holds(scale, ends, values, case):
    assert is_clamped(scale, *ends), case
    for y in (min(values), max(values)) if values else ():
        assert holds(scale, ends, y, NOISE * (1 + abs(y))), case


@pytest.mark.parametrize("text", DERIVATIVES)
def test_ranges_hold_the_values_and_two_derivatives(text):
    kernel, scale = kernel_at(3, text)
    halves = [k / 2 for k in range(-60, 61)]
    tables = [list(map(in_units(form, 8), halves)) for form in (text, *DERIVATIVES[text])]
    assert all(
        holds(scale, kernel.domain, x) for x, y in zip(halves, tables[0], strict=True) if y is not None
    )
    assert (kernel.domain[0] > -30) == (tables[0][0] is None)
    kinked = text in ("x^(3/2)",)  # its slope at 0 exists, from one side
    for low, high in pairs([-30, -13, -8, -7, -2, -1, 0, 1, 2, 7, 8, 9, 12, 26]):
        values, slopes, curvatures = (table[2 * low + 60 : 2 * high + 61] for table in tables)
        analytic = None not in values + slopes + curvatures and not (kinked and low <= 0)
        assert kernel.is_analytic(low, high) == analytic, (low, high)
        if analytic:
            assert_holds(scale, kernel.slopes(low, high), slopes, (low, high))
            assert_holds(scale, kernel.curvatures(low, high), curvatures, (low, high))
        low, high = max(low, kernel.domain[0]), min(high, kernel.domain[1])
        if low <= high:
            assert_holds(scale, kernel.values(low, high), [y for y in values if y is not None], (low, high))


@pytest.mark.parametrize("text", ["sinh(x)", "cosh(x)", *MONOTONE])
def test_the_value_at_each_point_is_rounded_outward(text):
    for places in 1, 2, 4, 6:
        kernel, scale = kernel_at(places, text)
        f = in_units(text, scale.one)
        for x in range(-scale.one, 3 * scale.one + 20):
            if (y := f(x)) is not None:
                assert_holds(scale, kernel.values(x, x), [y], (places, x))


@pytest.mark.parametrize("text", ["asinh(x)", "atanh(x)", "cosh(x)"])
def test_the_value_near_zero_is_rounded_outward(text):
    kernel, scale = kernel_at(11, text)
    f = in_units(text, scale.one)
    for x in range(1000):
        assert_holds(scale, kernel.values(x, x), [f(x)], x)


@pytest.mark.parametrize("text", ["sinh(x)", "cosh(x)", "atanh(x)"])
@pytest.mark.parametrize(("below", "above"), [(0, 9), (9, 0)])
def test_a_half_is_rounded_outward_when_exp_and_log_are_sharp_on_one_side(monkeypatch, text, below, above):
    kernel, scale = kernel_at(5, text)
    for name in "exp", "log":
        g = in_units(f"{name}(x)", scale.one)
        table = Memo(lambda x, g=g: (math.floor(g(x)) - below, math.ceil(g(x)) + above))
        monkeypatch.setattr(kernel.points, name, table)
    f = in_units(text, scale.one)
    for x in range(scale.one):
        assert_holds(scale, kernel.values(x, x), [f(x)], x)


@pytest.mark.parametrize("text", INVERTED)
def test_a_preimage_keeps_every_point(text):
    kernel, scale = kernel_at(3, text)
    f, start = in_units(text, 8), max(kernel.domain[0], -40)
    for x in [k / 4 for k in range(-100, 101)] + [-1 / 64, 1 / 64]:
        if (y := f(x)) is None:
            continue
        least, most = math.floor(y + NOISE * abs(y)), math.ceil(y - NOISE * abs(y))
        below, above = math.floor(x), math.ceil(x)
        for side in (below, above), (start, above), (below, 40), (max(below - 3, start), above + 3):
            for target in (least, most), (least, scale.infinity), (-scale.infinity, most):
                low, high = kernel.preimage(*side, *target)
                assert side[0] <= low <= x <= high <= side[1], (side, target)


@pytest.mark.parametrize(
    ("text", "side", "target", "points"),
    [
        ("cosh(x)", (0, 9), (2, 3), (math.acosh(2), math.acosh(3))),
        ("cosh(x)", (-9, 9), (-1, 0), None),
        ("sin(x)", (-9, 9), (2, 3), None),
        ("cos(x)", (-9, 9), (-3, -2), None),
        ("sin(x)", (-3, 6), (0.5, 1), (math.pi / 6, 5 * math.pi / 6)),
        ("cos(x)", (-1, 7), (-1, -0.5), (2 * math.pi / 3, 4 * math.pi / 3)),
        ("sin(x)", (-3, 0), (-2, -1), (-math.pi / 2, -math.pi / 2)),
        ("x^(-1)", (-4, 0), (-1, 9), (-4, -1)),
    ],
)
def test_a_preimage_is_the_smallest_interval(text, side, target, points):
    kernel, _ = kernel_at(8, text)
    low, high = kernel.preimage(*(int(256 * end) for end in side + target))
    assert (low / 256, high / 256) == pytest.approx(points, abs=0.03) if points else low > high


@pytest.mark.parametrize("exponent", ["3", "-1", "-2", "1/2", "-1/2", "1/1000", "-1/1000", "1001/1000"])
def test_an_infinite_end_of_a_power_is_not_taken_for_a_number(exponent):
    kernel, scale = kernel_at(12, f"x^({exponent})")
    r, far = Fraction(exponent), 1 << 40_000
    with ctx.workprec(100):
        power = arb(r.numerator) / r.denominator
        for x in arb(2), arb(far):
            y = x**power * scale.one
            for ends, value in (
                (kernel.values(scale.one, scale.infinity), y),
                (kernel.slopes(scale.one, scale.infinity), power * y / x),
                (kernel.curvatures(scale.one, scale.infinity), power * (power - 1) * y / x / x),
            ):
                assert is_clamped(scale, *ends) and holds(scale, ends, value)


@pytest.mark.parametrize("sign", [1, -1])
def test_an_infinite_slope_stays_infinite_under_a_tiny_factor(sign):
    kernel, scale = kernel_at(3, f"x^({sign}/2^4000)")
    assert kernel._times_exponent(*scale.line) == scale.line


@pytest.mark.parametrize("text", ["log(x)", "asinh(x)", "acosh(x)", "cbrt(x)"])
def test_an_unbounded_function_has_an_unbounded_range(text):
    kernel, scale = kernel_at(3, text)
    assert kernel.values(scale.one, scale.infinity)[1] == scale.infinity
