"""The answer to a problem: its roots in order, and what is left undecided."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..arithmetic.precision import WorkingPrecision
from .solution_data import SolutionData

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from .certificate import Certificate


class Solution(SolutionData):
    """A sequence of roots with disjoint enclosures, sorted by their coordinates."""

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
        from .plot import draw

        return draw(self._problem, self, ax)

    def __str__(self) -> str:
        """What `solve` prints."""
        from .report.text import solution_text

        return solution_text(self._problem, self)

    def __repr__(self) -> str:
        from .report.text import solution_summary

        return solution_summary(self)

    def _repr_html_(self) -> str:
        from .report.table import solution_html

        return solution_html(self._problem, self)

    def _identity(self) -> tuple[object, ...]:
        return self._problem, self._roots, self.complete, self.undecided

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Solution) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())
