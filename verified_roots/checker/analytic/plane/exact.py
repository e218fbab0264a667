"""Exact values at a point, as pairs of real constant expressions that exact real evaluation decides."""

from ..evaluation import Context, Evaluation
from .expressions import Plane
from .table import side_formula

Pair = tuple[int, int]  # the real and the imaginary part

_BITS, _LARGEST_EXPONENT = 192, 1000
_PARTS = {  # at a + i b
    "exp": ("exp(a)*cos(b)", "exp(a)*sin(b)"),
    "sin": ("sin(a)*cosh(b)", "cos(a)*sinh(b)"),
    "cos": ("cos(a)*cosh(b)", "-sin(a)*sinh(b)"),
    "sinh": ("sinh(a)*cos(b)", "cosh(a)*sin(b)"),
    "cosh": ("cosh(a)*cos(b)", "sinh(a)*sin(b)"),
}
_UPPER_PARTS = {  # for b > 0
    "log": ("log(a^2 + b^2)/2", "pi/2 - atan(a/b)"),
    "sqrt": ("sqrt((sqrt(a^2 + b^2) + a)/2)", "sqrt((sqrt(a^2 + b^2) - a)/2)"),
}
_ON_IMAGINARY_AXIS = {"asin": "asinh(a)", "atanh": "atan(a)"}
_ON_REAL_AXIS = {"gamma_entire": "1/gamma(a)", "zeta_entire": "(a - 1)*zeta(a)"}


class ExactPoint:
    """A node that is defined at the point, and has a pair, has that value there."""

    def __init__(self, plane: Plane, context: Context, x: int, y: int) -> None:
        self._plane, self._origin = plane, (plane.zero, plane.zero)
        self._real = Evaluation.exact(context, [plane.zero] * len(plane.graph.variables), _BITS)
        self._pairs: dict[int, Pair | None] = {plane.z: (x, y)}

    def vanishes(self, top: int) -> bool:
        return self._pair(top) == self._origin

    def is_real(self, top: int) -> bool:
        pair = self._pair(top)
        return pair is not None and pair[1] == self._plane.zero

    def _pair(self, top: int) -> Pair | None:
        for node in self._plane.graph.walk(top, known=self._pairs):
            if node not in self._pairs:
                pair = self._operate(node)
                is_defined = pair is not None and self._real.defined(*pair)
                self._pairs[node] = (
                    (self._tidy(pair[0]), self._tidy(pair[1])) if pair and is_defined else None
                )
        return self._pairs[top]

    def _tidy(self, node: int) -> int:
        values = self._real[node].range
        return self._plane.graph.number(values.low.value) if values.is_point else node

    def _sign(self, node: int) -> int:
        return self._real[node].range.sign

    def _product(self, a: Pair, b: Pair) -> Pair:
        plane, times = self._plane, self._plane.times
        return plane.minus(times(a[0], b[0]), times(a[1], b[1])), plane.plus(
            times(a[0], b[1]), times(a[1], b[0])
        )

    def _inverse(self, a: Pair) -> Pair:
        plane, graph, (x, y) = self._plane, self._plane.graph, a
        if y == plane.zero:
            return graph.div(plane.one, x), y
        norm = plane.plus(plane.times(x, x), plane.times(y, y))
        return graph.div(x, norm), graph.div(graph.neg(y), norm)

    def _operate(self, node: int) -> Pair | None:
        plane, graph, origin = self._plane, self._plane.graph, self._origin
        op, operands, n = graph[node]
        if not operands:
            return None if op == "variable" else (plane.zero, plane.one) if op == "i" else (node, plane.zero)
        a, b = self._pairs[operands[0]], self._pairs[operands[-1]]
        if (a == origin and (op in ("mul", "div", "pow") or (op == "ipow" and n))) or (
            op == "mul" and b == origin
        ):
            return origin
        if a is None or b is None:
            return None
        if op == "neg":
            return graph.neg(a[0]), graph.neg(a[1])
        if op in ("add", "sub"):
            combine = plane.plus if op == "add" else plane.minus
            return combine(a[0], b[0]), combine(a[1], b[1])
        if op in ("mul", "div"):
            return self._product(a, b if op == "mul" else self._inverse(b))
        if op == "ipow":
            return self._raised(self._inverse(a) if n < 0 else a, abs(n))
        if op != "pow":
            return self._call(node, *a) if a[1] != plane.zero else self._call_of_real(node, a[0])
        if a[1] == b[1] == plane.zero and self._sign(a[0]) > 0:
            return graph.pow(a[0], b[0]), plane.zero
        return self._pair(plane.formula("exp(b*log(a))", *operands))

    def _raised(self, a: Pair, n: int) -> Pair | None:
        if n > _LARGEST_EXPONENT:
            return None
        result = self._plane.one, self._plane.zero
        for bit in bin(n)[2:]:
            result = self._product(result, result)
            result = self._product(result, a) if bit == "1" else result
        return result

    def _call(self, node: int, x: int, y: int) -> Pair | None:
        plane, neg, op = self._plane, self._plane.graph.neg, self._plane.graph[node].op
        if op in _PARTS:
            return plane.formula(_PARTS[op][0], x, y), plane.formula(_PARTS[op][1], x, y)
        if op in _UPPER_PARTS and (sign := self._sign(y)):
            real, imaginary = (plane.formula(part, x, y if sign > 0 else neg(y)) for part in _UPPER_PARTS[op])
            return real, imaginary if sign > 0 else neg(imaginary)
        return (
            (x, plane.formula(_ON_IMAGINARY_AXIS[op], y))
            if op in _ON_IMAGINARY_AXIS and x == plane.zero
            else None
        )

    def _call_of_real(self, node: int, x: int) -> Pair | None:
        plane, graph, entry = self._plane, self._plane.graph, self._plane.entry(node)
        op, operands, _ = graph[node]
        if not (entry and entry.is_real) or ("_" in op and op not in _ON_REAL_AXIS):
            return None
        for (_, formula), guard in zip(entry.cuts, plane.guards(node), strict=True):
            pair = self._pair(guard)
            if pair is None or not (pair[0] == plane.zero or self._sign(pair[0])):
                return None
            if self._sign(pair[0]) < 0:
                return self._pair(plane.formula(side_formula(formula, True), *operands)) if formula else None
        number = graph.constant(x)
        if op == "gamma_entire" and number is not None and number.denominator == 1 and number <= 0:
            return self._origin
        if op == "zeta_entire" and number == 1:
            return x, plane.zero
        return plane.formula(_ON_REAL_AXIS[op], x) if op in _ON_REAL_AXIS else graph.rebuild(
            node, [x]
        ), plane.zero
