"""A rational root of one equation that no parameter moves, and that need not be regular."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq

from ...arithmetic.convert import dyadic, magnitude
from ...arithmetic.interval import Box, Domain, Interval, Span
from ...arithmetic.ranges import Range
from ..answer import IsolatedRoot
from ..search.proof import Step, precision_hint
from .corners import Corners
from .space import Place, Space

_RADII = (-2, -6, -14, -30)  # exponents, relative to the size of the root


@dataclass(frozen=True)
class FixedRoot(IsolatedRoot):
    """For each value of the parameters it is the only root in `box`."""

    serial: int
    coordinates: tuple[fmpq]
    box: Domain
    region: Domain
    keys: Step
    multiplicity: int | None = None
    spread: Box | None = None

    def refined(self, goal: int) -> FixedRoot:
        return self

    def witness(self) -> Step:
        return self.keys


def fixed_root(space: Space, at: fmpq, serial: int) -> FixedRoot | None:
    """The root, if for all parameters the equation is shown to vanish here, and nowhere beside."""
    (f,), bits = space.equations, 128 + 2 * at.height_bits()
    there = space.place((at, *space.box), bits)
    if not there.evaluation.vanishes(f):
        return None
    corners, ends, sides = Corners(space), [], []
    for sign in (-1, 1):
        for exponent in _RADII:
            end = at + dyadic(sign, exponent + (magnitude(at) if at else 0))
            x = Range(end, at, False, True) if sign < 0 else Range(at, end, True, False)
            place = Place(space, [x, *there.region[1:]], bits)
            side = {"rule": "no-root"} if place.evaluation.excludes_zero(f) else corners.step(place, at)
            if side:
                ends.append(end)
                sides.append(side)
                break
        else:
            return None
    box = (Span(*ends),)
    keys = {"box": [ends], "at": at, "sides": sides, **precision_hint(bits)}
    return FixedRoot(serial, (at,), box, box, keys, spread=(Interval.of(at),))
