"""Solve a seeded problem, and compare all that is returned with the independent tools."""

import verified_roots as vr

from .formulas import Unjudged
from .judge import falsehood
from .problems import case


def compare(seed):
    """The outcome's name. A fault raises an AssertionError."""
    problem = case(seed)
    try:
        solution = vr.solve(*problem.equations, **problem.options)
    except vr.InputError:
        return "refused: infinitely many solutions, or no unknown"
    for certificate in (solution.certificate, *(root.certificate for root in solution[:1])):
        verdict = vr.check(certificate)
        assert verdict, (problem, verdict.reason)
    document = solution.certificate.to_dict()
    # The judge reads the equations as they were given, so that the parser is compared too.
    document["problem"]["equations"] = problem.equations
    values = [root["value"] for root in solution.to_dict()["roots"]]
    try:
        fault = falsehood(document, values, solution.digits)
    except Unjudged:
        return "accepted, but beyond the independent tools"
    assert fault is None, (problem, fault)
    return "true, with an undecided region" if solution.undecided else "true, and all decided"
