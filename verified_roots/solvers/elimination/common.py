"""Factors that both equations share: divided out if they have no zero in the domain."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from math import lcm

from flint import fmpq, fmpq_mpoly, fmpz_mpoly

from ...arithmetic.interval import Domain, Span
from ...errors import InfiniteSolutionsError, InputError
from ...problem.model import Equation, Problem
from ...problem.text.parser import parse_equations
from ...symbolic.expansion import bivariate
from ..answer import Witness
from ..budget import Budget
from .curve import Curve, has_length, over_rationals
from .fibre import Lift
from .projection import project
from .proof import projection_witness
from .root import in_domain
from .subresultants import BudgetExhausted

_LONGEST_NAMED = 400


@dataclass
class IsolatedPoints(Exception):
    """A common factor has zeros in the domain, but finitely many. The rule `elimination` cannot prove those.

    `critical` are the factor's real zeros at which Lagrange's condition holds.
    """

    factor: fmpz_mpoly
    name: str
    critical: list[Lift]

    def lie_in(self, box: Domain, budget: Budget) -> bool:
        """Hypothesis: the factor has finitely many zeros in the box. Those inside it are then singular."""
        return (
            any(in_domain(lift, box) for lift in self.critical)
            or Curve(self.factor, box, budget).meets_an_edge()
        )


def _text(polynomial: fmpz_mpoly | fmpq_mpoly, variables: tuple[str, ...]) -> str:
    """In the certificate's grammar and the problem's variables."""
    return re.sub("[xy]", lambda match: variables["xy".index(match[0])], str(polynomial))


def _named(factor: fmpz_mpoly, problem: Problem) -> str:
    text = _text(factor, problem.variables)
    return text if len(text) <= _LONGEST_NAMED else f"{text[:_LONGEST_NAMED]}..."


def _scale(equation: Equation, multiple: fmpz_mpoly) -> fmpq:
    """The c with left side = c · multiple, for a multiple that is not constant."""
    (raised,) = parse_equations([f"{equation.text} + 1"], equation.variables)
    shifted = bivariate(raised, equation.variables)  # d (c · multiple + 1) for some d
    if shifted is None:
        raise ValueError("the equation is not a polynomial")
    product = fmpq(shifted.leading_coefficient(), multiple.leading_coefficient())
    return product / (shifted(0, 0) - product * multiple(0, 0))


def _irreducible_factors(polynomial: fmpz_mpoly) -> Iterator[tuple[fmpz_mpoly, int]]:
    # python-flint's fmpz_mpoly.factor overflows when it sorts factors with long coefficients.
    for factor, power in over_rationals(polynomial).factor()[1]:
        integral = factor * lcm(*(int(coefficient.q) for coefficient in factor.coeffs()))
        yield polynomial.context().from_dict({powers: c.p for powers, c in integral.terms()}), power


def _lagrange_condition(h: fmpz_mpoly) -> tuple[int, fmpz_mpoly]:
    """An a, and a polynomial coprime to h that vanishes at the zeros of h nearest to (a, 0).

    It is a multiple of the irreducible h only if h consists of circles about (a, 0), so for one a at most.
    """
    x, y = h.context().gens()
    conditions = ((a, (x - a) * h.derivative(1) - y * h.derivative(0)) for a in (0, 1))
    return next((a, condition) for a, condition in conditions if h.gcd(condition).is_constant())


def _no_zero_witness(h: fmpz_mpoly, problem: Problem, budget: Budget) -> Witness:
    """Hypothesis: h is irreducible, with finitely many zeros in the domain. Raises unless it has none."""
    a, condition = _lagrange_condition(h)
    projection = project(h, condition, (Span(), Span()), budget)
    if not projection.complete:
        raise BudgetExhausted
    if not projection.lifts:
        return {"nearest": {"to": [str(a), "0"], **projection_witness(projection, projection.pieces)}}
    points = IsolatedPoints(h, _named(h, problem), projection.lifts)
    if points.lie_in(problem.domain, budget):
        raise points
    # Imported here because few systems need it, and it is slow to load.
    from ..search import prove_no_zero

    (expression,) = parse_equations([_text(h, problem.variables)], problem.variables)
    steps = prove_no_zero(expression, problem.variables, problem.domain, budget)
    if steps is None:
        if budget.timed_out:
            raise BudgetExhausted
        raise InputError(
            f"the equations share the factor {_named(h, problem)}, and the search for a proof cannot tell "
            "whether it has real points in the domain: divide it out, or give a smaller, bounded domain"
        )
    return {"steps": steps}


def _refuse_zero_equation(problem: Problem, both: bool) -> InputError:
    if not both:
        return InputError(
            "one equation holds everywhere, and the other at finitely many points of the domain or at none: "
            "give two equations that are not identities"
        )
    if not any(map(has_length, problem.inner_domain)):
        return InputError("both equations hold everywhere, so there is nothing to solve")
    return InfiniteSolutionsError("infinitely many solutions: both equations hold everywhere")


def _refuse_curves(factors: list[fmpz_mpoly], problem: Problem, budget: Budget) -> None:
    """Raises unless each of these irreducible polynomials has finitely many zeros in the domain."""
    curves = [h for h in factors if Curve(h, problem.domain, budget).has_infinitely_many_points()]
    inner = problem.inner_domain
    is_empty = any(
        span.lower is not None and span.upper is not None and span.lower > span.upper for span in inner
    )
    for h in curves:
        # Only the inner domain is sure to lie in the one that was asked for.
        if inner == problem.domain or (not is_empty and Curve(h, inner, budget).has_infinitely_many_points()):
            raise InfiniteSolutionsError(
                f"infinitely many solutions: the equations share the factor {_named(h, problem)}, "
                "which vanishes along a curve in the domain"
            )
    if curves:
        raise InputError(
            f"the equations share the factor {_named(curves[0], problem)}, whose curve passes so close to an "
            "irrational edge that the solver cannot tell whether it enters the domain: move that edge"
        )


def divide_out_common_factors(
    problem: Problem, f: fmpz_mpoly, g: fmpz_mpoly, budget: Budget
) -> tuple[fmpz_mpoly, fmpz_mpoly, list[Witness]]:
    """Coprime polynomials with the same solutions in the domain, and the proof's `common` that shows it."""
    factors = list(_irreducible_factors(f.gcd(g)))
    _refuse_curves([h for h, _ in factors], problem, budget)
    if f.is_zero() or g.is_zero():
        raise _refuse_zero_equation(problem, both=f == g)
    if not factors:
        return f, g, []
    scales = [*map(_scale, problem.equations, (f, g))]
    common = []
    for h, power in factors:
        witness = _no_zero_witness(h, problem, budget)
        for _ in range(power):
            f, g = f / h, g / h
            cofactors = (over_rationals(part) * scale for part, scale in zip((f, g), scales, strict=True))
            texts = [_text(cofactor, problem.variables) for cofactor in cofactors]
            common.append({"factor": _text(h, problem.variables), "cofactors": texts, **witness})
    return f, g, common
