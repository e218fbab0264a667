"""A root for all values of the parameters, and the proof of an answer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ...arithmetic.convert import magnitude
from ...arithmetic.interval import Box, Domain, Span
from ..answer import IsolatedRoot, Witness, interval_witness, spread_coordinates
from ..search.proof import Step, renumbered, written
from .branch import hull_of
from .cells import Cell, Prover
from .fixed import FixedRoot
from .forms import Form
from .space import Space


@dataclass(frozen=True)
class UncertainRoot(IsolatedRoot):
    """For each value of the parameters it is the only root in `box`, which contains `region`."""

    serial: int
    prover: Prover
    #: The cuts of the parameters' box and its cells, each cell with the steps that rule out other roots.
    tree: Sequence[Step | tuple[Cell, Sequence[Step]]]
    box: Domain
    region: Domain
    multiplicity: int | None = field(init=False)

    def __post_init__(self) -> None:
        cells = [entry[0] for entry in self.tree if isinstance(entry, tuple)]
        spread = hull_of([cell.within for cell in cells])
        is_flat = any(cell.keys.get("flat") for cell in cells)
        multiplicity = None if is_flat else self.prover.multiplicity
        vars(self).update(spread=spread, coordinates=spread_coordinates(spread), multiplicity=multiplicity)

    def refined(self, goal: int) -> UncertainRoot:
        """As far as the parameters allow: not at all, unless rounding makes much of a side's width."""
        floors = next(entry[0] for entry in self.tree if isinstance(entry, tuple)).floors
        gains = [
            magnitude(floor) - goal + 6
            for side, floor in zip(self.spread or (), floors, strict=True)
            if 0 < side.width <= 4096 * floor
        ]
        if max(gains, default=0) <= 0:
            return self
        tree = [self._finer(entry, max(gains)) if isinstance(entry, tuple) else entry for entry in self.tree]
        return replace(self, tree=tree)

    def _finer(self, entry: tuple[Cell, Sequence[Step]], gain: int) -> tuple[Cell, Sequence[Step]]:
        cell, steps = entry
        finer = self.prover.refined(cell, cell.goal + gain)
        return (finer, steps) if all(map(Span.surrounds, self.region, finer.within)) else entry

    def witness(self) -> Step:
        space = self.prover.space
        cells = [
            {**entry[0].witness(space), "steps": entry[1]} if isinstance(entry, tuple) else entry
            for entry in self.tree
        ]
        return {"box": [*map(interval_witness, self.box)], "cells": cells}


@dataclass(frozen=True)
class ParametricProof:
    space: Space
    steps: Sequence[Step]

    def write(self, listed: Sequence[tuple[UncertainRoot | FixedRoot, Box]], exhaustive: bool) -> Witness:
        forms: dict[Form, int] = {}

        def numbered(value: object) -> object:
            if isinstance(value, Form):
                return forms.setdefault(value, len(forms))
            if isinstance(value, dict):
                return {key: numbered(entry) for key, entry in value.items()}
            return [*map(numbered, value)] if isinstance(value, list) else value

        roots = numbered([root.witness() for root, _ in listed])
        steps = numbered(renumbered(self.steps, [root.serial for root, _ in listed]) if exhaustive else [])
        keys = {"forms": [form.keys(self.space) for form in forms], "roots": roots, "steps": steps}
        return {"format": 2, "rule": "parametric", **written(keys)}
