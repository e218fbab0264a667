"""Refuse the arguments for which a library's function is not its formula in `functions/libraries.py`."""

from collections.abc import Callable, Iterable, Sequence

from flint import fmpq

from ..arithmetic.precision import WorkingPrecision
from ..arithmetic.ranges import NON_NEGATIVE, POSITIVE, REALS
from ..errors import InputError
from ..functions import FUNCTIONS
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Expression, Op
from .constants import node_values


def may_leave_the_reals(expression: Expression) -> bool:
    """False only if, for real unknowns, no operand lies beyond an end of its operation's real domain."""
    graph = Calculus(())
    expression = graph.extract(graph.load(expression))
    with WorkingPrecision():
        constants = node_values(expression)
    never_negative: list[bool] = []
    for node, constant in zip(expression, constants, strict=True):
        signs = [never_negative[k] for k in node.operands]
        if constant.is_finite():
            never_negative.append(bool(constant >= 0))
        elif node.op is Op.CALL:
            function = FUNCTIONS[node.name]
            if not (POSITIVE if signs[0] else REALS).within(function.domain):
                return True
            never_negative.append(node.name == "abs" or function.values.within(NON_NEGATIVE))
        elif node.op is Op.POW:
            exponent = expression[node.operands[1]].integer
            if exponent is None and not signs[0]:
                return True
            never_negative.append(signs[0] or not (exponent or 0) % 2)
        else:
            is_square = node.op is Op.MUL and node.operands[0] == node.operands[1]
            never_negative.append(is_square or (node.op in (Op.ADD, Op.MUL, Op.DIV) and all(signs)))
    return False


def _ignores_nan(arguments: Sequence[Expression]) -> str:
    return any(map(may_leave_the_reals, arguments)) * (
        "gives a value where an argument has none: write max or min, and solve apart where that is undefined"
    )


def _truncates_order(arguments: Sequence[Expression]) -> str:
    order = arguments[0].root.value
    return (isinstance(order, fmpq) and order.q > 1) * (
        "cuts its order to an integer: write that integer, or bessely, besselk or expint for this order"
    )


def _continues_from_zero(arguments: Sequence[Expression]) -> str:
    s, *limits = (argument.root.value for argument in arguments)
    return (isinstance(s, fmpq) and s <= 0 and 0 in limits) * (
        "has a divergent integral at the limit 0: for its continuation write gamma(s) - uppergamma(s, x)"
    )


#: Each gives what is wrong with the arguments, if anything.
_FAULTS: dict[str, Callable[[Sequence[Expression]], str]] = {
    **{f"{library}.{name}": _ignores_nan for library in ("numpy", "std") for name in ("fmax", "fmin")},
    **{f"scipy.special.{name}": _truncates_order for name in ("yn", "kn", "expn")},
    "mpmath.gammainc": _continues_from_zero,
}


def check_library_call(function: str, arguments: Iterable[Expression]) -> None:
    """`function` is the library and the name. Few need their arguments, which may be made on demand."""
    if function in _FAULTS and (fault := _FAULTS[function](list(arguments))):
        raise InputError(f"{function} {fault}")
