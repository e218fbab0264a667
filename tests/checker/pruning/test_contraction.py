"""The parts of the test of a regular root, at a few bits: the Jacobian, the residuals, q and η."""

import cmath
import random
from fractions import Fraction
from itertools import product

import pytest

from tests.checker.pruning.coarse import NOISE, formula, holds, machine_at
from tests.checker.pruning.writer import certificate
from verified_roots.checker.analytic.precision import StatementContext
from verified_roots.checker.analytic.pruning.contraction import Contraction
from verified_roots.checker.analytic.pruning.regular import (
    _contraction,
    _jacobian,
    _residuals,
    analytic_ranges,
)
from verified_roots.checker.analytic.pruning.scale import Scale
from verified_roots.checker.core.reader import Value
from verified_roots.checker.core.statement import read_statement


def modulus(factors, intervals, start=0):
    """The greatest modulus of start + Σ factor · interval."""
    terms = [sorted((y * low, y * high)) for y, (low, high) in zip(factors, intervals, strict=True)]
    return max(abs(start + sum(ends)) for ends in zip(*terms, strict=True))


@pytest.mark.parametrize("n", [1, 2, 3])
def test_q_and_eta_are_bounded_from_above(n):
    generator, contracting = random.Random(n), 0

    def interval(size):
        low = generator.randint(-size, size)
        return low, low + generator.choice([0, 1, size // 20, size // 5])

    for _ in range(180 // n):
        bits, weights = generator.randint(3, 8), generator.choices([1, 2, 3], k=n)
        matrix = [[interval(size) for _ in range(n)] for size in generator.choices([3, 99, 9999], k=n)]
        found = Contraction([dict(enumerate(row)) for row in matrix], weights, bits)
        # The rows of Z D, which is Y without the weights.
        rows = [
            [Fraction(z << bits, found.one << shift) for z, shift in zip(row, found.shifts, strict=True)]
            for row in zip(*found.inverse, strict=True)
        ]
        columns = list(enumerate(zip(*matrix, strict=True)))
        q = max(
            sum(modulus([y * weights[j] for y in row], column, -(i == j)) for j, column in columns)
            for i, row in enumerate(rows)
        )
        assert q <= 1 - Fraction(found.margin, found.one)
        contracting += found.margin > 0
        residuals, excess = (
            list(map(interval, generator.choices([3, 999, 10**6], k=n))),
            generator.randint(-3, 3),
        )
        size, exponent = found.step(residuals, excess)
        eta = max(modulus(row, residuals) for row in rows) / Fraction(2) ** excess
        assert eta <= size * Fraction(2) ** exponent / found.one
    assert contracting > 5


def contraction_of(matrix):
    jacobian = [{j: (entry, entry) for j, entry in enumerate(row) if entry} for row in matrix]
    return _contraction(jacobian, Scale(80), [1 << 64] * len(matrix), 80)


@pytest.mark.parametrize(
    "matrix", [[[0]], [[1, 1], [1, 1]], [[0, 1], [0, 0]], [[0, 0], [1, 0]], [[0, 1, 0], [0, 0, 1], [0, 0, 0]]]
)
def test_a_singular_matrix_gives_no_contraction(matrix):
    assert contraction_of(matrix) is None


@pytest.mark.parametrize(
    "matrix",
    [
        [[1, -(2**78)], [-(2**78), 2**78]],
        [[1, -(2**200)], [-(2**200), 1]],
        [[2**60, 2**60], [2**60, 2**60 + 1]],
    ],
)
def test_a_regular_matrix_gives_a_contraction(matrix):
    assert contraction_of(matrix).margin > 0


@pytest.mark.parametrize(
    "text",
    [
        "x*y",
        "(x^2 + 2*x*y - 3*y^3 - 5*x^3)/7",
        "(x^2 - y)*(x*y + 1)",
        "x/3 - y/5 - x*y",
        "sin(x*y)*exp(x) + pi",
    ],
)
def test_the_jacobian_holds_the_derivatives(text):
    """They come from a tiny imaginary step, which has no cancellation."""
    machine, f, generator = machine_at(3, text), formula(text, cmath), random.Random(text)
    for _ in range(60):
        lows = [Fraction(generator.randint(-16, 16), 8) for _ in "xy"]
        box = [(low, low + Fraction(generator.choice([0, 0, 1, 9]), 8)) for low in lows]
        (row,) = _jacobian(machine, box)
        for x, y in product(*(map(float, side) for side in box)):
            for axis, value in enumerate((f(x + 1e-20j, y), f(x, y + 1e-20j))):
                assert holds(machine.scale, row[axis], 8e20 * value.imag, NOISE), box


@pytest.mark.parametrize("text", ["x + log(-1)", "sqrt(x - 9)", "x + 1/(y - y)", "sqrt(x)", "asin(y)"])
def test_what_is_undefined_somewhere_is_not_analytic(text):
    assert analytic_ranges(machine_at(3, text), [(-1, 4), (4, 9)]) is None


def test_the_residuals_hold_the_values_at_the_centre():
    statement = read_statement(Value(certificate(["x*y - 1", "x/7 + y"], [(0, 1)] * 2, [])))
    x, y = Fraction(1, 3), Fraction(5, 7)
    residuals = _residuals(StatementContext(statement), (x, y), 6)
    for (low, high), value in zip(residuals, (x * y - 1, x / 7 + y), strict=True):
        assert low <= 64 * value <= high


def test_an_infinite_entry_is_not_outweighed():
    scale = Scale(80)
    jacobian = [{0: (scale.one, scale.one), 1: (0, scale.infinity)}, {1: (scale.one, scale.one)}]
    assert _contraction(jacobian, scale, [1 << 4000, 1 << 64], 80) is None


@pytest.mark.parametrize("size", [1, 2**40, 2**200])
@pytest.mark.parametrize("root", [(3, 0), (-5, -1), (1, 1000)])
def test_the_step_of_a_linear_system_is_the_distance_to_its_root(size, root):
    matrix = [[2 * 2**70, 2**70], [1, 3]]
    found = Contraction([{j: (a, a) for j, a in enumerate(row)} for row in matrix], [1, 1], 30)
    residuals = [(size * (a * root[0] + b * root[1]),) * 2 for a, b in matrix]
    bound, exponent = found.step(residuals, 0)
    assert bound * Fraction(2) ** exponent / found.one == pytest.approx(size * max(map(abs, root)), rel=1e-6)
    assert found._combine([[1, 2], [3, 4]], {0: 5, 1: -1}) == [2, 6]
