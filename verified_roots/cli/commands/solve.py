"""verified-roots solve"""

import json
import os
from argparse import Namespace
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from ...api.assembly import improving_solutions, solve_within, unsolved
from ...api.solving import spread_over
from ...errors import InputError
from ...problem.build import build_problem
from ...problem.model import Problem
from ...results.certificate import Certificate
from ...results.report.content import lacks_digits
from ...results.solution import Solution
from ...solvers.budget import Budget, Progress
from ...workers.executors import process_pool
from ...workers.time_limit import TimeLimit
from .. import exits
from ..outputs import check_output
from ..problems import given_domain, given_equations
from ..progress import ProgressBar
from ..terminal import abrupt_interrupt, show


class _Output(NamedTuple):
    """All that the command prints and writes. `solution` is there if it is to be drawn."""

    text: str
    certificate: Certificate | None
    solution: Solution | None
    exit_code: int


def _output(arguments: Namespace, solution: Solution) -> _Output:
    return _Output(
        json.dumps(solution.to_dict()) if arguments.json else str(solution),
        None if arguments.certificate is None else solution.certificate,
        None if arguments.plot is None else solution,
        exits.UNDECIDED if solution.undecided or lacks_digits(solution) else exits.PROVED,
    )


def _improving_outputs(arguments: Namespace, problem: Problem, budget: Budget) -> Iterator[_Output]:
    return (_output(arguments, solution) for solution in improving_solutions(problem, budget))


def _output_in_time(arguments: Namespace, problem: Problem, limit: TimeLimit, progress: Progress) -> _Output:
    """The worker writes the text and the certificate too, since that can take longer than solving."""
    from ...workers.worker import Worker

    weakest = _output(arguments, unsolved(problem))  # first, so that a long equation is written in good time
    task = partial(_improving_outputs, arguments, problem)
    return Worker.of_this_thread().last_result(task, limit, progress) or weakest


def run(arguments: Namespace) -> int:
    limit = TimeLimit(arguments.timeout)
    if arguments.certificate is not None:
        check_output("--certificate", arguments.certificate, {"--file": arguments.file})
    paint = None if arguments.plot is None else _painter(arguments)
    equations = given_equations(arguments)
    pool = process_pool(arguments.jobs) if arguments.jobs > 1 else None
    with pool or abrupt_interrupt(), ProgressBar() as bar:
        problem = build_problem(
            equations,
            domain=given_domain(arguments),
            let=arguments.let,
            digits=arguments.digits,
            complex=arguments.complex,
            near=arguments.near,
            timed=arguments.timeout is not None,
        )
        if pool or arguments.timeout is None:
            budget = spread_over(pool, limit, bar.report) if pool else Budget(progress=bar.report)
            solution = solve_within(problem, budget)
            bar.report("writing", 0, None)
            output = _output(arguments, solution)
        else:
            output = _output_in_time(arguments, problem, limit, bar.report)
    # A full disk must not cost the printed answer, nor a closed pipe the files.
    try:
        if output.certificate is not None:
            output.certificate.save(arguments.certificate)
        if paint is not None and output.solution is not None:
            paint(output.solution)
    except Exception:
        show(output.text)
        raise
    show(output.text)
    return output.exit_code


def _painter(arguments: Namespace) -> Callable[[Solution], None]:
    """What writes the --plot. Whatever would stop it is reported now, before the work."""
    check_output("--plot", arguments.plot, {"--file": arguments.file, "--certificate": arguments.certificate})
    kind = os.path.splitext(arguments.plot)[1][1:].lower()
    if kind not in ("svg", "png"):
        raise InputError("--plot needs a file name that ends in .svg or .png")
    from ...results.storage import write_atomically

    try:
        from ...results.plot import image_bytes
    except ImportError as error:
        raise InputError(str(error)) from None

    def paint(solution: Solution) -> None:
        with abrupt_interrupt(), ProgressBar("drawing"):
            image = image_bytes(solution.plot(), kind)
        write_atomically(arguments.plot, image)

    return paint
