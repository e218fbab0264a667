"""What is done with one box: exclude it, find its solution, or choose where to cut it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from flint import arb, fmpq

from ....arithmetic.balls import around, radius_exponent
from ....arithmetic.convert import dyadic, exact_value, magnitude
from ....arithmetic.interval import Box, Domain, Interval, Span
from ....arithmetic.ranges import ZERO, Range
from ....bounds.natural import ANALYTIC
from ....errors import InfiniteSolutionsError
from ...budget import Budget
from ..pieces import Piece, Rules
from ..points import cut_point, extent
from ..proof import BASE_BITS, WitnessedRoot
from ..refiners import Programs, damped_newton
from ..unbounded.far_parts import FarParts
from .box_rules import BoxRules, jacobian_ranges
from .equations import System
from .irregular import NOT_SMOOTH, SINGULAR, Irregularities

_NEWTON_ITERATIONS = 10
_DEPTH_FOR_LOOKING = 2


class SystemRules(Rules):
    """For n equations in n unknowns, or for the proof that one expression has no zero."""

    def __init__(self, system: System, domain: Domain, inner_domain: Domain, budget: Budget) -> None:
        super().__init__(system.graph, system.subjects, domain, system.digits, budget)
        self._system, self._inner_domain = system, inner_domain
        self._far = FarParts(system.graph, system.subjects, domain, inner_domain, budget)
        self._roots: list[WitnessedRoot] = []
        self._irregular = Irregularities(system, domain, self._roots, self.serials)

    @property
    def programs(self) -> Programs:
        return self._system.programs

    def roots_beside(self) -> list[WitnessedRoot]:
        return self._roots

    def root_in(self, balls: Sequence[arb]) -> WitnessedRoot | None:
        # The last step's size says little of each coordinate's own error, which rounding spreads over all.
        radius, serial = max(map(radius_exponent, balls)), next(self.serials)
        guess = [around(ball, radius + 4) for ball in balls]
        return self._system.prove(guess, [radius + 30] * len(balls), self.domain, BASE_BITS, serial)

    def beginnings(self) -> Iterator[Piece]:
        return self._far.beginnings(self.examine)

    @property
    def obstacle(self) -> str:
        return self._far.obstacle

    def framed(self) -> Piece:
        self._roots[:] = self._irregular.own_roots
        return self._far.framed()

    def avoided(self) -> list[Box]:
        return [*self._irregular.settled, *(zone.box for zone in self._irregular.zones)]

    def survey(self, box: Box, work: int) -> bool:
        self._irregular.charge(box, work)
        return self._irregular.look(box, is_patient=False)

    def examine(self, piece: Piece) -> None:
        started = self.graph.work
        self._examine(piece)
        if box := piece.bounded:
            self._irregular.charge(box, self.graph.work - started)

    def _examine(self, piece: Piece) -> None:
        system = self._system
        box = tuple(interval for side in piece.box if (interval := side.bounded()))
        if self._claim_known(piece):
            return
        depth = max((_depth(side) for side in box if side.width), default=0)
        bits = BASE_BITS + 3 * depth // 32 * 32
        rules = system.rules_on(piece.box, bits, 16 + 2 * depth)
        # Now and then such a box is tried all the same, for the point may be a hole.
        is_futile = piece.bounded and piece.depth % 8 and self._irregular.has_point_in(box)
        if not is_futile and (steps := system.exclusion(rules)):
            piece.steps = steps
            return
        self._refuse_identity(rules)
        if not piece.bounded:
            self._far.cut(piece)
        elif not ((self._find_root(rules, box) or self._look(box)) and self._claim_known(piece)):
            self._cut(piece, rules, box)

    def _look(self, box: Box) -> bool:
        return all(_depth(side) >= _DEPTH_FOR_LOOKING for side in box if side.width) and self._irregular.look(
            box
        )

    def _claim_known(self, piece: Piece) -> bool:
        """Settle the piece by a root or a pair whose box holds it, or give it up if a zone covers it."""
        box = piece.bounded
        if box is None:
            return False
        pairs = (step for wide, step in self._irregular.pairs if all(map(Interval.contains, wide, box)))
        if root := next((root for root in self._roots if all(map(Interval.contains, root.box, box))), None):
            piece.root = root
        elif step := next(pairs, None):
            piece.steps = [step]
        elif zone := self._irregular.zone_of(box):
            piece.reason, piece.zone = zone.reason, zone.box
        return not piece.is_open

    def _refuse_identity(self, rules: BoxRules) -> None:
        system, whole = self._system, rules.whole
        if len(system.subjects) > 1 and all(
            system.forms(k).is_identically_zero and whole.status(k) for k in system.subjects
        ):
            sides = zip(whole.region, self._inner_domain, strict=True)
            common = [side.meet(Range.of_span(inner)) for side, inner in sides]
            if all(common) and any(side and side.low < side.high for side in common):
                raise InfiniteSolutionsError(
                    "the equations hold identically: there are infinitely many solutions"
                )

    def _find_root(self, rules: BoxRules, box: Box) -> bool:
        """Try Newton's method from the centre, if the box is small enough for it; True for a new solution."""
        system, bits = self._system, rules.whole.bits
        if len(system.subjects) < 2:
            return False
        if all(side.width for side in box) and not system.contraction(rules.whole, box) <= 2:
            return False
        if any(all(map(Interval.contains, root.box, rules.centre)) for root in self._roots):
            return False
        guess = damped_newton(self.graph, system.programs, rules.centre, _NEWTON_ITERATIONS, bits)
        if guess is None:
            return False
        point = [exact_value(ball.mid()) for ball in guess]
        if any(all(map(Interval.contains, root.box, point)) for root in self._roots):
            return False
        widest = max(side.width for side in box) or dyadic(1, -8)
        widths = [magnitude(side.width or widest) + 1 for side in box]
        root = system.prove(guess, widths, self.domain, bits, next(self.serials))
        # Disjoint regions hold different solutions.
        if root is None or any(_overlap(root, other) for other in self._roots):
            return False
        self._roots.append(root)
        return True

    def _cut(self, piece: Piece, rules: BoxRules, box: Box) -> None:
        for settled in self._irregular.settled:
            if face := _face_across(box, settled):
                for part in piece.cut(*face):
                    is_across = _face_across(part.bounded or box, settled) is not None
                    part.prunable_depth = part.depth + is_across
                return
        axes = [
            axis for axis, side in enumerate(box) if side.width and _depth(side) < self._system.halving_depth
        ]
        if not axes:
            is_smooth = all(rules.whole.status(index) is ANALYTIC for index in self._system.subjects)
            piece.reason = SINGULAR if is_smooth else NOT_SMOOTH
            return
        weights = self._influences(rules, box) if piece.depth % 4 else None
        axis = max(axes, key=lambda axis: weights[axis] if weights else box[axis].width)
        piece.cut(axis, cut_point(box[axis]))

    def _influences(self, rules: BoxRules, box: Box) -> list[fmpq] | None:
        """Each axis's share in the variation of the subjects on the box."""
        rows = jacobian_ranges(rules.whole, self._system.subjects)
        if rows is None:
            return None
        shares = [ZERO] * len(box)
        for row in rows:
            parts = [
                max(-entry.lower, entry.upper) * side.width for entry, side in zip(row, box, strict=True)
            ]
            if total := sum(parts, ZERO):
                shares = [share + part / total for share, part in zip(shares, parts, strict=True)]
        return shares


def _depth(side: Interval) -> int:
    """How many bits narrower the side is than its ends are large, or than 1."""
    return max(max(extent(side), 0) - magnitude(side.width), 0)


def _face_across(box: Box, other: Box) -> tuple[int, fmpq] | None:
    """An axis and an end of the other box at which to cut the box, if their interiors meet."""
    if any(a.upper <= b.lower or b.upper <= a.lower for a, b in zip(box, other, strict=True)):
        return None
    ends = ((axis, end) for axis, side in enumerate(other) for end in (side.lower, side.upper))
    return next(((axis, end) for axis, end in ends if box[axis].lower < end < box[axis].upper), None)


def _overlap(root: WitnessedRoot, other: WitnessedRoot) -> bool:
    return all(map(Span.overlaps, root.region, other.region))
