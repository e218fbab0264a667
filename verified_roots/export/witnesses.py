"""For each enclosure, what shows Coq that it holds exactly one root."""

from dataclasses import dataclass

from flint import fmpq

from ..arithmetic.convert import dyadic, magnitude
from ..arithmetic.interval import Interval, Span
from .claim import Claim
from .covers import Piece, Search, on_grid
from .identities import vanishing_steps
from .refusal import refusal, roughly
from .subjects import SPARE_BITS


@dataclass(frozen=True)
class Signs:
    """The function has opposite signs at the ends of the bracket, at this precision."""

    bits: int


@dataclass(frozen=True)
class Exactly:
    """The bracket is a point, where the function vanishes by these steps."""

    steps: list[str]


@dataclass(frozen=True)
class Witness:
    """The root lies in `bracket`. It is alone in `stretch`, where the derivative has no zero by `steep`.

    `before` and `after` cover what the stretch leaves of the enclosure.
    """

    enclosure: Interval
    bracket: Interval
    reason: Signs | Exactly
    stretch: Interval
    steep: Piece
    before: list[Piece]
    after: list[Piece]


def find_witness(claim: Claim, search: Search, index: int) -> Witness:
    enclosure = claim.enclosures[index]
    bracket, steps = _existence(claim, search, enclosure)
    # A wide stretch leaves few pieces to the gaps beside it.
    neighbours = claim.enclosures[max(index - 1, 0) : index] + claim.enclosures[index + 1 : index + 2]
    room = min([abs(other.midpoint - enclosure.midpoint) for other in neighbours], default=None)
    exponent = widest = magnitude(room or abs(enclosure.midpoint) + 1) - 1
    while widest - exponent <= search.finest:
        radius = dyadic(1, exponent)
        while bracket.width > radius:
            bracket = _narrowed(search, bracket)
        stretch = Interval(
            *(on_grid(end, exponent - 2) for end in (bracket.lower - radius, bracket.upper + radius))
        )
        if steep := search.piece(Span(stretch.lower, stretch.upper), order=1):
            before = search.between(enclosure.lower, stretch.lower)
            after = search.between(stretch.upper, enclosure.upper)
            reason = Signs(_sign_bits(search, bracket)) if steps is None else Exactly(steps)
            return Witness(enclosure, bracket, reason, stretch, steep, before, after)
        exponent -= 1 + (widest - exponent) // 8
    raise refusal(
        f"the root near {roughly(enclosure.lower)} is not shown to be a simple root of a smooth function"
    )


def _existence(claim: Claim, search: Search, enclosure: Interval) -> tuple[Interval, list[str] | None]:
    """The enclosure if the sign changes across it, or else an end that is a root, and the steps to that."""
    if enclosure.width and _signs(search, enclosure, enclosure.lower, enclosure.upper)[0] < 0:
        return enclosure, None
    for end in (enclosure.lower, enclosure.upper):
        if (steps := vanishing_steps(claim.graph, claim.function, end)) is not None:
            return Interval.of(end), steps
    raise refusal(
        f"neither a change of sign nor an identity known here shows the root near {roughly(enclosure.lower)}"
    )


def _signs(search: Search, bracket: Interval, a: fmpq, b: fmpq) -> tuple[int, int]:
    """The product of the signs at two points of the bracket, and a precision that shows both."""
    bits = max(magnitude(abs(bracket.lower) + abs(bracket.upper)) - magnitude(bracket.width), 0)
    (first, first_bits), (second, second_bits) = search.sign_at(a, bits=bits), search.sign_at(b, bits=bits)
    return first * second, max(first_bits, second_bits)


def _sign_bits(search: Search, bracket: Interval) -> int:
    return _signs(search, bracket, bracket.lower, bracket.upper)[1] + SPARE_BITS


def _narrowed(search: Search, bracket: Interval) -> Interval:
    """A part across which the sign still changes. Of two cuts, one at most is the root."""
    for share in (fmpq(1, 2), fmpq(3, 8)):
        cut = bracket.lower + share * bracket.width
        if product := _signs(search, bracket, bracket.lower, cut)[0]:
            return Interval(bracket.lower, cut) if product < 0 else Interval(cut, bracket.upper)
    raise refusal(f"the sign of the function does not show near {roughly(bracket.lower)}")
