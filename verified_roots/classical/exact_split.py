"""The φ−ψ bound in exact arithmetic, on any box and in any number of variables."""

from collections.abc import Sequence
from itertools import product
from math import prod

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from ..arithmetic.interval import Interval
from ..arithmetic.interval_sets import hull, reflected_parts
from ..bounds.sign_split import split_bounds


def _orthant_range(polynomial: fmpq_mpoly, parts: Sequence[tuple[int, Interval]]) -> Interval:
    mirrored = [axis for axis, (side, _) in enumerate(parts) if side < 0]
    terms = {
        powers: coefficient * prod(-1 for axis in mirrored if powers[axis] % 2)
        for powers, coefficient in polynomial.to_dict().items()
    }
    context = polynomial.context()
    phi = context.from_dict({powers: value for powers, value in terms.items() if value > 0})
    psi = phi - context.from_dict(terms)
    low: list[fmpq] = [part.lower for _, part in parts]
    high: list[fmpq] = [part.upper for _, part in parts]
    return Interval(*split_bounds(lambda corner: phi(*corner), lambda corner: psi(*corner), low, high))


def split_range(polynomial: fmpq_mpoly | fmpq_poly, box: Sequence[Interval]) -> Interval:
    """Enclose the polynomial on a box with one side for each variable.

    The box is cut at 0 and each part reflected into the first orthant, where φ and ψ increase.
    """
    if isinstance(polynomial, fmpq_poly):
        terms: dict[tuple[int, ...], fmpq] = {(k,): value for k, value in enumerate(polynomial.coeffs())}
        polynomial = fmpq_mpoly_ctx.get(("x",), "lex").from_dict(terms)
    sides = [
        reflected_parts(side) if degree > 0 else [(1, Interval.of(0))]
        for side, degree in zip(box, polynomial.degrees(), strict=True)
    ]
    return hull(_orthant_range(polynomial, parts) for parts in product(*sides))
