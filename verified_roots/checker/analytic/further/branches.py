"""The `branches` of a rewrite: nodes that are simpler expressions all over a region."""

from ...core.reader import Value
from ..derivatives import replace
from ..evaluation import Evaluation, Region
from ..intervals import NON_NEGATIVE, point
from ..precision import Effort


def take_branch(effort: Effort, region: Region, g: int, entry: Value) -> int:
    """An expression that is defined and equal to g at each point of the region where g is defined."""
    session, graph = effort.session, effort.session.graph
    entry.with_keys(["of", "value" if "value" in entry else "sign"])
    u = session.expression(entry["of"])
    if "value" in entry:
        value = entry["value"].number()
        old, new, allowed = u, graph.number(value), point(value)
    else:
        is_positive = entry["sign"].choice(("+", "-")) == "+"
        old, new = graph.function("abs", u), u if is_positive else graph.neg(u)
        allowed = NON_NEGATIVE if is_positive else -NON_NEGATIVE
    entry.require(
        effort.shows(lambda bits: Evaluation(session, region, bits)[u].range <= allowed),
        "the branch is not shown to hold on the region",
    )
    return replace(graph, g, old, new)
