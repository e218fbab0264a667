"""How long a solver may go on, and how it reports progress."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from concurrent.futures import Executor

Progress = Callable[[str, int, int | None], None]  # stage, units done, units in all if known


class Budget:
    """An optional limit in seconds and one in steps. Running out gives a weaker answer, never a false one.

    `stop_early` is asked at each look at the clock. Once it has said yes, the time is up.
    A large search is spread over the `executor`, which has that many `workers`.
    """

    def __init__(
        self,
        timeout: float | None = None,
        steps: int | None = None,
        progress: Progress | None = None,
        stop_early: Callable[[], bool] | None = None,
        executor: Executor | None = None,
        workers: int = 1,
    ) -> None:
        self._stop_early = stop_early
        self._deadline = None if timeout is None else time.monotonic() + timeout
        self._steps = steps
        self._progress = progress
        self._spent, self._shows_share = 0, False
        self.executor, self.workers = executor, workers

    @property
    def has_deadline(self) -> bool:
        return self._deadline is not None

    @property
    def timed_out(self) -> bool:
        """Look at the clock. What is proved at such a look can be kept, however long the next step takes."""
        if self._deadline is None:
            return False
        if time.monotonic() >= self._deadline or (self._stop_early is not None and self._stop_early()):
            self._deadline = -math.inf
            return True
        return False

    @property
    def reason(self) -> str:
        """Why the search stopped, for an undecided region."""
        return "the time limit was reached" if self.timed_out else "the work budget ran out"

    def part(self, share: float) -> Budget:
        """For a first stage, which may take this share of the time that is left."""
        if self._deadline is None:
            return self
        seconds = max(self._deadline - time.monotonic(), 0) * share
        return Budget(
            seconds, self._steps, self._progress, lambda: self.timed_out, self.executor, self.workers
        )

    def spend(self) -> bool:
        """Count one step of the search; False if it may not be taken."""
        self._spent += 1
        if not self._shows_share:
            self.report("searching", self._spent, None)
        return not self.timed_out and (self._steps is None or self._spent <= self._steps)

    def report_share(self, settled: float) -> None:
        """From now on progress is the share of the domain that is settled, and not a count of steps."""
        self._shows_share = True
        self.report("domain settled", min(int(100 * settled), 100), 100)

    def report(self, stage: str, done: int, total: int | None) -> None:
        if self._progress is not None:
            self._progress(stage, done, total)
