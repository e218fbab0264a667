"""The real roots of a rational function, and their proof by the rule `descartes`."""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpz_poly

from ...arithmetic.convert import exact_ends, witness_text
from ...arithmetic.interval import Box, Span
from ...errors import InfiniteSolutionsError, InputError
from ..answer import Answer, UndecidedRegion, Witness, interval_witness
from ..budget import Budget
from .isolation import isolate
from .root import RealRoot


@dataclass(frozen=True)
class _Factor:
    polynomial: fmpz_poly
    power: int
    undefined: bool = False

    def witness(self) -> Witness:
        coefficients = [witness_text(coefficient) for coefficient in reversed(self.polynomial.coeffs())]
        return {"coefficients": coefficients, "power": self.power} | (
            {"undefined": True} if self.undefined else {}
        )


@dataclass(frozen=True)
class _DescartesProof:
    factors: list[_Factor]
    roots: list[RealRoot]
    pieces: list[Span]

    def write(self, listed: Sequence[tuple[RealRoot, Box]], exhaustive: bool) -> Witness:
        pieces = self.pieces
        if not exhaustive:
            pieces = [piece for piece in pieces if any(piece.contains(box[0]) for _, box in listed)]
        taken = {root.index for root, _ in listed}
        unlisted = [(root.factor, root.bracket()) for root in self.roots if root.index not in taken]
        return {
            "rule": "descartes",
            "factors": [factor.witness() for factor in self.factors],
            "roots": [{"factor": root.factor} for root, _ in listed],
            "others": [
                {"factor": factor, "bracket": interval_witness(bracket)}
                for factor, bracket in unlisted
                if any(piece.contains(bracket) for piece in pieces)
            ],
            "pieces": [interval_witness(piece) for piece in pieces],
        }


def _divide_out(polynomial: fmpz_poly, factor: fmpz_poly) -> tuple[fmpz_poly, int]:
    power = 0
    while polynomial.gcd(factor).degree() > 0:
        polynomial, power = polynomial // factor, power + 1
    return polynomial, power


def _factorise(numerator: fmpz_poly, denominator: fmpz_poly, divisors: Sequence[fmpz_poly]) -> list[_Factor]:
    """Square-free, coprime factors; those at whose roots some divisor vanishes are kept apart."""
    undefined: list[_Factor] = []
    for divisor in divisors:
        for irreducible, _ in divisor.factor()[1]:
            if all(irreducible != factor.polynomial for factor in undefined):
                numerator, above = _divide_out(numerator, irreducible)
                undefined.append(_Factor(irreducible, above - _divide_out(denominator, irreducible)[1], True))
    return [_Factor(factor, power) for factor, power in numerator.factor_squarefree()[1]] + undefined


def solve_rational_function(
    numerator: fmpz_poly,
    denominator: fmpz_poly,
    divisors: Sequence[fmpz_poly],
    domain: Span,
    budget: Budget,
    bits: int = 0,
) -> Answer:
    """The roots in the domain of numerator/denominator, which is undefined where a divisor vanishes."""
    if not numerator:
        if domain.lower is not None and domain.lower == domain.upper:
            raise InputError("the equation holds wherever it is defined, so there is nothing to solve")
        raise InfiniteSolutionsError("infinitely many solutions: the equation holds wherever it is defined")
    factors = _factorise(numerator, denominator, divisors)
    isolation = isolate([factor.polynomial for factor in factors], domain, budget, bits)
    roots = [root.apart_from(domain.lower).apart_from(domain.upper) for root in isolation.roots]
    listed = [
        root.with_multiplicity(factors[root.factor].power)
        for root in roots
        if not factors[root.factor].undefined
        and domain.contains(exact_ends(root.coordinates[0]) if root.modulus is None else root.region[0])
    ]
    undecided = [UndecidedRegion((span.intersection(domain),), budget.reason) for span in isolation.undecided]
    return Answer(listed, undecided, _DescartesProof(factors, roots, isolation.pieces))
