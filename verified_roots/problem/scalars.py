"""Single numbers in any accepted form: coefficients, ends of domains and starting points."""

import numbers
import re
from typing import NamedTuple

from flint import acb, arb, fmpq, fmpz

from ..arithmetic.foreign import DECIMAL, UNSIGNED_DECIMAL, complex_value, decimal_value, real_value
from ..errors import InputError
from ..symbolic.combining import complex_number
from ..symbolic.expansion import complex_constant
from ..symbolic.expression import Expression, Graph
from .messages import quoted
from .parameters.notation import read_texts
from .parameters.uncertain import ball_expression, unknowns_of

_TWO_NUMBERS = rf"[-+−]?{UNSIGNED_DECIMAL}\s+[-+−]{UNSIGNED_DECIMAL}"
#: Text that would be read as arithmetic, which nobody writes so for one number.
_NOT_ONE_NUMBER = {
    re.compile(r"[-+−]?[0-9]*\.[0-9]+\([0-9]+\)"): (
        "may have an uncertainty or repeating digits: write 1.234±0.005, a fraction, or * for a product"
    ),
    re.compile(
        rf"\[\s*{_TWO_NUMBERS}\s*\]"
    ): "holds two numbers: put a comma between the ends of an interval",
}
_NOT_ONE_COEFFICIENT = {
    re.compile(_TWO_NUMBERS): "holds two numbers: use one kind of separator, and a point for decimals",
    re.compile(
        r"[-+]?[0-9]?\.[0-9]+[-+][0-9]{3}"
    ): "may end in an exponent as Fortran prints it: write e before that",
}
_LONGEST_LOOKALIKE = 200


class Gaussian(NamedTuple):
    """A complex number with rational parts."""

    real: fmpq
    imaginary: fmpq


def constant_expression(value: object, complex: bool = False, uncertain: bool = False) -> Expression:
    """A real number, or a constant as text, traced or in SymPy, as an expression."""
    expression = open_expression(value, complex)
    if unknowns := unknowns_of(expression):
        raise InputError(f"expected a number, but found the unknown {quoted(min(unknowns))}")
    if expression.variables and not uncertain:
        raise InputError("a ball or an uncertain parameter is not an exact number: give an exact value")
    return expression


def open_expression(value: object, complex: bool = False) -> Expression:
    """As `constant_expression`, but it may be uncertain or hold unknowns."""
    if ball := ball_expression(value):
        return ball
    number = (
        decimal_value(value) if isinstance(value, str) and DECIMAL.fullmatch(value) else real_value(value)
    )
    if number is not None:
        graph = Graph()
        return graph.extract(graph.number(number))
    if complex and (parts := complex_value(value)):
        graph = Graph()
        return graph.extract(complex_number(graph, *parts))
    if isinstance(value, str):
        if "=" in value or not value.strip():
            raise InputError(f"{quoted(value)} is not a number")
        _refuse_lookalike(value, _NOT_ONE_NUMBER)
        (expression,) = read_texts([value], complex=complex)
    else:
        from .python.expressions import symbolic_expression

        symbolic = symbolic_expression(value)
        if symbolic is None:
            raise InputError(f"expected a{'' if complex else ' real'} number, not {type(value).__name__}")
        expression = symbolic
    return expression


def _refuse_lookalike(text: str, causes: dict[re.Pattern[str], str]) -> None:
    for pattern, cause in causes.items():
        if len(text) <= _LONGEST_LOOKALIKE and pattern.fullmatch(text.strip()):
            raise InputError(f"it {cause}")


def coefficient(entry: object) -> Gaussian | Expression:
    """As `gaussian_rational`, for an entry of a list or a row, which may have been cut wrongly."""
    if isinstance(entry, str):
        _refuse_lookalike(entry, _NOT_ONE_COEFFICIENT)
    return gaussian_rational(entry)


def gaussian_rational(value: object) -> Gaussian | Expression:
    """The real and imaginary parts if both are rational as written, else the constant's expression."""
    if isinstance(value, Gaussian):
        return value
    if isinstance(value, str):
        if DECIMAL.fullmatch(value):
            return Gaussian(decimal_value(value), fmpq(0))
        # Python prints the imaginary unit as j.
        value = re.sub(r"(?<=[0-9.])j\b", "i", value)
    elif ball := ball_expression(value):
        return ball
    elif parts := complex_value(value):
        return Gaussian(*parts)
    expression = constant_expression(value, complex=True, uncertain=True)
    parts = None if expression.variables else complex_constant(expression)
    return expression if parts is None else Gaussian(*parts)


def is_constant(value: object) -> bool:
    """Whether an entry of a list can be a coefficient, and so is no equation."""
    if isinstance(value, str):
        try:
            gaussian_rational(value)
        except InputError:
            return False
        return True
    if isinstance(value, numbers.Number | fmpz | fmpq | arb | acb | Gaussian) or value is None:
        return True
    if hasattr(value, "_mpi_") or hasattr(value, "_mpci_"):
        return True
    from .python.expressions import symbolic_expression

    expression = symbolic_expression(value)
    return expression is not None and not unknowns_of(expression)
