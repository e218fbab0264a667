"""The caller's side: start a worker, give it a task, and keep the last result that it hands in.

The pools of the standard library will not do: they cannot end one worker, cannot be used from a daemonic
process, and run the caller's script again.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import weakref
from collections import deque
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..solvers.budget import Budget, Progress
from .messages import Reply, Request, T, Task, receive, send
from .time_limit import TimeLimit

# Ctrl-C is for the caller, which then ends the worker. On Windows only the worker's end wakes the caller.
_PROGRAM = f"""import sys
sys.path[:] = sys.argv[1:]
import signal
signal.signal(signal.SIGINT, signal.SIG_DFL if sys.platform == "win32" else signal.SIG_IGN)
import {__package__.partition(".")[0]}.api.assembly, {__package__}.serving as serving
serving.serve()"""
_CLOCK_TOLERANCE = 0.05

_of_thread = threading.local()


class WorkerDied(ChildProcessError):
    """The worker ended before its time."""


def _launch() -> "subprocess.Popen[bytes]":
    if getattr(sys, "frozen", False) or not Path(sys.executable or "").name.lower().startswith("py"):
        raise OSError("Python is embedded in another program")
    paths = [os.path.abspath(path) for path in sys.path if isinstance(path, str)]
    home = str(Path(__file__).parents[2])
    return subprocess.Popen(
        [sys.executable, "-c", _PROGRAM, *([] if home in paths else [home]), *paths],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    )


def _end(process: "subprocess.Popen[bytes]", owner: int) -> None:
    if os.getpid() == owner:  # a fork of the caller leaves the caller's worker alone
        process.kill()
        with suppress(OSError), process:  # closes the pipes, and waits
            pass


class Worker:
    """A process that is started when it is needed, and kept for the next task. One thread uses it."""

    def __init__(self) -> None:
        self._process: Any = None
        self._owner = os.getpid()
        self._cancelled = False

    @staticmethod
    def of_this_thread() -> "Worker":
        worker: Worker | None = getattr(_of_thread, "worker", None)
        if worker is None or worker._owner != os.getpid():
            worker = _of_thread.worker = Worker()
        return worker

    def start(self) -> bool:
        """Have a process waiting for a task. False where none can be started."""
        if self._process is not None and self._answers():
            return True
        try:
            self._process = _launch()
        except OSError:
            return False
        self._finalizer = weakref.finalize(self, _end, self._process, self._owner)
        return self._answers()

    def cancel(self) -> None:
        """End the process for good. Any thread may call this."""
        self._cancelled = True
        if process := self._process:
            process.kill()
            process.wait()

    def last_result(self, task: Task[T], limit: TimeLimit, progress: Progress | None = None) -> T | None:
        """The last result that the task yields in time, if any. What it raises is raised here.

        Where no process can be started the task runs here, and a long call can overrun the limit.
        """
        if limit.is_spent:
            return None
        started = self.start()
        if self._cancelled:
            return None
        if not started:
            return next(iter(deque(task(Budget(limit.shares()[0], progress=progress)), maxlen=1)), None)
        try:
            latest, failure = self._exchange(pickle.dumps(task), limit, progress)
        except BaseException:
            self._stop()
            raise
        if failure is not None:
            error, trace = failure
            raise error from None if isinstance(error, InputError) else RuntimeError(trace)
        result: T | None = None if latest is None else pickle.loads(latest)
        return result

    def _answers(self) -> bool:
        answered = False
        try:
            with suppress(EOFError, OSError):
                send(self._process.stdin, None)
                answered = not self._cancelled and receive(self._process.stdout)[0] is Reply.READY
        finally:
            if not answered:
                self._stop()
        return answered

    def _stop(self) -> None:
        self._finalizer()
        self._process = None

    def _exchange(
        self, task: bytes, limit: TimeLimit, progress: Progress | None
    ) -> tuple[bytes | None, tuple[Exception, str] | None]:
        """The last result, pickled, and the error with its traceback if the task failed."""
        working, ended = limit.shares()
        request, latest, process = Request(task, working, ended, progress is not None), None, self._process
        began = time.monotonic()
        try:
            send(process.stdin, request)
            while True:
                kind, content = receive(process.stdout)
                if kind is Reply.RESULT:
                    latest = content
                elif kind is Reply.PROGRESS and progress is not None:
                    progress(*content)
                else:
                    return latest, content
        except (EOFError, OSError):
            self._stop()
        if request.limit is None or time.monotonic() - began < request.limit - _CLOCK_TOLERANCE:
            raise WorkerDied(f"the worker died ({_cause(process.returncode)})")
        return latest, None


def _cause(exit_code: int) -> str:
    try:
        return signal.Signals(-exit_code).name
    except ValueError:
        return f"exit code {exit_code}"
