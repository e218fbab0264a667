"""Why an answer is true, in words and tables."""

from collections.abc import Sequence

from ..errors import InputError
from .names import METHODS

__all__ = ["METHODS", "explain"]


def explain(
    *equations: object,
    domain: object = None,
    digits: int = 30,
    complex: bool = False,
    near: object = None,
    variables: Sequence[str] | None = None,
    let: object = None,
    method: str | None = None,
) -> str:
    """Solve the problem as `solve` does, and show the reasoning with its numbers, in 100 columns.

    `method`, one of `METHODS`, picks a single method. One that does not apply raises an InputError.

    >>> print(explain("x^2 - 2", method="bound", digits=5))  # doctest: +ELLIPSIS
    Problem
    ...
    So R = 2, and every root, real or complex, has a modulus below 3.
    """
    # Not at the top, so that reading METHODS stays cheap.
    from ..problem.build import build_problem
    from .outline import write_explanation

    problem = build_problem(
        equations, domain=domain, digits=digits, complex=complex, near=near, variables=variables, let=let
    )
    if problem.parameters:
        raise InputError("explain needs exact numbers: give each uncertain parameter one value")
    return write_explanation(problem, method)
