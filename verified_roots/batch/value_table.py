"""A table of values: one problem for each row, with the parameters' values in the columns."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any, NamedTuple

from ..arithmetic.foreign import DECIMAL
from ..errors import InputError
from ..problem.build import build_problem
from ..problem.files.decoding import DOUBTFUL_LETTER, has_doubtful_letter
from ..problem.files.reader import decoded_file
from ..problem.messages import listed, quoted
from ..problem.model import Problem
from ..problem.parameters.definitions import read_let
from ..problem.scalars import is_constant
from .records import Record, field_name
from .rows import Row, whole_digits
from .table_records import read_table

_OWN_COLUMNS = ("name", "domain", "near", "digits")
_TRIAL_ROWS = 20
_DECIMAL_COMMA = re.compile(r"[+−-]?[0-9.]*,[0-9]+(?:[eE][+-]?[0-9]+)?")
_THOUSANDS = re.compile(r"[+−-]?[1-9][0-9]{0,2}\.[0-9]{3}")
# Dates, ranges, and the brackets that accountants put around a negative number.
_SPREADSHEET_FORMAT = re.compile(r"\([0-9.]+\)|[0-9.]+[-–][0-9.]+(?:-[0-9]+)?|[0-9]+/[0-9]+/[0-9]+")
_UNCERTAIN = re.compile(r"±|\+/?-|^[\[(].*,.*[\])]$")


@dataclass(frozen=True)
class Shared:
    """What the command line says of every row."""

    equations: Sequence[str]
    domain: object
    near: str | None
    let: Sequence[str]
    digits: int
    complex: bool


class ValueTable(NamedTuple):
    """`cells` has the input's own cells for each row, and `coordinates` names those of a root."""

    headings: list[str]
    cells: list[list[str]]
    unknowns: tuple[str, ...]
    coordinates: tuple[str, ...]
    rows: list[Row]
    warnings: list[str]


def read_value_table(path: str, shared: Shared) -> ValueTable:
    """A column is a parameter if the equations or another flag use its heading. The others are labels."""
    let = read_let(shared.let)
    text = " ; ".join(map(str, (*shared.equations, *let.values(), shared.domain or "", shared.near or "")))
    text = unicodedata.normalize("NFKC", text)
    with decoded_file(path) as (content, guessed):
        headings, records = read_table(content, lambda heading: _may_be_used(_name(heading), text))
        places = _places(headings, text)
        if twice := let.keys() & places.keys():
            raise InputError(f"{quoted(min(twice))} is a column, and is also given a value by --let")
        own = _own_columns(headings, places)
        trial = _trial(records, places, shared, let)
        places = {name: place for name, place in places.items() if name in dict(trial.values)}
        if not places:
            raise InputError(f"the equation uses none of the columns {listed(headings)}")
        warnings = _check_constants(headings, {*places, *let}, shared.equations)
    if shared.complex and (units := places.keys() & {"i", "I"}):
        warnings.append(f"{min(units)} has the values of its column, and is not the imaginary unit")
    labels = (name for place, name in enumerate(headings) if place not in {*places.values(), *own.values()})
    for label in labels:
        if meant := get_close_matches(field_name(label)[:40], _OWN_COLUMNS[1:], 1, 0.8):
            warnings.append(f"the column {quoted(label)} is only a label: did you mean '{meant[0]}'?")
    cells = [_cells(record, len(headings)) for record in records]
    if guessed and not all(cell.isascii() for row in (headings, *cells) for cell in row):
        warnings.append("the file is not UTF-8, and was read as Windows-1252: check the labels")
    has_commas = any(_DECIMAL_COMMA.fullmatch(row[place]) for row in cells for place in places.values())
    rows = []
    for number, (record, row) in enumerate(zip(records, cells, strict=True), 1):
        name = ("name" in own and row[own["name"]]) or f"row-{number}"
        try:
            if record.fault:
                raise InputError(record.fault)
            values = {key: _value(key, row[place], has_commas, guessed) for key, place in places.items()}
            rows.append(Row(record.line, name, {**_arguments(row, own, shared), "defaults": let | values}))
        except InputError as error:
            rows.append(Row(record.line, name, {}, str(error)))
    parts = ("_re", "_im") if trial.complex else ("",)
    coordinates = tuple(name + part for name in trial.variables for part in parts)
    return ValueTable(headings, cells, trial.variables, coordinates, rows, warnings)


def _name(heading: str) -> str:
    return unicodedata.normalize("NFKC", heading)


def _may_be_used(name: str, text: str) -> bool:
    """Whether the text has the name, other than as a function's."""
    return name.isidentifier() and bool(re.search(name + r"(?!\s*\()" * (len(name) > 2), text))


def _places(headings: Sequence[str], text: str) -> dict[str, int]:
    places: dict[str, int] = {}
    for place, name in enumerate(map(_name, headings)):
        if _may_be_used(name, text) and places.setdefault(name, place) != place:
            raise InputError(f"the column {quoted(name)} is given twice")
    return places


def _own_columns(headings: Sequence[str], parameters: dict[str, int]) -> dict[str, int]:
    """The places of the columns that give a row its own name, domain, guess or digits."""
    own: dict[str, int] = {}
    for place, heading in enumerate(headings):
        field = "near" if field_name(heading) == "guess" else field_name(heading)
        is_parameter = place in parameters.values() and field != "domain"  # "in" is a part of "sin"
        if field in _OWN_COLUMNS and not is_parameter and own.setdefault(field, place) != place:
            raise InputError(f"the column {quoted(field)} is given twice")
    return own


def _cells(record: Record, count: int) -> list[str]:
    return [str(record.fields.get(str(place), "")) for place in range(count)]


def _arguments(row: Sequence[str], own: dict[str, int], shared: Shared) -> dict[str, Any]:
    given = {field: row[place] for field, place in own.items() if row[place]}
    return {
        "equations": list(shared.equations),
        "domain": given.get("domain", shared.domain),
        "near": given.get("near", shared.near),
        "digits": whole_digits(given["digits"]) if "digits" in given else shared.digits,
        "complex": shared.complex,
    }


def _trial(
    records: Sequence[Record], places: dict[str, int], shared: Shared, let: dict[str, object]
) -> Problem:
    """The problem of an early row. It shows the unknowns, and which columns are used."""
    errors = []
    for values in _trial_values(records, places):
        try:
            arguments = _arguments([], {}, replace(shared, digits=30))
            return build_problem(**arguments, let=let, defaults=values)
        except InputError as error:
            errors.append(error)
    cause, newline, place = str(errors[0]).partition("\n")
    note = (
        f" (values come from the columns {listed(list(places))})" if "unknown" in cause and not place else ""
    )
    raise type(errors[0])(f"{cause}{note}{newline}{place}")


def _trial_values(records: Sequence[Record], places: dict[str, int]) -> Iterator[dict[str, str]]:
    """Those of the first rows, with a stand-in for each cell that is no exact number; and stand-ins alone."""
    for record in [*records[:_TRIAL_ROWS], Record(0, {})]:
        cells = {name: str(record.fields.get(str(place), "")) for name, place in places.items()}
        yield {
            name: cell if is_constant(cell) and not _UNCERTAIN.search(cell) else str(places[name] + 2)
            for name, cell in cells.items()
        }


def _check_constants(headings: Sequence[str], given: set[str], equations: Sequence[str]) -> list[str]:
    """Without a column of exactly that name, e would quietly be Euler's number."""
    if "e" in given or not any(re.search(r"(?<![\w.\\])e\b(?!\s*(?:\^|\*\*))", text) for text in equations):
        return []
    for heading in headings:
        if re.match(r"e\b", heading, re.IGNORECASE):
            raise InputError(
                f"the column {quoted(heading)} is not named e: rename it, or write exp(1) for Euler's number"
            )
    return ["no column is named e, so e is Euler's number"]


def _value(name: str, cell: str, has_commas: bool, guessed: bool) -> str:
    """The cell, if it is a number in one reading only."""
    if DECIMAL.fullmatch(cell) and not (has_commas and _THOUSANDS.fullmatch(cell)):
        return cell
    if not cell:
        raise InputError(f"the cell under {quoted(name)} is empty")
    if guessed and has_doubtful_letter(cell):
        raise InputError(DOUBTFUL_LETTER)
    if _DECIMAL_COMMA.fullmatch(cell):
        cause = "has a comma: write decimals with a point, and nothing between thousands"
    elif DECIMAL.fullmatch(cell):
        cause = "may be thousands, as other cells have commas: write all decimals with a point"
    elif _SPREADSHEET_FORMAT.fullmatch(cell):
        cause = "is in a spreadsheet's own format: write a plain number"
    elif _UNCERTAIN.search(cell) or (is_constant(cell) and not re.search(r"[0-9] *[eE]$", cell)):
        return cell
    else:
        cause = "is not a number"
    raise InputError(f"{quoted(cell)} under {quoted(name)} {cause}")
