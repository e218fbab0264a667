"""What a solution states. Reports and pictures read this, and `Solution` adds them to it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import overload

from flint import fmpq

from ..arithmetic.convert import to_fraction
from ..problem.model import Problem
from ..solvers.answer import Answer
from .immutable import Immutable
from .root import Root, one_or_pair

End = Fraction | float  # a float only if infinite


def _end(value: fmpq | None, infinite: float) -> End:
    return infinite if value is None else to_fraction(value)


@dataclass(frozen=True)
class Undecided:
    """A closed region whose roots are not known. Its ends are tuples for several coordinates.

    If there is a `count`, exactly so many complex zeros, with multiplicity, lie in the rectangle; or for an
    interval, in the disc that has it as a diameter.
    """

    lower: End | tuple[End, ...]
    upper: End | tuple[End, ...]
    reason: str
    count: int | None = None


class SolutionData(Immutable, Sequence[Root]):
    """A sequence of roots with disjoint enclosures, sorted by their lower ends."""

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
    def parameters(self) -> dict[str, tuple[Fraction, Fraction]]:
        """The uncertain parameters' intervals. The solution holds for each of their values."""
        return {
            name: (to_fraction(ends.lower), to_fraction(ends.upper))
            for name, ends in self._problem.parameters
        }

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
                region.count,
            )
            for region in self._answer.undecided
        )

    def __len__(self) -> int:
        return len(self._roots)

    @overload
    def __getitem__(self, index: int) -> Root: ...

    @overload
    def __getitem__(self, index: slice) -> tuple[Root, ...]: ...

    def __getitem__(self, index: int | slice) -> Root | tuple[Root, ...]:
        return self._roots[index]
