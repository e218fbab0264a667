"""Roots that were read from storage, without a solver's working data.

Such a root is narrowed by solving its problem again and telling which of the roots found it is.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from flint import arb, fmpq

from ..arithmetic.convert import dyadic, exact_ends, magnitude
from ..arithmetic.interval import Box, Domain, Interval, Span
from ..errors import InputError
from ..problem.model import Problem
from .answer import IsolatedRoot, spread_coordinates
from .budget import Budget
from .dispatch import solve_problem

# A solver may need as long for one root as for all, so after this many the whole problem is solved once.
_CONFINED_ROOTS = 2
# Bits by which roots are narrowed beyond a stored one, in turn, to tell them from it.
_FURTHER_BITS = (16, 64, 256, 1024, 4096)


def _box(root: IsolatedRoot) -> Box:
    return root.spread or tuple(map(exact_ends, root.coordinates))


class Solved:
    """A problem with its answer."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.answer = problem, solve_problem(problem, Budget())
        sides = [(exact_ends(root.coordinates[0]), root) for root in self.answer.roots]
        sides.sort(key=lambda pair: pair[0].lower)
        self._starts, self._roots = [side.lower for side, _ in sides], [root for _, root in sides]
        self._widest = max((side.width for side, _ in sides), default=fmpq(0))

    def candidates(self, box: Box) -> list[IsolatedRoot]:
        """Roots among which are all that were found and lie in the box."""
        first = bisect_left(self._starts, box[0].lower - self._widest)
        return self._roots[first : bisect_right(self._starts, box[0].upper)]

    def covers(self, box: Box) -> bool:
        """Whether every root in the box was found."""
        return (
            not self.answer.partial
            and all(map(Span.contains, self.problem.domain, box))
            and not any(all(map(Span.overlaps, region.box, box)) for region in self.answer.undecided)
        )


class Twin(NamedTuple):
    """A stored root as a solver has found it again."""

    solved: Solved
    root: IsolatedRoot


class Origin:
    """The problem that stored roots share. It is `finished` if its answer left nothing undecided."""

    def __init__(self, problem: Problem, finished: bool) -> None:
        self.problem, self.finished = problem, finished
        self._confined_roots = 0

    @cached_property
    def whole(self) -> Solved:
        return Solved(self.problem)

    def attempts(self, box: Box, whole_first: bool) -> Iterator[Solved]:
        """Answers that may hold the root in the box. What ran out of budget is not solved whole."""
        cheaper = "whole" in vars(self) or self.problem.near or self._confined_roots >= _CONFINED_ROOTS
        if self.problem.parameters or (self.finished and (whole_first or cheaper)):
            yield self.whole
        self._confined_roots += 1
        for domain in self._surroundings(box):
            confined = replace(self.problem, domain=domain, inner_domain=domain, near=None, domain_given=True)
            try:
                yield Solved(confined)
            except InputError:  # such as a curve of solutions, which a smaller domain may miss
                continue
        if self.finished:
            yield self.whole

    def _surroundings(self, box: Box) -> Iterator[Domain]:
        """Ever smaller domains with short ends around the box, within the problem's if the box is."""
        last = None
        for bits in (min(16, 3 * self.problem.digits), 64, 512, 4096):
            sides = [_around(side, bits) for side in box]
            domain = tuple(
                (span if span.contains(side) else Span()).intersection(wider)
                for span, side, wider in zip(self.problem.domain, box, sides, strict=True)
            )
            if domain != last:
                yield (last := domain)


def _around(side: Interval, bits: int) -> Interval:
    """An interval that surrounds the side, with ends of about so many bits unless the side is wider."""
    exponent = (0 if side.contains(0) else magnitude(abs(side.lower))) - bits
    grid = dyadic(1, max(exponent, magnitude(side.width)) if side.width else exponent)
    return Interval(((side.lower / grid).floor() - 1) * grid, ((side.upper / grid).ceil() + 1) * grid)


@dataclass(frozen=True)
class StoredRoot(IsolatedRoot):
    """The only root that has the exact coordinates, and the others in the interior of `region`."""

    origin: Origin
    coordinates: tuple[arb | fmpq, ...]
    region: Domain
    multiplicity: int | None
    balls_are_irrational: bool = False
    twin: Twin | None = None
    spread: Box | None = None

    @property
    def can_be_narrowed(self) -> bool:
        """Rounding alone never leaves a side of a spread wide."""
        sides = [side for side in self.spread or () if side.width]
        return self.spread is None or any(
            side.width * 2**40 < (abs(side.midpoint) or 1) or side.contains(0) for side in sides
        )

    def refined(self, goal: int) -> StoredRoot:
        solved, root = self.twin or self.found_again()
        root = root.refined(goal)
        if self.spread and root.spread:
            spread = tuple(map(Interval.intersection, self.spread, root.spread))
            return replace(
                self, coordinates=spread_coordinates(spread), spread=spread, twin=Twin(solved, root)
            )
        pairs = zip(self.coordinates, root.coordinates, strict=True)
        coordinates = tuple(own if isinstance(own, fmpq) else new for own, new in pairs)
        return replace(self, coordinates=coordinates, twin=Twin(solved, root))

    def found_again(self, whole_first: bool = False) -> Twin:
        for solved in self.origin.attempts(self._bounds, whole_first):
            if self.twin and self.twin.solved is solved:
                return self.twin
            if (root := self.among(solved)) is not None:
                return Twin(solved, root)
        raise ArithmeticError("a stored root was not found again: solve its problem anew")

    def among(self, solved: Solved) -> IsolatedRoot | None:
        """The answer's root that is proved to be this one, if any.

        It is this one if it lies where this is the only root, or if this one must be among those found and
        all the others lie elsewhere.
        """
        bounds = self._bounds
        candidates, covered = solved.candidates(bounds), solved.covers(bounds)
        accuracy = min((magnitude(side.width) for side in bounds if side.width), default=0)
        for further in (None, *_FURTHER_BITS):
            narrowed = (root.refined(accuracy - further) if further else root for root in candidates)
            candidates = [root for root in narrowed if all(map(Interval.overlaps, _box(root), bounds))]
            for root in candidates:
                if (covered and len(candidates) == 1) or self.is_alone_in(_box(root)):
                    return root
        return None

    def is_alone_in(self, box: Box) -> bool:
        """Whether the box can hold no root but this one."""
        return all(
            side == Interval.of(own) if isinstance(own, fmpq) else span.surrounds(side)
            for own, span, side in zip(self.coordinates, self.region, box, strict=True)
        )

    @cached_property
    def _bounds(self) -> Box:
        """A box that holds the root."""
        return tuple(
            span.intersection(side).bounded() or side if side.width else side
            for span, side in zip(self.region, _box(self), strict=True)
        )
