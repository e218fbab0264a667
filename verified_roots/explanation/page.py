"""Headings, paragraphs and aligned tables, in 100 columns."""

import re
import textwrap
from collections.abc import Callable, Sequence
from typing import TypeVar

Item = TypeVar("Item")

WIDTH = 100
_INDENT = _GAP = "  "
_WIDEST_CELL = 78
_NO_BREAK = "\N{NO-BREAK SPACE}"
_UNBROKEN = re.compile(r"\[[^][]{,80}\]|\(\d+ digits\)| = ")


def abridged(text: str, most: int) -> str:
    """The text, with its middle left out if it is longer than `most`."""
    if len(text) <= most:
        return text
    end = (most - 5) // 3
    return f"{text[: most - 5 - end]} ... {text[-end:]}"


def _bands(widths: Sequence[int]) -> list[list[int]]:
    """The columns in groups that fit side by side, each led by the first column."""
    bands = [[0]]
    for column in range(1, len(widths)):
        if len(bands[-1]) > 1 and sum(widths[k] + len(_GAP) for k in (*bands[-1], column)) > WIDTH:
            bands.append([0])
        bands[-1].append(column)
    return bands


class Page:
    def __init__(self) -> None:
        self._blocks: list[str] = []

    def heading(self, title: str, rule: str = "=") -> None:
        title = abridged(title, WIDTH)
        self._blocks.append(f"{title}\n{rule * len(title)}")

    def say(self, text: str) -> None:
        joined = _UNBROKEN.sub(lambda match: match[0].replace(" ", _NO_BREAK), text)
        self._blocks.append(textwrap.fill(joined, WIDTH, break_on_hyphens=False).replace(_NO_BREAK, " "))

    def display(self, *lines: str) -> None:
        """Formulas, each starting a line of its own."""
        wrapper = textwrap.TextWrapper(WIDTH, _INDENT, _INDENT * 3, break_on_hyphens=False)
        self._blocks.append("\n".join(map(wrapper.fill, lines)))

    def table(
        self, header: Sequence[str], rows: Sequence[Sequence[str]], align: str = "", most: int = 40
    ) -> None:
        """`align` has < or > for each of the first columns; the others go right. A long table is abridged."""
        self.table_of(header, rows, lambda row: row, align, most)

    def table_of(
        self,
        header: Sequence[str],
        items: Sequence[Item],
        row: Callable[[Item], Sequence[str]],
        align: str,
        most: int,
    ) -> None:
        """A table with a row for each item. Only the rows that are shown are computed."""
        if len(items) > most:
            rows = [
                *map(row, items[: most - most // 4]),
                ["..."] * len(header),
                *map(row, items[-(most // 4) :]),
            ]
        else:
            rows = [*map(row, items)]
        lines = [[abridged(cell, _WIDEST_CELL) for cell in line] for line in (header, *rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        lines.insert(1, ["-" * width * bool(title) for width, title in zip(widths, header, strict=True)])
        align = align.ljust(len(header), ">")
        for band in _bands(widths):
            texts = (_GAP.join(f"{line[k]:{align[k]}{widths[k]}}" for k in band) for line in lines)
            self._blocks.append("\n".join(abridged((_INDENT + text).rstrip(), WIDTH) for text in texts))

    def text(self) -> str:
        return "\n\n".join(self._blocks)
