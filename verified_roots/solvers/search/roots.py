"""The kinds of root that subdivision finds. Each can be narrowed, and writes its witness."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, replace

from flint import arb, ctx, fmpq

from ...arithmetic.balls import radius_exponent, size_exponent
from ...arithmetic.convert import exact_ends, exact_value, magnitude, on_grid, to_ball
from ...arithmetic.interval import Box, Domain, Span
from ...bounds.ball_program import BallProgram
from .points import extent, narrowness
from .proof import BASE_BITS, Step, WitnessedRoot, precision_hint
from .refiners import LineRefiner, Programs, refiner_of

_MOST_DOUBLINGS = 8


@dataclass(frozen=True)
class Located:
    """What all kinds share. `keys` is the part of the witness that no enclosure changes, shown at `bits`."""

    serial: int
    box: Box
    region: Domain
    multiplicity: int | None
    keys: Step
    bits: int


class _Root(WitnessedRoot):
    def __init__(self, located: Located, coordinates: tuple[arb | fmpq, ...]) -> None:
        self.located, self.coordinates = located, coordinates
        self.serial, self.box = located.serial, located.box
        self.region, self.multiplicity = located.region, located.multiplicity

    @property
    def box_keys(self) -> Step:
        return {"box": self.box, **{key: value for key, value in self._keys(0).items() if key != "centre"}}

    def confined(self, region: Domain) -> _Root:
        root = copy(self)
        root.region = tuple(map(Span.intersection, self.region, region))
        root.located = replace(self.located, region=root.region)
        return root

    def _keys(self, bits: int) -> Step:
        return {**self.located.keys, **precision_hint(max(bits, self.located.bits))}


class RationalRoot(_Root):
    def refined(self, goal: int) -> RationalRoot:
        return self

    def witness(self, enclosure: Box) -> Step:
        return self._keys(0)


class ConstantRoot(_Root):
    """The values of the defined constant expressions that `program` evaluates, to a radius of 2^goal.

    `numbers` has those that are rational.
    """

    def __init__(
        self,
        located: Located,
        program: BallProgram,
        is_irrational: bool,
        goal: int,
        numbers: tuple[fmpq | None, ...] = (None,),
    ) -> None:
        self._program, self.balls_are_irrational, self._numbers = program, is_irrational, numbers
        self._bits = max(max(map(extent, located.box)) - goal, 0) + 16
        while True:
            ctx.prec = self._bits
            balls = program(*[arb(0)] * len(numbers))
            if all(ball.is_finite() and radius_exponent(ball) <= goal for ball in balls):
                break
            self._bits *= 2
        super().__init__(located, tuple(x if q is None else q for x, q in zip(balls, numbers, strict=True)))

    def refined(self, goal: int) -> ConstantRoot:
        return ConstantRoot(self.located, self._program, self.balls_are_irrational, goal, self._numbers)

    def witness(self, enclosure: Box) -> Step:
        return self._keys(self._bits + BASE_BITS)


class CrossingRoot(_Root):
    """The simple zero of the expression that `programs` evaluate."""

    def __init__(self, located: Located, programs: Programs, ball: arb, guard: int) -> None:
        super().__init__(located, (ball,))
        self._programs, self._ball, self._guard = programs, ball, guard

    def refined(self, goal: int) -> CrossingRoot:
        refiner = LineRefiner(self._programs, self._guard)
        return CrossingRoot(self.located, self._programs, refiner.refine(self._ball, goal), refiner.guard)

    def witness(self, enclosure: Box) -> Step:
        (side,) = enclosure
        ctx.prec = narrowness(side) + self._guard + 32
        for end in (side.lower, side.upper):
            for _ in range(_MOST_DOUBLINGS):
                if self._programs.values(to_ball(end))[0].rel_accuracy_bits() > 8:
                    break
                ctx.prec *= 2
        return self._keys(ctx.prec)


class RegularRoot(_Root):
    """A solution whose box the Newton map contracts."""

    def __init__(self, located: Located, programs: Programs, balls: tuple[arb, ...], guard: int) -> None:
        super().__init__(located, balls)
        self._programs, self._balls, self._guard = programs, balls, guard

    def refined(self, goal: int) -> RegularRoot:
        refiner = refiner_of(self._programs, self._guard)
        return RegularRoot(self.located, self._programs, refiner.refine(self._balls, goal), refiner.guard)

    def witness(self, enclosure: Box) -> Step:
        """The centre is so close to the root that a copy of the witness box about it fits the enclosure."""
        widths = [magnitude(side.width) for side in self.box]
        spare = max(widths) - min(widths) + 12
        root, goal = self, min(magnitude(side.width) for side in enclosure) - spare
        for _ in range(_MOST_DOUBLINGS):
            root = root.refined(goal)
            ends = [exact_ends(ball) for ball in root._balls]
            pairs = zip(ends, enclosure, strict=True)
            gap = min(min(inner.lower - side.lower, side.upper - inner.upper) for inner, side in pairs)
            if gap > 0 and goal <= magnitude(gap) - spare:
                break
            goal = magnitude(gap) - spare - 2 if gap > 0 else 2 * goal - max(map(extent, enclosure))
        centre = [on_grid(exact_value(ball.mid()), goal) for ball in root._balls]
        bits = max(*map(size_exponent, root._balls), 0) - goal + root._guard + 32
        return {**self._keys(bits), "centre": centre}
