"""Refuse equations that can be read but make no problem."""

import re
from collections.abc import Sequence

from ..arithmetic.precision import WorkingPrecision
from ..errors import InputError
from ..limits import check_unknowns
from ..symbolic.expression import Expression, Op
from ..wording import counted_in_words
from .constants import node_values
from .messages import listed, quoted
from .parameters.uncertain import unknowns_of
from .text.names import check_variable_name

NEEDS_COMPLEX = "the imaginary unit needs complex=True (--complex)"


def choose_variables(
    expressions: Sequence[Expression], declared: tuple[str, ...], complex: bool
) -> tuple[str, ...]:
    """The unknowns in their order: as declared, or else by name."""
    each = [unknowns_of(expression) for expression in expressions]
    found = set().union(*each)
    count = len(expressions)
    if not all(each):
        which = "the equation" if count == 1 else f"equation {each.index(set()) + 1}"
        raise InputError(f"{which} has no unknown")
    check_unknowns(len(found))
    undeclared = found.difference(declared)
    if not complex and len(found) > 1 and ("i" in undeclared or ("I" in undeclared and len(found) > count)):
        raise InputError(f"{NEEDS_COMPLEX}; if an unknown is meant, give it another name")
    if declared and undeclared:
        raise InputError(
            f"the unknown {quoted(min(undeclared))} is not among the variables {listed(declared)}"
        )
    variables = declared or tuple(sorted(found, key=_numeric_order if len(found) > 2 else None))
    if len(variables) != count:
        raise InputError(_miscount(variables, expressions))
    for name in variables:
        check_variable_name(name, complex)
    return variables


def _numeric_order(name: str) -> tuple[list[tuple[int, str]], str]:
    """A key by which x2 comes before x10."""
    parts = re.split("([0-9]+)", name)
    return [(len(p.lstrip("0")), p.lstrip("0")) if k % 2 else (0, p) for k, p in enumerate(parts)], name


def _miscount(variables: tuple[str, ...], expressions: Sequence[Expression]) -> str:
    count = len(expressions)
    equations = counted_in_words(count, "equation")
    if len(variables) < count:
        there = "is only" if len(variables) == 1 else f"are only {len(variables):,}:"
        message = (
            f"{equations} need {counted_in_words(count, 'unknown')}, but there {there} {listed(variables)}"
        )
        if any(node.op is Op.E for expression in expressions for node in expression):
            message += "; e is Euler's number, so give that unknown another name"
        return message
    name = next((name for name in variables if name not in ("x", "y", "z", "E")), variables[-1])[:40]
    advice = (
        f'give each parameter its value, as in --let {name}=2 or let={{"{name}": 2}}, '
        "or as many equations as unknowns"
    )
    if "E" in variables:
        advice += "; Euler's number is written e"
    elif len({name.lower() for name in variables}) < len(variables):
        advice += "; upper and lower case make different names"
    return f"too many unknowns for {equations}: {listed(variables)}; {advice}"


def check_operations(expression: Expression, complex: bool) -> None:
    """Refuse what is undefined whatever the unknowns are, and what the field does not allow."""
    bases = []
    for op, operands, _, _ in expression:
        if op is Op.POW:
            exponent = expression[operands[1]].integer
            if exponent is None:
                bases.append(operands[0])
            elif exponent < 0 and expression[operands[0]].integer == 0:
                raise InputError("the equation divides by zero")
        elif op is Op.DIV and expression[operands[1]].integer == 0:
            raise InputError("the equation divides by zero")
        elif op is Op.I and not complex:
            raise InputError(NEEDS_COMPLEX)
    if complex:
        if any(node.op is Op.CALL for node in expression):
            from .complex_functions import check_analytic

            check_analytic(expression)
    elif bases:
        with WorkingPrecision():
            values = node_values(expression)
            if any(values[base] < 0 for base in bases):
                raise InputError(
                    "a negative base has a real power only for a constant integer exponent: "
                    "write -(2^x) for minus a power, or cbrt(-8) for a cube root"
                )
