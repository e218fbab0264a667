"""Run one command, and turn whatever stops it into a message and an exit code."""

import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from ..errors import InexactFloatWarning, InputError
from . import exits
from .arguments import parse
from .terminal import tell


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit code."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", InexactFloatWarning)
            warnings.showwarning = lambda message, *_, **__: tell("warning", " ".join(str(message).split()))
            return _run(sys.argv[1:] if argv is None else argv)
    except KeyboardInterrupt:
        return exits.INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return exits.CLOSED_PIPE
    except InputError as error:
        tell("error", error)
    except MemoryError:
        tell("error", "there is not enough memory")
    except OSError as error:
        tell("error", f"{error.filename}: {error.strerror}" if error.filename else error.strerror or error)
        if not error.filename:
            _discard_output()
    return exits.BAD_INPUT


def _run(words: Sequence[str]) -> int:
    try:
        arguments = parse(words)
    except SystemExit:  # after --help or --version
        if sys.stdout is not None:
            sys.stdout.flush()
        return exits.PROVED
    code: int = import_module(f"{__package__}.commands.{arguments.command}").run(arguments)
    return code


def _discard_output() -> None:
    """The interpreter flushes standard output as it exits, and would complain if that failed again."""
    with suppress(OSError, ValueError, AttributeError):
        try:
            sys.stdout.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
