"""Branch and prune for any number of unknowns.

Open pieces are examined by the exact rules, one at a time. Once there are many, those that doubles can hold
are pruned in arrays, and what doubles cannot settle comes back.
"""

from __future__ import annotations

import heapq
from math import inf
from typing import TYPE_CHECKING

from ...arithmetic.convert import magnitude
from ..answer import Answer
from .duplicates import distinct_roots
from .pieces import Piece, Rules, size_of
from .points import extent, narrowness
from .proof import Step, SubdivisionProof
from .undecided import undecided_regions

if TYPE_CHECKING:
    from .pruning.forest import Forest

# In the units of `Calculus.work`. It pays for some twenty thousand roots of a short equation.
DEFAULT_WORK = 1_200_000
OUT_OF_WORK = "the work budget ran out; a --timeout (timeout= in Python) replaces it"

_WORK_OF_A_PIECE = 12
_WORK_BEFORE_PRUNING = (4000, 2000)  # in one unknown and in two: about what importing NumPy costs
_WORK_BETWEEN_PRUNINGS = 4000
_PIECES_WORTH_PRUNING = (16, 8)  # in one unknown and in two
_PIECES_WORTH_GOING_DEEP = 32


class Search:
    def __init__(self, rules: Rules, top: Piece | None = None) -> None:
        self._rules, self._graph, self._budget = rules, rules.graph, rules.budget
        self.top = top or Piece(rules.domain)
        self._started, self._settled, self._serial = self._graph.work, 0.0, 0
        # The open pieces, widest first and latest first. One that has left `_open` is passed over.
        self._open: set[Piece] = set()
        self._widest: list[tuple[float, int, Piece]] = []
        self._latest: list[Piece] = []
        self._prunable: dict[Piece, None] = {}
        self._forest: Forest | None = None
        self._may_prune = len(rules.subjects) == len(rules.domain)

    def run(self, work: float) -> None:
        """Go on until the graph's count of work has grown by `work`. What is then open is left undecided."""
        graph, budget = self._graph, self._budget
        limit, next_pruning = graph.work + work, graph.work
        self._add(self.top)
        try:
            while self._has_open_pieces() and graph.work <= limit and budget.spend():
                self._plant()
                if self._forest and self._forest.has_cells and (graph.work >= next_pruning or not self._open):
                    for piece in self._forest.grow():
                        self._add(piece)
                    next_pruning = graph.work + _WORK_BETWEEN_PRUNINGS
                elif self._open:
                    piece = self._next_piece()
                    graph.work += _WORK_OF_A_PIECE
                    self._rules.examine(piece)
                    self._add(piece)
                budget.report_share(self._settled + (self._forest.settled if self._forest else 0))
        finally:
            unexamined = self._forest.finish() if self._forest else []
        reason = budget.reason if budget.timed_out or graph.work <= limit else OUT_OF_WORK
        for piece in (*self._open, *unexamined):
            piece.reason, piece.is_unexamined = reason, True

    def steps(self) -> list[Step]:
        return [step for piece in self.top.walk() for step in piece.steps]

    def answer(self) -> Answer:
        self._rules.tidy(self.top)
        roots = distinct_roots(self._rules.roots_beside(), [piece for piece in self.top.walk() if piece.root])
        undecided = undecided_regions(self.top)
        return Answer(roots, undecided, SubdivisionProof(self.steps()))

    def _has_open_pieces(self) -> bool:
        return bool(self._open or (self._forest and self._forest.has_cells))

    def _add(self, top: Piece) -> None:
        for piece in top.walk():
            if not piece.is_open:
                self._settled += 0 if piece.parts else piece.share
                continue
            self._serial += 1
            self._open.add(piece)
            heapq.heappush(self._widest, (-size_of(piece.box), self._serial, piece))
            self._latest.append(piece)
            if self._may_prune and _suits_doubles(piece):
                self._prunable[piece] = None

    def _is_large(self) -> bool:
        unknowns = len(self._rules.domain)
        return unknowns > 2 or self._graph.work - self._started > _WORK_BEFORE_PRUNING[unknowns - 1]

    def _next_piece(self) -> Piece:
        """The widest. In a large search every other is the latest, so that roots turn up all along."""
        goes_deep = self._is_large() and self._serial % 4 > 1 and len(self._open) > _PIECES_WORTH_GOING_DEEP
        while True:
            piece = self._latest.pop() if goes_deep else heapq.heappop(self._widest)[2]
            if piece in self._open:
                self._open.remove(piece)
                self._prunable.pop(piece, None)
                return piece

    def _plant(self) -> None:
        """Hand the prunable pieces over, if that is worth it."""
        unknowns = len(self._rules.domain)
        enough = 1 if unknowns > 2 else _PIECES_WORTH_PRUNING[unknowns - 1]
        if len(self._prunable) < enough or not self._is_large():
            return
        if self._forest is None:
            from .pruning.forest import Forest

            self._forest = Forest.of(self._rules)
        if self._forest is None:
            self._may_prune = False
        else:
            self._open -= set(self._forest.plant(list(self._prunable)))
        self._prunable = {}


def allowance(rules: Rules, work: int) -> float:
    """A timeout replaces the budget of work."""
    return inf if rules.budget.has_deadline else work


def _suits_doubles(piece: Piece) -> bool:
    if piece.depth < piece.prunable_depth or piece.cluster or piece.is_last or not (box := piece.bounded):
        return False
    return all(
        side.width and narrowness(side) < 28 and magnitude(side.width) > -300 and extent(side) < 200
        for side in box
    )
