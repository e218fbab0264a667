"""The table of a batch's outcomes, as CSV."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from ..arithmetic.foreign import DECIMAL
from ..problem.messages import printable
from .outcome import Outcome
from .rows import Row
from .value_table import ValueTable

COLUMNS = ("name", "line", "status", "roots", "undecided", "values", "certificate", "message")
# Where the list separator is a semicolon, a spreadsheet begins a new cell after each one.
_FORMULA = re.compile(r'(^|;)(?=[ "]*[-=+@＝＋－＠])')


def _inert(text: str) -> str:
    """The text on one line, with an apostrophe wherever a spreadsheet would begin a formula."""
    return _FORMULA.sub(r"\1'", printable(text))


def _number_or_inert(text: str) -> str:
    return text if DECIMAL.fullmatch(text) else _inert(text)


def _csv(lines: Iterable[Iterable[object]]) -> bytes:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(lines)
    return stream.getvalue().encode()


def _ending(file: str, outcome: Outcome) -> list[str]:
    """The certificate and the message, whose further lines point at a place in the equation."""
    return ["" if outcome.roots is None else _inert(file), _inert(outcome.message.partition("\n")[0])]


def summary_csv(rows: Sequence[Row], files: Sequence[str], outcomes: Sequence[Outcome]) -> bytes:
    lines: list[Iterable[object]] = [COLUMNS]
    for row, file, outcome in zip(rows, files, outcomes, strict=True):
        counts = outcome.status.value, outcome.roots, outcome.undecided
        lines.append([_inert(row.name), row.line, *counts, _inert(outcome.values), *_ending(file, outcome)])
    return _csv(lines)


def table_csv(table: ValueTable, files: Sequence[str] | None, outcomes: Sequence[Outcome]) -> bytes:
    """The input's columns, and then a cell for each coordinate of each root."""
    most = max(max(len(outcome.cells) for outcome in outcomes) // len(table.coordinates), 1)
    has_ends = any(len(cell) > 1 for outcome in outcomes for cell in outcome.cells)
    roots = [
        f"{name}{f'_{number}' * (most > 1)}{part}"
        for number in range(1, most + 1)
        for name in table.coordinates
        for part in (("", "_lower", "_upper") if has_ends else ("",))
    ]
    headings = list(map(_number_or_inert, table.headings))
    for heading in (*roots, "status", "roots", "undecided", *["certificate"] * bool(files), "message"):
        while heading in headings:
            heading += "_"
        headings.append(heading)
    lines: list[Iterable[object]] = [headings]
    for index, (cells, outcome) in enumerate(zip(table.cells, outcomes, strict=True)):
        # A value with all its digits needs no ends beside it.
        numbers = [text for cell in outcome.cells for text in ([*cell, "", ""][:3] if has_ends else cell)]
        numbers += [""] * (len(roots) - len(numbers))
        counts = outcome.status.value, outcome.roots, outcome.undecided
        ending = _ending(files[index] if files else "", outcome)[not files :]
        lines.append([*map(_number_or_inert, cells), *numbers, *counts, *ending])
    return _csv(lines)
