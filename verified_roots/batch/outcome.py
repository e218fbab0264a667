"""Solve one row, and say what came of it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import partial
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
_TABLE_COORDINATES = 1000  # with their ends, they fit the 16,384 columns of a spreadsheet


class Status(str, Enum):
    PROVED = "proved"
    UNDECIDED = "undecided"
    TIMEOUT = "timeout"
    CRASHED = "crashed"
    ERROR = "error"
    PENDING = "pending"


@dataclass(frozen=True)
class Outcome:
    """`roots` and `undecided` are counts, and are None unless there is an answer.

    An ordinary row has its roots in `values`. One of a table has `cells`: for each coordinate of each root
    the value, followed by the enclosure's ends unless it has all its digits.
    """

    status: Status
    message: str = ""
    roots: int | None = None
    undecided: int | None = None
    values: str = ""
    cells: Sequence[Sequence[str]] = ()


Results = Iterator[tuple[Outcome, bytes | None]]


def solve_row(arguments: dict[str, Any], budget: Budget) -> Results:
    """Ever better outcomes, each with its certificate if there is one."""
    return _solve(arguments, budget, _with_values, certified=True)


def solve_table_row(
    arguments: dict[str, Any], unknowns: tuple[str, ...], budget: Budget, certified: bool = True
) -> Results:
    """`unknowns` are those that the table's headings name."""
    return _solve(arguments, budget, partial(_with_cells, unknowns), certified)


def fits_table(outcome: Outcome, coordinates: int) -> bool:
    """Whether it has the cells of roots with so many coordinates. An earlier run may have had others."""
    return len(outcome.cells) == min(outcome.roots or 0, _most_roots(coordinates)) * coordinates


def _most_roots(coordinates: int) -> int:
    return max(_TABLE_COORDINATES // coordinates, 1)


def _solve(
    arguments: dict[str, Any],
    budget: Budget,
    with_roots: Callable[[Outcome, Solution], Outcome],
    certified: bool,
) -> Results:
    def result(solution: Solution, timed_out: bool) -> tuple[Outcome, bytes | None]:
        outcome = with_roots(_describe(solution, timed_out), solution)
        return outcome, solution.certificate.to_json().encode() if certified else None

    try:
        problem = build_problem(**arguments, timed=budget.has_deadline)
        if budget.has_deadline:
            yield result(unsolved(problem), timed_out=True)
        for solution in improving_solutions(problem, budget):
            yield result(solution, bool(solution.undecided) and budget.timed_out)
    except InputError as error:
        yield Outcome(Status.ERROR, str(error)), None
    except MemoryError:
        yield Outcome(Status.CRASHED, "there is not enough memory"), None
    except Exception as error:
        yield Outcome(Status.CRASHED, f"the solver failed with {type(error).__name__}: {error}"), None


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
    if any(root.overlaps_edge for root in solution):
        message += "; " * bool(message) + "a root overlaps the domain's edge, and may lie just outside"
    return Outcome(status, message, len(solution), len(regions))


def _with_values(outcome: Outcome, solution: Solution) -> Outcome:
    shown = min(_SHOWN_ROOTS, max(_SHOWN_COORDINATES // len(solution.variables), 1))
    values = [str(root.refine(min(root._digits, _SHOWN_DIGITS))) for root in solution[:shown]]
    values += ["..."] * (len(solution) > shown)
    return replace(outcome, values=f"[{', '.join(values)}]")


def _with_cells(unknowns: tuple[str, ...], outcome: Outcome, solution: Solution) -> Outcome:
    if solution.variables != unknowns:  # a row's own domain or guess can make an equation of an assignment
        raise InputError(
            f"this row has the unknowns {', '.join(solution.variables)}, "
            f"but the table has columns for {', '.join(unknowns)}: give each equation its own --equation"
        )
    roots = solution[: _most_roots(len(solution._problem.domain))]
    is_exact = not solution._problem.parameters
    cells = [
        (side.value,)
        if side.settled and (is_exact or side.lower == side.upper)
        else (side.value, side.lower, side.upper)
        for root in roots
        for side in root._sides
    ]
    message = outcome.message
    if len(roots) < len(solution):
        message = "; ".join(filter(None, [message, f"only the first {len(roots):,} roots have cells"]))
    return Outcome(outcome.status, message, outcome.roots, outcome.undecided, "", cells)
