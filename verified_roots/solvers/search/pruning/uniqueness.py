"""Krawczyk's test in doubles: boxes about cells that hold exactly one root each."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....arithmetic.machine import Flags, Floats, Intervals, points
from ....bounds.machine.program import Program
from ....bounds.machine.sweeps import jacobians
from .cells import centres, widths
from .relaxation import inverses, room_for_rounding, scaled_rows

_CONTRACTION = 0.6  # a checker needs less than 1
_NEWTON_STEPS = 4
_RESHAPINGS = 2


class Isolated(NamedTuple):
    """Where `is_proved`, the box holds exactly one root, a regular one, within `errors` of the `points`."""

    is_proved: Flags
    boxes: Intervals
    points: Floats
    errors: Floats


def _newton_matrices(program: Program, boxes: Intervals, radii: Floats) -> tuple[Floats, Floats, Intervals]:
    """Y, the row sums of |I - Y J| for all Jacobians J on the boxes, and the ranges; scaled by the radii."""
    values, slopes, errors = jacobians(program, boxes, radii)
    slopes, exponents, is_usable = scaled_rows(slopes.transpose(2, 0, 1), errors.T)
    inverse, n = inverses(slopes), len(radii)
    errors = np.where(is_usable, np.ldexp(errors.T, exponents), 2.0**400) + room_for_rounding(n)
    defects = np.abs(np.eye(n) - np.einsum("bik,bkj->bij", inverse, slopes)).sum(axis=2)
    stretches = (defects + np.einsum("bik,bk->bi", np.abs(inverse), errors)) * 1.001
    return np.ldexp(inverse, exponents[:, None]), np.where(is_usable.all(axis=1), stretches.T, np.inf), values


def isolate(program: Program, cells: Intervals) -> Isolated:
    """Try a box at least twice as wide about each cell.

    If x - Y f(x) contracts the box by q and moves a point by η, its one fixed point is within η/(1 - q) of
    it.
    """
    middles, radii = centres(cells), widths(cells)
    for remaining in reversed(range(_RESHAPINGS + 1)):
        inverse, stretches, _ = _newton_matrices(program, points(middles) + radii, radii)
        # A side that is far narrower than the others let it be is widened.
        is_narrow = (
            (stretches > _CONTRACTION) & (stretches < 2.0**20) & (stretches.min(axis=0) < _CONTRACTION / 4)
        )
        if not (remaining and is_narrow.any()):
            break
        radii = np.where(is_narrow, np.ldexp(radii, np.frexp(stretches)[1] + 2), radii)
    boxes, contraction, guesses = points(middles) + radii, stretches.max(axis=0), middles
    is_exact = (boxes - radii == points(middles)).all(axis=(0, 1)) & (np.abs(boxes) < radii * 2.0**42).all(
        axis=(0, 1)
    )
    for _ in range(_NEWTON_STEPS):
        local, _, values = _newton_matrices(program, points(guesses), radii)
        step = radii * np.einsum("bik,kb->ib", local, program.out.centred(values)[0])
        guesses = np.clip(guesses - np.nan_to_num(step), -boxes[0], boxes[1])
    residuals = program.ranges(points(guesses))[:, program.results].max(axis=0)
    moved = np.einsum("bik,kb->ib", np.abs(inverse), residuals).max(axis=0)
    errors = program.out.up(radii * (moved * 1.001 / (1 - contraction)))
    is_inside = (np.abs(guesses - middles) + errors < radii * 0.75).all(axis=0)
    return Isolated((contraction <= _CONTRACTION) & is_inside & is_exact, boxes, guesses, errors)
