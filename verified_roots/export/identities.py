"""Exact roots: the special values after which Coq's `field` shows that a function is 0 at a rational."""

from collections.abc import Iterable, Mapping, Sequence

from flint import fmpq

from ..functions import FUNCTIONS
from ..symbolic.calculus import Calculus
from ..symbolic.expansion import is_algebraic
from ..symbolic.expression import Node, Op
from ..symbolic.normal_form import NormalForms
from .lowering import LARGEST_POWER, is_real_power
from .syntax import as_real_power

UNFOLD = "cbv -[IZR Rplus Rminus Rmult Rdiv Ropp Rinv Rle Rlt Rlt_dec pow PI sqrt exp ln sin cos atan]"
FIELD = "field; repeat split; lra"
# A statement leaves out the conditions that constant divisors are not 0.
SAME_CONDITIONS = "intros; repeat apply conj; first [tauto | clear; lra]"

_TABLE = {
    ("exp", 0): "exp_0",
    ("log", 1): "ln_1",
    ("atan", 0): "atan_0",
    ("atan", 1): "atan_1",
    ("atan", -1): "atan_minus_1",
}


def vanishing_steps(graph: Calculus, function: int, point: fmpq) -> list[str] | None:
    """Tactics of algebra.v that show the function to be 0 at the point; None if none do."""
    values, steps = substituted(graph, [function], {0: point})
    return steps if NormalForms(graph).rational(values[function]) == 0 else None


def substituted(
    graph: Calculus, tops: Sequence[int], pins: Mapping[int, fmpq]
) -> tuple[dict[int, int], list[str]]:
    """Each node with numbers for some unknowns and with special values put in, and the tactics for those."""
    forms, steps = NormalForms(graph), []
    values = {graph.unknowns[axis]: graph.number(value) for axis, value in pins.items()}
    for index in sorted({index for top in tops for index in graph.plan(top)}):
        if index not in values:
            node = graph[index]
            operands = tuple(values[k] for k in node.operands)
            if is_real_power(graph, index) or node.value == "cbrt":
                values[index], found = _special_root(graph, forms, node, operands) or (index, [])
                steps += found
                continue
            values[index] = graph.copy(node, operands)
            if node.op is Op.CALL and (special := _special(graph, forms, values[index])):
                values[index], step = special
                steps.append(step)
    return values, steps


def identity_tactic(graph: Calculus, tops: Sequence[int], steps: Iterable[str]) -> tuple[str, list[str]]:
    """A tactic for identities between these expressions at special points, and the theories that it needs."""
    if all(is_algebraic(graph.expression(top), quotients=True) for top in tops):
        return FIELD, []
    return f"repeat first [{' | '.join([*dict.fromkeys(steps), 'merge_calls'])}]; algebra", ["algebra"]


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


def _special_root(
    graph: Calculus, forms: NormalForms, node: Node, operands: tuple[int, ...]
) -> tuple[int, list[str]] | None:
    """The same for `power` and `cbrt`, which are defined by cases."""
    base, exponent = (
        forms.rational(operands[0]),
        operands[1] if node.op is Op.POW else graph.number(fmpq(1, 3)),
    )
    if base is None or (base < 0 and node.op is Op.POW):
        return None
    if not base:
        return graph.zero, ["use_sign"]
    call = graph.call("exp", graph.mul(exponent, graph.call("log", graph.number(abs(base)))))
    special = _special_power(graph, forms, call)
    return special and (special[0] if base > 0 else graph.neg(special[0]), ["use_sign", special[1]])


def _special_power(graph: Calculus, forms: NormalForms, call: int) -> tuple[int, str] | None:
    if not (power := as_real_power(graph, call)):
        return None
    base, exponent, value = map(forms.rational, (*power, graph.pow(*power)))
    if not base or not exponent or not value or max(abs(exponent.p), exponent.q) > LARGEST_POWER:
        return None
    above, below = max(exponent.p, 0), max(-exponent.p, 0)
    return graph.number(value), f"use_power ({base}) {above}%nat {below}%nat {exponent.q}%nat ({value})"
