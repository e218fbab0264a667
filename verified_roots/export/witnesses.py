"""For each enclosure, what shows Coq that it holds exactly one root."""

from dataclasses import dataclass

from flint import fmpq

from ..arithmetic.convert import dyadic, magnitude, on_grid
from ..arithmetic.interval import Interval, Span
from .claim import Claim
from .covers import Piece, Search, cover_text, simplest
from .forecast import SPARE_BITS
from .identities import vanishing_steps
from .rationals import vanishing_order
from .refusal import refusal, roughly
from .syntax import quotient


@dataclass(frozen=True)
class Signs:
    """The function has opposite signs at the ends of the bracket, at this precision."""

    bits: int

    def __str__(self) -> str:
        return f"(Signs {self.bits})"


@dataclass(frozen=True)
class Exactly:
    """The bracket is a point, where the function vanishes by these steps."""

    steps: list[str]

    def __str__(self) -> str:
        return "Exactly"


@dataclass(frozen=True)
class Flat:
    """The bracket is a point, where so many derivatives are plainly 0, from the function itself on."""

    order: int

    def __str__(self) -> str:
        return f"(Flat {self.order - 1})"


@dataclass(frozen=True)
class Witness:
    """The root lies in `bracket`. It is alone in `stretch`, where a derivative has no zero by `steep`.

    `before` and `after` cover what the stretch leaves of the enclosure.
    """

    enclosure: Interval
    bracket: Interval
    reason: Signs | Exactly | Flat
    stretch: Interval
    steep: Piece
    before: list[Piece]
    after: list[Piece]

    def __str__(self) -> str:
        names = {self.enclosure.lower: "low", self.enclosure.upper: "high"}
        fields = [
            *(names.get(end) or quotient(end) for end in (self.bracket.lower, self.bracket.upper)),
            str(self.reason),
            *map(quotient, (self.stretch.lower, self.stretch.upper)),
            *map(cover_text, ([self.steep], self.before, self.after)),
        ]
        return f"fun low high => Root low high {' '.join(fields)}"


def find_witness(claim: Claim, search: Search, index: int) -> Witness:
    enclosures = [box[0] for box in claim.enclosures]
    enclosure = enclosures[index]
    order = claim.multiplicities[index]
    bracket, exact = _existence(claim, search, enclosure) if order == 1 else _flat(claim, enclosure, order)
    # A wide stretch leaves few pieces to the gaps beside it.
    neighbours = enclosures[max(index - 1, 0) : index] + enclosures[index + 1 : index + 2]
    room = min([abs(other.midpoint - enclosure.midpoint) for other in neighbours], default=None)
    exponent = widest = magnitude(room or abs(enclosure.midpoint) + 1) - 1
    while widest - exponent <= search.finest:
        radius = dyadic(1, exponent)
        while bracket.width > radius:
            bracket = _narrowed(search, bracket)
        stretch = Interval(
            *(on_grid(end, exponent - 2) for end in (bracket.lower - radius, bracket.upper + radius))
        )
        if steep := search.piece(Span(stretch.lower, stretch.upper), order):
            before = search.between(enclosure.lower, stretch.lower)
            after = search.between(stretch.upper, enclosure.upper)
            reason = exact or Signs(_sign_bits(search, bracket))
            return Witness(enclosure, bracket, reason, stretch, steep, before, after)
        exponent -= 1 + (widest - exponent) // 8
    kind = "a simple root" if order == 1 else f"a root of multiplicity {order}"
    raise refusal(f"the root near {roughly(enclosure.lower)} is not shown to be {kind} of a smooth function")


def _existence(claim: Claim, search: Search, enclosure: Interval) -> tuple[Interval, Exactly | None]:
    """The enclosure if the sign changes across it, or else an end that is a root, and the steps to that."""
    if enclosure.width and _signs(search, enclosure, enclosure.lower, enclosure.upper)[0] < 0:
        return enclosure, None
    for end in (enclosure.lower, enclosure.upper):
        if (steps := vanishing_steps(claim.graph, claim.functions[0], end)) is not None:
            return Interval.of(end), Exactly(steps)
    raise refusal(
        f"neither a change of sign nor an identity known here shows the root near {roughly(enclosure.lower)}"
    )


def _flat(claim: Claim, enclosure: Interval, order: int) -> tuple[Interval, Flat]:
    point = simplest(enclosure.lower, enclosure.upper)
    if vanishing_order(claim.graph, claim.functions[0], point) != order:
        raise refusal(
            f"the root near {roughly(enclosure.lower)} has multiplicity {order}, "
            "which neither a factorisation nor exact values of the derivatives show"
        )
    return Interval.of(point), Flat(order)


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
