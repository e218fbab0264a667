"""The table of a batch's outcomes, as CSV."""

import csv
import io
import re
from collections.abc import Sequence

from ..problem.messages import printable
from .outcome import Outcome
from .rows import Row

COLUMNS = ("name", "line", "status", "roots", "undecided", "values", "certificate", "message")
# Where the list separator is a semicolon, a spreadsheet begins a new cell after each one.
_FORMULA = re.compile(r'(^|;)(?=[ "]*[-=+@＝＋－＠])')


def _inert(text: str) -> str:
    """The text on one line, with an apostrophe wherever a spreadsheet would begin a formula."""
    return _FORMULA.sub(r"\1'", printable(text))


def summary_csv(rows: Sequence[Row], files: Sequence[str], outcomes: Sequence[Outcome]) -> bytes:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(COLUMNS)
    for row, file, outcome in zip(rows, files, outcomes, strict=True):
        cells = (
            *(row.name, row.line, outcome.status.value, outcome.roots, outcome.undecided, outcome.values),
            None if outcome.roots is None else file,
            outcome.message.partition("\n")[0],  # further lines point at a place in the equation
        )
        writer.writerow(_inert(cell) if isinstance(cell, str) else cell for cell in cells)
    return stream.getvalue().encode()
