"""Tails and singular points by the search for exact equations, where the parameters act monotonically."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from flint import fmpq

from ...arithmetic.interval import Domain, Interval
from ...arithmetic.ranges import ONE, REALS, ZERO
from ...errors import InputError
from ..answer import Witness
from ..search import solve_by_subdivision
from ..search.proof import Step, precision_hint
from .space import Place, Space

_WORK = 30_000
_MOST_FAILURES = 8
_FAR = 16


class Corners:
    def __init__(self, space: Space) -> None:
        self._space, self._failures = space, 0

    def step(self, place: Place, root: fmpq | None = None) -> Step | None:
        """The step `corner`, for a region of one unknown that is unbounded or ends in a singular point.

        It may also have an open end at a `root`.
        """
        space, (f,), (x, *sides) = self._space, self._space.equations, place.region
        span = x.span
        if self._failures >= _MOST_FAILURES or x.value is not None:
            return None
        if span.bounded() is None:
            if not ((span.lower or ZERO) >= _FAR or (span.upper or ZERO) <= -_FAR):
                return None
        elif root is None and place.is_analytic(f):
            return None
        inner = Place(space, [x.interior(), *sides], place.bits)
        ends = [end for end in (span.lower, span.upper) if end is not None]
        if not inner.is_analytic(f) or not all(
            place.pinned({0: end}).evaluation.excludes_zero(f) for end in ends if end != root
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
        proof = self._proof(corner, (span,), root)
        if proof is None:
            self._failures += 1
            return None
        return {"rule": "corner", "sign": sign, "at": at, "proof": proof, **precision_hint(place.bits)}

    def _proof(self, corner: Sequence[fmpq], domain: Domain, root: fmpq | None) -> Witness | None:
        """That the exact equation has no root in the domain but the given one."""
        problem = self._space.problem.at(dict(zip(self._space.names, corner, strict=True)))
        problem = replace(
            problem, domain=domain, inner_domain=domain, near=None, domain_given=True, digits=10
        )
        try:
            answer = solve_by_subdivision(problem, self._space.budget, _WORK)
        except InputError:
            return None
        if answer.undecided or [found.coordinates for found in answer.roots] != [(root,)] * (
            root is not None
        ):
            return None
        listed = [(found, (Interval.of(root or ZERO),)) for found in answer.roots]
        return {key: value for key, value in answer.proof.write(listed, True).items() if key != "format"}
