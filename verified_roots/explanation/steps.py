"""The corrected Newton steps around one root, gathered in one form for all kinds of problem."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice

from flint import acb, arb, ctx, fmpq, fmpq_poly

from ..arithmetic.balls import Ball
from ..arithmetic.convert import exact_ends, to_ball, to_fmpq
from ..arithmetic.decimal_places import decimals_within, place_value, rounded_outward
from ..arithmetic.decimals import bits_for
from ..arithmetic.interval import Box, Domain, Interval
from ..classical.exact_split import split_range
from ..classical.newton_equation import newton_steps, rounded_within
from ..classical.newton_system import System
from ..errors import InputError
from ..newton.refinement import EquationRefiner, SystemRefiner
from ..problem.model import Problem
from ..results.root import Root
from ..solvers.search.refiners import LineRefiner, Programs
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Expression
from .notation import scale_of
from .two_expressions import ExpressionPairRefiner

MOST_DIGITS = 2000
_MOST_STEPS = 12


@dataclass(frozen=True)
class Step:
    """`start` and `increments` have one entry per coordinate, and are points or very narrow intervals.

    `bounds` is [M, N], its real and imaginary parts, or A to F. `proves` says that the step alone shows the
    root to exist; the enclosure holds it in any case, as the first box does. For one real equation,
    `derivatives` are the bounds of f' and f'' that gave M and N.
    """

    start: Box
    increments: Box
    bounds: Box
    rule: str
    enclosure: Box
    proves: bool
    derivatives: Box = ()


#: The steps from a box that holds the root; none if the derivatives are not bounded well enough on it.
Stepper = Callable[[Box], Iterator[Step]]


def _points(*values: fmpq) -> Box:
    return tuple(map(Interval.of, values))


def exact_equation_steps(simple: fmpq_poly, box: Box) -> Iterator[Step]:
    derivatives = simple.derivative(), simple.derivative().derivative()
    if split_range(derivatives[0], box).contains(0):
        return
    for step in newton_steps(simple, box[0]):
        if step.enclosure is not None:
            ranges = tuple(split_range(derivative, [step.interval]) for derivative in derivatives)
            start, h = _points(step.start), _points(step.h)
            yield Step(start, h, (step.bounds,), step.rule, (step.enclosure,), True, ranges)


def exact_system_steps(system: System, box: Box) -> Iterator[Step]:
    try:
        for step in system.steps((box[0], box[1])):
            if step.enclosure is not None:
                start, increments = _points(*step.start), _points(*step.increments)
                yield Step(start, increments, sum(step.bounds, ()), step.rule, step.enclosure, step.exists)
    except InputError:  # the bound of J contains 0
        return


def _sides(*balls: arb | acb) -> Box:
    return tuple(
        exact_ends(part)
        for ball in balls
        for part in ((ball.real, ball.imag) if isinstance(ball, acb) else (ball,))
    )


def _ball_step(
    box: Box, region: Box, start: Box, increments: Box, bounds: Box, corrected: Box
) -> Step | None:
    """`region` is what the balls made of the box."""
    enclosure = [rounded_within(new, old, None) for new, old in zip(corrected, box, strict=True)]
    inside = all(side.contains(a + h) for side, a, h in zip(region, start, increments, strict=True))
    proves = all(map(Interval.contains, box, corrected))
    kept = tuple(side for side in enclosure if side is not None)
    return (
        Step(start, increments, bounds, "h" if inside else "width", kept, proves)
        if len(kept) == len(box)
        else None
    )


def equation_step(refiner: EquationRefiner[Ball], region: Ball, box: Box) -> Step | None:
    """One step from the centre, as the solver takes it, but with every number at the working precision."""
    if (worked := refiner.worked_step(region)) is None:
        return None
    parts = [region], [worked.start], [worked.increment], worked.bounds, [worked.narrower]
    step = _ball_step(box, *(_sides(*balls) for balls in parts))
    return step and replace(step, derivatives=_sides(*worked.derivatives))


def system_step(refiner: SystemRefiner, box: Box) -> Step | None:
    """The same for two equations."""
    region = to_ball(box[0]), to_ball(box[1])
    if (worked := refiner.worked_step(region)) is None:
        return None
    parts = region, worked.start, worked.increment, worked.bounds, worked.narrower
    return _ball_step(box, *(_sides(*balls) for balls in parts))


def ball_steps(take: Callable[[Box], Step | None], guard: int, box: Box) -> Iterator[Step]:
    """Repeat a step on balls, at three times the box's accuracy and `guard` bits for rounding errors."""
    while width := max(side.width for side in box):
        ctx.prec = 3 * bits_for(max(scale_of(box) + decimals_within(width), 0) + 6) + guard
        step = take(box)
        if step is None or step.enclosure == box:
            return
        yield step
        box = step.enclosure


def expression_stepper(expressions: Sequence[Expression], problem: Problem) -> Stepper:
    """The steps for one expression in one unknown, or for two in two."""
    graph = Calculus(problem.variables)
    subjects = [graph.load(expression) for expression in expressions]
    guard = 256 + 2 * max(map(graph.height_bits, subjects))
    if len(subjects) == 2:
        return partial(ball_steps, partial(system_step, ExpressionPairRefiner(graph, subjects, guard)), guard)
    refiner = LineRefiner(Programs(graph, subjects), guard)
    return partial(ball_steps, lambda box: equation_step(refiner, to_ball(box[0]), box), guard)


def enclosure_of(root: Root) -> Box:
    lower, upper = (
        [to_fmpq(end) for end in (corner if isinstance(corner, tuple) else (corner,))]
        for corner in (root.lower, root.upper)
    )
    return tuple(map(Interval, lower, upper))


def digits_proved(enclosure: Box, root: Root) -> int | None:
    """The significant digits that the enclosure settles in every coordinate; None if it is a point."""
    pairs = zip(enclosure, enclosure_of(root), strict=True)
    counts = [scale_of([own]) + decimals_within(side.width) for side, own in pairs if side.width]
    return max(min(counts), 0) if counts else None


def boxes_around(root: Root, domain: Domain) -> Iterator[Box]:
    """The domain, if it is a box that holds the root; then ever smaller boxes with short decimal ends."""
    whole = tuple(side for span in domain if (side := span.bounded()) and side.width)
    if len(whole) == len(domain) and all(map(Interval.contains, whole, enclosure_of(root))):
        yield whole
    digits = 2
    while digits < MOST_DIGITS:
        sides = enclosure_of(root if root.digits > digits + 8 else root.refine(digits + 8))
        places = digits - scale_of(sides)
        margin = Interval(-place_value(places), place_value(places))
        yield tuple(
            cell if (cell := rounded_outward(side, places)).width else cell + margin for side in sides
        )
        digits += 1 + digits // 4


def trace(root: Root, stepper: Stepper, domain: Domain) -> tuple[Box, list[Step]] | None:
    """A box around the root and the steps from it to the digits asked for, or to `MOST_DIGITS`.

    The box is the first on which a step proves the root and gains a digit.
    """
    for box in boxes_around(root, domain):
        steps = stepper(box)
        first = next(steps, None)
        if first and first.proves and 10 * max(s.width for s in first.enclosure) <= max(s.width for s in box):
            taken = []
            for step in chain([first], islice(steps, _MOST_STEPS)):
                taken.append(step)
                if (proved := digits_proved(step.enclosure, root)) is None or proved >= min(
                    root.digits, MOST_DIGITS
                ):
                    break
            return box, taken
    return None
