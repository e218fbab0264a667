"""Solve a seeded problem, and compare all that is returned with the independent tools."""

import math
import random
import time
from contextlib import ExitStack
from unittest.mock import patch

import verified_roots as vr
from verified_roots.solvers.budget import Budget

from .formulas import NOT_ISOLATED, Unjudged, put_in
from .judge import judgement, true_roots
from .kinds import case
from .problems import large_case


class Allowance(Budget):
    """The usual budget, which also runs out after so many looks at the clock or seconds of CPU."""

    def __init__(self, looks, seconds):
        super().__init__()
        self._looks_left, self._end = looks or math.inf, time.process_time() + seconds
        self.is_spent = False

    @property
    def timed_out(self):
        self._looks_left -= 1
        self.is_spent = self.is_spent or self._looks_left < 0 or time.process_time() > self._end
        return self.is_spent


def posed(problem):
    """The arguments of `solve`."""
    unnamed = {name: value for name, value in problem.constants.items() if name not in problem.named}
    let = {name: str(problem.constants[name]) for name in problem.named}
    let |= {name: tuple(map(str, ends)) for name, ends in problem.uncertain.items()}
    return [put_in(text, unnamed) for text in problem.equations], problem.options | (
        {"let": let} if let else {}
    )


def solved(problem, cap=math.inf):
    """The solution, and whether it was cut short."""
    equations, options = posed(problem)
    allowance = Allowance(problem.looks, cap)
    with ExitStack() as patches:
        patches.enter_context(patch("verified_roots.api.solving.Budget", lambda: allowance))
        if problem.prunes_early:  # so that small problems try the rules of large ones
            search = "verified_roots.solvers.search.search"
            patches.enter_context(
                patch.multiple(search, _WORK_BEFORE_PRUNING=(0, 0), _PIECES_WORTH_PRUNING=(2, 2))
            )
        return vr.solve(*equations, **options), allowance.is_spent or "timeout" in options


def construction(problem):
    """The problem's roots as a function of its uncertain parameters alone, if they are known."""
    return problem.known and (lambda values, box: problem.known(problem.constants | values, box))


def _as_given(problem, variables):
    """The judge reads the problem as it was given, so that the parser is compared too."""
    exact = {name: value for name, value in problem.constants.items() if name not in problem.uncertain}
    field = "complex" if problem.options.get("complex") else "real"
    return {
        "variables": variables,
        "equations": [put_in(text, exact) for text in problem.equations],
        "field": field,
        "domain": problem.options.get("domain")
        or [("-inf", "inf")] * (len(variables) + (field == "complex")),
        "parameters": {name: tuple(map(str, ends)) for name, ends in problem.uncertain.items()},
    }


def _require_accepted(solution):
    for certificate in (solution.certificate, *(root.certificate for root in solution[:1])):
        verdict = vr.check(certificate)
        assert verdict, verdict.reason


def _refusal(problem, error):
    """A problem may be refused only for a true cause."""
    if not isinstance(error, vr.InfiniteSolutionsError):
        causes = {"--in": "needs a domain", "no unknown": "no unknown", "cannot be told": "cannot be told"}
        causes |= dict.fromkeys(("undefined", "not defined", "division by zero"), "nowhere defined")
        cause = next((cause for words, cause in causes.items() if words in str(error)), None)
        assert cause and not (cause == "needs a domain" and problem.options.get("domain")), error
        return f"refused: {cause}"
    try:
        given = _as_given(problem, problem.options.get("variables", ["x"]))
        roots = true_roots(
            given, (), construction(problem), {name: low for name, (low, _) in problem.uncertain.items()}
        )
        assert roots.gaps or any(root.order == NOT_ISOLATED for root in roots.found), error
    except Unjudged:
        pass
    return "refused: infinitely many"


def compare(problem, cap=math.inf):
    """The outcome's name. A fault raises an exception."""
    try:
        solution, is_cut_short = solved(problem, cap)
    except vr.InputError as error:
        return _refusal(problem, error)
    document = solution.certificate.to_dict()
    document["problem"] = _as_given(problem, list(solution.variables))
    values = [
        [
            text if is_rounded else None
            for text, is_rounded in zip(root["value"], root["correctly_rounded"], strict=True)
        ]
        for root in solution.to_dict()["roots"]
    ]
    digits = None if problem.uncertain or is_cut_short else solution.digits
    verdict = judgement(document, values, digits, construction(problem))
    _require_accepted(solution)
    return (
        f"{verdict}, {'decided' if not solution.undecided else 'cut short' if is_cut_short else 'undecided'}"
    )


def accept(problem):
    """For problems beyond the judge: the checker must accept what the solver wrote."""
    try:
        solution = vr.solve(*problem.equations, **problem.options)
    except vr.InputError:
        return "refused as input"
    _require_accepted(solution)
    return "accepted, with an undecided region" if solution.undecided else "accepted, and all decided"


def accept_large(seed):
    return accept(large_case(seed))


def interrupted_case(kind, seed):
    """With a real timeout, and so in a worker process."""
    problem = case(kind, seed)
    problem.options["timeout"] = 10 ** random.Random(seed).uniform(-4, -0.5)
    return problem
