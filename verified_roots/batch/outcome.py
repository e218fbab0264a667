"""Solve one row, and say what came of it."""

from dataclasses import dataclass
from enum import Enum
from typing import Any

from ..api.assembly import solve_within
from ..errors import InputError
from ..problem.build import build_problem
from ..results.report.content import counted, lacks_digits
from ..results.solution import Solution
from ..solvers.budget import Budget

_SHOWN_ROOTS = 20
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


def solve_row(arguments: dict[str, Any], timeout: float | None) -> tuple[Outcome, bytes | None]:
    """The outcome, and the certificate if there is one."""
    budget = Budget(timeout)
    try:
        solution = solve_within(build_problem(**arguments), budget)
        outcome = _describe(solution, budget.timed_out)
        return outcome, solution.certificate.to_json().encode()
    except InputError as error:
        return Outcome(Status.ERROR, str(error)), None
    except MemoryError:
        return Outcome(Status.CRASHED, "there is not enough memory"), None
    except Exception as error:
        return Outcome(Status.CRASHED, f"the solver failed with {type(error).__name__}: {error}"), None


def _describe(solution: Solution, timed_out: bool) -> Outcome:
    status, message = Status.PROVED, ""
    if regions := solution.undecided:
        status = Status.TIMEOUT if timed_out else Status.UNDECIDED
        reasons = "; ".join(dict.fromkeys(region.reason for region in regions))
        message = f"{counted(len(regions), 'undecided region')}: {reasons}"
    elif lacks_digits(solution):
        status, message = Status.TIMEOUT, "the time limit was reached before every root had its digits"
    elif not solution.complete:
        message = "found from the guess; nothing is claimed about other roots"
    elif any(root.overlaps_edge for root in solution):
        message = "a root overlaps the domain's edge, and may lie just outside"
    values = [str(root.refine(min(root.digits, _SHOWN_DIGITS))) for root in solution[:_SHOWN_ROOTS]]
    values += ["..."] * (len(solution) > _SHOWN_ROOTS)
    return Outcome(status, message, len(solution), len(regions), f"[{', '.join(values)}]")
