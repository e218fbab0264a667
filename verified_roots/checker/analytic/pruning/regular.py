"""The test of a regular root, with the Jacobian from the chain rule in the program of the equations."""

from collections.abc import Iterator, Sequence

from ...core.boxes import Box, Point, contains
from ...core.meter import charge
from ...core.reader import Value
from ...core.statement import Enclosure
from ..evaluation import Evaluation, Region
from ..intervals import magnitude, to_fixed
from ..precision import ConditionProver, StatementContext, inside, region_of
from .contraction import Contraction, Row
from .machine import PRODUCT, SUM, Machine
from .machines import DEFAULT_PLACES, MAX_PLACES, machines_of, precisions
from .propagation import Ranges
from .scale import Pair, Scale

WEIGHT_BITS, MAX_WEIGHT_SPREAD = 64, 4096


def analytic_ranges(machine: Machine, box: Sequence[Pair]) -> Ranges | None:
    """The ranges on the box, if every instruction is shown to be analytic there.

    The sweep narrows an operand only to an edge of a function's domain, where that is not analytic.
    """
    ranges = Ranges(machine, [low for low, _ in box], [high for _, high in box])
    if not (machine.constants_defined and ranges.forward(machine.steps)):
        return None
    for i, kernel in machine.kernels.items():
        (v,) = machine.program.instructions[i].operands
        if not kernel.is_analytic(ranges.lows[v], ranges.highs[v]):
            return None
    return ranges


def _jacobian(machine: Machine, box: Box) -> list[Row] | None:
    """Holds the Jacobian on the box, if the equations are shown to be analytic there."""
    scale, instructions = machine.scale, machine.program.instructions
    if not (ranges := analytic_ranges(machine, [scale.around(*side) for side in box])):
        return None
    lows, highs, times, clamp = ranges.lows, ranges.highs, scale.times, scale.clamp
    rows: dict[int, Row] = {axis: {axis: (scale.one, scale.one)} for axis in range(len(box))}
    rows |= {i: {} for i in machine.constants}
    for kind, i, v, w in machine.steps:
        row: Row = {}
        if kind == SUM:
            _, operands, coefficients, _, denominator, _, _ = instructions[i]
            charge(machine.product_cost * sum(len(rows[u]) for u in operands))
            for c, u in zip(coefficients, operands, strict=True):
                for j, (a, b) in rows[u].items():
                    low, high = row.get(j, (0, 0))
                    row[j] = (low + c * a, high + c * b) if c > 0 else (low + c * b, high + c * a)
            row = {j: clamp(low // denominator, -(-high // denominator)) for j, (low, high) in row.items()}
        else:
            charge(2 * machine.product_cost * (len(rows[v]) + len(rows[w])))
            c, d = (lows[w], highs[w]) if kind == PRODUCT else machine.kernels[i].slopes(lows[v], highs[v])
            row = {j: times(a, b, c, d) for j, (a, b) in rows[v].items()}
            if kind == PRODUCT:
                for j, (a, b) in rows[w].items():
                    (low, high), (a, b) = row.get(j, (0, 0)), times(a, b, lows[v], highs[v])
                    row[j] = clamp(low + a, high + b)
        rows[i] = row
    return [rows[i] for i in machine.program.results]


def _weights(box: Box) -> list[int] | None:
    """Integers nearly in the proportion of the sides, which have positive lengths. Any would be sound."""
    widths = [high - low for low, high in box]
    sizes = list(map(magnitude, widths))
    if max(sizes) - min(sizes) > MAX_WEIGHT_SPREAD:
        return None
    return [to_fixed(width, WEIGHT_BITS - min(sizes)) for width in widths]


def _contraction(
    jacobian: list[Row] | None, scale: Scale, weights: list[int], bits: int
) -> Contraction | None:
    """One with q < 1, if it is found."""
    if jacobian is None or not all(scale.is_bounded(*entry) for row in jacobian for entry in row.values()):
        return None
    contraction = Contraction(jacobian, weights, bits + max(weights).bit_length() - WEIGHT_BITS)
    return contraction if contraction.margin > 0 else None


def _contractions(
    context: StatementContext, box: Box, weights: list[int], places: int
) -> Iterator[tuple[Contraction, int]]:
    """Those with q < 1 on the box, at rising precisions, each with the places of its Jacobian."""
    for fine, bits in precisions(places):
        machine = machines_of(context).get(context.statement.equations, fine, bits)
        if contraction := _contraction(_jacobian(machine, box), machine.scale, weights, bits):
            yield contraction, fine


def shows_regular_root(context: StatementContext, root: Enclosure, witness: Value) -> Region | None:
    """The box of the witness, if it is shown to hold one root, which is regular and lies in the enclosure."""
    witness.with_keys(["box", "centre"], ["bits", "places"])
    charge(60_000 + 60_000 * len(root.box))
    places, hint = witness.get("places", DEFAULT_PLACES).integer(1, MAX_PLACES), context.hint(witness)
    box, centre = witness["box"].box(len(root.box)), witness["centre"].point(len(root.box))
    rooms = [min(c - low, high - c) for c, (low, high) in zip(centre, root.box, strict=True)]
    if root.multiplicity not in (None, 1) or not contains(box, root.box) or min(rooms) < 0:
        return None
    if not all(low < high for low, high in box) or not (weights := _weights(box)):
        return None
    if not min(rooms):
        if any(low < high for low, high in root.box):
            return None
        # With η = 0, B is the centre. The program's analytic instructions make the equations defined there.
        prover, equations = ConditionProver(context, region_of(root.box), hint), context.statement.equations
        is_root = next(_contractions(context, box, weights, places), None) and prover.shows(
            lambda bits: Evaluation.at(context, centre, bits, exact=True).vanishes(*equations)
        )
        return region_of(box) if is_root else None
    # B lies in the enclosure if η / (1 - q) is at most this.
    room = min(room / weight for room, weight in zip(rooms, weights, strict=True))
    needed = max(-magnitude(room) - WEIGHT_BITS, 0)
    for contraction, fine in _contractions(context, box, weights, places):
        first = needed + max(places - DEFAULT_PLACES, 0) + 40
        for wanted in first, max(2 * first, hint + 64, first + 1200):
            wanted = -(-min(wanted, context.ceiling) // 64) * 64
            if residuals := _residuals(context, centre, wanted):
                size, exponent = contraction.step(residuals, wanted - fine)
                if size <= to_fixed(room * contraction.margin, -exponent):
                    return region_of(box)
    return None


def _residuals(context: StatementContext, centre: Point, places: int) -> list[Pair] | None:
    """Hypothesis: every instruction is defined at the centre."""
    machine = machines_of(context).get(context.statement.equations, places, None)
    sides = [machine.scale.around(c, c) for c in centre]
    ranges = Ranges(machine, [low for low, _ in sides], [high for _, high in sides])
    if not ranges.forward(machine.steps):
        return None
    residuals = [(ranges.lows[i], ranges.highs[i]) for i in machine.program.results]
    return residuals if all(machine.scale.is_bounded(*ends) for ends in residuals) else None


def require_no_other_root(
    context: StatementContext, region: Region, root: Enclosure, step: Value, prover: ConditionProver
) -> None:
    """Conclusion: the step's box holds the region and the enclosure, and one root at most."""
    places, box = step.get("places", DEFAULT_PLACES).integer(1, MAX_PLACES), step["box"].box(len(region))
    outer = region_of(box)
    step.require(inside(region, outer), "the region does not lie in the box")
    step.require(contains(box, root.box), "the box does not contain the enclosure")
    step.require(all(low < high for low, high in box), "the box has a side of length 0")
    weights = _weights(box) or [1 << WEIGHT_BITS] * len(box)
    if next(_contractions(context, box, weights, places), None):
        return
    equations = context.statement.equations
    step.require(prover.evaluates(outer, lambda on: on.analytic(*equations)), "not shown to be analytic")

    def contracts(bits: int) -> bool:
        on, scale = Evaluation(context, outer, bits), Scale(bits + MAX_PLACES)
        jacobian = [
            {j: scale.enclose(on[context.derivatives.of(f, j)].range) for j in range(len(box))}
            for f in equations
        ]
        return _contraction(jacobian, scale, weights, bits) is not None

    step.require(prover.shows(contracts), "no contraction of the box is shown")
