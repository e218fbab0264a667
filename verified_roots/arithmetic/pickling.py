"""Pickling for objects that hold FLINT's balls and polynomials, without registering anything globally."""

import io
import pickle
from typing import Any

from flint import (
    acb,
    acb_poly,
    arb,
    arb_poly,
    fmpq_mpoly,
    fmpq_mpoly_ctx,
    fmpq_poly,
    fmpz,
    fmpz_mpoly,
    fmpz_mpoly_ctx,
    fmpz_poly,
)


class HoldsFlint:
    """A base class whose instances pickle, and deep-copy, with all the FLINT objects they refer to."""

    def __reduce__(self) -> tuple[Any, ...]:
        stream = io.BytesIO()
        _Pickler(stream, protocol=4).dump(self)
        return pickle.loads, (stream.getvalue(),)


def _blank(kind: type[HoldsFlint]) -> HoldsFlint:
    return object.__new__(kind)


def _ball(midpoint: tuple[fmpz, fmpz], radius: tuple[fmpz, fmpz]) -> arb:
    # Arb may round the radius up, which keeps the ball an enclosure.
    return arb(arb(midpoint), arb(radius))


def _multivariate(integer: bool, names: tuple[str, ...], terms: dict[Any, Any]) -> fmpz_mpoly | fmpq_mpoly:
    return (fmpz_mpoly_ctx if integer else fmpq_mpoly_ctx).get(names, "lex").from_dict(terms)


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, HoldsFlint):
            return _blank, (type(value),), vars(value)
        if isinstance(value, arb):
            return _ball, (value.mid().man_exp(), value.rad().man_exp())
        if isinstance(value, acb):
            return acb, (value.real, value.imag)
        if isinstance(value, fmpz_poly | fmpq_poly | arb_poly | acb_poly):
            return type(value), (value.coeffs(),)
        if isinstance(value, fmpz_mpoly | fmpq_mpoly):
            return _multivariate, (isinstance(value, fmpz_mpoly), value.context().names(), value.to_dict())
        return NotImplemented
