"""The tree of pieces that a search grows, and the rules that examine them one at a time."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from math import inf

from flint import arb, fmpq

from ...arithmetic.convert import magnitude
from ...arithmetic.interval import Box, Domain, Span
from ...symbolic.calculus import Calculus
from ..budget import Budget
from ..trees import Tree
from .proof import BASE_BITS, Step, WitnessedRoot
from .refiners import Programs

UNBOUNDED = "roots could not be ruled out this far out: give a bounded domain"


@dataclass(eq=False)
class Piece(Tree):
    """A task of the proof, whose region lies in `box`. Its `steps` precede those of its `parts`.

    It is settled by its steps or its `root`, or is undecided for a `reason`, or else is still open.
    """

    box: Domain
    parent: Piece | None = None
    depth: int = 0
    bits: int = BASE_BITS
    #: The size of the cluster of roots that was found beside the piece, if any.
    cluster: int = 0
    #: Its share of the domain.
    share: float = 1.0
    #: The depth from which on doubles are worth trying again, after they have failed.
    prunable_depth: int = 0
    #: True if the piece is not worth cutting.
    is_last: bool = False
    #: True if the budget ran out before the piece's turn came.
    is_unexamined: bool = False
    steps: list[Step] = field(default_factory=list)
    parts: tuple[Piece, ...] = ()
    root: WitnessedRoot | None = None
    reason: str = ""
    #: The place that was given up as a whole, and whose undecided pieces are reported together.
    zone: Box | None = None

    @property
    def is_open(self) -> bool:
        return not (self.steps or self.root or self.reason)

    @property
    def bounded(self) -> Box | None:
        sides = tuple(interval for side in self.box if (interval := side.bounded()))
        return sides if len(sides) == len(self.box) else None

    def part(self, box: Domain, share: float) -> Piece:
        return Piece(box, self, self.depth + 1, self.bits, self.cluster, share, self.prunable_depth)

    def cut(self, axis: int, at: fmpq) -> tuple[Piece, Piece]:
        box, side = self.box, self.box[axis]
        ends = side.bounded()
        ratio = float((at - ends.lower) / ends.width) if ends else 0.5
        below, above = (
            self.part((*box[:axis], part, *box[axis + 1 :]), self.share * share)
            for part, share in ((Span(side.lower, at), ratio), (Span(at, side.upper), 1 - ratio))
        )
        self.steps, self.parts = [{"rule": "cut", "axis": axis, "at": at}], (below, above)
        return below, above

    def give_up_if_fruitless(self) -> None:
        """Leave the whole piece undecided if some of it is, and no root was found in it."""
        below = list(self.walk())
        reasons = [piece.reason for piece in below if piece.reason]
        if reasons and not any(piece.root for piece in below):
            self.steps, self.parts, self.reason = [], (), reasons[0]


def size_of(box: Domain) -> float:
    """About the base-2 logarithm of the longest side."""
    widths = [None if side.lower is None or side.upper is None else side.upper - side.lower for side in box]
    return max(inf if width is None else magnitude(width) for width in widths)


class FarPartsResist(Exception):
    """Roots could not be ruled out in the unbounded pieces."""


class Rules(ABC):
    """What can be shown of one piece in exact and ball arithmetic."""

    def __init__(
        self, graph: Calculus, subjects: tuple[int, ...], domain: Domain, digits: int, budget: Budget
    ) -> None:
        self.graph, self.subjects, self.domain, self.budget = graph, subjects, domain, budget
        self.digits, self.serials = digits, count()

    @property
    @abstractmethod
    def programs(self) -> Programs: ...

    @abstractmethod
    def examine(self, piece: Piece) -> None:
        """Give the piece steps, with or without parts, or a root, or a reason."""

    def beginnings(self) -> Iterator[Piece]:
        """Trees for the domain from which a search may begin: the next, if the far parts of one resist."""
        yield Piece(self.domain)

    @property
    def obstacle(self) -> str:
        """Why they have all resisted, if more can be said."""
        return ""

    @abstractmethod
    def framed(self) -> Piece:
        """The domain anew.

        From now on unbounded pieces that resist are given up, and raise no FarPartsResist.
        """

    def tidy(self, top: Piece) -> None:  # noqa: B027 (most rules have nothing to tidy)
        """Shorten the finished tree."""

    def root_in(self, balls: Sequence[arb]) -> WitnessedRoot | None:
        """The regular root in these narrow balls, where the rules can prove one without a search."""
        return None

    def avoided(self) -> list[Box]:
        """Boxes in which pruning is of no use, for these rules settle them or give them up."""
        return []

    def survey(self, box: Box, work: int) -> bool:
        """Look at a box on whose like pruning has spent this work in vain. True if something was found."""
        return False

    def roots_beside(self) -> list[WitnessedRoot]:
        """Roots that were proved on the way, whether or not a piece has claimed them."""
        return []
