"""Clear most of a system's box in doubles, with the parameters as further axes that are never cut."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arithmetic.convert import dyadic, magnitude, on_grid
from ...arithmetic.interval import Box, Domain, Interval, Span
from ...arithmetic.machine import Flags, Floats, Indices, Intervals, Outward
from ...bounds.machine.kernels import OutOfReach
from ...bounds.machine.program import Program
from ...bounds.machine.sweeps import Linearisation
from ..search.points import extent, narrowness
from ..search.proof import Step
from ..search.pruning.cells import Cells, widths
from ..search.pruning.forest import box_of, ends_of, first_cell
from ..search.pruning.pruner import Leaf, Pruner
from .space import Space

_PLACES = 100
_NARROWEST = 24  # bits: a parameter's side is widened to this, so that doubles hold its cells
_MOST_AXES = 24
_MOST_OPENED = 4000
_WORK_OF_A_LAYER = 25


class _UnknownsPruner(Pruner):
    """Its last subjects are 0, one for each parameter, which keeps the system square."""

    def __init__(self, program: Program, n: int, box: Box, avoided: Intervals) -> None:
        cells = Cells.fresh(ends_of([[*map(first_cell, box)]]), 0, 0)
        super().__init__(program, cells, ends_of([box], -1), ends_of([box]), avoided)
        self._n = n

    @property
    def work(self) -> int:
        program = self._program
        of_cells = self.visits * (program.cost + 20) * (program.dimension + 8) // 1000
        return of_cells + self.turns * (len(program.layers) + program.dimension) * _WORK_OF_A_LAYER

    def _isolate(self, cells: Cells, chosen: Indices) -> Indices:
        return chosen[:0]

    def _is_flat(self, cells: Cells, model: Linearisation) -> Flags:
        """Where the parameters blur the equations as much as the cell's size does, or that is tiny."""
        n = self._n
        sizes = np.abs(model.slopes[:n])
        is_blurred = sizes[:, n:].sum(axis=1) > sizes[:, :n].sum(axis=1)
        share = (widths(cells.boxes[:, :n]) / widths(self._outer[:, :n])).max(axis=0)
        flat: Flags = (
            is_blurred.all(axis=0) | (is_blurred.any(axis=0) & (share < 2.0**-6)) | (share < 2.0**-20)
        )
        return flat

    def _gather_stalled(self) -> None:
        """Nothing is gathered, since stalled cells are mostly those of listed roots."""

    def _branch(self, cells: Cells, scores: Floats) -> None:
        scores[self._n :] = -2.0
        super()._branch(cells, scores)


def _widened(side: Interval) -> Interval:
    exponent = max(magnitude(side.width), max(extent(side), -_NARROWEST) - _NARROWEST) - 6
    margin = dyadic(1, exponent + (0 if side.width > dyadic(1, exponent + 4) else 5))
    return Interval(on_grid(side.lower - margin, exponent), on_grid(side.upper + margin, exponent))


def _halved(side: Interval) -> Interval:
    return Interval(side.lower + side.width / 4, side.upper - side.width / 4)


def pruned(
    space: Space, box: Box, avoided: Sequence[Domain], work: float
) -> tuple[Step, list[Domain]] | None:
    """The step `prune` and the boxes that it opens, if doubles serve and settle enough within the work."""
    graph, n = space.graph, space.n
    parameters = tuple(map(_widened, space.box))
    region = box + parameters
    if len(region) > _MOST_AXES or not all(
        side.width and narrowness(side) < 28 and abs(extent(side)) < 30 for side in region
    ):
        return None
    try:
        with np.errstate(all="ignore"):
            program = Program(graph, space.equations + (graph.zero,) * len(parameters), Outward(_PLACES))
    except OutOfReach:
        return None
    evaluation = space.place(region, 64).evaluation
    if not all(evaluation.sign(base) > 0 for base in program.bases):
        return None
    room = tuple(Interval(side.lower - side.width, side.upper + side.width) for side in region)
    # A cell counts as covered by its centre and its size, so half a box keeps it within the whole.
    covers = [
        [
            *(
                _halved(span.intersection(side).bounded() or side)
                for span, side in zip(cover, room, strict=False)
            ),
            *room[n:],
        ]
        for cover in avoided
        if all(map(Span.overlaps, cover, box))
    ]
    pruner = _UnknownsPruner(program, n, region, ends_of(covers) if covers else ends_of([room])[:, :, :0])
    waiting = pruner.run(
        lambda: pruner.work < work and len(pruner.trees.leaves) < _MOST_OPENED and space.budget.spend()
    )
    graph.work += pruner.work
    if len(waiting):
        return None
    parts = pruner.trees.finished(0)
    cells = [box_of(part.cell) for part in parts if isinstance(part, Leaf)]
    opened = [
        tuple(Span(a.lower, a.upper).intersection(b) for a, b in zip(box, cell, strict=False))
        for cell in cells
    ]
    return {
        "rule": "prune",
        "parameters": parameters,
        "tree": "".join(p for p in parts if isinstance(p, str)),
    }, opened
