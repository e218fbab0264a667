"""verified-roots batch"""

from argparse import Namespace
from collections import Counter
from pathlib import Path

from ...batch.directory import SUMMARY, Directory
from ...batch.outcome import Outcome, Status
from ...batch.rows import Row, read_rows
from ...batch.run import run_batch
from ...errors import InputError
from ...problem.build import check_digits
from ...problem.messages import printable, quoted
from ...wording import counted
from .. import exits
from ..outputs import same_file
from ..progress import ProgressBar
from ..terminal import show, tell
from ..termination import orderly_termination


def run(arguments: Namespace) -> int:
    if not arguments.out:
        raise InputError("--out needs the name of a directory")
    summary = Path(arguments.out, SUMMARY)
    if same_file(arguments.file, summary):
        raise InputError(f"the summary would replace {arguments.file}: choose another --out")
    rows, warnings = read_rows(arguments.file, check_digits(arguments.digits), arguments.let or ())
    for warning in warnings:
        tell("warning", warning)
    tally: Counter[Status] = Counter()
    skipped = 0
    bar = ProgressBar()

    def hear(row: Row, outcome: Outcome, earlier: bool) -> None:
        nonlocal skipped
        skipped += earlier
        tally[outcome.status] += 1
        bar.report("solving", tally.total(), len(rows))
        if outcome.status is not Status.PROVED:
            with bar.hidden():
                tell(outcome.status.value, f"line {row.line}, {quoted(row.name)}: {outcome.message}")

    bar.report("solving", 0, len(rows))
    with orderly_termination(), bar:
        run_batch(rows, Directory(arguments.out), arguments.jobs, arguments.timeout, hear)
    counts = ", ".join(f"{tally[status]:,} {status.value}" for status in Status if tally[status])
    earlier = f" ({skipped:,} skipped, as done before)" if skipped else ""
    show(f"{counted(len(rows), 'row')}: {counts}{earlier}\nSummary: {printable(str(summary))}")
    if tally[Status.ERROR]:
        return exits.BAD_INPUT
    return exits.PROVED if tally[Status.PROVED] == len(rows) else exits.UNDECIDED
