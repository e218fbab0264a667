"""The search for all solutions of two equations, or for the proof that one expression has no zero."""

from __future__ import annotations

from flint import fmpq

from ...arithmetic.convert import dyadic, exact_value, magnitude
from ...arithmetic.interval import Box, Domain, Interval, Span
from ...arithmetic.ranges import ZERO, Range
from ...bounds.natural import ANALYTIC
from ...errors import InfiniteSolutionsError
from ..budget import Budget
from .plane import Plane
from .plane_rules import Patch, jacobian_ranges
from .points import extent, middle, scale_cut
from .proof import BASE_BITS, WitnessedRoot
from .refiners import damped_newton
from .search import UNBOUNDED, FarPartsResist, Piece, Search

_SINGULAR = "a solution at which the Jacobian is singular, or several very close ones, may lie here"
_NOT_SMOOTH = (
    "an equation has a pole, a kink or an edge of its domain here, and a solution could not be ruled out"
)

_WIDEST_EXPONENT = 64  # an unbounded piece is cut no further out than 2^this
_MOST_UNBOUNDED_PIECES = 160
_FRAME = 6  # beyond 2^this a plane whose far parts resist is left undecided
_NEWTON_ITERATIONS = 10


class PlaneSearch(Search):
    def __init__(self, plane: Plane, domain: Domain, inner_domain: Domain, budget: Budget) -> None:
        super().__init__(plane.graph, domain, budget)
        self._plane, self._inner_domain, self._unbounded_pieces = plane, inner_domain, 0
        constants = max(map(plane.graph.height_bits, plane.subjects))
        self._halving_bits = min(max(plane.digit_bits, constants + 16, 48), 340)

    def frame(self) -> None:
        self.top = piece = Piece(self.domain)
        self.roots = []
        for axis, side in enumerate(self.domain):
            ends = [magnitude(end) + 2 for end in (side.lower, side.upper) if end]
            edge = dyadic(1, max([_FRAME, *ends]))
            if side.lower is None:
                outer, piece = piece.cut(axis, -edge)
                outer.is_last = True
            if side.upper is None:
                piece, outer = piece.cut(axis, edge)
                outer.is_last = True

    def examine(self, piece: Piece) -> None:
        plane = self._plane
        box = tuple(interval for side in piece.box if (interval := side.bounded()))
        if self._claim_known(piece):
            return
        depth = max((_depth(side) for side in box if side.width), default=0)
        bits = BASE_BITS + 3 * depth // 32 * 32
        patch = Patch(piece.box, lambda region: plane.evaluate(region, bits), plane.forms, 16 + 2 * depth)
        if steps := patch.exclude(plane.subjects):
            piece.steps = steps
            return
        self._refuse_identity(patch)
        if not piece.is_bounded:
            self._cut_unbounded(piece)
        elif not (self._find_root(patch, box) and self._claim_known(piece)):
            self._cut(piece, patch, box)

    def _claim_known(self, piece: Piece) -> bool:
        x, y = (side.bounded() for side in piece.box)
        for root in self.roots if x and y else ():
            if x and y and root.box[0].contains(x) and root.box[1].contains(y):
                self.claim(piece, root)
                return True
        return False

    def _refuse_identity(self, patch: Patch) -> None:
        plane, whole = self._plane, patch.whole
        if len(plane.subjects) == 2 and all(
            plane.forms(k).is_identically_zero and whole.status(k) for k in plane.subjects
        ):
            sides = zip(whole.region, self._inner_domain, strict=True)
            common = [side.meet(Range.of_span(inner)) for side, inner in sides]
            if all(common) and any(side and side.low < side.high for side in common):
                raise InfiniteSolutionsError(
                    "both equations hold identically: there are infinitely many solutions"
                )

    def _find_root(self, patch: Patch, box: Box) -> bool:
        """Try Newton's method from the centre, if the box is small enough for it; True for a new solution."""
        plane, bits = self._plane, patch.whole.bits
        if len(plane.subjects) < 2:
            return False
        if all(side.width for side in box):
            contraction = plane.contraction(patch.whole, box)
            if contraction is None or contraction > 2:
                return False
        if any(all(map(Interval.contains, root.box, patch.centre)) for root in self.roots):
            return False
        guess = damped_newton(
            self.graph, plane.programs.linearisation, patch.centre, _NEWTON_ITERATIONS, bits
        )
        if guess is None:
            return False
        point = [exact_value(ball.mid()) for ball in guess]
        if any(all(map(Interval.contains, root.box, point)) for root in self.roots):
            return False
        widest = max(side.width for side in box) or dyadic(1, -8)
        widths = [magnitude(side.width or widest) + 1 for side in box]
        root = plane.prove(guess, widths, self.domain, bits, len(self.roots))
        # Disjoint regions hold different solutions.
        if root is None or any(_overlap(root, other) for other in self.roots):
            return False
        self.roots.append(root)
        return True

    def _cut(self, piece: Piece, patch: Patch, box: Box) -> None:
        axes = [axis for axis, side in enumerate(box) if side.width and _depth(side) < self._halving_bits]
        if not axes:
            is_smooth = all(patch.whole.status(index) is ANALYTIC for index in self._plane.subjects)
            piece.reason = _SINGULAR if is_smooth else _NOT_SMOOTH
            return
        weights = self._influences(patch, box) if piece.depth % 4 else None
        axis = max(axes, key=lambda axis: weights[axis] if weights else box[axis].width)
        piece.cut(axis, _cut_point(box[axis]))

    def _influences(self, patch: Patch, box: Box) -> list[fmpq] | None:
        """Each axis's share in the variation of the subjects on the box."""
        rows = jacobian_ranges(patch.whole, self._plane.subjects)
        if rows is None:
            return None
        shares = [ZERO, ZERO]
        for row in rows:
            parts = [
                max(-entry.lower, entry.upper) * side.width for entry, side in zip(row, box, strict=True)
            ]
            if total := parts[0] + parts[1]:
                shares = [share + part / total for share, part in zip(shares, parts, strict=True)]
        return shares

    def _cut_unbounded(self, piece: Piece) -> None:
        if piece.is_last:
            piece.reason = UNBOUNDED
            return
        self._unbounded_pieces += 1
        cuts = [(_far_cut(side), axis) for axis, side in enumerate(piece.box) if side.bounded() is None]
        at, axis = min(cuts, key=lambda cut: abs(cut[0]))
        if self._unbounded_pieces > _MOST_UNBOUNDED_PIECES or magnitude(at) > _WIDEST_EXPONENT:
            raise FarPartsResist
        other = piece.box[1 - axis].bounded()
        if other and other.width and piece.depth % 2:
            at, axis = _cut_point(other), 1 - axis
        piece.cut(axis, at)


def _depth(side: Interval) -> int:
    """How many bits narrower the side is than its ends are large, or than 1."""
    return max(max(extent(side), 0) - magnitude(side.width), 0)


def _overlap(root: WitnessedRoot, other: WitnessedRoot) -> bool:
    return all(map(Span.overlaps, root.region, other.region))


def _cut_point(side: Interval) -> fmpq:
    if side.lower < 0 < side.upper:
        return ZERO
    return scale_cut(side) if extent(side) > 8 else middle(side)


def _far_cut(side: Span) -> fmpq:
    end, direction = (side.upper, -1) if side.lower is None else (side.lower, 1)
    if end is None or end * direction < 0:
        return ZERO
    size = max(magnitude(end), 0)
    return dyadic(direction, size + max(size // 2, 2))
