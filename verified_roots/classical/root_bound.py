"""Shafarevich's bound on the size of all roots."""

from dataclasses import dataclass
from typing import Generic

from flint import fmpq, fmpq_poly

from ..arithmetic.decimals import TEN
from ..arithmetic.interval import Interval
from .signs import require_nonzero
from .type_parameters import Number, Range


@dataclass(frozen=True)
class RootBound(Generic[Number, Range]):
    """N is the largest k-th root of the k-th of `radicands`, and lies in `enclosure`.

    Every complex root has |x| <= N < `bound`.
    """

    radicands: tuple[Number, ...]
    enclosure: Range
    bound: Number


def root_bound(polynomial: fmpq_poly, decimals: int) -> RootBound[fmpq, Interval]:
    """Hypothesis: p is not 0. Conclusion: see `RootBound`; `bound` is the next such decimal above N.

    For |x| > N each lower term is less than 1/n of the leading one in modulus, so they cannot cancel it.
    """
    require_nonzero(polynomial)
    leading, *rest = reversed(polynomial.coeffs())
    radicands = tuple(len(rest) * abs(coefficient / leading) for coefficient in rest)
    scale = TEN**decimals
    scaled = [(radicand * scale**k, k) for k, radicand in enumerate(radicands, 1) if radicand]
    floor = max((radicand.floor().root(k) for radicand, k in scaled), default=TEN * 0)
    is_exact = all(radicand <= floor**k for radicand, k in scaled)
    below, above = fmpq(floor, scale), fmpq(floor + 1, scale)
    return RootBound(radicands, Interval(below, below if is_exact else above), above)
