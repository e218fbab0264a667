"""Where a search of an unbounded domain begins, and how its unbounded pieces are cut."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from flint import fmpq

from ....arithmetic.convert import dyadic, magnitude
from ....arithmetic.interval import Domain, Span
from ....arithmetic.ranges import ZERO
from ....symbolic.calculus import Calculus
from ...budget import Budget
from ..pieces import UNBOUNDED, FarPartsResist, Piece
from ..points import cut_point

if TYPE_CHECKING:
    from .confinement import Confinement

_WIDEST_EXPONENT = 64  # an unbounded piece is cut no further out than 2^this
_MOST_UNBOUNDED_PIECES = 160
_WORK_ON_CUTS = 100_000
_FRAME = 6  # beyond 2^this a space whose far parts resist is left undecided


class FarParts:
    def __init__(
        self, graph: Calculus, subjects: tuple[int, ...], domain: Domain, inner_domain: Domain, budget: Budget
    ) -> None:
        self._graph, self._subjects, self._domain, self._budget = graph, subjects, domain, budget
        self._inner_domain, self._unbounded_pieces = inner_domain, 0

    @cached_property
    def _confinement(self) -> Confinement:
        from .confinement import Confinement

        return Confinement(self._graph, self._subjects, self._domain, self._inner_domain, self._budget)

    @property
    def obstacle(self) -> str:
        return self._confinement.obstacle

    def beginnings(self, examine: Callable[[Piece], None]) -> Iterator[Piece]:
        """In the plane plain cuts come first, since they are cheap there and need no later format."""
        whole = Piece(self._domain)
        if whole.bounded or len(self._domain) == 2:
            yield whole
            if not self._confinement.top.steps:
                return
        with suppress(FarPartsResist):
            self._settle_unbounded(self._confinement.rest, examine)
            yield self._confinement.top

    def _settle_unbounded(self, rest: Piece, examine: Callable[[Piece], None]) -> None:
        """No work is spent on bounded pieces until it is known that the others do not resist."""
        self._unbounded_pieces, limit, waiting = 0, self._graph.work + _WORK_ON_CUTS, deque([rest])
        while waiting and not self._budget.timed_out:
            if (piece := waiting.popleft()).is_open and not piece.bounded:
                if self._graph.work > limit:
                    raise FarPartsResist
                examine(piece)
                waiting += piece.parts

    def framed(self) -> Piece:
        top, piece = self._confinement.top, self._confinement.rest
        piece.steps, piece.parts, piece.root, piece.reason = [], (), None, ""
        for axis, side in enumerate(piece.box):
            ends = [magnitude(end) + 2 for end in (side.lower, side.upper) if end]
            edge = dyadic(1, max([_FRAME, *ends]))
            if side.lower is None:
                outer, piece = piece.cut(axis, -edge)
                outer.is_last = True
            if side.upper is None:
                piece, outer = piece.cut(axis, edge)
                outer.is_last = True
        return top

    def cut(self, piece: Piece) -> None:
        if piece.is_last:
            piece.reason = UNBOUNDED
            return
        self._unbounded_pieces += 1
        cuts = [(_far_cut(side), axis) for axis, side in enumerate(piece.box) if side.bounded() is None]
        at, axis = min(cuts, key=lambda cut: abs(cut[0]))
        if self._unbounded_pieces > _MOST_UNBOUNDED_PIECES or magnitude(at) > _WIDEST_EXPONENT:
            raise FarPartsResist
        others = [
            (ends.width, k, ends)
            for k, side in enumerate(piece.box)
            if (ends := side.bounded()) and ends.width
        ]
        if others and piece.depth % 2:
            _, axis, widest = max(others, key=lambda other: other[0])
            at = cut_point(widest)
        piece.cut(axis, at)


def _far_cut(side: Span) -> fmpq:
    end, direction = (side.upper, -1) if side.lower is None else (side.lower, 1)
    if end is None or end * direction < 0:
        return ZERO
    size = max(magnitude(end), 0)
    return dyadic(direction, size + max(size // 2, 2))
