"""A certificate as a JSON document."""

import json
import os
import re
from typing import Any

from .immutable import PICKLE_VERSION, check_version
from .storage import write_atomically

FORMAT = "verified-roots/1"


def _layout(value: Any, depth: int = 0) -> str:
    """JSON with one line for each root, witness and step, so that a person can read and compare files."""
    indent = " " * (depth + 1)
    if isinstance(value, dict) and depth < 2:
        lines = [f"{indent}{json.dumps(key)}: {_layout(item, depth + 1)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent[1:]}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        lines = [indent + json.dumps(item, ensure_ascii=False) for item in value]
        return "[\n" + ",\n".join(lines) + f"\n{indent[1:]}]"
    return json.dumps(value, ensure_ascii=False)


class Certificate:
    """A statement with its proof. Solutions and roots hand these out; `check` verifies them."""

    __module__ = "verified_roots"  # pickles name the class by its public name
    __slots__ = ("_text",)

    def __init__(self, statement: dict[str, Any], proof: dict[str, Any]) -> None:
        self._text = _layout({"format": FORMAT, **statement, "proof": proof}) + "\n"

    def to_json(self) -> str:
        """The text of the file. The same problem gives the same text."""
        return self._text

    def to_dict(self) -> dict[str, Any]:
        """A fresh copy of the document."""
        document: dict[str, Any] = json.loads(self._text)
        return document

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the file atomically, in UTF-8."""
        write_atomically(path, self._text.encode())

    def __getstate__(self) -> dict[str, Any]:
        return {"version": PICKLE_VERSION, "text": self._text}

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_version(state)
        self._text = state["text"]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Certificate) and self._text == other._text

    def __hash__(self) -> int:
        return hash(self._text)

    def __repr__(self) -> str:
        name = re.findall(r"verified-roots/[0-9]+", self._text[:100])[0]  # the format is the first key
        return f"<Certificate {name}, {len(self._text):,} characters>"
