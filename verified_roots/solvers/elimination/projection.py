"""Projection of a system's solutions to the line t = x + s y, one to one over its real points."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, count

from flint import fmpq, fmpz_mpoly, fmpz_poly

from ...arithmetic.interval import Interval, Span
from ...bounds.sign_split_plane import PlanePolynomial
from ..budget import Budget
from ..real.isolation import isolate
from .fibre import Fibre, Lift
from .subresultants import BudgetExhausted, Rows, regular_subresultants

# They grow fast, since a grid of n by n solutions defeats every shear below n.
_FIRST_SHEARS = (0, 1, -1, 2, -3, 5, -8, 13, -21, 34, -55)

# Up to this degree, factoring costs no more than showing that it is not needed.
_CHEAP_TO_FACTOR = 24


@dataclass(frozen=True)
class Factor:
    """A square-free factor of the resultant. One without a fibre has no real root."""

    polynomial: fmpz_poly
    power: int
    fibre: Fibre | None


@dataclass(frozen=True)
class Projection:
    """`lifts` are all the real solutions whose t lies in the `pieces`.

    If `complete`, the pieces cover the range of t on the domain that was asked for.
    """

    shear: int
    factors: list[Factor]
    lifts: list[Lift]
    pieces: list[Span]
    complete: bool


def t_range(box: Sequence[Interval | Span], shear: int) -> Span:
    """The range of x + shear · y."""
    x, y = box

    def end(of_x: fmpq | None, of_y: fmpq | None) -> fmpq | None:
        if not shear:
            return of_x
        return None if of_x is None or of_y is None else of_x + shear * of_y

    low, high = (y.lower, y.upper) if shear > 0 else (y.upper, y.lower)
    return Span(end(x.lower, low), end(x.upper, high))


def _sheared(polynomial: fmpz_mpoly, shear: int) -> Rows:
    t, y = polynomial.context().gens()
    return PlanePolynomial.of(polynomial.compose(t - shear * y, y) if shear else polynomial).rows


def _has_real_root(irreducible: fmpz_poly, budget: Budget) -> bool:
    if irreducible.degree() % 2:
        return True
    isolation = isolate([irreducible], Span(), budget)
    if isolation.undecided:
        raise BudgetExhausted
    return bool(isolation.roots)


def _factors(f: fmpz_mpoly, g: fmpz_mpoly, shear: int, budget: Budget) -> list[Factor] | None:
    """The resultant's factors, or None if this shear does not serve."""
    rows = _sheared(f, shear), _sheared(g, shear)
    if any(each[-1].degree() > 0 for each in rows):
        return None
    if min(map(len, rows)) == 1:
        return []
    subresultants = regular_subresultants(*rows, budget)
    factors = []
    for part, power in subresultants[0][0].factor_squarefree()[1]:
        if part.degree() > _CHEAP_TO_FACTOR and (fibre := Fibre.generic(part, shear, subresultants)):
            factors.append(Factor(part, power, fibre))
            continue
        for irreducible, _ in part.factor()[1]:
            fibre = Fibre.over(irreducible, shear, subresultants)
            if fibre is None and _has_real_root(irreducible, budget):
                return None
            factors.append(Factor(irreducible, power, fibre))
    return factors


def _first_usable_shear(f: fmpz_mpoly, g: fmpz_mpoly, budget: Budget) -> tuple[int, list[Factor]]:
    """Only finitely many shears fail: those along an asymptote, or along the line through two solutions."""
    shears = chain(_FIRST_SHEARS, count(89))
    while not budget.timed_out:
        shear = next(shears)
        factors = _factors(f, g, shear, budget)
        if factors is not None:
            return shear, factors
    raise BudgetExhausted


def project(f: fmpz_mpoly, g: fmpz_mpoly, domain: Sequence[Span], budget: Budget) -> Projection:
    """Hypothesis: f and g are coprime, and neither is 0. Conclusion: see `Projection`."""
    shear, factors = _first_usable_shear(f, g, budget)
    isolation = isolate([factor.polynomial for factor in factors], t_range(domain, shear), budget)
    lifts = []
    for root in isolation.roots:
        fibre = factors[root.factor].fibre
        if fibre is None:
            raise ArithmeticError("a factor that was shown to have no real root has one")
        lifts.append(Lift.of(fibre, root))
    return Projection(shear, factors, lifts, isolation.pieces, not isolation.undecided)
