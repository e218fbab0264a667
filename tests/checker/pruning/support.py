"""Machines for given equations, and values from mpmath to compare with."""

from fractions import Fraction

import mpmath

from tests.checker.pruning.writer import certificate
from verified_roots.checker.analytic.precision import StatementContext
from verified_roots.checker.analytic.pruning.machines import Machines, precisions
from verified_roots.checker.core.reader import Value
from verified_roots.checker.core.statement import read_statement


def machine_for(equations, level=0, places=100):
    statement = read_statement(Value(certificate(equations, [(0, 1)] * len(equations), [])))
    return Machines(StatementContext(statement)).get(statement.equations, *precisions(places)[level])


def exact(value):
    sign, mantissa, exponent, _ = mpmath.mpf(value)._mpf_
    return (-1) ** sign * int(mantissa) * Fraction(2) ** int(exponent)


def function_of(text):
    """The expression as a function for mpmath, which gives None where it is not real and finite."""
    names = vars(mpmath).copy()
    names["abs"] = lambda x: abs(x) if isinstance(x, mpmath.mpf) else mpmath.nan
    names["cbrt"] = lambda x: mpmath.sign(x) * mpmath.cbrt(names["abs"](x))
    code = compile(text.replace("^", "**"), "", "eval")

    def value(*point):
        try:
            result = eval(code, names, dict(zip("xyz", point, strict=False)))
        except (ZeroDivisionError, ValueError):
            return None
        return result if isinstance(result, mpmath.mpf) and mpmath.isfinite(result) else None

    return value
