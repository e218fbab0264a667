"""The headings and records of a table of values, as CSV, as columns between spaces, or as JSON Lines."""

import json
from collections.abc import Callable, Sequence

from ..errors import InputError
from .records import (
    COMMENT,
    DELIMITERS,
    LONGEST_TITLE,
    Record,
    json_records,
    long_cells,
    split_row,
    split_rows,
)


def read_table(text: str, is_wanted: Callable[[str], bool]) -> tuple[list[str], list[Record]]:
    """The header is the line that has most of the wanted headings. A record's keys are "0", "1", ..."""
    lines = text.split("\n")
    first = next((line.strip() for line in lines if line.strip() and not COMMENT.match(line)), "")
    with long_cells():
        headings, records = _from_json(lines) if first.startswith("{") else _from_csv(lines, is_wanted)
    if not records:
        raise InputError("the file holds no row of values")
    return headings, records


def _from_json(lines: Sequence[str]) -> tuple[list[str], list[Record]]:
    records = json_records(lines, str.strip)
    places = {key: place for place, key in enumerate({key: 0 for record in records for key in record.fields})}
    return list(places), [
        record._replace(fields={str(places[key]): _text(value) for key, value in record.fields.items()})
        for record in records
    ]


def _text(value: object) -> str:
    if value is None or isinstance(value, str):
        return (value or "").strip()
    return json.dumps(value, ensure_ascii=False).replace('"', "")


def _headings(line: str, delimiter: str) -> list[str]:
    """NumPy writes a # before them."""
    line = line.removeprefix("#")
    return split_row([line.strip() if delimiter == " " else line], 0, delimiter)[0] or []


def _find_header(lines: Sequence[str], is_wanted: Callable[[str], bool]) -> tuple[int, str]:
    def merit(candidate: tuple[int, str]) -> tuple[object, ...]:
        index, delimiter = candidate
        headings = _headings(lines[index], delimiter)
        below = next((line for line in lines[index + 1 : index + LONGEST_TITLE] if line.strip()), "")
        width = len(_headings(below, delimiter))
        # A title may mention the names too.
        if delimiter == " " and width != len(headings):
            return (0,)
        has_figures = any(map(str.isdigit, below))
        return len(set(filter(is_wanted, headings))), width == len(headings), has_figures

    indices = range(min(len(lines), LONGEST_TITLE))
    best = max(((index, delimiter) for index in indices for delimiter in DELIMITERS + " "), key=merit)
    if not merit(best)[0]:
        raise InputError(
            "no header names a parameter of the equation: begin with a line of names, such as a,b"
        )
    return best


def _from_csv(lines: Sequence[str], is_wanted: Callable[[str], bool]) -> tuple[list[str], list[Record]]:
    header, delimiter = _find_header(lines, is_wanted)
    headings = _headings(lines[header], delimiter)
    if delimiter == " ":
        lines = [line.strip() for line in lines]
    rows = [
        (number, cells)
        for number, cells in split_rows(lines, header + 1, delimiter)
        if cells is None or (any(cells) and cells != headings)
    ]
    # An extra cell, even an empty one, may come of a decimal comma. Not so if every line ends in a separator.
    is_padded = all(cells is None or (len(cells) == len(headings) + 1 and not cells[-1]) for _, cells in rows)
    is_padded = is_padded and (
        delimiter != "," or any("." in cell for _, cells in rows for cell in cells or ())
    )
    while not headings[-1] and not any(cells and any(cells[len(headings) - 1 :]) for _, cells in rows):
        headings.pop()
    width = len(_headings(lines[header], delimiter)) + is_padded
    records = []
    for number, cells in rows:
        fault = ""
        if cells is None:
            fault = "a quotation mark is not closed, or is followed by more text"
        elif len(cells) > width or any(cells[max(k for k, name in enumerate(headings, 1) if name) :]):
            fault = (
                "more cells than headings: write decimals with a point, and put a cell that holds the "
                "separator in double quotes"
            )
        elif delimiter == " " and len(cells) < len(headings):
            fault = "fewer cells than headings"
        records.append(Record(number, {str(place): cell for place, cell in enumerate(cells or ())}, fault))
    return headings, records
