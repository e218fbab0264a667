"""What the rules on an interval hand back: steps, and the zeros that those leave."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from ..exact import ExactPoint
from ..proof import Step


@dataclass(frozen=True)
class Crossing:
    """An expression that is strictly monotone on the interval and changes sign, as shown at `bits`."""

    index: int
    rises: bool
    bits: int


@dataclass
class Deduction:
    """Steps that settle the interval, if the `zeros` that they leave are accounted for."""

    steps: list[Step]
    zeros: set[Crossing | ExactPoint] = field(default_factory=set)


def joined(step: Step, parts: Iterable[Deduction | None]) -> Deduction | None:
    total = Deduction([step])
    for part in parts:
        if part is None:
            return None
        total.steps += part.steps
        total.zeros |= part.zeros
    return total


def no_root(keys: Step) -> Deduction:
    return Deduction([{"rule": "no-root", **keys}])
