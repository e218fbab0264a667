"""The proof by the rule `elimination`."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...arithmetic.convert import magnitude, witness_text
from ...arithmetic.interval import Box, Domain, Interval, Span
from ..answer import Witness, interval_witness
from .fibre import Lift
from .projection import Factor, Projection, t_range
from .root import PlaneRoot


def _factor_witness(factor: Factor, bracketed: bool) -> Witness:
    coefficients = [witness_text(coefficient) for coefficient in reversed(factor.polynomial.coeffs())]
    fibre = {"fibre": factor.fibre.degree} if bracketed and factor.fibre else {}
    return {"coefficients": coefficients, "power": factor.power} | fibre


def projection_witness(projection: Projection, pieces: Sequence[Span]) -> Witness:
    bracketed = {lift.t.factor for lift in projection.lifts}
    return {
        "shear": projection.shear,
        "factors": [_factor_witness(factor, k in bracketed) for k, factor in enumerate(projection.factors)],
        "pieces": [*map(interval_witness, pieces)],
    }


def _bracket_witness(lift: Lift) -> Witness:
    return {"factor": lift.t.factor, "bracket": interval_witness(lift.bracket)}


def _disjoint(box: Box, other: Sequence[Interval | Span]) -> bool:
    return not all(Span(side.lower, side.upper).overlaps(own) for own, side in zip(box, other, strict=True))


def _inside(lift: Lift, enclosure: Box) -> Lift:
    """Narrowed until its image lies in the enclosure, in the coordinates that this does not fix."""
    free = [axis for axis, side in enumerate(enclosure) if side.width]

    def fits(box: Box) -> bool:
        if _disjoint(box, enclosure):
            raise ValueError("an enclosure does not hold its solution")
        return all(enclosure[axis].contains(box[axis]) for axis in free)

    if free:
        width = min(enclosure[axis].width for axis in free)
        lift = lift.refined(magnitude(width) - 8)
    return lift.refined_until(fits)


@dataclass(frozen=True)
class EliminationProof:
    projection: Projection
    domain: Domain
    common: list[Witness]

    def write(self, listed: Sequence[tuple[PlaneRoot, Box]], exhaustive: bool) -> Witness:
        pieces = self.projection.pieces
        avoided: list[Sequence[Interval | Span]] = [box for _, box in listed]
        if exhaustive and self.projection.complete:
            avoided = [self.domain]  # which contains the enclosures
        else:
            ranges = [t_range(box, self.projection.shear) for box in avoided]
            pieces = [piece for piece in pieces if any(map(piece.overlaps, ranges))]
        taken = {root.lift.t.index for root, _ in listed}
        others = [
            lift.refined_until(lambda image: all(_disjoint(image, box) for box in avoided))
            for lift in self.projection.lifts
            if lift.t.index not in taken and any(piece.contains(lift.bracket) for piece in pieces)
        ]
        return {
            "rule": "elimination",
            **({"common": self.common} if self.common else {}),
            **projection_witness(self.projection, pieces),
            "roots": [_bracket_witness(_inside(root.lift, box)) for root, box in listed],
            "others": [*map(_bracket_witness, others)],
        }
