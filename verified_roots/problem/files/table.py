"""A row or a column of coefficients, as plain text or CSV."""

import re

from ...errors import InputError
from ...limits import check_bytes, check_degree
from ...symbolic.expression import Expression
from ..messages import quoted
from ..scalars import Gaussian, coefficient, is_constant
from ..sources import FileProblem
from .lines import Line, is_title

_COMMA_DECIMAL = re.compile(r"[+−-]?[0-9]*,[0-9]+(?:[eE][+-]?[0-9]+)?")
_THOUSANDS = re.compile(r"[+−-]?[1-9][0-9]{0,2},[0-9]{3}")
# NumPy prints a complex array with spaces inside its entries: [1. +0.j 2.5-1.j].
_PART = r"[0-9]+\.[0-9]*(?:e[+-][0-9]+)?"
_PADDED_COMPLEX = re.compile(rf"(?<!\S)(-?{_PART}) *([+-]{_PART}j)")
_SAYS_ASCENDING = re.compile(
    r"(?:ascending|increasing) (?:order|power|degree)"
    r"|(?:constant(?: term)?|lowest (?:degree|order|power)) first"
)
_LONG_CELL = 200
# A letter that stands alone and is no constant.
_UNKNOWN = re.compile(r"(?<![^\W\d])(?![eEiIjπ](?![^\W\d]))[^\W\d]_?[0-9]*(?![\w.(\[{:])")
# A column's heading that tells its degree: a3, c_0, x^2, x.
_HEADING = re.compile(r"[^\W\d_]+[ _^]?([0-9]{1,5})|([xzt])|1|const(?:ant)?", re.IGNORECASE)


def is_table(lines: list[Line]) -> bool:
    """Whether the file ends in numbers rather than in an equation."""
    last = lines[-1].text
    first_cell = next(filter(None, _cells(last)), "")
    if not (_is_number(first_cell) or _COMMA_DECIMAL.fullmatch(first_cell)):
        return len(lines) > 3 and _is_number(_cells(lines[-2].text)[0])
    # An equation such as `2 x - 1` or `12,5x^2 = 1` also begins with a number.
    return "=" not in last and (len(lines) > 2 or not re.search(r"[xyz]|[^\W\d]\s*\^", last))


def _is_number(cell: str) -> bool:
    """A long equation is one cell. Its unknown shows at once, without reading all of it."""
    return not (len(cell) > _LONG_CELL and _UNKNOWN.search(cell)) and is_constant(cell)


def check_stated_order(text: str, ascending: bool) -> None:
    """Refuse to read from the highest degree down where a title or a comment at the top says the reverse."""
    for number, line in enumerate(text[:2000].lower().split("\n"), 1):
        said = _SAYS_ASCENDING.search(line)
        if said and not ascending and not re.search(r"\b(?:root|zero|not\b)", line):
            raise Line(number, line).error(
                f"this says {quoted(said[0])}: give --ascending (ascending=True) if the constant comes "
                "first, or else remove these words"
            )


def read_table(lines: list[Line], ascending: bool) -> FileProblem:
    lines, headings = _drop_headings(lines, ascending)
    rows = [(line, _cells(line.text)) for line in lines]
    if _is_column_with_decimal_commas(rows):
        rows = [(line, [",".join(row)]) for line, row in rows]
    for line, row in rows:
        if len(rows) > 1 and len(row) > 1:
            raise line.error(
                "several values in one of several lines: give one row or one column, "
                "with a point for decimals and nothing between thousands"
            )
    # A spreadsheet saves an empty cell of a column as a blank line. Double spacing is harmless.
    gaps = [line for line in lines[1:] if line.after_blank]
    if 0 < len(gaps) < len(lines) - 1 or len(gaps) == 1:
        raise gaps[0].error("a blank line before this one may be an empty cell: write 0, or remove it")
    cells = [Line(line.number, cell) for line, row in rows for cell in row]
    if len(cells) < 2:
        raise InputError("a single number is no equation: give at least two coefficients")
    if headings not in (0, len(cells)):
        raise lines[0].error(
            f"{headings} headings, but {len(cells)} coefficients: write 0 for a missing term"
        )
    check_degree(len(cells) - 1)
    values = _values(_with_decimal_points(cells, semicolons=";" in lines[0].text))
    return FileProblem(
        (tuple(reversed(values) if ascending else values),),
        complex=any(isinstance(value, Gaussian) and value.imaginary for value in values),
    )


def _cells(text: str) -> list[str]:
    """The cells of a line, without the empty ones at its end."""
    if text.startswith("[") and text.endswith("]"):
        text = text[1:-1].strip()
        if "j" in text and not _PADDED_COMPLEX.sub("", text).strip():
            return [real + imaginary for real, imaginary in _PADDED_COMPLEX.findall(text)]
    unquoted = re.sub(r'"[^"]*"', "", text)
    delimiter = next((mark for mark in ";\t," if mark in unquoted), None)
    if delimiter is None and re.search(r" [+−*/-] ", unquoted):
        return [text.strip('"')]
    # The csv module would need its process-wide limit on a field's length raised for long numbers.
    pieces = re.split(f'("[^"]*")|{delimiter or " +"}', text)
    cells = [pieces[0]]
    for quotation, rest in zip(pieces[1::2], pieces[2::2], strict=True):
        if quotation is None:
            cells.append(rest)
        else:
            cells[-1] += quotation[1:-1] + rest
    cells = [cell.strip() for cell in cells]
    while len(cells) > 1 and not cells[-1]:
        cells.pop()
    return cells


def _is_column_with_decimal_commas(rows: list[tuple[Line, list[str]]]) -> bool:
    """Lines such as `1,5` could be a table of two columns, unless another line holds one number."""
    pairs = [line for line, row in rows if len(row) > 1]
    wrapped_row = len(pairs) == len(rows) - 1 and len(rows[-1][1]) == 1
    return (
        len(pairs) < len(rows)
        and not wrapped_row
        and all(_COMMA_DECIMAL.fullmatch(line.text) for line in pairs)
    )


def _drop_headings(lines: list[Line], ascending: bool) -> tuple[list[Line], int]:
    """The lines of numbers, and how many headings name their degrees."""
    headings = 0
    for place, line in enumerate(lines[:-1]):
        degrees = _degrees(_cells(line.text))
        if degrees is not None:
            _check_order(line, degrees, ascending)
            headings = len(degrees)
        elif place and lines[place - 1].text.isalpha() and re.fullmatch(r"\w+ [-0-9.,]+", line.text):
            # Under a column's heading, `about 2` is a cell and no title.
            return lines[place:], headings
        elif not (is_title(line) or re.fullmatch(r'"?sep=.?"?|[a-df-hj-z]', line.text, re.IGNORECASE)):
            return lines[place:], headings
    return lines[-1:], headings


def _degrees(cells: list[str]) -> list[int] | None:
    """The degrees that a row of headings names, if it is one."""
    matches = [match for cell in cells if (match := _HEADING.fullmatch(cell))]
    if len(cells) < 2 or len(matches) < len(cells) or all(cell == "1" for cell in cells):
        letters = len(cells) > 1 and all(re.fullmatch("[a-z]", cell, re.IGNORECASE) for cell in cells)
        return list(range(len(cells)))[::-1] if letters else None
    return [int(match[1] or bool(match[2])) for match in matches]


def _check_order(line: Line, degrees: list[int], ascending: bool) -> None:
    if degrees == list(range(len(degrees))):
        if not ascending:
            raise line.error(
                "the headings count up from 0: give --ascending (ascending=True) if the constant comes "
                "first, or else remove them"
            )
    elif degrees == list(range(len(degrees)))[::-1]:
        if ascending:
            raise line.error("the headings put the highest degree first, but 'ascending' was given")
    elif degrees != list(range(1, len(degrees) + 1)):
        raise line.error("the headings skip a degree: give every coefficient, zeros included")


def _with_decimal_points(cells: list[Line], semicolons: bool) -> list[Line]:
    commas = [cell for cell in cells if _COMMA_DECIMAL.fullmatch(cell.text)]
    if commas and any("." in cell.text for cell in cells):
        raise commas[0].error(f"{quoted(commas[0].text)} has a comma, but another number has a point")
    if commas and not semicolons and all(_THOUSANDS.fullmatch(cell.text) for cell in commas):
        raise commas[0].error(
            f"the comma in {quoted(commas[0].text)} is ambiguous: write a point, or nothing"
        )
    changed = set(commas)
    return [cell._replace(text=cell.text.replace(",", ".")) if cell in changed else cell for cell in cells]


def _values(cells: list[Line]) -> list[Gaussian | str]:
    values: list[Gaussian | str] = []
    bits = 0
    for cell in cells:
        if not cell.text:
            raise cell.error("a cell is empty: write 0 for a missing term")
        if re.fullmatch(r"0[0-9]{2}(?:\.[0-9]*)?", cell.text):
            raise cell.error(
                f"{quoted(cell.text)} looks like part of a number: write nothing between thousands"
            )
        if re.fullmatch(r"\([0-9.]+\)|[0-9]+([-/])[0-9]+\1[0-9]+", cell.text):
            raise cell.error(f"{quoted(cell.text)} is in a spreadsheet's own format: write a plain number")
        try:
            value = coefficient(cell.text)
        except InputError as error:
            raise cell.error(type(error)(f"{quoted(cell.text)} is not a coefficient: {error}")) from None
        if isinstance(value, Expression):
            values.append(cell.text)
        else:
            values.append(value)
            bits += value.real.height_bits() + value.imaginary.height_bits()
            check_bytes(bits // 8, "the polynomial")
    return values
