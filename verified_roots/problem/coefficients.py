"""Polynomials given by their coefficients."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from ..arithmetic.foreign import check_constant
from ..errors import InputError
from ..limits import check_bytes, check_degree
from ..symbolic.combining import complex_number, monomial, total
from ..symbolic.expansion import rational_polynomial
from ..symbolic.expression import Expression, Graph
from .scalars import Gaussian, coefficient


class Coefficients(NamedTuple):
    """The polynomial real + i·imaginary, whose unknown has no name yet."""

    real: fmpq_poly
    imaginary: fmpq_poly


def from_flint(polynomial: fmpz_poly | fmpq_poly) -> Coefficients:
    check_degree(polynomial.degree())
    integers = polynomial if isinstance(polynomial, fmpz_poly) else polynomial.numer()
    check_constant(integers.height_bits())
    if len(integers) * integers.height_bits() > 2**30:
        check_bytes(sum(c.bit_length() for c in integers.coeffs()) // 8, "the polynomial")
    return Coefficients(fmpq_poly(polynomial), fmpq_poly())


def from_list(entries: Sequence[object], declared: tuple[str, ...]) -> Coefficients | Expression:
    """Highest degree first. An irrational coefficient makes the result an expression."""
    if not entries:
        raise InputError("the list of coefficients is empty")
    leading_zeros = next((k for k, entry in enumerate(entries) if type(entry) is not int or entry), 0)
    check_degree(len(entries) - leading_zeros - 1)
    integers = [entry for entry in reversed(entries) if type(entry) is int or type(entry) is fmpz]
    if len(integers) == len(entries):
        return from_flint(fmpz_poly(integers))
    rationals = [
        entry if type(entry) is fmpq else fmpq(entry.numerator, entry.denominator)
        for entry in reversed(entries)
        if type(entry) is Fraction or type(entry) is fmpq or type(entry) is int
    ]
    if len(rationals) == len(entries):
        return from_flint(rational_polynomial(rationals))
    values = _values(entries)
    pairs = [value for value in reversed(values) if not isinstance(value, Expression)]
    if len(pairs) < len(values):
        return _sum_of_terms(values, declared[0] if declared else "x")
    return Coefficients(*(rational_polynomial([pair[part] for pair in pairs]) for part in (0, 1)))


def _values(entries: Sequence[object]) -> list[Gaussian | Expression]:
    values = []
    bits = 0
    for place, entry in enumerate(entries, 1):
        try:
            value = coefficient(entry)
        except InputError as error:
            raise type(error)(f"coefficient {place}: {error}") from None
        if not isinstance(value, Expression):
            check_constant(max(value.real.height_bits(), value.imaginary.height_bits()))
            bits += value.real.height_bits() + value.imaginary.height_bits()
            check_bytes(bits // 8, "the polynomial")
        values.append(value)
    return values


def _sum_of_terms(values: list[Gaussian | Expression], variable: str) -> Expression:
    graph = Graph()
    nodes = [graph.include(v) if isinstance(v, Expression) else complex_number(graph, *v) for v in values]
    terms = (monomial(graph, node, [(variable, len(nodes) - place)]) for place, node in enumerate(nodes, 1))
    return graph.extract(total(graph, terms))
