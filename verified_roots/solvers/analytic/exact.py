"""Exact values at simple points, as pairs of real constant expressions that the real rules decide."""

from __future__ import annotations

from flint import acb, arb, ctx, fmpq

from ...arithmetic.convert import exact_ends
from ...symbolic.expression import Op
from ..search.exact import evaluate_exactly
from ..search.points import evident_rational
from .germs import Germs
from .graph import PlaneGraph

Pair = tuple[int, int]  # the real and the imaginary part

_BITS = 128
_LARGEST_EXPONENT, HIGHEST_ORDER, _LARGEST_DERIVATIVE = 1000, 60, 12_000
# For the argument a + i b.
_PARTS = {
    "exp": ("exp(a)*cos(b)", "exp(a)*sin(b)"),
    "sin": ("sin(a)*cosh(b)", "cos(a)*sinh(b)"),
    "cos": ("cos(a)*cosh(b)", "-sin(a)*sinh(b)"),
    "sinh": ("sinh(a)*cos(b)", "cosh(a)*sin(b)"),
    "cosh": ("cosh(a)*cos(b)", "sinh(a)*sin(b)"),
}
# For b > 0.
_UPPER_PARTS = {
    "log": ("log(a^2 + b^2)/2", "pi/2 - atan(a/b)"),
    "sqrt": ("sqrt((sqrt(a^2 + b^2) + a)/2)", "sqrt((sqrt(a^2 + b^2) - a)/2)"),
}
_ON_IMAGINARY_AXIS = {"asin": "asinh(a)", "atanh": "atan(a)"}
_ON_REAL_AXIS = {"gamma_entire": "1/gamma(a)", "zeta_entire": "(a - 1)*zeta(a)"}


def simple_coordinate(graph: PlaneGraph, ball: arb, irrational: bool) -> int | None:
    """A rational number, or else a rational multiple of π or a square root, that seems to be in the ball."""
    if (number := evident_rational(exact_ends(ball))) is not None:
        return graph.number(number)
    if irrational and (number := evident_rational(exact_ends(ball / arb.pi()))):
        return graph.times(graph.number(number), graph.constant(Op.PI))
    if irrational and (number := evident_rational(exact_ends(ball * ball))):
        root = graph.call("sqrt", graph.number(number))
        return root if ball > 0 else graph.neg(root)
    return None


class ExactPoint:
    """All that is said of a node holds provided that it is defined at the point."""

    def __init__(self, graph: PlaneGraph, x: int, y: int) -> None:
        self.graph, self.coordinates = graph, (x, y)
        self._real = evaluate_exactly(graph, [graph.zero], _BITS)
        self._pairs: dict[int, Pair | None] = {graph.z: (x, y)}

    @property
    def rationals(self) -> tuple[fmpq | None, ...]:
        return tuple(map(self.graph.rational, self.coordinates))

    def ball(self) -> acb:
        germs = Germs(self.graph, acb(0))
        return acb(*(germs[k].ball.real for k in self.coordinates))

    def vanishes(self, top: int) -> bool:
        return self._pair(top) == (self.graph.zero, self.graph.zero)

    def is_real(self, top: int) -> bool:
        pair = self._pair(top)
        return pair is not None and pair[1] == self.graph.zero

    def order(self, top: int) -> int:
        """How many of the node and its derivatives, in turn, are shown to vanish."""
        order, node = 0, top
        while (
            order < HIGHEST_ORDER and len(self.graph.plan(node)) < _LARGEST_DERIVATIVE and self.vanishes(node)
        ):
            order += 1
            if (slope := self.graph.slope(node)) is None:
                break
            node = slope
        return order

    def _pair(self, top: int) -> Pair | None:
        bits = ctx.prec
        for index in self.graph.plan(top):
            if index not in self._pairs:
                self._pairs[index] = self._tidy(self._operate(index))
        ctx.prec = bits
        return self._pairs[top]

    def _tidy(self, pair: Pair | None) -> Pair | None:
        """None unless both parts are defined. Rational parts become numbers."""
        if pair is None or not all(map(self._real.status, pair)):
            return None
        values = (self._real.range(k) for k in pair)
        x, y = (
            k if v is None or v.value is None else self.graph.number(v.value)
            for k, v in zip(pair, values, strict=True)
        )
        return x, y

    def _product(self, a: Pair, b: Pair) -> Pair:
        graph, times = self.graph, self.graph.times
        return graph.minus(times(a[0], b[0]), times(a[1], b[1])), graph.plus(
            times(a[0], b[1]), times(a[1], b[0])
        )

    def _inverse(self, a: Pair) -> Pair:
        graph, (x, y) = self.graph, a
        if y == graph.zero:
            return graph.div(graph.one, x), y
        norm = graph.plus(graph.times(x, x), graph.times(y, y))
        return graph.div(x, norm), graph.div(graph.neg(y), norm)

    def _operate(self, index: int) -> Pair | None:
        graph = self.graph
        (op, operands, _, _), zero = graph[index], (graph.zero, graph.zero)
        if not operands:
            return (
                None if op is Op.VARIABLE else (graph.zero, graph.one) if op is Op.I else (index, graph.zero)
            )
        a, b = self._pairs[operands[0]], self._pairs[operands[-1]]
        if (op in (Op.MUL, Op.DIV) and a == zero) or (op is Op.MUL and b == zero):
            return zero
        if op is Op.POW and a == zero and graph.exponent(index) != 0:
            return zero
        if a is None or b is None:
            return None
        if op is Op.NEG:
            return graph.neg(a[0]), graph.neg(a[1])
        if op in (Op.ADD, Op.SUB):
            combine = graph.plus if op is Op.ADD else graph.minus
            return combine(a[0], b[0]), combine(a[1], b[1])
        if op in (Op.MUL, Op.DIV):
            return self._product(a, b if op is Op.MUL else self._inverse(b))
        if (exponent := graph.exponent(index)) is not None:
            return self._raised(self._inverse(a) if exponent < 0 else a, abs(exponent))
        if op is Op.CALL:
            return self._call(index, *a)
        if a[1] == b[1] == graph.zero and self._real.sign(a[0]) > 0:
            return graph.pow(a[0], b[0]), graph.zero
        return self._pair(graph.formula("exp(b*log(a))", *operands))

    def _raised(self, a: Pair, exponent: int) -> Pair | None:
        if exponent > _LARGEST_EXPONENT:
            return None
        result = self.graph.one, self.graph.zero
        for bit in bin(exponent)[2:]:
            result = self._product(result, result)
            result = self._product(result, a) if bit == "1" else result
        return result

    def _call(self, index: int, x: int, y: int) -> Pair | None:
        graph, node, entry = self.graph, self.graph[index], self.graph.entry(index)
        if y != graph.zero:
            if node.name in _PARTS:
                first, second = _PARTS[node.name]
                return graph.formula(first, x, y), graph.formula(second, x, y)
            if node.name in _UPPER_PARTS and (sign := self._real.sign(y)):
                real, imaginary = (
                    graph.formula(part, x, y if sign > 0 else graph.neg(y))
                    for part in _UPPER_PARTS[node.name]
                )
                return real, imaginary if sign > 0 else graph.neg(imaginary)
            formula = _ON_IMAGINARY_AXIS.get(node.name)
            return (x, graph.formula(formula, y)) if formula and x == graph.zero else None
        if not (entry and entry.is_real) or ("_" in node.name and node.name not in _ON_REAL_AXIS):
            return None
        for cut, guard in zip(entry.cuts, graph.guards(index), strict=True):
            pair = self._pair(guard)
            if pair is None or not (pair[0] == graph.zero or self._real.sign(pair[0])):
                return None
            if self._real.sign(pair[0]) < 0:
                return self._pair(graph.formula(cut.above, *node.operands)) if cut.above else None
        number = graph.rational(x)
        if node.name == "gamma_entire" and number is not None and number.q == 1 and number <= 0:
            return y, y
        if node.name == "zeta_entire" and number == 1:
            return x, y
        formula = _ON_REAL_AXIS.get(node.name)
        return graph.formula(formula, x) if formula else graph.copy(node, (x,)), y
