"""The choice of a solver for a problem. Each is imported only when it is needed."""

from dataclasses import replace

from flint import fmpq

from ..arithmetic.convert import exact_ends
from ..errors import InputError
from ..problem.model import Problem
from ..problem.template import TemplateEquation
from .accuracy import sharpened, working_bits
from .answer import Answer, IsolatedRoot, nothing_decided
from .budget import Budget
from .real.solve import solve_rational_function
from .short_polynomials import search_as_written

# Elimination costs about the cube of the product of the degrees. Beyond these products, a search that is
# confined to a guess or to a bounded box is tried first.
_LARGE_FOR_A_GUESS = 100
_LARGE_FOR_A_BOX = 400


def solve_problem(problem: Problem, budget: Budget) -> Answer:
    """All roots in the domain, or the one nearest to the guess."""
    if problem.complex and (problem.parameters or not problem.equations[0].is_complex_polynomial):
        from .analytic import solve_analytic

        return solve_analytic(problem, budget)
    if problem.parameters:
        from .uncertain.solve import solve_uncertain

        return _as_meant(problem, solve_uncertain(problem, budget, solve_problem))
    if isinstance(equation := problem.equations[0], TemplateEquation):
        from .search.prepared import solve_prepared

        if plain := solve_prepared(problem, equation):
            return _as_meant(problem, plain)
    answer = _solve_algebraic(problem, budget)
    if answer is None:
        return _as_meant(problem, _subdivide(problem, budget))
    return answer if problem.near is None or answer.partial else _nearest(answer, problem, problem.near)


def _as_meant(problem: Problem, answer: Answer) -> Answer:
    """For a real problem that need not be algebraic."""
    from .integer_powers import with_integer_powers_undecided

    return with_integer_powers_undecided(problem, answer)


def _subdivide(problem: Problem, budget: Budget) -> Answer:
    from .search import solve_by_subdivision, solve_near

    if problem.near is not None:
        return solve_near(problem, budget)
    answer = solve_by_subdivision(problem, budget)
    if answer.undecided and len(problem.domain) == 1:
        from .analytic.counts import with_counts

        return with_counts(problem, answer, budget)
    return answer


def _solve_algebraic(problem: Problem, budget: Budget) -> Answer | None:
    """The answer of an exact method, if one applies."""
    if len(problem.equations) > 1:
        return _solve_system(problem, budget) if len(problem.equations) == 2 else None
    (equation,) = problem.equations
    if problem.complex:
        from .complex import solve_complex

        if (parts := equation.complex_polynomial()) is None:
            raise InputError("the equation divides by zero")
        return solve_complex(problem, *parts, budget)
    function = equation.rational_function()
    if function is None:
        return None
    if answer := search_as_written(problem, function, budget):
        return answer
    (domain,) = problem.domain
    return solve_rational_function(
        function.numerator,
        function.denominator,
        function.divisors,
        domain,
        budget,
        working_bits(problem.digits),
    )


def _solve_system(problem: Problem, budget: Budget) -> Answer | None:
    f, g = (equation.bivariate() for equation in problem.equations)
    if f is None or g is None:
        return None
    size = f.total_degree() * g.total_degree()
    bounded = all(span.bounded() is not None for span in problem.domain)
    if size > _LARGE_FOR_A_GUESS if problem.near is not None else bounded and size > _LARGE_FOR_A_BOX:
        answer = _subdivide(problem, budget)
        if not answer.undecided or budget.timed_out:
            return answer
    from .elimination import solve_polynomial_system

    try:
        return solve_polynomial_system(problem, f, g, budget)
    except InputError as error:
        # A curve of solutions elsewhere is no obstacle to an isolated one near the guess.
        if problem.near is None or (answer := _subdivide(problem, budget)).undecided:
            raise error from None
        return answer


def _nearest(answer: Answer, problem: Problem, guess: tuple[fmpq, ...]) -> Answer:
    if answer.undecided:
        return nothing_decided(problem.domain, answer.undecided[0].reason)
    if not answer.roots:
        return nothing_decided(problem.domain, "no root lies near the guess: the domain has none at all")
    bits = 32 + max(coordinate.height_bits() for coordinate in guess)

    def squared_distance(root: IsolatedRoot) -> fmpq:
        pairs = zip(root.coordinates, guess, strict=True)
        return sum(((exact_ends(own).midpoint - wanted) ** 2 for own, wanted in pairs), start=fmpq(0))

    nearest = min((sharpened(root, bits) for root in answer.roots), key=squared_distance)
    return replace(answer, roots=[nearest], partial=True)
