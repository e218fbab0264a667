"""The exact number of roots in a closed interval or rectangle."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from flint import fmpq, fmpq_poly, fmpz_poly

from ..arithmetic.convert import exact_ends
from ..arithmetic.interval import Domain, Interval, Span
from ..arithmetic.precision import WorkingPrecision
from ..classical.cauchy import count_in_rectangle, modulus_bound, survey_by_chains
from ..classical.gaussian import GaussianPolynomial
from ..classical.signs import sign_at
from ..classical.sturm import sturm_count
from ..classical.sturm_search import clipped
from ..errors import InfiniteSolutionsError, InputError
from ..problem.build import build_problem
from ..problem.model import Problem, RationalFunction
from ..solvers.budget import Budget
from ..solvers.complex import gaussian, solve_complex, square_free
from ..solvers.real.isolation import isolate
from ..solvers.real.root import RealRoot
from .assembly import solve_within

# A chain has about n² coefficients of n times the input's length. Beyond this, Descartes' rule is quicker.
_CHAIN_BITS = 4_000_000
# Beyond this size of the polynomials along a rectangle's sides, it is quicker to isolate all complex roots.
_SIDE_BITS = 30_000_000


@dataclass(frozen=True)
class Count:
    """How many roots a domain holds."""

    distinct: int
    with_multiplicity: int


def count(equation: object, *, domain: object = None, complex: bool = False, let: object = None) -> Count:
    """The exact number of roots of a polynomial in a closed interval, or with `complex` a closed rectangle.

    The equation and the domain are given as to `solve`; on the real line a rational function will do, and
    with `complex` any function that `solve` takes. A root that cannot be told from the domain's edge raises
    an InputError, and so does one whose multiplicity is not proved.

    >>> count("(x - 1)^2 (x^2 - 2)", domain=(1, 2))
    Count(distinct=2, with_multiplicity=3)
    >>> count("z^4 = 1", domain=[(0, 1), (-1, 1)], complex=True)
    Count(distinct=3, with_multiplicity=3)
    """
    problem = build_problem([equation], domain=domain, complex=complex, let=let, digits=30)
    if problem.parameters:
        raise InputError("count needs exact numbers: with uncertain parameters, solve lists the roots")
    if problem.complex and not problem.equations[0].is_complex_polynomial:
        return _count_zeros(problem)
    with WorkingPrecision():
        counter = _counter(problem)
        for digits in (300, 0):
            outer = counter(problem.domain)
            if problem.inner_domain == problem.domain or outer == _inner_count(counter, problem.inner_domain):
                return outer
            if digits:
                problem = build_problem([equation], domain=domain, complex=complex, let=let, digits=digits)
    raise InputError(
        "a root lies on an irrational end of the domain, or agrees with one to 300 digits, so it cannot be "
        "counted in or out: move that end a little"
    )


def _count_zeros(problem: Problem) -> Count:
    solution = solve_within(problem, Budget())
    multiplicities = [root.multiplicity for root in solution if root.multiplicity]
    if solution.undecided:
        obstacle = f"a part of the domain is undecided ({solution.undecided[0].reason})"
    elif any(root.overlaps_edge for root in solution):
        obstacle = "a root cannot be told from the domain's edge, so move that edge a little"
    elif len(multiplicities) < len(solution):
        obstacle = "a root on a branch cut, or at a branch point, has no multiplicity"
    else:
        return Count(len(solution), sum(multiplicities))
    raise InputError(f"the roots cannot be counted: {obstacle}; solve lists those that are proved")


def _inner_count(counter: Callable[[Domain], Count], domain: Domain) -> Count:
    """Rounding inward may reverse the ends, which leaves nothing."""
    is_empty = any(
        span.lower is not None and span.upper is not None and span.lower > span.upper for span in domain
    )
    return Count(0, 0) if is_empty else counter(domain)


def _counter(problem: Problem) -> Callable[[Domain], Count]:
    if len(problem.equations) > 1:
        raise InputError("count takes one equation: for a system, solve lists the solutions")
    (equation,) = problem.equations
    if problem.complex and (parts := equation.complex_polynomial()):
        _require_finitely_many(max(part.degree() for part in parts))
        return partial(_count_complex, problem, *parts)
    if problem.complex or (function := equation.rational_function()) is None:
        raise InputError(
            "count needs a polynomial or a rational function with rational coefficients: "
            "for other equations, solve lists the roots"
        )
    _require_finitely_many(function.numerator.degree())
    numerator = defined_numerator(function)
    return lambda domain: _count_real(numerator, domain[0])


def defined_numerator(function: RationalFunction) -> fmpz_poly:
    """The numerator, other than 0, without the roots at which the function is undefined."""
    numerator = function.numerator
    for divisor in function.divisors:
        while (common := numerator.gcd(divisor)).degree() > 0:
            numerator //= common
    return numerator


def _repeated_part(real: fmpz_poly, imaginary: fmpz_poly) -> GaussianPolynomial:
    """gcd(p, p'), for p = real + i · imaginary other than 0."""
    common = polynomial = gaussian.GaussianPolynomial.of(real, imaginary)
    if polynomial.degree:
        common = square_free.gcd(polynomial, polynomial.derivative())
    return GaussianPolynomial(fmpq_poly(common.real), fmpq_poly(common.imaginary))


def _require_finitely_many(degree: int) -> None:
    if degree < 0:
        raise InfiniteSolutionsError("infinitely many solutions: the equation holds wherever it is defined")


def suits_chains(*polynomials: fmpz_poly) -> bool:
    """Whether remainder chains of these polynomials are quick to form."""
    return all(p.degree() ** 3 * (p.height_bits() + 8) <= _CHAIN_BITS for p in polynomials)


def _roots_in(factors: Sequence[fmpz_poly], span: Span) -> list[RealRoot]:
    """The roots in the closed span, in order. Hypothesis: the factors are square-free and coprime."""
    roots = (
        root.apart_from(span.lower).apart_from(span.upper) for root in isolate(factors, span, Budget()).roots
    )
    return [
        root
        for root in roots
        if span.contains(root.region[0] if root.modulus else exact_ends(root.coordinates[0]))
    ]


def _count_real(polynomial: fmpz_poly, span: Span) -> Count:
    if suits_chains(polynomial):
        return Count(*sturm_count(fmpq_poly(polynomial), span))
    factors = polynomial.factor_squarefree()[1]
    powers = [factors[root.factor][1] for root in _roots_in([factor for factor, _ in factors], span)]
    return Count(len(powers), sum(powers))


def _index_from_roots(numerator: fmpz_poly, denominator: fmpz_poly, interval: Interval) -> fmpq:
    """Cauchy's index of a reduced quotient, neither part 0, read off the order of its roots and poles."""
    of_poles = denominator.factor_squarefree()[1]
    factors = of_poles + numerator.factor_squarefree()[1]
    lower, upper = interval.lower, interval.upper
    sign = sign_at(numerator, lower, 1) * sign_at(denominator, lower, 1)
    index = fmpq(0 if denominator(lower) else sign, 2)
    for root in _roots_in([factor for factor, _ in factors], Span(lower, upper)):
        at_end = root.modulus is None and root.coordinates[0] in (lower, upper)
        if factors[root.factor][1] % 2 and not at_end:
            sign = -sign
            index += sign if root.factor < len(of_poles) else 0
    return index - fmpq(0 if denominator(upper) else sign, 2)


def survey_side(real: fmpq_poly, imaginary: fmpq_poly, interval: Interval) -> tuple[fmpq, int]:
    """The same numbers as `survey_by_chains`, by whichever way is quicker."""
    p, q = real.numer(), imaginary.numer()
    if suits_chains(p, q):
        return survey_by_chains(real, imaginary, interval)
    common = p.gcd(q)
    roots = _count_real(common, Span(interval.lower, interval.upper)).with_multiplicity
    if not (p and q and interval.width):
        return fmpq(0), roots
    return _index_from_roots(p // common, q // common, interval), roots


def search_rectangle(polynomial: GaussianPolynomial, domain: Domain) -> tuple[Interval, Interval]:
    """The domain with finite ends, and with the same roots. Hypothesis: p is not 0."""
    bound = modulus_bound(polynomial)
    x, y = (clipped(span, bound) for span in domain)
    return x, y


def suits_indices(polynomial: GaussianPolynomial, domain: Domain) -> bool:
    """Whether Cauchy's indices along the domain's sides are quick to find."""
    sides, degree = search_rectangle(polynomial, domain), polynomial.degree()
    end_bits = max(end.height_bits() for side in sides for end in (side.lower, side.upper))
    height = max(part.numer().height_bits() for part in (polynomial.real, polynomial.imaginary))
    return degree**2 * (degree * (end_bits + 1) + height) <= _SIDE_BITS


def _holds_all_roots(polynomial: GaussianPolynomial, domain: Domain) -> bool:
    bound = modulus_bound(polynomial)
    return all(span.contains(Interval(-bound, bound)) for span in domain)


def _with_multiplicity(polynomial: GaussianPolynomial, domain: Domain) -> int:
    if _holds_all_roots(polynomial, domain):
        return polynomial.degree()
    counted = count_in_rectangle(polynomial, *search_rectangle(polynomial, domain), survey_side)
    return counted.inside + counted.on_boundary


def _count_complex(problem: Problem, real: fmpz_poly, imaginary: fmpz_poly, domain: Domain) -> Count:
    polynomial = GaussianPolynomial(fmpq_poly(real), fmpq_poly(imaginary))
    if not (_holds_all_roots(polynomial, domain) or suits_indices(polynomial, domain)):
        answer = solve_complex(replace(problem, domain=domain), real, imaginary, Budget())
        powers = [root.multiplicity for root in answer.roots if root.multiplicity]
        if not answer.undecided and len(powers) == len(answer.roots):
            return Count(len(powers), sum(powers))
    total = _with_multiplicity(polynomial, domain)
    # gcd(p, p') has each root once less often than p.
    return Count(total - _with_multiplicity(_repeated_part(real, imaginary), domain), total)
