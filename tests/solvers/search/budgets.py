"""A budget in steps, which unlike a timeout gives the same answer on every machine."""

from verified_roots.api.assembly import solve_within
from verified_roots.problem.build import build_problem
from verified_roots.solvers.budget import Budget


def within_steps(steps, *equations, domain=None, variables=None):
    problem = build_problem(
        equations, domain=domain, digits=30, complex=False, near=None, variables=variables
    )
    return solve_within(problem, Budget(steps=steps))
