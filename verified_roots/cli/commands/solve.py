"""verified-roots solve"""

import json
from argparse import Namespace

from ...problem.build import build_problem
from ...report.content import lacks_digits
from ...results.assembly import solve_within
from ...solvers.budget import Budget
from .. import exits
from ..problems import given_domain, given_equations
from ..progress import ProgressBar
from ..terminal import abrupt_interrupt, show


def run(arguments: Namespace) -> int:
    problem = build_problem(
        given_equations(arguments),
        domain=given_domain(arguments),
        digits=arguments.digits,
        complex=arguments.complex,
        near=arguments.near,
    )
    with abrupt_interrupt(), ProgressBar() as bar:
        solution = solve_within(problem, Budget(arguments.timeout, progress=bar.report))
    if arguments.certificate is not None:
        solution.certificate.save(arguments.certificate)
    show(json.dumps(solution.to_dict()) if arguments.json else str(solution))
    return exits.UNDECIDED if solution.undecided or lacks_digits(solution) else exits.PROVED
