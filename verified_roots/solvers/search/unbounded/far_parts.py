"""What is done with an unbounded piece that no rule excludes at once."""

from __future__ import annotations

from flint import fmpq

from ....arithmetic.convert import dyadic, magnitude
from ....arithmetic.interval import Domain, Span
from ....arithmetic.ranges import ZERO
from ....symbolic.calculus import Calculus
from ...budget import Budget
from ..pieces import UNBOUNDED, FarPartsResist, Piece
from ..points import cut_point

_WIDEST_EXPONENT = 64  # an unbounded piece is cut no further out than 2^this
_MOST_UNBOUNDED_PIECES = 160
_FRAME = 6  # beyond 2^this a space whose far parts resist is left undecided


class FarParts:
    def __init__(self, graph: Calculus, subjects: tuple[int, ...], domain: Domain, budget: Budget) -> None:
        self._graph, self._subjects, self._domain, self._budget = graph, subjects, domain, budget
        self._unbounded_pieces = 0

    def framed(self) -> Piece:
        top = piece = Piece(self._domain)
        for axis, side in enumerate(self._domain):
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
