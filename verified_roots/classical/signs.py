"""Signs of polynomials at a point, just beside it, and at infinity."""

from collections.abc import Iterable
from enum import Enum

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from ..arithmetic.interval import Interval, Span
from ..errors import InputError


class Infinity(Enum):
    MINUS = -1
    PLUS = 1


Point = fmpq | Infinity
Polynomial = fmpq_poly | fmpz_poly


def sign(value: fmpq | fmpz | int) -> int:
    return (value > 0) - (value < 0)


def ends(span: Span | Interval) -> tuple[Point, Point]:
    return (
        Infinity.MINUS if span.lower is None else span.lower,
        Infinity.PLUS if span.upper is None else span.upper,
    )


def require_nonzero(polynomial: Polynomial) -> None:
    if polynomial.is_zero():
        raise InputError("this method needs a polynomial other than 0")


def sign_at(polynomial: Polynomial, point: Point, side: int = 0) -> int:
    """The sign at the point, or just above it (side 1), or just below it (side -1).

    Beside a root the first derivative that does not vanish decides, by Taylor's formula.
    """
    if polynomial.is_zero():
        return 0
    if isinstance(point, Infinity):
        mirrored = point is Infinity.MINUS and polynomial.degree() % 2
        return sign(polynomial.leading_coefficient()) * (-1 if mirrored else 1)
    factor = 1
    while not (value := polynomial(point)) and side:
        polynomial, factor = polynomial.derivative(), factor * side
    return factor * sign(value)


def signs_at(sequence: Iterable[Polynomial], point: Point, side: int = 0) -> tuple[int, ...]:
    return tuple(sign_at(member, point, side) for member in sequence)
