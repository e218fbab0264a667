"""Series about a point or about infinity, for what outweighs or cancels on the way there."""

from __future__ import annotations

from flint import fmpq

from ....arithmetic.ranges import REALS, Range
from ....errors import LimitError
from ....symbolic.calculus import Calculus
from ..exact import ExactPoint
from ..proof import Step, precision_hint

#: A point, or the sign of an infinite end.
Limit = ExactPoint | int

_TERMS = (2, 4, 8, 12)
_WORK_IN_VAIN = 100_000  # on series that show nothing, beside a quarter of all work
_VERY_FAR = 2**24
_CLOSE = fmpq(1, 32)


class Limits:
    """The series of one search. `bits` suffice for the equation's constants."""

    def __init__(self, graph: Calculus, bits: int) -> None:
        self._graph, self.bits, self._work_in_vain = graph, bits, 0
        self._served: dict[Limit, None] = {}

    def beside(self, region: Range) -> Limit | None:
        """A limit that is close to the region but outside it, and about which a series has served.

        Very far out, infinity is worth trying in any case.
        """
        if abs(region).low >= _VERY_FAR:
            return region.sign
        for limit in reversed(self._served):
            if isinstance(limit, int):
                if (region if limit > 0 else -region).low >= 2:
                    return limit
                continue
            offsets = region - (limit.evaluation.range(limit.node) or REALS)
            if offsets.sign and abs(offsets).high <= _CLOSE:
                return limit
        return None

    def forget(self, limit: Limit) -> None:
        """Its series was not needed after all."""
        del self._served[limit]

    def keys(self, index: int, region: Range, limit: Limit, bits: int) -> Step | None:
        """The keys by which the expression is not 0 in the region, but perhaps at the limit."""
        graph, work, bits = self._graph, self._graph.work, max(bits, self.bits)
        if self._work_in_vain > _WORK_IN_VAIN + work // 4 and region.span.bounded():
            return None
        try:
            terms = self._terms(index, region, limit, bits)
        except LimitError:  # an exact coefficient has grown too long
            terms = None
        if terms is None:
            self._work_in_vain += graph.work - work
            return None
        self._served[limit] = None
        at = ("-inf", "inf")[limit > 0] if isinstance(limit, int) else graph.expression(limit.node)
        return {"series": {"at": at, "terms": terms}, **precision_hint(bits)}

    def _terms(self, index: int, region: Range, limit: Limit, bits: int) -> int | None:
        from ....bounds.asymptotic.coefficients import Coefficients
        from ....bounds.asymptotic.expansion import Expansion, Side, sides_about

        numbers = Coefficients(self._graph, bits)
        if isinstance(limit, int):
            sides = [Side(region, region if limit > 0 else -region, limit)]
        elif centre := numbers.constant(limit.node):
            sides = [*sides_about(centre, region)]
        else:
            return None
        for terms in _TERMS if all(side.is_near for side in sides) else ():
            expansions = (Expansion(numbers, side, terms) for side in sides)
            failed = next((expansion for expansion in expansions if not expansion.has_no_zero(index)), None)
            if failed is None:
                return terms
            if not failed.wants_more_terms(index):
                break
        return None
