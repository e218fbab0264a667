"""What is done with one piece of the line: settle it, find its root, or choose where to cut it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from flint import arb, fmpq

from ....arithmetic.balls import size_exponent
from ....arithmetic.convert import dyadic, exact_ends, exact_value, magnitude, on_grid
from ....arithmetic.interval import Interval, Span
from ....arithmetic.ranges import ZERO, Range
from ....bounds.natural import ANALYTIC
from ....errors import InfiniteSolutionsError
from ...budget import Budget
from ..exact import LARGEST_DERIVATIVE, ExactPoint
from ..pieces import UNBOUNDED, FarPartsResist, Piece, Rules
from ..points import (
    WIDEST_EXPONENT,
    about,
    evident_rational,
    extent,
    middle,
    narrowness,
    scale_cut,
)
from ..proof import BASE_BITS, WitnessedRoot
from ..refiners import Bracket, Programs
from ..regular import RECOGNITION_BITS
from .branches import on_branches
from .deduction import Crossing, Deduction
from .equation import Equation
from .interval_rules import IntervalRules
from .tails import first_exponent, free_tail
from .witness import CrossingWitness, exact_root

_MULTIPLE = "a multiple root, or roots too close to tell apart, may lie here"
_SINGULAR = "the equation has a pole, a kink or an edge of its domain here, and a root could not be ruled out"
_JUMP = "the equation jumps here, and a root could not be ruled out"
_TIE = f"{_JUMP}; at a tie, round may go either way"
_FLAT = "the equation's value cannot be told from 0 here, so it may hold identically"

_LEAST_EXPONENT = 64 - 2**20  # of a root: a checker may keep only the sign of smaller values
_UNPROVED_TAIL = 8  # the exponent from which on a tail is left undecided
_LARGEST_CLUSTER = 12
_WORK_IN_VAIN = 20_000  # on looking for clusters where there are none, beside an eighth of all work
_CLOSEST_TO_A_POLE = 2**13  # relative distance, in bits, down to which roots are sought beside one
_MODERATE = fmpq(183, 256)


class LineRules(Rules):
    def __init__(self, line: Equation, domain: Span, inner_domain: Span, budget: Budget) -> None:
        super().__init__(line.graph, (line.equation,), (domain,), line.digits, budget)
        self._line, self._inner_domain, self._is_framed = line, inner_domain, False
        self._ends = [end for end in (domain.lower, domain.upper) if end is not None]
        self._work_in_vain = 0
        #: For open pieces at or beside a singular point or a cluster, a number that is very close to it.
        self._foci: dict[Piece, fmpq] = {}

    @property
    def programs(self) -> Programs:
        return self._line.programs(self._line.equation)

    def framed(self) -> Piece:
        self._is_framed = True
        return Piece(self.domain)

    def examine(self, piece: Piece) -> None:
        interval = piece.box[0].bounded()
        if interval is None:
            self._examine_unbounded(piece)
            return
        rules = self._rules_on(piece, interval)
        if not (self._settle(piece, rules, interval) or self._settle_across_edge(piece, interval)):
            self._refuse_identity(rules)
            self._divide(piece, rules, interval)
        focus = self._foci.pop(piece, None)
        if focus is not None:
            self._foci |= {part: focus for part in piece.walk() if part.is_open}

    def _divide(self, piece: Piece, rules: IntervalRules, interval: Interval) -> None:
        distances = self._distances(piece, interval)
        if (distances or piece not in self._foci) and self._cut_out_pole(piece, rules, interval):
            return
        if self._is_finest(piece, distances if distances and not piece.cluster else interval):
            piece.reason = self._obstacle(rules)
        elif not (self._cut_beside(piece, interval) or self._cut_out_cluster(piece, rules, interval)):
            self._cut(piece, rules, interval)

    def _obstacle(self, rules: IntervalRules) -> str:
        """Why a piece that is cut no further stays undecided."""
        equation = self._line.equation
        if rules.whole.status(equation) is ANALYTIC:
            return _MULTIPLE
        if rules.whole.is_steady(equation):
            return _SINGULAR
        jumps = filter(self.graph.can_jump, self.graph.plan(equation))
        return _TIE if any(self.graph[k].name == "round" for k in jumps) else _JUMP

    def _distances(self, piece: Piece, interval: Interval) -> Interval | None:
        """From the piece's focus, with their sign, if it has one outside."""
        focus = self._foci.get(piece)
        if focus is None or interval.contains(focus):
            return None
        return Interval(interval.lower - focus, interval.upper - focus)

    def _rules_on(self, piece: Piece, interval: Interval) -> IntervalRules:
        bits = max(piece.bits, BASE_BITS + narrowness(interval) // 32 * 32)
        rules = IntervalRules(self._line, Range.of_span(interval), bits, piece.cluster)
        if not rules.whole.excludes_zero(self._line.equation):
            rules.points = self._line.exact.within(interval, self._ends)
            if rules.is_at_edge(self._line.equation):
                rules.points = [*rules.points, *self._line.exact.on_edges(interval)]
        return rules

    def _settle(self, piece: Piece, rules: IntervalRules, interval: Interval) -> bool:
        equation = self._line.equation
        found = rules.settle(equation)
        if found is None:
            return False
        if self._accept(piece, rules, interval, found):
            return True
        # The zero of a factor may be no root, and cancel against a denominator.
        found = rules.settle_rewritten(equation)
        return found is not None and self._accept(piece, rules, interval, found)

    def _accept(self, piece: Piece, rules: IntervalRules, interval: Interval, found: Deduction) -> bool:
        if not found.zeros:
            piece.steps = found.steps
        elif len(found.zeros) == 1 and not _spans_many_scales(self._distances(piece, interval)):
            piece.root = self._root(rules, interval, found)
        return not piece.is_open

    def _root(self, rules: IntervalRules, interval: Interval, found: Deduction) -> WitnessedRoot | None:
        line, serial, (zero,) = self._line, next(self.serials), found.zeros
        if isinstance(zero, ExactPoint):
            # A root on a cut would be listed by both neighbours.
            is_shared = zero.number in (interval.lower, interval.upper) and zero.number not in self._ends
            return None if is_shared else exact_root(line, zero, interval, found.steps, serial)
        located = self._locate(zero, interval, RECOGNITION_BITS)
        if located is None:
            return None
        ball, guard = located
        ends = exact_ends(ball)
        number = evident_rational(ends)
        point = None if number is None else line.exact.at(number)
        if point and point not in rules.points and point.evaluation.vanishes(zero.index):
            rules.points = [point, *rules.points]
            exactly = rules.settle(line.equation)
            return self._root(rules, interval, exactly) if exactly and exactly.zeros == {point} else None
        if not self.domain[0].overlaps(ends):
            return None
        return CrossingWitness(line, zero.index, ball, guard).root(
            interval, found.steps, rules.whole.bits, serial
        )

    def _locate(self, crossing: Crossing, interval: Interval, bits: int) -> tuple[arb, int] | None:
        """A ball of this relative accuracy about the zero, and the bits that evaluation loses there."""
        line = self._line
        bracket = Bracket(self.graph, line.programs(crossing.index), interval, crossing.rises, crossing.bits)
        ball = bracket.find(max(line.most_bits(middle(interval)), 2 * crossing.bits))
        if ball is None:
            return None
        ball = bracket.refiner.refine(ball, _scale(ball) - bits)
        return None if _scale(ball) < _LEAST_EXPONENT else (ball, bracket.refiner.guard)

    def _settle_across_edge(self, piece: Piece, interval: Interval) -> bool:
        """Prove a root that cannot be told from an end of the domain, in a box that reaches outside."""
        line, equation = self._line, self._line.equation

        def is_unclear(end: fmpq) -> bool:
            if end not in self._ends or line.exact.at(end):
                return False
            return not line.sample(equation, end, BASE_BITS).excludes_zero(equation)

        below, above = is_unclear(interval.lower), is_unclear(interval.upper)
        if not (below or above):
            return False
        margin = interval.width / 16 or dyadic(1, extent(interval) - 40)
        wider = Interval(interval.lower - margin * int(below), interval.upper + margin * int(above))
        rules = self._rules_on(piece, wider)
        found = rules.settle(equation)
        if found is None or not any(isinstance(zero, Crossing) for zero in found.zeros):
            return False
        return self._accept(piece, rules, wider, found)

    def _refuse_identity(self, rules: IntervalRules) -> None:
        line, inner = self._line, self._inner_domain
        if rules.whole.has_value(line.equation) and (
            line.forms(line.equation).is_identically_zero
            or line.forms(on_branches(rules.whole, line.equation)[0]).is_identically_zero
        ):
            common = rules.region.interior().meet(Range.of_span(inner))
            if common and common.low < common.high:
                raise InfiniteSolutionsError(
                    "the equation holds on a whole interval: it has infinitely many roots"
                )

    def _is_finest(self, piece: Piece, interval: Interval) -> bool:
        if not interval.width or piece.is_last:
            return True
        if interval.contains(0):
            return extent(interval) < -WIDEST_EXPONENT
        return narrowness(interval) > (self._line.cluster_bits if piece.cluster else self._line.halving_bits)

    def _cut(self, piece: Piece, rules: IntervalRules, interval: Interval) -> None:
        """Cut at a singular point, else where the equation is plainly not 0."""
        line, equation = self._line, self._line.equation
        for point in rules.points:
            if point.number is None or not interval.lower < point.number < interval.upper:
                continue
            if not point.is_root and point.is_on_an_edge():
                piece.cut(0, point.number)
                return
        if interval.lower < 0 < interval.upper and line.sample(equation, ZERO, BASE_BITS).sign(equation):
            self._cut_at(piece, ZERO, BASE_BITS)
            return
        at = scale_cut(interval)
        room = dyadic(1, magnitude(min(at - interval.lower, interval.upper - at, abs(at))) - 8)
        bits = BASE_BITS + narrowness(interval) // 32 * 32
        places = chain((at + shift * room for shift in (0, 23, -37, 59)), _nearer_scales(interval, at))
        if not any(self._cut_at(piece, place, bits) for place in places):
            is_lost = rules.whole.status(equation) is ANALYTIC or extent(interval) < -line.halving_bits
            if is_lost and not self._is_clear_somewhere(interval):
                piece.reason = _FLAT
            else:
                piece.cut(0, at)

    def _is_clear_somewhere(self, interval: Interval) -> bool:
        """Whether a wide piece has a sign at an end or at a moderate number: it may underflow far out."""
        line = self._line
        probes = (interval.lower, interval.upper, _MODERATE, -_MODERATE)
        return narrowness(interval) < 8 and any(
            line.sample(line.equation, at, BASE_BITS).sign(line.equation)
            for at in probes
            if interval.contains(at)
        )

    def _cut_at(self, piece: Piece, at: fmpq, bits: int) -> bool:
        sample = self._line.sample(self._line.equation, at, bits, piece.cluster)
        if sample.excludes_zero(self._line.equation):
            for part in piece.cut(0, at):
                part.bits = sample.bits
        return bool(piece.parts)

    def _cut_out_pole(self, piece: Piece, rules: IntervalRules, interval: Interval) -> bool:
        """Leap towards a pole, a kink or a branch point, as far as it takes to leave all roots outside."""
        line, depth = self._line, narrowness(interval)
        if depth <= 24 or rules.whole.status(line.equation) is ANALYTIC:
            return False
        place = rules.singular_place(line.equation)
        while place is not None and depth < _CLOSEST_TO_A_POLE and not self.budget.timed_out:
            depth = min(2 * depth, _CLOSEST_TO_A_POLE)
            if isinstance(place, fmpq):
                pole = place
            elif located := self._locate(place, interval, depth + 16):
                pole = exact_value(located[0].mid())
            else:
                break
            self._foci[piece] = pole
            core = about(pole, extent(interval) - depth).intersection(interval)
            found = self._rules_on(piece, core).settle(line.equation)
            if found and not any(isinstance(zero, Crossing) for zero in found.zeros):
                inner, bits, piece.cluster = piece, BASE_BITS + depth // 32 * 32, 0
                if interval.lower < core.lower and self._cut_at(inner, core.lower, bits):
                    inner = inner.parts[1]
                if core.upper < interval.upper:
                    self._cut_at(inner, core.upper, bits)
                break
        return bool(piece.parts)

    def _cut_beside(self, piece: Piece, interval: Interval) -> bool:
        """Halve the exponents of the distances from the focus."""
        distances = self._distances(piece, interval)
        if distances is None or not _spans_many_scales(distances):
            return False
        offset = scale_cut(distances)
        return self._cut_at(piece, on_grid(self._foci[piece] + offset, magnitude(offset) - 8), piece.bits)

    def _cut_out_cluster(self, piece: Piece, rules: IntervalRules, interval: Interval) -> bool:
        """Leap to the middle of m close roots, which is the simple zero of the (m - 1)-th derivative."""
        is_narrow = magnitude(interval.width) < -6 or narrowness(interval) > 24
        if rules.obstacle is None or piece.cluster or piece.depth % 3 or not is_narrow:
            return False
        line, work = self._line, self.graph.work
        if self._work_in_vain > _WORK_IN_VAIN + work // 8:
            return False
        size, crossing = self._cluster_crossing(rules, rules.obstacle)
        located = crossing and self._locate(crossing, interval, line.cluster_bits + 8)
        if not located:
            self._work_in_vain += self.graph.work - work
            return False
        piece.cluster, scale = size, _scale(located[0])
        centre, exponent = exact_value(located[0].mid()), scale - line.cluster_bits
        self._foci[piece] = centre
        core = self._rules_on(piece, about(centre, exponent))
        found = core.settle(line.equation)
        is_last = found is None or bool(core.points)
        if is_last:
            exponent = max(exponent, min(scale - line.digit_bits - 2, magnitude(interval.width) - 4))
        kept = about(centre, exponent)
        if interval.lower < kept.lower and self._cut_at(piece, kept.lower, BASE_BITS):
            piece = piece.parts[1]
        elif interval.lower < kept.lower:
            return False
        if kept.upper < interval.upper and self._cut_at(piece, kept.upper, BASE_BITS):
            piece = piece.parts[0]
        piece.is_last = is_last and kept.contains(piece.box[0].bounded() or interval)
        return piece.box != (Span(interval.lower, interval.upper),)

    def _cluster_crossing(self, rules: IntervalRules, index: int) -> tuple[int, Crossing | None]:
        graph = self.graph
        for size in range(2, _LARGEST_CLUSTER + 1):
            index = graph.derivative(index)
            if len(graph.plan(index)) > LARGEST_DERIVATIVE // 4 or rules.whole.status(index) is not ANALYTIC:
                break
            if rules.whole.sign(graph.derivative(index)):
                return size, rules.crossing(index)
        return 0, None

    def tidy(self, top: Piece) -> None:
        # The way down to 0 takes long numbers, and is not worth checking unless it led to a root.
        for piece in top.walk():
            interval = piece.box[0].bounded()
            if piece.parts and interval and extent(interval) < -self._line.halving_bits:
                piece.give_up_if_fruitless()

    def _examine_unbounded(self, piece: Piece) -> None:
        """Cut off a tail that is free of roots, as near as one is found."""
        (side,) = piece.box
        end, direction = (side.upper, -1) if side.lower is None else (side.lower, 1)
        if end is None:
            self._cut_near(piece, ZERO, 1)
            return
        if found := free_tail(self._line, end, direction, self.budget, self._refuse_identity):
            at, steps = found
            (piece if at == end else piece.cut(0, at)[direction > 0]).steps = steps
            return
        if not (self._is_framed or self.budget.timed_out):
            raise FarPartsResist
        self._cut_near(
            piece, dyadic(direction, max(first_exponent(end, direction), _UNPROVED_TAIL)), direction
        )
        piece.parts[direction > 0].reason = self.budget.reason if self.budget.timed_out else UNBOUNDED

    def _cut_near(self, piece: Piece, at: fmpq, direction: int) -> None:
        unit = dyadic(direction, magnitude(at) - 8)
        if not any(self._cut_at(piece, at + shift * unit, BASE_BITS) for shift in (0, 183, 301)):
            piece.cut(0, at + 183 * unit)


def _nearer_scales(interval: Interval, at: fmpq) -> Iterator[fmpq]:
    """Points of a wide piece ever nearer to 0 than a far one, where values may have overflowed."""
    near = max(interval.lower, ZERO) if at > 0 else min(interval.upper, ZERO)
    while magnitude(at) > max(magnitude(near), _UNPROVED_TAIL) + 6:
        at = scale_cut(Interval(min(near, at), max(near, at)))
        yield at


def _spans_many_scales(distances: Interval | None) -> bool:
    return distances is not None and abs(magnitude(distances.upper) - magnitude(distances.lower)) > 6


def _scale(ball: arb) -> int:
    return 0 if ball.contains(0) else size_exponent(ball)
