"""Every real solution of two polynomials, by the rule `elimination`."""

from dataclasses import replace

from flint import fmpz_mpoly

from ...errors import InputError
from ...problem.model import Problem
from ..answer import Answer, UndecidedRegion, nothing_decided
from ..budget import Budget
from .common import IsolatedPoints, divide_out_common_factors
from .projection import project
from .proof import EliminationProof
from .root import roots_in_domain
from .subresultants import BudgetExhausted

__all__ = ["solve_polynomial_system"]


def _around_isolated_points(problem: Problem, points: IsolatedPoints, budget: Budget) -> Answer:
    """What subdivision can prove of the other solutions. It leaves small regions around these undecided."""
    # Imported here because few systems need it, and it is slow to load.
    from ..search import solve_by_subdivision, solve_near

    if problem.near is not None:
        return solve_near(problem, budget)
    shared = f"the equations share the factor {points.name}, which has"
    try:
        answer = solve_by_subdivision(problem, budget)
    except InputError:
        raise InputError(
            f"{shared} isolated real points: divide it out, "
            "or give a bounded domain with --in (domain= in Python)"
        ) from None
    reason = f"{shared} an isolated real point here; divide the factor out to solve the rest exactly"
    # The few steps that this takes are not refused: they only choose the words.
    undecided = [
        replace(region, reason=reason) if points.lie_in(region.box, Budget()) else region
        for region in answer.undecided
    ]
    return replace(answer, undecided=undecided)


def solve_polynomial_system(problem: Problem, f: fmpz_mpoly, g: fmpz_mpoly, budget: Budget) -> Answer:
    """The solutions in the domain. f and g are the problem's equations, from `Equation.bivariate`."""
    try:
        f, g, common = divide_out_common_factors(problem, f, g, budget)
        projection = project(f, g, problem.domain, budget)
    except IsolatedPoints as points:
        return _around_isolated_points(problem, points, budget)
    except BudgetExhausted:
        return nothing_decided(problem.domain, budget.reason)
    # What is left of the line t is a strip of the plane, which the rule cannot name.
    undecided = [] if projection.complete else [UndecidedRegion(problem.domain, budget.reason)]
    roots = roots_in_domain(f, g, projection, problem.domain)
    return Answer(roots, undecided, EliminationProof(projection, problem.domain, common))
