"""Checks on the files that a command is to write, made before the work that would be lost with them."""

import os
from pathlib import Path

from ..errors import InputError


def same_file(one: str | Path, other: str | Path) -> bool:
    if os.path.exists(one) and os.path.exists(other):
        return os.path.samefile(one, other)
    return os.path.realpath(one) == os.path.realpath(other)


def check_output(flag: str, name: str, others: dict[str, str | None]) -> None:
    """Refuse a file that cannot be written, or that one of the other flags names."""
    if name in ("", "-"):
        raise InputError(f"{flag} needs the name of a file")
    if os.path.isdir(name) or name.endswith(("/", os.sep)):
        raise InputError(f"{flag}: {name} is a directory")
    for other_flag, other in others.items():
        if other is not None and same_file(name, other):
            raise InputError(f"{flag} and {other_flag} name the same file")
    if os.path.exists(name) and not os.path.isfile(name):
        return  # a device or a pipe
    folder = os.path.dirname(os.path.realpath(name))
    if not os.path.isdir(folder):
        raise InputError(f"{flag}: there is no directory {os.path.dirname(name) or folder}")
    if not os.access(folder, os.W_OK) or (os.path.exists(name) and not os.access(name, os.W_OK)):
        raise InputError(f"{flag}: {name} may not be written")
