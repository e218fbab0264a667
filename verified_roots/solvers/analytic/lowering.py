"""An equation in the functions that have entries for the complex plane, and its factors."""

from __future__ import annotations

from flint import acb, ctx

from ...errors import InputError
from ...functions import FUNCTIONS
from ...functions.plane import rewritten
from ...problem.model import Problem
from ...symbolic.expression import Expression, Op
from .germs import germ_of, is_off_cut
from .graph import PlaneGraph
from .symmetry import REAL, Symmetry

Powers = dict[int, int]  # of nodes, in a product
CONSTANT_BITS = 256
_ZERO_AT_ONE = {"acosh": "acosh(a)", "asin": "pi/2 - asin(a)"}


def first_sheet_function(problem: Problem) -> tuple[PlaneGraph, int]:
    """The left side of a problem in one unknown, with principal branches."""
    graph = PlaneGraph(problem.variables[0], problem.parameters)
    return graph, _lowered(graph, _loaded(graph, problem.equations[0].expression))


def _loaded(graph: PlaneGraph, expression: Expression) -> int:
    """Abbreviations are replaced, except where the complex plane has a formula of its own."""
    indices: list[int] = []
    for node in expression:
        operands = tuple(indices[k] for k in node.operands)
        formula = FUNCTIONS[node.name].abbreviates if node.op is Op.CALL and not rewritten(node.name) else ""
        formula = "exp(1)" if node.op is Op.E else formula
        indices.append(graph.apply(formula, *operands) if formula else graph.copy(node, operands))
    return indices[-1]


def _lowered(graph: PlaneGraph, top: int, done: frozenset[int] = frozenset()) -> int:
    copies = {k: k for k in done}
    for index in sorted(_above(graph, top, done)):
        node = graph[index]
        operands = tuple(copies[k] for k in node.operands)
        formula = rewritten(node.name) if node.op is Op.CALL else ""
        exponent = graph.rational(operands[1]) if node.op is Op.POW else None
        if exponent is not None and exponent.q == 2:
            formula = f"sqrt(a)^({exponent.p})"
        elif node.op is Op.POW and _is_reciprocal_power(graph, *operands):
            formula = "1/a^(-b)"
        if (
            node.op is Op.CALL
            and node.name in ("abs", "cbrt")
            and (value := graph.rational(operands[0])) is not None
        ):
            size = f"({abs(value)})"
            formula = size if node.name == "abs" else f"{'-' * (value < 0)}{size}^(1/3)"
        copy = index if formula else graph.copy(node, operands)
        if formula := formula or _side_of_constant(graph, copy):
            copy = _lowered(graph, graph.formula(formula, *operands), frozenset(operands))
        copies[index] = copy
    return copies[top]


def _is_reciprocal_power(graph: PlaneGraph, base: int, exponent: int) -> bool:
    """Whether the exponent is a constant with a negative real part, and not written as a rational one."""
    if not graph.varies(base) or graph.rational(exponent) is not None:
        return False
    if any(graph[k].op is Op.VARIABLE for k in graph.plan(exponent)):
        return False
    ctx.prec = CONSTANT_BITS
    germ = germ_of(graph, exponent, acb(0))
    return bool(germ and germ.ball.real < 0)


def _above(graph: PlaneGraph, top: int, done: frozenset[int]) -> set[int]:
    found, waiting = set(), [top]
    while waiting:
        if (index := waiting.pop()) not in found and index not in done:
            found.add(index)
            waiting += graph[index].operands
    return found


def _side_of_constant(graph: PlaneGraph, index: int) -> str:
    """The formula for an operation whose constant operand lies on its cut."""
    entry = graph.entry(index)
    for cut, guard in zip(entry.cuts if entry else (), graph.guards(index), strict=True):
        if graph.varies(guard) or (guard == graph.zero and not graph.varies(index)):
            continue
        ctx.prec = CONSTANT_BITS
        germ = germ_of(graph, guard, acb(0))
        if germ and germ.ball.real < 0 and Symmetry(graph).kind(guard, 1) == REAL and cut.above:
            return cut.above
        if not (germ and is_off_cut(germ.ball)):
            raise InputError(
                "a constant in the equation is undefined, or cannot be told from a branch cut of its "
                "function: write that constant more simply"
            )
    return ""


def _product(graph: PlaneGraph, powers: Powers) -> int:
    result = graph.one
    for factor, exponent in powers.items():
        result = graph.times(result, graph.raised(factor, exponent))
    return result


def _times(first: Powers, second: Powers, sign: int) -> Powers:
    powers = dict(first)
    for factor, exponent in second.items():
        powers[factor] = powers.get(factor, 0) + sign * exponent
    return powers


class Factors:
    """Nodes as products of powers. The terms of a sum are brought to their least common denominator."""

    def __init__(self, graph: PlaneGraph) -> None:
        self._graph = graph
        self._powers: dict[int, Powers] = {}

    def powers(self, top: int) -> Powers:
        """Where the node is defined it is this product, and no factor with a negative exponent is 0."""
        if top not in self._powers:
            for index in self._graph.plan(top):
                if index not in self._powers:
                    self._powers[index] = self._own(index)
        return self._powers[top]

    def _own(self, index: int) -> Powers:
        graph = self._graph
        op, operands, _, _ = graph[index]
        if not (operands and graph.varies(index)) or graph.entry(index):
            return {index: 1}
        a, b = self._powers[operands[0]], self._powers[operands[-1]]
        if op is Op.NEG:
            return _times(a, {graph.number(-1): 1}, 1)
        if op is Op.POW:
            return _times({}, a, graph.exponent(index) or 0)
        if op in (Op.MUL, Op.DIV):
            return _times(a, b, 1 if op is Op.MUL else -1)
        below = {k: least for k in {**a, **b} if (least := min(a.get(k, 0), b.get(k, 0))) < 0}
        if not any(map(graph.varies, below)):
            return {index: 1}
        terms = (_product(graph, _times(term, below, -1)) for term in (a, b))
        return _times(below, {graph.binary(op, *terms): 1}, 1)

    def vanishing(self, top: int) -> Powers:
        """Where the node is defined, it is 0 exactly if one of these is. A radicand has the weight 0."""
        graph, weights, waiting, seen = self._graph, dict[int, int](), [(top, 1)], set()
        while waiting:
            index, scale = waiting.pop()
            for factor, exponent in self.powers(index).items():
                node = graph[factor]
                if exponent <= 0 or (node.op is Op.CALL and node.name == "exp"):
                    continue
                if (radicand := self._radicand(factor)) is None:
                    weights[factor] = weights.get(factor, 0) + scale * exponent
                elif factor not in seen:
                    seen.add(factor)
                    waiting.append((radicand, 0))
        return weights

    def _radicand(self, factor: int) -> int | None:
        """What is 0 exactly where the factor is, if that is at a branch point."""
        graph, node = self._graph, self._graph[factor]
        if graph.entry(factor) and (node.op is Op.POW or node.name == "sqrt"):
            return node.operands[0]
        if node.op in (Op.ADD, Op.SUB):  # Lambert's W is -1 only at its branch point
            for w, number in (node.operands, node.operands[::-1]):
                is_lambert = graph[w].op is Op.CALL and graph[w].name in ("lambertw", "lambertwm1")
                if is_lambert and graph.rational(number) == (1 if node.op is Op.ADD else -1):
                    return graph.formula("exp(1)*a + 1", *graph[w].operands)
        call = graph[node.operands[1]] if node.op is Op.SUB else node
        formula = _ZERO_AT_ONE.get(call.name) if call.op is Op.CALL else None
        if formula and graph.formula(formula, *call.operands) == factor:
            return graph.formula("a - 1", *call.operands)
        return None
