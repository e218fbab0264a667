"""Every kernel in doubles against Arb, in every rounding mode."""

import operator
import re

import numpy as np
import pytest
from flint import arb, fmpq

import verified_roots as vr
from tests.functions.oracle import calls
from tests.support import assert_accepted
from verified_roots.arithmetic.machine import Outward, exact_number, float_above
from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.bounds.ball_program import BallProgram
from verified_roots.bounds.machine.program import Program
from verified_roots.bounds.machine.sweeps import jacobians, linearise, propagate
from verified_roots.functions import FUNCTIONS
from verified_roots.problem.text.parser import parse_equations
from verified_roots.symbolic.calculus import Calculus
from verified_roots.symbolic.expression import Op

COUNT = 60
CALLS = [calls(name)[0] for name in FUNCTIONS] + ["besselj(1/3, x)", "bessely(5/2, x)"]
POWERS = [f"x^({r})" for r in (0, 1, 2, 3, 8, 101, -1, -2, -5, "1/2", "3/2", "-1/3", "22/7")]
MIXED = [
    "x*y - x/y + 3*x/7",
    "exp(x*y)*sin(x - y) + pi*y^2",
    "2^x*y + sqrt(x^2 + y^2)",
    "(x + y)^3/(1 + y^2)",
]


def compiled(text):
    names = ("x", "y") if re.search(r"\by\b", text) else ("x",)
    graph = Calculus(names)
    return graph, graph.load(parse_equations([text], names, False)[0])


def cells(random, dimension, is_wild):
    """Centres and radii that make exact ends: of all sizes, or moderate."""
    sizes = (
        random.integers(-40, 32, (dimension, COUNT))
        if is_wild
        else random.integers(-3, 4, (dimension, COUNT))
    )
    radii = np.ldexp(1.0, sizes - random.integers(-1, 30, sizes.shape))
    return np.floor(np.ldexp(random.uniform(-1, 1, sizes.shape), sizes) / radii * 4) * radii / 4, radii


def holds(ends, value):
    return -ends[0] <= value <= ends[1] if not value.is_exact() else not (value < -ends[0] or value > ends[1])


@pytest.mark.parametrize("text", CALLS + POWERS + MIXED)
def test_ranges_models_and_jacobians_hold_what_arb_finds(text, processor):
    random, (graph, top) = np.random.default_rng(5), compiled(text)
    n = len(graph.unknowns)
    is_slow = any(node.op is Op.CALL and FUNCTIONS[node.name].cost > 1 for node in graph.nodes)
    centres, radii = np.concatenate([cells(random, n, False), cells(random, n, not is_slow)], axis=2)
    boxes = np.stack([radii - centres, radii + centres])
    with WorkingPrecision(), processor():
        program = Program(graph, [top], Outward(100))
        values, slopes, errors = jacobians(program, boxes, radii)
        model = linearise(program, centres, radii)
    exact, sharp = BallProgram(graph, [top, *(graph.derivative(top, axis) for axis in range(n))]), 0
    with WorkingPrecision(300):
        for k in range(centres.shape[1]):
            offsets = random.choice([-1, 1, 0.375], n)
            value, *gradient = exact(*map(arb, centres[:, k] + offsets * radii[:, k]))
            if not value.is_finite():
                assert errors[0, k] == model.offsets[0, 0, k] == np.inf
                continue
            assert holds(values[:, 0, k], value)
            if errors[0, k] < np.inf:
                misses = (
                    abs(g * r - s) for g, r, s in zip(gradient, radii[:, k], slopes[0, :, k], strict=True)
                )
                assert sum(misses) <= errors[0, k]
            if model.offsets[:, 0, k].max() < np.inf:
                assert holds(
                    model.offsets[:, 0, k],
                    value - sum(map(operator.mul, map(arb, offsets), model.slopes[0, :, k])),
                )
                sharp += model.offsets[:, 0, k].sum() < (1 + abs(value)) * 1e-9
    assert sharp >= 3


@pytest.mark.parametrize(
    "text", [call for call in CALLS if FUNCTIONS[call.split("(")[0]].cost == 1] + POWERS + MIXED
)
def test_propagation_keeps_every_solution(text, processor):
    """Of f(x) = t, where t is a further unknown in a narrow interval about a value of f."""
    random, n = np.random.default_rng(7), len(compiled(text)[0].unknowns)
    graph = Calculus((*"xy"[:n], "t"))
    top = graph.load(parse_equations([f"{text} - t"], graph.variables, False)[0])
    centres, radii = np.concatenate([cells(random, n, False), cells(random, n, True)], axis=2)
    radii *= 2.0 ** random.integers(0, 24, radii.shape)
    solutions = centres + radii * random.choice([-1, 1, 0, 0.375], radii.shape)
    with WorkingPrecision(300):
        values = [BallProgram(graph, [top])(*map(arb, point), arb(0))[0] for point in solutions.T]
        kept = [k for k, value in enumerate(values) if 1e-100 < abs(value) < 1e100]
        targets = [[float_above((sign * values[k]).upper().fmpq()) for k in kept] for sign in (-1, 1)]
        boxes = np.concatenate(
            [np.stack([radii - centres, radii + centres])[:, :, kept], np.array(targets)[:, None]], 1
        )
        with processor():
            rounds = propagate(Program(graph, [top], Outward(100)), boxes)
            next(rounds)
            found, is_empty = next(rounds)
    assert len(kept) > 10 and not is_empty.any()
    assert (-found[0, :n] <= solutions[:, kept]).all() and (solutions[:, kept] <= found[1, :n]).all()


@pytest.mark.parametrize(
    ("text", "side", "expected"),
    [
        ("sin(x) - 1/2", (1, 7), (5 * np.pi / 6, 13 * np.pi / 6)),
        ("cos(x) + 1/2", (-3, 2), (-2 * np.pi / 3,) * 2),
        ("x^2 - 2", (-1, 9), (2**0.5,) * 2),
        ("x^-3 + 8", (-5, 5), (-0.5, -0.5)),
        ("cosh(x) - 5/4", (-9, 9), (-np.log(2), np.log(2))),
        ("log(abs(x)) - 1", (-2, 9), (np.e, np.e)),
    ],
)
def test_one_round_inverts_a_single_occurrence(text, side, expected):
    graph, top = compiled(text)
    with WorkingPrecision(), np.errstate(all="ignore"):
        found, _ = next(
            propagate(Program(graph, [top], Outward(100)), np.array([[[-side[0]]], [[side[1]]]], float))
        )
    assert [-found[0, 0, 0], found[1, 0, 0]] == pytest.approx(expected, abs=1e-11)


@pytest.mark.parametrize(
    "number", [fmpq(1, 3), fmpq(-1, 3), fmpq(2**53 + 1), fmpq(-(2**54) - 1), fmpq(5, 2**70), fmpq(0)]
)
def test_a_number_is_rounded_up_to_the_next_double(number):
    above = float_above(number)
    assert exact_number(float(np.nextafter(above, -np.inf))) < number <= exact_number(above)


def test_a_whole_search_is_accepted_in_any_mode(processor):
    with processor():
        solution = vr.solve(
            "sin(x) + y = z", "x^2 + y^2 + z^2 = 9", "exp(x*y) = 2", domain=(-3, 3), digits=12
        )
    assert solution.complete and len(solution) == 4
    assert_accepted(solution.certificate)
