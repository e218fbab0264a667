"""The answer to a problem: its roots in order, and what is left undecided."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..arithmetic.precision import WorkingPrecision
from ..solvers.answer import nothing_decided
from . import pickling
from .immutable import PICKLE_VERSION, check_version, on_demand
from .solution_data import SolutionData, Undecided

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from .certificate import Certificate

__all__ = ["Solution", "Undecided"]  # pickles of version 0.1.0 look for both here


class Solution(SolutionData):
    """A sequence of roots with disjoint enclosures, sorted by their lower ends."""

    __module__ = "verified_roots"  # pickles name the class by its public name

    @on_demand
    def certificate(self) -> Certificate:
        """The certificate of the whole answer."""
        with WorkingPrecision():
            return self._certify()

    def _certify(self) -> Certificate:
        from .statement import certify

        return certify(self._problem, self._answer, [root._rounded for root in self._roots], whole=True)

    def to_dict(self) -> dict[str, Any]:
        """What `solve --json` prints."""
        from .statement import parameter_texts
        from .summary import summarise_roots, summarise_undecided

        return {
            **({"parameters": parameter_texts(self._problem)} if self._problem.parameters else {}),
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

    def __getstate__(self) -> pickling.State:
        return {
            "version": PICKLE_VERSION,
            "problem": pickling.stored_problem(self._problem),
            "roots": self._roots,
            "undecided": [*map(pickling.stored_region, self._answer.undecided)],
            "partial": self._answer.partial,
            "certificate": self.certificate,
        }

    def __setstate__(self, state: pickling.State) -> None:
        check_version(state)
        undecided = [*map(pickling.restored_region, state["undecided"])]
        problem = pickling.restored_origin(state["problem"], not undecided).problem
        answer = replace(
            nothing_decided(problem.domain, "the proof is in the certificate"),
            roots=[root._isolated for root in state["roots"]],
            undecided=undecided,
            partial=state["partial"],
        )
        Solution.__init__(self, problem, answer, state["roots"])
        if state["certificate"]:
            vars(self)["certificate"] = state["certificate"]

    def _identity(self) -> tuple[object, ...]:
        return self._problem, self._roots, self.complete, self.undecided

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Solution) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())
