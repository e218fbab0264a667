"""The `branches` of a rewrite: nodes that are simpler expressions all over a region."""

from ...core.reader import Value
from ..derivatives import replace
from ..evaluation import Evaluation, Region
from ..intervals import NON_NEGATIVE, point
from ..precision import ConditionProver


def take_branch(prover: ConditionProver, region: Region, g: int, entry: Value) -> int:
    """An expression that is defined and equal to g at each point of the region where g is defined."""
    context, graph = prover.context, prover.context.graph
    entry.with_keys(["of", "value" if "value" in entry else "sign"])
    u = context.expression(entry["of"])
    if "value" in entry:
        value = entry["value"].number()
        old, new, allowed = u, graph.number(value), point(value)
    else:
        is_positive = entry["sign"].choice(("+", "-")) == "+"
        old, new = graph.function("abs", u), u if is_positive else graph.neg(u)
        allowed = NON_NEGATIVE if is_positive else -NON_NEGATIVE
    entry.require(
        prover.shows(lambda bits: Evaluation(context, region, bits)[u].range <= allowed),
        "the branch is not shown to hold on the region",
    )
    return replace(graph, g, old, new)
