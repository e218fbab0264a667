"""The proof that a wide box about two close solutions holds no third. See docs/certificate-singular.md."""

from __future__ import annotations

from collections.abc import Sequence

from flint import arb, arb_mat, ctx

from ....arithmetic.convert import to_ball
from ....arithmetic.interval import Box, Interval
from ....arithmetic.ranges import Range
from ....bounds.natural import Evaluation
from ....symbolic.calculus import Calculus
from ..points import about
from ..proof import BASE_BITS, Step, precision_hint
from .box_rules import jacobian_ranges
from .singular import SHRINKINGS, is_regular

_CONTRACTION, _ROOM = 0.5, 1.25  # a checker has ranges of its own


def pair_step(
    graph: Calculus, subjects: tuple[int, ...], first: Box, second: Box, axis: int, equation: int
) -> tuple[Box, Step] | None:
    """A box that contains these two and holds two solutions at most, with the step that says so."""
    for shrinking in SHRINKINGS:
        box, bits = tuple(about(side.midpoint, -shrinking) for side in first), 2 * (BASE_BITS + shrinking)
        if not all(map(Interval.contains, box * 2, first + second)):
            return None
        if _holds_two_at_most(Evaluation(graph, [*map(Range.of_span, box)], bits), subjects, axis, equation):
            return box, {
                "rule": "pair",
                "box": box,
                "axis": axis,
                "equation": equation,
                **precision_hint(bits),
            }
    return None


def _holds_two_at_most(on: Evaluation, subjects: tuple[int, ...], axis: int, equation: int) -> bool:
    graph, n, ranges = on.graph, len(subjects), jacobian_ranges(on, subjects)
    if ranges is None:
        return False
    hessians = [jacobian_ranges(on, tuple(graph.derivative(k, j) for j in range(n))) for k in subjects]
    ctx.prec = on.bits
    rows = [[*map(to_ball, row)] for row in ranges]
    directions = _directions(rows[:equation] + rows[equation + 1 :], axis)
    for row, hessian in zip(rows, hessians, strict=True):
        if directions is None or hessian is None:
            return False
        form = arb_mat([[*map(to_ball, line)] for line in hessian])
        row[axis] = (directions.transpose() * form * directions)[0, 0]
    return is_regular(arb_mat(rows))


def _directions(rows: Sequence[list[arb]], axis: int) -> arb_mat | None:
    """A vector that a matrix in these n - 1 rows annuls is a multiple of one in the returned column."""
    square, column = (
        arb_mat([row[:axis] + row[axis + 1 :] for row in rows]),
        arb_mat([[row[axis]] for row in rows]),
    )
    identity = arb_mat(len(rows), len(rows), 1)
    inverse = square.mid().solve(identity, nonstop=True, algorithm="approx").mid()
    centre = -(inverse * column).mid()
    norms = [
        sum((entry.abs_upper() for entry in row), arb(0)) for row in (identity - inverse * square).tolist()
    ]
    residuals = (inverse * (column + square * centre)).entries()
    if not (all(norm < _CONTRACTION for norm in norms) and all(map(arb.is_finite, residuals))):
        return None
    radius = max(map(arb.abs_upper, residuals)) / (1 - max(map(arb.upper, norms))) * _ROOM
    others = [z + arb(0, radius.upper()) for z in centre.entries()]
    return arb_mat([[entry] for entry in (*others[:axis], arb(1), *others[axis:])])
