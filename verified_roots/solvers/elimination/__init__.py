"""Every real solution of two polynomials, by the rule `elimination`."""

from flint import fmpz_mpoly

from ...problem.model import Problem
from ..answer import Answer, UndecidedRegion, nothing_decided
from ..budget import Budget
from .common import divide_out_common_factors
from .projection import project
from .proof import EliminationProof
from .root import roots_in_domain
from .subresultants import BudgetExhausted

__all__ = ["solve_polynomial_system"]


def solve_polynomial_system(problem: Problem, f: fmpz_mpoly, g: fmpz_mpoly, budget: Budget) -> Answer:
    """The solutions in the domain. f and g are the problem's equations, from `Equation.bivariate`."""
    try:
        f, g, common = divide_out_common_factors(problem, f, g, budget)
        projection = project(f, g, problem.domain, budget)
    except BudgetExhausted:
        return nothing_decided(problem.domain, budget.reason)
    # What is left of the line t is a strip of the plane, which the rule cannot name.
    undecided = [] if projection.complete else [UndecidedRegion(problem.domain, budget.reason)]
    roots = roots_in_domain(f, g, projection, problem.domain)
    return Answer(roots, undecided, EliminationProof(projection, problem.domain, common))
