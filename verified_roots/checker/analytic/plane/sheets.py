"""The equation in the functions of the table, and continued across some of its cuts."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property

from ...core.errors import require
from ...core.meter import charge
from ...core.reader import Value
from .. import costs
from .discs import Disc, NoBound
from .expressions import Plane
from .germs import Germ, Germs
from .symmetry import REAL, Symmetry
from .table import lowering, side_formula

CONSTANT_BITS = 384


def germ_of(
    plane: Plane, top: int, z: Disc, base: int | None = None, known: dict[int, Disc] | None = None
) -> Germ | None:
    with suppress(NoBound):
        return Germs(plane, z, base, known)[top]
    return None


def lowered(plane: Plane, top: int, done: tuple[int, ...] = ()) -> int:
    """An equal node that is defined at the same points. No constant in it lies on a cut but at its end."""
    graph, copies = plane.graph, {node: node for node in done}
    for node in graph.walk(top, known=copies):
        charge(costs.NEW_NODE)
        op, operands = graph[node].op, tuple(copies[k] for k in graph[node].operands)
        formula, number = lowering(op), graph.constant(operands[-1]) if operands else None
        if number is not None and op == "pow" and number.denominator == 2:
            formula = "sqrt(a)^(2*b)"
        elif op == "pow" and number is None and plane.varies(operands[0]):
            formula = "1/a^(-b)" if _has_negative_real_part(plane, operands[1]) else ""
        elif number is not None and op in ("abs", "cbrt"):
            sign = "-" * (number < 0)
            formula = f"{sign}a" if op == "abs" else f"{sign}({sign}a)^(1/3)"
        copy = node if formula else graph.rebuild(node, operands)
        if formula := formula or _side_of_constant(plane, copy):
            copy = lowered(plane, plane.formula(formula, *operands), operands)
        copies[node] = copy
    return copies[top]


def _has_negative_real_part(plane: Plane, node: int) -> bool:
    """Whether the node is shown to be such a constant."""
    if any(plane.graph[k].op == "variable" for k in plane.plan(node)):
        return False
    germ = germ_of(plane, node, Disc.of(CONSTANT_BITS, 0))
    return bool(germ and (-germ.disc).is_positive)


def _side_of_constant(plane: Plane, node: int) -> str:
    entry = plane.entry(node)
    for (_, formula), guard in zip(entry.cuts if entry else (), plane.guards(node), strict=True):
        if plane.varies(guard) or (guard == plane.zero and not plane.varies(node)):
            continue
        germ = germ_of(plane, guard, Disc.of(CONSTANT_BITS, 0))
        if germ and (-germ.disc).is_positive and Symmetry(plane).kind(guard, 1) == REAL and formula:
            return side_formula(formula, True)
        require(
            bool(germ and germ.disc.is_off_cut), "a constant of the equation is not told from a branch cut"
        )
    return ""


class Sheet:
    """`turns` are guards, each with True if its imaginary part is to be at least 0, and False if negative.

    Where that is so, and no guard is real and at least 0, the equation's left side is `function`.
    """

    def __init__(self, plane: Plane, function: int, turns: tuple[tuple[int, bool], ...] = ()) -> None:
        self.plane, self.function, self.turns = plane, function, turns
        self._sides: dict[tuple[int, bool], Sheet] = {}
        #: The function is undefined where one of these is 0.
        self.divisors: set[int] = set()
        for node in filter(plane.varies, plane.plan(function)):
            divisor, entry = plane.divisor(node), plane.entry(node)
            op, operands, _ = plane.graph[node]
            if op == "pow" and (plane.graph.constant(operands[1]) or 0) < 0:
                divisor = operands[0]
            for excluded in (
                [divisor]
                if divisor is not None
                else plane.guards(node)
                if entry and entry.is_punctured
                else []
            ):
                self.divisors.update(plane.vanishing(excluded))
        weights = plane.vanishing(function)
        germs = (germ_of(plane, k, Disc.of(CONSTANT_BITS, 0)) for k in weights if not plane.varies(k))
        require(
            all(germ and germ.least.is_positive for germ in germs), "a constant factor is not told from 0"
        )
        #: Where the function is defined, it is 0 exactly if one of these is.
        self.factors = {
            k: weight for k, weight in weights.items() if plane.varies(k) and k not in self.divisors
        }
        self.product = plane.product(dict.fromkeys(self.factors, 1))

    @cached_property
    def guards(self) -> list[int]:
        plane = self.plane
        nodes = filter(plane.varies, plane.in_order(self.function))
        return list(
            dict.fromkeys(guard for node in nodes for guard in plane.guards(node) if plane.varies(guard))
        )

    @cached_property
    def hazards(self) -> list[int]:
        divisors = map(self.plane.divisor, self.plane.in_order(self.function))
        return [*self.guards, *dict.fromkeys(k for k in divisors if k is not None)]

    def side(self, number: Value, is_above: bool) -> Sheet:
        plane, graph, guard = self.plane, self.plane.graph, self.guards[number.index(len(self.guards))]
        if (guard, is_above) not in self._sides:
            copies: dict[int, int] = {}
            for node in plane.plan(self.function):
                charge(costs.NEW_NODE)
                operands, entry = [copies[k] for k in graph[node].operands], plane.entry(node)
                if entry and guard in plane.guards(node):
                    _, formula = entry.cuts[plane.guards(node).index(guard)]
                    number.require(bool(formula), "the function is not continued across this cut")
                    copies[node] = plane.formula(side_formula(formula, is_above), *operands)
                else:
                    copies[node] = graph.rebuild(node, operands)
            self._sides[guard, is_above] = Sheet(
                plane, copies[self.function], (*self.turns, (guard, is_above))
            )
        return self._sides[guard, is_above]

    def excludes_zero(self, z: Disc, base: int | None = None, known: dict[int, Disc] | None = None) -> bool:
        with suppress(NoBound):
            germs = Germs(self.plane, z, base, known)
            return all(germs[factor].least.is_positive for factor in self.factors)
        return False
