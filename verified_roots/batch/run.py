"""Run a batch: skip what is done, solve the rest in processes, and keep the directory up to date."""

from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial

from ..workers.worker import WorkerDied
from .directory import Directory
from .file_names import certificate_names
from .outcome import Outcome, Status, fits_table, solve_row, solve_table_row
from .rows import Row
from .summary import summary_csv, table_csv
from .value_table import ValueTable
from .workers import run_isolated

Listener = Callable[[Row, Outcome, bool], None]  # the last is true for a row that an earlier run did


def run_batch(
    given: Sequence[Row] | ValueTable,
    directory: Directory,
    jobs: int,
    timeout: float | None,
    listener: Listener,
) -> None:
    """The summary is written before the work and after it, even if that is interrupted."""
    rows = given.rows if isinstance(given, ValueTable) else given
    is_table = isinstance(given, ValueTable)
    files = certificate_names([row.name for row in rows])
    outcomes = [Outcome(Status.PENDING)] * len(rows)
    summary = partial(table_csv, given) if isinstance(given, ValueTable) else partial(summary_csv, rows)
    # A row of a table has other things in the journal than the same problem in an ordinary row.
    fingerprints = ["table " * is_table + row.fingerprint for row in rows]

    def settle(index: int, outcome: Outcome, earlier: bool = False) -> None:
        if outcome.roots is None:
            directory.retire(files[index])
        outcomes[index] = outcome
        listener(rows[index], outcome, earlier)

    tasks = {}
    for index, (row, file) in enumerate(zip(rows, files, strict=True)):
        if fault := row.fault or directory.obstacle(file):
            settle(index, Outcome(Status.ERROR, fault))
        elif (outcome := directory.finished(file, fingerprints[index])) and (
            not isinstance(given, ValueTable) or fits_table(outcome, len(given.coordinates))
        ):
            settle(index, outcome, earlier=True)
        elif isinstance(given, ValueTable):
            tasks[index] = partial(solve_table_row, row.arguments, given.unknowns)
        else:
            tasks[index] = partial(solve_row, row.arguments)
    storing = None
    try:
        directory.write_summary(summary(files, outcomes))
        with closing(run_isolated(tasks, jobs, timeout, alike=is_table)) as results:
            for index, result in results:
                outcome, certificate = result if isinstance(result, tuple) else (_loss(result), None)
                if certificate is not None:
                    storing = index, outcome, certificate
                    directory.store(files[index], fingerprints[index], outcome, certificate)
                settle(index, outcome)
    except KeyboardInterrupt:
        # It may have come between a row's certificate, its line in the journal and its outcome.
        if storing is not None and outcomes[storing[0]].status is Status.PENDING:
            index, outcomes[index], certificate = storing
            directory.store(files[index], fingerprints[index], outcomes[index], certificate)
        raise
    finally:
        directory.write_summary(summary(files, outcomes))


def run_table(
    table: ValueTable, jobs: int, timeout: float | None, listener: Listener, write: Callable[[bytes], None]
) -> None:
    """Solve without certificates. The summary is written even if the work is interrupted."""
    outcomes = [
        Outcome(Status.ERROR, row.fault) if row.fault else Outcome(Status.PENDING) for row in table.rows
    ]
    tasks = {}
    for index, row in enumerate(table.rows):
        if row.fault:
            listener(row, outcomes[index], False)
        else:
            tasks[index] = partial(solve_table_row, row.arguments, table.unknowns, certified=False)
    try:
        with closing(run_isolated(tasks, jobs, timeout, alike=True)) as results:
            for index, result in results:
                outcomes[index] = result[0] if isinstance(result, tuple) else _loss(result)
                listener(table.rows[index], outcomes[index], False)
    finally:
        write(table_csv(table, None, outcomes))


def _loss(death: WorkerDied | None) -> Outcome:
    if death is None:
        return Outcome(Status.TIMEOUT, "the time limit was overrun, and the worker was stopped")
    return Outcome(Status.CRASHED, str(death))
