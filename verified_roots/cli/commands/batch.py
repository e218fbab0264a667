"""verified-roots batch"""

from argparse import Namespace
from collections import Counter
from pathlib import Path

from ...batch.directory import SUMMARY, Directory
from ...batch.outcome import Outcome, Status
from ...batch.rows import Row, read_rows
from ...batch.run import run_batch, run_table
from ...batch.value_table import Shared, ValueTable, read_value_table
from ...errors import InputError
from ...problem.build import check_digits
from ...problem.messages import printable, quoted
from ...wording import counted
from .. import exits
from ..outputs import same_file
from ..problems import given_domain
from ..progress import ProgressBar
from ..terminal import show, tell
from ..termination import orderly_termination


def _read(arguments: Namespace) -> tuple[list[Row] | ValueTable, list[str]]:
    digits, let = check_digits(arguments.digits), arguments.let or ()
    if arguments.equation:
        domain = given_domain(arguments)
        shared = Shared(arguments.equation, domain, arguments.near, let, digits, arguments.complex)
        table = read_value_table(arguments.file, shared)
        return table, table.warnings
    if arguments.out is None:
        raise InputError("--out is required, unless the file is a table of values for an --equation")
    if arguments.domain or arguments.near is not None or arguments.complex:
        raise InputError(
            "--in, --near and --complex go with --equation: use the columns domain, near, complex"
        )
    return read_rows(arguments.file, digits, let)


def run(arguments: Namespace) -> int:
    if arguments.out == "":
        raise InputError("--out needs the name of a directory")
    summary = Path(arguments.out or "", SUMMARY)
    if arguments.out and same_file(arguments.file, summary):
        raise InputError(f"the summary would replace {arguments.file}: choose another --out")
    given, warnings = _read(arguments)
    rows = given.rows if isinstance(given, ValueTable) else given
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

    def print_table(content: bytes) -> None:
        with bar.hidden():
            show(content.decode().removesuffix("\n"))

    bar.report("solving", 0, len(rows))
    with orderly_termination(), bar:
        if arguments.out is None and isinstance(given, ValueTable):
            run_table(given, arguments.jobs, arguments.timeout, hear, print_table)
        else:
            run_batch(given, Directory(arguments.out), arguments.jobs, arguments.timeout, hear)
    counts = ", ".join(f"{tally[status]:,} {status.value}" for status in Status if tally[status])
    earlier = f" ({skipped:,} skipped, as done before)" if skipped else ""
    if arguments.out:
        show(f"{counted(len(rows), 'row')}: {counts}{earlier}\nSummary: {printable(str(summary))}")
    if tally[Status.ERROR]:
        return exits.BAD_INPUT
    return exits.PROVED if tally[Status.PROVED] == len(rows) else exits.UNDECIDED
