"""The table of the functions that an equation may use: a file for each family, an entry for each function."""

from . import (
    airy,
    algebraic,
    bessel,
    error_function,
    exponential,
    gamma,
    hyperbolic,
    lambert,
    trigonometric,
    zeta,
)
from .algebraic import rational_root
from .entry import Function

__all__ = ["FUNCTIONS", "Function", "rational_root"]

_FAMILIES = (
    algebraic,
    exponential,
    trigonometric,
    hyperbolic,
    error_function,
    gamma,
    zeta,
    lambert,
    airy,
    bessel,
)
FUNCTIONS: dict[str, Function] = {
    name: entry for family in _FAMILIES for name, entry in family.ENTRIES.items()
}
