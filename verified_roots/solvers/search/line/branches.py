"""Simpler forms of an expression with kinks and jumps, on a region where each keeps to one branch."""

from ....bounds.natural import Evaluation
from ....functions import FUNCTIONS
from ....symbolic.calculus import Calculus
from ....symbolic.expression import Op
from ....symbolic.normal_form import NormalForms
from ..proof import Step
from ..rewriting import Rewriting


def on_branches(whole: Evaluation, index: int) -> tuple[int, list[Step]]:
    """An expression that is equal wherever this one is defined, and the `branches` that lead to it."""
    graph, branches = whole.graph, []
    for k in reversed(graph.plan(index)):
        node = graph[k]
        if node.op is not Op.CALL or node.order or not graph.varies(k) or k not in graph.plan(index):
            continue
        (a,) = node.operands
        if node.name == "abs" and (values := whole.range(a)) and (values.low >= 0 or values.high <= 0):
            branch: Step = {"of": graph.expression(a), "sign": "+" if values.low >= 0 else "-"}
            simpler = a if values.low >= 0 else graph.neg(a)
        elif FUNCTIONS[node.name].is_step and (values := whole.range(k)) and values.value is not None:
            branch, simpler = {"of": graph.expression(k), "value": values.value}, graph.number(values.value)
        else:
            continue
        branches.append(branch)
        index = graph.replaced(index, {k: simpler})
    return index, branches


def with_lags(graph: Calculus, index: int) -> int:
    """An identical expression, with a + (floor(a) - a) for floor(a) and likewise for round."""
    plan = graph.plan(index)
    if any(map(graph.is_lag, plan)):
        return index
    rounded = {k: graph[k].operands[0] for k in plan if graph.is_step(k) and FUNCTIONS[graph[k].name].lag}
    return graph.replaced(
        index, {k: graph.add(a, graph.sub(k, a)) for k, a in rounded.items() if graph.varies(a)}
    )


def collected(graph: Calculus, index: int) -> Rewriting | None:
    """The numerator, with like terms collected."""
    normal = NormalForms(graph)
    form = normal.of(index)
    return form and Rewriting(index, normal.node(form.denominator), normal.node(form.numerator))
