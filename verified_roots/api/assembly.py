"""From a problem to its solution: isolate the roots, take each to its digits, and sort them."""

from collections import deque
from collections.abc import Iterator
from itertools import pairwise

from flint import fmpq

from ..arithmetic.convert import exact_value
from ..arithmetic.precision import WorkingPrecision
from ..problem.model import Problem
from ..results.root import Root
from ..results.solution import Solution
from ..solvers.accuracy import sharpened, working_bits
from ..solvers.answer import IsolatedRoot, nothing_decided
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
    """The numbers of digits at which a solution is handed in; each is one Newton step beyond the last."""
    if not budget.has_deadline:
        return [digits]
    stages = [digits]
    while stages[-1] > _DIGITS_IN_ONE_GO:
        stages.append(stages[-1] // 3 + 100)
    return sorted({*stages, min(digits, _DIGITS_DESPITE_TIMEOUT)})


def improving_solutions(problem: Problem, budget: Budget) -> Iterator[Solution]:
    """Solutions with ever more digits. The last is as much as the budget allows."""
    with WorkingPrecision():
        answer = solve_problem(problem, budget)
        isolated = list(answer.roots)
        if len(problem.domain) == 1 and not all(_precedes(a, b) for a, b in pairwise(isolated)):
            isolated.sort(key=_position)
    roots: dict[int, Root] = {}
    for digits in _stages(problem.digits, budget):
        bits = working_bits(digits)
        with WorkingPrecision():
            for index, root in enumerate(isolated):
                if index in roots and budget.timed_out:
                    break
                budget.report("refining", index, len(isolated))
                isolated[index] = sharpened(root, bits)
                roots[index] = Root(problem, answer, isolated[index], digits)
        listed = list(roots.values())
        if len(problem.domain) > 1:
            listed.sort(key=lambda root: [side.enclosure.lower for side in root._sides])
        yield Solution(problem, answer, listed)
        if not roots or digits == problem.digits or budget.timed_out:
            return


def solve_within(problem: Problem, budget: Budget) -> Solution:
    """The solution, or as much of it as the budget allows. A long call into FLINT can overrun a deadline."""
    return deque(improving_solutions(problem, budget), maxlen=1).pop()


def unsolved(problem: Problem) -> Solution:
    """What is known if time runs out before anything is proved."""
    return Solution(problem, nothing_decided(problem.domain, Budget(timeout=0).reason), [])
