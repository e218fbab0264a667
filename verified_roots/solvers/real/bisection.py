"""Isolation of the positive roots of a square-free polynomial by Descartes' rule."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import accumulate, pairwise, repeat

from flint import fmpq, fmpz_poly

from ...arithmetic.convert import dyadic, magnitude, to_ball
from ...arithmetic.interval import Interval, Span
from ...bounds.descartes import descartes_form, radius_exponent_from, reverse, sign_changes
from ..budget import Budget
from .clusters import locate_cluster
from .polynomial import SquareFree

_UPPER_HALF = fmpz_poly([1, 2])
_MOST_SAMPLED = 12
_SAMPLE_OFFSET = fmpq(633, 1024)  # keeps the samples off simple fractions, which are often roots


@dataclass(eq=False, slots=True)
class _Piece:
    """An open interval with its Descartes form and bound. `found` counts the roots located in it so far."""

    lower: fmpq
    upper: fmpq | None
    bound: int
    form: fmpz_poly | None
    parent: _Piece | None = None
    stalled: int = 0  # the number of cuts in a row that left the bound unchanged
    found: int = 0
    covered: bool = False


@dataclass
class PositiveRoots:
    """Every root inside one of the `pieces` is a point of `exact`, or the only one inside an interval of
    `isolated`; each piece's Descartes bound is its number of roots. The intervals and pieces are in order."""

    exact: list[fmpq] = field(default_factory=list)
    isolated: list[Interval] = field(default_factory=list)
    pieces: list[Span] = field(default_factory=list)
    undecided: list[Span] = field(default_factory=list)


class _Search:
    def __init__(self, polynomial: SquareFree, moduli: tuple[fmpq, fmpq]) -> None:
        self._polynomial = polynomial
        self._degree = polynomial.exact.degree()
        self._smallest, self._largest = moduli
        self._result = PositiveRoots()

    def run(self, wanted: Span, budget: Budget) -> PositiveRoots:
        whole = self._polynomial.exact
        pending = [_Piece(fmpq(0), None, sign_changes(whole.coeffs()), whole)]
        visited = []
        while pending:
            piece = pending.pop()
            span = Span(piece.lower, piece.upper)
            if not wanted.overlaps(span):
                continue
            visited.append(piece)
            if piece.bound > 1 and not budget.spend():
                self._result.undecided.append(span)
            elif piece.bound and not self._settle(piece, self._extent(piece)):
                pending += reversed(self._divide(piece))
            piece.form = None
        self._collect_pieces(visited)
        return self._result

    def _collect_pieces(self, visited: list[_Piece]) -> None:
        """Keep the widest pieces whose roots account for their bound: the proof needs no cut inside them."""
        for piece in reversed(visited):
            if piece.parent is not None:
                piece.parent.found += piece.found
        for piece in visited:
            piece.covered = piece.parent is not None and piece.parent.covered
            if not piece.covered and piece.found == piece.bound:
                piece.covered = True
                self._result.pieces.append(Span(piece.lower, piece.upper))

    def _extent(self, piece: _Piece) -> Interval:
        """The bounded part of the piece in which roots can lie."""
        return Interval(piece.lower or self._smallest, piece.upper or self._largest)

    def _settle(self, piece: _Piece, extent: Interval) -> bool:
        """Look in `extent` for as many sign changes as the piece's bound allows: then each is one root."""
        brackets = [extent] if piece.bound == 1 else self._sample(extent, piece.bound)
        if len(brackets) != piece.bound:
            return False
        self._result.isolated += brackets
        piece.found = piece.bound
        return True

    def _sample(self, extent: Interval, bound: int) -> list[Interval]:
        if bound > _MOST_SAMPLED or extent.upper > 4 * extent.lower:
            return []
        count = 1 << (2 * bound - 1).bit_length()
        spacing = extent.width / count
        first = extent.lower + spacing * _SAMPLE_OFFSET
        inner = list(accumulate(repeat(spacing, count - 1), initial=first))
        signs = [
            self._polynomial.sign_beside(to_ball(extent.lower), 1),
            *map(self._polynomial.sign, map(to_ball, inner)),
            self._polynomial.sign_beside(to_ball(extent.upper), -1),
        ]
        changes = [k for k, (a, b) in enumerate(pairwise(signs)) if a * b < 0]
        ends = [extent.lower, *inner, extent.upper]
        return [Interval(ends[k], ends[k + 1]) for k in changes] if len(changes) == bound else []

    def _divide(self, piece: _Piece) -> list[_Piece]:
        extent = self._extent(piece)
        if extent.upper > 2 * extent.lower:
            return self._cut(piece, dyadic(1, (magnitude(extent.lower) + magnitude(extent.upper)) // 2))
        if not piece.lower or piece.upper is None:
            return self._confine(piece, extent, self._piece(extent.lower, extent.upper, piece))
        # Ever fewer attempts, so that a cluster that is none costs little.
        if piece.stalled >= 2 and not piece.stalled & (piece.stalled - 1):
            narrow = locate_cluster(self._polynomial, extent, piece.bound)
            if narrow is not None and narrow.width > 0:
                if self._settle(piece, narrow):
                    return []
                inner = self._piece(narrow.lower, narrow.upper, piece)
                if inner.bound == piece.bound:
                    return self._confine(piece, narrow, inner)
        return self._cut(piece, extent.midpoint, halving=True)

    def _piece(
        self, lower: fmpq, upper: fmpq | None, parent: _Piece, form: fmpz_poly | None = None
    ) -> _Piece:
        if form is None:
            form = descartes_form(self._polynomial.exact, Span(lower, upper))
        bound = sign_changes(form.coeffs())
        return _Piece(lower, upper, bound, form, parent, parent.stalled + 1 if bound == parent.bound else 0)

    def _confine(self, piece: _Piece, part: Interval, inner: _Piece) -> list[_Piece]:
        """Hypothesis: the rest of the piece has the bound 0, because it lies beyond the root bounds or
        because `inner` has the whole bound (the bounds of parts add up to no more than that of the whole)."""
        inner.stalled = 0
        below = [_Piece(piece.lower, part.lower, 0, None, piece)] if piece.lower < part.lower else []
        beyond = piece.upper is None or part.upper < piece.upper
        return [*below, inner, *([_Piece(part.upper, piece.upper, 0, None, piece)] if beyond else [])]

    def _cut(self, piece: _Piece, point: fmpq, halving: bool = False) -> list[_Piece]:
        form = piece.form if halving else None
        lower_form = form and reverse(reverse(form, self._degree)(_UPPER_HALF), self._degree)
        below = self._piece(piece.lower, point, piece, lower_form)
        if below.form is not None and below.form.degree() < self._degree:  # a root at t = inf
            self._result.exact.append(point)
            piece.found += 1
        # The bounds of the parts add up to that of the whole, less an even number.
        left_over = piece.bound - below.bound - piece.found
        if left_over <= 1:
            return [below, _Piece(point, piece.upper, left_over, None, piece)]
        return [below, self._piece(point, piece.upper, piece, form and form(_UPPER_HALF))]


def root_moduli(polynomial: fmpz_poly) -> tuple[fmpq, fmpq]:
    """Powers of two strictly between which lie the moduli of all roots other than 0, complex ones too."""
    sizes = [coefficient.bit_length() for coefficient in polynomial.coeffs()]
    if not sizes[0]:
        del sizes[0]  # a square-free polynomial has 0 as a root once at most
    return dyadic(1, -radius_exponent_from(sizes)), dyadic(1, radius_exponent_from(sizes[::-1]))


def isolate_positive(
    polynomial: SquareFree, moduli: tuple[fmpq, fmpq], wanted: Span, budget: Budget
) -> PositiveRoots:
    """Hypothesis: the polynomial is square-free, and has these `root_moduli`. Conclusion: the pieces and the
    undecided spans cover the part of `wanted` from 0 on."""
    return _Search(polynomial, moduli).run(wanted, budget)
