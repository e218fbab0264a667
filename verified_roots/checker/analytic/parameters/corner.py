"""The step `corner`: an equation that is monotone in its parameters keeps its sign at a corner."""

from dataclasses import replace

from ...core.boxes import ABOVE_ALL, BELOW_ALL
from ...core.expression import Graph
from ...core.reader import Value
from ...core.statement import Enclosure
from ..evaluation import Evaluation, Region
from ..intervals import NON_NEGATIVE, point
from ..precision import ConditionProver, StatementContext
from ..subdivision import check_subdivision


def check_corner(context: StatementContext, region: Region, step: Value) -> None:
    """Conclusion: the equation has no zero in the region, whose unknown's side may have open ends."""
    step.with_keys(["rule", "sign", "at", "proof"], ["bits"])
    statement, sign, at = context.statement, step["sign"].integer(-1, 1), step["at"].number()
    step.require(statement.dimension == 1 and sign != 0, "the step is for one unknown, and a sign of 1 or -1")
    (f,), (x, *sides) = statement.equations, region
    step.require(x.interior.holds(at), "the point is not strictly inside the region")
    prover = ConditionProver(context, region, context.hint(step))
    inner = Evaluation(context, (x.interior, *sides), prover.usual[-1])
    step.require(inner.analytic(f), "the equation is not shown to be analytic inside the region")
    corner = []
    for axis, side in enumerate(sides, 1):
        slope = point(sign) * inner[context.derivatives.of(f, axis)].range
        step.require(
            slope <= NON_NEGATIVE or -slope <= NON_NEGATIVE, "the equation is not shown to be monotone"
        )
        corner.append((side.low if slope <= NON_NEGATIVE else side.high).value)
    step.require(
        prover.shows(lambda bits: Evaluation.at(context, [at, *corner], bits)[f].range.sign == sign),
        "the equation is not shown to have that sign",
    )
    for end in x.ends():
        step.require(
            bool(end.nudge) or prover.evaluates((point(end.value), *sides), lambda on: on.excludes_zero(f)),
            "an end of the region may be a root",
        )
    # Folding the numbers may enlarge the equation's domain, but keeps its values on it.
    graph = Graph(statement.graph.variables[:1])
    graph.named = dict(zip(statement.graph.variables[1:], map(graph.number, corner), strict=True))
    exact = graph.read(statement.document["problem"]["equations"].entries()[0])
    graph.named = {}
    span = BELOW_ALL if x.low.infinite else x.low.value, ABOVE_ALL if x.high.infinite else x.high.value
    roots = tuple(
        Enclosure(((end.value, end.value),), None) for end in x.ends() if end.nudge and not end.infinite
    )
    problem = replace(statement, graph=graph, equations=(exact,), domain=(span,), parameters=())
    step["proof"]["rule"].choice(["subdivision"])
    context.trusted |= check_subdivision(
        replace(problem, roots=roots, undecided=(), complete=True), step["proof"]
    )
