"""Expressions in two unknowns, and the proof that a box holds exactly one solution of two of them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from flint import arb, fmpq

from ...arithmetic.balls import size_exponent
from ...arithmetic.convert import exact_ends
from ...arithmetic.decimals import bits_for
from ...arithmetic.interval import Box, Domain, Interval, Span
from ...arithmetic.ranges import Range
from ...bounds.natural import Evaluation
from ...newton.two_equations import Pair
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Expression
from .exact import evaluate_exactly
from .plane_rules import jacobian_ranges
from .points import about, evident_rational
from .proof import Step, WitnessedRoot
from .refiners import PlaneRefiner, Programs
from .rewriting import forms_in
from .roots import Located, PlaneRoot, RationalRoot

# The checker needs a contraction below 1, with a matrix of its own choice.
_CONTRACTION = fmpq(5, 8)
_SHRINKINGS = (0, 1, 2, 3, 5, 8, 12, 20, 32, 64)
_RECOGNITION_BITS = 100


class Plane:
    def __init__(self, expressions: Sequence[Expression], variables: tuple[str, ...], digits: int) -> None:
        self.graph = Calculus(variables)
        self.subjects = tuple(self.graph.load(expression) for expression in expressions)
        self.forms = forms_in(self.graph)
        self.digit_bits = bits_for(digits)

    @cached_property
    def programs(self) -> Programs:
        return Programs(self.graph, self.subjects)

    def evaluate(self, region: Sequence[Range], bits: int) -> Evaluation:
        return Evaluation(self.graph, region, bits)

    def contraction(self, evaluation: Evaluation, box: Box) -> fmpq | None:
        """The most that x - Y f(x) stretches distances in the box, with its widths as weights."""
        rows = jacobian_ranges(evaluation, self.subjects)
        if rows is None or not all(side.width for side in box):
            return None
        (a, b), (c, d) = ([entry.midpoint for entry in row] for row in rows)
        if a * d == b * c:
            return None
        # Y is the exact inverse of the midpoint, so |I - Y J| is |Y| times the radius of J.
        of_f, of_g = (
            sum((entry.width * side.width for entry, side in zip(row, box, strict=True)), fmpq(0)) / 2
            for row in rows
        )
        moved = (abs(d) * of_f + abs(b) * of_g) / box[0].width, (abs(c) * of_f + abs(a) * of_g) / box[1].width
        return max(moved) / abs(a * d - b * c)

    def prove(
        self, guess: Sequence[arb], widths: Sequence[int], domain: Domain, bits: int, serial: int
    ) -> WitnessedRoot | None:
        """The solution in the balls `guess`, if it may lie in the domain, in a box of about 2^widths."""
        refiner, start = PlaneRefiner(self.programs, bits - 32), (guess[0], guess[1])
        self.graph.work += 10 * self.programs.curvatures.cost
        outcome = refiner.step(start, refiner.radius(start) - 48)
        if outcome is None or not all(map(arb.contains, start, outcome[0])):
            return None
        scale = max(size_exponent(start[0]), size_exponent(start[1]), min(*widths, 0))
        balls = refiner.refine(outcome[0], min(scale - _RECOGNITION_BITS, min(widths) - _SHRINKINGS[-1] - 16))
        point = self._rational_solution(balls, bits)
        if point is None and not all(map(Span.contains, domain, map(exact_ends, balls))):
            balls = refiner.refine(balls, scale - 2 * self.digit_bits - 256)
        ends = [exact_ends(coordinate) for coordinate in point or balls]
        found = self._box(ends, widths, bits) if all(map(Span.overlaps, domain, ends)) else None
        if found is None:
            return None
        box, region, bits = found
        keys: Step = {"centre": point} if point else {}
        located = Located(serial, box, region, 1, keys, bits)
        return (
            RationalRoot(located, point) if point else PlaneRoot(located, self.programs, balls, refiner.guard)
        )

    def _rational_solution(self, balls: Pair[arb], bits: int) -> tuple[fmpq, ...] | None:
        x, y = (evident_rational(exact_ends(ball)) for ball in balls)
        if x is None or y is None:
            return None
        exact = evaluate_exactly(self.graph, [self.graph.number(x), self.graph.number(y)], bits)
        return (x, y) if all(exact.vanishes(index) for index in self.subjects) else None

    def _box(self, ends: list[Interval], widths: Sequence[int], bits: int) -> tuple[Box, Domain, int] | None:
        """A box about the solution that holds no other, a small square in its middle, and the bits used."""
        for shrinking in _SHRINKINGS:
            box = tuple(
                about(end.midpoint, width - shrinking) for end, width in zip(ends, widths, strict=True)
            )
            evaluation = self.evaluate([Range.of_span(side) for side in box], bits + shrinking // 32 * 32)
            contraction = self.contraction(evaluation, box)
            if contraction is not None and contraction <= _CONTRACTION:
                square = [about(end.midpoint, min(widths) - shrinking - 2) for end in ends]
                region = tuple(Span(side.lower, side.upper) for side in square)
                return (box, region, evaluation.bits) if all(map(Span.surrounds, region, ends)) else None
        return None
