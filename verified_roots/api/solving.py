"""The call that solves a problem."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from numbers import Real
from typing import TYPE_CHECKING

from ..errors import InputError
from ..problem.build import build_problem
from ..problem.model import Problem
from ..results.solution import Solution
from ..solvers.budget import Budget, Progress
from ..workers.executors import check_executor, count_workers
from ..workers.time_limit import TimeLimit
from .assembly import improving_solutions, solve_within, unsolved

if TYPE_CHECKING:
    from concurrent.futures import Executor


def check_timeout(timeout: object) -> float | None:
    if timeout is None:
        return None
    if isinstance(timeout, bool) or not isinstance(timeout, Real) or not float(timeout) > 0:
        raise InputError("the timeout must be a number of seconds above 0")
    return float(timeout)


def solve_in_worker(problem: Problem, limit: TimeLimit) -> Solution:
    """The solution, or as much of it as a process of its own hands in before it is ended."""
    from ..workers.worker import Worker

    solution = Worker.of_this_thread().last_result(partial(improving_solutions, problem), limit)
    return unsolved(problem) if solution is None else solution


def spread_over(executor: Executor, limit: TimeLimit, progress: Progress | None = None) -> Budget:
    """An executor cannot be handed to a worker, so the search is led from this process."""
    return Budget(limit.shares()[0], progress=progress, executor=executor, workers=count_workers(executor))


def solve(
    *equations: object,
    digits: int = 30,
    domain: object = None,
    complex: bool = False,
    near: object = None,
    variables: Sequence[str] | None = None,
    let: object = None,
    timeout: float | None = None,
    executor: Executor | None = None,
) -> Solution:
    """Find and prove all roots of one equation, or all real solutions of n equations in n unknowns.

    An equation is text, a list of coefficients (highest degree first), a function built from `sin`, `pi` and
    the like, or an object of SymPy, NumPy or FLINT.

    Args:
        digits: significant digits of each coordinate.
        domain: a closed interval `(low, high)`, or one for each coordinate; by default everything.
        complex: find complex roots. The coordinates are the real and imaginary parts.
        near: a guess. Only the one root close to it is proved.
        variables: the unknowns in the order of the coordinates; by default they are ordered by name.
        let: values by name. A pair `(low, high)`, text such as "8±0.1" or a ball is an uncertain value.
        timeout: seconds after which what is proved so far is returned. The work is done in another process.
        executor: any `concurrent.futures.Executor`, over which a large search is spread. It is left open.

    Raises:
        InputError: the problem cannot be read, passes a limit, or has infinitely many solutions.

    >>> [str(root) for root in solve("x^3 = 2x", digits=10)]
    ['-1.414213562', '0', '1.414213562']
    """
    limit = TimeLimit(check_timeout(timeout))
    check_executor(executor)
    problem = build_problem(
        equations,
        domain=domain,
        digits=digits,
        complex=complex,
        near=near,
        variables=variables,
        let=let,
        timed=timeout is not None,
    )
    if executor is not None:
        return solve_within(problem, spread_over(executor, limit))
    return solve_within(problem, Budget()) if timeout is None else solve_in_worker(problem, limit)
