"""Expand polynomials and rational functions: first on bounds, to enforce the limits, then exactly."""

from __future__ import annotations

from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from ..limits import MAX_DEGREE, check_bytes
from .expression import Expression, Node, Op
from .quotient import Quotient
from .rings import Polynomials, Sizes, common_denominator

_ZERO, _ONE = fmpq(0), fmpq(1)


class RationalFunction(NamedTuple):
    """numerator/denominator, up to a constant factor and with nothing cancelled.

    The function is undefined exactly at the zeros of the `divisors`, none of which is constant.
    """

    numerator: fmpz_poly
    denominator: fmpz_poly
    divisors: tuple[fmpz_poly, ...]


def rational_function(expression: Expression, variables: tuple[str, ...]) -> RationalFunction | None:
    if len(variables) == 1 and (coefficients := _written_out(expression)) is not None:
        return RationalFunction(rational_polynomial(coefficients).numer(), fmpz_poly([1]), ())
    if len(variables) != 1 or not is_algebraic(expression, quotients=True):
        return None
    quotient = _expand(expression, variables)
    if quotient is None:
        return None
    numerator, denominator, divisors = quotient
    return RationalFunction(
        _part(numerator).numer(),
        fmpz_poly([1]) if denominator is None else _part(denominator).numer(),
        tuple([_part(divisor).numer() for divisor in divisors if not divisor.is_constant()]),
    )


def _written_out(expression: Expression) -> list[fmpq] | None:
    """The coefficients, constant first, of a plain sum of terms c*x^k with different degrees k."""
    terms: dict[int, fmpq] = {}
    rest: Node | None = expression[-1]
    while rest is not None:
        term, negative, rest = rest, rest.op is Op.SUB, None
        if negative or term.op is Op.ADD:
            rest, term = expression[term.operands[0]], expression[term.operands[1]]
        elif term.op is Op.NEG:
            term, negative = expression[term.operands[0]], True
        degree, coefficient = _monomial(expression, term)
        if degree is None or degree in terms or not 0 <= degree <= MAX_DEGREE:
            return None
        terms[degree] = -coefficient if negative else coefficient
    return [terms.get(degree, _ZERO) for degree in range(max(terms) + 1)]


def _monomial(expression: Expression, term: Node) -> tuple[int | None, fmpq]:
    """k and c of a term c*x^k in which c or the power may be left out; k is None for any other term."""
    if term.op is Op.NUMBER:
        return 0, term.number
    coefficient = _ONE
    if term.op is Op.MUL and expression[term.operands[0]].op is Op.NUMBER:
        coefficient, term = expression[term.operands[0]].number, expression[term.operands[1]]
    if term.op is Op.POW and expression[term.operands[0]].op is Op.VARIABLE:
        return expression[term.operands[1]].integer, coefficient
    return 1 if term.op is Op.VARIABLE else None, coefficient


def complex_polynomial(
    expression: Expression, variables: tuple[str, ...]
) -> tuple[fmpz_poly, fmpz_poly] | None:
    parts = _complex_parts(expression, variables)
    return None if parts is None else clear_denominators(*parts)


def complex_constant(expression: Expression) -> tuple[fmpq, fmpq] | None:
    """The real and imaginary parts of an expression without unknowns, if it is a polynomial."""
    parts = _complex_parts(expression, ("x",))
    return None if parts is None else (parts[0][0], parts[1][0])


def _complex_parts(expression: Expression, variables: tuple[str, ...]) -> tuple[fmpq_poly, fmpq_poly] | None:
    if len(variables) != 1 or not is_algebraic(expression, imaginary=True):
        return None
    quotient = _expand(expression, variables)
    if quotient is None:
        return None
    real, imaginary = _part(quotient[0]), _part(quotient[0], 1)
    if quotient[1] is None:
        return real, imaginary
    a, b = _part(quotient[1])[0], _part(quotient[1], 1)[0]
    return (real * a + imaginary * b) / (a * a + b * b), (imaginary * a - real * b) / (a * a + b * b)


def bivariate(expression: Expression, variables: tuple[str, ...]) -> fmpz_mpoly | None:
    if len(variables) != 2 or not is_algebraic(expression):
        return None
    quotient = _expand(expression, variables)
    if quotient is None:
        return None
    scale = common_denominator(coefficient.q for coefficient in quotient[0].coeffs())
    terms = {powers: coefficient.p for powers, coefficient in (quotient[0] * scale).terms()}
    return fmpz_mpoly_ctx.get(("x", "y"), "lex").from_dict(terms)


def clear_denominators(real: fmpq_poly, imaginary: fmpq_poly) -> tuple[fmpz_poly, fmpz_poly]:
    scale = real.denom().lcm(imaginary.denom())
    return (real * scale).numer(), (imaginary * scale).numer()


_ALWAYS = frozenset({Op.NUMBER, Op.VARIABLE, Op.NEG, Op.ADD, Op.SUB, Op.MUL})


def is_algebraic(expression: Expression, *, quotients: bool = False, imaginary: bool = False) -> bool:
    """Whether the expression is written as a polynomial or, with `quotients`, as a rational function."""
    varying = [] if quotients else _varying_nodes(expression)
    for op, operands, _, _ in expression:
        if op in _ALWAYS:
            continue
        if op is Op.POW:
            exponent = expression[operands[1]].integer
            if exponent is None or (exponent < 0 and not quotients and varying[operands[0]]):
                return False
        elif op is Op.DIV:
            if not quotients and varying[operands[1]]:
                return False
        elif not (imaginary and op is Op.I):
            return False
    return True


def _varying_nodes(expression: Expression) -> list[bool]:
    """For each node, whether a variable occurs in it."""
    varying: list[bool] = []
    for op, operands, _, _ in expression:
        varying.append(varying[operands[0]] or varying[operands[-1]] if operands else op is Op.VARIABLE)
    return varying


def _expand(
    expression: Expression, variables: tuple[str, ...]
) -> tuple[fmpq_mpoly, fmpq_mpoly | None, list[fmpq_mpoly]] | None:
    """Numerator, denominator and divisors; None if a divisor is identically zero."""
    Quotient(expression, Sizes(len(variables)))
    exact = Quotient(expression, Polynomials(variables))
    if any(divisor.is_zero() for divisor in exact.divisors):
        return None
    return exact.numerator, exact.denominator, exact.divisors


def _part(polynomial: fmpq_mpoly, power_of_i: int = 0) -> fmpq_poly:
    """The real or the imaginary part of a polynomial in one unknown."""
    coefficients = [fmpq(0)] * (int(polynomial.degrees()[0]) + 1)
    for (degree, power), coefficient in zip(polynomial.monoms(), polynomial.coeffs(), strict=True):
        if power == power_of_i:
            coefficients[degree] = coefficient
    return rational_polynomial(coefficients)


def rational_polynomial(coefficients: list[fmpq]) -> fmpq_poly:
    """The polynomial with these coefficients, constant first, if it is within the limit on size."""
    numerators, denominators = [c.p for c in coefficients], [c.q for c in coefficients]
    common = common_denominator(denominators)
    if common == 1:
        return fmpq_poly(fmpz_poly(numerators))
    bits = [p.bit_length() + common.bit_length() for p in numerators if p]
    check_bytes(sum(bits) // 8, "the polynomial")
    # FLINT's own constructor rescales the whole polynomial for each new denominator.
    return fmpq_poly(
        fmpz_poly([p * (common // q) for p, q in zip(numerators, denominators, strict=True)]), common
    )
