"""The phase of a complex function on a grid. It is for the eye, and proves nothing."""

from __future__ import annotations

import math

from flint import acb, arb, ctx

from ...arithmetic.convert import magnitude
from ...errors import InputError
from ...problem.model import Problem
from ...solvers.analytic.lowering import first_sheet_function
from ...solvers.analytic.series import Program
from ...solvers.search.points import extent
from .window import Axis

_FINEST, _COARSEST = 240, 40  # points along a side
_WORK = 150_000  # in the units of a program's cost


def sample_phase(problem: Problem, across: Axis, up: Axis) -> list[list[float]]:
    """Rows from the bottom up, of angles in turns from 0 to 1; nan where there is no value."""
    try:
        program = Program(*first_sheet_function(problem))
    except InputError:
        return [[math.nan]]
    if program.cost * _COARSEST**2 > 8 * _WORK:
        return [[math.nan]]
    steps = min(max(math.isqrt(_WORK // program.cost), _COARSEST), _FINEST)
    ctx.prec = 64 + max(max(extent(axis.shown) - magnitude(axis.shown.width), 0) for axis in (across, up))
    xs, ys = ([arb(t).mid() for t in axis.grid(2 * steps)[1::2]] for axis in (across, up))

    def turns(z: acb) -> float:
        value = program.value(z)
        return math.nan if value is None else float(value.mid().arg()) / math.tau % 1

    return [[turns(acb(x, y)) for x in xs] for y in ys]
