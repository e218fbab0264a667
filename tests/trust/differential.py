"""Solve a seeded problem, and compare all that is returned with the independent tools."""

import random

import verified_roots as vr

from .formulas import Unjudged
from .judge import falsehood
from .problems import case, large_case


def _require_accepted(problem, solution):
    for certificate in (solution.certificate, *(root.certificate for root in solution[:1])):
        verdict = vr.check(certificate)
        assert verdict, (str(problem)[:300], verdict.reason)


def accept(problem):
    """For problems beyond the judge, and answers cut short: the checker must accept what the solver wrote."""
    try:
        solution = vr.solve(*problem.equations, **problem.options)
    except vr.InputError:
        return "refused as input"
    _require_accepted(problem, solution)
    return "accepted, with an undecided region" if solution.undecided else "accepted, and all decided"


def accept_large(seed):
    return accept(large_case(seed))


def accept_interrupted(seed):
    problem = case(seed)
    problem.options["timeout"] = 10 ** random.Random(seed).uniform(-4, -1)
    return accept(problem)


def compare(seed):
    """The outcome's name. A fault raises an AssertionError."""
    problem = case(seed)
    try:
        solution = vr.solve(*problem.equations, **problem.options)
    except vr.InputError:
        return "refused: infinitely many solutions, or no unknown"
    _require_accepted(problem, solution)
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
