"""What a caller and its worker say to each other."""

import pickle
from collections.abc import Callable, Iterable
from enum import Enum, auto
from typing import IO, Any, NamedTuple, TypeVar

from ..solvers.budget import Budget

T = TypeVar("T")

#: Yields ever better results, each valid by itself. It and they can be pickled.
Task = Callable[[Budget], Iterable[T]]

_HEADER = 8  # bytes, which hold a message's length


class Request(NamedTuple):
    """The task's budget runs out after `timeout` seconds, and its process is ended after `limit`."""

    task: bytes
    timeout: float | None
    limit: float | None
    wants_progress: bool


class Reply(Enum):
    READY = auto()
    PROGRESS = auto()
    RESULT = auto()
    FAILED = auto()
    DONE = auto()


def send(stream: IO[bytes], message: object) -> None:
    content = pickle.dumps(message)
    stream.write(len(content).to_bytes(_HEADER, "big") + content)
    stream.flush()


def receive(stream: IO[bytes]) -> Any:
    """The next message, or EOFError if the sender ended before all of it was written."""
    header = stream.read(_HEADER)
    length = int.from_bytes(header, "big")
    if len(header) < _HEADER or len(content := stream.read(length)) < length:
        raise EOFError
    return pickle.loads(content)
