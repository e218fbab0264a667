"""A box for the solutions of a system, by whatever bounds them."""

from __future__ import annotations

from contextlib import suppress
from math import prod

from ....arithmetic.interval import Domain
from ....errors import InfiniteSolutionsError
from ....symbolic.calculus import Calculus
from ...budget import Budget
from ..pieces import Piece
from ..proof import Step
from .charts import Charts
from .elimination import eliminate
from .expansion import Expansion
from .groebner import Allowance, Ideal, TooCostly
from .slabs import Slabs

# In the units of `Calculus.work`.
_WORK_ON_SLABS = 400_000
_WORK_ON_CHARTS = 400_000
# In those of `Allowance`.
_WORK_ON_ELIMINATION = 40_000_000
_WORK_WITH_CONSTANTS = 3_000_000
_WORK_ON_A_TRIAL = 1_000_000
_PROMISING = 256  # a product of the degrees


class Confinement:
    """`top` is the domain, with steps that leave only the piece `rest` open; none if `rest` has steps."""

    def __init__(
        self, graph: Calculus, subjects: tuple[int, ...], domain: Domain, inner_domain: Domain, budget: Budget
    ) -> None:
        self._graph, self._subjects, self._budget = graph, subjects, budget
        self._inner_domain, self._slabs = inner_domain, Slabs(graph, subjects, budget)
        self._why = ""
        self.top = Piece(domain)
        self.rest = self._slabs.cut_off(self.top, _WORK_ON_SLABS)
        try:
            self._eliminate()
        except TooCostly:
            self._why = self._why or ", as elimination would take too long"
        limit = graph.work + _WORK_ON_CHARTS
        while self._open_axes and self._bound_in_charts(limit):
            pass
        names = [graph.variables[axis] for axis in self._open_axes]
        listed = ", ".join(names if len(names) <= 6 else [*names[:5], "..."])
        #: What has no bound, and why; nothing if all have.
        self.obstacle = f"no bound was found for {listed}{self._why}" if names else ""

    @property
    def _open_axes(self) -> list[int]:
        return [axis for axis, side in enumerate(self.rest.box) if self.rest.is_open and not side.bounded()]

    def _take(self, step: Step, left: Domain | None) -> None:
        piece = self.rest
        piece.steps = [step]
        if left is not None:
            piece.parts = (piece.part(left, piece.share),)
            self.rest = self._slabs.cut_off(piece.parts[0], _WORK_ON_SLABS // 4)

    def _eliminate(self) -> None:
        def allowance(work: int) -> Allowance:
            return Allowance(work, lambda: self._budget.timed_out)

        expansion = Expansion(self._graph, self._subjects, allowance(_WORK_ON_A_TRIAL))
        degrees = prod(max(int(generator.total_degree()), 1) for generator in expansion.generators)
        is_algebraic = len(expansion.generators) + len(expansion.constants) == len(expansion.indeterminates)
        is_promising = is_algebraic and degrees <= _PROMISING and self._open_axes
        if expansion.atoms and not self._open_axes:
            return
        work = _WORK_WITH_CONSTANTS if expansion.constants else _WORK_ON_ELIMINATION
        ideal = Ideal(expansion.generators, allowance(work if is_promising else _WORK_ON_A_TRIAL))
        # By Macaulay's theorem the zeros are finitely many just if a power of each indeterminate leads.
        places = range(len(expansion.indeterminates))
        if not all(any(sum(lead) == lead[k] for lead in ideal.leads) for k in places):
            if not expansion.constants:
                self._why = (
                    ", as the equations have infinitely many complex solutions" * expansion.is_faithful
                )
                ideal.allowance = allowance(_WORK_ON_A_TRIAL)
            if not expansion.atoms:
                self._refuse_family(expansion, ideal)
                ideal.allowance = allowance(_WORK_ON_A_TRIAL)
        if self._open_axes and (found := eliminate(expansion, ideal, self.rest.box)):
            self._take(*found)

    def _refuse_family(self, expansion: Expansion, ideal: Ideal) -> None:
        from .families import has_family

        with suppress(TooCostly):
            if has_family(expansion, ideal, self._inner_domain):
                raise InfiniteSolutionsError(
                    "infinitely many solutions: the equations hold along a curve in the domain"
                )

    def _bound_in_charts(self, limit: int) -> bool:
        """Try the unbounded unknowns of each equation, and then all. True if some were bounded."""
        graph, unbounded = self._graph, self._open_axes
        own = [tuple(axis for axis in axes if axis in unbounded) for axes in self._slabs.axes_of]
        groups = {*own, *((axis,) for axis in unbounded)} - {(), tuple(unbounded)}
        for axes in (*sorted(groups, key=lambda group: (len(group), group)), tuple(unbounded)):
            places = [place for place, its in enumerate(own) if set(its) & set(axes)]
            work = (limit - graph.work) // (1 if len(axes) == len(unbounded) else 8)
            charts = Charts(graph, self._subjects, places, axes, self._budget)
            if places and work > 0 and (found := charts.bound(self.rest.box, work)):
                self._take(*found)
                return True
        return False
