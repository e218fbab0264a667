"""Calls as they are written, with all their arguments.

Orders and shape parameters become part of the node's name or its `order`, so a node that has several
operands is always an abbreviation, which `Calculus.load` replaces.
"""

from collections.abc import Sequence
from functools import reduce
from math import factorial

from flint import fmpq, fmpq_poly

from ..errors import InputError, LimitError
from ..functions import FUNCTIONS, key_with
from .combining import combine, total
from .expression import MAX_ORDER, Graph, Op

_LONGEST_CONSTANT = 1024  # bits
_MOST_FOLDED = 20_000
_BRANCHES = {0: "lambertw", -1: "lambertwm1"}


def call_with(graph: Graph, name: str, arguments: Sequence[int]) -> int:
    """The function of this name in FUNCTIONS. An InputError unless the arguments suit it."""
    if name not in FUNCTIONS:
        raise InputError(f"unknown function {name!r}")
    function = FUNCTIONS[name]
    if name == "lambertw" and len(arguments) == 2:
        return _lambert_branch(graph, *arguments)
    if function.is_associative and len(arguments) > 2:
        return reduce(lambda left, right: graph.call_of(name, (left, right)), arguments)
    if len(arguments) != len(function.arguments):
        count = ("one argument", "two arguments", "three arguments", "four arguments")
        takes = (
            "an order and an argument"
            if function.arguments == ("n", "x")
            else count[len(function.arguments) - 1]
        )
        raise InputError(f"{name} takes {takes}, as in {_usage(name)}")
    if (
        name == "factorial"
        and (whole := graph[arguments[0]].integer) is not None
        and 0 <= whole <= _MOST_FOLDED
    ):
        return graph.number(factorial(whole))  # so that a sum of x^k/k! is a polynomial
    if name == "round" and isinstance(value := graph[arguments[0]].value, fmpq) and value.q == 2:
        raise InputError("tools round a tie in different ways: write the integer that is meant")
    if not function.given:
        return graph.call_of(name, tuple(arguments))
    constants = [_constant(graph, name, place, index) for place, index in enumerate(arguments[:-1])]
    if function.takes_order and constants[0].q == 1:
        return graph.call(name, arguments[-1], int(constants[0].p))
    try:
        meant = function.given(*constants)
    except InputError as error:
        raise type(error)(f"in {_usage(name)}, {error}") from None
    if isinstance(meant, fmpq_poly):
        return _polynomial(graph, meant, arguments[-1])
    return graph.call(key_with(name, constants), arguments[-1])


def takes_several(name: str) -> bool:
    """Whether a comma may stand in a call of the function."""
    return len(FUNCTIONS[name].arguments) > 1 or name == "lambertw"


def _usage(name: str) -> str:
    return f"{name}({', '.join(FUNCTIONS[name].arguments)})"


def _constant(graph: Graph, name: str, place: int, index: int) -> fmpq:
    value, argument = graph[index].value, FUNCTIONS[name].arguments[place]
    role = f"the {'order' if argument == 'n' else f'parameter {argument}'} of {name}"
    if not isinstance(value, fmpq):
        raise InputError(
            f"{role} must be a rational constant, such as 2, 0.5 or 1/3, and comes before x in {_usage(name)}"
        )
    if abs(value) > MAX_ORDER:
        raise LimitError(f"{role} passes the limit of {MAX_ORDER:,}")
    if value.height_bits() > _LONGEST_CONSTANT:
        raise LimitError(f"{role} passes the limit of {_LONGEST_CONSTANT:,} bits")
    return value


def _lambert_branch(graph: Graph, first: int, second: int) -> int:
    """Tools disagree on which comes first, so the branch is the one argument that is an integer."""
    branches = [(graph[k].integer, other) for k, other in ((first, second), (second, first))]
    readings = {(branch, argument) for branch, argument in branches if branch is not None}
    if len(readings) == 1:
        ((branch, argument),) = readings
        if branch in _BRANCHES:
            return call_with(graph, _BRANCHES[branch], [argument])
    raise InputError("lambertw has two real branches: write lambertw(x), or lambertwm1(x) for the branch -1")


def _polynomial(graph: Graph, polynomial: fmpq_poly, x: int) -> int:
    def term(degree: int) -> int:
        coefficient = graph.number(polynomial[degree])
        if not polynomial[degree] or (not degree and polynomial.degree()):
            return coefficient
        # A constant polynomial keeps x^0, which is undefined where x is.
        power = x if degree == 1 else graph.pow(x, graph.number(degree))
        return power if polynomial[degree] == 1 else combine(graph, Op.MUL, coefficient, power)

    return total(graph, map(term, range(polynomial.degree(), -1, -1)))
