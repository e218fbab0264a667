"""The tree of pieces that a search grows, widest first, and the answer that it amounts to."""

from __future__ import annotations

import heapq
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import inf

from flint import fmpq

from ...arithmetic.convert import magnitude
from ...arithmetic.interval import Domain, Span
from ...symbolic.calculus import Calculus
from ..answer import Answer, UndecidedRegion
from ..budget import Budget
from .proof import BASE_BITS, Step, SubdivisionProof, WitnessedRoot

# In the units of `Calculus.work`. It pays for about ten thousand roots of a short equation.
DEFAULT_WORK = 1_200_000

UNBOUNDED = "roots could not be ruled out this far out: give a bounded domain"

_WORK_OF_A_PIECE = 12
_MERGING_REACH = 4  # undecided pieces this many of their widths apart are reported as one


@dataclass(eq=False)
class Piece:
    """A task of the proof. Its `steps` precede those of its `parts`; a `reason` marks it undecided."""

    box: Domain
    parent: Piece | None = None
    depth: int = 0
    bits: int = BASE_BITS
    #: The size of the cluster of roots that was found beside the piece, if any.
    cluster: int = 0
    #: True if the piece is not worth cutting.
    is_last: bool = False
    #: True if the budget ran out before the piece's turn came.
    is_unexamined: bool = False
    steps: list[Step] = field(default_factory=list)
    parts: tuple[Piece, ...] = ()
    reason: str = ""

    @property
    def is_bounded(self) -> bool:
        return all(side.lower is not None and side.upper is not None for side in self.box)

    def cut(self, axis: int, at: fmpq) -> tuple[Piece, Piece]:
        box, side = self.box, self.box[axis]
        below, above = (
            Piece((*box[:axis], part, *box[axis + 1 :]), self, self.depth + 1, self.bits, self.cluster)
            for part in (Span(side.lower, at), Span(at, side.upper))
        )
        self.steps, self.parts = [{"rule": "cut", "axis": axis, "at": at}], (below, above)
        return below, above

    def give_up_if_fruitless(self) -> None:
        """Leave the whole piece undecided if some of it is, and no root was found in it."""
        below = list(self.walk())
        reasons = [piece.reason for piece in below if piece.reason]
        if reasons and not any(step["rule"] == "root" for piece in below for step in piece.steps):
            self.steps, self.parts, self.reason = [], (), reasons[0]

    def walk(self) -> Iterator[Piece]:
        """The piece and all below it, in the order of the proof."""
        waiting = [self]
        while waiting:
            piece = waiting.pop()
            yield piece
            waiting.extend(reversed(piece.parts))


class FarPartsResist(Exception):
    """Roots could not be ruled out in the unbounded pieces."""


class Search(ABC):
    def __init__(self, graph: Calculus, domain: Domain, budget: Budget) -> None:
        self.graph, self.domain, self.budget = graph, domain, budget
        self.top = Piece(domain)
        self.roots: list[WitnessedRoot] = []

    @abstractmethod
    def examine(self, piece: Piece) -> None:
        """Give the piece steps, with or without parts, or a reason."""

    @abstractmethod
    def frame(self) -> None:
        """Start again, and now give up the unbounded pieces that resist instead of raising FarPartsResist."""

    def run(self, work: int) -> None:
        """Examine the open pieces until the graph's count of work has grown by `work`."""
        limit, serial = self.graph.work + work, 0
        waiting: list[tuple[float, int, Piece]] = []
        piece = self.top
        while True:
            for part in piece.walk():
                if not (part.steps or part.reason):
                    serial += 1
                    heapq.heappush(waiting, (-_size(part.box), serial, part))
            if not waiting or self.graph.work > limit or not self.budget.spend():
                break
            piece = heapq.heappop(waiting)[2]
            self.graph.work += _WORK_OF_A_PIECE
            self.examine(piece)
        for _, _, piece in waiting:
            piece.reason, piece.is_unexamined = self.budget.reason, True

    def claim(self, piece: Piece, root: WitnessedRoot) -> None:
        piece.steps = [{"rule": "root", "index": root.serial}]

    def steps(self) -> list[Step]:
        return [step for piece in self.top.walk() for step in piece.steps]

    def answer(self) -> Answer:
        groups = _gathered(_grouped([piece for piece in self.top.walk() if piece.reason]))
        for index, group in enumerate(groups):
            for piece in group.pieces:
                while piece.parent and all(map(Span.contains, group.box, piece.parent.box)):
                    piece = piece.parent
                piece.steps, piece.parts = [{"rule": "undecided", "index": index}], ()
        undecided = [
            UndecidedRegion(group.box, Counter(piece.reason for piece in group.pieces).most_common(1)[0][0])
            for group in groups
        ]
        return Answer(self.roots, undecided, SubdivisionProof(self.steps()))


def _size(box: Domain) -> float:
    widths = [None if side.lower is None or side.upper is None else side.upper - side.lower for side in box]
    return max(inf if width is None else magnitude(width) for width in widths)


@dataclass(eq=False)
class _Group:
    """Undecided pieces, their hull, and the hull of their surroundings. Unbounded ones stay alone."""

    pieces: list[Piece]
    box: Domain
    reach: Domain | None


def _hull(first: Domain, second: Domain) -> Domain:
    sides = zip(first, (side.bounded() for side in second), strict=True)
    return tuple(side.hull(other) if other else Span() for side, other in sides)


def _widened(box: Domain, widths: fmpq) -> Domain:
    """The bounded box with this many of its widths added on each side."""
    sides = [interval for side in box if (interval := side.bounded())]
    return tuple(Span(side.lower - side.width * widths, side.upper + side.width * widths) for side in sides)


def _gathered(groups: list[_Group]) -> list[_Group]:
    """A search that is cut short leaves crumbs beside its large regions, which take them in."""
    kept: list[_Group] = []
    for group in sorted(groups, key=lambda group: -_size(group.box)):
        is_crumb = group.reach and all(piece.is_unexamined for piece in group.pieces)
        hosts = (host for host in kept if host.reach and any(piece.is_unexamined for piece in host.pieces))
        for host in hosts if is_crumb else ():
            if all(map(Span.overlaps, _widened(host.box, fmpq(1, 2)), group.box)):
                host.pieces, host.box = host.pieces + group.pieces, _hull(host.box, group.box)
                break
        else:
            kept.append(group)
    return sorted(kept, key=groups.index)


def _grouped(pieces: list[Piece]) -> list[_Group]:
    groups: list[_Group] = []
    for piece in pieces:
        group = _Group(
            [piece], piece.box, _widened(piece.box, fmpq(_MERGING_REACH)) if piece.is_bounded else None
        )
        while (other := _neighbour(group, groups)) and other.reach and group.reach:
            groups = [kept for kept in groups if kept is not other]
            other.pieces += group.pieces
            group = _Group(other.pieces, _hull(other.box, group.box), _hull(other.reach, group.reach))
        groups.append(group)
    return groups


def _neighbour(group: _Group, groups: list[_Group]) -> _Group | None:
    """A group such that each of the two is within the other's reach."""
    for other in reversed(groups):
        if group.reach and other.reach:
            pairs = zip(group.reach + other.reach, other.box + group.box, strict=True)
            if all(reach.overlaps(side) for reach, side in pairs):
                return other
    return None
