"""Ranges and statuses of nodes on a region, and bounds by the mean value form."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from enum import IntEnum
from fractions import Fraction
from typing import NamedTuple

from ..core.expression import Graph
from ..core.meter import charge, reserve
from . import costs
from .derivatives import Derivatives
from .elementary import integer_power_range, power_range
from .functions import FUNCTIONS, STEP_FUNCTIONS
from .intervals import EMPTY, LINE, NON_NEGATIVE, ONE, POSITIVE, ZERO, Range, point
from .normal_forms import NormalForms, lambert_margin
from .series import pi

Region = tuple[Range, ...]  # never empty


class Status(IntEnum):
    UNKNOWN = 0
    DEFINED = 1
    ANALYTIC = 2


class Result(NamedTuple):
    range: Range
    status: Status
    own_status: Status
    varies: bool  # whether the node contains a variable
    moves: bool  # whether it does so outside the operands of step functions


class Context:
    """What the steps of one proof share: the graph, and what is known of it."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.trusted: set[str] = set()
        self.derivatives = Derivatives(graph)
        self.proportional_derivatives = Derivatives(graph, proportional=True)
        self.latest_exact: tuple[tuple[int, ...], Evaluation] | None = None  # a witness asks for it often
        self._identical: dict[tuple[int, int], bool] = {}

    def identical(self, a: int, b: int) -> bool:
        if (a, b) not in self._identical:
            self._identical[a, b] = NormalForms(self.graph).identical(a, b)
        return self._identical[a, b]


class Evaluation:
    """A node's range holds its values at the points of the region where it is defined.

    With `zero`, that is so at the points where this node is 0. With `known` ranges, it is so at the points
    where each of those nodes is undefined or in its range.
    """

    def __init__(self, context: Context, region: Region, bits: int, zero: int | None = None) -> None:
        self.context, self.region, self.bits, self.zero = context, region, bits, zero
        self.forms: NormalForms | None = None
        self.known: Mapping[int, Range] = {}
        self.results: dict[int, Result] = {}
        self._stored_bits = 0
        reserve(bits)

    @classmethod
    def at(
        cls, context: Context, coordinates: Sequence[Fraction], bits: int, exact: bool = False
    ) -> Evaluation:
        if exact:
            return cls.exact(context, [context.graph.number(c) for c in coordinates], bits)
        return cls(context, tuple(map(point, coordinates)), bits)

    @classmethod
    def exact(cls, context: Context, coordinates: Sequence[int], bits: int) -> Evaluation:
        """Exact evaluation. Hypothesis: the coordinates are nodes that contain no variable."""
        key = (*coordinates, bits)
        if context.latest_exact and context.latest_exact[0] == key:
            return context.latest_exact[1]
        evaluation = cls(context, (), bits)
        evaluation.forms = NormalForms(context.graph, coordinates)
        evaluation.region = tuple(evaluation[node].range for node in coordinates)
        context.latest_exact = key, evaluation
        return evaluation

    def knowing(self, node: int, values: Range) -> Evaluation:
        """A new evaluation on the region, with one more known range."""
        evaluation = Evaluation(self.context, self.region, self.bits)
        evaluation.known = {**self.known, node: values & self.known.get(node, LINE)}
        return evaluation

    def __getitem__(self, top: int) -> Result:
        if top in self.results:
            return self.results[top]
        graph = self.context.graph
        for node in graph.walk(top, known=self.results):
            operands = [self.results[operand] for operand in graph[node].operands]
            values, own = self._operate(node, [operand.range for operand in operands])
            self._pay(values)
            if node in self.known:
                values &= self.known[node]
                if graph[node].op in STEP_FUNCTIONS and (integers := FUNCTIONS[graph[node].op].integers):
                    values = integers(values)
            if values.empty:
                values = EMPTY
            elif node == self.zero:
                values = ZERO
            elif self.forms and (rational := self.forms.rational(node)) is not None:
                charge(4 * costs.fraction(rational))
                values = point(rational)
            else:
                values = values.rounded(self.bits)
            varies = graph[node].op == "variable" or any(operand.varies for operand in operands)
            status = min([own, *(operand.status for operand in operands)])
            if status == Status.DEFINED and not varies:
                status = Status.ANALYTIC
            moves = graph[node].op not in STEP_FUNCTIONS and any(operand.moves for operand in operands)
            self.results[node] = Result(values, status, own, varies, moves or graph[node].op == "variable")
        return self.results[top]

    def _pay(self, values: Range) -> None:
        """For rounding a node's range, keeping it and operating on it."""
        length = values.length_in_bits
        self._stored_bits += costs.NODE_BITS + 2 * length
        reserve(self._stored_bits)
        charge(costs.range_operation(length, self.bits))

    def defined(self, *nodes: int) -> bool:
        return all(self[node].status >= Status.DEFINED for node in nodes)

    def has_value(self, top: int) -> bool:
        """Whether the node has a value at each point. Unlike one that is `defined`, it may jump."""
        graph = self.context.graph
        return self.defined(top) or all(
            self[node].own_status >= Status.DEFINED or graph[node].op in STEP_FUNCTIONS
            for node in self._walk(top)
        )

    def steady(self, top: int) -> bool:
        """Whether no step function in the node meets a jump. Then it is continuous where it is defined."""
        graph = self.context.graph
        return self.defined(top) or all(
            self[node].own_status >= Status.DEFINED
            for node in self._walk(top)
            if graph[node].op in STEP_FUNCTIONS
        )

    def _walk(self, top: int) -> list[int]:
        nodes = self.context.graph.walk(top)
        charge(costs.VISIT * len(nodes))
        return nodes

    def analytic(self, *nodes: int) -> bool:
        return all(self[node].status == Status.ANALYTIC for node in nodes)

    def excludes_zero(self, node: int) -> bool:
        return self[node].range.excludes_zero

    def vanishes(self, *nodes: int) -> bool:
        return all(self.defined(node) and self[node].range == ZERO for node in nodes)

    def inherits(self, source: int, *heirs: int) -> bool:
        """Whether the heirs are defined at each point of the region where the source is."""
        graph = self.context.graph
        old_nodes = set(graph.walk(source))
        new_nodes = graph.walk(*heirs, known=old_nodes)
        charge(costs.VISIT * (len(old_nodes) + len(new_nodes)))
        return all(self[node].own_status >= Status.DEFINED for node in new_nodes)

    def _operate(self, node: int, ranges: list[Range]) -> tuple[Range, Status]:
        """The range and the own status of a node."""
        graph, bits = self.context.graph, self.bits
        op, operands, parameter = graph[node]
        if (value := graph.constant(node)) is not None:
            return point(value), Status.ANALYTIC
        if not ranges:
            return pi(bits) if op == "pi" else self.region[parameter], Status.ANALYTIC
        a, b = ranges[0], ranges[-1]
        if a.empty or b.empty:
            return EMPTY, Status.ANALYTIC  # an operand has the status unknown
        if op in ("mul", "div"):
            charge(costs.cancellation(a.length_in_bits, b.length_in_bits))
        match op:
            case "neg":
                return -a, Status.ANALYTIC
            case "add":
                return a + b, Status.ANALYTIC
            case "sub":
                return _difference(graph, operands[0], operands[1], a - b), Status.ANALYTIC
            case "mul":
                return a * b, Status.ANALYTIC
            case "div":
                return a / b, _status(b.excludes_zero)
            case "ipow":
                return integer_power_range(a, parameter, bits), _status(parameter >= 0 or a.excludes_zero)
            case "pow":
                return power_range(a, b, bits), _status(a <= POSITIVE, a <= NON_NEGATIVE and b <= POSITIVE)
        values, status = self._apply(node, a)
        if op in STEP_FUNCTIONS and not self.results[operands[0]].moves:  # it jumps only if the operand does
            return values, Status.ANALYTIC
        if status == Status.UNKNOWN and (op == "lambertw" or (op == "lambertwm1" and a.sign < 0)):
            side = self[lambert_margin(graph, operands[0])].range
            if side.sign:
                return (
                    (values & FUNCTIONS[op].image.interior, Status.ANALYTIC)
                    if side.sign > 0
                    else (EMPTY, status)
                )
            if side == ZERO:
                return -ONE, Status.DEFINED
        return values, status

    def _apply(self, node: int, a: Range) -> tuple[Range, Status]:
        name, _, parameter = self.context.graph[node]
        function = FUNCTIONS[name]
        charge(2 * costs.RANGE_OPERATION)
        if function.trusted:
            self.context.trusted.add(name.partition(":")[0])
        inside = a & function.domain
        if inside.empty:
            return EMPTY, Status.UNKNOWN
        defined = a <= function.domain and not function.holes(a, self.bits)
        analytic = defined and a <= function.domain.interior and (a.excludes_zero or not function.kink)
        if defined and self.forms and (special_value := self.forms.rational(node)) is not None:
            return point(special_value), _status(analytic, defined)
        return function.values(inside, parameter, self.bits) & function.image, _status(analytic, defined)


def _difference(graph: Graph, left: int, right: int, values: Range) -> Range:
    """Narrows the values of left - right, if one of them rounds the other."""
    for node, other in ((left, right), (right, left)):
        op, operands, _ = graph[node]
        if op in STEP_FUNCTIONS and operands == (other,) and (lag := FUNCTIONS[op].lag):
            return values & (lag if node == left else -lag)
    return values


def _status(analytic: bool, defined: bool = False) -> Status:
    return Status.ANALYTIC if analytic else Status.DEFINED if defined else Status.UNKNOWN


class Bound(NamedTuple):
    """The keys of a bound. The `rewritten` node must be identical to the derivative of this order."""

    order: int
    centre: tuple[Fraction, ...]  # in the closure of the region; in several unknowns, in the region
    rewritten: int | None


def bound_excludes_zero(context: Context, g: int, region: Region, bound: Bound, bits: int) -> bool:
    """Whether g is shown not to be 0 at the points of the region where it is defined.

    Where a hypothesis of the mean value form is not shown, the plain range stands alone.
    """
    outer = Evaluation(context, region, bits)
    if outer.excludes_zero(g):
        return True
    inner = outer
    if bound.order and len(region) == 1:
        if region[0].is_point:
            return False
        inner = Evaluation(context, (region[0].interior,), bits)
    if bound.order and not (inner.analytic(g) and outer.steady(g)):
        return False
    axes, derivative = range(len(region)), context.derivatives.of
    levels = [{g}]
    for _ in range(bound.order):
        charge(costs.RANGE_OPERATION * len(levels[-1]) * len(axes))
        levels.append({derivative(node, axis) for node in levels[-1] for axis in axes})
    bounds = {node: inner[node].range for node in levels.pop()}
    for node in bounds:
        if bound.rewritten is not None and inner.inherits(node, bound.rewritten):
            bounds[node] &= inner[bound.rewritten].range
    if not levels:
        return bounds[g].excludes_zero
    sides = list(zip(region, bound.centre, strict=True))
    centre = Evaluation.at(context, bound.centre, bits, exact=not all(x.holds(c) for x, c in sides))
    offsets = [(x - point(c)).rounded(bits) for x, c in sides]
    inner_offsets = offsets if inner is outer else [offsets[0].interior]
    while levels:
        slopes, bounds = bounds, {}
        on, steps = (inner, inner_offsets) if len(levels) > 1 else (outer, offsets)
        for node in levels.pop():
            charge(len(axes) * costs.range_operation(bits, bits))
            form = centre[node].range if centre.defined(node) else LINE
            for axis in axes:
                form += slopes[derivative(node, axis)] * steps[axis]
            bounds[node] = form.rounded(bits) & on[node].range
    return bounds[g].excludes_zero
