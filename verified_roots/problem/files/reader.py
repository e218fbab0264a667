"""Read a file, and tell its format by its name or, failing that, by its contents."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ...errors import InputError
from ...limits import MAX_BYTES, check_bytes, check_unknowns
from ..messages import printable
from ..sources import FileProblem
from ..text.code import plain_code
from .decoding import DOUBTFUL_LETTER, decode_with_guess, has_doubtful_letter
from .lines import Line, data_lines, without_title
from .mpsolve import is_mpsolve, read_mpsolve
from .msolve import is_msolve, read_msolve
from .table import check_stated_order, is_table, read_table


def read_file(path: str | os.PathLike[str], *, ascending: bool = False) -> FileProblem:
    """The equations or coefficients in a file, to be passed to `solve`. The path "-" is standard input.

    Coefficients in a row or a column begin with the highest degree, or with the constant if `ascending`.
    """
    name = os.fsdecode(path)
    with decoded_file(name) as (text, guessed):
        return _read_text(text, os.path.splitext(name)[1].lower(), ascending, guessed)


@contextmanager
def decoded_file(name: str) -> Iterator[tuple[str, bool]]:
    """The text, and whether its code page was a guess. An InputError in the block gets the file's name."""
    try:
        yield decode_with_guess(_read_bytes(name))
    except InputError as error:
        raise type(error)(f"{'standard input' if name == '-' else printable(name)}: {error}") from None


def _read_bytes(name: str) -> bytes:
    try:
        if name == "-":
            data = _read_standard_input()
        else:
            with open(name, "rb") as file:
                check_bytes(os.fstat(file.fileno()).st_size, "the file")
                data = file.read(MAX_BYTES + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None
    check_bytes(len(data), "the file")
    return data


def _read_standard_input() -> bytes:
    if sys.stdin is None:
        raise InputError("it is closed")
    if hasattr(sys.stdin, "buffer"):
        return sys.stdin.buffer.read(MAX_BYTES + 1)
    return sys.stdin.read(MAX_BYTES + 1).encode()


def _read_text(text: str, suffix: str, ascending: bool, guessed: bool) -> FileProblem:
    lines = data_lines(text)
    if not without_title(lines):
        raise InputError("the file holds no equation and no coefficient")
    if suffix == ".pol" or is_mpsolve(lines):
        problem = read_mpsolve(lines)
    elif suffix == ".ms" or is_msolve(lines):
        problem = read_msolve(lines)
    elif is_table(lines):
        check_stated_order(text, ascending)
        return read_table(lines, ascending)
    else:
        problem = _read_equations(without_title(data_lines(plain_code(text))), guessed)
    if ascending:
        raise InputError("'ascending' applies only to a row or a column of coefficients")
    return problem


def _read_equations(lines: list[Line], guessed: bool) -> FileProblem:
    equations = []
    for line in lines:
        if guessed and has_doubtful_letter(line.text):
            raise line.error(DOUBTFUL_LETTER)
        equations += [
            equation for part in re.split(r"(?<!\\);", line.text) if (equation := part.strip(',"\t '))
        ]
    check_unknowns(len(equations), "equations")
    return FileProblem(tuple(equations))
