"""msolve's .ms files: the variables, the characteristic, then polynomials separated by commas."""

import re
from itertools import pairwise

from ...errors import InputError
from ...limits import check_unknowns
from ..messages import quoted
from ..sources import FileProblem
from ..text.names import usable_name
from .lines import Line, is_title

_NAME = re.compile(r"[^\W\d]\w*(?:\[[0-9]+\])?")


def is_msolve(lines: list[Line]) -> bool:
    lines = _from_header(lines[:20])
    if len(lines) < 3 or not lines[1].text.isdigit():
        return False
    names = _names(lines[0])
    return all(map(_NAME.fullmatch, names)) and not set(names).isdisjoint(_NAME.findall(lines[2].text))


def read_msolve(lines: list[Line]) -> FileProblem:
    lines = _from_header(lines)
    if len(lines) < 3:
        raise InputError(
            "an .ms file has a line of variables, a line with the characteristic 0, then polynomials"
        )
    names = _names(lines[0])
    if not all(map(_NAME.fullmatch, names)):
        raise lines[0].error(f"{quoted(lines[0].text)} is not a list of variables separated by commas")
    check_unknowns(len(names), "variables")
    if lines[1].text != "0":
        raise lines[1].error(f"the characteristic must be 0, for the rationals, not {quoted(lines[1].text)}")
    renamed = {name: usable_name(name.replace("[", "_").rstrip("]"), names) for name in names}
    body = _NAME.sub(lambda name: renamed.get(name[0], name[0]), _joined(lines[2:], set(names)))
    polynomials = tuple(polynomial.strip() for polynomial in body.rstrip(",").split(","))
    if len(polynomials) != len(names):
        raise InputError(
            f"the number of polynomials, {len(polynomials)}, must be that of the variables, {len(names)}; "
            "commas separate them"
        )
    return FileProblem(polynomials, tuple(renamed[name] for name in names))


def _joined(lines: list[Line], names: set[str]) -> str:
    """The lines as one. A line may end in the middle of a number, or of a variable's name."""
    parts = [lines[0].text]
    for before, after in pairwise(line.text for line in lines):
        end, start = re.split(r"[^\w.\[\]]", before[-100:])[-1], re.split(r"[^\w.\[\]]", after[:100])[0]
        broken = end + start in names or (
            end not in names and re.fullmatch(r"[0-9.]{2}", end[-1:] + start[:1])
        )
        parts += ["" if broken else " ", after]
    return "".join(parts)


def _names(line: Line) -> list[str]:
    return [name.strip() for name in line.text.rstrip(",").split(",")]


def _from_header(lines: list[Line]) -> list[Line]:
    """The lines without a title. The variables may look like one, but the characteristic follows them."""
    start = 0
    while start + 1 < len(lines) and is_title(lines[start]) and not lines[start + 1].text.isdigit():
        start += 1
    # A long list of variables may go on after a comma.
    end = start + 1
    while end < len(lines) and lines[end - 1].text.endswith(",") and not lines[end].text.isdigit():
        end += 1
    names = "".join(line.text for line in lines[start:end])
    return [lines[start]._replace(text=names), *lines[end:]] if lines else []
