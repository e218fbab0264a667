"""The proof by the rule `discs`."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...arithmetic.convert import witness_text
from ...arithmetic.interval import Box
from ..answer import Witness, interval_witness
from .gaussian import GaussianPolynomial
from .root import ComplexRoot


def _factor_witness(polynomial: GaussianPolynomial, power: int) -> Witness:
    exponents = range(polynomial.degree, -1, -1)
    witness: Witness = {"coefficients": [witness_text(polynomial.real[k]) for k in exponents]}
    if not polynomial.is_real:
        witness["imaginary"] = [witness_text(polynomial.imaginary[k]) for k in exponents]
    return witness | {"power": power}


@dataclass(frozen=True)
class DiscsProof:
    """`roots` are all roots in the plane, by their `index`, each with the index of its factor."""

    factors: Sequence[tuple[GaussianPolynomial, int]]
    roots: Sequence[tuple[ComplexRoot, int]]

    def write(self, listed: Sequence[tuple[ComplexRoot, Box]], exhaustive: bool) -> Witness:
        taken = {root.index for root, _ in listed}
        unlisted = [(root, root.short_box()) for root, _ in self.roots if root.index not in taken]
        return {
            "rule": "discs",
            "factors": [_factor_witness(*factor) for factor in self.factors],
            "roots": [self._witness(root, box) for root, box in listed],
            "others": [
                self._witness(root, box) | {"box": list(map(interval_witness, box))} for root, box in unlisted
            ],
        }

    def _witness(self, root: ComplexRoot, box: Box) -> Witness:
        _, factor = self.roots[root.index]
        if not all(side.width for side in box):
            return {"factor": factor}
        centre = root.centre(box, self.factors[factor][0].degree)
        return {"factor": factor, "centre": list(map(witness_text, centre))}
