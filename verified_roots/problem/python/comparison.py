"""Compare a traced expression with what the function does on numbers. It is a guard, not a proof."""

import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext

from flint import acb, arb

from ...arithmetic.precision import WorkingPrecision
from ...functions import FIRST_FUNCTIONS
from ...symbolic.expression import Expression, Op
from ..constants import apply_node
from .recording import Recording

# Far more than the rounding error of one operation, in double and in half precision.
_SLACK, _NARROW_SLACK = 2.0**-40, 2.0**-8

Call = Callable[[Sequence[object]], Sequence[Expression]]


def differs_on_numbers(
    call: Call, expressions: Sequence[Expression], names: Sequence[str], recording: Recording
) -> bool:
    """Whether at one of two points `call` returns values that rounding errors cannot explain."""
    numpy = sys.modules.get("numpy")
    slack = _NARROW_SLACK if recording.narrow_floats else _SLACK
    for sign in (1, -1):
        sizes = [sign * (0.59375 + k / 4096) for k in range(len(names))]
        point = [complex(size, 0.71875) if recording.complex else size for size in sizes]
        try:
            with numpy.errstate(all="ignore") if numpy else nullcontext():
                returned = call(point)
        except Exception:  # the function is undefined there, or takes no floats
            continue
        if len(returned) != len(expressions):
            return True
        values = dict(zip(names, point, strict=True))
        with WorkingPrecision():
            for traced, computed in zip(expressions, returned, strict=True):
                one, other = (_value(side, values, slack, recording.complex) for side in (traced, computed))
                if one.is_finite() and other.is_finite() and not one.overlaps(other):
                    return True
    return False


def _value(expression: Expression, point: Mapping[str, complex], slack: float, complex: bool) -> acb:
    """A ball that holds the value, also if each operation errs by `slack`; not finite if in doubt."""
    error = arb(0, slack)
    values: list[acb] = []
    for node in expression:
        operands = [values[index] for index in node.operands]
        if node.op is Op.VARIABLE:
            value = acb(point.get(node.name, arb.nan()))
        elif node.op is Op.I:
            value = acb(0, 1)
        elif node.op is Op.POW:
            exponent = expression[node.operands[1]].integer
            value = operands[0] ** (operands[1] if exponent is None else exponent)
        elif node.op is not Op.CALL:
            value = acb(apply_node(node, operands))  # type: ignore[arg-type]
        elif all(operand.imag.is_zero() for operand in operands):
            value = acb(apply_node(node, [operand.real for operand in operands]))
        elif node.name not in FIRST_FUNCTIONS:
            value = acb(arb.nan())
        else:
            value = getattr(operands[0], node.name, lambda: acb(arb.nan()))()
        size = abs(value) * error
        values.append(value + acb(size, 0 if value.imag.is_zero() and not complex else size))
    return values[-1]
