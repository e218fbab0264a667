"""Enclose the values of expressions without unknowns."""

from collections.abc import Mapping

from flint import arb, fmpq, fmpz

from ..arithmetic.balls import size_exponent
from ..arithmetic.convert import exact_ends, to_ball
from ..arithmetic.foreign import check_constant
from ..arithmetic.interval import Interval
from ..arithmetic.precision import WorkingPrecision
from ..errors import InputError
from ..functions import FIRST_FUNCTIONS, FUNCTIONS
from ..symbolic.expression import Expression, Node, Op
from ..symbolic.formulas import ARGUMENTS, read_formula
from ..symbolic.printing import to_text
from .messages import quoted

_EXTRA_BITS = (32, 512, 8192)


def enclose_constant(expression: Expression, digits: int) -> Interval:
    """An interval around the value: a point if that is a rational constant, else with decimal ends.

    The ends agree to about `digits` significant digits, unless that many cancel, as in sin(pi).
    """
    if expression.root.op is Op.NUMBER:
        return Interval.of(expression.root.number)
    bits = digits * 10 // 3
    for extra in _EXTRA_BITS:
        with WorkingPrecision(bits + extra):
            value = node_values(expression)[-1]
        if value.is_finite() and value.rel_accuracy_bits() >= bits:
            break
    else:
        if not (value.is_finite() and value.contains(0) and size_exponent(value) < -bits):
            raise InputError(f"{quoted(to_text(expression))} is undefined, not real or too hard to evaluate")
    if value.is_zero():
        return Interval.of(0)
    size = size_exponent(value)
    check_constant(abs(size))
    ends = exact_ends(value)
    if value.is_exact():
        return ends
    unit = fmpq(fmpz(10)) ** (size * 30103 // 100000 - digits)
    return Interval((ends.lower / unit).floor() * unit, (ends.upper / unit).ceil() * unit)


def node_values(expression: Expression, given: Mapping[str, arb] | None = None) -> list[arb]:
    """A ball for each node, which is finite only if the node is a real constant that is defined.

    The `given` variables count as constants.
    """
    values: list[arb] = []
    for node in expression:
        operands = [values[index] for index in node.operands]
        if not all(operand.is_finite() for operand in operands):
            values.append(arb.nan())
        elif given and node.op is Op.VARIABLE and node.name in given:
            values.append(given[node.name])
        elif node.op is Op.POW:
            values.append(_power(operands[0], operands[1], expression[node.operands[1]].integer))
        else:
            values.append(apply_node(node, operands))
    return values


def apply_node(node: Node, operands: list[arb]) -> arb:
    match node.op:
        case Op.NUMBER:
            return to_ball(node.number)
        case Op.PI:
            return arb.pi()
        case Op.E:
            return arb.const_e()
        case Op.NEG:
            return -operands[0]
        case Op.ADD:
            return operands[0] + operands[1]
        case Op.SUB:
            return operands[0] - operands[1]
        case Op.MUL:
            return operands[0] * operands[1]
        case Op.DIV:
            return operands[0] / operands[1]
        case Op.CALL if node.name not in FIRST_FUNCTIONS and (formula := FUNCTIONS[node.name].abbreviates):
            return node_values(read_formula(formula), dict(zip(ARGUMENTS, operands, strict=False)))[-1]
        case Op.CALL:
            return FUNCTIONS[node.name].at(operands[0], node.order)
    return arb.nan()


def _power(base: arb, exponent: arb, integer: int | None) -> arb:
    if integer is not None or base > 0:
        return base**exponent
    return base if base.is_zero() and exponent > 0 else arb.nan()
