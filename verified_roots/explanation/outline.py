"""Solve the problem, and choose the account that fits its kind."""

from ..api.assembly import solve_within
from ..arithmetic.precision import WorkingPrecision
from ..errors import InputError
from ..problem.model import Problem
from ..solvers.budget import Budget
from .case import Case
from .complex_polynomial import explain_complex
from .names import METHODS
from .page import Page
from .real_polynomial import explain_real
from .search import explain_search
from .statement import show_answer, show_problem
from .system import explain_system


def write_explanation(problem: Problem, method: str | None) -> str:
    if method is not None and (not isinstance(method, str) or method not in METHODS):
        raise InputError(f"the method must be one of {', '.join(METHODS)}")
    if len(problem.equations) > 2:
        raise InputError("explain takes one equation or two: for a larger system, use solve")
    if problem.complex and not problem.equations[0].is_complex_polynomial:
        raise InputError("explain covers complex roots only for a polynomial with rational parts: use solve")
    case = Case(Page(), problem, solve_within(problem, Budget()), method)
    with WorkingPrecision():
        show_problem(case)
        show_answer(case)
        if problem.complex and (parts := problem.equations[0].complex_polynomial()):
            explain_complex(case, *parts)
        elif len(problem.equations) == 2:
            explain_system(case)
        elif (function := problem.equations[0].rational_function()) is not None:
            explain_real(case, function)
        else:
            explain_search(case)
    return case.page.text()
