"""Cut a stretch of the line into pieces on which Coq can bound a derivative away from 0."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from flint import ctx, fmpq

from ..arithmetic.convert import dyadic, magnitude, on_grid
from ..arithmetic.interval import Span
from ..arithmetic.ranges import ONE, ZERO, Range
from .forecast import SPARE_BITS, region_of, rounded, sign
from .refusal import TOO_LONG, refusal, roughly
from .subjects import Subject
from .syntax import quotient

LEAST_BITS = 48
_MOST_PIECES = 20_000

Proof = TypeVar("Proof")


@dataclass(frozen=True)
class Piece:
    """The mean value form about `centre`, nested `order` times; for order 0, the plain range."""

    span: Span
    bits: int
    order: int = 0
    centre: fmpq = ZERO

    def __str__(self) -> str:
        return (
            f"(Form {self.bits} {self.order} {quotient(self.centre)})"
            if self.order
            else f"(Plain {self.bits})"
        )


def joined(leaves: Sequence[tuple[Span, str]], join: str) -> str:
    """Proofs for adjacent spans as a balanced tree, which Coq reads whatever its size."""
    half = len(leaves) // 2
    span, proof = leaves[half]
    if not half or span.lower is None:
        return proof
    return f"({join} {joined(leaves[:half], join)} {quotient(span.lower)}\n    {joined(leaves[half:], join)})"


def cover_text(pieces: Sequence[Piece]) -> str:
    return joined([(piece.span, str(piece)) for piece in pieces], "Cut") if pieces else "Void"


def _middle(low: fmpq, high: fmpq) -> fmpq:
    return on_grid((low + high) / 2, magnitude(high - low) - 4) if low < high else low


def simplest(low: fmpq, high: fmpq) -> fmpq:
    """A rational of the least denominator between the two, by continued fractions."""
    if low <= 0 <= high:
        return ZERO
    p, q, previous_p, previous_q = fmpq(1), fmpq(0), fmpq(0), fmpq(1)
    while (whole := low.ceil()) > high:
        whole -= 1
        p, q, previous_p, previous_q = whole * p + previous_p, whole * q + previous_q, p, q
        low, high = 1 / (high - whole), 1 / (low - whole)
    return (whole * p + previous_p) / (whole * q + previous_q)


def cut_of(span: Span) -> fmpq:
    """A short number inside the span, which halves its length, or its many orders of magnitude."""
    low, high = span.lower, span.upper
    if (low is None or low < 0) and (high is None or high > 0):
        return ZERO
    if low is None or low < 0:
        return -cut_of(Span(None if high is None else -high, None if low is None else -low))
    if high is None:
        return dyadic(1, max(magnitude(low) + 2, magnitude(low) * 3 // 2)) if low > ONE / 2 else ONE
    if not low:
        return ONE if high > 16 else dyadic(1, min(magnitude(high) - 2, magnitude(high) * 3 // 2))
    return dyadic(1, (magnitude(low) + magnitude(high)) // 2) if high > 16 * low else _middle(low, high)


def centre_and_bits(span: Span) -> tuple[fmpq, int]:
    """A short point of the span, and the precision that tells the span's ends apart."""
    low, high = span.lower, span.upper
    if low is not None and high is not None:
        bits = max(magnitude(abs(low) + abs(high)) - magnitude(high - low), 0) if low < high else 0
        return _middle(low, high), bits
    centre = low if low is not None else high or ZERO
    return centre, centre.p.bit_length() if abs(centre) < 2**64 else 0


class Search:
    """Chooses pieces for one subject, within a budget for its `work`.

    `resolution` is the length in bits of the problem's longest number.
    """

    def __init__(self, subject: Subject, resolution: int, budget: int) -> None:
        self._budget = budget
        self.subject = subject
        self.finest = 2 * resolution + 256
        self._pieces = 0

    def sign_at(self, point: fmpq, order: int = 0, bits: int = 0) -> tuple[int, int]:
        """The sign of a derivative, or 0 if it does not show, and a precision that gives it some digits."""
        extra = LEAST_BITS
        while True:
            ctx.prec = bits + extra
            values = next(self.subject.ranges(order, rounded(point, point)))
            if values and sign(values) and sign(values + (values - values) * Range.point(fmpq(256))):
                return sign(values), ctx.prec
            if extra > 2 * self.finest + 4096:
                return 0, bits + LEAST_BITS
            extra *= 2

    def piece(self, span: Span, order: int) -> Piece | None:
        """One bound that shows the function regular and its derivative of this order other than 0."""
        if self.subject.work > self._budget or self._pieces > _MOST_PIECES:
            raise refusal(TOO_LONG)
        centre, bits = centre_and_bits(span)
        ctx.prec = bits = self.sign_at(centre, order, bits)[1]
        smooth = self.subject.is_regular(span, True)
        if not smooth and (order or not self.subject.is_regular(span, False)):
            return None
        region, around = region_of(span), rounded(centre, centre)
        offset, at_centre = region - around, self.subject.ranges(order, around)
        values: list[Range] = []
        for nesting, bound in enumerate(self.subject.ranges(order, region)):
            if sign(_nested(values, bound, offset)):
                return Piece(span, bits + SPARE_BITS, nesting, centre)
            if not smooth or (value := next(at_centre)) is None:
                break
            if not sign(_nested(values, value, offset)):  # no further term can narrow the bound
                break
            values.append(value)
        return None

    def between(self, low: fmpq | None, high: fmpq | None) -> list[Piece]:
        """A cover of the points from `low` to `high`, of which there may be none, with no root."""
        return self.fill(low, high, self._regular_piece)

    def fill(
        self, low: fmpq | None, high: fmpq | None, settle: Callable[[Span], Proof | None]
    ) -> list[Proof]:
        """What `settle` gives for pieces that fill the stretch, from left to right."""
        proofs = []
        waiting = [] if low is not None and high is not None and low > high else [Span(low, high)]
        while waiting:
            span = waiting.pop()
            if proof := settle(span):
                proofs.append(proof)
                self._pieces += 1
                continue
            cut = cut_of(span)
            self._require_room(span, cut)
            waiting += [Span(cut, span.upper), Span(span.lower, cut)]
        return proofs

    def _regular_piece(self, span: Span) -> Piece | None:
        if piece := self.piece(span, 0):
            return piece
        for point in (cut_of(span), span.lower, span.upper):
            ctx.prec = 2 * self.finest
            if point is not None and not self.subject.is_regular(Span(point, point), False):
                raise refusal(f"the function is not shown to be defined near {roughly(point)}")
        return None

    def _require_room(self, span: Span, cut: fmpq) -> None:
        """Refuse where cutting further is hopeless."""
        low, high = span.lower, span.upper
        if low is None or high is None:
            if magnitude(cut) > self.finest:
                raise refusal(
                    "interval arithmetic cannot exclude roots towards infinity; use a bounded domain"
                )
        elif high - low <= max(abs(low), abs(high), dyadic(1, -self.finest)) * dyadic(1, -self.finest):
            raise refusal(f"interval arithmetic cannot exclude roots near {roughly(simplest(low, high))}")


def _nested(values: list[Range], bound: Range | None, offset: Range) -> Range | None:
    for value in reversed(values):
        bound = bound and value + bound * offset
    return bound
