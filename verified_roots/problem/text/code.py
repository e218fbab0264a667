"""What surrounds an expression in a program: comments, imports, and the head of a function."""

import re
import warnings
from typing import NamedTuple

from ...errors import InputError
from ...limits import check_bytes
from ..messages import quoted

_NAME = r"[^\W\d]\w*"
_NAMES = rf"{_NAME}(?:\s*,\s*{_NAME})*"
# After an expression, % may be a remainder or a percentage, and // a quotient. #N/A is a spreadsheet's error.
_COMMENT = re.compile(
    r"(?<![^\s;:)])#(?!N/A|NV\b|[A-Z]+(?:/0)?[!?]).*|/\*(?s:.{0,10000}?)\*/|(?:^|(?<=;))[ \t]*(?:%|//).*",
    re.MULTILINE,
)
_IMPORT = re.compile(
    rf"^[ \t]*(?:import +[\w.]+(?: +as +{_NAME})?|from +[\w.]+ +import +(?:\*|{_NAME}(?: *, *{_NAME})*))"
    r"[ \t]*(?=[;\r\n])",
    re.MULTILINE,
)
_CHARGE = re.compile(r"from +scipy\.constants +import +(?:\w+ *, *)*e\b")
_HEAD = re.compile(
    rf"""\s*(?:
        (?:(?:const|let|var)\s+)?(?:{_NAME}\s*(?::?=|<-)\s*)?(?:
            lambda\s+({_NAMES})\s*:
          | (?:@|function)\s*\(\s*({_NAMES})\s*\)(?!\s*[=*/^])
          | (?:\(\s*({_NAMES})\s*\)|({_NAME}))\s*(?:->|=>|↦|\\mapsto\b))
      | {_NAME}\s*[(\[]\s*({_NAMES})\s*[)\]]\s*:=
      | return\s+(?=[\w(])
    )""",
    re.VERBOSE,
)
_CONTINUATION = re.compile(r"(?<!\\)\\[ \t]*\r?\n")
_MATLAB_CONTINUATION = re.compile(r"\.\.\.[ \t]*\r?\n")
_LAST_HEAD = re.compile(
    rf"(?:^|(?<=[;\n]))[ \t]*(?:{_NAME} *= *)?(lambda +({_NAMES}) *:|@\( *({_NAMES}) *\))"
)
_LIST = re.compile(r"\s*(?:(?:np|numpy)\.array\(\s*\[(.*)\]\s*\)|\[(.*)\]|\((.*)\))[\s;]*", re.DOTALL)
_UNPACKING = re.compile(rf"\s*[(\[]?\s*({_NAME}(?:\s*,\s*{_NAME})+)\s*[)\]]?\s*=\s*({_NAME})\s*")
_DEFINITION = re.compile(rf"^[ \t]*def +{_NAME} *\(\s*({_NAMES})\s*\) *:", re.MULTILINE)
_LOCAL = re.compile(rf"\s*({_NAME})\s*=(?!=)(.*)", re.DOTALL)
# Not an attribute, a keyword argument, or the exponent of a number.
_USE = re.compile(rf"(?<![\w.]){_NAME}\b(?!\s*=(?!=))")


class Body(NamedTuple):
    """An expression at its place in the text, and the arguments of the function that returns it."""

    text: str
    arguments: tuple[str, ...] = ()
    is_lambda: bool = False


def _blanked(match: re.Match[str]) -> str:
    return re.sub(r"[^\n]", " ", match[0])


def plain_code(text: str) -> str:
    """The text with blanks for comments and imports, and with a Python `def` written as a `lambda`.

    A function that returns a list becomes a statement for each entry.
    """
    if "#" in text or "%" in text or "//" in text or "/*" in text:
        text = _COMMENT.sub(_blanked, text)
    if "\n" in text:
        # Outside MATLAB, dots stand for terms that are left out.
        is_matlab = "@(" in text or ".^" in text
        text = (_MATLAB_CONTINUATION if is_matlab else _CONTINUATION).sub(
            lambda mark: " " * len(mark[0]), text
        )
    if "import " in text:
        has_charge = _CHARGE.search(text)
        text = _IMPORT.sub(_blanked, text)
        if has_charge and "e" in _USE.findall(text):
            raise InputError(
                "e from scipy.constants is the elementary charge: remove that import, and give e its value"
            )
    if "def " in text and (head := _DEFINITION.search(text)):
        text = f"{text[: head.start()]}lambda {' '.join(head[1].split())}: {_returned(text[head.end() :])}"
    if ("lambda " in text or "@(" in text) and (head := _LAST_HEAD.search(text)):
        entries = _entries(text[head.end() :], "@" in head[1])
        if len(entries) > 1:
            names = re.findall(_NAME, head[2] or head[3])[: len(entries)]
            if names != sorted(names, key=lambda name: (name.rstrip("0123456789"), len(name), name)):
                warnings.warn(
                    "the unknowns are ordered by name, not as the function lists them", stacklevel=2
                )
            text = text[: head.start()] + "; ".join(
                f"{head[1]} {' '.join(entry.split())}" for entry in entries
            )
    return text


def _entries(body: str, is_matlab: bool) -> list[str]:
    """Those of a list, an array or a tuple; or fewer than two."""
    listed = _LIST.fullmatch(body)
    entries = listed and _separated(listed[listed.lastindex or 0], ",;" if is_matlab else ",")
    return entries or ([] if ";" in body.rstrip("; \t\n") or "\n" in body.strip() else _separated(body, ","))


def _separated(text: str, separators: str) -> list[str]:
    """The parts between the separators outside all brackets; none if a bracket closes too early."""
    parts, depth, start = [], 0, 0
    for mark in re.finditer(r"[()\[\],;]", text):
        depth += (mark[0] in "([") - (mark[0] in ")]")
        if depth < 0:
            return []
        if not depth and mark[0] in separators:
            parts.append(text[start : mark.start()])
            start = mark.end()
    return [*parts, text[start:]] if text[start:].strip() else parts


def _returned(body: str) -> str:
    """The expression that a function returns, with its local names replaced by their values."""
    *assignments, last = _statements(re.sub(r'(?s)""".*?"""', "", body, count=1)) or [""]
    values: dict[str, str] = {}

    def written_out(expression: str) -> str:
        check_bytes(sum(len(values.get(name, "")) for name in _USE.findall(expression)), "the function")
        return _USE.sub(lambda name: values.get(name[0], name[0]), expression.strip())

    for statement in assignments:
        if unpacking := _UNPACKING.fullmatch(statement):
            vector = values.get(unpacking[2], unpacking[2])
            values |= {name: f"{vector}[{k}]" for k, name in enumerate(re.findall(_NAME, unpacking[1]))}
            continue
        if not (local := _LOCAL.fullmatch(statement)):
            raise InputError(
                f"a function may only assign and then return, unlike {quoted(statement.strip())}"
            )
        values[local[1]] = f"({written_out(local[2])})"
    if not (result := re.fullmatch(r"\s*return\b(.*)", last)):
        raise InputError("a function must end with its return, and nothing may follow it")
    return written_out(result[1])


def _statements(body: str) -> list[str]:
    """Each on one line."""
    statements: list[str] = []
    depth = 0
    for line in re.split(r"[;\r\n]", body):
        if depth > 0:
            statements[-1] += f" {line.strip()}"
        elif line.strip():
            statements.append(line)
        depth += line.count("(") + line.count("[") - line.count(")") - line.count("]")
    return statements


def body_of(text: str) -> Body:
    """The expression, without a head such as `lambda x:` or `f = @(x)`, and without a final semicolon."""
    text = plain_code(text)
    if (trimmed := text.rstrip()).endswith(";") and not trimmed.endswith("\\;"):
        text = trimmed.rstrip("; \t")
    if not (head := _HEAD.match(text)):
        return Body(text)
    names = re.findall(_NAME, next(filter(None, head.groups()), ""))
    if "[" in head[0]:  # Mathematica's f[x_] :=
        names = [name.removesuffix("_") for name in names]
    if names and not any(name in text[head.end() :] for name in names):
        return Body(text)
    return Body(" " * head.end() + text[head.end() :], tuple(names), head[1] is not None)
