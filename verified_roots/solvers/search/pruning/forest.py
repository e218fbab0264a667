"""The pieces that were handed over for pruning: their trees, and the pool of cells that wait in them."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from dataclasses import replace
from typing import TypeAlias

import numpy as np
from flint import arb, fmpq

from ....arithmetic.convert import dyadic, exact_ends, magnitude
from ....arithmetic.interval import Box, Domain, Interval, Span
from ....arithmetic.machine import MOST_PLACES, Indices, Intervals, exact_number, float_above
from ....arithmetic.precision import wait_without_lock
from ....arithmetic.ranges import Range
from ....bounds.machine.kernels import OutOfReach
from ....bounds.natural import Evaluation
from ...accuracy import working_bits
from ..pieces import Piece, Rules
from ..proof import BASE_BITS, Step, WitnessedRoot
from ..regular import RECOGNITION_BITS, cube_about
from ..roots import Located, RationalRoot, RegularRoot
from .cells import UNIT_BITS, Cells, are_covered, clusters, most_promising, widths
from .pruner import Leaf
from .tasks import Engine, Equations, Outcome, Solved, Task, run_elsewhere, volumes

#: Text, and in between the pieces that it opens and the branches that go on from it.
Branch: TypeAlias = list["str | Piece | Branch"]

_USUAL_PLACES = 100
_CELLS_OF_A_TASK = 4096
_FEWEST_CELLS_SENT = 64
_MOST_DIGITS_AT_ONCE = 40
_LEVELS_BEFORE_RETRYING = 4
_CELLS_WORTH_SURVEYING = 64
_SURVEY_SHARE = 32  # looks in vain may take about this part of the work of pruning
_WORK_OF_A_LOOK, _WORK_OF_A_SURVEY = 300, 200_000


class Forest:
    def __init__(self, rules: Rules, engine: Engine) -> None:
        self._rules, self._engine, self._budget = rules, engine, rules.budget
        dimension, places = len(rules.domain), engine.equations.places
        self._keys: Step = {} if places == _USUAL_PLACES else {"places": places}
        self._tops: list[Piece] = []
        self._trunks: list[Branch] = []
        self._inner = self._outer = np.empty((2, dimension, 0))
        # A cell's record is the key of its branch.
        self._pool, self._branches, self._count = Cells.fresh(self._inner, 0, 0), dict[int, Branch](), 0
        self._sent: deque[tuple[Cells, Future[Outcome]]] = deque()
        self._is_spread = False
        #: The share of the domain that has been ruled out or has its root.
        self.settled = 0.0

    @staticmethod
    def of(rules: Rules) -> Forest | None:
        """None if doubles cannot hold the equations."""
        graph, subjects = rules.graph, rules.subjects
        numbers = [graph[k].value for subject in subjects for k in graph.plan(subject)]
        numbers += [end for side in rules.domain for end in (side.lower, side.upper)]
        spread = max((abs(magnitude(number)) for number in numbers if isinstance(number, fmpq)), default=0)
        places = min(_USUAL_PLACES + 3 * max(spread - 30, 0), MOST_PLACES)
        bits = max(working_bits(min(rules.digits, _MOST_DIGITS_AT_ONCE)), RECOGNITION_BITS) + 8
        equations = Equations(tuple(map(graph.expression, subjects)), graph.variables, places, bits)
        try:
            return Forest(rules, Engine(equations, graph, subjects, rules.programs))
        except OutOfReach:
            return None

    @property
    def has_cells(self) -> bool:
        return bool(len(self._pool) or self._sent)

    def plant(self, pieces: Sequence[Piece]) -> list[Piece]:
        """Take over those of the bounded pieces for which the program stands, and return them."""
        boxes = {piece: box for piece in pieces if (box := piece.bounded) and self._is_served(box)}
        if boxes:
            regions = list(boxes.values())
            first = ends_of([[*map(first_cell, box)] for box in regions])
            cells = Cells.fresh(first, self._count, len(self._tops))
            self._pool, self._count = Cells.joined([self._pool, cells]), self._count + len(cells)
            self._inner = np.concatenate([self._inner, ends_of(regions, -1)], 2)
            self._outer = np.concatenate([self._outer, ends_of(regions)], 2)
            for piece, key in zip(boxes, cells.records.tolist(), strict=True):
                self._tops.append(piece)
                self._trunks.append(self._branches.setdefault(key, []))
        return list(boxes)

    def _is_served(self, box: Box) -> bool:
        if min(magnitude(side.width) for side in box) < -self._engine.equations.places // 2:
            return False
        evaluation = Evaluation(self._rules.graph, [*map(Range.of_span, box)], BASE_BITS)
        return all(evaluation.sign(base) > 0 for base in self._engine.program.bases)

    def grow(self) -> list[Piece]:
        """Do one task, or take in one that was sent out. Returns the pieces that doubles could not settle."""
        executor = self._budget.executor
        # A search that one task finishes is not worth spreading.
        if executor is None or not self._is_spread:
            cells, self._is_spread = self._take(_CELLS_OF_A_TASK), True
            return self._graft(cells, self._engine.run(self._task(cells), self._budget.spend))
        while len(self._pool) and (idle := 2 * self._budget.workers - len(self._sent)) > 0:
            cells = self._take(min(max(len(self._pool) // idle, _FEWEST_CELLS_SENT), _CELLS_OF_A_TASK))
            self._sent.append((cells, executor.submit(run_elsewhere, self._task(cells))))
        # Outcomes are taken in the order of sending, so that the proof does not depend on who is faster.
        cells, future = self._sent[0]
        wait_without_lock(lambda: future.done() or self._budget.timed_out)
        return self._graft(self._sent.popleft()[0], future.result()) if future.done() else []

    def _take(self, count: int) -> Cells:
        cells, self._pool = most_promising(self._pool, count)
        return cells

    def _task(self, cells: Cells) -> Task:
        used, origins = np.unique(cells.origins, return_inverse=True)
        own = replace(cells, records=np.arange(len(cells)), origins=origins)
        return Task(
            self._engine.equations, own, self._inner[:, :, used], self._outer[:, :, used], self._avoided()
        )

    def _avoided(self) -> Intervals:
        boxes = self._rules.avoided()
        return ends_of(boxes) if boxes else self._inner[:, :, :0]

    def _survey(self, outcome: Outcome) -> bool:
        """If many cells are left, show the rules the narrowest. True if they found a place to avoid."""
        rules, known = self._rules, {*self._rules.avoided()}
        stalled = [part.cell[:, :, None] for tree in outcome.trees for part in tree if isinstance(part, Leaf)]
        boxes = np.concatenate([outcome.waiting.boxes, *stalled], 2)
        if boxes.shape[2] < _CELLS_WORTH_SURVEYING or len(rules.domain) < 2:
            return False
        order = np.argsort(widths(boxes).max(axis=0), kind="stable")
        boxes, seen, work = boxes[:, :, order], set[Box](), outcome.work
        credit, limit = work // _SURVEY_SHARE, rules.graph.work + _WORK_OF_A_SURVEY
        while credit > 0 and rules.graph.work < limit and not self._budget.timed_out:
            if covers := [box for box in rules.avoided() if box not in seen]:
                boxes = boxes[:, :, ~are_covered(boxes, ends_of(covers))]
                seen.update(covers)
            if not boxes.shape[2]:
                break
            started = rules.graph.work
            if rules.survey(box_of(boxes[:, :, 0]), work):
                credit += _WORK_OF_A_LOOK
            else:
                credit -= rules.graph.work - started + _WORK_OF_A_LOOK
            boxes, work = np.roll(boxes[:, :, 1:], -(boxes.shape[2] // 7), axis=2), 0
        return {*rules.avoided()} != known

    def _shares(self, boxes: Intervals, origins: Indices) -> float:
        weights = np.array([self._tops[origin].share for origin in origins.tolist()])
        return float((volumes(boxes, self._outer[:, :, origins]) * weights).sum())

    def _graft(self, cells: Cells, outcome: Outcome) -> list[Piece]:
        self._rules.graph.work += outcome.work
        if self._survey(outcome):
            # Done again, the task leaves a few wide cells there, and not thousands of narrow ones.
            self._pool = Cells.joined([self._pool, cells])
            return []
        waiting, stalled = outcome.waiting, []
        waiting.records, waiting.origins = (
            self._count + np.arange(len(waiting)),
            np.unique(cells.origins)[waiting.origins],
        )
        for key, origin, tree in zip(
            cells.records.tolist(), cells.origins.tolist(), outcome.trees, strict=True
        ):
            branch = self._branches.pop(key)
            for part in tree:
                if isinstance(part, str):
                    branch.append(part)
                elif isinstance(part, int):
                    branch.append(self._branches.setdefault(self._count + part, []))
                else:
                    branch.append(piece := self._opened(origin, part))
                    stalled += [] if piece.root else [piece]
        self._pool, self._count = Cells.joined([self._pool, waiting]), self._count + len(waiting)
        self.settled += self._shares(cells.boxes, cells.origins) - self._shares(
            waiting.boxes, waiting.origins
        )
        self.settled -= sum(piece.share for piece in stalled)
        return stalled

    def _opened(self, origin: int, leaf: Leaf | Solved) -> Piece:
        top = self._tops[origin]
        if isinstance(leaf, Solved) and (root := self._root(leaf)):
            piece = top.part(top.box, 0.0)
            piece.root = root
            return piece
        share = float(volumes(leaf.cell[:, :, None], self._outer[:, :, [origin]])[0])
        piece = top.part(_common(leaf.cell, top.box), top.share * share)
        piece.prunable_depth = piece.depth + max(top.prunable_depth, _LEVELS_BEFORE_RETRYING * len(top.box))
        return piece

    def _root(self, solved: Solved) -> WitnessedRoot | None:
        """None unless it is shown to lie in the domain. At an edge the exact rules decide."""
        balls = tuple(arb(middle, (1, radius)) for middle, radius in solved.balls)
        coordinates, domain = solved.point or balls, self._rules.domain
        if not all(map(Span.contains, domain, map(exact_ends, coordinates))):
            return None
        keys = {"centre": solved.point, **self._keys} if solved.point else self._keys
        region = cube_about(coordinates, solved.room)
        located = Located(next(self._rules.serials), box_of(solved.box), region, 1, keys, BASE_BITS)
        if solved.point:
            return RationalRoot(located, solved.point)
        return RegularRoot(located, self._engine.programs, balls, solved.guard)

    def finish(self) -> list[Piece]:
        """Give each piece its step and its parts. Returns those that stand for the cells that still wait."""
        for _, future in self._sent:
            future.cancel()
        waiting = Cells.joined([self._pool, *(cells for cells, _ in self._sent)])
        unexamined = []
        for members in clusters(waiting.boxes, waiting.origins):
            top = self._tops[waiting.origins[members[0]]]
            unexamined.append(top.part(_common(waiting.boxes[:, :, members].max(axis=2), top.box), 0.0))
            for key in waiting.records[members].tolist():
                self._branches[key] += "A", unexamined[-1]
        for top, trunk in zip(self._tops, self._trunks, strict=True):
            parts = list(_flattened(trunk))
            top.steps = [
                {"rule": "prune", "tree": "".join(p for p in parts if isinstance(p, str)), **self._keys}
            ]
            top.parts = tuple(part for part in parts if isinstance(part, Piece))
        return unexamined


def _flattened(trunk: Branch) -> Iterator[str | Piece]:
    waiting: Branch = [trunk]
    while waiting:
        part = waiting.pop()
        if isinstance(part, list):
            waiting += reversed(part)
        else:
            yield part


def first_cell(side: Interval) -> Interval:
    exponent = magnitude(side.width)
    unit = dyadic(1, exponent + (side.width >= dyadic(1, exponent)) - UNIT_BITS)
    return Interval((side.lower / unit).floor() * unit, (side.upper / unit).ceil() * unit)


def ends_of(boxes: Sequence[Sequence[Interval]], sign: int = 1) -> Intervals:
    """Rounded outward, or inward for the sign -1."""
    ends = [
        [(float_above(-sign * side.lower), float_above(sign * side.upper)) for side in box] for box in boxes
    ]
    return sign * np.array(ends).T.copy()


def box_of(ends: Intervals) -> Box:
    return tuple(Interval(exact_number(-low), exact_number(high)) for low, high in ends.T.tolist())


def _common(cell: Intervals, region: Domain) -> Domain:
    return tuple(map(Span.intersection, region, box_of(cell)))
