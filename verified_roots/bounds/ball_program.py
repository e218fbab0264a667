"""Expressions compiled for repeated evaluation on narrow balls."""

from __future__ import annotations

from collections.abc import Sequence

from flint import arb, fmpq

from ..arithmetic.ranges import REALS, Range
from ..functions import FUNCTIONS, Function
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Op

_PARTNERS = {"sin": "cos", "cos": "sin"}


class BallProgram:
    """Evaluates several expressions at once, at `ctx.prec`."""

    def __init__(self, graph: Calculus, outputs: Sequence[int], further: Sequence[int] = ()) -> None:
        """Its arguments are the unknowns, and then the `further` variables."""
        inputs = [*graph.unknowns, *further]
        order = sorted(graph.reach(outputs, lambda node: node.operands).difference(inputs))
        slots = {k: slot for slot, k in enumerate([*inputs, *order])}
        calls = {(graph[k].value, graph[k].operands) for k in order if graph[k].op is Op.CALL}
        self._outputs = [slots[output] for output in outputs]
        self._code: list[tuple[Op, int, int, fmpq | str | None, int | None, bool]] = []
        self.cost = 1
        for k in order:
            op, operands, value, detail = node = graph[k]
            first, second = (slots[operands[0]], slots[operands[-1]]) if operands else (0, 0)
            if op is Op.CALL:
                self.cost += FUNCTIONS[node.name].cost
                if (_PARTNERS.get(node.name), operands) in calls:
                    second = -1  # the sine and the cosine are computed together
            integer = graph[operands[1]].integer if op is Op.POW else detail
            varies = graph.can_jump(k) if graph.is_step(k) else graph.varies(k)
            self._code.append((op, first, second, value, integer, varies))
        self.cost += len(order) // 6

    def __call__(self, *point: arb) -> list[arb]:
        """Enclose the outputs on the balls. None is finite unless all are analytic there."""
        values, waves = list(point), {}
        for op, first, second, value, integer, varies in self._code:
            a = values[first]
            if op is Op.MUL:
                result = a * values[second]
            elif op is Op.ADD:
                result = a + values[second]
            elif op is Op.SUB:
                result = a - values[second]
            elif isinstance(value, fmpq):
                result = arb(value)
            elif value is None:
                result = _operate(op, a, values[second], integer, varies)
            elif second < 0:
                if first not in waves:
                    waves[first] = a.sin_cos()
                result = waves[first][value == "cos"]
            else:
                function = FUNCTIONS[value]
                result = function.at(a, integer or 0) if not varies or _is_smooth(function, a) else arb.nan()
            if not result.is_finite():  # checked at each node, as a nan can vanish
                return [arb.nan()] * len(self._outputs)
            values.append(result)
        return [values[slot] for slot in self._outputs]


def _is_smooth(function: Function, x: arb) -> bool:
    """False at the edge of the domain, a kink and a jump. At a pole Arb's own value is not finite."""
    if function.is_step and function.has_gap:
        return not function.has_gap(Range.of_ball(x))
    if function.domain is REALS:
        return function.smooth_at_zero or not x.contains(0)
    low, high = function.domain.low, function.domain.high
    return (not isinstance(low, fmpq) or x > low) and (not isinstance(high, fmpq) or x < high)


def _operate(op: Op, a: arb, b: arb, exponent: int | None, varies: bool) -> arb:
    if op is Op.DIV:
        return a / b
    if op is Op.NEG:
        return -a
    if op is Op.PI:
        return arb.pi()
    if exponent is None:
        return a**b if a > 0 or (not varies and a.is_zero() and b > 0) else arb.nan()
    if exponent == 2:
        return a * a
    # Arb's own power is nan on a ball centred at 0.
    return arb(0, a.abs_upper() ** exponent) if exponent > 0 and a.contains(0) else a**exponent
