"""Callers' values to the package's exact types, and back to Fractions and tuples."""

import numbers
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from ..arithmetic.convert import to_fraction
from ..arithmetic.interval import Interval, Span
from ..classical.gaussian import GaussianPolynomial
from ..classical.horner import descending
from ..classical.signs import Infinity, Point
from ..errors import InputError, LimitError
from ..limits import MAX_DIGITS, check_degree
from ..problem.build import build_problem
from ..problem.coefficients import Coefficients, from_list
from ..problem.domain import read_domain
from ..problem.scalars import gaussian_rational
from ..problem.text.parser import parse_equations
from ..symbolic.expansion import is_algebraic, rational_polynomial
from ..symbolic.expression import Expression
from ..symbolic.quotient import Quotient
from ..symbolic.rings import Polynomials, Sizes

Bounds = tuple[Fraction, Fraction]
Polynomial = tuple[Fraction, ...]

_NO_POLYNOMIAL = "expected a polynomial with rational coefficients"


def read_complex(value: object) -> tuple[fmpq, fmpq]:
    parts = gaussian_rational(value)
    if isinstance(parts, Expression):
        raise InputError("the exact methods take rational numbers only")
    return parts


def read_number(value: object) -> fmpq:
    real, imaginary = read_complex(value)
    if imaginary:
        raise InputError("expected a real number")
    return real


def read_point(value: object) -> Point:
    """A number, or an infinity."""
    try:
        return read_number(value)
    except InputError:
        for infinity, ends in (Infinity.MINUS, (value, "inf")), (Infinity.PLUS, ("-inf", value)):
            with suppress(InputError):
                if value is not None and read_span(ends) == Span():
                    return infinity
        raise


def read_sequence(value: object, what: str, length: int | None = None) -> Sequence[object]:
    if not isinstance(value, list | tuple | range) or length not in (None, len(value)):
        raise InputError(f"{what} must be a list or a tuple" + f" of {length} entries" * bool(length))
    return value


def read_whole(value: object, name: str, least: int = 0, most: int = MAX_DIGITS) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number, {least} or more")
    if int(value) > most:
        raise LimitError(f"{name} passes the limit of {most:,}")
    return int(value)


def is_second(value: object, name: str, first: str, second: str) -> bool:
    """Which of two words was chosen."""
    if not isinstance(value, str) or value not in (first, second):
        raise InputError(f"{name} must be {first!r} or {second!r}")
    return value == second


def read_span(interval: object) -> Span:
    """An interval whose ends may be infinite. None is the whole line."""
    (outer,), (inner,) = read_domain([Span() if interval is None else interval], ["x"], 1)
    if outer != inner:
        raise InputError("the exact methods take intervals with rational ends only")
    return outer


def read_interval(interval: object) -> Interval:
    bounded = read_span(interval).bounded()
    if bounded is None:
        raise InputError("this method needs an interval with finite ends")
    return bounded


def read_box(box: object) -> tuple[Interval, Interval]:
    x, y = map(read_interval, read_sequence(box, "the box", 2))
    return x, y


def _expanded(expression: Expression, variables: Sequence[str], imaginary: bool = False) -> fmpq_mpoly:
    """The polynomial at its own scale, which the solvers' views of an equation do not keep."""
    if not is_algebraic(expression, imaginary=imaginary):
        raise InputError(_NO_POLYNOMIAL)
    Quotient(expression, Sizes(len(variables)))  # enforces the limits
    quotient = Quotient(expression, Polynomials(tuple(variables)))
    numerator, denominator = quotient.numerator, quotient.denominator
    if any(divisor.is_zero() for divisor in quotient.divisors):
        raise InputError("the expression divides by 0")
    if denominator is None:
        return numerator
    if not denominator.is_constant():  # a complex number
        x, i = denominator.context().gens()
        conjugate = denominator.compose(x, -i)
        numerator, denominator = (part * conjugate % (i * i + 1) for part in (numerator, denominator))
    return numerator / denominator


def _expressions(given: Sequence[object], complex: bool = False) -> list[Expression]:
    texts = [item for item in given if isinstance(item, str)]
    if len(texts) == len(given):
        return parse_equations(texts, complex=complex)
    problem = build_problem(given, complex=complex)
    if problem.parameters:
        raise InputError("the methods need exact numbers, and a ball is not one: give ball.mid()")
    return [equation.expression for equation in problem.equations]


def _variables(expressions: Sequence[Expression], most: int) -> list[str]:
    """The unknowns by name, with nameless ones for those that do not occur."""
    names = sorted(set().union(*(expression.variables for expression in expressions)))
    if len(names) > most:
        raise InputError(f"expected {'one unknown' if most == 1 else 'two unknowns'}, but found {len(names)}")
    return names + [""] * (most - len(names))


def read_gaussian(polynomial: object, complex: bool = True) -> GaussianPolynomial:
    if isinstance(polynomial, list | tuple):
        coefficients = from_list(polynomial, ())
        if not isinstance(coefficients, Coefficients):
            raise InputError(_NO_POLYNOMIAL)
        return GaussianPolynomial(*coefficients)
    expressions = _expressions([polynomial], complex)
    expanded = _expanded(expressions[0], _variables(expressions, 1), complex)
    terms, powers = expanded.to_dict(), range(int(expanded.degrees()[0]) + 1)
    return GaussianPolynomial(
        *(rational_polynomial([terms.get((k, of_i), fmpq(0)) for k in powers]) for of_i in (0, 1))
    )


def read_polynomial(polynomial: object) -> fmpq_poly:
    """Coefficients, highest degree first, or an expression in one unknown."""
    read = read_gaussian(polynomial, complex=False)
    if not read.imaginary.is_zero():
        raise InputError("this method needs real coefficients")
    return read.real


def read_pair(f: object, g: object) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    expressions = _expressions([f, g])
    variables = _variables(expressions, 2)
    first, second = (_expanded(expression, variables) for expression in expressions)
    return first, second


def read_multivariate(polynomial: object, count: int) -> fmpq_mpoly | fmpq_poly:
    """A mapping from exponents to coefficients, or an expression in one unknown or two."""
    if isinstance(polynomial, Mapping):
        terms = {}
        for powers, coefficient in polynomial.items():
            exponents = [
                read_whole(power, "an exponent") for power in read_sequence(powers, "each key", count)
            ]
            check_degree(sum(exponents))
            terms[tuple(exponents)] = read_number(coefficient)
        return fmpq_mpoly_ctx.get(("v", count), "lex").from_dict(terms)
    if count == 1:
        return read_polynomial(polynomial)
    if count > 2 or not isinstance(polynomial, str):
        raise InputError(
            "give the polynomial as a mapping from exponents to coefficients, or in two unknowns as text"
        )
    expressions = _expressions([polynomial])
    if len(expressions[0].variables) != 2:
        raise InputError("the box needs one side for each unknown of the polynomial")
    return _expanded(expressions[0], _variables(expressions, 2))


def to_bounds(interval: Interval) -> Bounds:
    return to_fraction(interval.lower), to_fraction(interval.upper)


def to_polynomial(polynomial: fmpq_poly) -> Polynomial:
    return tuple(map(to_fraction, descending(polynomial)))


def to_public(value: object) -> object:
    """The same tuple or record, with Fractions all the way down."""
    if isinstance(value, fmpq):
        return to_fraction(value)
    if isinstance(value, Interval):
        return to_bounds(value)
    if isinstance(value, fmpq_poly):
        return to_polynomial(value)
    if isinstance(value, list | tuple):
        return tuple(map(to_public, value))
    if is_dataclass(value) and not isinstance(value, type):
        return replace(
            value, **{field.name: to_public(getattr(value, field.name)) for field in fields(value)}
        )
    return value
