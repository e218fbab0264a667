"""The account of the real roots of a polynomial or a rational function."""

from functools import partial

from flint import fmpq, fmpq_poly

from ..api.counting import defined_numerator, suits_chains
from ..arithmetic.convert import to_ball
from ..arithmetic.interval import Box, Interval
from ..classical.euclid import multiplicity_formula, square_free_part
from ..classical.horner import horner_range
from ..errors import LimitError
from ..problem.model import RationalFunction
from ..results.root import Root
from ..solvers.real.polynomial import PolynomialRefiner, SquareFree
from . import farago, notation
from .case import EXPANDED, Case, is_exact
from .names import METHODS
from .newton import NewtonAccount
from .real_counts import RealCounts
from .steps import (
    MOST_DIGITS,
    Step,
    Stepper,
    ball_steps,
    boxes_around,
    enclosure_of,
    equation_step,
    exact_equation_steps,
)

_CLEARED = "Clear the denominators, and divide out the points at which one of them is 0. Then"
_MOST_EXACT_DEGREE = 12
_MOST_FOURIER_DEGREE = 10
_MOST_CLEARED = 12
_AT_ANY_SIZE = (None, "bound", "multiplicity", "descartes", "newton")


def _usual_counts(f: fmpq_poly, simple: fmpq_poly) -> list[str]:
    if f.degree() == 1:
        return ["sturm"]
    methods = ["bound", *["multiplicity"] * (simple.degree() < f.degree())]
    if not suits_chains(f.numer()):
        return [*methods, "descartes"]
    return [*methods, *["fourier"] * (f.degree() <= _MOST_FOURIER_DEGREE), "sturm"]


def _stepper(simple: fmpq_poly) -> Stepper:
    """Exact steps as in the texts, or the solver's on balls where exact numbers would grow too long."""
    if simple.degree() <= _MOST_EXACT_DEGREE:
        return partial(exact_equation_steps, simple)
    guard = 64 + simple.numer().height_bits() + 2 * simple.degree()
    prepared = SquareFree(simple.numer())

    def take(box: Box) -> Step | None:
        # A refiner keeps the bounds of its first box, which may have been far too wide.
        return equation_step(PolynomialRefiner(prepared, guard), to_ball(box[0]), box)

    return partial(ball_steps, take, guard)


def _show_rational_root(case: Case, f: fmpq_poly, root: fmpq, multiplicity: int | None) -> None:
    point = notation.point(root)
    case.page.say(
        f"This root is exactly {point}. In Horner's scheme each product is the sum above it times {point}, "
        f"and the last sum is f({point}):"
    )
    farago.show_value(case.page, f, root)
    if multiplicity != 1:
        above, below = (notation.number(part(root)) for part in multiplicity_formula(f))
        case.page.say(
            f"With T = gcd(f, f'), here f'/T = {above} and (f/T)' = {below}. Their quotient is the "
            f"multiplicity, {multiplicity}."
        )


class _IrrationalRoots:
    def __init__(self, case: Case, f: fmpq_poly, simple: fmpq_poly) -> None:
        self._case, self._simple = case, simple
        self._label = "f" if simple.degree() == f.degree() else "p"
        self._newton, self._stepper = NewtonAccount(case, self._label), _stepper(simple)
        self._introduced = False

    def _introduce(self) -> None:
        if not self._introduced and self._label == "p":
            self._case.page.say("From here on p = f/gcd(f, f'), which has the roots of f, all simple.")
        if not self._introduced and self._case.wants("farago"):
            self._case.page.say(farago.SCHEME)
        self._introduced = True

    def _is_monotone(self, interval: Interval) -> bool:
        return not horner_range(self._simple.derivative(), interval).contains(0)

    def monotone_interval(self, root: Root) -> Interval | None:
        """An interval around the root on which Faragó's bounds of the derivative exclude 0."""
        boxes = boxes_around(root, self._case.problem.domain)
        return next((side for (side,) in boxes if self._is_monotone(side)), None)

    def _show_farago(self, root: Root) -> None:
        page, label = self._case.page, self._label
        if (interval := self.monotone_interval(root)) is None:
            page.say(
                f"Faragó's bounds of {label}' contain 0 on every interval of up to {MOST_DIGITS} digits."
            )
            return
        farago.show_one_root(page, self._simple, label, interval)
        farago.show_exclusion_steps(page, self._simple, label, self._case.coordinates[0], interval)

    def show(self, root: Root) -> None:
        self._introduce()
        if self._case.method == "farago":
            self._show_farago(root)
        elif traced := self._newton.trace(root, self._stepper):
            (interval,), steps = traced
            if self._case.wants("farago") and self._is_monotone(interval):
                farago.show_one_root(self._case.page, self._simple, self._label, interval)
            self._newton.show(root, (interval,), steps)


def explain_real(case: Case, function: RationalFunction) -> None:
    case.require_method([method for method in METHODS if method != "cauchy"], "real roots")
    page, (domain,), f = case.page, case.problem.domain, fmpq_poly(defined_numerator(function))
    how = _CLEARED if function.divisors else EXPANDED
    case.rename_f(how, notation.polynomial(f, case.problem.variables[0]))
    if f.degree() < 1:
        page.say("A constant other than 0 has no root.")
        return
    if case.method not in _AT_ANY_SIZE and not suits_chains(f.numer()):
        raise LimitError(
            f"the polynomial passes the limit on size for the tables of the method {case.method}: "
            f"choose from {', '.join(filter(None, _AT_ANY_SIZE))}"
        )
    simple = square_free_part(f)
    if case.method not in ("farago", "newton") and (case.method or case.problem.near is None):
        enclosures = [enclosure_of(root)[0] for root in case.solution]
        counts = RealCounts(page, f, case.problem.variables[0], domain, enclosures)
        for method in [case.method] if case.method else _usual_counts(f, simple):
            counts.section(method)()
    if case.method not in (None, "farago", "newton"):
        return
    irrational = _IrrationalRoots(case, f, simple)
    for _, root in case.worked_roots():
        if is_exact(root):
            _show_rational_root(case, f, enclosure_of(root)[0].lower, root.multiplicity)
        else:
            irrational.show(root)
    if case.method == "farago" and case.solution.complete and len(case.solution) <= _MOST_CLEARED:
        kept = [
            irrational.monotone_interval(root) or enclosure_of(root)[0]
            for root in case.solution
            if not is_exact(root)
        ]
        rational = [enclosure_of(root)[0].lower for root in case.solution if is_exact(root)]
        farago.show_clearing(page, simple, domain, kept, rational)
