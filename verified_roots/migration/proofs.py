"""The certificate of an old solution that was pickled before anyone asked for it.

What a search or an isolation of real roots found depends on its budget, so its stored proof is written out.
The other solvers are run again.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from flint import fmpq

from ..arithmetic.convert import dyadic, exact_ends, magnitude, witness_text
from ..arithmetic.interval import Box, Interval
from ..results.certificate import Certificate
from ..results.solution import Solution
from ..results.statement import certify
from ..solvers.answer import IsolatedRoot, Witness, interval_witness
from ..solvers.stored import Origin, StoredRoot, Twin
from . import values
from .stand_ins import StandIn

Listed = Sequence[tuple[IsolatedRoot, Box]]


def certificate(proof: StandIn, roots: list[StandIn], origin: Origin, solution: Solution) -> Certificate:
    """`roots` are the old solver's, in the order of the solution."""
    answer = solution._answer
    if writer := _WRITERS.get(proof.kind):
        answer = replace(answer, proof=_OldProof(writer, proof, roots))
    elif answer.partial:
        return solution[0].certificate
    elif solution or solution.complete:
        return _solved_again(origin, solution)
    return certify(origin.problem, answer, [root._rounded for root in solution], whole=True)


def _solved_again(origin: Origin, solution: Solution) -> Certificate:
    whole, rounded = origin.whole, []
    for root, stored in zip(solution, solution._answer.roots, strict=True):
        if isinstance(stored, StoredRoot) and (found := stored.among(whole)) is not None:
            rounded.append(root._rounded_as(Twin(whole, found)))
    agrees = not whole.answer.undecided and len(whole.answer.roots) == len(solution)
    if len(rounded) < len(solution) or (solution.complete and not agrees):
        raise ArithmeticError("a stored solution was not found again: solve its problem anew")
    answer = replace(solution._answer, proof=whole.answer.proof)
    return certify(origin.problem, answer, rounded, whole=True)


@dataclass(frozen=True)
class _OldProof:
    writer: Callable[[StandIn, list[StandIn], Listed, bool], Witness]
    proof: StandIn
    roots: list[StandIn]

    def write(self, listed: Listed, exhaustive: bool) -> Witness:
        return self.writer(self.proof, self.roots, listed, exhaustive)


def _descartes(proof: StandIn, roots: list[StandIn], listed: Listed, exhaustive: bool) -> Witness:
    pieces = values.domain(proof["pieces"])
    pieces = tuple(
        piece for piece in pieces if exhaustive or any(piece.contains(box[0]) for _, box in listed)
    )
    taken = {root["index"] for root in roots}
    others = [
        (root["factor"], _bracket(root, proof)) for root in proof["roots"] if root["index"] not in taken
    ]
    return {
        "rule": "descartes",
        "factors": [
            {
                "coefficients": [*map(witness_text, factor["polynomial"].coeffs()[::-1])],
                "power": factor["power"],
            }
            | ({"undefined": True} if factor["undefined"] else {})
            for factor in proof["factors"]
        ],
        "roots": [{"factor": root["factor"]} for root in roots],
        "others": [
            {"factor": factor, "bracket": interval_witness(bracket)}
            for factor, bracket in others
            if any(piece.contains(bracket) for piece in pieces)
        ],
        "pieces": [*map(interval_witness, pieces)],
    }


def _bracket(root: StandIn, proof: StandIn) -> Interval:
    """The root itself, or ends inside its isolating interval between which its factor changes sign."""
    ends, region = exact_ends(root["coordinates"][0]), values.span(root["region"][0])
    if not ends.width:
        return ends
    factor = proof["factors"][root["factor"]]["polynomial"]
    ends = region.intersection(ends).bounded() or ends
    # The factor is square-free, so where it vanishes its derivative has the sign that it takes next.
    start = factor(ends.lower) or factor.derivative()(ends.lower)
    while not region.surrounds(ends):
        is_below = factor(ends.midpoint) * start > 0
        ends = Interval(ends.midpoint, ends.upper) if is_below else Interval(ends.lower, ends.midpoint)
    return ends


def _subdivision(proof: StandIn, roots: list[StandIn], listed: Listed, exhaustive: bool) -> Witness:
    places = {root["serial"]: place for place, root in enumerate(roots)}
    steps = [
        step | {"index": places[step["index"]]} if step["rule"] == "root" and "index" in step else step
        for step in (proof["steps"] if exhaustive else ())
    ]
    witnesses = [_witness(old, *pair) for old, pair in zip(roots, listed, strict=True)]
    return {"rule": "subdivision", "roots": _written(witnesses), "steps": _written(steps)}


def _witness(old: StandIn, root: IsolatedRoot, enclosure: Box) -> Witness:
    witness, bits = {"box": old["box"], **old["located"]["keys"]}, old["located"]["bits"]
    if widths := [magnitude(side.width) for side in enclosure if side.width]:
        goal = min(widths)
        if old.kind == "PlaneRoot":
            witness["centre"], goal = _centre(old, root, enclosure)
        size = max(magnitude(max(-side.lower, side.upper)) for side in enclosure if side.width)
        bits = max(bits, old.state.get("_bits", 0), max(size, 0) - goal + old.state.get("_guard", 0)) + 64
    return witness | ({"bits": bits + 32} if bits > 64 else {})


def _centre(old: StandIn, root: IsolatedRoot, enclosure: Box) -> tuple[list[fmpq], int]:
    """A point so close to the root that a small copy of the witness box about it fits the enclosure."""
    widths = [magnitude(upper - lower) for lower, upper in (side.state for side in old["box"])]
    spare = max(widths) - min(widths) + 12
    while True:
        box = [exact_ends(value) for value in root.coordinates]
        gap = min(min(a.lower - b.lower, b.upper - a.upper) for a, b in zip(box, enclosure, strict=True))
        width = max(side.width for side in box)
        if gap > 0 and width <= (grid := dyadic(1, goal := magnitude(gap) - spare - 1)):
            return [(side.midpoint / grid).floor() * grid for side in box], goal
        root = root.refined(magnitude(width) - spare - 32)


def _written(value: Any) -> Any:
    if isinstance(value, fmpq):
        return witness_text(value)
    if isinstance(value, StandIn):
        return values.expression_text(value) if value.kind == "Expression" else _written(value.state)
    if isinstance(value, dict):
        return {key: _written(item) for key, item in value.items()}
    return [*map(_written, value)] if isinstance(value, list | tuple) else value


_WRITERS = {"_DescartesProof": _descartes, "SubdivisionProof": _subdivision}
