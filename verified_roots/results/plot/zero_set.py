"""A grid of values whose zero contour is the curve of an equation in two unknowns."""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from flint import arb, arb_mat, ctx, fmpq, fmpz_mpoly

from ...arithmetic.convert import to_ball
from ...arithmetic.interval import Interval
from ...problem.model import Equation
from .sampling import Sampler, as_float, bits_to_resolve
from .window import Axis

_MOST_STEPS = 240
_FEWEST_STEPS = 50
_WORK = 200_000  # points, for a left side of cost 1
_EXTRA_BITS = 256


class Grid(NamedTuple):
    """`values[j][i]` belongs to (xs[i], ys[j]). No contour may be drawn in a cell that has a nan."""

    xs: list[float]
    ys: list[float]
    values: list[list[float]]


def sample_plane(equation: Equation, across: Axis, up: Axis) -> Grid:
    bits = bits_to_resolve([across, up])
    if (polynomial := equation.bivariate()) is not None:
        xs, ys = across.grid(_MOST_STEPS), up.grid(_MOST_STEPS)
        ctx.prec = 2 * bits + _EXTRA_BITS
        values = _floats(_polynomial_values(polynomial, xs, ys))
    else:
        sampler = Sampler(equation, bits)
        steps = min(max(math.isqrt(_WORK // sampler.cost), _FEWEST_STEPS), _MOST_STEPS)
        xs, ys = across.grid(steps), up.grid(steps)
        values = _floats([[sampler.value(x, y) for x in xs] for y in ys])
        _blank_poles(sampler, xs, ys, values)
    return Grid(list(map(across.place, xs)), list(map(up.place, ys)), values)


def _polynomial_values(polynomial: fmpz_mpoly, xs: Sequence[fmpq], ys: Sequence[fmpq]) -> list[list[arb]]:
    # A repeated factor would vanish without a change of sign, and so without a contour.
    simple = polynomial.context().constant(1)
    for factor, _ in polynomial.factor_squarefree()[1]:
        simple *= factor
    columns, rows = (int(degree) + 1 for degree in simple.degrees())
    coefficients = arb_mat(rows, columns)
    for (i, j), coefficient in simple.to_dict().items():
        coefficients[int(j), int(i)] = coefficient

    def powers(points: Sequence[fmpq], count: int) -> arb_mat:
        return arb_mat([[ball**k for k in range(count)] for ball in map(to_ball, points)])

    table: list[list[arb]] = (powers(ys, rows) * coefficients * powers(xs, columns).transpose()).tolist()
    return table


def _floats(values: Sequence[Sequence[arb]]) -> list[list[float]]:
    """The values in units of a typical one."""
    sizes = sorted(abs(value).mid() for row in values for value in row[::10] if value != 0)
    unit = sizes[len(sizes) // 2] if sizes else arb(1)
    return [[as_float(value / unit) for value in row] for row in values]


def _blank_poles(sampler: Sampler, xs: Sequence[fmpq], ys: Sequence[fmpq], values: list[list[float]]) -> None:
    """A change of sign shows a zero only in a cell on which the left side is continuous."""
    if sampler.is_continuous([Interval(xs[0], xs[-1]), Interval(ys[0], ys[-1])]):
        return
    for j, i in product(range(len(ys) - 1), range(len(xs) - 1)):
        corners = values[j][i : i + 2] + values[j + 1][i : i + 2]
        if any(map(math.isnan, corners)) or min(corners) > 0 or max(corners) < 0:
            continue
        if not sampler.is_continuous([Interval(xs[i], xs[i + 1]), Interval(ys[j], ys[j + 1])]):
            values[j + 1][i + 1] = math.nan
