"""Polynomials that are far shorter as written than expanded. The search works on the written form."""

from flint import arb, ctx, fmpq, fmpz

from ..arithmetic.balls import radius_exponent
from ..arithmetic.convert import exact_ends
from ..errors import InputError
from ..problem.model import PolynomialEquation, Problem
from ..symbolic.expansion import RationalFunction
from .answer import Answer, IsolatedRoot
from .budget import Budget

# From either of these on, the exact solver takes longer than a search needs to get going.
_LEAST_DEGREE, _LEAST_BITS = 2000, 2**18
_TERMS_PER_NODE = 4
_LEAST_QUOTIENTS = 1000
_LONGEST_LEADING_COEFFICIENT = 20_000
_WORK_PER_TERM = 200


def search_as_written(problem: Problem, function: RationalFunction, budget: Budget) -> Answer | None:
    """The search's answer, if that is worth trying and as strong as the exact solver's would be."""
    (equation,), numerator = problem.equations, function.numerator
    degree = numerator.degree()
    if degree < _LEAST_DEGREE and degree * numerator.height_bits() < _LEAST_BITS:
        return None
    if isinstance(equation, PolynomialEquation):
        return None
    nodes = len(equation.expression)
    # A long sum of quotients has short numbers only as written. The whole line would hold its poles.
    is_long_sum = min(function.denominator.degree(), nodes) >= _LEAST_QUOTIENTS
    is_long_sum &= problem.domain_given or problem.near is not None
    if degree < _TERMS_PER_NODE * nodes and not is_long_sum:
        return None
    leading = abs(numerator[degree]) // numerator.content()
    if leading.bit_length() > _LONGEST_LEADING_COEFFICIENT:
        return None
    from .search import solve_by_subdivision, solve_near

    try:
        if is_long_sum and problem.near is not None:
            answer = solve_near(problem, budget)
        else:
            work = _WORK_PER_TERM * (nodes if is_long_sum else min(degree, _LEAST_DEGREE))
            answer = solve_by_subdivision(problem, budget, work)
    except InputError:
        return None
    if (answer.undecided and not budget.timed_out) or not all(root.multiplicity for root in answer.roots):
        return None
    (domain,) = problem.domain
    is_inside = all(domain.contains(exact_ends(root.coordinates[0])) for root in answer.roots)
    return (
        answer
        if is_inside and not any(_may_hide_a_fraction(root, leading) for root in answer.roots)
        else None
    )


def _may_hide_a_fraction(root: IsolatedRoot, leading: fmpz) -> bool:
    """A rational root is a multiple of one over the leading coefficient."""
    goal = -leading.bit_length() - 32
    (ball,) = root.coordinates
    if isinstance(ball, arb) and radius_exponent(ball) > goal:
        (ball,) = root.refined(goal).coordinates
    if isinstance(ball, fmpq):
        return False
    ctx.prec = ball.bits() + leading.bit_length() + 64
    return (ball * leading).contains_integer()
