"""All that the solver knows of a function of a complex argument."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from flint import acb, arb

Coefficients = Callable[[acb, int], list[acb]]


class Cut(NamedTuple):
    """The function is cut where the `guard` is real and not positive.

    Unless the guard is real and not negative, the function is `above` if the guard's imaginary part is at
    least 0, and else `below`. All three are formulas in the argument `a`; two are empty if none is known.
    """

    guard: str
    above: str
    below: str


@dataclass(frozen=True)
class Holomorphic:
    """A function that is analytic off its cuts. It has no pole: one that has is written as a quotient."""

    #: Encloses the first Taylor coefficients at every point of a ball that meets no cut.
    coefficients: Coefficients
    cuts: tuple[Cut, ...] = ()
    #: Whether it is undefined where a guard is 0.
    is_punctured: bool = False
    #: 1 if it is even, and -1 if it is odd.
    parity: int = 0
    #: Whether conjugate arguments off the cuts give conjugate values.
    is_real: bool = True
    #: Empty if the grammar cannot write it.
    derivative: str = ""
    #: In other functions. It has the same value wherever it is defined, also on the cuts.
    formula: str = ""
    #: Holds the value, for some b in the unit disc, wherever the first guard is at most 1/2 in modulus.
    near: str = ""
    #: Roughly how many elementary functions one series costs.
    cost: int = 1
    #: What it costs more for each unit of the argument's modulus.
    cost_of_size: float = 0


def disc(radius: arb) -> acb:
    """Holds the disc of this radius about 0."""
    side = arb(0, radius.abs_upper())
    return acb(side, side)
