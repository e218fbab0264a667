"""The unknowns and the parameters as the axes of one space, with ranges on its regions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from flint import ctx, fmpq

from ...arithmetic.interval import Box, Interval, Span
from ...arithmetic.ranges import ONE, ZERO, Range
from ...bounds.natural import ANALYTIC, Evaluation
from ...problem.model import Problem
from ...symbolic.calculus import Calculus
from ..budget import Budget

# A combination of expressions: weights other than 0, with nodes.
Terms = Sequence[tuple[fmpq, int]]

# With more parameters, derivatives by them are formed only if one occurs twice.
_FEW_PARAMETERS = 6
# Ends are exact, so huge and tiny ones are long. A unit of work pays for so many of their bits.
_BITS_OF_A_UNIT = 2048


def combination(weights: Sequence[fmpq], nodes: Sequence[int]) -> Terms:
    return [(weight, node) for weight, node in zip(weights, nodes, strict=True) if weight]


def negated(terms: Terms) -> Terms:
    return [(-weight, node) for weight, node in terms]


class Space:
    """The first `n` axes are the unknowns. The parameters follow in the order of their names."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.problem, self.budget = problem, budget
        ordered = sorted(problem.parameters, key=lambda parameter: parameter.name)
        self.n, self.names = len(problem.variables), tuple(name for name, _ in ordered)
        self.box: Box = tuple(interval for _, interval in ordered)
        self.graph = Calculus(problem.variables + self.names)
        self.equations = tuple(self.graph.load(equation.expression) for equation in problem.equations)
        self._axis_of = {node: axis for axis, node in enumerate(self.graph.unknowns)}
        self._axes: dict[int, set[int]] = {}
        #: The parameters' axes that make ranges wider than the values, since they occur several times.
        self.repeated = self._repeated()
        self.uses_slopes = bool(self.repeated) or len(self.box) <= _FEW_PARAMETERS

    def _repeated(self) -> list[int]:
        counts = Counter(self.equations)
        for k in sorted(self.graph.reach(self.equations, lambda node: node.operands), reverse=True):
            for operand in self.graph[k].operands:
                counts[operand] += min(counts[k], 2)
        return [
            axis
            for node, axis in self._axis_of.items()
            if axis >= self.n and (counts[node] > 1 or self.n > 1)
        ]

    def axes(self, node: int) -> set[int]:
        """Those that the expression depends on."""
        if node not in self._axes:
            self._axes[node] = {self._axis_of[k] for k in self.graph.plan(node) if k in self._axis_of}
        return self._axes[node]

    def derivative(self, terms: Terms, axis: int) -> Terms:
        graph = self.graph
        return [(w, graph.derivative(node, axis)) for w, node in terms if axis in self.axes(node)]

    def place(self, sides: Sequence[Span | Interval | fmpq], bits: int) -> Place:
        ranges = [Range.point(side) if isinstance(side, fmpq) else Range.of_span(side) for side in sides]
        return Place(self, ranges, bits)


class Place:
    """A region, with the ranges on it and on the parts in which some axes are pinned to points."""

    def __init__(self, space: Space, region: Sequence[Range], bits: int) -> None:
        self.space, self.region, self.bits = space, region, bits
        self.evaluation = Evaluation(space.graph, region, bits)
        self._pinned: list[tuple[Mapping[int, fmpq], Place]] = []
        space.graph.work += 2 + len(region) // 4

    def pinned(self, points: Mapping[int, fmpq]) -> Place:
        if not points:
            return self
        for known, place in self._pinned:
            if known == points:
                return place
        region = [Range.point(points[k]) if k in points else side for k, side in enumerate(self.region)]
        self._pinned.append((points, Place(self.space, region, self.bits)))
        return self._pinned[-1][1]

    def range(self, terms: Terms) -> Range | None:
        """None if a term is defined nowhere."""
        total = None
        for weight, node in terms:
            values = self.evaluation.range(node)
            if values is None:
                return None
            ctx.prec = self.bits
            self.space.graph.work += values.length // _BITS_OF_A_UNIT
            values = values if weight == ONE else -values if weight == -1 else Range.point(weight) * values
            total = values if total is None else total + values
        self.space.graph.work += len(terms)
        return total or Range.point(ZERO)

    def is_analytic(self, *nodes: int) -> bool:
        return all(self.evaluation.status(node) is ANALYTIC for node in nodes)

    def is_smooth(self, *nodes: int) -> bool:
        """Whether for each value of the parameters the nodes are analytic in the unknowns."""
        if self.is_analytic(*nodes):
            return True
        space, on = self.space, self.evaluation
        return all(map(on.status, nodes)) and all(
            on.own_status(k) is ANALYTIC or min(space.axes(k), default=space.n) >= space.n
            for node in nodes
            for k in space.graph.plan(node)
        )

    def middle(self) -> list[fmpq]:
        """A point of the region: the midpoint of each bounded side."""
        spans = [side.span for side in self.region]
        return [
            ends.midpoint if (ends := span.bounded()) else span.lower or span.upper or ZERO for span in spans
        ]
