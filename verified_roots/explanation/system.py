"""The account of the solutions of two equations."""

from functools import partial

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from ..arithmetic.interval import Span
from ..checker.core.reader import Value
from ..classical.newton_system import System
from . import notation
from .case import Case, is_exact, witness_number
from .newton import NewtonAccount
from .search import show_search
from .steps import Stepper, enclosure_of, exact_system_steps, expression_stepper

_MOST_EXACT_DEGREE = 3
_BY_RESULTANT = "The root of the resultant proves it and gives its digits."
_ALONG_A_CURVE = "Its multiplicity is the order to which both equations vanish along a curve through it."


def _projection_text(case: Case, shear: int) -> str:
    x, y = case.problem.variables
    size = f"{abs(shear)}*" * (abs(shear) != 1)
    return f"{x} {'+' if shear > 0 else '-'} {size}{y}" if shear else x


def _show_elimination(case: Case) -> None:
    page, proof = case.page, case.proof
    y, t = case.problem.variables[1], next(name for name in "tuv" if name not in case.problem.variables)
    page.heading("Elimination")
    if "common" in proof:
        page.say(
            "f and g have a common factor, which is proved to have no zero in the domain and is divided out."
        )
    page.say(
        f"Put {t} = {_projection_text(case, proof['shear'].integer())}, and eliminate {y}. That leaves the "
        f"resultant of f and g, a polynomial in {t} that vanishes at every solution."
    )
    factors = proof["factors"].entries()
    if not factors:
        page.say("Here it is a constant other than 0, so there is no solution.")
        return
    page.say(
        f"This {t} is chosen so that each real root of the resultant, as far as the domain reaches, belongs "
        "to exactly one solution. That solution is real, its coordinates follow from a subresultant, and its "
        "multiplicity is the power of the root's factor. Descartes' rule of signs isolates the roots. The "
        "factors are:"
    )
    owners = [witness["factor"].integer() for witness in proof["roots"].entries()]

    def row(entry: tuple[int, Value]) -> list[str]:
        index, factor = entry
        polynomial = fmpq_poly([*map(witness_number, reversed(factor["coefficients"].entries()))])
        places = [str(place) for place, owner in enumerate(owners, 1) if owner == index]
        listed = ", ".join(places) if len(places) <= 5 else f"{len(places)} of them"
        return [notation.polynomial(polynomial, t, 8, 68), str(factor["power"].integer()), listed or "none"]

    page.table_of(["factor", "power", "listed solutions"], list(enumerate(factors)), row, "<><", 12)
    if case.solution.complete and case.problem.domain != (Span(), Span()):
        page.say("No other real root of these gives a solution in the domain.")


def _stepper(case: Case) -> Stepper:
    """Exact steps as in the texts, or the solver's on balls."""
    f, g = (equation.bivariate() for equation in case.problem.equations)
    if f is None or g is None or max(f.total_degree(), g.total_degree()) > _MOST_EXACT_DEGREE:
        return expression_stepper([equation.expression for equation in case.problem.equations], case.problem)
    context = fmpq_mpoly_ctx.get(("x", "y"), "lex")
    return partial(exact_system_steps, System(fmpq_mpoly(f, context), fmpq_mpoly(g, context)))


def explain_system(case: Case) -> None:
    case.require_method(["subdivision", "newton"], "a system")
    page, eliminates = case.page, case.proof["rule"].text() == "elimination"
    if eliminates:
        case.require_method(["newton"], "a system that is solved by elimination")
    if case.wants("subdivision"):
        (_show_elimination if eliminates else show_search)(case)
    if not case.wants("newton"):
        return
    newton, stepper = NewtonAccount(case, "f"), _stepper(case)
    for _, root in case.worked_roots():
        if is_exact(root):
            point = ", ".join(notation.point(side.lower) for side in enclosure_of(root))
            page.say(f"This solution is exactly ({point}): both equations give 0 there.")
        if (root.multiplicity or 1) > 1:
            proof = _BY_RESULTANT if eliminates else _ALONG_A_CURVE
            page.say(
                f"It is singular: the Jacobian determinant vanishes there, so A to F do not exist. {proof}"
            )
        elif not is_exact(root):
            newton.trace_and_show(root, stepper)
