"""Which functions an equation in a complex unknown may use."""

from ..arithmetic.precision import WorkingPrecision
from ..errors import InputError
from ..functions import FUNCTIONS
from ..functions.plane import in_plane, rewritten
from ..symbolic.expression import Expression, Op
from ..symbolic.formulas import read_formula
from .constants import node_values

_ADVICE = {
    "abs": "it is not analytic; give the real and the imaginary part as two real unknowns",
    "cbrt": "it is the real cube root; for the principal one, write z^(1/3)",
}


def _lacks_entry(name: str, order: int) -> bool:
    if rewritten(name):
        return False
    if formula := FUNCTIONS[name].abbreviates:
        return any(
            _lacks_entry(node.name, node.order) for node in read_formula(formula) if node.op is Op.CALL
        )
    return in_plane(name, order) is None


def _is_real_constant(expression: Expression, index: int) -> bool:
    with WorkingPrecision():
        return node_values(Expression(expression[: index + 1]))[-1].is_finite()


def check_analytic(expression: Expression) -> None:
    """Refuse a function that has no meaning as an analytic one. abs and cbrt may be taken of a number."""
    for index, node in enumerate(expression):
        if node.op is Op.CALL and node.name == "hypot" and not _is_real_constant(expression, index):
            raise InputError(
                "hypot is not analytic, as tools take the moduli of its arguments: write sqrt(a^2 + b^2)"
            )
        if node.op is Op.CALL and _lacks_entry(node.name, node.order):
            name = node.name.partition(":")[0]
            if name not in _ADVICE or expression[node.operands[0]].op is not Op.NUMBER:
                reason = _ADVICE.get(name, "it is defined here for real arguments only")
                raise InputError(f"complex roots are not found for an equation with {name}: {reason}")
