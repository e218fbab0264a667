"""The witness of a solution at which the Jacobian may lose one rank."""

from ..core.meter import charge
from ..core.reader import Value
from ..core.statement import Enclosure
from . import costs
from .derivatives import substitute
from .evaluation import Evaluation, Region
from .intervals import hull
from .matrices import is_regular
from .precision import ConditionProver, StatementContext, inside, region_of
from .steps import MAX_ORDER, read_constant


def check_singular_solution(context: StatementContext, root: Enclosure, witness: Value) -> Region:
    """Conclusion: the returned box holds one root; it lies in the enclosure, with the stated multiplicity."""
    witness.with_keys(["box", "axis", "curve", "at", "vanishing"], ["bits"])
    graph, equations, n = context.graph, context.statement.equations, len(root.box)
    enclosure, box = region_of(root.box), region_of(witness["box"].box(n))
    axis, m = witness["axis"].index(n), witness["vanishing"].integer(1, MAX_ORDER)
    curve = [context.expression(entry) for entry in witness["curve"].entries(n)]
    at, t = read_constant(context, witness["at"]), graph.variable(axis)
    prover, nodes = ConditionProver(context, enclosure + box, context.hint(witness)), graph.walk(*curve)
    charge(costs.VISIT * len(nodes))
    witness.require(inside(enclosure, box), "the box does not contain the enclosure")
    witness.require(root.multiplicity in (None, m), "the multiplicity is not the order of vanishing")
    witness.require(
        curve[axis] == t and all(graph[node].op != "variable" or node == t for node in nodes),
        "the curve is not a graph over that axis",
    )
    sequences = []
    for g in equations:
        for j, coordinate in enumerate(curve):
            g = substitute(graph, g, j, coordinate)  # what is put in holds only t, which stays
        sequences.append([g])
        for _ in range(m):
            sequences[-1].append(context.derivatives.of(sequences[-1][-1], axis))

    def is_enclosed(bits: int) -> bool:
        there = Evaluation.exact(context, [at] * n, bits)
        return there.defined(at, *curve) and inside(tuple(there[x].range for x in curve), enclosure)

    def vanishes(bits: int) -> bool:
        there = Evaluation.exact(context, [at] * n, bits)
        return all(there.vanishes(*sequence[:m]) for sequence in sequences)

    def is_alone(bits: int) -> bool:
        along = Evaluation(context, box, bits)
        if not along.analytic(*curve, *(sequence[0] for sequence in sequences)):
            return False
        wider = tuple(hull((side, along[x].range)) for side, x in zip(box, curve, strict=True))
        around = Evaluation(context, wider, bits)
        if not (all(side.bounded for side in wider) and around.analytic(*equations)):
            return False
        matrix = [
            [(along[g[m]] if j == axis else around[context.derivatives.of(f, j)]).range for j in range(n)]
            for f, g in zip(equations, sequences, strict=True)
        ]
        return is_regular(matrix, bits)

    witness.require(prover.shows(is_enclosed), "the point is not shown to lie in the enclosure")
    witness.require(prover.shows(vanishes), "the equations are not shown to vanish to that order")
    witness.require(prover.shows(is_alone), "the box is not shown to hold no other solution")
    return box
