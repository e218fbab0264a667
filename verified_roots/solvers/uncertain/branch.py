"""One root as a function of the parameters: cells that cover their box, cut until its range is tight."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from flint import fmpq

from ...arithmetic.interval import Box, Interval
from ...arithmetic.ranges import ONE, REALS, ZERO
from ..trees import Tree
from .cells import Cell, Prover
from .exclusion import cut_box, parameter_cut
from .faces import Face, end_of, faces_of
from .space import combination
from .tracking import Landing, Point

# An end of the enclosure may lie this share of the range beyond the farthest root that was seen.
_SLACK = fmpq(1, 50)
_MOST_CELLS, _MOST_TIGHTENINGS, _DEEPEST = 600, 96, 48
_MOST_UNKNOWNS_TIGHTENED = 12


class Obstacle(Enum):
    """Why a region is undecided."""

    FOLD = "the number of roots here changes with the parameters: roots meet, appear or vanish"
    OVERLAP = "the ranges of several roots overlap as the parameters vary, so no enclosure holds just one"
    EDGE = "a root crosses the domain's edge as the parameters vary, so the number of roots changes"
    SINGULAR = "a root could not be proved unique for all values of the parameters: their number may change"
    UNKNOWN = "roots could not be ruled out for all values of the parameters"


@dataclass(eq=False)
class Node(Tree):
    """A box of parameters with a root for one of its points. It has a cell, or else parts."""

    parameters: Box
    landing: Landing
    depth: int = 0
    cell: Cell | None = None
    cut: tuple[int, fmpq] | None = None
    parts: tuple[Node, ...] = ()

    def cells(self) -> list[Cell]:
        return [node.cell for node in self.walk() if node.cell]


def hull_of(boxes: Sequence[Box]) -> Box:
    return tuple(
        Interval(min(side.lower for side in sides), max(side.upper for side in sides))
        for sides in zip(*boxes, strict=True)
    )


def _shrunk(side: Interval, margin: fmpq) -> Interval:
    return Interval(side.lower + margin, side.upper - margin)


class Branch:
    def __init__(self, prover: Prover, landing: Landing, goal: int, bits: int, limit: float) -> None:
        self.prover, self.top = prover, Node(prover.space.box, landing)
        self.goal, self.bits, self._limit, self._space = goal, bits, limit, prover.space
        #: The hull of the approximate roots that were seen.
        self.seen: Box = tuple(map(Interval.of, landing.unknowns))
        self._sampled: set[tuple[Node, Face]] = set()

    @property
    def spread(self) -> Box:
        """It holds the root for all parameters."""
        return hull_of([cell.within for cell in self.top.cells()])

    def _is_spent(self) -> bool:
        return self._space.graph.work > self._limit or self._space.budget.timed_out

    def _lost(self) -> Obstacle:
        return Obstacle.FOLD if self.prover.tracker.has_stalled else Obstacle.SINGULAR

    def _see(self, landing: Landing) -> None:
        self.seen = hull_of([self.seen, tuple(map(Interval.of, landing.unknowns))])

    def _prove(self, node: Node) -> bool:
        node.cell = self.prover.prove(node.parameters, node.landing, self.goal, self.bits)
        return node.cell is not None

    def cover(self) -> Obstacle | None:
        if not self._prove(self.top) and (obstacle := self._probe() or self._divide(self.top)):
            return obstacle
        self._tighten()
        return Obstacle.EDGE if self._leaves_domain() else None

    def _leaves_domain(self) -> bool:
        """An end that only padding or rounding takes outside is left to overlap the edge."""
        known = [self.seen]
        if self.top.cells():
            known.append(tuple(_shrunk(side, side.width * _SLACK * 2) for side in self.spread))
        for box in known:
            for span, side in zip(self._space.problem.domain, box, strict=True):
                rounding = (abs(side.midpoint) or side.width) / 2 ** (self.goal - 8) + side.width / 2**30
                if side.width > 2 * rounding and not span.contains(_shrunk(side, rounding)):
                    return True
        return False

    def _slopes(self, landing: Landing) -> list[list[fmpq]]:
        """For each unknown, about how fast each parameter moves it."""
        space = self._space
        matrix = self.prover.tracker.inverse(landing, self.bits) or []
        place = space.place(landing.unknowns + landing.parameters, self.bits)
        rows = [combination(row, self.prover.subjects) for row in matrix]
        axes = range(space.n, len(place.region))
        ranges = [
            [(place.range(space.derivative(row, k)) or REALS).span.bounded() for k in axes] for row in rows
        ]
        return [[-side.midpoint if side else ZERO for side in row] for row in ranges]

    def _probe(self) -> Obstacle | None:
        """Follow the root to the corners that move it most, since cutting would find a fold only slowly."""
        top, corners = self.top, []
        for row in self._slopes(top.landing)[:4]:
            for sign in (-1, 1):
                pairs = zip(top.parameters, row, strict=True)
                corners.append(
                    tuple(side.upper if sign * (slope or ONE) > 0 else side.lower for side, slope in pairs)
                )
        for k, corner in enumerate(corners):
            if corner in corners[:k]:
                continue
            landing = self.prover.tracker.follow(top.landing, corner, self.bits)
            if landing is None:
                return self._lost()
            self._see(landing)
        return Obstacle.EDGE if self._leaves_domain() else None

    def _axis_to_cut(self, node: Node) -> int:
        """The parameter that moves the root most, with a bias against cutting one over and over."""
        shares = [
            side.width / whole.width for side, whole in zip(node.parameters, self._space.box, strict=True)
        ]
        if len(shares) == 1:
            return 0
        scores = [share / 64 for share in shares]
        for row in self._slopes(node.landing):
            moves = [abs(slope) * side.width for slope, side in zip(row, node.parameters, strict=True)]
            if total := sum(moves, ZERO):
                scores = [score + move / total for score, move in zip(scores, moves, strict=True)]
        return scores.index(max(scores))

    def _split(self, node: Node, axis: int) -> bool:
        at, parts = parameter_cut(node.parameters[axis]), []
        for box in cut_box(node.parameters, axis, at):
            point: Point = tuple(
                parameter_cut(side) if k == axis else old
                for k, (side, old) in enumerate(zip(box, node.landing.parameters, strict=True))
            )
            landing = self.prover.tracker.follow(node.landing, point, self.bits)
            if landing is None:
                return False
            self._see(landing)
            parts.append(Node(box, landing, node.depth + 1))
        node.cell, node.cut, node.parts = None, (self._space.n + axis, at), tuple(parts)
        return True

    def _divide(self, top: Node, axis: int | None = None) -> Obstacle | None:
        """Cut the node, and each part that is not proved."""
        waiting, count = [top], len(self.top.cells())
        while waiting:
            node = waiting.pop()
            count += 1
            if count > _MOST_CELLS or node.depth > _DEEPEST or self._is_spent():
                return Obstacle.SINGULAR
            if not self._split(node, self._axis_to_cut(node) if axis is None or node is not top else axis):
                return self._lost()
            waiting += [part for part in node.parts if not self._prove(part)]
        return None

    def _tighten(self) -> None:
        space = self._space
        if not space.uses_slopes or space.n > _MOST_UNKNOWNS_TIGHTENED:
            return
        faces = faces_of(space.n)
        for _ in range(_MOST_TIGHTENINGS):
            while faces and not self._is_spent() and (loose := self._loose(faces[0])) is None:
                faces.pop(0)
            if not faces or self._is_spent() or loose is None:
                return
            node, axis = loose
            cell = node.cell
            if self._divide(node, axis):
                node.cell, node.cut, node.parts = cell, None, ()
                faces.pop(0)
            else:
                faces.append(faces.pop(0))

    def _loose(self, face: Face) -> tuple[Node, int | None] | None:
        """The node that takes this end of the range too far, and the parameter to cut if one is to blame."""
        axis, sign = face
        proved = [(node, node.cell) for node in self.top.walk() if node.cell]
        node, cell = max(proved, key=lambda pair: sign * end_of(pair[1].within, face))

        def is_tight() -> bool:
            excess = sign * (end_of(cell.within, face) - end_of(self.seen, face))
            return excess <= self.seen[axis].width * _SLACK + 16 * cell.floors[axis]

        if is_tight():
            return None
        bound = self.prover.faces(cell).margin(cell.within, face)
        if (node, face) not in self._sampled:
            self._sampled.add((node, face))
            point, n = tuple(bound.place.middle()), self._space.n
            tracker = self.prover.tracker
            landing = tracker.land(point[:n], point[n:], cell.bits)
            if not (landing and all(map(Interval.contains, cell.within, landing.unknowns))):
                landing = tracker.follow(cell.landing, point[n:], cell.bits)
            if landing:
                self._see(landing)
        # A range of no width cannot be reached by cutting.
        if is_tight() or (node.depth > 3 and self.seen[axis].width <= 16 * cell.floors[axis]):
            return None
        losses = {k: loss for k, loss in bound.losses.items() if k >= self._space.n}
        blamed = max(losses, key=losses.__getitem__, default=None)
        is_to_blame = blamed is not None and 2 * losses[blamed] > sum(bound.losses.values(), ZERO) - sum(
            losses.values(), ZERO
        )
        return node, blamed - self._space.n if blamed is not None and is_to_blame else None
