"""The range and the status of every node of an expression on a region."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum

from flint import arb, ctx, fmpq

from ..arithmetic.ranges import NON_NEGATIVE, POSITIVE, REALS, ZERO, Range
from ..functions import FUNCTIONS, Function
from ..functions.steps import integers_in
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Node, Op


class Status(IntEnum):
    UNKNOWN = 0
    DEFINED = 1
    ANALYTIC = 2


UNKNOWN, DEFINED, ANALYTIC = Status

# The range, which is None if the node is defined nowhere, and a status.
Outcome = tuple[Range | None, Status]

# Ends are exact, so that 2^500000 takes 60 kB. Ranges longer than this are paid for by their length,
_LONG = 2**13
# and once those of one evaluation take this many bits, further ones keep little more than their sign.
_ROOM = 2**27


def excludes_zero(values: Range | None) -> bool:
    return values is None or values.sign != 0


class Evaluation:
    """Ranges on one region at one precision, computed when first asked for.

    `exact` may give the value that a node is known to have wherever it is defined on the region.
    `known` gives ranges that hold nodes' values at the points in question; all results are then about those.
    """

    def __init__(
        self,
        graph: Calculus,
        region: Sequence[Range],
        bits: int,
        exact: Callable[[int], fmpq | None] | None = None,
        known: Mapping[int, Range] | None = None,
    ) -> None:
        self.graph, self.region, self.bits, self._exact = graph, region, bits, exact
        self._room, self._known = _ROOM, known or {}
        self._outcomes: dict[int, Outcome] = {
            unknown: (side, ANALYTIC) for unknown, side in zip(graph.unknowns, region, strict=True)
        }
        for unknown in graph.unknowns:
            if exact and (value := exact(unknown)) is not None:
                self._outcomes[unknown] = Range(value, value), ANALYTIC
            elif known and unknown in known:
                self._outcomes[unknown] = known[unknown].meet(region[graph.unknowns.index(unknown)]), ANALYTIC

    def knowing(self, index: int, values: Range) -> Evaluation:
        """A new evaluation on the region, with one more known range."""
        known = {**self._known, index: values.meet(self._known.get(index, REALS)) or values}
        return Evaluation(self.graph, self.region, self.bits, known=known)

    @property
    def is_full(self) -> bool:
        """Whether very large and very small values are no longer kept."""
        return self._room < 0

    def range(self, index: int) -> Range | None:
        return (self._outcomes.get(index) or self._evaluate(index))[0]

    def status(self, index: int) -> Status:
        return (self._outcomes.get(index) or self._evaluate(index))[1]

    def own_status(self, index: int) -> Status:
        """That of the last operation alone."""
        return ANALYTIC if self.status(index) is ANALYTIC else self._own(self.graph[index])[1]

    def sign(self, index: int) -> int:
        """1 or -1 if the expression is defined on the region with that sign, else 0."""
        values = self.range(index)
        return values.sign if values and self.status(index) else 0

    def excludes_zero(self, index: int) -> bool:
        return excludes_zero(self.range(index))

    def vanishes(self, index: int) -> bool:
        values = self.range(index)
        return values is not None and values.is_zero and self.status(index) >= DEFINED

    def has_value(self, index: int) -> bool:
        """Whether the expression has a value at each point. Unlike one that is defined, it may jump."""
        return bool(self.status(index)) or (
            self.graph.has_steps(index)
            and all(self.graph.is_step(k) or self._is_own_defined(k) for k in self.graph.plan(index))
        )

    def is_zero(self, index: int) -> bool:
        """Like `vanishes`, but also on a jump."""
        values = self.range(index)
        return values is not None and values.is_zero and self.has_value(index)

    def is_steady(self, index: int) -> bool:
        """Whether no step function in it meets a jump. Then it is continuous where it is defined."""
        graph = self.graph
        if self.status(index) or not graph.has_steps(index):
            return True
        return all(self._is_own_defined(k) for k in graph.plan(index) if graph.can_jump(k))

    def _is_own_defined(self, index: int) -> bool:
        ctx.prec = self.bits
        return bool(self.status(index) or self._own(self.graph[index])[1])

    def inherits(self, index: int, source: int) -> bool:
        """Whether the expression is shown to be defined at each point of the region where `source` is."""
        if self.status(index):
            return True
        own = set(self.graph.plan(index)).difference(self.graph.plan(source))
        return all(self._own(self.graph[k])[1] for k in own if self.graph[k].operands)

    def _evaluate(self, index: int) -> Outcome:
        ctx.prec = self.bits
        graph, outcomes, exact = self.graph, self._outcomes, self._exact
        nodes, known, cost, longest = graph.nodes, self._known, 0, _LONG + 4 * self.bits
        for k in graph.plan(index):
            if k in outcomes:
                continue
            node = nodes[k]
            values, status = self._own(node)
            if node.operands:
                cost += 2 * FUNCTIONS[node.name].cost if node.op is Op.CALL else 1
                if status is UNKNOWN and values and (exact or known):
                    values, status = self._by_margin(node, values)
                if known and values and k in known:
                    values = values.meet(known[k])
                    values = integers_in(values) if values and graph.is_step(k) else values
                if status is UNKNOWN and graph.is_step(k) and not graph.can_jump(k):
                    status = ANALYTIC
                if status is DEFINED and not graph.varies(k):
                    status = ANALYTIC
                for operand in node.operands:
                    status = min(status, outcomes[operand][1])
                if exact and values and (value := exact(k)) is not None:
                    values = Range(value, value)
                elif values and values.length > longest:
                    values = self._paid_for(values)
            outcomes[k] = values, status
        graph.work += cost * precision_cost(self.bits)
        return outcomes[index]

    def _by_margin(self, node: Node, values: Range) -> Outcome:
        """For an operation that is not shown to be defined: its function's margin may show it."""
        margin = self.graph.margin(node)
        side = self.range(margin) if margin is not None and (self._exact or margin in self._known) else None
        if side is None or not (side.sign or side.is_zero):
            return values, UNKNOWN
        function = FUNCTIONS[node.name]
        possible, operand = function.values, self.range(node.operands[0]) or REALS
        if function.domain.high == ZERO and operand.sign >= 0:
            return values, UNKNOWN
        if side.is_zero:
            return Range.point(fmpq(-1)), DEFINED
        return (values.meet(possible.interior()), ANALYTIC) if side.sign > 0 else (None, UNKNOWN)

    def _paid_for(self, values: Range) -> Range:
        length = values.length
        self.graph.work += length // (4 * _LONG)
        if self.is_full:
            return values.clamped(_LONG // 4)
        self._room -= length
        self.graph.long_bits += length
        return values

    def _difference(self, left: int, right: int, values: Range) -> Range:
        """Narrows the values of left - right, if one of them rounds the other."""
        for index, other in ((left, right), (right, left)):
            node = self.graph.nodes[index]
            if node.op is Op.CALL and node.operands[0] == other and (lag := FUNCTIONS[node.name].lag):
                return values.meet(lag if index == left else -lag) or values
        return values

    def _own(self, node: Node) -> Outcome:
        op, operands = node.op, node.operands
        if not operands:
            return (Range.of_ball(arb.pi()) if op is Op.PI else Range.point(node.number)), ANALYTIC
        a, b = self._outcomes[operands[0]][0], self._outcomes[operands[-1]][0]
        if a is None or b is None:
            return None, UNKNOWN
        if op is Op.MUL:
            return a * b, ANALYTIC
        if op is Op.ADD:
            return a + b, ANALYTIC
        if op is Op.SUB:
            return self._difference(operands[0], operands[1], a - b), ANALYTIC
        if op is Op.CALL:
            return _call(FUNCTIONS[node.name], a, node.order)
        if op is Op.NEG:
            return -a, ANALYTIC
        if op is Op.DIV:
            inverse = b.reciprocal()
            return inverse and a * inverse, ANALYTIC if b.sign else UNKNOWN
        exponent = self.graph[operands[1]].integer
        if exponent is None:
            return _real_power(a, b)
        if exponent >= 0:
            return a.power(exponent), ANALYTIC
        return a.power(-exponent).reciprocal(), ANALYTIC if a.sign else UNKNOWN


def precision_cost(bits: int) -> int:
    """Roughly how many operations at low precision one at `bits` is worth."""
    return 1 + bits // 512 + (bits // 2048) ** 2


def _call(function: Function, x: Range, order: int) -> Outcome:
    domain, status = function.domain, ANALYTIC
    if domain is not REALS and not x.within(domain.interior()):
        status = DEFINED if x.within(domain) else UNKNOWN
        inside = x.meet(domain)
        if inside is None:
            return None, UNKNOWN
        x = inside
    if function.has_gap and function.has_gap(x):
        status = UNKNOWN
    if not function.smooth_at_zero and not x.sign:
        status = UNKNOWN if order else DEFINED
    return function.image(function, x, order), status


def _real_power(base: Range, exponent: Range) -> Outcome:
    logarithm, _ = _call(FUNCTIONS["log"], base, 0)
    values = logarithm and _call(FUNCTIONS["exp"], exponent * logarithm, 0)[0]
    if base.sign > 0:
        return values, ANALYTIC
    if not base.sign and exponent.meet(POSITIVE):
        values = Range.point(ZERO).hull(values) if values else Range.point(ZERO)
    return values, DEFINED if base.within(NON_NEGATIVE) and exponent.sign > 0 else UNKNOWN
