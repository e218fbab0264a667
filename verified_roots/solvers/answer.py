"""What every solver hands back.

Solvers and these methods are called inside a `WorkingPrecision` block, and may set `ctx.prec` freely.
Roots and proofs are never changed once made.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

from flint import arb, ctx, fmpq

from ..arithmetic.convert import magnitude, to_ball, witness_text
from ..arithmetic.interval import Box, Domain, Interval, Span

Witness = dict[str, Any]  # a JSON object


class IsolatedRoot(ABC):
    """A root that is proved to exist and can be narrowed without end.

    `coordinates` has an fmpq for each coordinate that is known exactly, and else a finite ball.
    The proof must work for every enclosure that has the exact coordinates as points and whose other sides
    lie in the interior of `region` and have the root in their own interior. The root lies in the interior of
    `region` in those other coordinates, and such enclosures of different roots must be disjoint.
    """

    coordinates: tuple[arb | fmpq, ...]
    region: Domain
    multiplicity: int | None

    #: True if every coordinate given as a ball is known to be irrational, so that it is no zero and no tie.
    balls_are_irrational = False

    #: With uncertain parameters, a box that holds the root for all their values. The proof then works for the
    #: enclosures between this and `region`, and `refined` goes only as far as the parameters allow.
    spread: Box | None = None

    @property
    def can_be_narrowed(self) -> bool:
        """False if the parameters are known to leave nothing to gain."""
        return True

    @abstractmethod
    def refined(self, goal: int) -> IsolatedRoot:
        """The same root with every radius at most 2^goal, going on from what is known."""


def spread_coordinates(spread: Box) -> tuple[arb | fmpq, ...]:
    """The coordinates of a root that has this spread."""
    coordinates: list[arb | fmpq] = []
    for side in spread:
        ctx.prec = 64 + max(magnitude(side.midpoint) - magnitude(side.width), 0)
        coordinates.append(to_ball(side) if side.width else side.lower)
    return tuple(coordinates)


class Proof(Protocol):
    def write(self, listed: Sequence[tuple[Any, Box]], exhaustive: bool) -> Witness:
        """The certificate's `proof` for these roots (the solver's own, refined) with their enclosures.

        If `exhaustive`, they are all the answer's roots, in the statement's order, and the statement has the
        answer's undecided regions in the answer's order. Otherwise they are any of them, usually one.
        A proof that the first format cannot express has the key `format`, with the number of one that can.
        """


@dataclass(frozen=True)
class UndecidedRegion:
    """`count` complex zeros, with multiplicity, lie in the box; or for an interval, in the disc on it."""

    box: Domain
    reason: str
    count: int | None = None


@dataclass(frozen=True)
class Answer:
    """Unless `partial`, every root in the domain is one of `roots` or lies in an undecided region."""

    roots: Sequence[IsolatedRoot]
    undecided: Sequence[UndecidedRegion]
    proof: Proof
    partial: bool = False

    def leaving_undecided(self, box: Domain, reason: str) -> Answer:
        """With the box as one more undecided region, unless one holds it already."""
        if any(all(map(Span.contains, region.box, box)) for region in self.undecided):
            return self
        return replace(self, undecided=[*self.undecided, UndecidedRegion(box, reason)])


class _NoClaim:
    def write(self, listed: Sequence[tuple[Any, Box]], exhaustive: bool) -> Witness:
        return {"rule": "subdivision", "roots": [], "steps": []}


def nothing_decided(domain: Domain, reason: str) -> Answer:
    """The weakest answer, which is true of any problem."""
    return Answer((), (UndecidedRegion(domain, reason),), _NoClaim())


def interval_witness(interval: Interval | Span) -> list[str]:
    return [
        "-inf" if interval.lower is None else witness_text(interval.lower),
        "inf" if interval.upper is None else witness_text(interval.upper),
    ]
