"""Corrected Newton steps on balls, with the bounds recomputed and the precision tripled each time.

Everything here sets `ctx.prec`, so it runs inside a `WorkingPrecision` block. Sizes are base-2 exponents.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from flint import acb, arb, arb_mat, ctx

from ..arithmetic.balls import Ball, around, radius_exponent, size_exponent
from . import many_equations, one_equation, two_equations
from .many_equations import Vector
from .two_equations import Hessians, Jacobian, Pair

Region = TypeVar("Region")

_RETRIES = 6


def first_step_bits(bits: int, most: int, margin: int) -> int:
    """The accuracy for the first corrected step, from which tripling, if need be, ends near `bits`.

    Up to `most` bits a step costs its bookkeeping rather than its arithmetic, so plain ones are cheaper.
    `margin` is about a third of what a corrected step loses.
    """
    while bits > most:
        bits = bits // 3 + margin
    return bits


def _next_radius(radius: int, reachable: int, goal: int) -> int:
    """The radius to aim for, so that the steps still to come each triple the bits and end at `goal`."""
    loss = reachable - 3 * radius
    aim = goal
    while aim < reachable:
        earlier = (aim - loss) // 3 - 4
        if earlier <= aim or earlier >= radius - 8:
            return reachable
        aim = earlier
    return aim


@dataclass(slots=True)
class WorkedStep(Generic[Region]):
    """`bounds` is [M, N], or A to F. For one equation, `derivatives` are the bounds of f' and f''."""

    start: Region
    increment: Region
    bounds: tuple[arb | acb, ...]
    derivatives: tuple[arb | acb, ...]
    narrower: Region
    aim: int


class Refiner(ABC, Generic[Region]):
    """Narrows a region around a simple root. `guard` is the number of bits that evaluation loses."""

    guard = 32

    @abstractmethod
    def step(self, region: Region, goal: int) -> tuple[Region, int] | None:
        """One corrected step from the region's centre, with no more precision than the radius 2^goal needs.

        Returns the new region and the radius that was aimed for, or None if the derivatives' bounds fail.
        Conclusion: `region` has at most one root, and the new region holds it if there is one. If the new
        region lies inside `region`, there is one.
        """

    @abstractmethod
    def radius(self, region: Region) -> int:
        """An exponent above the region's largest radius."""

    @abstractmethod
    def widened(self, region: Region) -> Region:
        """A region with a short centre that contains the given one and has room for the Newton point."""

    def better_of(self, region: Region, other: Region) -> Region:
        """A region that holds the root, from two that do. The second has the larger radius."""
        return region

    def steps(self, region: Region, goal: int) -> Iterator[Region]:
        """Ever narrower regions, until the radius is at most 2^goal or the steps stop gaining.

        Hypothesis: `region` holds a root. Conclusion: every region yielded holds that root.
        """
        radius, failures = self.radius(region), 0
        while radius > goal and failures < _RETRIES:
            outcome = self.step(self.widened(region), goal)
            if outcome is None:
                self.guard, failures = 2 * self.guard, failures + 1
                continue
            narrower, aim = outcome
            reached = self.radius(narrower)
            self.guard += max(0, reached - aim)
            if reached < radius:
                region, radius = narrower, reached
                yield region
            else:
                region, failures = self.better_of(region, narrower), failures + 1

    def refine(self, region: Region, goal: int) -> Region:
        """The last of the `steps`. It is wider than 2^goal only if the region was too wide to start from."""
        return [region, *self.steps(region, goal)][-1]


def _widened(ball: Ball, radius: int) -> Ball:
    """Contains the ball, if its radius is below 2^radius: rounding moves the centre by far less."""
    ctx.prec = max(size_exponent(ball) - radius, 0) + 8
    widened = around(+ball, radius + 1)
    return widened if widened.contains(ball) else ball


def _scale(ball: Ball) -> int:
    """The size against which known bits are counted. A root at 0 has none of its own."""
    return max(size_exponent(ball), 0) if ball.contains(0) else size_exponent(ball)


class EquationRefiner(Refiner[Ball]):
    """The refiner of one real or complex equation f = 0. Subclasses evaluate at the current precision."""

    @abstractmethod
    def value(self, point: Ball) -> Ball:
        """Enclose f at an exact point."""

    @abstractmethod
    def slope(self, point: Ball) -> Ball:
        """Enclose f' at an exact point."""

    @abstractmethod
    def curvature(self, region: Ball) -> Ball:
        """Enclose f'' on the region. The result must not be finite unless f is smooth on all of it."""

    def radius(self, region: Ball) -> int:
        return radius_exponent(region)

    def widened(self, region: Ball) -> Ball:
        return _widened(region, radius_exponent(region))

    def step(self, region: Ball, goal: int) -> tuple[Ball, int] | None:
        worked = self.worked_step(region, goal)
        return None if worked is None else (worked.narrower, worked.aim)

    def worked_step(self, region: Ball, goal: int | None = None) -> WorkedStep[Ball] | None:
        """`step` with its numbers. Without a goal, all are worked out at the current precision."""
        start, radius, size = region.mid(), radius_exponent(region), _scale(region)
        fixed, goal = (ctx.prec, radius) if goal is None else (0, goal)
        known, wanted = size - radius, max(radius - goal, 0)
        ctx.prec = fixed or min(known, wanted) + self.guard
        curvature = self.curvature(region)
        ctx.prec = fixed or min(2 * known, wanted) + self.guard
        slope = self.slope(start)
        ctx.prec = fixed or known + self.guard
        slopes = slope + curvature * (region - start)  # the mean value theorem
        if not (curvature.is_finite() and slopes.is_finite()) or slopes.contains(0):
            return None
        bounds = one_equation.correction_bounds(slopes, curvature)
        # The spread of [M, N] h² limits the step, and so does the precision that f' was given.
        reachable = max(radius_exponent(bounds) + 2 * radius, radius - 2 * known - 8)
        aim = min(_next_radius(radius, reachable, goal), radius - 1)
        ctx.prec = fixed or size - aim + self.guard
        value = self.value(start)
        ctx.prec = fixed or radius - aim + self.guard
        h = value / -slope
        ctx.prec = fixed or size - aim + self.guard
        narrower = one_equation.corrected_step(region, start, h, bounds)
        return (
            WorkedStep(start, h, (bounds,), (slopes, curvature), narrower, aim)
            if narrower.is_finite()
            else None
        )


def _widened_box(region: Vector) -> Vector:
    """A coordinate that is exact, or far ahead of the others, gets the relative accuracy of the last."""
    sizes, radii = [*map(size_exponent, region)], [*map(radius_exponent, region)]
    widest = max(radii)
    lagging = sizes[radii.index(widest)]
    return tuple(
        _widened(ball, max(radius, widest + min(size - lagging, 0)) if size > radius + 1 else widest)
        for ball, size, radius in zip(region, sizes, radii, strict=True)
    )


class VectorRefiner(Refiner[Vector]):
    """The refiner of n real equations. Subclasses evaluate at the current precision."""

    @abstractmethod
    def values(self, point: Vector) -> Vector:
        """Enclose the equations at an exact point."""

    @abstractmethod
    def jacobian(self, box: Vector) -> arb_mat:
        """Enclose the first derivatives on the box."""

    @abstractmethod
    def curvatures(self, box: Vector, direction: Vector) -> Vector:
        """Enclose the second derivatives along the direction: not all finite unless f is smooth."""

    def radius(self, region: Vector) -> int:
        return max(map(radius_exponent, region))

    def widened(self, region: Vector) -> Vector:
        return _widened_box(region)

    def better_of(self, region: Vector, other: Vector) -> Vector:
        """Where the unknowns differ much in scale, a step may gain in the small ones first."""
        return tuple(min(pair, key=radius_exponent) for pair in zip(region, other, strict=True))

    def step(self, region: Vector, goal: int) -> tuple[Vector, int] | None:
        start, radius = tuple(side.mid() for side in region), self.radius(region)
        size = max(map(_scale, region))
        known = max(size - radius, 8)
        aim = min(_next_radius(radius, radius - 2 * known + 4, goal), radius - 1)
        bits = size - aim + self.guard
        try:
            ctx.prec = bits
            values = [-value for value in self.values(start)]
            ctx.prec = radius - aim + self.guard
            h = many_equations.solved(self.jacobian(start), values)
            ctx.prec = known + self.guard
            jacobian, curvatures = self.jacobian(region), partial(self.curvatures, region)
            ctx.prec = bits
            narrower = many_equations.corrected_step(
                region, start, h, jacobian, curvatures, known + self.guard
            )
        except ZeroDivisionError:
            return None
        return (narrower, aim) if all(map(arb.is_finite, narrower)) else None


class SystemRefiner(Refiner[Pair[arb]]):
    """The refiner of two real equations f = g = 0. Subclasses evaluate at the current precision."""

    @abstractmethod
    def values(self, point: Pair[arb]) -> Pair[arb]:
        """Enclose f and g at an exact point."""

    @abstractmethod
    def jacobian(self, point: Pair[arb]) -> Jacobian[arb]:
        """Enclose the first derivatives at an exact point."""

    @abstractmethod
    def hessians(self, box: Pair[arb]) -> Hessians[arb]:
        """Enclose the second derivatives on the box: not all finite unless f and g are smooth there."""

    def radius(self, region: Pair[arb]) -> int:
        return max(map(radius_exponent, region))

    def widened(self, region: Pair[arb]) -> Pair[arb]:
        x, y = _widened_box(region)
        return x, y

    def step(self, region: Pair[arb], goal: int) -> tuple[Pair[arb], int] | None:
        worked = self.worked_step(region, goal)
        return None if worked is None else (worked.narrower, worked.aim)

    def worked_step(self, region: Pair[arb], goal: int | None = None) -> WorkedStep[Pair[arb]] | None:
        """`step` with its numbers. Without a goal, all are worked out at the current precision."""
        x, y = region
        start, radius = (x.mid(), y.mid()), self.radius(region)
        size = max(_scale(x), _scale(y))
        fixed, goal = (ctx.prec, radius) if goal is None else (0, goal)
        known, wanted = size - radius, max(radius - goal, 0)
        ctx.prec = fixed or min(known, wanted) + self.guard
        hessians = self.hessians(region)
        ctx.prec = fixed or min(2 * known, wanted) + self.guard
        jacobian = self.jacobian(start)
        ctx.prec = fixed or known + self.guard
        of_f, of_g = two_equations.jacobian_on_box(jacobian, hessians, x - start[0], y - start[1])
        if not all(entry.is_finite() for row in (*hessians, of_f, of_g) for entry in row):
            return None
        try:
            bounds = two_equations.correction_bounds((of_f, of_g), hessians)
            spreads = two_equations.correction_errors(bounds, x.rad(), y.rad())
            reachable = max(self.radius(spreads), radius - 2 * known - 8)
            aim = min(_next_radius(radius, reachable, goal), radius - 1)
            ctx.prec = fixed or size - aim + self.guard
            values = self.values(start)
            ctx.prec = fixed or radius - aim + self.guard
            increments = two_equations.newton_increments(values, jacobian)
        except ZeroDivisionError:
            return None
        ctx.prec = fixed or size - aim + self.guard
        narrower = two_equations.corrected_step(region, start, increments, bounds)
        return (
            WorkedStep(start, increments, (*bounds[0], *bounds[1]), (), narrower, aim)
            if narrower[0].is_finite() and narrower[1].is_finite()
            else None
        )
