"""Sums of quotients by powers of the same few bases, such as discounted cash flows.

The school rules multiply all the denominators, so that n terms give the degree n^2/2. The search works on the
written form.
"""

from ..errors import InputError
from ..limits import MAX_DEGREE
from ..problem.model import PolynomialEquation, Problem
from ..symbolic.expansion import is_algebraic
from ..symbolic.expression import Expression, Op
from .answer import Answer
from .budget import Budget

_WORTH_SEARCHING = 500  # the sum of the denominators' exponents
_WORK_PER_DEGREE = 40
_LEAST_EXCESS = 8


def _needless_degree(expression: Expression) -> int:
    """The sum of the denominators' exponents if that of their least common multiple is far less; else 0."""
    total, highest = 0, dict[int, int]()
    for node in expression:
        if node.op is Op.DIV:
            base, exponent = node.operands[1], 1
            if expression[base].op is Op.POW:
                base, power = expression[base].operands
                exponent = expression[power].integer or 0
        elif node.op is Op.POW:
            base, exponent = node.operands[0], -(expression[node.operands[1]].integer or 0)
        else:
            continue
        if exponent > 0 and expression[base].op is not Op.NUMBER:
            total, highest[base] = total + exponent, max(highest.get(base, 0), exponent)
    least = sum(highest.values())
    return total if least <= MAX_DEGREE and total >= _LEAST_EXCESS * least else 0


def search_sum_of_quotients(problem: Problem, budget: Budget) -> Answer | None:
    """The search's answer for such a rational function, unless the exact solver may give a better one."""
    (equation,) = problem.equations
    if isinstance(equation, PolynomialEquation):
        return None
    degree = _needless_degree(equation.expression)
    if degree < _WORTH_SEARCHING or not is_algebraic(equation.expression, quotients=True):
        return None
    from .search import solve_by_subdivision, solve_near

    is_only_way = degree > MAX_DEGREE
    work = None if is_only_way else _WORK_PER_DEGREE * degree
    try:
        answer = (
            solve_by_subdivision(problem, budget, work)
            if problem.near is None
            else solve_near(problem, budget)
        )
    except InputError:
        if is_only_way:
            raise
        return None
    is_whole = not answer.undecided and all(root.multiplicity for root in answer.roots)
    return answer if is_whole or is_only_way or budget.timed_out else None
