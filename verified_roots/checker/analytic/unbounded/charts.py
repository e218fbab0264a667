"""The step `charts`: the far part of a region, in coordinates in which it is bounded."""

from collections.abc import Callable
from fractions import Fraction

from ...core.expression import Graph
from ...core.meter import charge, reserve
from ...core.reader import Value
from .. import costs
from ..evaluation import Region
from ..intervals import POSITIVE, UNIT, closed

# None of these looks at the statement's equations or roots, which are in other coordinates.
_STEPS = ("cut", "split", "no-root", "rewrite", "factors", "substitute", "prune")

Settle = Callable[[Region, tuple[int, ...], Value], None]


def charts(graph: Graph, region: Region, subjects: tuple[int, ...], step: Value, settle: Settle) -> Region:
    """Conclusion: the subjects' common zeros in the region lie in the result, whose sides may be empty."""
    axes, radius = [entry.index(len(region)) for entry in step["axes"].entries()], step["radius"].number()
    step.require(len(set(axes)) == len(axes), "an axis is repeated")
    step.require(radius > 0, "the radius is not positive")
    inner, scales = closed(-radius, radius), closed(0, 1 / radius)
    beyond = closed(radius, None).interior
    cases = [(j, s) for j in axes for s, far in ((-1, -beyond), (1, beyond)) if not (region[j] & far).empty]
    proofs = step["charts"].entries()
    step.require(len(proofs) == len(cases), "there must be one list of steps for each chart")
    for (j, s), steps in zip(cases, proofs, strict=True):
        for entry in steps.entries():
            entry["rule"].choice(_STEPS)
        charge(len(region) * costs.range_operation(scales.length_in_bits, scales.length_in_bits))
        sides = {k: UNIT & (region[k] * scales).closure for k in axes} | {j: scales & POSITIVE}
        t = graph.variable(j)
        images = {graph.variable(k): graph.div(graph.variable(k), t) for k in axes}
        images[t] = graph.div(graph.number(Fraction(s)), t)
        for node in graph.walk(*subjects, known=images):
            charge(costs.NEW_NODE)
            reserve(costs.NODE_BITS * len(graph.nodes))
            images[node] = graph.rebuild(node, [images[operand] for operand in graph[node].operands])
        chart = tuple(sides.get(k, side) for k, side in enumerate(region))
        settle(chart, tuple(images[subject] for subject in subjects), steps)
    return tuple(side & inner if k in axes else side for k, side in enumerate(region))
