"""From a polynomial and a rectangle to the roots in it and their proof."""

from collections.abc import Sequence
from itertools import islice

from flint import fmpq, fmpz_poly

from ...arithmetic.interval import Domain, Span
from ...errors import InfiniteSolutionsError, InputError
from ...problem.model import Problem
from ..accuracy import working_bits
from ..answer import Answer, nothing_decided
from ..budget import Budget
from .aberth import UnfinishedError
from .cells import separate
from .gaussian import IMAGINARY_PART, GaussianPolynomial
from .locate import locate
from .located import Conjugate, Located
from .proof import DiscsProof
from .rational import RationalCoordinates, split_along_lines
from .root import ComplexRoot
from .square_free import square_free_factors

_Factors = Sequence[tuple[GaussianPolynomial, int]]

_PLANE = Span(), Span()
_SPARE_BITS = 22  # for a coordinate that is smaller than the other


def solve_complex(problem: Problem, real: fmpz_poly, imaginary: fmpz_poly, budget: Budget) -> Answer:
    """The roots of real + i · imaginary in the problem's domain; coordinates are real and imaginary part."""
    domain = problem.domain
    if not (real or imaginary):
        if all(span.lower is not None and span.lower == span.upper for span in domain):
            raise InputError("the equation holds everywhere, so there is nothing to solve")
        raise InfiniteSolutionsError("infinitely many solutions: the equation holds everywhere")
    factors = square_free_factors(GaussianPolynomial.of(real, imaginary))
    # Only of the roots that are listed are the digits wanted.
    all_listed = domain == _PLANE and problem.near is None
    bits = working_bits(problem.digits) + _SPARE_BITS if all_listed else 0
    try:
        roots = _roots_by_factor(factors, budget, bits)
    except UnfinishedError as unfinished:
        return nothing_decided(domain, str(unfinished))
    proof = _proof(factors, roots, domain)
    found = [root for root, _ in proof.roots]
    return Answer(found if domain == _PLANE else [root for root in found if root.lies_in(domain)], (), proof)


def _roots_by_factor(factors: _Factors, budget: Budget, bits: int) -> list[list[ComplexRoot]]:
    """All roots in the plane. If every factor is real, the lower half-plane is a mirror image to the last."""
    mirrored = all(factor.is_real for factor, _ in factors)
    located = [locate(factor, budget, bits) for factor, _ in factors]
    for (factor, _), own in zip(factors, located, strict=True):
        if factor.is_real and not mirrored:
            own += [Conjugate(root) for root in own if not root.ball.imag.is_zero()]
    placed = iter(separate([root for own in located for root in own]))
    roots = [
        _decided(factor, power, list(islice(placed, len(own))), budget)
        for (factor, power), own in zip(factors, located, strict=True)
    ]
    return list(map(_with_conjugates, roots)) if mirrored else roots


def _decided(
    factor: GaussianPolynomial, power: int, placed: Sequence[tuple[Located, Domain]], budget: Budget
) -> list[ComplexRoot]:
    coordinates, roots = RationalCoordinates(factor), []
    for located, cell in placed:
        if budget.timed_out:
            raise UnfinishedError(budget.reason)
        roots.append(ComplexRoot(*coordinates.decide(located, cell), cell, power))
    return roots


def _with_conjugates(roots: Sequence[ComplexRoot]) -> list[ComplexRoot]:
    real = [root for root in roots if root.rationals[IMAGINARY_PART] == 0]
    upper = [
        root.apart_from(IMAGINARY_PART, fmpq(0)) for root in roots if root.rationals[IMAGINARY_PART] != 0
    ]
    return [*real, *upper, *(root.conjugate() for root in upper)]


def _proof(factors: _Factors, roots: Sequence[Sequence[ComplexRoot]], domain: Domain) -> DiscsProof:
    parts: list[tuple[GaussianPolynomial, int]] = []
    owned: list[tuple[ComplexRoot, int]] = []
    for (factor, power), own in zip(factors, roots, strict=True):
        for part, share in split_along_lines(factor, own):
            if len(share) != part.degree:
                raise ArithmeticError("the roots that were found do not account for a factor's degree")
            for root in share if domain == _PLANE else [_apart_from_sides(root, domain) for root in share]:
                owned.append((root.numbered(len(owned)), len(parts)))
            parts.append((part, power))
    return DiscsProof(parts, owned)


def _apart_from_sides(root: ComplexRoot, domain: Domain) -> ComplexRoot:
    for axis, span in enumerate(domain):
        root = root.apart_from(axis, span.lower).apart_from(axis, span.upper)
    return root
