"""The records of a CSV or JSON Lines file, with their fields under standard names."""

import csv
import json
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ..errors import InputError
from ..limits import MAX_BYTES
from ..problem.messages import quoted

FIELDS = ("name", "equations", "domain", "digits", "complex", "near", "let", "variables")
_ALIASES = {"equation": "equations", "interval": "domain", "in": "domain"}
DELIMITERS = ",;\t|"
LONGEST_TITLE = 50  # lines
COMMENT = re.compile(r'\s*"?(?:#+(?:\s|$)|//|```)')


class Record(NamedTuple):
    """`fault` says why the record that begins on this line cannot be used."""

    line: int
    fields: dict[str, object]
    fault: str = ""


def read_records(text: str) -> list[Record]:
    lines = text.split("\n")
    filled = [line.strip() for line in lines if line.strip() and not COMMENT.match(line)]
    if not filled:
        return []
    if re.match(r"\[\s*(\{|$)|\{$", filled[0]):
        raise InputError(
            "this is JSON, but not JSON Lines: put each problem on one line, with no list around"
        )
    if not filled[0].startswith("{"):
        with long_cells():
            if header := _find_header(lines):
                return list(_csv_records(lines, *header))
        if not any(line.startswith("{") for line in filled[:LONGEST_TITLE]):
            raise InputError(
                "no header names an 'equations' column: begin with name,equations,domain,digits, "
                "or give the --equation for a table of values"
            )
    return json_records(lines, field_name)


@contextmanager
def long_cells() -> Iterator[None]:
    limit = csv.field_size_limit(MAX_BYTES)
    try:
        yield
    finally:
        csv.field_size_limit(limit)


def json_records(lines: Sequence[str], rename: Callable[[str], str]) -> list[Record]:
    numbered = enumerate(lines, 1)
    return [
        _json_record(number, line, rename)
        for number, line in numbered
        if line.strip() and not COMMENT.match(line)
    ]


def field_name(heading: str) -> str:
    name = heading.strip().lstrip("#").strip().casefold()
    return _ALIASES.get(name, name)


def _repeated(names: Sequence[str]) -> str | None:
    return next((name for name in FIELDS if names.count(name) > 1), None)


def _json_record(number: int, line: str, rename: Callable[[str], str]) -> Record:
    def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        if len(found := dict(pairs)) < len(pairs):
            raise InputError("a key is given twice")
        return found

    try:
        # Numbers stay as they are written, so that none is rounded to a float.
        value = json.loads(
            line.strip().removesuffix(","),
            object_pairs_hook=without_repeats,
            parse_float=str,
            parse_int=str,
            parse_constant=str,
        )
    except json.JSONDecodeError as error:
        return Record(number, {}, f"not JSON: {error.msg.removesuffix(' at')} at column {error.colno}")
    except InputError as error:
        return Record(number, {}, str(error))
    except RecursionError:
        return Record(number, {}, "the JSON is nested too deeply")
    if not isinstance(value, dict):
        return Record(number, {}, 'not a JSON object such as {"name": "cubic", "equations": "x^3 - 2x - 5"}')
    names = list(map(rename, value))
    fault = f"{quoted(twice)} is given twice" if (twice := _repeated(names)) else ""
    return Record(number, dict(zip(names, value.values(), strict=True)), fault)


def split_row(lines: Sequence[str], start: int, delimiter: str) -> tuple[list[str] | None, int]:
    """The cells of the row that begins here, or None if its quotes are wrong, and its number of lines."""
    padding = re.compile(f'(?<=") +(?={re.escape(delimiter)}|$)')
    source = (padding.sub("", lines[index]) + "\n" for index in range(start, len(lines)))
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        return [cell.strip() for cell in next(reader)], reader.line_num
    except csv.Error:
        return None, 1  # so that an open quote does not swallow the rows below


def split_rows(lines: Sequence[str], index: int, delimiter: str) -> Iterator[tuple[int, list[str] | None]]:
    """The line numbers and cells of the rows from this index on."""
    while index < len(lines):
        cells, length = ([], 1) if COMMENT.match(lines[index]) else split_row(lines, index, delimiter)
        yield index + 1, cells
        index += length


def _find_header(lines: Sequence[str]) -> tuple[int, str, list[str]] | None:
    """The index, delimiter and fields of the first line that names most fields."""
    found = []
    for index, line in enumerate(lines[:LONGEST_TITLE]):
        for delimiter in DELIMITERS:
            names = list(map(field_name, split_row([line], 0, delimiter)[0] or []))
            if "equations" in names:
                found.append((index, delimiter, names))
    return max(found, key=lambda header: len(set(header[2]) & set(FIELDS)), default=None)


def _csv_records(lines: Sequence[str], header: int, delimiter: str, names: list[str]) -> Iterator[Record]:
    if twice := _repeated(names):
        raise InputError(f"line {header + 1}: the column {quoted(twice)} is given twice")
    for number, cells in split_rows(lines, header + 1, delimiter):
        if cells is None:
            yield Record(number, {}, "a quotation mark is not closed, or is followed by more text")
        elif any(cells) and list(map(field_name, cells)) != names:
            fields: dict[str, object] = dict(zip(names, cells, strict=False))
            fields.pop("", None)
            if cells[0].startswith("#") and not fields.get("equations"):
                continue
            yield Record(number, fields, _misalignment(names, cells, delimiter))


def _misalignment(names: Sequence[str], cells: Sequence[str], delimiter: str) -> str:
    """Why the cells seem not to stand under their headings, if they do not."""
    advice = f"put a cell that holds {'a tab' if delimiter.isspace() else repr(delimiter)} in double quotes"
    # Columns without a heading at the left are the row numbers that pandas and R write.
    last = max(place for place, name in enumerate(names) if name)
    if any(cells[last + 1 :]):
        return f"more cells than headings: {advice}"
    domain = dict(zip(names, cells, strict=False)).get("domain", "")
    if sum(map(domain.count, "[(")) > sum(map(domain.count, "])")):
        return f"the domain {quoted(domain)} is cut short: {advice}"
    return ""
