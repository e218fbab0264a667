"""The loop that contracts and cuts cells, until each is settled or left to other rules."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

import numpy as np

from ....arithmetic.machine import (
    Flags,
    Floats,
    Indices,
    Intervals,
    holds_zero,
    in_all,
    in_any,
    is_empty,
    points,
)
from ....bounds.machine.program import Program
from ....bounds.machine.sweeps import Linearisation, linearise, propagate
from .cells import Cells, are_covered, centres, is_coarse, most_promising, trims, units, widths
from .crowds import is_crowded
from .relaxation import Relaxation
from .tree import Code, Trees, operations, signed
from .uniqueness import isolate

_ROUNDS = 5
_WORTH_WRITING = 0.08  # the share of a side that a contraction must gain
_WORTH_REPEATING = 0.25  # a cell that shrinks to this share of its volume is contracted again, and not cut
_NEWTON_REACH = 0.35  # the contraction from which on a root is sought
_FEW = 96  # cells, which take little longer than one
_CUT_SHARES = (0.4921, 0.4637, 0.5279)  # off the middle, where roots like to lie
_CUTS_AT_POLES, _NARROW_AT_POLES = 5, 2.0**-7  # for each axis, and a radius
_SLOTS_AT_ONCE = 2**20


class Leaf(NamedTuple):
    """A cell that is opened: doubles do not serve there, or it has a `root`.

    That is a box that holds the cell and exactly one root, a guess of it with its errors, and the exponent of
    a radius about the root that is well inside the box and, on the line, inside the task and the cell.
    """

    cell: Intervals
    root: tuple[Intervals, Floats, Floats, int] | None = None


class Pruner:
    """Works on cells whose tasks' regions lie between `inner` and `outer`. Their records count from 0.

    Cells that an `avoided` box covers are left to other rules.
    """

    def __init__(
        self, program: Program, cells: Cells, inner: Intervals, outer: Intervals, avoided: Intervals
    ) -> None:
        self._program, self._inner, self._outer = program, inner, outer
        self._avoided = avoided
        self._least = 2.0 ** -(program.out.places // 2)
        self._waiting = [cells[np.arange(len(cells))]]
        self._starts = [(cells.records, cells.boxes)]
        self._batch = min(max(_SLOTS_AT_ONCE // (program.size * program.dimension), 8), 1024)
        self.trees: Trees[Leaf] = Trees(len(cells))
        self.visits = self.turns = self.roots = 0

    def run(self, may_go_on: Callable[[], bool]) -> Cells:
        """Returns the cells that still wait."""
        with np.errstate(all="ignore"):
            while len(waiting := Cells.joined(self._waiting)) and may_go_on():
                cells, rest = most_promising(waiting, self._batch)
                self._waiting = [rest]
                self._turn(cells)
        waiting = self._inside(waiting)
        self.trees.leaves.update(zip(waiting.records.tolist(), range(len(waiting)), strict=True))
        self._gather_stalled()
        return waiting

    def _turn(self, cells: Cells) -> None:
        self.visits += len(cells)
        self.turns += 1
        before = widths(cells.boxes)
        left = self._propagate(cells)
        if (is_avoided := left & are_covered(cells.boxes, self._avoided)).any():
            self._give_up(cells[is_avoided])
            left &= ~is_avoided
        if not left.any():
            return
        cells, before = cells[left], before[:, left]
        radii = widths(cells.boxes) / 2
        model = linearise(self._program, centres(cells.boxes), radii)
        is_flat = self._is_flat(cells, model) | is_crowded(cells.boxes, model)
        cells.difficulty = model.difficulty
        relaxation = Relaxation(model, self._program.out)
        scores = _scores(model, relaxation)
        left, reaches = self._narrow(cells, relaxation)
        is_shrinking = (widths(cells.boxes) / before).prod(axis=0) <= _WORTH_REPEATING
        is_fine = ~is_coarse(cells.boxes, self._least)
        left[
            self._isolate(cells, np.flatnonzero(left & ((reaches < _NEWTON_REACH) | is_fine).all(axis=0)))
        ] = False
        is_lost = cells.lost > min(4 + len(radii), 12)
        if len(radii) > 1:
            # Cutting does not shake off a curve of poles, which the exact rules may clear.
            is_narrow = (cells.depth >= _CUTS_AT_POLES * len(radii)) & (radii < _NARROW_AT_POLES).all(axis=0)
            is_lost |= is_narrow & ~np.isfinite(widths(model.offsets)).all(axis=0)
        is_stalled = left & (is_lost | (~is_shrinking & (is_flat | is_fine.all(axis=0))))
        self._give_up(cells[is_stalled])
        is_cut = left & ~is_stalled & ~is_shrinking
        cells.difficulty[is_shrinking] /= 4
        self._waiting.append(cells[left & ~is_stalled & is_shrinking])
        self._branch(cells[is_cut], (scores * (widths(cells.boxes) / radii))[:, is_cut])

    def _propagate(self, cells: Cells) -> Flags:
        """Refute or trim the cells. Returns which are left."""
        boxes, count = cells.boxes, len(cells)
        best, rounds, is_refuted = boxes, np.zeros(count), np.zeros(count, bool)
        start = np.minimum(boxes, self._outer[:, :, cells.origins])
        for number, (found, empty) in enumerate(islice(propagate(self._program, start), _ROUNDS), 1):
            is_better = (widths(found) < widths(best) * (1 - _WORTH_WRITING)).any(axis=0)
            is_better &= ~is_refuted
            rounds[is_better | (empty & ~is_refuted)] = number
            best, is_refuted = np.where(is_better, found, best), empty
            if (is_better & ~is_refuted).sum() <= count // 8:
                break
        counts = trims(boxes, boxes - best, self._least)
        counts[:, :, is_refuted] = 0
        self.trees.write(cells.records, operations(Code.REFUTE, rounds), is_refuted)
        by_axis = counts.transpose(2, 1, 0).reshape(count, -1)
        self.trees.write(cells.records, operations(Code.PROPAGATE, rounds, by_axis), in_any(by_axis.T > 0))
        boxes -= counts * units(boxes)
        return ~is_refuted

    def _is_flat(self, cells: Cells, model: Linearisation) -> Flags:
        """Where the models are so accurate that only a near-singular Jacobian keeps them from contracting.

        Also counts the turns for which a cell is lost.
        """
        noise, sizes = widths(model.centres), np.abs(model.slopes).sum(axis=1)
        is_lost = (holds_zero(model.centres) & ~(noise < sizes / 16)).any(axis=0) & model.is_defined
        cells.lost = (cells.lost + 1) * is_lost
        accuracy = 2.0 ** -min(8 + 3 * len(noise), 18)
        flat: Flags = in_all(widths(model.offsets) < np.maximum(model.widths * accuracy, 4 * noise))
        return flat

    def _narrow(self, cells: Cells, relaxation: Relaxation) -> tuple[Flags, Floats]:
        """Exclude or trim the cells.

        Returns which are left, and the scaled radii that Newton's step gives.
        """
        middles, radii = centres(cells.boxes), widths(cells.boxes) / 2
        left, is_written, reaches = (
            np.ones(len(cells), bool),
            np.zeros(len(cells), bool),
            np.full_like(radii, np.inf),
        )
        header, places = operations(Code.LINEARISE, signed(relaxation.exponents)), np.arange(len(cells))

        def write(rows: Floats, chosen: Flags) -> None:
            if chosen.any():
                first = places[chosen & ~is_written[places]]
                self.trees.write(cells.records[first], header[first])
                is_written[first] = True
                self.trees.write(cells.records[places], rows, chosen)

        weights, is_excluded = relaxation.exclusions()
        write(operations(Code.EXCLUDE, signed(weights)), is_excluded)
        left[is_excluded], places = False, places[~is_excluded]
        relaxation.keep(~is_excluded)
        rows, slopes = relaxation.preconditioner()
        for axis, (middle, radius) in enumerate(zip(middles[:, places], radii[:, places], strict=True)):
            side, weights = cells.boxes[:, axis, places], signed(rows[:, axis])
            at, reach = relaxation.solved_for(axis, rows[:, axis], slopes[:, axis])
            gains = (1 - points(at) - reach) * radius
            is_excluded = (gains > radius * 2.002).any(axis=0) & left[places]
            left[places[is_excluded]] = False
            counts = trims(side, gains, self._least) * left[places]
            trimmed = side - counts * units(side)
            is_trimmed = widths(trimmed) < widths(side) * (1 - _WORTH_WRITING)
            write(operations(Code.EXCLUDE, weights), is_excluded)
            write(operations(Code.NARROW, np.full(len(at), axis), counts.T, weights), is_trimmed)
            cells.boxes[:, axis, places] = trimmed = np.where(is_trimmed, trimmed, side)
            reaches[axis, places] = reach
            relaxation.middles[:, axis] = (centres(trimmed) - middle) / radius
            relaxation.reaches[:, axis] = widths(trimmed) / 2 / radius
        return left, reaches

    def _isolate(self, cells: Cells, chosen: Indices) -> Indices:
        """Open those of the chosen cells that may hold the one root of a box about them, and return them."""
        if not len(chosen):
            return chosen
        cells = cells[chosen]
        found = isolate(self._program, cells.boxes)
        common, about = np.minimum(cells.boxes, self._inner[:, :, cells.origins]), points(found.points)
        is_root = found.is_proved & ~is_empty(np.minimum(common, about + 2 * found.errors)).any(axis=0)
        room = widths(found.boxes).min(axis=0) / 64
        if self._program.dimension == 1:
            room = np.minimum(room, (common - about - 2 * found.errors).min(axis=(0, 1)) / 4)
        for k in np.flatnonzero(is_root):
            root = found.boxes[:, :, k], found.points[:, k], found.errors[:, k], math.frexp(room[k])[1]
            self.trees.leaves[int(cells.records[k])] = Leaf(
                cells.boxes[:, :, k], root if room[k] > 0 else None
            )
        self.roots += int(is_root.sum())
        return chosen[is_root]

    def _inside(self, cells: Cells) -> Cells:
        """Those that meet their tasks' regions. The others are refuted."""
        is_outside = in_any(is_empty(np.minimum(cells.boxes, self._inner[:, :, cells.origins])))
        self.trees.write(cells.records, operations(Code.REFUTE, np.zeros(len(cells))), is_outside)
        return cells[~is_outside]

    def _give_up(self, cells: Cells) -> None:
        if len(cells):
            cells = self._inside(cells)
            self.trees.leaves.update(
                zip(cells.records.tolist(), map(Leaf, cells.boxes.transpose(2, 0, 1)), strict=True)
            )

    def _branch(self, cells: Cells, scores: Floats) -> None:
        """Cut each cell where its score is highest, and again while there are few."""
        for again in range(3):
            is_cut = is_coarse(cells.boxes, self._least)
            if not len(cells) or (
                again
                and (sum(map(len, self._waiting)) + len(cells) > _FEW // 2 or not is_cut.any(axis=0).all())
            ):
                break
            axes = np.where(is_cut, scores, -1.0).argmax(axis=0)
            offsets, is_clear = self._offsets(cells.boxes[:, axes, np.arange(len(cells))])
            self._give_up(cells[~is_clear])
            cells, scores, axes, offsets = (
                cells[is_clear],
                scores[:, is_clear],
                axes[is_clear],
                offsets[is_clear],
            )
            places = np.arange(len(cells))
            sides = cells.boxes[:, axes, places]
            at, lower = offsets * units(sides) - sides[0], self.trees.cut(cells.records, axes, offsets)
            scores[axes, places] /= 3
            cells.difficulty, cells.depth = cells.difficulty * 0.6, cells.depth + 1
            twice = np.repeat(places, 2)
            cells, scores = cells[twice], scores[:, twice]
            cells.boxes[1, axes, 2 * places], cells.boxes[0, axes, 2 * places + 1] = at, -at
            cells.records = np.stack([lower, lower + 1], axis=1).ravel()
            self._starts.append((cells.records, cells.boxes.copy()))
        self._waiting.append(cells)

    def _offsets(self, sides: Intervals) -> tuple[Floats, Flags]:
        """Where to cut, in units. On the line no cut may be a root, for the exact rules need clear ends."""
        lengths, program = widths(sides) / units(sides), self._program
        offsets, is_clear = np.zeros_like(lengths), np.zeros(len(lengths), bool)
        for share in _CUT_SHARES:
            offsets = np.where(is_clear, offsets, np.floor(lengths * share))
            if program.dimension > 1:
                return offsets, ~is_clear
            at = points(offsets * units(sides) - sides[0])
            is_clear = ~holds_zero(program.ranges(at[:, None])[:, program.results[0]])
            if is_clear.all():
                break
        return offsets, is_clear

    def _gather_stalled(self) -> None:
        """Give up a whole branch that holds stalled cells and nothing else of worth, as one cell."""
        trees = self.trees
        is_stalled = {
            record: isinstance(leaf, Leaf) and not leaf.root for record, leaf in trees.leaves.items()
        }
        if not any(is_stalled.values()):
            return
        sizes, stalled, is_kept = [1] * len(trees), [0] * len(trees), [False] * len(trees)
        for record, has_stalled in is_stalled.items():
            stalled[record], is_kept[record] = int(has_stalled), not has_stalled
        for record in sorted(trees.lower, reverse=True):
            lower = trees.lower[record]
            sizes[record], stalled[record] = (
                sizes[lower] + sizes[lower + 1],
                stalled[lower] + stalled[lower + 1],
            )
            is_kept[record] = is_kept[lower] or is_kept[lower + 1]
        # The exact rules are slow on wide boxes in several unknowns.
        worth = np.inf if self._program.dimension == 1 else 8
        for records, boxes in self._starts:
            for k, record in enumerate(records.tolist()):
                if stalled[record] and not is_kept[record] and sizes[record] <= worth * stalled[record]:
                    trees.restart(record, Leaf(boxes[:, :, k]))


def _scores(model: Linearisation, relaxation: Relaxation) -> Floats:
    """How much a cut across each axis promises."""
    radii = np.where(relaxation.is_usable, relaxation.radii, 1.0).T
    blamed = (np.nan_to_num(model.blame) * radii[:, None]).sum(axis=0)
    smeared = np.abs(relaxation.slopes).sum(axis=1).T
    scores: Floats = blamed + smeared * radii.mean(axis=0) * 0.5 + 2.0**-40
    return scores
