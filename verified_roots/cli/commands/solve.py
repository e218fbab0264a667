"""verified-roots solve"""

import json
import os
from argparse import Namespace
from collections.abc import Callable

from ...api.assembly import solve_within
from ...errors import InputError
from ...problem.build import build_problem
from ...results.report.content import lacks_digits
from ...results.solution import Solution
from ...solvers.budget import Budget
from .. import exits
from ..outputs import check_output
from ..problems import given_domain, given_equations
from ..progress import ProgressBar
from ..terminal import abrupt_interrupt, show


def run(arguments: Namespace) -> int:
    if arguments.certificate is not None:
        check_output("--certificate", arguments.certificate, {"--file": arguments.file})
    paint = None if arguments.plot is None else _painter(arguments)
    equations = given_equations(arguments)
    with abrupt_interrupt(), ProgressBar() as bar:
        budget = Budget(arguments.timeout, progress=bar.report)
        problem = build_problem(
            equations,
            domain=given_domain(arguments),
            digits=arguments.digits,
            complex=arguments.complex,
            near=arguments.near,
        )
        solution = solve_within(problem, budget)
        bar.report("writing", 0, None)
        certificate = None if arguments.certificate is None else solution.certificate
        text = json.dumps(solution.to_dict()) if arguments.json else str(solution)
    # A full disk must not cost the printed answer, nor a closed pipe the files.
    try:
        if certificate is not None:
            certificate.save(arguments.certificate)
        if paint is not None:
            paint(solution)
    except Exception:
        show(text)
        raise
    show(text)
    return exits.UNDECIDED if solution.undecided or lacks_digits(solution) else exits.PROVED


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
