"""What the program needs of a function, and how any function gets it from the table of functions."""

from collections import deque
from collections.abc import Callable
from fractions import Fraction
from typing import TypeVar

from ...core.expression import Graph
from ...core.meter import charge
from ..evaluation import Context, Evaluation
from ..functions import FUNCTIONS
from ..intervals import LINE, NON_NEGATIVE, Range, hull, point
from ..singularities import branch_point
from .program import Function
from .scale import Pair, Scale

MAX_REMEMBERED, MAX_CUTS = 1 << 15, 200
Key = TypeVar("Key")
Item = TypeVar("Item")


class Memo(dict[Key, Item]):
    """The values of a function, each computed when it is first looked up. It forgets all when it is full."""

    def __init__(self, compute: Callable[[Key], Item], room: int = MAX_REMEMBERED) -> None:
        self.compute, self.room = compute, room

    def __missing__(self, key: Key) -> Item:
        if len(self) >= self.room:
            self.clear()
        item = self[key] = self.compute(key)
        return item


class Kernel:
    """A function on intervals, which are not empty. Results are clamped, and hold what they are said to."""

    domain: Pair  # holds the domain, and touches its boundary wherever it is finite

    def values(self, low: int, high: int) -> Pair:
        """The values where it is defined. Hypothesis: the interval lies in `domain`."""
        raise NotImplementedError

    def is_analytic(self, low: int, high: int) -> bool:
        return True

    def slopes(self, low: int, high: int) -> Pair:
        """The first derivative. Hypothesis: the function is analytic on the interval."""
        raise NotImplementedError

    def curvatures(self, low: int, high: int) -> Pair:
        """The second derivative, under the same hypothesis."""
        raise NotImplementedError

    def preimage(self, low: int, high: int, least: int, most: int) -> Pair:
        """The points of the interval where the value lies in [least, most]. Hypothesis: as for `values`."""
        return low, high


class Tabulated(Kernel):
    """By evaluating the node of the function and those of its derivatives, to `bits` significant bits.

    If `tight`, the ranges of the derivatives are brought near the true ones by cutting the interval.
    """

    def __init__(self, function: Function, scale: Scale, bits: int, tight: bool = False) -> None:
        self.scale, self.bits, self.tight = scale, bits, tight
        graph = Graph(["x"])
        name, parameter = function
        if name == "power":
            self.node = graph.pow(graph.variable(0), graph.number(parameter))
            domain = LINE if parameter.denominator == 1 else NON_NEGATIVE
        else:
            self.node = graph.function(name, graph.variable(0), int(parameter))
            domain = (
                branch_point(scale.places) + NON_NEGATIVE if name == "lambertw" else FUNCTIONS[name].domain
            )
            if name == "lambertwm1":
                domain &= branch_point(scale.places) + NON_NEGATIVE
        self.domain = scale.enclose(domain)
        self.context = Context(graph)
        self._on: Memo[Pair, Evaluation] = Memo(lambda ends: self._evaluation(scale.as_range(*ends)), 1024)

    def values(self, low: int, high: int) -> Pair:
        return self.derivative(0, low, high)

    def is_analytic(self, low: int, high: int) -> bool:
        return self._on[low, high].analytic(self.node)

    def slopes(self, low: int, high: int) -> Pair:
        return self.derivative(1, low, high)

    def curvatures(self, low: int, high: int) -> Pair:
        return self.derivative(2, low, high)

    def derivative(self, order: int, low: int, high: int) -> Pair:
        charge(10_000)
        on = self._on[low, high]
        node = self.context.derivatives.sequence(self.node, order)[-1]
        values = on[node].range
        if self.tight and low < high and on.region[0].bounded and on.analytic(self.node):
            values &= self._by_pieces(node, on.region[0])
        return self.scale.enclose(values)

    def _evaluation(self, x: Range) -> Evaluation:
        return Evaluation(self.context, (x,), self.bits)

    def _by_pieces(self, node: int, x: Range) -> Range:
        """The range of an analytic node: from the ends of a monotone piece, else by the mean value form."""

        def at(t: Fraction) -> Range:
            return self._evaluation(point(t))[node].range

        seen = result = hull((at(x.low.value), at(x.high.value)))
        pieces, cuts = deque([x]), 0
        while pieces:
            piece = pieces.popleft()
            slopes = self._evaluation(piece)[self.context.derivatives.of(node)].range
            if slopes.sign:
                continue  # the values at its ends are in the result
            middle = at(piece.middle)
            seen = hull((seen, middle))
            form = middle + slopes * (piece - point(piece.middle))
            if cuts < MAX_CUTS and not (
                form.bounded and 16 * (hull((form, seen)).width - seen.width) <= seen.width
            ):
                pieces.extend(piece.cut(piece.middle))
                form, cuts = middle, cuts + 1
            result = hull((result, form))
        return result
