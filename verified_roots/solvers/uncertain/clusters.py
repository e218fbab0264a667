"""Cut what resists until the regions that it fills are outlined closely."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count
from math import inf

from flint import fmpq

from ...arithmetic.convert import magnitude
from ...arithmetic.interval import Domain, Span
from ...arithmetic.ranges import ONE, ZERO
from ..search.points import extent, narrowness
from .exclusion import Examiner, Piece, unknown_cut
from .tracking import Tracker

# A region that holds roots is cut into so many parts along each axis, at its edge and inside.
_AT_EDGE, _INSIDE = (256, 48), (16, 4)  # for one unknown and for several
_FARTHEST = 4096  # bits
_LANDINGS = 6


@dataclass(eq=False)
class Cluster:
    """Open pieces, and their hull."""

    box: Domain
    pieces: list[Piece]
    is_occupied: bool = False
    is_finished: bool = False


def clusters_of(pieces: Sequence[Piece]) -> list[Cluster]:
    """Groups whose hulls are disjoint."""
    clusters: list[Cluster] = []
    for piece in sorted(pieces, key=lambda piece: _order(piece.box)):
        new = Cluster(piece.box, [piece])
        # On the line, only the last can reach as far as this piece.
        start = -1 if len(piece.box) == 1 else 0
        while old := next(
            (c for c in reversed(clusters[start:]) if all(map(Span.overlaps, c.box, new.box))), None
        ):
            clusters.pop(-1 if clusters[-1] is old else clusters.index(old))
            old.pieces += new.pieces
            new = Cluster(tuple(map(Span.hull, old.box, new.box)), old.pieces)
        clusters.append(new)
    return clusters


def _order(box: Domain) -> list[tuple[bool, fmpq]]:
    return [(side.lower is not None, side.lower or ZERO) for side in box]


class Outliner:
    """`finest` is the relative width, in bits, below which nothing is cut."""

    def __init__(self, examiner: Examiner, tracker: Tracker, finest: int) -> None:
        #: Regions that the search for one value of the parameters has left undecided.
        self.hopeless: Sequence[Domain] = ()
        self._examiner, self._tracker, self._space, self._finest = examiner, tracker, examiner.space, finest

    def resisting(self, top: Piece, work: float, gives_up: bool = False) -> list[Cluster]:
        """The clusters that are left. If it `gives_up`, the search ends once one seems to hold a root."""
        space, finished = self._space, []
        limit = space.graph.work + work
        starts = [top] if gives_up else self._examiner.clear(top, work * 3 / 4)
        # The smallest goes first, so that a large one cannot use up the work of all.
        waiting: list[tuple[int, int, Cluster]] = []
        serials = count()

        def add(pieces: list[Piece]) -> None:
            for cluster in clusters_of(pieces):
                heappush(waiting, (len(cluster.pieces), next(serials), cluster))

        add([piece for start in starts for piece in self._examiner.expand(start, limit)])
        while waiting and space.graph.work <= limit and not space.budget.timed_out:
            cluster = heappop(waiting)[2]
            cluster.is_occupied = self._is_occupied(cluster)
            if gives_up and cluster.is_occupied:
                return [cluster]
            pieces, cluster.is_finished = [], True
            for piece in cluster.pieces:
                axis = self._axis_to_cut(piece, cluster) if space.graph.work <= limit else None
                if axis is None:
                    pieces.append(piece)
                    continue
                cluster.is_finished = False
                for part in piece.cut(axis, unknown_cut(piece.box[axis])):
                    pieces += self._examiner.expand(part, limit)
            space.graph.work += len(pieces)
            if cluster.is_finished:
                finished.append(cluster)
            else:
                add(pieces)
        left = [cluster for *_, cluster in waiting]
        for cluster in left:
            cluster.is_occupied = self._is_occupied(cluster)
        return sorted(finished + left, key=lambda cluster: _order(cluster.box))

    def _is_occupied(self, cluster: Cluster) -> bool:
        if self._space.n == 1 or any(piece.is_occupied for piece in cluster.pieces):
            return any(piece.is_occupied for piece in cluster.pieces)
        for turn, piece in enumerate(cluster.pieces[:: len(cluster.pieces) // _LANDINGS + 1]):
            start = self._space.place((*piece.box, *piece.parameters), 64).middle()[: self._space.n]
            corner = [
                (s.lower, s.upper, s.midpoint)[(turn + k * (turn // 3)) % 3]
                for k, s in enumerate(piece.parameters)
            ]
            if landing := self._tracker.land(tuple(start), tuple(corner), 128 + self._examiner.guard):
                point = [Span(c, c) for c in landing.unknowns]
                for holder in cluster.pieces:
                    if all(map(Span.contains, holder.box, point)):
                        holder.is_occupied = True
                        return True
        return False

    def _axis_to_cut(self, piece: Piece, cluster: Cluster) -> int | None:
        """The unknown along which the piece is most too wide."""
        several = self._space.n > 1
        if any(all(map(Span.contains, box, piece.box)) for box in self.hopeless):
            return None
        excess: dict[int, fmpq | float] = {}
        for axis, (span, whole) in enumerate(zip(piece.box, cluster.box, strict=True)):
            side, ends = span.bounded(), [end for end in (whole.lower, whole.upper) if end is not None]
            if side is None:
                end = span.lower or span.upper or ZERO
                if magnitude(end) < (_FARTHEST if not several else 64 if not cluster.is_occupied else 8):
                    excess[axis] = inf
                continue
            if not side.width or narrowness(side) > self._finest or extent(side) < -2 * self._finest:
                continue
            at_edge = side.lower in ends or side.upper in ends
            width = ends[1] - ends[0] if len(ends) == 2 else max([*map(abs, ends), ZERO]) or ONE
            if len(ends) < 2 and not at_edge and not side.contains(0):
                # An unbounded cluster is looked at ever more coarsely.
                width = max(width, min(abs(side.lower), abs(side.upper)) ** 2 * 16)
            is_dense = cluster.is_occupied and not at_edge and (several or piece.is_occupied)
            parts = (_INSIDE if is_dense else _AT_EDGE)[several]
            if side.width * parts > width:
                excess[axis] = side.width * parts / width
            elif not cluster.is_occupied and len(ends) == 2:
                excess[axis] = ZERO
        if not excess:
            return None
        if inf in excess.values():
            unbounded = [axis for axis, value in excess.items() if value == inf]
            return min(unbounded, key=lambda k: abs(piece.box[k].lower or piece.box[k].upper or ZERO))
        if not cluster.is_occupied:
            # An equation in one unknown alone would draw all cuts to it, however narrow its side.
            smears = piece.smears or [ONE] * len(piece.box)
            return max(
                excess, key=lambda k: (smears[k] + fmpq(1, 16)) * fmpq(3, 4) ** piece.halvings.get(k, 0)
            )
        return max(excess, key=excess.__getitem__)
