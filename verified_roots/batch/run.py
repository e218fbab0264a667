"""Run a batch: skip what is done, solve the rest in processes, and keep the directory up to date."""

import math
import signal
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from functools import partial

from .directory import Directory
from .file_names import certificate_names
from .outcome import Outcome, Status, solve_row
from .rows import Row
from .summary import summary_csv
from .workers import Lost, run_isolated

# A solver that has run out of time needs a little more to hand in what it has proved.
_GRACE_SECONDS = 2.0
_GRACE_SHARE = 0.25

Listener = Callable[[Row, Outcome, bool], None]  # the last is true for a row that an earlier run did


def run_batch(
    rows: Sequence[Row], directory: Directory, jobs: int, timeout: float | None, listener: Listener
) -> None:
    """The summary is written before the work and after it, even if that is interrupted."""
    files = certificate_names([row.name for row in rows])
    outcomes = [Outcome(Status.PENDING)] * len(rows)

    def settle(index: int, outcome: Outcome, earlier: bool = False) -> None:
        if outcome.roots is None:
            directory.retire(files[index])
        outcomes[index] = outcome
        listener(rows[index], outcome, earlier)

    tasks = {}
    for index, (row, file) in enumerate(zip(rows, files, strict=True)):
        if fault := row.fault or directory.obstacle(file):
            settle(index, Outcome(Status.ERROR, fault))
        elif outcome := directory.finished(file, row.fingerprint):
            settle(index, outcome, earlier=True)
        else:
            tasks[index] = row.arguments
    directory.write_summary(summary_csv(rows, files, outcomes))
    limit = math.inf if timeout is None else timeout + max(_GRACE_SECONDS, timeout * _GRACE_SHARE)
    try:
        with closing(run_isolated(partial(solve_row, timeout=timeout), tasks, jobs, limit)) as results:
            for index, result in results:
                outcome, certificate = (_loss(result), None) if isinstance(result, Lost) else result
                if certificate is not None:
                    directory.store(files[index], rows[index].fingerprint, outcome, certificate)
                settle(index, outcome)
    finally:
        directory.write_summary(summary_csv(rows, files, outcomes))


def _loss(lost: Lost) -> Outcome:
    if lost.overran:
        return Outcome(Status.TIMEOUT, "the time limit was overrun, and the worker was stopped")
    cause = f"exit code {lost.exit_code}"
    with suppress(ValueError):
        cause = signal.Signals(-(lost.exit_code or 0)).name
    return Outcome(Status.CRASHED, f"the worker died ({cause})")
