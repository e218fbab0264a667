"""Standard output and standard error, whatever they can show, and Ctrl-C."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from .arguments import PROGRAM

_PLAIN = {"±": "+/-", "−": "-", "·": "*", "≤": "<=", "≥": ">=", "π": "pi", "∞": "inf", "′": "'", "″": "''"}


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    encoding = stream.encoding or "utf-8"
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        text = text.translate(str.maketrans(_PLAIN)).encode(encoding, "backslashreplace").decode(encoding)
    stream.write(text + "\n")
    stream.flush()


def show(text: str) -> None:
    _write(sys.stdout, text)


def tell(kind: str, message: object) -> None:
    """An error or a warning. It may quote a user's text, so nothing is left for a terminal to obey."""
    text = "".join(c if c.isprintable() or c == "\n" else "?" for c in str(message))
    with suppress(OSError):
        _write(sys.stderr, f"{PROGRAM}: {kind}: {text}")


@contextmanager
def abrupt_interrupt() -> Iterator[None]:
    """Let Ctrl-C end the process at once. The block must write no file and start no process.

    Python's own handler would wait for the end of a call into FLINT, which can take minutes.
    """
    ours = threading.current_thread() is threading.main_thread()
    if not ours or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
