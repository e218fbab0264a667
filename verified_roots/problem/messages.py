"""Error messages that quote a user's text safely."""

import unicodedata
from collections.abc import Sequence

from ..errors import InputError

_CONTEXT = 35


def printable(text: str) -> str:
    """The text at the same length, without anything that a terminal would act on."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


def quoted(text: str) -> str:
    return f"'{printable(text[:40])}{'...' * (len(text) > 40)}'"


def listed(names: Sequence[str]) -> str:
    return ", ".join(map(quoted, names[:6])) + ", ..." * (len(names) > 6)


def error_at(text: str, position: int, cause: str, kind: type[InputError] = InputError) -> InputError:
    """An error that gives the cause, then the text with a caret under the position."""
    start, end = max(position - _CONTEXT, 0), position + _CONTEXT
    before = "..." * (start > 0) + printable(text[start:position])
    after = printable(text[position:end]) + "..." * (end < len(text))
    return kind(f"{cause}\n  {before}{after}\n  {' ' * sum(map(_columns, before))}^")


def _columns(character: str) -> int:
    if unicodedata.combining(character):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1
