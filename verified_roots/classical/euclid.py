"""Division with remainder, common and multiple roots, and the multiplicity formula."""

from dataclasses import dataclass
from typing import Generic

from flint import fmpq_poly

from ..errors import InputError
from .signs import require_nonzero
from .type_parameters import Poly


@dataclass(frozen=True)
class Division(Generic[Poly]):
    """dividend = quotient · divisor + remainder. `partial_remainders` are the lines in between."""

    quotient: Poly
    partial_remainders: tuple[Poly, ...]
    remainder: Poly


def long_division(dividend: fmpq_poly, divisor: fmpq_poly) -> Division[fmpq_poly]:
    if divisor.is_zero():
        raise InputError("the divisor is 0")
    quotient, lines = fmpq_poly(), [dividend]
    while (shift := lines[-1].degree() - divisor.degree()) >= 0:
        term = fmpq_poly([lines[-1].leading_coefficient() / divisor.leading_coefficient()]).left_shift(shift)
        quotient += term
        lines.append(lines[-1] - term * divisor)
    return Division(quotient, tuple(lines[1:-1]), lines[-1])


def repeated_part(polynomial: fmpq_poly) -> fmpq_poly:
    """The monic gcd(f, f'): a root of f of multiplicity m is one of multiplicity m - 1 of this."""
    require_nonzero(polynomial)
    return polynomial.gcd(polynomial.derivative())


def square_free_part(polynomial: fmpq_poly) -> fmpq_poly:
    """f / gcd(f, f'), which has the roots of f, each once."""
    return polynomial // repeated_part(polynomial)


def multiplicity_formula(polynomial: fmpq_poly) -> tuple[fmpq_poly, fmpq_poly]:
    """f'/T and (f/T)' with T = gcd(f, f'). At each complex root their quotient is its multiplicity.

    That is the residue of f'/f, whose reduced denominator f/T has simple roots only.
    """
    repeated = repeated_part(polynomial)
    return polynomial.derivative() // repeated, (polynomial // repeated).derivative()
