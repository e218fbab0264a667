"""The sign of a combination of expressions on a region of the unknowns and the parameters."""

from collections.abc import Sequence
from fractions import Fraction

from ...core.meter import charge
from ...core.reader import Value
from .. import costs
from ..evaluation import Evaluation, Region, Status
from ..intervals import EMPTY, NON_NEGATIVE, POSITIVE, TOP, ZERO, End, Range, point
from ..precision import ConditionProver, StatementContext
from .polynomials import is_positive, multiplied_out

MAX_ORDER = 4
SIGN_KEYS = ("bits", "order", "slopes", "polynomial")

Terms = Sequence[tuple[Fraction, int]]  # weights other than 0, with nodes


def combination(weights: Sequence[Fraction], nodes: Sequence[int]) -> Terms:
    return [(weight, node) for weight, node in zip(weights, nodes, strict=True) if weight]


def negated(terms: Terms) -> Terms:
    return [(-weight, node) for weight, node in terms]


def derivative(context: StatementContext, terms: Terms, axis: int) -> Terms:
    charge(costs.VISIT * len(terms))
    slopes = ((weight, context.derivatives.of(node, axis)) for weight, node in terms)
    return [(weight, node) for weight, node in slopes if context.graph.constant(node) != 0]


def range_of(on: Evaluation, terms: Terms) -> Range:
    total = ZERO
    for weight, node in terms:
        values = on[node].range
        if values.empty:
            return EMPTY
        charge(2 * costs.range_operation(max(values.length_in_bits, total.length_in_bits), on.bits))
        total += point(weight) * values
    return total


class Signs:
    """Shows signs by the means that one step or cell names."""

    def __init__(self, context: StatementContext, value: Value) -> None:
        self.context, self.hint = context, context.hint(value)
        self.order = value.get("order", 0).integer(0, MAX_ORDER)
        self.slopes = value.get("slopes", False).boolean()
        axes = len(context.graph.variables)
        self.axis = value["polynomial"].index(axes) if "polynomial" in value else None

    def prover(self, region: Region) -> ConditionProver:
        return ConditionProver(self.context, region, self.hint)

    def is_smooth(self, on: Evaluation, *nodes: int) -> bool:
        """Whether for each value of the parameters the nodes are analytic in the unknowns."""
        if on.analytic(*nodes):
            return True
        graph = self.context.graph
        moving = set(map(graph.variable, range(self.context.statement.dimension)))
        for node in graph.walk(*nodes):
            charge(costs.VISIT)
            if not moving.isdisjoint(graph[node].operands):
                moving.add(node)
            if on[node].own_status < (Status.ANALYTIC if node in moving else Status.DEFINED):
                return False
        return True

    def positive(self, terms: Terms, region: Region, strictly: bool = True) -> bool:
        """Whether the combination is > 0, or else >= 0, where it is defined in the region."""
        return self.prover(region).evaluates(region, lambda on: self._positive(on, terms, strictly))

    def nonzero(self, terms: Terms, region: Region) -> bool:
        def test(on: Evaluation) -> bool:
            return range_of(on, terms).excludes_zero or any(
                self._positive(on, signed, True) for signed in (terms, negated(terms))
            )

        return self.prover(region).evaluates(region, test)

    def _positive(self, on: Evaluation, terms: Terms, strictly: bool) -> bool:
        wanted = POSITIVE if strictly else NON_NEGATIVE
        if range_of(on, terms) <= wanted:
            return True
        if self.axis is not None and len(terms) == 1:
            ((weight, node),) = terms
            polynomial = multiplied_out(on, node, self.axis)
            if polynomial and is_positive(polynomial, on.region[self.axis], 1 if weight > 0 else -1):
                return True
        return self._least(on, terms, self.order, self.slopes) >= wanted.low

    def _least(self, on: Evaluation, terms: Terms, order: int, slopes: bool) -> End:
        """An end at or below all values of the combination in the region."""
        best, loss = range_of(on, terms).low, ZERO
        unknowns = self.context.statement.dimension
        stages = [(range(unknowns), order - 1)] * bool(order) + [
            (range(unknowns, len(on.region)), 0)
        ] * slopes
        nodes = [node for _, node in terms]
        for axes, lower_order in stages:
            if not (on.analytic(*nodes) if axes.start else self.is_smooth(on, *nodes)):
                return best
            sides = list(on.region)
            for axis in axes:
                if not sides[axis].is_point:
                    partial = derivative(self.context, terms, axis)
                    low, high = (
                        self._least(on, part, lower_order, False) for part in (partial, negated(partial))
                    )
                    slope = Range(low, high.negated()).rounded(on.bits)
                    if (centre := _pin(sides[axis], slope)) is None:
                        return best
                    charge(4 * costs.range_operation(sides[axis].length_in_bits + on.bits, on.bits))
                    loss = (loss + slope * (sides[axis] - point(centre))).rounded(on.bits)
                    sides[axis] = point(centre)
            on = Evaluation(self.context, tuple(sides), on.bits)
            best = max(best, (range_of(on, terms) + Range(loss.low, TOP)).low)
        return best


def _pin(x: Range, slope: Range) -> Fraction | None:
    """A point of the closed side. Any is sound, and this one loses least."""
    if slope <= NON_NEGATIVE and not x.low.infinite:
        return x.low.value
    if -slope <= NON_NEGATIVE and not x.high.infinite:
        return x.high.value
    if slope == ZERO:
        return Fraction(0)  # the side is the whole line
    if not (x.bounded and slope.bounded):
        return None
    return x.low.value + x.width * Fraction(-256 * slope.low.value // slope.width, 256)
