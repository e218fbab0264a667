"""Solve many problems on any executor."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from typing import TYPE_CHECKING, Any, TypeVar

from ..api.assembly import solve_within
from ..api.solving import check_timeout, solve_in_worker
from ..errors import InputError
from ..problem.build import build_problem, check_digits
from ..problem.messages import quoted
from ..problem.model import Problem
from ..problem.sources import FileProblem
from ..results.solution import Solution
from ..solvers.budget import Budget
from ..workers.executors import check_executor
from ..workers.time_limit import TimeLimit
from ..workers.worker import Worker

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

T = TypeVar("T")

_KEYS = ("equations", "digits", "domain", "complex", "near", "variables", "let", "timeout", "name")


def solve_many(
    problems: Iterable[object],
    executor: Executor | None = None,
    *,
    digits: int = 30,
    timeout: float | None = None,
) -> list[Solution | Exception]:
    """For each problem, in order, its solution or the exception that stopped it.

    A problem is an equation in any form that `solve` takes, a list of equations, or a dict with the key
    "equations" and any of `solve`'s keywords.

    Args:
        executor: any `concurrent.futures.Executor`, which is left open. Without one, the work is done here.
        digits, timeout: for each problem that gives none of its own.

    >>> solve_many(["x^2 = 2", {"equations": "x^2 = 2", "domain": (0, 2)}, "x = x"])  # doctest: +ELLIPSIS
    [<Solution of x^2 - 2 = 0: 2 roots, complete>, <Solution ...: 1 root, complete>, InfiniteSolutionsError...
    """
    if isinstance(problems, str | bytes | Mapping | FileProblem) or not isinstance(problems, Iterable):
        raise InputError("solve_many takes a list of problems: for a single one, use solve")
    check_executor(executor)
    defaults = {"digits": check_digits(digits), "timeout": check_timeout(timeout)}
    # Read here, since a Problem can be sent to a worker even where the caller's function or object cannot.
    tasks = [_attempt(partial(_task, problem, defaults)) for problem in problems]
    if executor is None:
        return [task if isinstance(task, Exception) else _attempt(task) for task in tasks]
    futures: list[Future[Solution] | Exception] = []
    try:
        for task in tasks:
            futures.append(task if isinstance(task, Exception) else _attempt(partial(executor.submit, task)))
        return [future if isinstance(future, Exception) else _attempt(future.result) for future in futures]
    except BaseException:
        for future in futures:
            if not isinstance(future, Exception):
                future.cancel()
        raise


def _attempt(call: Callable[[], T]) -> T | Exception:
    try:
        return call()
    except Exception as error:
        return error


def _task(problem: Any, defaults: dict[str, Any]) -> Callable[[], Solution]:
    given = problem if isinstance(problem, Mapping) else {"equations": problem}
    for key in given:
        if key not in _KEYS:
            raise InputError(f"a problem has the key {quoted(str(key))}: the keys are {', '.join(_KEYS)}")
    if "equations" not in given:
        raise InputError("a problem that is a dict needs the key 'equations'")
    options = defaults | {key: value for key, value in given.items() if value is not None}
    options.pop("name", None)
    equations, timeout = options.pop("equations", None), check_timeout(options.pop("timeout"))
    return partial(_solve, build_problem([equations], **options, timed=timeout is not None), timeout)


@cache
def _processors(process: int) -> threading.Semaphore:
    """A place for each processor. A forked process gets its own, since it inherits no thread to free one."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return threading.Semaphore(usable or 1)


def _in_dask_worker() -> bool:
    """Dask restarts a worker that falls silent, as it does while a call into FLINT holds Python's lock."""
    try:
        sys.modules["distributed"].get_worker()
    except (KeyError, AttributeError, ValueError):
        return False
    return True


def _solve(problem: Problem, timeout: float | None) -> Solution:
    """The clock starts when a worker and a processor are free, so waiting takes none of a problem's time."""
    if timeout is None and not _in_dask_worker():
        return solve_within(problem, Budget())
    with _processors(os.getpid()):
        Worker.of_this_thread().start()
        return solve_in_worker(problem, TimeLimit(timeout))
