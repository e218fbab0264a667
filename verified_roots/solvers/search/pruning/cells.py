"""Cells: boxes whose ends move by whole units, a unit being about a thousandth of the side."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields

import numpy as np

from ....arithmetic.machine import Flags, Floats, Indices, Intervals

UNIT_BITS = 10
#: A side that is narrower than this, relative to its ends, is left alone. So all ends stay exact doubles.
FINEST = 2.0**-30
_ROOM = 2**20  # numbers in the boxes that wait


@dataclass
class Cells:
    """The last axis of each array counts the cells."""

    boxes: Intervals
    #: The record of each in the tree, and the task whose region it came from.
    records: Indices
    origins: Indices
    #: For how many turns in a row rounding has hidden a value at the centre.
    lost: Indices
    #: How far from linear the equations are expected to be on it, and how many cuts have led to it.
    difficulty: Floats
    depth: Indices

    @staticmethod
    def fresh(boxes: Intervals, record: int, origin: int) -> Cells:
        """Cells of new tasks, with records and origins counted on from these."""
        places = np.arange(boxes.shape[2])
        return Cells(boxes, record + places, origin + places, places * 0, places * 0.0, places * 0)

    def __len__(self) -> int:
        return len(self.records)

    def __getitem__(self, chosen: Flags | Indices | slice) -> Cells:
        return Cells(*(getattr(self, field.name)[..., chosen] for field in fields(self)))

    @staticmethod
    def joined(parts: Sequence[Cells]) -> Cells:
        return Cells(
            *(np.concatenate([getattr(part, field.name) for part in parts], -1) for field in fields(Cells))
        )


def most_promising(cells: Cells, count: int) -> tuple[Cells, Cells]:
    """The cells to work on next, and the rest.

    Most are the easiest, so that roots turn up all along and few cells wait. While there is room, some are
    the widest, so that no endless region keeps the others waiting.
    """
    if len(cells) <= count:
        return cells, cells[:0]
    ranks = cells.difficulty.copy()
    if cells.boxes.size < _ROOM:
        ranks[np.argsort(cells.depth, kind="stable")[: count // 8]] = -1.0
    is_taken = np.zeros(len(cells), bool)
    is_taken[np.argsort(ranks, kind="stable")[:count]] = True
    return cells[is_taken], cells[~is_taken]


def clusters(boxes: Intervals, origins: Indices) -> Iterator[Indices]:
    """The places of boxes with one origin that no wide gap parts."""
    waiting = [np.flatnonzero(origins == origin) for origin in np.unique(origins)]
    while waiting:
        members = waiting.pop()
        for lows, highs in zip(-boxes[0][:, members], boxes[1][:, members], strict=True):
            order = np.argsort(lows)
            gaps = lows[order][1:] - np.maximum.accumulate(highs[order])[:-1]
            if len(gaps) and gaps.max() > (highs.max() - lows.min()) / 2:
                waiting += np.split(members[order], [gaps.argmax() + 1])
                break
        else:
            yield members


def are_covered(boxes: Intervals, covers: Intervals) -> Flags:
    """Which boxes have their centre in one of the covers, and are no wider than that."""
    middles, sides, found = centres(boxes), widths(boxes), np.zeros(boxes.shape[2], bool)
    for low, high in covers.transpose(2, 0, 1)[..., None]:
        found |= ((-low <= middles) & (middles <= high) & (sides <= low + high)).all(axis=0)
    return found


def widths(boxes: Intervals) -> Floats:
    sides: Floats = boxes[0] + boxes[1]
    return sides


def centres(boxes: Intervals) -> Floats:
    middles: Floats = (boxes[1] - boxes[0]) / 2
    return middles


def units(boxes: Intervals) -> Floats:
    return np.ldexp(1.0, np.frexp(widths(boxes))[1] - UNIT_BITS)


def is_coarse(boxes: Intervals, least: float) -> Flags:
    """Which sides may still be trimmed or cut."""
    coarse: Flags = widths(boxes) >= np.maximum(boxes.max(axis=0) * FINEST, least)
    return coarse


def trims(boxes: Intervals, gains: Floats, least: float) -> Floats:
    """Whole units to take from each end, short of `gains` by more than their rounding, and never all."""
    unit = units(boxes)
    most = np.ceil(widths(boxes) / unit) - 1
    counts = np.fmin(np.floor(np.fmax(gains / unit - 2.0**-10, 0)), most) * is_coarse(boxes, least)
    counts[1] = np.minimum(counts[1], most - counts[0])
    return counts
