"""Passes through a program for many boxes: propagation, first-order Taylor models, and Jacobians.

Boxes have the shape (2, variables, boxes). Gradients are scaled by the boxes' radii, so that they act on
offsets from -1 to 1.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...arithmetic.machine import ULP, Flags, Floats, Intervals, in_any, is_empty, points
from .layers import Layer, Sums
from .program import Program


def propagate(program: Program, boxes: Intervals) -> Iterator[tuple[Intervals, Flags]]:
    """After each round forward and backward (HC4): boxes that hold all common zeros, and which are empty."""
    ranges, empty = program.loaded(boxes), in_any(is_empty(boxes))
    while True:
        for layer in program.layers:
            own = ranges[:, layer.slots]
            np.minimum(own, layer.values(ranges), out=own)
        forward = ranges.copy()
        ranges[:, program.results] = np.minimum(ranges[:, program.results], 0.0)
        for layer in reversed(program.layers):
            layer.narrow(forward, ranges)
        empty = empty | in_any(is_empty(ranges))
        yield ranges[:, program.variables], empty


class _Gradients:
    """Each slot's scaled gradient, as doubles with a bound on the sum of their errors."""

    def __init__(self, program: Program, radii: Floats) -> None:
        self._out, n = program.out, program.dimension
        self.entries = np.zeros((program.size, *radii.shape))
        self.entries[np.arange(1, n + 1), np.arange(n)] = radii
        self.errors, self.sizes = np.zeros((2, program.size, radii.shape[1]))
        self.sizes[program.variables] = radii  # bounds the sum of the true entries' moduli

    def extend(self, layer: Layer, partials: Intervals) -> None:
        """The chain rule."""
        out, operands, n = self._out, layer.operands, self.entries.shape[1]
        middle, radius = out.centred(partials)
        own = self.entries[layer.slots]
        for places, factors in zip(operands, middle, strict=True):
            own += self.entries[places] * factors[:, None]
        size = np.abs(middle)
        rounding = (len(operands) + n + 8) * ULP
        # An unbounded partial leaves an unbounded error, even beside a gradient of 0: the nan sees to that.
        errors = size * self.errors[operands] + (radius + size * rounding) * self.sizes[operands]
        self.errors[layer.slots] = out.up(errors.sum(axis=0), rounding)
        self.sizes[layer.slots] = out.up(np.abs(own).sum(axis=1) + self.errors[layer.slots], rounding)


class Linearisation(NamedTuple):
    """f_i lies in offsets[i] + Σ_j slopes[i, j]·t_j, for the scaled offsets t of a point of the box."""

    slopes: Floats
    offsets: Intervals
    #: The values at the centre, unbounded after an overflow; and whether they are defined.
    centres: Intervals
    is_defined: Flags
    #: The widths of the results' plain ranges.
    widths: Floats
    #: For each equation, an estimate of each variable's share in the width of its offset.
    blame: Floats
    #: The largest bounded remainder of any instruction, over the width of its range.
    difficulty: Floats


def linearise(program: Program, centres: Floats, radii: Floats) -> Linearisation:
    """First-order Taylor models of the results. An offset is unbounded unless its result is analytic.

    Hypothesis: the ends of the boxes, centres ± radii, are doubles.
    """
    out, results = program.out, program.results
    at_centre = program.ranges(points(centres))
    ranges, gradients = program.loaded(points(centres) + radii), _Gradients(program, radii)
    moves, remainders = np.zeros((2, *ranges.shape))
    moves[:, program.variables] = radii
    blame, widths = _Blame(program, radii), np.zeros(ranges.shape[1:])
    for layer in program.layers:
        own, partials = layer.slots, layer.partials(at_centre)
        gradients.extend(layer, partials)
        ranges[:, own] = layer.values(ranges)
        widths[own] = ranges[0, own] + ranges[1, own]
        remainders[:, own] = layer.remainders(partials, ranges, moves, remainders)
        linear = out.up(remainders[:, own] + gradients.sizes[own])
        moves[:, own] = np.minimum(linear, out.sub(ranges[:, own], at_centre[:, own]))
        np.minimum(ranges[:, own], out.add(at_centre[:, own], linear), out=ranges[:, own])
        blame.extend(layer, partials, moves, remainders)
    offsets = out.up(out.add(at_centre[:, results], remainders[:, results]) + gradients.errors[results])
    is_defined = np.ones(radii.shape[1], bool)
    for layer in program.layers:
        is_defined &= layer.is_defined(at_centre)
    ratios = (remainders[0] + remainders[1]) / (widths + out.floor)
    difficulty = np.where(ratios < np.inf, ratios, 0.0).max(axis=0)
    slopes, values = gradients.entries[results], at_centre[:, results]
    return Linearisation(slopes, offsets, values, is_defined, widths[results], blame.of(results), difficulty)


class _Blame:
    """Which variables make each slot move, and which make its remainder wide. Nothing here is a bound."""

    def __init__(self, program: Program, radii: Floats) -> None:
        n = program.dimension
        self._moving, self._curving = np.zeros((2, program.size, *radii.shape), np.float32)
        self._moving[np.arange(1, n + 1), np.arange(n)] = 1

    def extend(self, layer: Layer, partials: Intervals, moves: Intervals, remainders: Intervals) -> None:
        operands, own = layer.operands, layer.slots
        factors = np.minimum(partials.max(axis=0), _HUGE)
        moved = np.minimum(moves[0, operands] + moves[1, operands], _HUGE)
        carried = factors * np.minimum(remainders[0, operands] + remainders[1, operands], _HUGE)
        added = np.zeros_like(moved)
        if not isinstance(layer, Sums):
            total = np.minimum(remainders[0, own] + remainders[1, own], _HUGE)
            added += np.maximum(total - carried.sum(axis=0), 0) / len(operands) * (moved > 0)
        moving, curving = _shares(factors * moved + added), _shares(np.concatenate([carried, added]))
        for k, places in enumerate(operands):
            source = self._moving[places]
            self._moving[own] += source * moving[k]
            self._curving[own] += self._curving[places] * curving[k]
            if not isinstance(layer, Sums):
                self._curving[own] += source * curving[len(operands) + k]

    def of(self, slots: np.ndarray) -> Floats:
        return self._curving[slots].astype(float)


_HUGE = 2.0**300


def _shares(weights: Floats) -> np.ndarray:
    return (weights / (weights.sum(axis=0) + 2.0**-1000)).astype(np.float32)[:, :, None]


def jacobians(program: Program, boxes: Intervals, radii: Floats) -> tuple[Intervals, Floats, Floats]:
    """The results' ranges; their gradients on the boxes, scaled by `radii`; and each row's sum of errors.

    The errors are unbounded unless every instruction is analytic on the box.
    """
    ranges, gradients = program.ranges(boxes), _Gradients(program, radii)
    for layer in program.layers:
        gradients.extend(layer, layer.partials(ranges))
    errors = np.where((gradients.errors < np.inf).all(axis=0), gradients.errors[program.results], np.inf)
    return ranges[:, program.results], gradients.entries[program.results], errors
