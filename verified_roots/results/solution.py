"""The answer to a problem: its roots in order, and what is left undecided."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

from flint import fmpq

from ..arithmetic.convert import to_fraction
from ..arithmetic.precision import WorkingPrecision
from ..problem.model import Problem
from ..solvers.answer import Answer
from .immutable import Immutable
from .root import Root, one_or_pair

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from ..certificate.document import Certificate

End = Fraction | float  # a float only if infinite


def _end(value: fmpq | None, infinite: float) -> End:
    return infinite if value is None else to_fraction(value)


@dataclass(frozen=True)
class Undecided:
    """A closed region that may hold any number of roots. Its ends are pairs for two coordinates."""

    lower: End | tuple[End, ...]
    upper: End | tuple[End, ...]
    reason: str


class Solution(Immutable, Sequence[Root]):
    """A sequence of roots with disjoint enclosures, sorted by their coordinates."""

    _problem: Problem
    _answer: Answer
    _roots: tuple[Root, ...]

    def __init__(self, problem: Problem, answer: Answer, roots: Sequence[Root]) -> None:
        vars(self).update(_problem=problem, _answer=answer, _roots=tuple(roots))

    @property
    def variables(self) -> tuple[str, ...]:
        return self._problem.variables

    @property
    def equations(self) -> tuple[str, ...]:
        """The equations as they were understood, each meaning "= 0"."""
        return tuple(equation.text for equation in self._problem.equations)

    @property
    def digits(self) -> int:
        """The digits asked for. After a timeout a root may have fewer."""
        return self._problem.digits

    @property
    def complete(self) -> bool:
        """True if the domain is proved to hold no other root."""
        return not (self._answer.partial or self._answer.undecided)

    @property
    def undecided(self) -> tuple[Undecided, ...]:
        return tuple(
            Undecided(
                one_or_pair(_end(span.lower, -math.inf) for span in region.box),
                one_or_pair(_end(span.upper, math.inf) for span in region.box),
                region.reason,
            )
            for region in self._answer.undecided
        )

    @cached_property
    def certificate(self) -> Certificate:
        """The certificate of the whole answer."""
        from .statement import certify

        rounded = [root._rounded for root in self._roots]
        with WorkingPrecision():
            return certify(self._problem, self._answer, rounded, whole=True)

    def to_dict(self) -> dict[str, Any]:
        """What `solve --json` prints."""
        from .summary import summarise_roots, summarise_undecided

        return {
            "equations": list(self.equations),
            "variables": list(self.variables),
            "complete": self.complete,
            "roots": summarise_roots(self._roots, self.digits),
            "undecided": summarise_undecided(self._answer.undecided, self.digits),
        }

    def plot(self, ax: Axes | None = None) -> Figure:
        """Draw the curves, roots and undecided regions on the axes or on a new figure; return the figure."""
        from ..report.plot import draw

        return draw(self._problem, self, ax)

    def __str__(self) -> str:
        """What `solve` prints."""
        from ..report.text import solution_text

        return solution_text(self._problem, self)

    def __repr__(self) -> str:
        from ..report.text import solution_summary

        return solution_summary(self)

    def _repr_html_(self) -> str:
        from ..report.table import solution_html

        return solution_html(self._problem, self)

    def __len__(self) -> int:
        return len(self._roots)

    @overload
    def __getitem__(self, index: int) -> Root: ...

    @overload
    def __getitem__(self, index: slice) -> tuple[Root, ...]: ...

    def __getitem__(self, index: int | slice) -> Root | tuple[Root, ...]:
        return self._roots[index]

    def _identity(self) -> tuple[object, ...]:
        return self._problem, self._roots, self.complete, self.undecided

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Solution) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())
