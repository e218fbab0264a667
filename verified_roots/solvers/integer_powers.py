"""Where an exponent that is no written number may be an integer, for which alone a negative base has a power.

Such are an uncertain a, log(4)/log(2) and floor(x). A certificate counts the power as undefined all the same.
Whoever puts in the integer does not, and may find a root there, so that part of the domain is left undecided.
"""

from collections import deque
from collections.abc import Callable, Sequence
from functools import reduce

from flint import fmpq

from ..arithmetic.interval import Domain, Span
from ..arithmetic.ranges import NON_NEGATIVE, POSITIVE, ZERO, Range
from ..bounds.natural import Evaluation
from ..functions import FUNCTIONS
from ..problem.model import Equation, Problem
from ..problem.template import TemplateEquation
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Node, Op
from .answer import Answer

_REASON = (
    "an exponent may be an integer, and its base may not be positive here: "
    "keep the domain to where the base is positive, or give the exponent as a number"
)
_BITS, _MOST_CUTS = 128, 40


def with_integer_powers_undecided(problem: Problem, answer: Answer) -> Answer:
    if answer.partial or not any(map(_may_have_one, problem.equations)):
        return answer
    graph = Calculus(problem.variables + tuple(name for name, _ in problem.parameters))
    for equation in problem.equations:
        graph.load(equation.expression)
    powers = _steady_powers(graph.nodes, problem.variables)
    values = [Range.of_span(interval) for _, interval in problem.parameters]

    def is_safe(domain: Domain) -> bool:
        on = Evaluation(graph, [*map(Range.of_span, domain), *values], _BITS)
        return all(_is_plain_power(on.range(base), on.range(exponent)) for base, exponent in powers)

    used = graph.reach((k for power in powers for k in power), lambda node: node.operands)
    axes = [axis for axis in range(len(problem.domain)) if graph.unknowns[axis] in used]
    region = _hull_of_unsafe(problem.domain, axes, is_safe)
    return answer if region is None else answer.leaving_undecided(region, _REASON)


def _may_have_one(equation: Equation) -> bool:
    """A template is asked without its values, which are dear to put in."""
    expression = (equation.template if isinstance(equation, TemplateEquation) else equation).expression
    return bool(_steady_powers(expression, equation.variables))


def _steady_powers(nodes: Sequence[Node], unknowns: Sequence[str]) -> list[tuple[int, int]]:
    """The bases and exponents, where the latter is no number and has no unknown outside step functions."""
    powers = [
        (node.operands[0], node.operands[1])
        for node in nodes
        if node.op is Op.POW and nodes[node.operands[1]].op is not Op.NUMBER
    ]
    moves: list[bool] = []
    for node in nodes if powers else ():
        # Before it is loaded, an abbreviation may hide a step function.
        entry = FUNCTIONS[node.name] if node.op is Op.CALL else None
        is_step = entry is not None and (entry.is_step or bool(entry.abbreviates))
        is_unknown = node.op is Op.VARIABLE and node.name in unknowns
        moves.append(is_unknown or (not is_step and any(moves[k] for k in node.operands)))
    return [power for power in powers if not moves[power[1]]]


def _is_plain_power(base: Range | None, exponent: Range | None) -> bool:
    """Whether it makes no difference that the exponent counts as no integer."""
    if base is None or exponent is None or base.within(POSITIVE if exponent.holds(ZERO) else NON_NEGATIVE):
        return True
    return isinstance(exponent.low, fmpq) and exponent.high < fmpq(exponent.low.ceil())


def _hull_of_unsafe(domain: Domain, axes: Sequence[int], is_safe: Callable[[Domain], bool]) -> Domain | None:
    """A box outside which the domain is safe, from a few cuts across these axes in turn."""
    if is_safe(domain):
        return None
    unsafe = deque([(domain, 0)])
    for _ in range(_MOST_CUTS if axes else 0):
        box, depth = unsafe.popleft()
        axis = axes[depth % len(axes)]
        side, at = box[axis], _cut(box[axis])
        for half in (Span(side.lower, at), Span(at, side.upper)):
            if not is_safe(part := (*box[:axis], half, *box[axis + 1 :])):
                unsafe.append((part, depth + 1))
        if not unsafe:
            return None
    return tuple(reduce(Span.hull, sides) for sides in zip(*(box for box, _ in unsafe), strict=True))


def _cut(side: Span) -> fmpq:
    low, high = side.lower, side.upper
    if low is not None and high is not None and not low < 0 < high:
        return (low + high) / 2
    if low is not None and low >= 0:
        return 4 * low + 1
    return 4 * high - 1 if high is not None and high <= 0 else ZERO
