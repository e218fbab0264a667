"""The function on one side of some of its cuts, continued across them, and its factors."""

from __future__ import annotations

from functools import cached_property, reduce
from typing import NamedTuple

from flint import acb

from ...symbolic.expression import Op
from .exact import ExactPoint
from .germs import germ_of, is_off_cut
from .graph import PlaneGraph
from .lowering import Factors
from .series import Program
from .symmetry import Symmetry

BASE_BITS = 64


class Turn(NamedTuple):
    """The imaginary part of the guard is at least 0 if `is_above`, and else negative."""

    number: int
    guard: int
    is_above: bool


class Sheet:
    """Where the conditions of its `turns` hold, the equation's left side is `function`.

    That is 0 where one of the `factors` is, unless it is undefined. It is undefined where a divisor is 0.
    """

    def __init__(self, graph: PlaneGraph, function: int, parent: Sheet | None = None, *turn: Turn) -> None:
        self.graph, self.function = graph, function
        self.turns: tuple[Turn, ...] = (*parent.turns, *turn) if parent else ()
        self.algebra: Factors = parent.algebra if parent else Factors(graph)
        self.symmetry: Symmetry = parent.symmetry if parent else Symmetry(graph)
        self._programs: dict[int, Program] = parent._programs if parent else {}
        self._sides: dict[int, tuple[Sheet, Sheet]] = {}
        self.divisors = {
            factor for node in self._excluded(function) for factor in self.algebra.vanishing(node)
        }
        weights = self.algebra.vanishing(function)
        self.constants = [k for k in weights if not graph.varies(k)]
        self.factors = {k: w for k, w in weights.items() if graph.varies(k) and k not in self.divisors}
        self.product = self.program(reduce(graph.times, self.factors, graph.one))
        #: What the contours on this sheet have needed so far.
        self.bits: int = parent.bits if parent else BASE_BITS
        self.order = self.first_order = 6 if self.product.is_special else 3

    def _excluded(self, top: int) -> list[int]:
        graph, found = self.graph, []
        for index in filter(graph.varies, graph.plan(top)):
            if (divisor := graph.divisor(index)) is not None:
                found.append(divisor)
            elif graph[index].op is Op.POW and (graph.rational(graph[index].operands[1]) or 0) < 0:
                found.append(graph[index].operands[0])
            elif (entry := graph.entry(index)) and entry.is_punctured:
                found += graph.guards(index)
        return found

    def program(self, top: int) -> Program:
        if top not in self._programs:
            self._programs[top] = Program(self.graph, top)
        return self._programs[top]

    @cached_property
    def hazards(self) -> list[int]:
        """The guards of the function and then its divisors, as a certificate numbers them."""
        graph = self.graph
        divisors = (graph.divisor(k) for k in graph.in_order(self.function))
        return [*graph.all_guards(self.function), *dict.fromkeys(k for k in divisors if k is not None)]

    @cached_property
    def _own_guards(self) -> list[int]:
        return self.graph.all_guards(self.product.top)

    @cached_property
    def _own_divisors(self) -> list[int]:
        divisors = map(self.graph.divisor, self.graph.plan(self.product.top))
        return [k for k in divisors if k is not None and self.graph.varies(k)]

    def obstacles(self, z: acb) -> tuple[int | None, list[int]]:
        """A guard whose cut can be crossed, and the guards and divisors that may be 0 on the ball.

        If there is neither, the product is analytic there.
        """
        doubtful = []
        for guard in self._own_guards:
            value = self.program(guard).value(z)
            if value is not None and is_off_cut(value):
                continue
            if value is not None and is_off_cut(-value) and self._can_cross(guard):
                return guard, []
            doubtful.append(guard)
        values = ((k, self.program(k).value(z)) for k in self._own_divisors)
        return None, doubtful + [k for k, value in values if value is None or value.contains(0)]

    def is_elsewhere(self, z: acb) -> bool:
        """Whether a turned guard lies on its other side on all of the ball."""
        values = ((self.program(turn.guard).value(z), turn.is_above) for turn in self.turns)
        return any(u is not None and (u.imag < 0 if is_above else u.imag > 0) for u, is_above in values)

    def has_closed_cut(self, z: acb, doubtful: list[int]) -> bool:
        """Whether the ball meets a cut that cannot be crossed, away from its end."""
        values = (
            self.program(k).value(z) for k in doubtful if k in self._own_guards and not self._can_cross(k)
        )
        return any(value is not None and is_off_cut(-value) for value in values)

    def _can_cross(self, guard: int) -> bool:
        return guard in self.hazards and all(self._formulas(guard, True).values())

    def _formulas(self, guard: int, is_above: bool) -> dict[int, str]:
        graph, found = self.graph, dict[int, str]()
        for index in graph.plan(self.function):
            if (entry := graph.entry(index)) and guard in graph.guards(index):
                cut = entry.cuts[graph.guards(index).index(guard)]
                found[index] = cut.above if is_above else cut.below
        return found

    def sides(self, guard: int) -> tuple[Sheet, Sheet]:
        if guard not in self._sides:
            self._sides[guard] = self._side(guard, True), self._side(guard, False)
        return self._sides[guard]

    def _side(self, guard: int, is_above: bool) -> Sheet:
        graph, formulas, copies = self.graph, self._formulas(guard, is_above), dict[int, int]()
        for index in graph.plan(self.function):
            operands = tuple(copies[k] for k in graph[index].operands)
            formula = formulas.get(index)
            copies[index] = (
                graph.formula(formula, *operands) if formula else graph.copy(graph[index], operands)
            )
        return Sheet(graph, copies[self.function], self, Turn(self.hazards.index(guard), guard, is_above))

    def excludes_zero(self, z: acb, base: int | None = None, known: dict[int, acb] | None = None) -> bool:
        """Whether no factor is 0 on the ball, in the sense of `Germs`."""
        germs = (germ_of(self.graph, factor, z, base, known) for factor in self.factors)
        return all(germ and germ.least > 0 for germ in germs)

    def is_undefined_at(self, point: ExactPoint) -> bool:
        """Whether a divisor is shown to vanish there, or both the base and the exponent of a power."""
        graph = self.graph
        powers = (k for k in graph.plan(self.function) if graph[k].op is Op.POW and graph.entry(k))
        return any(map(point.vanishes, self.divisors)) or any(
            all(map(point.vanishes, graph[k].operands)) for k in powers
        )

    def quotients(self, point: ExactPoint, z: acb, slope: acb) -> dict[int, acb]:
        """The quotients of the nodes that vanish at a point of the ball, by one with this slope that does."""
        graph, found = self.graph, {}
        for index in filter(graph.varies, graph.plan(self.product.top)):
            if graph[index].op in (Op.VARIABLE, Op.ADD, Op.SUB, Op.CALL) and point.vanishes(index):
                terms = self.program(index).series(z, 2)
                if terms and (graph[index].op is not Op.CALL or not terms[1].contains(0)):
                    found[index] = terms[1] / slope
        return found

    @property
    def written(self) -> list[list[object]]:
        return [[turn.number, "above" if turn.is_above else "below"] for turn in self.turns]
