"""Intervals, expressions and problems, read from their stand-ins."""

from flint import fmpq_poly

from ..arithmetic.interval import Domain, Span
from ..problem.model import Equation, PolynomialEquation, Problem
from ..results.pickling import State, stored_problem
from ..symbolic.expression import Expression, Node, Op
from ..symbolic.printing import to_text
from .stand_ins import StandIn

_OPERATIONS = dict(
    enumerate(["NUMBER", "VARIABLE", "PI", "E", "I", "NEG", "ADD", "SUB", "MUL", "DIV", "POW", "CALL"], 1)
)


def span(old: StandIn) -> Span:
    return Span(*old.state)


def domain(old: tuple[StandIn, ...]) -> Domain:
    return tuple(map(span, old))


def expression(old: StandIn) -> Expression:
    nodes = (node.arguments for node in old.arguments[0])
    return Expression(Node(Op[_OPERATIONS[op.arguments[0]]], *rest) for op, *rest in nodes)


def expression_text(old: StandIn) -> str:
    return to_text(expression(old))


def _equation(old: StandIn) -> Equation:
    if old.kind == "Equation":
        return Equation(expression(old.arguments[0]), old.arguments[1])
    real, imaginary, variable = old.arguments
    return PolynomialEquation(fmpq_poly(real), fmpq_poly(imaginary), variable)


def problem_data(old: StandIn) -> State:
    """The problem as it is pickled today. It is worked out once for all its roots."""
    if "data" not in vars(old):
        variables, equations, complex, outer, inner, near, digits, domain_given = old.state
        problem = Problem(
            variables=variables,
            equations=tuple(map(_equation, equations)),
            complex=complex,
            domain=domain(outer),
            inner_domain=domain(inner),
            near=near,
            digits=digits,
            domain_given=domain_given,
        )
        vars(old)["data"] = stored_problem(problem)
    data: State = vars(old)["data"]
    return data
