"""What a report says of the places where the equations are undefined."""

from itertools import islice

from flint import fmpq

from ...arithmetic.convert import exact_text
from ...arithmetic.decimals import Rounding, rounded_text
from ...arithmetic.foreign import decimal_value
from ...arithmetic.ranges import Range
from ...problem.model import Problem
from ...symbolic.expression import Expression, Graph, Op
from ...symbolic.printing import to_text
from ..solution_data import SolutionData
from .beta_limits import beta_limits
from .gaps import Gap, cover_domain, find_gaps
from .numbers import shortened

_MOST_LINES = 6
_MOST_PARTS = 4
_LONGEST_OPERATION = 90
_END_DIGITS = 6
_SIMPLE_DENOMINATOR = 200


def undefined_lines(problem: Problem, solution: SolutionData) -> list[str]:
    if problem.near is not None and solution:
        return []
    limits = [
        f"{_text(call)} is taken as undefined where {_text(argument)} is {-n}, {-n - 1}, ..., "
        "although it has a limit there."
        for call, argument, n in islice(beta_limits(problem), 1)
    ]
    if problem.complex or problem.parameters:
        return limits
    # A single point is worth a line only if it may be the root that the reader misses.
    gaps = find_gaps(problem, points=not solution)
    where = "on the whole domain" if problem.domain_given else "everywhere"
    lines = [line for gap in gaps if (line := _gap_line(gap, where))]
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES - 1 :] = ["Other operations are undefined in places too."]
    if cover_domain(problem, gaps):
        subject = "the equation is" if len(problem.equations) == 1 else "the system is"
        lines.append(f"So {subject} defined nowhere{' in the domain' * problem.domain_given}.")
    hints = dict.fromkeys(hint for gap in gaps if (hint := _cube_root_hint(gap)))
    return [*lines, *limits, *list(hints)[:1]]


def _text(expression: Expression) -> str:
    return shortened(to_text(expression), _LONGEST_OPERATION)


def _gap_line(gap: Gap, everywhere: str) -> str:
    if not gap.unknown:
        return f"{_text(gap.operation)} is undefined {everywhere}."
    parts = [text for part in gap.parts if (text := _part_text(gap.unknown, part))]
    more = ", and elsewhere" * (len(parts) > _MOST_PARTS)
    where = f"{'at least ' * gap.rough}for {' or '.join(parts[:_MOST_PARTS])}{more}"
    return f"{_text(gap.operation)} is undefined {where}." if parts else ""


def _part_text(name: str, part: Range) -> str:
    """The part, or a little less of it; nothing if no more than that is left."""
    if part.value is not None:
        return f"{name} = {exact_text(part.value)}" if _is_short(part.value) else ""
    texts, ends = [], []
    for end, inward in ((part.span.lower, Rounding.UP), (part.span.upper, Rounding.DOWN)):
        if end is None:
            texts.append("-inf" if inward is Rounding.UP else "inf")
        elif _is_short(end):
            texts.append(exact_text(end))
            ends.append(end)
        else:
            texts.append(rounded_text(end, _END_DIGITS, inward))
            ends.append(decimal_value(texts[-1]))
    if len(ends) == 2 and ends[0] >= ends[1]:
        return ""
    opening = "(" if part.low_open or part.span.lower is None else "["
    closing = ")" if part.high_open or part.span.upper is None else "]"
    return f"{name} in {opening}{texts[0]}, {texts[1]}{closing}"


def _is_short(value: fmpq) -> bool:
    text = exact_text(value)
    return len(text) <= 12 and ("/" not in text or value.q <= _SIMPLE_DENOMINATOR)


def _cube_root_hint(gap: Gap) -> str:
    operation, graph = gap.operation, Graph()
    if operation.root.op is not Op.POW or (gap.parts and all(part.value is not None for part in gap.parts)):
        return ""
    base, index = graph[graph.include(operation)].operands
    exponent = graph[index]
    if exponent.op is not Op.NUMBER or exponent.number.q != 3:
        return ""
    root = graph.call("cbrt", base)
    power = root if exponent.number.p == 1 else graph.pow(root, graph.number(exponent.number.p))
    return f"For the real cube root of a negative number, write {_text(graph.extract(power))}."
