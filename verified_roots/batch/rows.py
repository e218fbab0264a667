"""The problems of a batch file."""

import hashlib
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from ..errors import InputError
from ..problem.files.decoding import DOUBTFUL_LETTER, has_doubtful_letter
from ..problem.files.reader import decoded_file
from ..problem.messages import quoted
from ..problem.parameters.definitions import read_let
from .records import FIELDS, Record, read_records

_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_MAX_DEPTH = 3


@dataclass(frozen=True)
class Row:
    """The arguments of `build_problem`, or else the `fault` that keeps the row from giving any."""

    line: int
    name: str
    arguments: dict[str, Any]
    fault: str = ""

    @property
    def fingerprint(self) -> str:
        """It changes with anything that could change the answer."""
        return hashlib.sha256(json.dumps(self.arguments, sort_keys=True).encode()).hexdigest()


def read_rows(path: str, digits: int, let: Sequence[str] = ()) -> tuple[list[Row], list[str]]:
    """The rows of a file, with `digits` for those that give none, and warnings about the file.

    `let` gives values to the names that a row uses and gives no value itself.
    """
    with decoded_file(path) as (text, guessed):
        records = read_records(text)
        if not records:
            raise InputError("the file holds no problem")
    rows = [_row(record, number, digits, guessed) for number, record in enumerate(records, 1)]
    if shared := read_let(let):
        for row in rows:
            if row.arguments:
                row.arguments["defaults"] = shared
    others = sorted({name for record in records for name in record.fields}.difference(FIELDS))
    warnings = []
    if ignored := [quoted(name) for name in others if not _meant(name)]:
        warnings.append(f"ignoring {', '.join(ignored)}: the columns that are read are {', '.join(FIELDS)}")
    if guessed and not all(row.name.isascii() for row in rows):
        warnings.append("the file is not UTF-8, so names are read as Windows-1252")
    return rows, warnings


def _meant(name: str) -> str | None:
    """The field of which an unknown name seems a misspelling."""
    return next(iter(get_close_matches(name[:40], FIELDS[1:], 1, 0.8)), None)


def _row(record: Record, number: int, digits: int, guessed: bool) -> Row:
    stripped = {
        key: value.strip() if isinstance(value, str) else value for key, value in record.fields.items()
    }
    fields = {key: value for key, value in stripped.items() if value not in (None, "")}
    name = fields.get("name", f"row-{number}")
    if not isinstance(name, str):
        return Row(record.line, f"row-{number}", {}, "the name must be text")
    try:
        if record.fault:
            raise InputError(record.fault)
        return Row(record.line, name, _arguments(fields, digits, guessed))
    except InputError as error:
        return Row(record.line, name, {}, str(error))


def _arguments(fields: dict[str, object], digits: int, guessed: bool) -> dict[str, Any]:
    for key, value in fields.items():
        if key not in FIELDS and (meant := _meant(key)):
            raise InputError(f"{quoted(key)} is not a column: did you mean '{meant}'?")
        if key in FIELDS and _is_deeper(value, _MAX_DEPTH):
            raise InputError(f"the lists in {quoted(key)} are nested too deeply")
    if "equations" not in fields:
        raise InputError("no equation is given")
    equations = fields["equations"]
    if not isinstance(equations, str | list):
        raise InputError("the equations must be text, a list of texts, or a list of coefficients")
    mathematics = "".join(str(fields.get(key)) for key in FIELDS[1:])
    if guessed and has_doubtful_letter(mathematics):
        raise InputError(DOUBTFUL_LETTER)
    return {
        # Only where they are given, so that other rows keep their fingerprints.
        **{key: fields[key] for key in ("let", "variables") if key in fields},
        "equations": _equations(equations) if isinstance(equations, str) else [equations],
        "domain": fields.get("domain"),
        "digits": whole_digits(str(fields.get("digits", digits))),
        "complex": _truth(str(fields.get("complex", False))),
        "near": fields.get("near"),
    }


def _is_deeper(value: object, depth: int) -> bool:
    if not isinstance(value, list | dict):
        return False
    items = value.values() if isinstance(value, dict) else value
    return not depth or any(_is_deeper(item, depth - 1) for item in items)


def _equations(text: str) -> list[object]:
    if text.startswith("[") and text.endswith("]") and "," in text and ";" not in text:
        if ", " in text and (pair := re.search(r"[0-9]+,[0-9]+", text)):
            raise InputError(f"the comma in {quoted(pair[0])} is ambiguous: write a point, or add a space")
        return [[item.strip(" '\"") for item in text[1:-1].split(",")]]
    return [equation for part in re.split(r"[;\n]", text) if (equation := part.strip())]


def whole_digits(text: str) -> int:
    # A column with gaps is saved as 30.0 by pandas. Three zeros could be thousands.
    match = re.fullmatch(r"\+?0*([1-9][0-9]*)(?:[.,]00?)?", text)
    if not match:
        raise InputError(f"digits must be a whole number, 1 or more, in plain figures, not {quoted(text)}")
    return int(match[1][:18])  # a longer one passes the limit all the same


def _truth(text: str) -> bool:
    if text.lower() not in _TRUTH:
        raise InputError(f"complex must be true or false, not {quoted(text)}")
    return _TRUTH[text.lower()]
