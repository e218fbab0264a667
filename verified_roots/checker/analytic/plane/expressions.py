"""What is read off an expression in a complex variable without evaluating it."""

import re
from collections.abc import Callable, Iterator

from ...core.errors import Rejected
from ...core.expression import Graph
from ...core.meter import charge
from ...core.numbers import times
from ...core.statement import Statement
from ...core.vocabulary import FORMAT_2, Signature
from .. import costs
from .table import Entry, entry_of

Powers = dict[int, int]  # of nodes, in a product
_ZERO_AT_ONE = {"acosh": "acosh(a)", "asin": "pi/2 - asin(a)"}
ARITHMETIC = ("number", "variable", "pi", "i", "neg", "add", "sub", "mul", "div", "ipow")


class Plane:
    """The first variable is the complex one; any others are real parameters."""

    def __init__(self, statement: Statement) -> None:
        self.graph = graph = statement.graph
        self.z, self.zero, self.one = graph.variable(0), graph.number(0), graph.number(1)
        self.intervals = {graph.variable(k): ends for k, ends in enumerate(statement.parameters, 1)}
        self.trusted: set[str] = set()
        self._varies: list[bool] = []
        self._plans: dict[int, list[int]] = {}
        self._entries: dict[int, Entry | None] = {}
        self._formulas: dict[tuple[object, ...], int] = {}
        self._powers: dict[int, Powers] = {}
        self._slopes = {self.z: self.one}

    def formula(self, text: str, *arguments: int) -> int:
        """The formula, with these nodes for a and b."""
        graph, key = self.graph, (text, *arguments)
        if key not in self._formulas:
            charge(costs.NEW_NODE * len(text))
            own = Graph(["a", "b"], is_complex=True)
            own.vocabulary = {**FORMAT_2, **dict.fromkeys(re.findall(r"\w+_\w+", text), Signature())}
            top, copies = own.parse(text), dict[int, int]()
            for node in own.walk(top):
                (op, operands, n), value = own[node], own.constant(node)
                inner = [copies[k] for k in operands]
                if op == "variable" or value is not None:
                    copies[node] = arguments[n] if value is None else graph.number(value)
                else:
                    copies[node] = _copy(graph, op, inner, n)
            self._formulas[key] = copies[top]
        return self._formulas[key]

    def plan(self, top: int) -> list[int]:
        if top not in self._plans:
            self._plans[top] = self.graph.walk(top)
        charge(costs.VISIT * len(self._plans[top]) // 4)
        return self._plans[top]

    def varies(self, node: int) -> bool:
        known = self._varies
        while len(known) <= node:
            known.append(len(known) == self.z or any(known[k] for k in self.graph[len(known)].operands))
        return known[node]

    def entry(self, node: int) -> Entry | None:
        """None for arithmetic."""
        if node not in self._entries:
            op, _, parameter = self.graph[node]
            self._entries[node] = entry_of(op, parameter)
            if self._entries[node] is None and op not in ARITHMETIC:
                raise Rejected(f"the function {op.partition(':')[0]} is not defined for complex arguments")
        return self._entries[node]

    def guards(self, node: int) -> list[int]:
        entry = self.entry(node)
        return [self.formula(guard, *self.graph[node].operands) for guard, _ in entry.cuts] if entry else []

    def divisor(self, node: int) -> int | None:
        op, operands, parameter = self.graph[node]
        return operands[-1] if op == "div" or (op == "ipow" and parameter < 0) else None

    def in_order(self, top: int) -> Iterator[int]:
        """Each node once, after its operands, which are taken from the left."""
        seen, stack = set(), [(top, False)]
        while stack:
            charge(costs.VISIT)
            node, is_ready = stack.pop()
            if is_ready:
                yield node
            elif node not in seen:
                seen.add(node)
                stack += [(node, True), *((k, False) for k in reversed(self.graph[node].operands))]

    def degree(self, top: int) -> int | None:
        """A bound of the degree, if the node is written as a polynomial."""
        degrees = {self.z: 1}
        for node in self.plan(top):
            op, operands, n = self.graph[node]
            if node == self.z or not self.varies(node):
                degrees.setdefault(node, 0)
            elif self.entry(node) or ((below := self.divisor(node)) is not None and self.varies(below)):
                return None
            else:
                own = [degrees[k] for k in operands]
                degrees[node] = min(
                    n * own[0] if op == "ipow" else sum(own) if op == "mul" else max(own), 1 << 64
                )
        return degrees[top]

    def plus(self, a: int, b: int) -> int:
        return a if b == self.zero else b if a == self.zero else self.graph.add(a, b)

    def minus(self, a: int, b: int) -> int:
        return self.plus(a, self.graph.neg(b))

    def times(self, a: int, b: int) -> int:
        charge(costs.NEW_NODE)
        if self.zero in (a, b):
            return self.zero
        return a if b == self.one else b if a == self.one else self.graph.mul(a, b)

    def raised(self, a: int, n: int) -> int:
        return self.one if n == 0 else a if n == 1 else self.graph.ipow(a, n)

    def slope(self, top: int) -> int | None:
        """The derivative wherever the node is analytic, if the table can write it."""
        graph, slopes, times = self.graph, self._slopes, self.times
        for node in graph.walk(top, known=slopes):
            (op, operands, n), entry = graph[node], self.entry(node)
            if not self.varies(node):
                slopes[node] = self.zero
                continue
            a, b = operands[0], operands[-1]
            da, db = slopes[a], slopes[b]
            if op == "pow":
                inner = self.plus(times(db, graph.function("log", a)), times(b, graph.div(da, a)))
                slopes[node] = times(node, inner)
            elif entry:
                if not entry.derivative:
                    return None
                slopes[node] = times(self.formula(entry.derivative, a), da)
            elif op == "ipow":
                slopes[node] = times(times(graph.number(n), self.raised(a, n - 1)), da)
            elif op == "mul":
                slopes[node] = self.plus(times(da, b), times(a, db))
            elif op == "div":
                slopes[node] = graph.div(self.minus(da, times(node, db)), b)
            else:
                slopes[node] = (
                    self.plus(da, db) if op == "add" else self.minus(da if op == "sub" else self.zero, db)
                )
        return slopes[top]

    def product(self, powers: Powers) -> int:
        result = self.one
        for factor, exponent in powers.items():
            result = self.times(result, self.raised(factor, exponent))
        return result

    def powers(self, top: int) -> Powers:
        """Where the node is defined it is this product, and no factor with a negative exponent is 0."""
        for node in self.graph.walk(top, known=self._powers):
            self._powers[node] = self._own_powers(node)
        return self._powers[top]

    def _own_powers(self, node: int) -> Powers:
        op, operands, n = self.graph[node]
        if not (operands and self.varies(node)) or self.entry(node):
            return {node: 1}
        a, b = self._powers[operands[0]], self._powers[operands[-1]]
        if op in ("neg", "ipow"):
            return _combined(a, {self.graph.number(-1): 1}, 1) if op == "neg" else _combined({}, a, n)
        if op in ("mul", "div"):
            return _combined(a, b, 1 if op == "mul" else -1)
        below = {k: least for k in {**a, **b} if (least := min(a.get(k, 0), b.get(k, 0))) < 0}
        if not any(map(self.varies, below)):
            return {node: 1}
        terms = [self.product(_combined(term, below, -1)) for term in (a, b)]
        return _combined(below, {self.graph.rebuild(node, terms): 1}, 1)

    def vanishing(self, top: int) -> Powers:
        """Where the node is defined, it is 0 exactly if one of these is. A radicand has the weight 0."""
        weights: Powers = {}
        stack, seen = [(top, 1)], set()
        while stack:
            node, scale = stack.pop()
            for factor, exponent in self.powers(node).items():
                charge(costs.VISIT)
                if exponent <= 0 or self.graph[factor].op == "exp":
                    continue
                if (radicand := self._radicand(factor)) is None:
                    weights[factor] = weights.get(factor, 0) + scale * exponent
                elif factor not in seen:
                    seen.add(factor)
                    stack.append((radicand, 0))
        return weights

    def _radicand(self, factor: int) -> int | None:
        """What is 0 exactly where the factor is, if that is at a branch point."""
        op, operands, _ = node = self.graph[factor]
        if op in ("sqrt", "pow"):
            return operands[0]
        for w, number in (operands, operands[::-1]) if op in ("add", "sub") else ():
            is_lambert = self.graph[w].op in ("lambertw", "lambertwm1")
            if is_lambert and self.graph.constant(number) == (1 if op == "add" else -1):
                return self.formula("exp(1)*a + 1", *self.graph[w].operands)
        call = self.graph[operands[1]] if op == "sub" else node
        if call.op in _ZERO_AT_ONE and self.formula(_ZERO_AT_ONE[call.op], *call.operands) == factor:
            return self.formula("a - 1", *call.operands)
        return None


def _combined(first: Powers, second: Powers, multiple: int) -> Powers:
    powers = dict(first)
    charge(100 * len(first))
    for factor, exponent in second.items():
        powers[factor] = powers.get(factor, 0) + times(multiple, exponent)
    return powers


def _copy(graph: Graph, op: str, operands: list[int], n: int) -> int:
    if not operands:
        return graph.pi() if op == "pi" else graph.imaginary_unit()
    if op in ("neg", "add", "sub", "mul", "div", "pow"):
        build: Callable[..., int] = getattr(graph, op)
        return build(*operands)
    return graph.ipow(operands[0], n) if op == "ipow" else graph.function(op, operands[0], n)
