"""Equations as other libraries' objects. A library is looked at only if the caller has imported it."""

import os
import sys
from collections.abc import Sequence

from flint import acb_poly, arb_poly, fmpq_mpoly, fmpz_mpoly

from ...errors import InputError
from ...symbolic.combining import monomial, total
from ...symbolic.expression import Expression, Graph
from ...symbolic.printing import check_printable
from ..coefficients import from_list
from ..sources import Setting, Source
from .calling import trace
from .expressions import is_sympy, symbolic_expression


def foreign_sources(
    item: object, declared: tuple[str, ...], setting: Setting
) -> tuple[Sequence[Source], tuple[str, ...]]:
    """The equations in the object, and the order of the unknowns if it fixes one."""
    if is_sympy(item) and setting.alone:
        from .from_sympy import univariate_coefficients

        if named := univariate_coefficients(item):
            return [from_list(named[0], declared or named[1])], named[1]
    if (expression := symbolic_expression(item)) is not None:
        return [expression], ()
    if isinstance(item, fmpz_mpoly | fmpq_mpoly):
        return [_from_mpoly(item)], ()
    if (entries := _coefficients(item)) is not None:
        return [from_list(entries, declared)], ()
    if isinstance(item, os.PathLike):
        raise InputError("to solve what a file holds, pass vr.read_file(path)")
    if not callable(item) or type(item).__module__.startswith("flint"):
        raise InputError(
            f"an object of type {type(item).__name__} is not an equation: give text such as 'x^2 - 2', "
            "a list of coefficients or a function, and give the domain by keyword"
        )
    expressions, names = trace(item, declared, setting)
    for expression in expressions:
        check_printable(expression)
    return expressions, names


def listed_equations(item: object) -> Sequence[object] | None:
    """The entries of a SymPy matrix or tuple, or of a NumPy array of objects or text."""
    sympy = sys.modules.get("sympy")
    if sympy and isinstance(item, sympy.MatrixBase):
        return list(item)
    if sympy and isinstance(item, sympy.Basic):
        if isinstance(item, sympy.Eq) and item.lhs.is_Matrix and item.rhs.is_Matrix:
            return list(item.lhs - item.rhs)
        return item.args if isinstance(item, sympy.Tuple | sympy.FiniteSet | sympy.And) else None
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(item, numpy.ndarray) and item.ndim == 1 and item.dtype.kind in "OU":
        return list(item.tolist())
    return None


def _from_mpoly(polynomial: fmpz_mpoly | fmpq_mpoly) -> Expression:
    graph, names = Graph(), polynomial.context().names()
    terms = (
        monomial(graph, graph.number(coefficient), zip(names, map(int, degrees), strict=True))
        for degrees, coefficient in polynomial.terms()
    )
    return graph.extract(total(graph, terms))


def _coefficients(item: object) -> Sequence[object] | None:
    """The coefficients of an array or a polynomial object, highest degree first."""
    if isinstance(item, arb_poly | acb_poly):
        return item.coeffs()[::-1] or [0]
    if isinstance(item, Sequence) and not isinstance(item, bytes | bytearray):
        return item
    numpy = sys.modules.get("numpy")
    if numpy is None:
        return None
    if isinstance(item, numpy.poly1d):
        item = item.coeffs
    elif type(item).__module__.startswith("numpy.polynomial") or isinstance(
        item, numpy.polynomial.Polynomial
    ):
        if not isinstance(item, numpy.polynomial.Polynomial) or not numpy.array_equal(
            item.domain, item.window
        ):
            raise InputError(
                "this NumPy series is not in powers of x: pass p.convert(kind=numpy.polynomial.Polynomial), "
                "which rounds its coefficients"
            )
        item = item.coef[::-1]
    if not isinstance(item, numpy.ndarray):
        return None
    if item.ndim != 1:
        raise InputError(f"an array of coefficients must have one dimension, not {item.ndim}")
    # tolist() would widen a float32, and change the decimal that it prints as.
    return list(item.tolist() if item.dtype.kind in "iu" else item)
