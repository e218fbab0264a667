"""Parts of a real domain on which an operation of the equations is proved to be undefined.

The search is short, so there may be others. Nothing here is part of a certificate.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from flint import fmpq

from ...arithmetic.precision import WorkingPrecision
from ...arithmetic.ranges import REALS, Range
from ...bounds.natural import Evaluation
from ...functions import FUNCTIONS
from ...problem.model import PolynomialEquation, Problem
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Expression, Graph, Node, Op
from ...symbolic.formulas import read_formula

_BITS = 64
_WORK = 12_000  # nodes evaluated, for a whole problem
_MOST_RANGES = 400  # for one operation and one unknown
_MOST_UNKNOWNS = 3  # of an operation that is searched, and not only tried on the whole domain
_CHEAP = 2  # the cost of a function that is evaluated
_RESOLUTION = 10**7


@dataclass(frozen=True)
class Gap:
    """`operation` is undefined at each point of the domain whose `unknown` lies in one of the `parts`.

    Without an unknown, it is undefined on the whole domain.
    """

    operation: Expression
    unknown: str = ""
    parts: tuple[Range, ...] = ()
    #: The search stopped early, so the parts may fall well short of the true borders.
    rough: bool = False


# True if the operation is undefined on all of an interval, False if nothing is to be found there, else None.
_Test = Callable[[Range], bool | None]


def find_gaps(problem: Problem, points: bool) -> list[Gap]:
    """Single points, such as poles, are looked for only if `points`."""
    search = _Search(problem, points)
    with WorkingPrecision():
        return [gap for operation in search.operations() for gap in search.gaps(operation)]


def cover_domain(problem: Problem, gaps: Sequence[Gap]) -> bool:
    """Whether the gaps together are shown to leave no point of the domain."""
    if any(not gap.unknown for gap in gaps):
        return True
    return any(
        Range.of_span(span).within(part)
        for name, span in zip(problem.variables, problem.domain, strict=True)
        for part in _joined([part for gap in gaps if gap.unknown == name for part in gap.parts])
    )


class _Search:
    def __init__(self, problem: Problem, points: bool) -> None:
        self._problem, self._points, self._work = problem, points, _WORK
        self._sides = dict(zip(problem.variables, map(Range.of_span, problem.domain), strict=True))

    def operations(self) -> Iterator[Expression]:
        seen = set()
        for equation in self._problem.equations:
            if isinstance(equation, PolynomialEquation):
                continue
            expression, graph = equation.expression, Graph()
            graph.nodes = list(expression)
            for index, node in enumerate(expression):
                if self._work > 0 and self._is_partial(expression, node):
                    operation = graph.extract(index)
                    self._work -= len(operation)
                    if operation not in seen and not any(map(_is_costly, operation[:-1])):
                        seen.add(operation)
                        yield operation

    def _is_partial(self, expression: Expression, node: Node) -> bool:
        if node.op is Op.POW:
            exponent = expression[node.operands[1]].integer
            return exponent is None or (self._points and exponent < 0)
        if node.op is Op.CALL:
            return _has_edge(node.name)
        return self._points and node.op is Op.DIV and expression[node.operands[1]].op is not Op.NUMBER

    def gaps(self, operation: Expression) -> Iterator[Gap]:
        names = tuple(sorted(operation.variables))
        graph, written = Calculus(names), Graph()
        written.nodes = list(operation)
        last = operation.root
        operands = [graph.load(written.extract(index)) for index in last.operands]
        root = graph.load(operation)
        whole = [self._sides[name] for name in names]

        def is_undefined(region: Sequence[Range]) -> bool | None:
            self._work -= len(operation)
            ranges = Evaluation(graph, region, _BITS)
            values = [values for operand in operands if (values := ranges.range(operand)) is not None]
            if len(values) < len(operands):
                return False  # the cause lies further in
            if _is_costly(last):
                domain = FUNCTIONS[last.name].domain
                return True if values[0].meet(domain) is None else False if values[0].within(domain) else None
            return True if ranges.range(root) is None else False if ranges.status(root) else None

        def along(axis: int, side: Range) -> bool | None:
            return is_undefined([*whole[:axis], side, *whole[axis + 1 :]])

        verdict = is_undefined(whole)
        if verdict:
            yield Gap(operation)
        elif verdict is None and len(names) <= _MOST_UNKNOWNS:
            for axis, name in enumerate(names):
                parts, rough = _bisect(
                    partial(along, axis), whole[axis], min(_MOST_RANGES, self._work // len(operation))
                )
                if parts := [part for part in parts if self._points or part.value is None]:
                    yield Gap(operation, name, tuple(parts), rough)


def _has_edge(name: str) -> bool:
    function = FUNCTIONS[name]
    if not function.abbreviates:
        return function.domain is not REALS
    return any(node.op is Op.CALL and _has_edge(node.name) for node in read_formula(function.abbreviates))


def _is_costly(node: Node) -> bool:
    return node.op is Op.CALL and FUNCTIONS[node.name].cost > _CHEAP


def _bisect(test: _Test, side: Range, most: int) -> tuple[list[Range], bool]:
    """The parts that pass the test, and whether some were left untried.

    Cuts at simple fractions, with open ends beside them, find the usual borders exactly.
    """
    found, waiting = [], deque([side])
    for _ in range(most):
        if not waiting:
            break
        part = waiting.popleft()
        verdict = test(part)
        if verdict:
            found.append(part)
        elif verdict is None and (cut := _cut(part)) is not None:
            below, above = (
                Range(part.low, cut, part.low_open, True),
                Range(cut, part.high, True, part.high_open),
            )
            waiting += [below, Range.point(cut), above]
            if part is side:
                # An end of the domain is tried alone, as log(x) is undefined only there on [0, 1].
                waiting += [Range.point(end) for end in (side.low, side.high) if isinstance(end, fmpq)]
    return _joined(found), bool(waiting)


def _cut(part: Range) -> fmpq | None:
    low, high = part.span.lower, part.span.upper
    if (low is None or low < 0) and (high is None or high > 0):
        return fmpq(0)
    if low is None or high is None:
        end = low or high or fmpq(0)
        size = fmpq((abs(end) + 1).floor() ** 2)
        return -size if low is None else size
    width = high - low
    if width * _RESOLUTION <= max(abs(low), abs(high)):
        return None
    return _simplest(low + width / 4, high - width / 4)


def _simplest(low: fmpq, high: fmpq) -> fmpq:
    """A fraction of least denominator in [low, high], from the continued fractions of the ends."""
    terms = []
    while low.ceil() > high:
        terms.append(whole := low.floor())
        low, high = 1 / (high - whole), 1 / (low - whole)
    value = fmpq(low.ceil())
    for whole in reversed(terms):
        value = whole + 1 / value
    return value


def _joined(parts: Sequence[Range]) -> list[Range]:
    """The same set, as parts in order that neither meet nor touch."""
    joined: list[Range] = []
    for part in sorted(
        parts, key=lambda part: (part.span.lower is not None, part.span.lower or 0, part.low_open)
    ):
        last = joined[-1] if joined else None
        if last and (last.meet(part) or (last.high == part.low and not (last.high_open and part.low_open))):
            joined[-1] = last.hull(part)
        else:
            joined.append(part)
    return joined
