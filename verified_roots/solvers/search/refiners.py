"""The corrected Newton steps for expressions, and the plain ones that find them a start."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from flint import arb, arb_mat, ctx, fmpq

from ...arithmetic.balls import ZERO_EXPONENT, around, radius_exponent, size_exponent
from ...arithmetic.convert import exact_ends, exact_value, magnitude, to_ball
from ...arithmetic.interval import Interval
from ...bounds.ball_program import BallProgram
from ...bounds.natural import precision_cost
from ...newton.many_equations import Vector, solved
from ...newton.refinement import EquationRefiner, Refiner, VectorRefiner
from ...symbolic.calculus import Calculus
from .points import scale_cut
from .proof import BASE_BITS

_MOST_HALVINGS = 30
_MOST_UNKNOWNS_WITH_RADII = 12
_MOST_WORK = 300_000  # on finding one zero


class Programs:
    """n expressions in n unknowns and their derivatives, each compiled when first asked for."""

    def __init__(self, graph: Calculus, subjects: Sequence[int]) -> None:
        self._graph, self._subjects, self.dimension = graph, subjects, len(subjects)
        self.values = BallProgram(graph, subjects)

    @cached_property
    def _partials(self) -> dict[tuple[int, int], int]:
        if self.dimension == 1:
            return {(0, 0): self._graph.derivative(self._subjects[0])}
        gradients = map(self._graph.gradient, self._subjects)
        return {(row, axis): k for row, gradient in enumerate(gradients) for axis, k in gradient.items()}

    @cached_property
    def slopes(self) -> BallProgram:
        """The derivatives that are not plainly 0, as `matrix` takes them."""
        return BallProgram(self._graph, [*self._partials.values()])

    @cached_property
    def linearisation(self) -> BallProgram:
        return BallProgram(self._graph, [*self._subjects, *self._partials.values()])

    @cached_property
    def curvatures(self) -> BallProgram:
        """The second derivatives, in several unknowns along a direction that follows the point.

        The subjects come last, so that nothing is finite unless they are smooth.
        """
        graph = self._graph
        if self.dimension == 1:
            return BallProgram(graph, [graph.derivative(self._subjects[0], 0, 2), *self._subjects])
        direction = [graph.variable(f"{name}'") for name in graph.variables]
        seconds = graph.along(graph.along(self._subjects, direction), direction)
        return BallProgram(graph, [*seconds, *self._subjects], direction)

    def matrix(self, slopes: Sequence[arb]) -> arb_mat:
        jacobian = arb_mat(self.dimension, self.dimension)
        for place, slope in zip(self._partials, slopes, strict=True):
            jacobian[place] = slope
        return jacobian


class LineRefiner(EquationRefiner[arb]):
    def __init__(self, programs: Programs, guard: int) -> None:
        self._programs, self.guard = programs, guard

    def value(self, point: arb) -> arb:
        return self._programs.values(point)[0]

    def slope(self, point: arb) -> arb:
        return self._programs.slopes(point)[0]

    def curvature(self, region: arb) -> arb:
        return self._programs.curvatures(region)[0]


class _OneCoordinate(Refiner[Vector]):
    def __init__(self, programs: Programs, guard: int) -> None:
        self._line, self.guard = LineRefiner(programs, guard), guard

    def step(self, region: Vector, goal: int) -> tuple[Vector, int] | None:
        self._line.guard = self.guard
        outcome = self._line.step(region[0], goal)
        return outcome and ((outcome[0],), outcome[1])

    def radius(self, region: Vector) -> int:
        return radius_exponent(region[0])

    def widened(self, region: Vector) -> Vector:
        return (self._line.widened(region[0]),)


class _SeveralCoordinates(VectorRefiner):
    def __init__(self, programs: Programs, guard: int) -> None:
        self._programs, self.guard = programs, guard

    def values(self, point: Vector) -> Vector:
        return tuple(self._programs.values(*point))

    def jacobian(self, box: Vector) -> arb_mat:
        return self._programs.matrix(self._programs.slopes(*box))

    def curvatures(self, box: Vector, direction: Vector) -> Vector:
        return tuple(self._programs.curvatures(*box, *direction)[: len(box)])


def refiner_of(programs: Programs, guard: int) -> Refiner[Vector]:
    return (_OneCoordinate if programs.dimension == 1 else _SeveralCoordinates)(programs, guard)


class Bracket:
    """Finds the zero of an expression that is strictly monotone on an interval and changes sign on it."""

    def __init__(
        self, graph: Calculus, programs: Programs, interval: Interval, rises: bool, bits: int
    ) -> None:
        self._graph, self._programs, self._interval, self._rises = graph, programs, interval, rises
        self._bits = ctx.prec = bits
        self._low, self._high = to_ball(interval.lower), to_ball(interval.upper)

    @cached_property
    def refiner(self) -> LineRefiner:
        """To be asked for once the zero is found, when the bits that evaluation loses are known."""
        return LineRefiner(self._programs, self._bits - 32)

    def find(self, most_bits: int) -> arb | None:
        """A narrow ball inside the interval that is proved to hold the zero."""
        point, last, margin = self._cut(), None, 12
        width, limit = magnitude(self._interval.width), self._graph.work + _MOST_WORK
        for _ in range(2 * most_bits):
            ctx.prec = bits = self._bits
            value, slope = self._programs.linearisation(point)
            self._graph.work += self._programs.linearisation.cost * precision_cost(bits)
            if self._graph.work > limit:
                return None
            step, is_unclear = value / slope, value.contains(0)
            guess, size = (point - step).mid(), size_exponent(point)
            error = (
                max(size_exponent(step), size - bits + 4, width - 4 * most_bits) if step.is_finite() else None
            )
            if error is not None and (
                error < min(size, width) - margin or (is_unclear and bits >= most_bits)
            ):
                if ball := self._proved(around(guess, error + 1)):
                    return ball
                margin += margin // 2
            if is_unclear:
                if bits >= most_bits:
                    return None
                self._bits *= 2
                continue
            self._low, self._high = (self._low, point) if (value > 0) == self._rises else (point, self._high)
            if error is not None and self._low < guess < self._high and (last is None or error < last):
                point, last = guess, error
            elif self._low < self._high:
                point, last = self._cut(), None
            else:
                return None
            known = size - (size_exponent(self._high - self._low) if last is None else last)
            self._bits = max(bits, min(known + 40, most_bits))
        return None

    def _cut(self) -> arb:
        interval = Interval(exact_value(self._low.mid()), exact_value(self._high.mid()))
        return arb(0) if interval.lower < 0 < interval.upper else to_ball(scale_cut(interval))

    def _proved(self, region: arb) -> arb | None:
        outcome = LineRefiner(self._programs, self._bits - 32).step(region, radius_exponent(region) - 48)
        self._graph.work += 3 * self._programs.curvatures.cost * precision_cost(self._bits)
        if outcome is None or not region.contains(outcome[0]):
            return None
        ends = exact_ends(region)
        return outcome[0] if self._interval.lower < ends.lower and ends.upper < self._interval.upper else None


def _newton_step(jacobian: arb_mat, values: Sequence[arb]) -> list[arb] | None:
    """The step that this matrix makes of these values.

    For few unknowns its radii show what rounding hides.
    """
    try:
        if len(values) <= _MOST_UNKNOWNS_WITH_RADII:
            steps = list(solved(jacobian, [-value for value in values]))
        else:
            steps = jacobian.solve(-arb_mat(len(values), 1, list(values)), algorithm="approx").entries()
    except ZeroDivisionError:
        return None
    return steps if all(ball.is_finite() for ball in (*steps, *values)) else None


def damped_newton(
    graph: Calculus, programs: Programs, start: Sequence[fmpq], iterations: int, bits: int = BASE_BITS
) -> list[arb] | None:
    """An approximate root, whose radii are the size of the last step; nothing about it is proved.

    A step is halved until the next one would be shorter.
    """
    count, program = len(start), programs.linearisation
    ctx.prec = bits = bits + (BASE_BITS if count > _MOST_UNKNOWNS_WITH_RADII else 0)
    point = [arb(coordinate).mid() for coordinate in start]
    linear = program(*point)
    for _ in range(iterations):
        jacobian = programs.matrix(linear[count:])
        steps = _newton_step(jacobian, linear[:count])
        if steps is None:
            return None
        length = max(step.abs_upper() for step in steps)
        errors = [
            max(map(size_exponent, (step, x * arb((1, 4 - bits)))))
            for x, step in zip(point, steps, strict=True)
        ]
        if max(errors) <= max(map(size_exponent, point)) - bits * 5 // 8 or all(
            step.contains(0) for step in steps
        ):
            floor = -bits if max(errors) == ZERO_EXPONENT else max(errors) - bits // 4
            return [
                around(x + step, max(error, floor) + 2)
                for x, step, error in zip(point, steps, errors, strict=True)
            ]
        for halvings in range(min(iterations, _MOST_HALVINGS)):
            trial = [(x + step / 2**halvings).mid() for x, step in zip(point, steps, strict=True)]
            reached = program(*trial)
            graph.work += program.cost * precision_cost(bits)
            following = _newton_step(jacobian, reached[:count])
            if following and max(step.abs_lower() for step in following) < length:
                break
        else:
            return None
        # A coordinate that one step nearly cancels is most likely heading for 0.
        point = [
            arb(0) if size_exponent(new) < size_exponent(old) - bits // 2 else new
            for old, new in zip(point, trial, strict=True)
        ]
        linear = reached if point == trial else program(*point)
    return None
