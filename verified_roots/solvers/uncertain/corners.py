"""Tails and singular points by the search for exact equations, where the parameters act monotonically."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from flint import fmpq

from ...arithmetic.interval import Domain
from ...arithmetic.ranges import ONE, REALS, ZERO
from ...errors import InputError
from ..search import solve_by_subdivision
from ..search.proof import Step, precision_hint
from .space import Place, Space

_WORK = 30_000
_MOST_FAILURES = 8
_FAR = 16


class Corners:
    def __init__(self, space: Space) -> None:
        self._space, self._failures = space, 0

    def step(self, place: Place) -> Step | None:
        """The step `corner`, for a region of one unknown that is unbounded or ends in a singular point."""
        space, (f,), (x, *sides) = self._space, self._space.equations, place.region
        span = x.span
        if self._failures >= _MOST_FAILURES or x.value is not None:
            return None
        if span.bounded() is None:
            if not ((span.lower or ZERO) >= _FAR or (span.upper or ZERO) <= -_FAR):
                return None
        elif place.is_analytic(f):
            return None
        inner = Place(space, [x.interior(), *sides], place.bits)
        ends = [end for end in (span.lower, span.upper) if end is not None]
        if not inner.is_analytic(f) or not all(
            place.pinned({0: end}).evaluation.excludes_zero(f) for end in ends
        ):
            return None
        at = sum(ends, ZERO) / 2 if len(ends) == 2 else 2 * ends[0]
        sign = place.pinned({0: at}).evaluation.sign(f)
        if not sign or any(place.pinned({0: end}).evaluation.sign(f) == -sign for end in ends):
            return None
        corner = []
        for axis, side in enumerate(sides, 1):
            slope = inner.range(space.derivative([(ONE * sign, f)], axis)) or REALS
            end = side.low if slope.low >= ZERO else side.high if slope.high <= ZERO else None
            if not isinstance(end, fmpq):
                return None
            corner.append(end)
        steps = self._no_zero(corner, (span,))
        if steps is None:
            self._failures += 1
            return None
        return {"rule": "corner", "sign": sign, "at": at, "steps": steps, **precision_hint(place.bits)}

    def _no_zero(self, corner: Sequence[fmpq], domain: Domain) -> object:
        problem = self._space.problem.at(dict(zip(self._space.names, corner, strict=True)))
        problem = replace(
            problem, domain=domain, inner_domain=domain, near=None, domain_given=True, digits=10
        )
        try:
            answer = solve_by_subdivision(problem, self._space.budget, _WORK)
        except InputError:
            return None
        return None if answer.roots or answer.undecided else answer.proof.write([], True)["steps"]
