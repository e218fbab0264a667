"""An equation in the operations that the Coq method knows.

These are + - * /, powers, pi, `CORE` and cbrt. Wherever the result is defined, the original is defined and
has the same value. A `faithful` result has the converse too. The others are plainer to read, but lose a few
points, such as asin at 1, so they serve only in a theorem that says that the result is defined throughout.
"""

from collections.abc import Mapping

from flint import fmpq

from ..arithmetic.convert import to_fmpq
from ..checker.core.expression import Graph
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Op
from .refusal import refusal

CORE = ("sqrt", "exp", "log", "sin", "cos", "atan")
LARGEST_POWER = 5000  # Coq writes exponents in unary

_FORMULAS = {
    "abs": "sqrt(a^2)",
    "cbrt": "exp((1/3)*log(a))",
    "sinh": "(exp(a) - exp(-a))/2",
    "cosh": "(exp(a) + exp(-a))/2",
    "tanh": "1 - 2/(exp(2*a) + 1)",
    "asin": "atan(a/sqrt(1 - a^2))",
    "acos": "pi/2 - atan(a/sqrt(1 - a^2))",
    "asinh": "log(a + sqrt(a^2 + 1))",
    "acosh": "log(a + sqrt(a^2 - 1))",
    "atanh": "log((1 + a)/(1 - a))/2",
}
_FAITHFUL = {
    **_FORMULAS,
    "cbrt": "cbrt(a)",
    "asin": "2*atan(a/(1 + sqrt(1 - a^2)))",
    "acos": "pi/2 - 2*atan(a/(1 + sqrt(1 - a^2)))",
}
_BINARY = {"add": Op.ADD, "sub": Op.SUB, "mul": Op.MUL, "div": Op.DIV}


class Terms(Calculus):
    """A graph whose derivatives are those of `partial` in terms.v."""

    def _differentiate(self, index: int, known: Mapping[int, int]) -> int:
        node = self[index]
        if node.op is Op.CALL and node.name == "cbrt":
            (a,) = node.operands
            return self.times(self.div(index, self.mul(self.number(3), a)), known[a])
        if is_real_power(self, index):
            a, b = node.operands
            through_base = self.over(self.times(b, known[a]), a)
            return self.times(index, self.plus(self.times(known[b], self.call("log", a)), through_base))
        return super()._differentiate(index, known)


def is_real_power(graph: Calculus, index: int) -> bool:
    """Whether the node is a `Power`, whose exponent is no natural number."""
    return graph[index].op is Op.POW and graph[graph[index].operands[1]].integer is None


def lower(source: Graph, top: int, graph: Calculus, faithful: bool) -> int:
    """Copy the checker's reading of an equation into the graph."""
    copies: dict[int, int] = {}
    for index in source.walk(top):
        op, operands, parameter = source[index]
        of = [copies[k] for k in operands]
        if (value := source.constant(index)) is not None:
            copy = graph.number(to_fmpq(value))
        elif not operands:
            copy = graph.constant(Op.PI) if op == "pi" else graph.unknowns[parameter]
        elif op in _BINARY:
            copy = graph.binary(_BINARY[op], *of)
        elif op == "neg":
            copy = graph.neg(*of)
        elif op == "ipow":
            copy = _integer_power(graph, of[0], parameter)
        elif op == "pow":
            copy = _real_power(graph, of[0], of[1], faithful)
        elif op in CORE:
            copy = graph.call(op, *of)
        elif op in _FORMULAS:
            copy = graph.apply((_FAITHFUL if faithful else _FORMULAS)[op], of[0])
        else:
            raise refusal(f"Coq's Interval library does not know the special function {op.partition(':')[0]}")
        copies[index] = copy
    return copies[top]


def _integer_power(graph: Calculus, base: int, exponent: int) -> int:
    if abs(exponent) > LARGEST_POWER:
        raise refusal(f"an exponent is above {LARGEST_POWER:,}")
    power = base if abs(exponent) == 1 else graph.pow(base, graph.number(abs(exponent)))
    return graph.div(graph.one, power) if exponent < 0 else power


def _real_power(graph: Calculus, base: int, exponent: int, faithful: bool) -> int:
    value = graph[exponent].value
    if isinstance(value, fmpq) and value.q == 2:  # this form is defined at 0 too
        return _integer_power(graph, graph.call("sqrt", base), int(value.p))
    foot = graph[base].value
    is_positive = foot > 0 if isinstance(foot, fmpq) else foot == "exp" or graph[base].op is Op.PI
    if faithful and not is_positive and not (isinstance(value, fmpq) and value < 0):
        return graph.pow(base, exponent)
    return graph.call("exp", graph.mul(exponent, graph.call("log", base)))
