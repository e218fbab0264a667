"""From the one zero that the steps on an interval leave, to a root with its witness."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from flint import arb

from ....arithmetic.balls import size_exponent
from ....arithmetic.convert import dyadic, exact_ends, magnitude, on_grid
from ....arithmetic.interval import Interval, Span
from ....arithmetic.ranges import ZERO, Range
from ....bounds.natural import ANALYTIC, Evaluation
from ....symbolic.expression import Node, Op
from ..exact import ExactPoint, vanishing_order
from ..proof import BASE_BITS, Step, WitnessedRoot
from ..refiners import LineRefiner
from ..rewriting import Rewriting
from ..roots import ConstantRoot, CrossingRoot, Located, RationalRoot
from .equation import Equation

_SHRINKINGS = (0, 4, 16, 48)  # bits by which the region may be narrower than the interval


def _order(at_root: Evaluation, index: int, order_of_part: Callable[[int], int | None]) -> int | None:
    """The order to which an analytic expression vanishes, from the orders of its parts."""
    graph = at_root.graph

    def parts(node: Node) -> tuple[int, ...]:
        if node.op is Op.POW:
            return node.operands[:1] if (graph[node.operands[1]].integer or 0) > 0 else ()
        if node.value == "besselj" and node.order and at_root.vanishes(node.operands[0]):
            return node.operands
        return (
            node.operands if node.op is Op.MUL else node.operands[:1] if node.op in (Op.NEG, Op.DIV) else ()
        )

    orders: dict[int, int | None] = {}
    for k in sorted(graph.reach([index], parts)):
        node = graph[k]
        below = [orders[part] for part in parts(node)]
        if at_root.sign(k):
            orders[k] = 0
        elif below and None not in below:
            power = graph[node.operands[1]].integer if node.op is Op.POW else abs(node.order)
            orders[k] = sum(order or 0 for order in below) * (power or 1)
        else:
            orders[k] = None if below else order_of_part(k)
    return orders[index] or None


def exact_root(
    line: Equation, point: ExactPoint, interval: Interval, steps: list[Step], serial: int
) -> WitnessedRoot:
    """Hypothesis: the point is a root, and the steps show that the interval has no other."""
    exact, multiplicity = point.evaluation, None
    if exact.status(line.equation) is ANALYTIC:
        multiplicity = _order(exact, line.equation, lambda part: vanishing_order(exact, part))
    keys: Step = {"at": line.graph.expression(point.node), "steps": steps}
    located = Located(
        serial, (interval,), (Span(interval.lower, interval.upper),), multiplicity, keys, exact.bits
    )
    if point.number is None:
        return ConstantRoot(located, point.program, point.is_angle, magnitude(interval.width) - BASE_BITS)
    return RationalRoot(located, (point.number,))


class CrossingWitness:
    """Hypothesis: the steps leave only the zero of the expression `index`, which lies in the ball."""

    def __init__(self, line: Equation, index: int, ball: arb, guard: int) -> None:
        self._line, self._index, self._ball = line, index, ball
        self._refiner = LineRefiner(line.programs(index), guard)

    def root(self, interval: Interval, steps: list[Step], bits: int, serial: int) -> WitnessedRoot | None:
        """The root, if the zero is shown to be one. What holds on a region holds on each enclosure in it."""
        line, located = self._line, None
        for shrinking in self._shrinkings(interval, bits):
            region = self._region(interval, shrinking)
            shown = self._on_region(region, bits + shrinking)
            if shown is not None and (located is None or shown[0]):
                keys: Step = {**shown[1], "steps": steps}
                span = Span(region.lower, region.upper)
                located = Located(serial, (interval,), (span,), shown[0], keys, bits + shrinking)
                if located.multiplicity:
                    break
        if located is None:
            return None
        return CrossingRoot(located, line.programs(self._index), self._ball, self._refiner.guard)

    def _shrinkings(self, interval: Interval, bits: int) -> Iterator[int]:
        """The usual ones, and then as many more as a zero of the derivative close to the root calls for."""
        yield from _SHRINKINGS
        graph, shrinking = self._line.graph, _SHRINKINGS[-1]
        depth = magnitude(interval.width) - size_exponent(self._ball) if self._ball != 0 else 0
        while shrinking < max(depth, 0) + self._line.cluster_bits:
            on_region = Evaluation(
                graph, [Range.of_span(self._region(interval, shrinking))], bits + shrinking
            )
            if on_region.sign(graph.derivative(self._index)):
                return
            shrinking *= 2
            yield shrinking

    def _region(self, interval: Interval, shrinking: int) -> Interval:
        if not shrinking:
            return interval
        scale = magnitude(interval.width) - shrinking
        self._ball = self._refiner.refine(self._ball, scale - 4)
        ends, room = exact_ends(self._ball), dyadic(1, scale)
        lower, upper = on_grid(ends.lower - room, scale - 2), on_grid(ends.upper + room, scale - 2)
        return Interval(lower, upper).intersection(interval)

    def _forms(self) -> Iterator[Rewriting | None]:
        """Forms of the equation that may plainly vanish with the expression."""
        line = self._line
        yield Rewriting(line.equation, line.graph.one, line.equation)
        yield line.forms(line.equation).cleared
        if self._index in line.graph.plan(line.equation):
            yield line.forms(line.equation).around(self._index)

    def _on_region(self, region: Interval, bits: int) -> tuple[int | None, Step] | None:
        """The multiplicity and the keys that name the zero, if it is shown to be a root."""
        line, index, graph = self._line, self._index, self._line.graph
        plain = Evaluation(graph, [Range.of_span(region)], bits)
        if not plain.status(index):
            return None
        is_simple = plain.status(index) is ANALYTIC and plain.sign(graph.derivative(index))
        if index == line.equation:
            return 1 if is_simple else None, {}
        at_root = Evaluation(graph, plain.region, bits, lambda k: ZERO if k == index else None)
        shown = None
        for form in self._forms():
            if (
                form
                and at_root.has_value(form.source)
                and at_root.sign(form.multiplier)
                and at_root.is_zero(form.result)
            ):
                keys = {
                    "zero_of": graph.expression(index),
                    **(form.keys(graph) if form.result != form.source else {}),
                }
                order = None
                if is_simple and all(
                    at_root.status(k) is ANALYTIC for k in (form.source, form.multiplier, form.result)
                ):
                    order = _order(at_root, form.result, lambda part: 1 if part == index else None)
                if order or shown is None:
                    shown = order, keys
                if order:
                    break
        return shown
