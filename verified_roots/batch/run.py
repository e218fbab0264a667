"""Run a batch: skip what is done, solve the rest in processes, and keep the directory up to date."""

from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial

from ..workers.worker import WorkerDied
from .directory import Directory
from .file_names import certificate_names
from .outcome import Outcome, Status, solve_row
from .rows import Row
from .summary import summary_csv
from .workers import run_isolated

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
            tasks[index] = partial(solve_row, row.arguments)
    storing = None
    try:
        directory.write_summary(summary_csv(rows, files, outcomes))
        with closing(run_isolated(tasks, jobs, timeout)) as results:
            for index, result in results:
                outcome, certificate = result if isinstance(result, tuple) else (_loss(result), None)
                if certificate is not None:
                    storing = index, outcome, certificate
                    directory.store(files[index], rows[index].fingerprint, outcome, certificate)
                settle(index, outcome)
    except KeyboardInterrupt:
        # It may have come between a row's certificate, its line in the journal and its outcome.
        if storing is not None and outcomes[storing[0]].status is Status.PENDING:
            index, outcomes[index], certificate = storing
            directory.store(files[index], rows[index].fingerprint, outcomes[index], certificate)
        raise
    finally:
        directory.write_summary(summary_csv(rows, files, outcomes))


def _loss(death: WorkerDied | None) -> Outcome:
    if death is None:
        return Outcome(Status.TIMEOUT, "the time limit was overrun, and the worker was stopped")
    return Outcome(Status.CRASHED, str(death))
