"""The lines of a file that carry data."""

import re
from typing import NamedTuple

from ...errors import InputError
from ..text.names import FUNCTION_NAMES, GREEK

_PADDING = ',;"\t '
_COMMENT = re.compile(r"#.*|^\s*(?:%|!|//|```).*")
_WORD = re.compile(r"[^\W\d_]+")
_NO_VALUE = {"none", "null", "true", "false", "infinity", "missing", "error"}


class Line(NamedTuple):
    number: int
    text: str
    after_blank: bool = False

    def error(self, cause: object) -> InputError:
        kind = type(cause) if isinstance(cause, InputError) else InputError
        return kind(f"line {self.number}: {cause}")


def data_lines(text: str) -> list[Line]:
    """The lines without comments, and without those that are blank or a spreadsheet's empty row."""
    lines = []
    after_blank = False
    for number, line in enumerate(text.split("\n"), 1):
        content = _without_comment(line).strip()
        if content.strip(_PADDING):
            lines.append(Line(number, content, after_blank))
        after_blank = not line.strip().strip(_PADDING)
    return lines


def _without_comment(line: str) -> str:
    comment = _COMMENT.search(line)
    # A spreadsheet's error values, such as #N/A and #DIV/0!, must not pass for comments.
    if comment is None or re.match(r"#(?:N/A|NV|[A-Z]+(?:/0)?[!?])", comment[0]):
        return line
    return line[: comment.start()]


def is_title(line: Line) -> bool:
    """Whether the line is prose. A mistyped number or equation must not be, or it would be dropped unseen."""
    text = line.text.strip(_PADDING)
    if not text[0].isalpha() or re.search(r"[=^*+]", text):
        return False
    words = [word.lower() for word in _WORD.findall(text)]
    prose = [w for w in words if len(w) > 3 and not (w in FUNCTION_NAMES or w in GREEK or w in _NO_VALUE)]
    if not prose:
        return False
    return text.endswith(":") or bool(re.match(r"[\w'’.:]+[ ,;\t]+[\w(]{2}|[\w ]+$", text))


def without_title(lines: list[Line]) -> list[Line]:
    start = next((place for place, line in enumerate(lines) if not is_title(line)), len(lines))
    return lines[start:]
