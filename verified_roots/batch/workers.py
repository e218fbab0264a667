"""Processes that can be lost or stopped one at a time.

The pools of the standard library will not do: one dead worker breaks or hangs them, and they cannot stop a
call into FLINT that overruns.
"""

import math
import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")

_STARTED = "started"
_LONGEST_WAIT = 60.0


class Lost(NamedTuple):
    """The worker was stopped because it `overran`, or else it died with this exit code."""

    overran: bool
    exit_code: int | None


def _serve(function: Callable[[Any], object], connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            task = connection.recv()
            connection.send(_STARTED)
            connection.send((function(task),))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    """A child inherits this, so Ctrl-C draws no traceback from one that is still starting."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


class _Worker:
    def __init__(self, function: Callable[[Any], object]) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would copy the locks of other threads
        self.connection, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(function, theirs), daemon=True)
        with theirs, _interrupts_ignored():
            self._process.start()
        self.key, self.deadline = 0, math.inf

    def give(self, key: int, task: object) -> None:
        self.key, self.deadline = key, math.inf
        with suppress(OSError):  # a dead worker shows itself when it is next read
            self.connection.send(task)

    def stop(self) -> int | None:
        self._process.kill()
        self._process.join()
        self.connection.close()
        return self._process.exitcode


def run_isolated(
    function: Callable[[Any], T], tasks: Mapping[int, object], jobs: int, limit: float
) -> Generator[tuple[int, T | Lost], None, None]:
    """Each task's key and result, as they come. A task may run for `limit` seconds. Close this after use."""
    waiting = deque(tasks.items())
    workers: list[_Worker] = []
    try:
        while waiting or workers:
            while waiting and len(workers) < jobs:
                workers.append(_Worker(function))
                workers[-1].give(*waiting.popleft())
            left = min(worker.deadline for worker in workers) - time.monotonic()
            wait([worker.connection for worker in workers], min(max(left, 0), _LONGEST_WAIT))
            for worker in list(workers):
                if (news := _news(worker, limit)) is None:
                    continue
                key = worker.key
                if waiting and not isinstance(news, Lost):
                    worker.give(*waiting.popleft())
                else:
                    worker.stop()
                    workers.remove(worker)
                yield key, news if isinstance(news, Lost) else news[0]
    finally:
        for worker in workers:
            worker.stop()


def _news(worker: _Worker, limit: float) -> tuple[Any] | Lost | None:
    """The worker's result in a tuple, or its loss, or None while it is at work."""
    try:
        if not worker.connection.poll():
            return Lost(True, None) if time.monotonic() >= worker.deadline else None
        message: tuple[Any] | str = worker.connection.recv()
    except (EOFError, OSError):
        return Lost(False, worker.stop())
    if isinstance(message, str):
        worker.deadline = time.monotonic() + limit  # starting a process is not the task's time
        return None
    return message
