"""Zeros that have been located on a sheet, their refinement, and their witnesses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from flint import acb, arb, ctx, fmpq

from ...arithmetic.balls import radius_exponent, size_exponent
from ...arithmetic.convert import exact_ends, exact_value, magnitude, on_grid
from ...arithmetic.interval import Box, Domain, Interval, Span
from ...newton.refinement import EquationRefiner
from ..answer import IsolatedRoot, UndecidedRegion, Witness
from ..search.proof import Step, precision_hint, written
from .exact import ExactPoint
from .series import Program
from .sheets import BASE_BITS, Sheet


class ZeroRefiner(EquationRefiner[acb]):
    def __init__(self, program: Program, guard: int) -> None:
        self._program, self.guard = program, guard

    def value(self, point: acb) -> acb:
        return self._program.coefficient(point, 0)

    def slope(self, point: acb) -> acb:
        return self._program.coefficient(point, 1)

    def curvature(self, region: acb) -> acb:
        # A bound needs few bits, and Arb's special functions are much quicker with few.
        ctx.prec = min(ctx.prec, max(size_exponent(region) - radius_exponent(region), 0) + 2 * self.guard)
        return 2 * self._program.coefficient(region, 2)


@dataclass(frozen=True)
class Zero(IsolatedRoot):
    """`order` zeros of the sheet's product, with multiplicity, lie in the ball, and no other in `square`.

    They are one simple zero of a `factor`, or one zero at an exact `point`, or else a cluster.
    """

    sheet: Sheet
    ball: acb
    square: Box
    order: int = 1
    factor: Program | None = None
    point: ExactPoint | None = None
    rationals: tuple[fmpq | None, ...] = (None, None)
    multiplicity: int | None = None
    #: The precision at which it was proved, beyond the bits that the ends of the square share.
    guard: int = BASE_BITS
    #: The same for all refinements of one zero.
    identity: object = field(default_factory=object)
    #: Shared with the mirror image in the real axis: the last refinement of the upper one, by its goal.
    pair: dict[int, acb] | None = None
    #: The centre and radius of a disc around the square, on which its drift with parameters was bounded.
    drift_disc: tuple[tuple[fmpq, ...], fmpq] | None = None

    @property
    def region(self) -> Domain:  # type: ignore[override]
        return tuple(Span(side.lower, side.upper) for side in self.square)

    @property
    def coordinates(self) -> tuple[arb | fmpq, ...]:  # type: ignore[override]
        x, y = self.rationals
        return self.ball.real if x is None else x, self.ball.imag if y is None else y

    @property
    def can_be_narrowed(self) -> bool:
        return not (self.factor and self.factor.is_uncertain)

    @property
    def spread(self) -> Box | None:  # type: ignore[override]
        return None if self.can_be_narrowed else tuple(map(exact_ends, self.coordinates))

    def refined(self, goal: int) -> Zero:
        if None not in self.rationals or not self.can_be_narrowed:
            return self
        if self.point:
            ctx.prec = max(size_exponent(self.ball) - goal, 0) + 16
            ball = self.point.ball()
        elif self.pair and goal in self.pair:
            ball = self._reflected(self.pair.pop(goal))
        elif self.factor:
            ball = ZeroRefiner(self.factor, self.guard - 32).refine(self.ball, goal)
            if self.pair is not None:
                self.pair.clear()
                self.pair[goal] = self._reflected(ball)
        else:
            return self
        return replace(self, ball=ball)

    def _reflected(self, ball: acb) -> acb:
        return ball if self.square[1].midpoint > 0 else ball.conjugate(exact=True)

    def with_mirror_image(self) -> tuple[Zero, Zero]:
        """Hypothesis: the sheet's factors are symmetric in the real axis, and the square lies above it."""
        upper, (x, y) = replace(self, pair={}), self.square
        lower = replace(upper, ball=self.ball.conjugate(exact=True), square=(x, -y), identity=object())
        if self.drift_disc:
            (across, up), radius = self.drift_disc
            lower = replace(lower, drift_disc=((across, -up), radius))
        return upper, lower

    def witness(self, enclosure: Box | None) -> Step:
        """For a root with this enclosure; or without one, for a zero that is only to be accounted for."""
        keys: Step = {"sheet": self.sheet.written} if self.sheet.turns else {}
        radius = self.square[0].width / 2
        if self.point:
            keys["at"] = [*map(self.sheet.graph.expression, self.point.coordinates)]
            ends = enclosure or self.square
            grid = min((magnitude(side.width) for side in ends if side.width), default=magnitude(radius))
        elif self.drift_disc:
            centre, radius = self.drift_disc
            keys["drift"], keys["radius"], grid = list(centre), radius, magnitude(radius) - 16
        elif enclosure:
            keys["centre"], grid = self._centre(enclosure)
        else:
            grid = magnitude(radius) - 12
            keys["centre"] = [on_grid(exact_ends(c).midpoint, grid) for c in self.coordinates]
        if enclosure is None:
            keys["radius"] = radius if self.factor or self.point else radius / 2
        if not (self.factor or self.point):
            keys["count"] = self.order
        return keys | precision_hint(max(size_exponent(self.ball) - grid, 0) + self.guard - 48)

    def _centre(self, enclosure: Box) -> tuple[list[fmpq], int]:
        """A short point that is far nearer to the zero than the enclosure's sides are, and its last place."""
        if self.spread:
            grid = radius_exponent(self.ball) - 16
            return [on_grid(side.midpoint, grid) for side in self.spread], grid
        zero = self
        while True:
            sides = [exact_ends(coordinate) for coordinate in zero.coordinates]
            margin = min(
                (
                    min(a.lower - b.lower, b.upper - a.upper)
                    for a, b in zip(sides, enclosure, strict=True)
                    if b.width
                ),
                default=self.square[0].width,
            )
            radius = radius_exponent(zero.ball)
            grid = magnitude(margin) - 5 if margin > 0 else radius - 32
            if radius <= grid + 1 or radius_exponent((zero := zero.refined(grid)).ball) >= radius:
                rational = self.rationals
                return [
                    on_grid(side.midpoint, grid) if own is None else own
                    for side, own in zip(sides, rational, strict=True)
                ], grid


def square_about(centre: acb, radius: fmpq, rationals: Sequence[fmpq | None] = (None, None)) -> Box:
    middles = (
        on_grid(exact_value(part.mid()), magnitude(radius) - 12) if own is None else own
        for part, own in zip((centre.real, centre.imag), rationals, strict=True)
    )
    return tuple(Interval(middle - radius, middle + radius) for middle in middles)


@dataclass(frozen=True)
class WindingProof:
    """`others` are the zeros that are no roots of the answer. Steps name zeros by their identity."""

    steps: Sequence[Step]
    others: Sequence[Zero]
    undecided: Sequence[UndecidedRegion] = ()

    def write(self, listed: Sequence[tuple[Zero, Box]], exhaustive: bool) -> Witness:
        zeros = [*(root for root, _ in listed), *self.others]
        places = {zero.identity: place for place, zero in enumerate(zeros)}

        def placed(step: Step) -> Step:
            named = step.get("zeros")
            return {**step, "zeros": sorted(places[k] for k in named)} if isinstance(named, list) else step

        return {
            "format": 2,
            "rule": "winding",
            "roots": [written(root.witness(enclosure)) for root, enclosure in listed],
            "others": [written(zero.witness(None)) for zero in self.others] if exhaustive else [],
            "steps": [written(placed(step)) for step in self.steps] if exhaustive else [],
        }
