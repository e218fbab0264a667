"""verified-roots explain"""

from argparse import Namespace

from ...explanation import explain
from .. import exits
from ..problems import given_domain, given_equations
from ..progress import ProgressBar
from ..terminal import abrupt_interrupt, show


def run(arguments: Namespace) -> int:
    equations = given_equations(arguments)
    with abrupt_interrupt(), ProgressBar():
        text = explain(
            *equations,
            domain=given_domain(arguments),
            digits=arguments.digits,
            complex=arguments.complex,
            near=arguments.near,
            let=arguments.let,
            method=arguments.method,
        )
    show(text.rstrip("\n"))
    return exits.PROVED
