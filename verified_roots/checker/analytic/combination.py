"""The step `combine`: a subject gives way to a combination of all, with expressions as weights."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce

from ..core.expression import Graph
from ..core.meter import charge
from ..core.reader import Value
from . import costs
from .evaluation import Region, Status
from .precision import ConditionProver, StatementContext


def combination(
    context: StatementContext, region: Region, subjects: Sequence[int], step: Value, prover: ConditionProver
) -> int:
    """A node that is defined and zero at each point of the region where all subjects are."""
    graph, entries = context.graph, step["weights"].entries()
    step.require(len(entries) == len(subjects), "there must be one weight per subject")
    weights, h = [context.expression(entry) for entry in entries], context.expression(step["as"])
    if step.get("radicals", False).boolean():
        subjects = _with_radicals(graph, subjects)
    charge(3 * costs.NEW_NODE * len(subjects))
    terms = [graph.mul(w, g) for w, g in zip(weights, subjects, strict=True) if graph.constant(w) != 0]
    total, doubtful = reduce(graph.add, terms or [graph.number(0)]), _doubtful(graph, subjects, [h, *weights])
    step.require(context.identical(total, h), "the expressions are not identical")
    step.require(
        prover.evaluates(region, lambda on: all(on[node].own_status >= Status.DEFINED for node in doubtful)),
        "the combination may be undefined where the subjects are defined",
    )
    return h


def _doubtful(graph: Graph, subjects: Sequence[int], heirs: Sequence[int]) -> list[int]:
    """The heirs' nodes, but for those of the subjects, and for divisions by what the subjects divide by."""
    old = graph.walk(*subjects)
    new = graph.walk(*heirs, known=set(old))
    charge(3 * costs.VISIT * (len(old) + len(new)))
    waiting, divisors = [_divisor(graph, node) for node in old], set()
    while waiting:
        if (node := waiting.pop()) is not None and node not in divisors:
            divisors.add(node)
            op, operands, n = graph[node]
            waiting += operands if op in ("mul", "neg", "sqrt") or (op == "ipow" and n) else ()
    return [node for node in new if _divisor(graph, node) not in divisors]


def _divisor(graph: Graph, node: int) -> int | None:
    op, operands, n = graph[node]
    return operands[-1] if op == "div" or (op == "ipow" and n < 0) else None


def _with_radicals(graph: Graph, tops: Sequence[int]) -> list[int]:
    """Copies with powers of roots for fractional powers. They keep the values where the tops are defined."""
    copies: dict[int, int] = {}
    for node in graph.walk(*tops):
        charge(3 * costs.NEW_NODE)
        copy = copies[node] = graph.rebuild(node, [copies[operand] for operand in graph[node].operands])
        op, operands, _ = graph[copy]
        if op == "pow" and (exponent := graph.constant(operands[1])) is not None:
            base, p, d = operands[0], exponent.numerator, exponent.denominator
        elif op == "sqrt" and graph[operands[0]].op == "ipow" and graph[operands[0]].parameter % 2:
            _, (base,), p = graph[operands[0]]
            d = 2
        else:
            continue
        root = graph.function("sqrt", base) if d == 2 else graph.pow(base, graph.number(Fraction(1, d)))
        copies[node] = root if p == 1 else graph.ipow(root, p)
    return [copies[top] for top in tops]
