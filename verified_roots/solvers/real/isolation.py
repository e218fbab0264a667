"""All real roots of a product of square-free, coprime factors, with the pieces that exclude others."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod
from typing import NamedTuple

from flint import arb, fmpq, fmpz_poly

from ...arithmetic.convert import to_ball
from ...arithmetic.interval import Interval, Span
from ...bounds.sign_split import reflected
from ..budget import Budget
from .bisection import isolate_positive, root_moduli
from .polynomial import SquareFree
from .root import PositiveRoot, RealRoot
from .start import first_ball


@dataclass(frozen=True)
class Isolation:
    """`roots` are all the roots in `pieces`, in order. With `undecided`, the pieces cover the span."""

    roots: list[RealRoot]
    pieces: list[Span]
    undecided: list[Span]


class _HalfLine(NamedTuple):
    """The positive roots, in order: each one's factor, its value or ball, and its isolating interval."""

    roots: list[tuple[int, fmpq | PositiveRoot, Span]]
    pieces: list[Span]
    undecided: list[Span]


def _mirrored(span: Span) -> Span:
    return Span(None if span.upper is None else -span.upper, None if span.lower is None else -span.lower)


def _vanishing_factor(factors: Sequence[fmpz_poly], point: fmpq) -> int:
    return next(index for index, factor in enumerate(factors) if not factor(point))


def _changing_factor(factors: Sequence[SquareFree], low: arb, high: arb) -> int:
    """The factor that has the one root between the ends: the last, unless another changes sign."""
    for index, factor in enumerate(factors[:-1]):
        if factor.sign_beside(low, 1) != factor.sign_beside(high, -1):
            return index
    return len(factors) - 1


def _positive_roots(
    factors: Sequence[fmpz_poly],
    product: fmpz_poly,
    moduli: tuple[fmpq, fmpq],
    wanted: Span,
    budget: Budget,
    bits: int,
    known: Sequence[tuple[int, PositiveRoot]],
) -> _HalfLine:
    """`known` has irrational positive roots that were found before, with their factors' indices."""
    prepared = [SquareFree(factor) for factor in factors]
    found = isolate_positive(
        prepared[0] if len(factors) == 1 else SquareFree(product), moduli, wanted, budget
    )
    intervals = found.isolated
    if found.exact:
        intervals = sorted([*map(Interval.of, found.exact), *intervals], key=lambda each: each.midpoint)
    roots: list[tuple[int, fmpq | PositiveRoot, Span]] = []
    for interval in intervals:
        region = Span(interval.lower, interval.upper)
        if interval.lower == interval.upper:
            roots.append((_vanishing_factor(factors, interval.lower), interval.lower, region))
            continue
        low, high = to_ball(interval.lower), to_ball(interval.upper)
        if mirrored := next(((index, root) for index, root in known if low < root.ball < high), None):
            roots.append((*mirrored, region))
            continue
        index = _changing_factor(prepared, low, high)
        if factors[index].degree() == 1:
            roots.append((index, fmpq(-factors[index][0], factors[index][1]), region))
            continue
        root = PositiveRoot(prepared[index], *first_ball(prepared[index], low, high, bits))
        roots.append((index, root.rational_value() or root, region))
        budget.report("isolating", len(roots), len(intervals))
    return _HalfLine(roots, found.pieces, found.undecided)


def _real_root(
    index: int, factor: int, modulus: fmpq | PositiveRoot, region: Span, negative: bool
) -> RealRoot:
    regions = (_mirrored(region) if negative else region,)
    if isinstance(modulus, fmpq):
        return RealRoot(factor, (-modulus if negative else modulus,), regions, index)
    ball = modulus.ball.neg(exact=True) if negative else modulus.ball
    return RealRoot(factor, (ball,), regions, index, modulus=modulus)


def isolate(factors: Sequence[fmpz_poly], span: Span, budget: Budget, bits: int = 0) -> Isolation:
    """Hypothesis: the factors are square-free and pairwise coprime. Conclusion: see `Isolation`.

    The pieces, and with them the roots, may reach beyond the span. `bits` is the accuracy that will be asked
    of the roots, if that is known: it only saves steps.
    """
    if not factors:
        return Isolation([], [Span()], [])
    mirror_images = [reflected(factor) for factor in factors]
    product = prod(factors[1:], start=factors[0])
    moduli = root_moduli(product)
    positive = _positive_roots(factors, product, moduli, span, budget, bits, ())
    # An even or odd factor has the same moduli on both sides.
    symmetric = [image in (factor, -factor) for factor, image in zip(factors, mirror_images, strict=True)]
    opposite = _mirrored(span)
    if all(symmetric) and span == opposite:
        negative = positive
    else:
        shared = [
            (k, root) for k, root, _ in positive.roots if symmetric[k] and isinstance(root, PositiveRoot)
        ]
        negative = _positive_roots(mirror_images, reflected(product), moduli, opposite, budget, bits, shared)
    pieces = [*map(_mirrored, reversed(negative.pieces)), *positive.pieces]
    undecided = [*map(_mirrored, reversed(negative.undecided)), *positive.undecided]

    entries = [(*root, True) for root in reversed(negative.roots)]
    zero = fmpq(0)
    if any(not factor[0] for factor in factors):
        entries.append((_vanishing_factor(factors, zero), zero, Span(zero, zero), False))
    entries += [(*root, False) for root in positive.roots]
    roots = [_real_root(index, *entry) for index, entry in enumerate(entries)]
    # A root at a cut whose sides were not searched is a piece of its own.
    points = [root.region[0] for root in roots if root.region[0].lower == root.region[0].upper]
    if alone := [point for point in points if not any(piece.contains(point) for piece in pieces)]:
        pieces = sorted(pieces + alone, key=lambda piece: (piece.lower is not None, piece.lower or 0))
    return Isolation(roots, pieces, undecided)
