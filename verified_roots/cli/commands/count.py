"""verified-roots count"""

import json
from argparse import Namespace

from ...api.counting import count
from ...errors import InputError
from ...problem.build import build_problem
from ...results.report.content import problem_lines
from ...wording import counted
from .. import exits
from ..problems import given_domain, given_equations
from ..progress import ProgressBar
from ..terminal import abrupt_interrupt, show


def run(arguments: Namespace) -> int:
    equation, *others = given_equations(arguments)
    if others:
        raise InputError("count takes one equation: for a system, solve lists the solutions")
    domain = given_domain(arguments)
    with abrupt_interrupt(), ProgressBar("counting"):
        problem = build_problem([equation], domain=domain, complex=arguments.complex, let=arguments.let)
        found = count(equation, domain=domain, complex=arguments.complex, let=arguments.let)
    if arguments.json:
        show(json.dumps({"distinct": found.distinct, "with_multiplicity": found.with_multiplicity}))
    else:
        roots = counted(found.distinct, f"distinct {'complex' if problem.complex else 'real'} root")
        show(
            "\n".join(
                [*problem_lines(problem), "", f"{roots}, {found.with_multiplicity:,} with multiplicity"]
            )
        )
    return exits.PROVED
