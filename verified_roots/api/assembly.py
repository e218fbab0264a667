"""From a problem to its solution: isolate the roots, take each to its digits, and sort them."""

from itertools import pairwise

from flint import fmpq

from ..arithmetic.convert import exact_value
from ..arithmetic.precision import WorkingPrecision
from ..problem.model import Problem
from ..results.root import Root
from ..results.solution import Solution
from ..solvers.accuracy import sharpened, working_bits
from ..solvers.answer import Answer, IsolatedRoot
from ..solvers.budget import Budget
from ..solvers.dispatch import solve_problem

_DIGITS_DESPITE_TIMEOUT = 30
_DIGITS_IN_ONE_GO = 3000


def _position(root: IsolatedRoot) -> fmpq:
    (coordinate,) = root.coordinates
    return coordinate if isinstance(coordinate, fmpq) else exact_value(coordinate.mid())


def _precedes(one: IsolatedRoot, other: IsolatedRoot) -> bool:
    """True only if that is certain."""
    return bool(one.coordinates[0] < other.coordinates[0])


def _stages(digits: int, budget: Budget) -> list[int]:
    """The numbers of digits after which the clock is looked at; each is one Newton step beyond the last."""
    if not budget.has_deadline:
        return [digits]
    stages = [digits]
    while stages[-1] > _DIGITS_IN_ONE_GO:
        stages.append(stages[-1] // 3 + 100)
    return sorted({*stages, min(digits, _DIGITS_DESPITE_TIMEOUT)})


def _with_digits(problem: Problem, answer: Answer, budget: Budget) -> list[Root]:
    isolated = list(answer.roots)
    if len(problem.domain) == 1 and not all(_precedes(a, b) for a, b in pairwise(isolated)):
        isolated.sort(key=_position)
    reached = [0] * len(isolated)
    for digits in _stages(problem.digits, budget):
        bits = working_bits(digits)
        for index, root in enumerate(isolated):
            if reached[index] and budget.timed_out:
                break
            budget.report("refining", index, len(isolated))
            isolated[index], reached[index] = sharpened(root, bits), digits
    return [Root(problem, answer, root, digits) for root, digits in zip(isolated, reached, strict=True)]


def solve_within(problem: Problem, budget: Budget) -> Solution:
    """The solution, or as much of it as the budget allows."""
    with WorkingPrecision():
        answer = solve_problem(problem, budget)
        roots = _with_digits(problem, answer, budget)
    if len(problem.domain) > 1:
        roots.sort(key=lambda root: [side.enclosure.lower for side in root._sides])
    return Solution(problem, answer, roots)
