"""Taylor models at a few binary places hold the true values, and exclude only what they may."""

import random
from fractions import Fraction
from itertools import product

import pytest

from tests.checker.pruning.coarse import NOISE, formula, lower_the_limit, machine_at
from verified_roots.checker.analytic.pruning import models
from verified_roots.checker.analytic.pruning.kernel import Kernel
from verified_roots.checker.analytic.pruning.models import Linearisation, Model

# Linear parts, remainders of one sign, of the other and of both, and a constant.
PARTS = ["x", "y", "(x - 2*y + 1)/3", "x^2", "1 - 3*y^2", "x*y", "y^3/5 - x", "pi"]
FORMS = ["A*B", "A^2", "A^3", "1/A", "2*A - 3*B", "(3*A - 2*B)/7", "(2*A - 3*B)^2", "(A*B)^2", "(A^2)^3*B"]
CORNERS = list(product((-1, -0.5, 0, 1), (-1, 0, 0.5, 1)))


class Blurred(Kernel):
    """A kernel with wider ranges, which is as right as the first."""

    def __init__(self, kernel, generator):
        self.kernel, self.generator, self.is_analytic = kernel, generator, kernel.is_analytic

    def _blur(self, low, high):
        below, above = self.generator.choices([0, 0, 0, 9], k=2)
        return self.kernel.scale.clamp(low - below, high + above)

    def values(self, low, high):
        return self._blur(*self.kernel.values(low, high))

    def slopes(self, low, high):
        return self._blur(*self.kernel.slopes(low, high))

    def curvatures(self, low, high):
        return self.kernel.curvatures(low, high)


class FlatParabola(Kernel):
    """x^2/16 at three places, whose curvature is one unit."""

    def values(self, low, high):
        return 0 if low < high else low * low // 128, max(-low, high) ** 2 // 128 + 1

    def slopes(self, low, high):
        return low // 8, -(-high // 8)

    def curvatures(self, low, high):
        return 1, 1


def assert_model_holds(linearisation, f, lows, highs):
    model, one = linearisation.on((lows, highs), [0]), linearisation.machine.scale.one
    (centre,), (length,), ((g,), (h,)) = model.centres, model.lengths, model.columns
    (m, n), (r, s) = model.middles, model.radii
    assert (lows, highs) == ([m - r, n - s], [m + r, n + s])
    for t, u in CORNERS:
        try:
            rest = one * f((m + r * t) / one, (n + s * u) / one) - g * t - h * u
        except (ZeroDivisionError, ValueError):
            continue
        noise = NOISE * (1 + abs(rest))
        assert model.no_low or (centre - length) // 2 <= rest + noise, (lows, highs)
        assert model.no_high or rest - noise <= (centre + length) // 2, (lows, highs)


def assert_models_hold(form, places, reach, blurred=False):
    generator = random.Random(form)
    for a, b in zip(PARTS, generator.sample(PARTS, len(PARTS)), strict=True):
        text = form.replace("A", f"({a})").replace("B", f"({b})")
        machine, f = machine_at(places, text), formula(text)
        if blurred:
            machine.kernels = {i: Blurred(kernel, generator) for i, kernel in machine.kernels.items()}
        linearisation = Linearisation(machine)
        for _ in range(24):
            lows = [2 * generator.randint(-reach, reach) for _ in "xy"]
            highs = [low + generator.choice([2, 2, 2, 4, 6, 16]) for low in lows]
            assert_model_holds(linearisation, f, lows, highs)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("places", "reach"), [(2, 4), (5, 24)])
def test_a_model_holds_the_values_on_its_cell(form, places, reach):
    assert_models_hold(form, places, reach)


@pytest.mark.parametrize("form", ["sin(A)", "exp(A/4)*B", "log(A)^2", "cos(abs(A) - B)", "A^3", "1/A"])
@pytest.mark.parametrize("blurred", [False, True])
def test_a_model_allows_for_the_width_of_a_kernels_ranges(form, blurred):
    assert_models_hold(form, 3, 6, blurred)


@pytest.mark.parametrize("form", ["(1 - A^3)^3", "(A^3)^3", "sin(1 - sin(A))*B"])
def test_the_value_of_an_operand_may_lie_outside_its_range(form):
    assert_models_hold(form, 3, 6, blurred=True)


@pytest.mark.parametrize("text", ["x^2", "(x^2 + 50*x + 1)/97", "exp(x + y)"])
@pytest.mark.parametrize("places", [4, 7])
def test_a_remainder_allows_for_every_floor(text, places):
    """These have no other slack, at some corner."""
    linearisation, f = Linearisation(machine_at(places, text)), formula(text)
    for low, length in product(range(-40, 20, 2), (2, 4, 6, 14, 30, 70)):
        assert_model_holds(linearisation, f, [low, 0], [low + length, length])


def test_the_range_of_a_sum_is_rounded_outward():
    """The other factor magnifies it."""
    text = "(x + 1)/3*y"
    linearisation = Linearisation(machine_at(2, text))
    for low in range(-6, 6, 2):
        assert_model_holds(linearisation, formula(text), [low, -900], [low + 4, 900])


def test_the_least_curvature_counts():
    machine = machine_at(3, "sin(x)")
    machine.kernels = dict.fromkeys(machine.kernels, FlatParabola())
    assert_model_holds(Linearisation(machine), formula("x^2/16"), [-800, 0], [800, 2])


@pytest.mark.parametrize("low", [-2, -6])
def test_a_pole_of_a_square_leaves_no_bound(low):
    assert Linearisation(machine_at(2, "1/x^2")).on(([low, 0], [14, 2]), [0]).no_high


@pytest.mark.parametrize("sign", ["", "-"])
@pytest.mark.parametrize("power", ["", "^2"])
def test_small_factors_do_not_wear_infinity_down(monkeypatch, sign, power):
    lower_the_limit(monkeypatch, 3)
    machine = machine_at(2, f"((x + ({sign}exp(200))){'*abs(1/4)' * 60}){power}")
    model = Linearisation(machine).on(([0, 0], [2, 2]), [0])
    assert model.no_high if power or not sign else model.no_low


@pytest.mark.parametrize("form", ["A*B", "-A^3", "(1/A)*B/9", "(A^2 - B)^3/50", "(3*pi*A - 9*B)^2"])
def test_a_model_overflows_outward(monkeypatch, form):
    lower_the_limit(monkeypatch, 3)
    assert_models_hold(form, 2, 8)


@pytest.mark.parametrize("method", ["values", "slopes"])
@pytest.mark.parametrize("side", [0, 1])
def test_an_infinite_end_from_a_kernel_is_not_taken_for_a_number(monkeypatch, method, side):
    machine = machine_at(3, "sin(x)")
    kernel, scale = FlatParabola(), machine.scale
    finite = getattr(kernel, method)

    def widened(low, high):
        ends = list(finite(low, high))
        ends[side] = scale.line[side]
        return tuple(ends)

    monkeypatch.setattr(kernel, method, widened)
    machine.kernels = dict.fromkeys(machine.kernels, kernel)
    linearisation = Linearisation(machine)
    assert_model_holds(linearisation, formula("x^2/16"), [8, 0], [40, 2])
    assert abs(linearisation.on(([8, 0], [40, 2]), [0]).columns[0][0]) <= scale.limit


@pytest.mark.parametrize("x", [-28, 0, 28])
@pytest.mark.parametrize("text", ["x*y", "(((x*y + x)*y + x)*y + x)*y", "x*sinh(-200)", "x*sinh(200)"])
def test_the_numbers_of_a_model_stay_far_below_infinity(monkeypatch, text, x):
    """The scale relies on it. The gradient is that of one product of operands within the limit."""
    lower_the_limit(monkeypatch, 3)
    monkeypatch.setattr(models, "Model", lambda *arguments: arguments[-2:])
    machine = machine_at(2, text)
    limit, one = machine.scale.limit, machine.scale.one
    ((value, _, _),), columns = Linearisation(machine).on(([x - 2, 26], [x + 2, 30]), [0])
    assert abs(value) <= limit and all(abs(g) <= 2 * limit * limit // one for (g,) in columns)


@pytest.mark.parametrize(
    ("text", "remainder"),
    [
        ("x*y", (-1, 1)),
        ("x^2", (0, 1)),
        ("x^3", (0, 9)),
        ("-x^3", (-9, 0)),
        ("(-x)^3", (-9, 0)),
        ("(x^2 - 4*x)^2", (-8, 1)),
        ("(4*x - x^2)*y", (-3, 1)),
    ],
)
def test_a_remainder_is_no_wider_than_the_specification_says(text, remainder):
    """On [1, 3]^2. There x^2 - 4x has the model -4 + [0, 1], which narrows its range to [-4, -3]."""
    machine = machine_at(20, text)
    one = machine.scale.one
    model = Linearisation(machine).on(([one] * 2, [3 * one] * 2), [0])
    (centre,), (length,), value = model.centres, model.lengths, formula(text)(2, 2)
    assert (centre - length) / (2 * one) - value > remainder[0] - 0.001
    assert (centre + length) / (2 * one) - value < remainder[1] + 0.001


def test_a_model_excludes_a_box_only_if_the_weighted_sum_keeps_a_sign():
    machine, generator, excluded = machine_at(3, "x", "y"), random.Random(0), 0
    scale, middles, radii = machine.scale, [5, -2], [3, 6]

    def side(axis):
        low, high = middles[axis] - radii[axis], middles[axis] + radii[axis]
        return generator.choice([(low, high), tuple(sorted(generator.choices(range(low, high + 1), k=2)))])

    def has_sign(sign, box, margin):
        total = 0
        for i, (value, below, above) in enumerate(rows):
            y = sign * weights[i] * Fraction(2) ** exponents[i]
            if y and abs(end := below if y > 0 else above) > scale.limit:
                return False
            total += y and y * (value + end)
        for column, m, r, ends in zip(columns, middles, radii, box, strict=True):
            slope = sign * sum(
                w * g * Fraction(2) ** e for w, g, e in zip(weights, column, exponents, strict=True)
            )
            total += min(slope * (end - m) / r for end in ends) - abs(slope) * margin
        return total > 0

    for _ in range(120):
        belows, aboves = [-scale.infinity, -9, -2, -1, 0, 0], [0, 0, 1, 2, 9, scale.infinity]
        rows = [(generator.randint(-9, 9), generator.choice(belows), generator.choice(aboves)) for _ in "fg"]
        columns = [generator.choices(range(-6, 7), k=2) for _ in "xy"]
        exponents = generator.choices([-1, 0, 0, 2, 4000], k=2)
        model = Model(machine, middles, radii, exponents, rows, columns)
        for _ in range(4):
            weights, axis, box = (
                generator.choices(range(-2, 3), k=2),
                generator.randrange(2),
                [side(0), side(1)],
            )
            cell = tuple(map(list, zip(*box, strict=True)))
            if model.excludes(weights, cell, axis, [box[axis]]):
                excluded += 1
                assert has_sign(1, box, 0) or has_sign(-1, box, 0)
            else:  # the ends of t are rounded to eighths
                assert not has_sign(1, box, Fraction(1, 8)) and not has_sign(-1, box, Fraction(1, 8))
    assert excluded > 50


@pytest.mark.parametrize("sign", [1, -1])
def test_no_weight_outweighs_a_remainder_that_is_unbounded_on_one_side(sign):
    machine = machine_at(3, "x", "y")
    rows = [(9 * sign, 0, 0), (0, *sorted((0, -sign * machine.scale.infinity)))]
    model = Model(machine, [0, 0], [2, 2], [4096, -4096], rows, [[0, 0], [0, 0]])
    cell = [-2, -2], [2, 2]
    assert model.excludes([1, -1], cell, 0, [(-2, 2)]) and not model.excludes([1, 1], cell, 0, [(-2, 2)])
