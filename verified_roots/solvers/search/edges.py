"""Poles, kinks and branch points at irrational places, where no cut can be made."""

from __future__ import annotations

from collections.abc import Iterator

from flint import fmpq, fmpq_mpoly

from ...arithmetic.ranges import POSITIVE, ZERO, Range
from ...bounds.natural import ANALYTIC, Evaluation
from ...functions import FUNCTIONS, rational_root
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Op
from ...symbolic.normal_form import NormalForms, coefficients_in
from .proof import Step, precision_hint
from .rewriting import factorised

_MOST_CANDIDATES = 8
_MOST_PARTS = 24


def _critical(graph: Calculus, index: int) -> list[tuple[int, fmpq]]:
    """Expressions, each with a value at which the node's own operation is not analytic."""
    node = graph[index]
    if node.op is Op.DIV:
        return [(node.operands[1], ZERO)]
    if node.op is Op.POW:
        exponent = graph[node.operands[1]].integer
        return [(node.operands[0], ZERO)] if exponent is None or exponent < 0 else []
    if node.op is not Op.CALL:
        return []
    if (margin := graph.margin(node)) is not None:
        return [(margin, ZERO)] + [(node.operands[0], ZERO)] * (FUNCTIONS[node.name].domain.high == ZERO)
    function = FUNCTIONS[node.name]
    ends = [
        function.domain.low,
        function.domain.high,
        None if function.smooth_at_zero and node.name != "sign" else ZERO,
    ]
    return [(node.operands[0], end) for end in ends if isinstance(end, fmpq)]


def cases_keys(whole: Evaluation, index: int) -> Step | None:
    """The keys of a step that shows the expression not to be 0 below, at and above a value of one part."""
    for part, value in troubled_parts(whole, index):
        cases = (Range.point(value) + side for side in (-POSITIVE, POSITIVE, Range.point(ZERO)))
        if all(whole.knowing(part, case).excludes_zero(index) for case in cases):
            return {"cases": {"of": whole.graph.expression(part), "at": value}, **precision_hint(whole.bits)}
    return None


def troubled_parts(whole: Evaluation, index: int) -> list[tuple[int, fmpq]]:
    """The parts of operands that may spoil the expression, each with the one integer that its range holds."""
    graph = whole.graph
    operands = [
        operand
        for k in graph.plan(index)
        if whole.status(k) is not ANALYTIC and graph[k].op in (Op.DIV, Op.POW, Op.CALL)
        for operand in [part for part, _ in _critical(graph, k)] or graph[k].operands[:1]
    ]
    found = []
    for k in sorted(graph.reach(operands, lambda node: node.operands)):
        values = whole.range(k) if graph.varies(k) else None
        ends = values.span.bounded() if values else None
        if ends and ends.lower.ceil() == ends.upper.floor():
            found.append((k, fmpq(ends.lower.ceil())))
    jumps = [
        (k, values.low)
        for k in graph.plan(index)
        if graph.is_step(k)
        and (values := whole.range(k))
        and isinstance(values.low, fmpq)
        and values.high == values.low + 1
    ]
    return sorted(found, key=lambda part: bool(part[1]))[:_MOST_CANDIDATES] + jumps[:_MOST_CANDIDATES]


def parts_beside(whole: Evaluation, there: Evaluation, index: int) -> list[int] | None:
    """Parts by which the expression has no zero in the interval but at the point that `there` evaluates at.

    A part that is defined at the point and strictly monotone on one side of it stays beyond its value there.
    """
    graph = whole.graph
    own = [k for node in graph.plan(index) for k in (graph.margin(graph[node]), node) if k is not None]
    candidates = [
        (k, values)
        for k in (*own, *graph.plan(graph.derivative(index)))
        if graph.varies(k) and there.status(k) and (values := there.range(k)) and values.value is not None
        if graph.can_be_written(k)
    ][:_MOST_PARTS]
    last = [(index, values)] if there.status(index) and (values := there.range(index)) else []
    used = set()
    for side in (-1, 1):
        on = whole
        for place, (k, start) in enumerate(candidates + last):
            if on.excludes_zero(index):
                break
            if on.status(k) is ANALYTIC and (moves := side * on.sign(graph.derivative(k))):
                on = on.knowing(k, start + (POSITIVE if moves > 0 else -POSITIVE))
                used.add(place)
        if not on.excludes_zero(index):
            return None
    return [k for place, (k, _) in enumerate(candidates) if place in used]


def edge_constants(graph: Calculus, equation: int) -> Iterator[int]:
    """Constants at which an operation may not be analytic. Nothing about them is proved."""
    plan = graph.plan(equation)
    roots = [k for k in plan if graph[k].op is Op.CALL and graph[k].name == "sqrt" and not graph.varies(k)]
    for operand, value in sorted({pair for k in plan for pair in _critical(graph, k)}):
        normal = NormalForms(graph)
        form = normal.of(graph.minus(operand, graph.number(value))) if graph.varies(operand) else None
        for factor, _ in factorised(form.numerator)[1] if form else ():
            yield from _zeros(graph, normal, factor, roots)


def _zeros(graph: Calculus, normal: NormalForms, polynomial: fmpq_mpoly, roots: list[int]) -> list[int]:
    """Those of a polynomial with constant coefficients that is linear, quadratic or a pure cubic."""
    place = normal.atoms.index(graph.unknowns[0])
    coefficients = {power: normal.node(part) for power, part in coefficients_in(polynomial, place).items()}
    if any(map(graph.varies, coefficients.values())):
        return []
    degree = max(coefficients)
    rest, linear = (
        graph.over(graph.minus(graph.zero, coefficients.get(power, graph.zero)), coefficients[degree])
        for power in (0, 1)
    )
    if degree == 1:
        return [rest]
    if degree == 2:
        middle = graph.over(linear, graph.number(2))
        offset = _square_root(graph, graph.plus(graph.times(middle, middle), rest), roots)
        return [graph.minus(middle, offset), graph.plus(middle, offset)]
    return [graph.call("cbrt", rest)] if coefficients.keys() == {0, 3} else []


def _square_root(graph: Calculus, radicand: int, roots: list[int]) -> int:
    """A multiple of one of the `roots` if possible, for sqrt(8) is not identical to 2 sqrt(2)."""
    for root in roots:
        ratio = graph[graph.div(radicand, graph[root].operands[0])].value
        if isinstance(ratio, fmpq) and (scale := rational_root(ratio, 2)):
            return graph.times(graph.number(scale), root)
    return graph.call("sqrt", radicand)
