"""Our exact constants as SymPy's, which would otherwise take them for floats."""

import operator

import sympy

from ...errors import InputError
from ...functions import FUNCTIONS, name_and_constants
from ...functions.libraries import LIBRARIES, library_formula
from ...symbolic.expression import Expression, Node, Op
from ...symbolic.formulas import ARGUMENTS, read_formula
from ..constants import enclose_constant

_CONSTANTS = {Op.PI: sympy.pi, Op.E: sympy.E, Op.I: sympy.I}
_OPERATORS = {
    Op.ADD: operator.add,
    Op.SUB: operator.sub,
    Op.MUL: operator.mul,
    Op.DIV: operator.truediv,
    Op.POW: operator.pow,
}
_SPELT_OUT = {
    "sqrt": sympy.sqrt,
    "cbrt": lambda x: sympy.real_root(x, 3),
    "log2": lambda x: sympy.log(x, 2),
    "log10": lambda x: sympy.log(x, 10),
}


def sympy_constant(expression: Expression) -> sympy.Expr:
    if all(node.op is not Op.I for node in expression):
        # SymPy would give a complex value to what is undefined here.
        enclose_constant(expression, 15)
    return _converted(expression, [])


def _converted(expression: Expression, arguments: list[sympy.Expr]) -> sympy.Expr:
    values: list[sympy.Expr] = []
    for node in expression:
        if node.op is Op.VARIABLE:
            values.append(arguments[ARGUMENTS.index(node.name)])
        else:
            values.append(_apply(node, [values[index] for index in node.operands]))
    return values[-1]


def _apply(node: Node, operands: list[sympy.Expr]) -> sympy.Expr:
    if node.op is Op.NUMBER:
        return sympy.Rational(int(node.number.p), int(node.number.q))
    if node.op is Op.NEG:
        return -operands[0]
    if node.op is not Op.CALL:
        return _OPERATORS[node.op](*operands) if operands else _CONSTANTS[node.op]
    if node.name in _SPELT_OUT:
        return _SPELT_OUT[node.name](*operands)
    name, constants = name_and_constants(node.name)
    function = FUNCTIONS[node.name]
    leading = [node.order] if function.takes_order else [sympy.Rational(str(value)) for value in constants]
    arguments = [*leading, *operands]
    call = f"{name}({', '.join(ARGUMENTS[: len(arguments)])})"
    for spelling in LIBRARIES["sympy"]:
        if library_formula("sympy", spelling, len(arguments)) == call:
            return getattr(sympy, spelling)(*arguments)
    if function.abbreviates:
        return _converted(read_formula(function.abbreviates), operands)
    raise InputError(f"vr.{name} cannot be used inside SymPy: write it with SymPy's own functions")
