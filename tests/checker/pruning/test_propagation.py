"""Sweeps at two binary places and a low limit, against exact fractions."""

import random
from fractions import Fraction
from math import ceil, floor

import pytest

from tests.checker.pruning.coarse import holds, is_clamped, lower_the_limit, machine_at, pairs
from verified_roots.checker.analytic.pruning.program import Op
from verified_roots.checker.analytic.pruning.propagation import Propagation, Ranges, _factor

PROGRAMS = ["x*y", "x^2", "x^3", "1/x", "(2*x - 3*y + 1)/5", "3*x - y/2", "(x - y)^2*x", "x*y*(x^2 - 3*y)/7"]


def values_of(program, point):
    """The exact value of each instruction, where all functions are integer powers."""
    values = list(point)
    for step in program.instructions[len(point) :]:
        operands = [values[v] for v in step.operands]
        if step.op is Op.SUM:
            total = sum(c * v for c, v in zip(step.coefficients, operands, strict=True))
            values.append(Fraction(step.offset + total, step.denominator))
        else:
            values.append(
                operands[0] * operands[1] if step.op is Op.PRODUCT else operands[0] ** step.function[1]
            )
    return values


@pytest.mark.parametrize("text", PROGRAMS)
def test_no_sweep_loses_a_point_that_lies_in_every_range(monkeypatch, text):
    lower_the_limit(monkeypatch, 3)
    machine, generator = machine_at(2, text), random.Random(text)
    scale, margins = machine.scale, [0, 0, 0, 1, 2, 5, 17, 999]
    units = [Fraction(k, 3) for k in (0, 1, 2, 3, 4, 6, 8, 12, 15, 25, 40, 96, 150) for k in (k, -k)]

    def narrow_about(ranges, ends):
        for i, (below, above) in enumerate(ends):
            if generator.random() < 0.5:
                low, high = scale.clamp(below - generator.choice(margins), above + generator.choice(margins))
                ranges.lows[i], ranges.highs[i] = max(low, ranges.lows[i]), min(high, ranges.highs[i])

    def assert_kept(ranges, ends):
        for low, high, (below, above) in zip(ranges.lows, ranges.highs, ends, strict=True):
            assert is_clamped(scale, low, high) and low <= below and above <= high, point

    for _ in range(120):
        point = [generator.choice(units[2 * (text == "1/x") :]) / 4 for _ in "xy"]
        ends = [(floor(4 * v), ceil(4 * v)) for v in values_of(machine.program, point)]
        for _ in range(3):
            ranges = Ranges(machine, [-scale.infinity] * 2, [scale.infinity] * 2)
            for sweep, steps in [(ranges.forward, machine.steps), (ranges.backward, machine.steps[::-1])] * 2:
                narrow_about(ranges, ends)
                assert sweep(steps), point
                assert_kept(ranges, ends)


@pytest.mark.parametrize("text", ["x*y", "x^2", "(2*x - 3*y + 1)/5"])
def test_a_forward_step_gives_the_range_to_within_a_unit(text):
    machine = machine_at(2, text)
    (result,), sides = machine.program.results, pairs([-7, -3, -1, 0, 1, 2, 5])
    f = {"x*y": lambda x, y: x * y / 4, "x^2": lambda x, y: x * x / 4}.get(
        text, lambda x, y: (2 * x - 3 * y + 4) / 5
    )
    for a, b in sides:
        for c, d in sides:
            ranges = Ranges(machine, [a, c], [b, d])
            values = [f(x, y) for x in range(a, b + 1) for y in (c, d)]
            assert ranges.forward(machine.steps)
            assert (
                0 <= min(values) - ranges.lows[result] <= 1 and 0 <= ranges.highs[result] - max(values) <= 1
            )


def test_a_factor_is_narrowed_to_the_points_that_can_give_the_product():
    """Every quotient of these ends is a multiple of 1/6, so the sixths show the exact set."""
    sides, scale = pairs([-3, -1, 0, 1, 2]), machine_at(0, "x").scale
    for c, d in sides:
        for least, most in pairs([-5, -1, 0, 1, 3]):
            able = [
                k for k in range(-18, 13) if min(k * c, k * d) <= 6 * most and max(k * c, k * d) >= 6 * least
            ]
            for low, high in sides:
                kept = [k / 6 for k in able if 6 * low <= k <= 6 * high]
                a, b = _factor(low, high, c, d, least, most)
                if kept:
                    assert holds(scale, (a, b), kept[0]) and holds(scale, (a, b), kept[-1])
                    assert a > kept[0] - 1 and b < kept[-1] + 1
                else:
                    assert b - a <= 0


def confines(texts, cell, goal=None, rounds=1):
    def ends(box):
        return [256 * low for low, _ in box], [256 * high for _, high in box]

    return Propagation(machine_at(8, *texts)).confines(ends(cell), rounds, goal and ends(goal))


@pytest.mark.parametrize(
    ("text", "side"),
    [
        ("sqrt(x) - y", (-2, -1)),
        ("asin(x) - y", (2, 3)),
        ("log(x) - y", (-2, 0)),
        ("1/x - y", (0, 0)),
        ("x - y", (1, 0)),
        ("x^2 - 4", (-1, 1)),
        ("2*x - 3*y - 100", (0, 1)),
    ],
)
def test_a_cell_with_no_zero_is_refuted(text, side):
    assert confines([text], [side, (-9, 9)])


@pytest.mark.parametrize(("text", "side"), [("sqrt(x)", (-1, 0)), ("acos(x)", (1, 2)), ("acos(x)", (-5, 5))])
def test_a_zero_on_the_edge_of_a_domain_is_kept(text, side):
    assert not confines([text], [side, (0, 0)], rounds=3)


def test_the_goal_must_hold_on_every_side():
    cell, texts = [(-9, 9), (-9, 9)], ["x - 1", "y - 2"]
    assert confines(texts, cell, [(1, 1), (2, 2)])
    for goal in [(2, 9), (-9, 9)], [(-9, 0), (-9, 9)], [(-9, 9), (3, 9)], [(-9, 9), (-9, 1)]:
        assert not confines(texts, cell, goal, rounds=3)


def test_a_result_that_is_also_an_operand_is_compared_with_zero():
    assert confines(["x + 1", "(x + 1)*y"], [(0, 1), (0, 1)])
    assert confines(["x - 2", "(x - 2)*y"], [(0, 1), (0, 1)])
    assert not confines(["x + 1", "(x + 1)*y"], [(-1, 1), (0, 1)])


@pytest.mark.parametrize(
    ("text", "side", "known"),
    [("sqrt(x)", (-8, -4), None), ("1/x", (0, 0), None), ("x^2", (0, 4), (9, 12)), ("x^2", (8, 9), (0, 4))],
)
def test_a_forward_sweep_notices_that_no_point_is_left(text, side, known):
    machine = machine_at(2, text, variables="x")
    ranges = Ranges(machine, [side[0]], [side[1]])
    if known:
        ranges.lows[1], ranges.highs[1] = known
    assert not ranges.forward(machine.steps)
