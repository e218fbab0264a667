"""An equation in the operations that the Coq method knows.

These are + - * /, powers to a natural number, pi and `CORE`. Wherever the result is defined, the original
is defined and has the same value. The converse fails at a few points, such as asin at 1, so a script proves
that the result is defined at every point of which its theorem speaks.
"""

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
_BINARY = {"add": Op.ADD, "sub": Op.SUB, "mul": Op.MUL, "div": Op.DIV}


def lower(source: Graph, top: int, graph: Calculus) -> int:
    """Copy the checker's reading of an equation into the graph."""
    copies: dict[int, int] = {}
    for index in source.walk(top):
        op, operands, parameter = source[index]
        of = [copies[k] for k in operands]
        if (value := source.constant(index)) is not None:
            copy = graph.number(to_fmpq(value))
        elif not operands:
            copy = graph.constant(Op.PI) if op == "pi" else graph.unknowns[0]
        elif op in _BINARY:
            copy = graph.binary(_BINARY[op], *of)
        elif op == "neg":
            copy = graph.neg(*of)
        elif op == "ipow":
            copy = _integer_power(graph, of[0], parameter)
        elif op == "pow":
            copy = _real_power(graph, *of)
        elif op in CORE:
            copy = graph.call(op, *of)
        elif op in _FORMULAS:
            copy = graph.apply(_FORMULAS[op], of[0])
        else:
            raise refusal(f"Coq's Interval library does not know the special function {op}")
        copies[index] = copy
    return copies[top]


def _integer_power(graph: Calculus, base: int, exponent: int) -> int:
    if abs(exponent) > LARGEST_POWER:
        raise refusal(f"an exponent is above {LARGEST_POWER:,}")
    power = base if abs(exponent) == 1 else graph.pow(base, graph.number(abs(exponent)))
    return graph.div(graph.one, power) if exponent < 0 else power


def _real_power(graph: Calculus, base: int, exponent: int) -> int:
    value = graph[exponent].value
    if isinstance(value, fmpq) and value.q == 2:  # this form is defined at 0 too
        return _integer_power(graph, graph.call("sqrt", base), int(value.p))
    return graph.call("exp", graph.mul(exponent, graph.call("log", base)))
