"""The factorisation that an algebraic proof offers."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core.errors import require
from ..core.polynomials import IMAGINARY, Polynomial, balanced
from ..core.reader import Value
from ..core.statement import Enclosure
from .expansion import Form


class Factor(NamedTuple):
    source: Value
    polynomial: Polynomial
    power: int
    undefined: bool


def read_factors(value: Value, *optional: str) -> list[Factor]:
    return [_read_factor(entry.with_keys(["coefficients", "power"], optional)) for entry in value.entries()]


def _read_factor(value: Value) -> Factor:
    real = _read_coefficients(value["coefficients"])
    imaginary = _read_coefficients(value["imaginary"]) if "imaginary" in value else [0] * len(real)
    undefined, power = value.get("undefined", False).boolean(), value["power"].integer()
    value.require(len(imaginary) == len(real), "there must be one imaginary part per coefficient")
    value.require(len(real) > 1, "the degree must be 1 or more")
    value.require(bool(real[-1] or imaginary[-1]), "the leading coefficient is 0")
    value.require(undefined or power >= 1, "the power must be 1 or more")
    terms = dict(enumerate(real)) | dict(enumerate(imaginary, IMAGINARY))
    return Factor(value, Polynomial(terms), power, undefined)


def _read_coefficients(value: Value) -> list[int]:
    numbers = [0 if entry.raw == "0" else entry.number() for entry in reversed(value.entries())]
    value.require(all(number.denominator == 1 for number in numbers), "the coefficients must be integers")
    return [number.numerator for number in numbers]


def check_multiplicity(index: int, enclosure: Enclosure, factor: Factor) -> None:
    require(
        enclosure.multiplicity in (None, factor.power),
        f"roots[{index}]: the multiplicity is not the power of its factor",
    )


def check_product(target: Form, factors: Sequence[Factor], name: str) -> None:
    """Check that a form in one unknown is the product of the factors' powers, times a constant not 0."""
    inverses = [Form.of(factor.polynomial) ** -factor.power for factor in factors]
    require(
        balanced(Form.__mul__, [target, *inverses]).is_unit(),
        f"{name} is not a constant other than 0 times the product of the factors",
    )
