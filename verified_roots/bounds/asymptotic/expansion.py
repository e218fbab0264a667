"""The series of an expression in one unknown, on one side of a point or towards infinity."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from flint import ctx, fmpq

from ...arithmetic.ranges import INFINITY, ONE, POSITIVE, REALS, Range
from ...functions import FUNCTIONS
from ...functions.ranges import UNIT as WITHIN_ONE
from ...symbolic.expression import Node, Op
from ..natural import ANALYTIC, UNKNOWN, Evaluation, precision_cost
from .coefficients import Coefficient, Coefficients
from .identities import identity
from .monomials import UNIT, Scale, times
from .series import Series, SeriesArithmetic, loose

_BEYOND_ONE = Range(ONE, INFINITY, True, True)


class Side(NamedTuple):
    """The points direction · s, or centre + direction/s, for s in a range. They lie in `x`."""

    x: Range
    s: Range
    direction: int
    centre: Coefficient | None = None

    @property
    def is_near(self) -> bool:
        """Whether it is close enough to its limit for a series."""
        return self.s.within(_BEYOND_ONE)


def sides_about(centre: Coefficient, region: Range) -> Iterator[Side]:
    """They hold all points of the region but the centre."""
    for direction, onward in ((1, POSITIVE), (-1, -POSITIVE)):
        x, offsets = region.meet(centre.range + onward), (region - centre.range).meet(onward)
        if x and offsets:
            yield Side(x, abs(offsets).reciprocal() or REALS, direction, centre)


class Expansion(Evaluation):
    """Gives each node a series, and narrows its range by that. Hypothesis: the side is near."""

    def __init__(self, numbers: Coefficients, side: Side, terms: int) -> None:
        super().__init__(numbers.graph, [side.x], numbers.bits)
        ctx.prec = self.bits
        self._numbers, self._x, scale = numbers, self.graph.unknowns[0], Scale(numbers, side.s)
        self._arithmetic = SeriesArithmetic(numbers, scale, terms)
        self._largest_exponent = 16 * self.bits + 2 * side.s.length
        sign = numbers.number(fmpq(side.direction))
        offset = times(UNIT, scale.variable, -1 if side.centre else 1), sign
        self._series = {self._x: self._arithmetic.collected([(UNIT, side.centre or numbers.zero), offset])}

    def has_no_zero(self, index: int) -> bool:
        series = self.series(index)
        return self.excludes_zero(index) or any(
            self._arithmetic.range(series, by).sign for by in range(1, len(series))
        )

    def wants_more_terms(self, index: int) -> bool:
        """Whether cancellation may have left too little of the expression's series."""
        series = self.series(index)
        is_poor = sum(c.node is not None for _, c in series) < 2 or not series[-1][1].range.span.bounded()
        return self._arithmetic.has_truncated and is_poor

    def series(self, index: int) -> Series:
        for k in () if index in self._series else self.graph.plan(index):
            if k not in self._series:
                self._expand(k)
        return self._series[index]

    def _expand(self, index: int) -> None:
        graph, node = self.graph, self.graph[index]
        graph.work += (2 * FUNCTIONS[node.name].cost if node.op is Op.CALL else 1) * precision_cost(self.bits)
        values, series = self._own(node)[0], None
        if values and graph.varies(index):
            values, series = values.clamped(self._largest_exponent), self._operate(node)
        elif values and (constant := self._numbers.constant(index)):
            series = self._arithmetic.collected([(UNIT, constant)])
        if values and series is not None:
            values = values.meet(self._arithmetic.range(series))
        self._outcomes[index] = values, ANALYTIC if not node.operands else UNKNOWN
        self._series[index] = loose(values or REALS) if series is None else series

    def _operate(self, node: Node) -> Series | None:
        graph, arithmetic, op = self.graph, self._arithmetic, node.op
        a, b = self._series[node.operands[0]], self._series[node.operands[-1]]
        if op is Op.NEG:
            return arithmetic.negative(a)
        if op in (Op.ADD, Op.SUB):
            return arithmetic.collected(a + (b if op is Op.ADD else arithmetic.negative(b)))
        if op is Op.MUL:
            return arithmetic.product(a, b)
        if op is Op.DIV:
            inverse = arithmetic.homogeneous(graph.raised(self._x, -1), -ONE, b)
            return None if inverse is None else arithmetic.product(a, inverse)
        if op is Op.CALL:
            return self._call(node, a)
        if isinstance(degree := graph[node.operands[1]].value, fmpq):
            return arithmetic.homogeneous(graph.pow(self._x, node.operands[1]), degree, a)
        is_positive = (self.range(node.operands[0]) or REALS).sign > 0
        return self.series(graph.apply("exp(b*log(a))", *node.operands)) if is_positive else None

    def _call(self, node: Node, a: Series) -> Series | None:
        graph, arithmetic, (operand,) = self.graph, self._arithmetic, node.operands
        function = graph.copy(node, (self._x,))
        if node.name in ("exp", "log"):
            return arithmetic.exponential(a) if node.name == "exp" else arithmetic.logarithm(a)
        if degree := FUNCTIONS[node.name].root_degree or int(node.name == "abs" and not node.order):
            return arithmetic.homogeneous(function, fmpq(1, degree), a)
        if a and a[0][0] == UNIT and a[0][1].node is None:
            return None
        series = arithmetic.taylor(function, a)
        if series and series[0][1].node is not None:
            return series
        if (formulas := identity(node.name, node.order, self.range(operand) or REALS)) is None:
            return series
        main, error = (self.series(graph.apply(formula, operand)) for formula in formulas)
        return arithmetic.collected(main + arithmetic.product(error, loose(WITHIN_ONE)))
