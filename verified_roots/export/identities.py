"""Exact roots: the special values after which Coq's `field` shows that a function is 0 at a rational."""

from flint import fmpq

from ..functions import FUNCTIONS
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Op
from ..symbolic.normal_form import NormalForms
from .lowering import LARGEST_POWER
from .syntax import as_real_power

_TABLE = {
    ("exp", 0): "exp_0",
    ("log", 1): "ln_1",
    ("atan", 0): "atan_0",
    ("atan", 1): "atan_1",
    ("atan", -1): "atan_minus_1",
}


def vanishing_steps(graph: Calculus, function: int, point: fmpq) -> list[str] | None:
    """Tactics of algebra.v that show the function to be 0 at the point; None if none do."""
    forms, steps = NormalForms(graph), []
    values = {graph.unknowns[0]: graph.number(point)}
    for index in graph.plan(function):
        if index not in values:
            node = graph[index]
            values[index] = graph.copy(node, tuple(values[k] for k in node.operands))
            if node.op is Op.CALL and (special := _special(graph, forms, values[index])):
                values[index], step = special
                steps.append(step)
    return steps if forms.rational(values[function]) == 0 else None


def _special(graph: Calculus, forms: NormalForms, call: int) -> tuple[int, str] | None:
    """The node for the value of a call, if it is a special one, and the tactic that puts it in."""
    name, argument, pi = graph[call].name, graph[call].operands[0], graph.constant(Op.PI)
    function = FUNCTIONS[name]
    point = forms.rational(graph.div(argument, pi) if function.takes_angle else argument)
    if point is None:
        return _special_power(graph, forms, call)
    value = function.special(point, 0)
    if value is None:
        return None
    if function.takes_angle:
        step = f"use_angle {name}_sixths ({point * 6})%Z"
    elif name == "sqrt":
        step = f"use_square_root ({point}) ({value})"
    else:
        step = f"use {_TABLE[name, int(point.p)]}"
    return graph.times(graph.number(value), pi) if function.gives_angle else graph.number(value), step


def _special_power(graph: Calculus, forms: NormalForms, call: int) -> tuple[int, str] | None:
    if not (power := as_real_power(graph, call)):
        return None
    base, exponent, value = map(forms.rational, (*power, graph.pow(*power)))
    if not base or not exponent or not value or max(abs(exponent.p), exponent.q) > LARGEST_POWER:
        return None
    above, below = max(exponent.p, 0), max(-exponent.p, 0)
    return graph.number(value), f"use_power ({base}) {above}%nat {below}%nat {exponent.q}%nat ({value})"
