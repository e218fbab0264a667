"""The table of the functions that an equation may use: a file for each family, an entry for each function."""

from collections.abc import Iterable
from functools import lru_cache

from flint import fmpq

from . import (
    airy,
    algebraic,
    bessel,
    bessel_real,
    error_function,
    exponential,
    gamma,
    hyperbolic,
    hypergeometric,
    incomplete,
    integrals,
    lambert,
    log_gamma,
    orthogonal,
    steps,
    trigonometric,
    zeta,
)
from .algebraic import rational_root
from .entry import Function

__all__ = ["FIRST_FUNCTIONS", "FUNCTIONS", "Function", "key_with", "name_and_constants", "rational_root"]

_FAMILIES = (
    algebraic,
    exponential,
    trigonometric,
    hyperbolic,
    error_function,
    gamma,
    log_gamma,
    incomplete,
    integrals,
    zeta,
    lambert,
    airy,
    bessel,
    bessel_real,
    hypergeometric,
    orthogonal,
    steps,
)

#: Those of the format verified-roots/1. Only their names come before those of unknowns.
FIRST_FUNCTIONS = frozenset(
    "abs sqrt cbrt exp log log2 log10 sin cos tan cot sec csc asin acos atan sinh cosh tanh "  # noqa: SIM905
    "asinh acosh atanh erf erfc gamma zeta lambertw airyai airybi besselj bessely".split()
)


def key_with(name: str, constants: Iterable[fmpq]) -> str:
    """The key of the function of one argument that the constants leave, such as `besselj:1/3`."""
    return ":".join([name, *map(str, constants)])


def name_and_constants(key: str) -> tuple[str, list[fmpq]]:
    name, *constants = key.split(":")
    return name, [fmpq(constant) for constant in constants]


@lru_cache(maxsize=4096)
def _with_constants(key: str) -> Function:
    name, constants = name_and_constants(key)
    given = FUNCTIONS[name].given if constants else None
    if not (given and isinstance(entry := given(*constants), Function)):
        raise KeyError(key)
    return entry


class _Table(dict[str, Function]):
    """It lists the names, and also answers to the keys with constants."""

    def __missing__(self, key: str) -> Function:
        return _with_constants(key)


FUNCTIONS = _Table((name, entry) for family in _FAMILIES for name, entry in family.ENTRIES.items())
