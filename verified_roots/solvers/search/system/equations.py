"""Expressions in several unknowns, and the proof that a box holds exactly one solution of n of them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from flint import arb, arb_mat, ctx, fmpq

from ....arithmetic.convert import exact_ends, to_ball
from ....arithmetic.decimals import bits_for
from ....arithmetic.interval import Box, Domain, Interval, Span
from ....arithmetic.ranges import Range
from ....bounds.natural import Evaluation
from ....symbolic.calculus import Calculus
from ....symbolic.expression import Expression
from ..points import about
from ..proof import Step, WitnessedRoot, precision_hint
from ..refiners import Programs, refiner_of
from ..regular import RECOGNITION_BITS, cube_about, rational_solution, scale_of
from ..rewriting import forms_in
from ..roots import Located, RationalRoot, RegularRoot
from .box_rules import BoxRules, jacobian_ranges
from .poles import Poles

# The checker needs a contraction below 1, with a matrix of its own choice.
_CONTRACTION = fmpq(5, 8)
_DEEPEST = 340
_SHRINKINGS = (0, 1, 2, 3, 5, 8, 12, 20, 32, 64)
# With more unknowns the Jacobian is bounded in balls. A checker's ranges may then be wider, so there is room.
_MOST_UNKNOWNS_BY_RANGES = 12
_ROOM_FOR_BALLS = 2**12


class System:
    def __init__(self, expressions: Sequence[Expression], variables: tuple[str, ...], digits: int) -> None:
        self.graph = Calculus(variables)
        self.subjects = tuple(self.graph.load(expression) for expression in expressions)
        self.forms = forms_in(self.graph)
        self.digits, self.digit_bits = digits, bits_for(digits)
        #: To how many bits boxes are halved for the sake of the constants, and at most.
        self.constant_depth = min(max(map(self.graph.height_bits, self.subjects)) + 16, _DEEPEST)
        self.halving_depth = min(max(self.digit_bits, self.constant_depth, 48), _DEEPEST)

    @cached_property
    def programs(self) -> Programs:
        return Programs(self.graph, self.subjects)

    @cached_property
    def _poles(self) -> Poles:
        return Poles(self.graph, self.subjects)

    def evaluate(self, region: Sequence[Range], bits: int) -> Evaluation:
        return Evaluation(self.graph, region, bits)

    def rules_on(self, box: Domain, bits: int, weight_bits: int) -> BoxRules:
        return BoxRules(box, lambda region: self.evaluate(region, bits), self.forms, weight_bits)

    def exclusion(self, rules: BoxRules) -> list[Step] | None:
        """Steps that show that the box of the rules holds no solution."""
        subjects, whole = self.subjects, rules.whole
        has_pole = not (all(map(whole.status, subjects)) or any(map(whole.excludes_zero, subjects)))
        if len(subjects) > 1 and has_pole and (found := next(self._poles.excluding(whole), None)):
            return [found.step(whole), {"rule": "no-root", **precision_hint(whole.bits)}]
        return rules.exclude(subjects)

    def contraction(self, evaluation: Evaluation, box: Box) -> arb:
        """The most that x - Y f(x) stretches distances in the box, with its widths as weights; or nan."""
        n, room = len(box), 1
        if n > _MOST_UNKNOWNS_BY_RANGES:
            ctx.prec, room = evaluation.bits, _ROOM_FOR_BALLS
            jacobian = self.programs.matrix(self.programs.linearisation(*map(to_ball, box))[n:])
        elif rows := jacobian_ranges(evaluation, self.subjects):
            ctx.prec = evaluation.bits
            jacobian = arb_mat([[*map(to_ball, row)] for row in rows])
        else:
            return arb.nan()
        identity, widths = arb_mat(n, n, 1), arb_mat(n, 1, [side.width for side in box])
        inverse = jacobian.mid().solve(identity, nonstop=True, algorithm="approx")
        defects = arb_mat(n, n, [entry.abs_upper() for entry in (identity - inverse * jacobian).entries()])
        stretches = [
            moved / side.width for moved, side in zip((defects * widths).entries(), box, strict=True)
        ]
        return max(map(arb.upper, stretches)) * room if all(map(arb.is_finite, stretches)) else arb.nan()

    def prove(
        self, guess: Sequence[arb], widths: Sequence[int], domain: Domain, bits: int, serial: int
    ) -> WitnessedRoot | None:
        """The solution in the balls `guess`, if it may lie in the domain, in a box of about 2^widths."""
        refiner, start = refiner_of(self.programs, bits - 32), tuple(guess)
        self.graph.work += 10 * self.programs.curvatures.cost
        outcome = refiner.step(start, refiner.radius(start) - 48)
        if outcome is None or not all(map(arb.contains, start, outcome[0])):
            return None
        scale = scale_of(start, min(widths))
        balls = refiner.refine(outcome[0], min(scale - RECOGNITION_BITS, min(widths) - _SHRINKINGS[-1] - 16))
        point = rational_solution(self.graph, self.subjects, balls, bits)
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
            RationalRoot(located, point)
            if point
            else RegularRoot(located, self.programs, balls, refiner.guard)
        )

    def _box(self, ends: list[Interval], widths: Sequence[int], bits: int) -> tuple[Box, Domain, int] | None:
        """A box about the solution that holds no other, a small cube in its middle, and the bits used."""
        middles = [end.midpoint for end in ends]
        for shrinking in _SHRINKINGS if len(ends) <= _MOST_UNKNOWNS_BY_RANGES else _SHRINKINGS[-4:]:
            box = tuple(
                about(middle, width - shrinking) for middle, width in zip(middles, widths, strict=True)
            )
            evaluation = self.evaluate([Range.of_span(side) for side in box], bits + shrinking // 32 * 32)
            if self.contraction(evaluation, box) <= _CONTRACTION:
                region = cube_about(middles, min(widths) - shrinking - 2)
                return (box, region, evaluation.bits) if all(map(Span.surrounds, region, ends)) else None
        return None
