"""Real roots of any n equations in n unknowns, by branch and prune."""

from contextlib import suppress

from ...arithmetic.interval import Domain
from ...errors import InputError
from ...problem.model import Problem
from ...symbolic.expression import Expression
from ..answer import Answer, Witness
from ..budget import Budget
from .near import RulesOn, root_near
from .pieces import FarPartsResist
from .proof import written
from .search import DEFAULT_WORK, Search, allowance

__all__ = ["prove_no_zero", "solve_by_subdivision", "solve_near"]

_NEEDS_DOMAIN = (
    "roots could not be ruled out far from the origin{}, and there may be infinitely many: "
    "say where to search with --in (domain= in Python)"
)


def _rules_on(problem: Problem, budget: Budget) -> RulesOn:
    expressions, inner = [equation.expression for equation in problem.equations], problem.inner_domain
    if len(expressions) == 1:
        from .line.equation import Equation
        from .line.rules import LineRules

        equation = Equation(problem)
        return lambda domain: LineRules(equation, domain[0], inner[0], budget)
    from .system.equations import System
    from .system.rules import SystemRules

    system = System(expressions, problem.variables, problem.digits)
    return lambda domain: SystemRules(system, domain, inner, budget)


def solve_by_subdivision(problem: Problem, budget: Budget, work: int | None = None) -> Answer:
    """All roots in the domain. Without a domain, an InputError unless those far out can be ruled out.

    A limit of `work` holds even beside a timeout.
    """
    rules = _rules_on(problem, budget)(problem.domain)
    allowed = work or allowance(rules, DEFAULT_WORK)
    for top in rules.beginnings():
        with suppress(FarPartsResist):
            (search := Search(rules, top)).run(allowed)
            return search.answer()
    if not problem.domain_given:
        raise InputError(_NEEDS_DOMAIN.format(f" ({rules.obstacle})" if rules.obstacle else ""))
    search = Search(rules, rules.framed())
    search.run(allowed)
    return search.answer()


def solve_near(problem: Problem, budget: Budget) -> Answer:
    """The one root in the domain that is close to the problem's guess."""
    return root_near(problem.near or (), problem.domain, _rules_on(problem, budget))


def prove_no_zero(
    expression: Expression, variables: tuple[str, ...], domain: Domain, budget: Budget
) -> list[Witness] | None:
    """Steps that show that an expression in two unknowns has no zero in the domain, if soon found."""
    from .system.equations import System
    from .system.rules import SystemRules

    search = Search(SystemRules(System([expression], variables, 1), domain, domain, budget))
    try:
        search.run(DEFAULT_WORK // 8)
    except FarPartsResist:
        return None
    if any(piece.reason for piece in search.top.walk()):
        return None
    return [written(step) for step in search.steps()]
