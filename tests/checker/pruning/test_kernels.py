"""Each kernel holds the true values and little more, by mpmath and by the table of functions."""

import random
from fractions import Fraction

import mpmath
import pytest

from tests.checker.oracle import FIRST_PRIMITIVES
from tests.checker.pruning.support import function_of, machine_for
from verified_roots.checker.analytic.pruning import monotone
from verified_roots.checker.analytic.pruning.kernel import Tabulated
from verified_roots.checker.analytic.pruning.points import Points
from verified_roots.checker.analytic.pruning.scale import Scale

POWERS = [
    f"x^({r})" for r in ("0", "1", "2", "3", "4", "11", "12", "-1", "-2", "-9", "3/2", "-1/2", "5/4", "-3/8")
]
FAST = ["abs(x)", "sqrt(x)", "exp(x)", "log(x)", "sin(x)", "cos(x)", "sinh(x)", "cosh(x)", *POWERS]


@pytest.fixture(autouse=True)
def precise():
    with mpmath.workprec(400):
        yield


def kernel_of(text, level=0):
    machine = machine_for([text], level)
    ((index, kernel),) = machine.kernels.items()
    return kernel, machine.scale, machine.program.instructions[index].function


def intervals(generator, scale, count):
    def end():
        if generator.random() < 0.3:
            return generator.choice([0, 1, -1, 2]) * scale.one
        return generator.randrange(-scale.one, scale.one) << 6 >> generator.choice([0, 3, 4, 6, 9, 50])

    for _ in range(count):
        low = end()
        yield low, low + abs(end())


@pytest.mark.parametrize("places", [80, 116, 700])
def test_values_at_points_are_within_two_units(places):
    generator, scale = random.Random(places), Scale(places)
    points, one = Points(scale), scale.one
    edges = [0, 1, one, one - 1, one // 2, one // 256, one // 256 - 1, 181 * one // 256]
    with mpmath.workprec(places + 1300):
        edges += [int(mpmath.pi * k / 4 * one) + d for k in range(1, 9) for d in (0, 1)]
        sizes = [
            generator.randrange(one << 64) >> generator.choice([0, 40, 55, 61, 64, 64, 90]) for _ in range(60)
        ]
        for x in [sign * size for size in edges + sizes for sign in (1, -1)]:
            t = mpmath.mpf(x) / one
            _, sin, cos = points.wave[x]
            assert sin <= mpmath.sin(t) * one < sin + 2 and cos <= mpmath.cos(t) * one < cos + 2
            if abs(t) <= 1:
                assert 0 <= mpmath.asin(t) * one - points.asin_below(x) < 2
            if x > 0:
                low, high = points.log[x]
                assert low <= mpmath.log(t) * one <= high <= low + 2
            if abs(t) < 700:
                low, high = points.exp[x]
                assert low <= mpmath.exp(t) * one <= high <= low + 3 + (low >> places - 1)


@pytest.mark.parametrize("text", FAST)
def test_a_fast_kernel_agrees_with_the_table(text):
    kernel, scale, function = kernel_of(text)
    plain = Tabulated(function, scale, 200)
    assert kernel.domain == plain.domain
    unbounded = [scale.line, (scale.one, scale.infinity), (-scale.infinity, -scale.one), (0, 0)]
    for low, high in [*intervals(random.Random(text), scale, 25), *unbounded]:
        low, high = max(low, kernel.domain[0]), min(high, kernel.domain[1])
        if low > high:
            continue
        analytic = plain.is_analytic(low, high)
        assert kernel.is_analytic(low, high) == analytic
        for name in ("values", "slopes", "curvatures") if analytic else ("values",):
            fast, slow = getattr(kernel, name)(low, high), getattr(plain, name)(low, high)
            assert (fast[0] > fast[1]) == (slow[0] > slow[1])
            if slow[0] <= slow[1]:
                assert fast[0] <= slow[0] + 1 + (abs(slow[0]) >> 190), (name, low, high)
                assert fast[1] >= slow[1] - 1 - (abs(slow[1]) >> 190), (name, low, high)
                assert all(abs(a - b) <= 1000 + (abs(b) >> 100) for a, b in zip(fast, slow, strict=True))


@pytest.mark.parametrize("name", monotone.NAMES)
def test_a_monotone_kernel_holds_its_values_and_is_no_wider_than_the_table(name):
    kernel, scale, function = kernel_of(f"{name}(x)")
    plain = Tabulated(function, scale, 200)
    for low, high in [*intervals(random.Random(name), scale, 30), scale.line, (scale.one, scale.infinity)]:
        low, high = max(low, kernel.domain[0]), min(high, kernel.domain[1])
        if low >= high:
            continue
        (a, b), (c, d) = kernel.values(low, high), plain.values(low, high)
        assert c - 20 <= a <= c and d <= b <= d + 20
        assert kernel.is_analytic(low, high) == plain.is_analytic(low, high)
        if kernel.is_analytic(low, high):
            for order in 1, 2:
                (a, b), (c, d) = kernel.derivative(order, low, high), plain.derivative(order, low, high)
                assert c - 1000 - (abs(c) >> 56) <= a <= b <= d + 1000 + (abs(d) >> 56)


@pytest.mark.parametrize("text", FAST)
def test_a_preimage_keeps_every_point_and_its_ends_are_attained(text):
    (kernel, scale, _), f, generator = kernel_of(text), function_of(text), random.Random(text)
    one = mpmath.mpf(scale.one)
    for low, high in intervals(generator, scale, 40):
        low = max(low, kernel.domain[0])
        samples = [low + (high - low) * k // 23 for k in range(24)] if low <= high else []
        known = [(x, y * one) for x in samples if (y := f(x / one)) is not None and abs(y) < 2**500]
        if not known:
            continue
        a, b = sorted(generator.choice(known)[1] for _ in range(2))
        least, most = int(mpmath.floor(a)), int(mpmath.ceil(b))
        first, last = kernel.preimage(low, high, least, most)
        assert all(first <= x <= last for x, y in known if least <= y <= most)
        for end in first, last:
            if low < end < high:
                near = 1000 + (abs(end) >> 100)
                below, above = kernel.values(max(end - near, low), end + near)
                assert below <= most and least <= above


def spread(kernel, scale, f, low, high, count):
    """For each order: the kernel's range, and the least and the greatest of some true values."""
    ends = [int(Fraction(end) * scale.one) for end in (low, high)]
    assert kernel.is_analytic(*ends)
    points = mpmath.linspace(*(mpmath.mpf(end) / scale.one for end in ends), count if low != high else 1)
    h = mpmath.ldexp(1, -70)
    with mpmath.workprec(290):
        near = [(f(x - h), f(x), f(x + h)) for x in points]
        values = list(zip(*((y, (b - a) / (2 * h), (a - 2 * y + b) / h**2) for a, y, b in near), strict=True))
    for method, true in zip((kernel.values, kernel.slopes, kernel.curvatures), values, strict=True):
        a, b = (mpmath.mpf(end) / scale.one for end in method(*ends))
        noise = mpmath.ldexp(max(map(abs, true)), -125) + mpmath.ldexp(1, -125)
        assert a <= min(true) + noise and max(true) - noise <= b
        yield a, b, min(true), max(true)


@pytest.mark.parametrize("name", sorted(FIRST_PRIMITIVES))
def test_every_function_has_a_kernel(name):
    text = f"{name}(1, x)" if name.startswith("bessel") else f"{name}(x)"
    kernel, scale, _ = kernel_of(text)
    start = Fraction(3, 2) if name == "acosh" else Fraction(3, 8)
    for a, b, least, most in spread(kernel, scale, function_of(text), start, start + Fraction(1, 1024), 2):
        assert b - a <= 10 * (most - least) + 2**-60


@pytest.mark.parametrize(
    ("text", "low", "high", "level"),
    [
        ("besselj(0, x)", "3000.5", "3004.5", 0),
        ("besselj(0, x)", "0.3", "4", 0),
        ("besselj(0, x)", "-1", "1", 1),
        ("besselj(5, x)", "-7.1", "-6", 0),
        ("besselj(-3, x)", "2.40482555769", "2.4048255577", 0),
        ("bessely(0, x)", "0.1", "0.9", 0),
        ("bessely(0, x)", "101.1", "101.1", 0),
        ("airyai(x)", "-280", "-279.7", 0),
        ("airyai(x)", "-1", "3", 0),
        ("airyai(x)", "9", "9.001", 0),
        ("airybi(x)", "20", "20.5", 0),
        ("erf(x)", "-1", "2", 1),
        ("lambertw(x)", "0", "4", 1),
        ("gamma(x)", "1", "3", 1),
    ],
)
def test_special_functions_are_as_tight_as_promised(text, low, high, level):
    kernel, scale, _ = kernel_of(text, level)
    rows = list(spread(kernel, scale, function_of(text), low, high, 13))
    size = max(max(-least, most) for _, _, least, most in rows)
    for a, b, least, most in rows:
        slack = (most - least) / 8 + size / 2**48
        assert least - slack <= a and b <= most + slack
