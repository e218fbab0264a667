"""The operations of `prune` steps, as they are found level by level, and their text in prefix order."""

from __future__ import annotations

from collections.abc import Iterator
from enum import IntEnum
from typing import Generic, TypeVar

import numpy as np

from ....arithmetic.machine import Flags, Floats, Indices

Leaf = TypeVar("Leaf")

_DIGITS = np.frombuffer(b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_", np.uint8)


class Code(IntEnum):
    OPEN = 0
    CUT = 1
    PROPAGATE = 2
    REFUTE = 3
    LINEARISE = 4
    NARROW = 5
    EXCLUDE = 6


def signed(numbers: Floats | Indices) -> Floats:
    return np.where(numbers < 0, -2.0 * numbers - 1, 2.0 * numbers)


def operations(code: Code, *arguments: Floats | Indices) -> Floats:
    """A row for each cell. An argument has a row or a number for each."""
    return np.column_stack([np.full(len(arguments[0]), float(code)), *arguments])


def _texts(rows: Floats) -> list[str]:
    numbers = rows.astype(np.int64)[:, :, None]
    rest = numbers >> 5 * np.arange(int(numbers.max()).bit_length() // 5 + 1)
    is_written = rest > 0
    is_written[:, :, 0] = True
    text = _DIGITS[((rest & 31) + 32 * (rest > 31))[is_written]].tobytes().decode()
    ends = np.cumsum(is_written.sum(axis=(1, 2))).tolist()
    return [text[start:end] for start, end in zip([0, *ends], ends, strict=False)]


class Trees(Generic[Leaf]):
    """A record is a cell's operations up to its cut. The first records are those of the tasks."""

    def __init__(self, tasks: int) -> None:
        self._texts = [""] * tasks
        #: The record of the lower part of each cut; that of the upper part follows it.
        self.lower: dict[int, int] = {}
        #: What is opened, or the place of a cell that waits.
        self.leaves: dict[int, Leaf | int] = {}

    def __len__(self) -> int:
        return len(self._texts)

    def write(self, records: Indices, rows: Floats, chosen: Flags | slice = slice(None)) -> None:
        records, texts = records[chosen], self._texts
        if len(records):
            for record, text in zip(records.tolist(), _texts(rows[chosen]), strict=True):
                texts[record] += text

    def cut(self, records: Indices, axes: Indices, offsets: Floats) -> Indices:
        """Returns the records of the lower parts."""
        self.write(records, operations(Code.CUT, axes, offsets))
        lower = len(self) + 2 * np.arange(len(records))
        self.lower.update(zip(records.tolist(), lower.tolist(), strict=True))
        self._texts += [""] * (2 * len(records))
        return lower

    def restart(self, record: int, leaf: Leaf) -> None:
        """Forget what was done to a cell, and open it as it first was."""
        self._texts[record], self.leaves[record] = "", leaf

    def walk(self, top: int) -> Iterator[int]:
        waiting = [top]
        while waiting:
            record = waiting.pop()
            yield record
            if record in self.lower and record not in self.leaves:
                waiting += self.lower[record] + 1, self.lower[record]

    def finished(self, top: int) -> list[str | Leaf | int]:
        """A task's text, with each leaf after the code that opens it, and the places of waiting cells."""
        parts: list[str | Leaf | int] = []
        texts: list[str] = []
        for record in self.walk(top):
            texts.append(self._texts[record])
            if record in self.leaves:
                leaf = self.leaves[record]
                parts += "".join(texts) + "A" * (not isinstance(leaf, int)), leaf
                texts = []
        return [*parts, "".join(texts)]
