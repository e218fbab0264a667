"""The worker's side: run tasks, and hand in each result as soon as there is one.

A solver that is ended inside a long call, or has found more than it can write down in the time left, hands
in nothing. So now and then, as it looks at the clock, the process forks. The copy is told that time is up,
and hands in what was proved until then, while the original goes on. No solver needs to know of this.
"""

import math
import os
import pickle
import signal
import sys
import tempfile
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from ..solvers.budget import Budget
from .lifetime import end_after, end_with_parent
from .messages import Reply, Request, receive, send

_IDLE_SECONDS = 30
_REPORT_SECONDS = 0.1
_FIRST_COPY_SECONDS = 0.05
_COPY_SPACING = 0.25  # of the time that has passed


class _Job:
    """One request. `turns` is a file whose lock keeps original and copy from writing at once."""

    def __init__(self, request: Request, replies: IO[bytes], turns: IO[bytes] | None) -> None:
        self._request, self._replies, self._turns = request, replies, turns
        self._parent = os.getppid()
        self._started = self._reported = time.monotonic()
        self._next_copy = _FIRST_COPY_SECONDS if turns else math.inf
        self._copy: int | None = None
        self._is_copy = False

    def run(self) -> None:
        self._set_alarm()
        try:
            budget = Budget(self._request.timeout, progress=self._report, stop_early=self._split)
            for result in pickle.loads(self._request.task)(budget):
                self._hand_in(Reply.RESULT, pickle.dumps(result))
            ending: tuple[Reply, object] = Reply.DONE, None
        except Exception as error:
            ending = Reply.FAILED, (error, traceback.format_exc())
        if self._is_copy:
            os._exit(0)
        self._hand_in(*ending)

    @property
    def _elapsed(self) -> float:
        return time.monotonic() - self._started

    def _set_alarm(self) -> None:
        limit = self._request.limit
        end_after(None if limit is None else limit - self._elapsed)

    def _split(self) -> bool:
        """Make a copy if one is due and the last has ended. True in the copy."""
        if self._is_copy or self._elapsed < self._next_copy:
            return self._is_copy
        if self._copy is not None and not os.waitpid(self._copy, os.WNOHANG)[0]:
            return False
        self._copy = None
        self._next_copy = self._elapsed * (1 + _COPY_SPACING) + _FIRST_COPY_SECONDS
        with suppress(OSError):  # without room for a copy the work goes on all the same
            self._copy = os.fork() or None
            self._is_copy = self._copy is None
        if self._is_copy:
            end_with_parent()
            self._set_alarm()
        return self._is_copy

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """No alarm cuts a message short, so a result is not lost because the caller is slow to read it."""
        end_after(None)
        if self._turns:
            os.lockf(self._turns.fileno(), os.F_LOCK, 0)
        try:
            yield
        except OSError:  # the caller has gone
            os._exit(1)
        if self._turns:
            os.lockf(self._turns.fileno(), os.F_ULOCK, 0)
        self._set_alarm()

    def _hand_in(self, kind: Reply, content: object) -> None:
        with self._turn():
            if self._copy is not None:  # it knows less, so it must not speak later
                os.kill(self._copy, signal.SIGKILL)
                os.waitpid(self._copy, 0)
                self._copy = None
            send(self._replies, (kind, content))

    def _report(self, stage: str, done: int, total: int | None) -> None:
        if self._is_copy or time.monotonic() < self._reported + _REPORT_SECONDS:
            return
        self._reported = time.monotonic()
        if os.getppid() != self._parent:
            os._exit(1)
        if self._request.wants_progress:
            with self._turn():
                send(self._replies, (Reply.PROGRESS, (stage, done, total)))


def serve() -> None:
    """Answer the requests on standard input until it is closed, or none has come for a while."""
    end_with_parent()
    if hasattr(signal, "SIGCHLD"):
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # if the caller ignores it, no copy can be waited for
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # FLINT prints its complaints there
    turns = None
    if hasattr(os, "fork"):
        with suppress(OSError):
            turns = tempfile.TemporaryFile()  # noqa: SIM115 (it lasts as long as the process)
    with suppress(EOFError, OSError):
        while True:
            end_after(_IDLE_SECONDS)
            request = receive(sys.stdin.buffer)
            if request is None:
                end_after(None)
                send(replies, (Reply.READY, None))
            else:
                _Job(request, replies, turns).run()
    os._exit(0)
