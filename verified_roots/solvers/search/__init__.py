"""Real roots of any one or two equations, by subdivision."""

from ...arithmetic.interval import Domain
from ...errors import InputError
from ...problem.model import Problem
from ...symbolic.expression import Expression
from ..answer import Answer, Witness
from ..budget import Budget
from .line import Line
from .line_search import LineSearch
from .near import root_near
from .plane import Plane
from .plane_search import PlaneSearch
from .proof import written
from .search import DEFAULT_WORK, FarPartsResist

__all__ = ["prove_no_zero", "solve_by_subdivision", "solve_near"]

_NEEDS_DOMAIN = (
    "roots could not be ruled out far from the origin, and there may be infinitely many: "
    "say where to search with --in (domain= in Python)"
)


def _plane(problem: Problem) -> Plane:
    return Plane([equation.expression for equation in problem.equations], problem.variables, problem.digits)


def solve_by_subdivision(problem: Problem, budget: Budget) -> Answer:
    """All roots in the domain. Without a domain, an InputError unless those far out can be ruled out."""
    domain, inner = problem.domain, problem.inner_domain
    search: LineSearch | PlaneSearch
    if len(domain) == 1:
        search = LineSearch(Line(problem), domain[0], inner[0], budget)
    else:
        search = PlaneSearch(_plane(problem), domain, inner, budget)
    try:
        search.run(DEFAULT_WORK)
    except FarPartsResist:
        if not problem.domain_given:
            raise InputError(_NEEDS_DOMAIN) from None
        search.frame()
        search.run(DEFAULT_WORK)
    return search.answer()


def solve_near(problem: Problem, budget: Budget) -> Answer:
    """The one root in the domain that is close to the problem's guess."""
    guess, domain, inner = problem.near or (), problem.domain, problem.inner_domain
    if len(domain) == 1:
        line = Line(problem)
        programs = line.programs(line.equation)
        return root_near(
            guess, domain, programs, lambda box: LineSearch(line, box[0], inner[0], budget), budget
        )
    plane = _plane(problem)
    return root_near(
        guess, domain, plane.programs, lambda box: PlaneSearch(plane, box, inner, budget), budget
    )


def prove_no_zero(
    expression: Expression, variables: tuple[str, ...], domain: Domain, budget: Budget
) -> list[Witness] | None:
    """Steps that show that an expression in two unknowns has no zero in the domain, if soon found."""
    search = PlaneSearch(Plane([expression], variables, 1), domain, domain, budget)
    try:
        search.run(DEFAULT_WORK // 8)
    except FarPartsResist:
        return None
    if any(piece.reason for piece in search.top.walk()):
        return None
    return [written(step) for step in search.steps()]
