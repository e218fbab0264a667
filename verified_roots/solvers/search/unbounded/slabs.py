"""Bounds that pass from unknown to unknown: an end of a side is cut off where one equation cannot hold."""

from __future__ import annotations

from collections import deque
from functools import partial

from flint import fmpq

from ....arithmetic.convert import magnitude
from ....arithmetic.interval import Domain, Span
from ....arithmetic.ranges import ONE, ZERO, Range
from ....bounds.natural import Evaluation
from ....symbolic.calculus import Calculus
from ...budget import Budget
from ..pieces import Piece
from ..proof import BASE_BITS
from .thresholds import threshold

_ORDINARY = 8  # an end below 2^this is left to the search
_CUTS_OF_AN_END = 3


class Slabs:
    def __init__(self, graph: Calculus, subjects: tuple[int, ...], budget: Budget) -> None:
        self._graph, self._subjects, self._budget = graph, subjects, budget
        axes = {unknown: axis for axis, unknown in enumerate(graph.unknowns)}
        #: The axes of the unknowns that occur in each subject.
        self.axes_of = [tuple(sorted(axes[k] for k in graph.plan(index) if k in axes)) for index in subjects]
        self._places: list[list[int]] = [[] for _ in axes]
        for place, own in enumerate(self.axes_of):
            for axis in own:
                self._places[axis].append(place)

    def cut_off(self, piece: Piece, work: int) -> Piece:
        """Give the piece cuts whose outer parts are settled. Returns the part that is left."""
        limit, waiting = self._graph.work + work, deque(range(len(piece.box)))
        cuts = {(axis, direction): 0 for axis in waiting for direction in (-1, 1)}
        while waiting and self._graph.work < limit and not self._budget.timed_out:
            axis = waiting.popleft()
            for direction in (-1, 1):
                if cuts[axis, direction] < _CUTS_OF_AN_END and (rest := self._cut(piece, axis, direction)):
                    piece, cuts[axis, direction] = rest, cuts[axis, direction] + 1
                    neighbours = {k for place in self._places[axis] for k in self.axes_of[place]}
                    waiting.extend(sorted(neighbours.difference(waiting, [axis])))
        return piece

    def _cut(self, piece: Piece, axis: int, direction: int) -> Piece | None:
        side = piece.box[axis]
        end = side.upper if direction > 0 else side.lower
        if end is not None and (end * direction < 0 or magnitude(end) < _ORDINARY):
            return None
        excluding = partial(self._excluding, piece.box, [*map(Range.of_span, piece.box)], axis, direction)
        at = threshold(side, direction, lambda at: excluding(at) is not None)
        if at is None or (end is not None and at * 4 / end > 1):
            return None
        place = excluding(at)
        inner, outer = piece.cut(axis, at)[::direction]
        weights = [ONE if k == place else ZERO for k in range(len(self._subjects))]
        outer.steps = [{"rule": "no-root", "weights": weights}]
        inner.share, outer.share = piece.share, 0
        return inner

    def _excluding(self, box: Domain, region: list[Range], axis: int, direction: int, at: fmpq) -> int | None:
        """The place of a subject that has no zero beyond `at`."""
        slab = Span(at, box[axis].upper) if direction > 0 else Span(box[axis].lower, at)
        evaluation = Evaluation(
            self._graph, [*region[:axis], Range.of_span(slab), *region[axis + 1 :]], BASE_BITS
        )
        self._graph.work += len(box) // 16
        return next((k for k in self._places[axis] if evaluation.excludes_zero(self._subjects[k])), None)
