"""The account of the complex roots of a polynomial."""

from functools import partial

from flint import acb, fmpq_poly, fmpz_poly

from ..api.counting import suits_indices
from ..arithmetic.convert import to_ball
from ..classical.gaussian import GaussianPolynomial
from ..errors import LimitError
from ..solvers.complex import gaussian, square_free
from ..solvers.complex.refiner import ComplexRefiner, Derivatives
from ..wording import counted_or_no
from . import notation
from .case import EXPANDED, Case, is_exact
from .cauchy import show_cauchy
from .newton import NewtonAccount
from .real_counts import show_root_bound
from .steps import ball_steps, enclosure_of, equation_step


def _show_all_found(case: Case, degree: int, distinct: int) -> None:
    case.page.heading("No root is missing")
    case.page.say(
        f"f has degree {degree}, so with multiplicity it has "
        f"{counted_or_no(degree, 'root')} in the whole plane. "
        f"Without repeats they number {distinct}, the degree of f/gcd(f, f'). The solver proves a root in "
        "each of as many disjoint boxes, and lists those in the domain."
    )


def explain_complex(case: Case, real: fmpz_poly, imaginary: fmpz_poly) -> None:
    page = case.page
    case.require_method(["bound"] * (not imaginary) + ["cauchy", "newton"], "these complex roots")
    exact = GaussianPolynomial(fmpq_poly(real), fmpq_poly(imaginary))
    if exact.degree() < 1:
        page.say("A constant other than 0 has no root.")
        return
    whole = gaussian.GaussianPolynomial.of(real, imaginary)
    simple = whole / square_free.gcd(whole, whole.derivative())
    usual = case.method is None and case.problem.near is None
    parts = [notation.polynomial(part, case.problem.variables[0]) for part in (exact.real, exact.imaginary)]
    case.rename_f(EXPANDED, "({}) + i*({})".format(*parts) if imaginary else parts[0])
    if not imaginary and (usual or case.method == "bound"):
        show_root_bound(page, exact.real)
    if (usual or case.method == "cauchy") and suits_indices(exact, case.problem.domain):
        show_cauchy(page, exact, case.problem.domain)
    elif case.method == "cauchy":
        raise LimitError("the polynomial passes the limit on size for the tables of the method cauchy")
    elif usual:
        _show_all_found(case, whole.degree, simple.degree)
    if not case.wants("newton"):
        return
    guard = 64 + max(simple.real.height_bits(), simple.imaginary.height_bits()) + 2 * simple.degree
    refiner = ComplexRefiner(Derivatives(simple), guard)
    stepper = partial(ball_steps, lambda box: equation_step(refiner, acb(*map(to_ball, box)), box), guard)
    label = "f" if simple.degree == whole.degree else "p"
    newton = NewtonAccount(case, label)
    for _, root in case.worked_roots():
        if is_exact(root):
            x, y = (side.lower for side in enclosure_of(root))
            value = "{} + {}i".format(*map(notation.number, exact.at(x, y)))
            page.say(
                f"This root is exact: its real part is {notation.point(x)} and its imaginary part is "
                f"{notation.point(y)}. There f = {value}."
            )
            continue
        if label == "p":
            page.say("The steps are those of p = f/gcd(f, f'), which has the roots of f, all simple.")
        newton.trace_and_show(root, stepper)
