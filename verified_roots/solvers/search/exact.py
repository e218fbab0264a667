"""Exact evaluation at simple points: rational numbers, rational multiples of π, and constant expressions."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from flint import arb, ctx, fmpq

from ...arithmetic.convert import magnitude
from ...arithmetic.interval import Interval
from ...arithmetic.ranges import REALS, Range
from ...bounds.ball_program import BallProgram
from ...bounds.natural import ANALYTIC, Evaluation
from ...functions import FUNCTIONS
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Op
from ...symbolic.normal_form import NormalForms
from .edges import edge_constants
from .points import WIDEST_EXPONENT, narrowness, simplest_rational
from .proof import BASE_BITS

HIGHEST_VANISHING = 200
LARGEST_DERIVATIVE = 2500  # nodes

_LONGEST_ANGLE = 20  # bits in the denominator of a multiple of π


def evaluate_exactly(graph: Calculus, at: Sequence[int], bits: int) -> Evaluation:
    """Evaluation at the point whose coordinates are these constant nodes."""
    constants = Evaluation(graph, [REALS] * len(at), bits)
    place = [constants.range(coordinate) or REALS for coordinate in at]
    return Evaluation(graph, place, bits, NormalForms(graph, at).rational)


def vanishing_order(exact: Evaluation, index: int) -> int | None:
    """The m for which the expression and its first m - 1 derivatives vanish and the m-th does not."""
    for order in range(HIGHEST_VANISHING + 1):
        if exact.sign(index):
            return order
        if not exact.vanishes(index) or len(exact.graph.plan(index)) > LARGEST_DERIVATIVE:
            return None
        index = exact.graph.derivative(index)
    return None


class ExactPoint:
    """The value of a constant `node`, with what the equation does there. A rational one has a `number`."""

    def __init__(self, graph: Calculus, equation: int, node: int, bits: int, is_angle: bool = False) -> None:
        self.node, self.is_angle = node, is_angle
        self.number = graph[node].number if graph[node].op is Op.NUMBER else None
        self.evaluation = evaluate_exactly(graph, [node], bits + graph.height_bits(node))
        self.is_root = self.evaluation.is_zero(equation)
        self.is_harmless = self.is_root or self.evaluation.excludes_zero(equation)
        self._equation = equation

    def lies_in(self, interval: Interval) -> bool:
        """For a point that is not known to be rational: whether it is shown to lie strictly inside."""
        ctx.prec = self.placing_bits(interval)
        (ball,) = self.program(arb(0))
        return ball > interval.lower and ball < interval.upper

    @cached_property
    def program(self) -> BallProgram:
        return BallProgram(self.evaluation.graph, [self.node])

    def placing_bits(self, interval: Interval) -> int:
        return max(interval.lower.height_bits(), interval.upper.height_bits()) + self.evaluation.bits

    def is_on_an_edge(self) -> bool:
        """Whether an operand is at a pole, a kink or an end of its operation's domain."""
        evaluation, graph = self.evaluation, self.evaluation.graph
        for index in graph.plan(self._equation):
            node = graph[index]
            if node.op in (Op.DIV, Op.POW, Op.CALL) and evaluation.status(index) is not ANALYTIC:
                operand = evaluation.range(node.operands[node.op is Op.DIV]) or REALS
                has_gap = FUNCTIONS[node.name].has_gap if node.op is Op.CALL else None
                if operand.value is not None and (
                    operand.value in (-1, 0, 1)
                    or (has_gap and has_gap(operand) and not has_gap(Range.point(operand.value - fmpq(1, 2))))
                ):
                    return True
        return False


class ExactPoints:
    """Finds the simple points at which an equation in one unknown may be zero or not analytic."""

    def __init__(self, graph: Calculus, equation: int, value: BallProgram, bits: int) -> None:
        self._graph, self._equation, self._value, self._bits = graph, equation, value, bits
        self._seen: dict[tuple[int, int, bool], ExactPoint | None] = {}
        self._has_angles = any(
            node.op is Op.PI or (node.op is Op.CALL and FUNCTIONS[node.name].takes_angle)
            for node in map(graph.__getitem__, graph.plan(equation))
        )

    def at(self, number: fmpq, is_angle: bool = False) -> ExactPoint | None:
        """None if the equation is plainly analytic and not zero there, or if nothing can be shown."""
        key = int(number.p), int(number.q), is_angle
        if key not in self._seen and magnitude(number) <= WIDEST_EXPONENT:
            ctx.prec = BASE_BITS + number.height_bits()
            (value,) = self._value(arb.pi() * number if is_angle else arb(number))
            self._graph.work += self._value.cost
            is_plain = value.is_finite() and not value.contains(0)
            self._seen[key] = None if is_plain else self._harmless(self._node(number, is_angle), is_angle)
        return self._seen.get(key)

    def on_edges(self, interval: Interval) -> list[ExactPoint]:
        """The points inside, with a formula but not rational, at which an operation may not be analytic."""
        return [point for point in self._edges if point.lies_in(interval)]

    @cached_property
    def _edges(self) -> list[ExactPoint]:
        normal = NormalForms(self._graph, [self._graph.zero])
        nodes = dict.fromkeys(edge_constants(self._graph, self._equation))
        points = (self._harmless(node) for node in nodes if normal.rational(node) is None)
        return [point for point in points if point]

    def _node(self, number: fmpq, is_angle: bool) -> int:
        graph = self._graph
        return graph.times(graph.number(number), graph.constant(Op.PI) if is_angle else graph.one)

    def _harmless(self, node: int, is_angle: bool = False) -> ExactPoint | None:
        point = ExactPoint(self._graph, self._equation, node, self._bits, is_angle)
        return point if point.is_harmless else None

    def within(self, interval: Interval, suggested: Sequence[fmpq]) -> list[ExactPoint]:
        """Of the suggested numbers and the simplest ones in the interval, those that may matter."""
        numbers = [number for number in suggested if interval.contains(number)]
        simplest = simplest_rational(interval, self._bits)
        if simplest is not None and simplest not in numbers:
            numbers.append(simplest)
        points = [self.at(number) for number in numbers]
        if self._has_angles and simplest != 0:
            ctx.prec = BASE_BITS + narrowness(interval)
            turns = (Range.of_span(interval) * Range.of_ball(1 / arb.pi())).span.bounded()
            angle = turns and simplest_rational(turns, _LONGEST_ANGLE)
            if angle and angle.height_bits() < self._bits:
                point = self.at(angle, True)
                points.append(point if point and point.lies_in(interval) else None)
        return [point for point in points if point]
