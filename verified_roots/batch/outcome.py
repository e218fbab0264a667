"""Solve one row, and say what came of it."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from typing import Any

from ..api.assembly import improving_solutions, unsolved
from ..errors import InputError
from ..problem.build import build_problem
from ..results.report.content import lacks_digits
from ..results.solution import Solution
from ..solvers.budget import Budget
from ..wording import counted

_SHOWN_ROOTS = 20
_SHOWN_COORDINATES = 600  # a cell of a spreadsheet holds 32,767 characters
_SHOWN_DIGITS = 15


class Status(str, Enum):
    PROVED = "proved"
    UNDECIDED = "undecided"
    TIMEOUT = "timeout"
    CRASHED = "crashed"
    ERROR = "error"
    PENDING = "pending"


@dataclass(frozen=True)
class Outcome:
    """`roots` and `undecided` are counts, and are None unless there is a certificate."""

    status: Status
    message: str = ""
    roots: int | None = None
    undecided: int | None = None
    values: str = ""


def solve_row(arguments: dict[str, Any], budget: Budget) -> Iterator[tuple[Outcome, bytes | None]]:
    """Ever better outcomes, each with its certificate if there is one."""
    try:
        problem = build_problem(**arguments, timed=budget.has_deadline)
        if budget.has_deadline:
            yield _certified(unsolved(problem), timed_out=True)
        for solution in improving_solutions(problem, budget):
            yield _certified(solution, bool(solution.undecided) and budget.timed_out)
    except InputError as error:
        yield Outcome(Status.ERROR, str(error)), None
    except MemoryError:
        yield Outcome(Status.CRASHED, "there is not enough memory"), None
    except Exception as error:
        yield Outcome(Status.CRASHED, f"the solver failed with {type(error).__name__}: {error}"), None


def _certified(solution: Solution, timed_out: bool) -> tuple[Outcome, bytes]:
    return _describe(solution, timed_out), solution.certificate.to_json().encode()


def _describe(solution: Solution, timed_out: bool) -> Outcome:
    status, message = Status.PROVED, ""
    if regions := solution.undecided:
        status = Status.TIMEOUT if timed_out or lacks_digits(solution) else Status.UNDECIDED
        reasons = "; ".join(dict.fromkeys(region.reason for region in regions))
        message = f"{counted(len(regions), 'undecided region')}: {reasons}"
    elif lacks_digits(solution):
        status, message = Status.TIMEOUT, "the time limit was reached before every root had its digits"
    elif not solution.complete:
        message = "found from the guess; nothing is claimed about other roots"
    elif any(root.overlaps_edge for root in solution):
        message = "a root overlaps the domain's edge, and may lie just outside"
    shown = min(_SHOWN_ROOTS, max(_SHOWN_COORDINATES // len(solution.variables), 1))
    values = [str(root.refine(min(root.digits, _SHOWN_DIGITS))) for root in solution[:shown]]
    values += ["..."] * (len(solution) > shown)
    return Outcome(status, message, len(solution), len(regions), f"[{', '.join(values)}]")
