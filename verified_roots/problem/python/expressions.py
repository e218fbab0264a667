"""Python objects that are expressions already: traced values, and SymPy's."""

import sys

from ...symbolic.expression import Expression
from ...symbolic.printing import check_printable
from .tracing import Traced


def symbolic_expression(value: object) -> Expression | None:
    """The expression of a traced value or a SymPy object."""
    if isinstance(value, Traced):
        expression = value.expression()
    elif is_sympy(value):
        from .from_sympy import sympy_expression

        expression = sympy_expression(value)
    else:
        return None
    check_printable(expression)
    return expression


def is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)
