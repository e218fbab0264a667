"""Combinations of the equations that have no zero about a pole, such as a point charge or a vortex.

About a zero of s, each equation is a sum of powers of r, which is s or a root of it. If a combination of the
leading coefficients is a power of s, then the same combination of the equations is 1 plus small terms.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, reduce
from typing import NamedTuple

from flint import fmpq, fmpq_mat, fmpq_mpoly

from ....bounds.natural import Evaluation
from ....symbolic.calculus import Calculus
from ....symbolic.expression import Node, Op
from ....symbolic.normal_form import NormalForms
from ..proof import Step, precision_hint
from ..rewriting import factorised

Series = dict[int, int]  # for each power of r, its coefficient

_HIGHEST_POWER = 64
_HIGHEST_TARGET = 3
_MOST_TERMS = 60


class _NoSeries(Exception):
    """An equation is no sum of powers of r."""


class Combination(NamedTuple):
    """Σ weight · subject ≡ result. `source` is defined wherever the subjects are."""

    weights: list[int]
    result: int
    source: int

    def holds_on(self, evaluation: Evaluation) -> bool:
        return all(evaluation.inherits(index, self.source) for index in (self.result, *self.weights))

    def step(self, evaluation: Evaluation) -> Step:
        written = evaluation.graph.expression
        keys = {"weights": [*map(written, self.weights)], "as": written(self.result), "radicals": True}
        return {"rule": "combine", **keys, **precision_hint(evaluation.bits)}


class Poles:
    def __init__(self, graph: Calculus, subjects: Sequence[int]) -> None:
        self._graph, self._given = graph, subjects
        self._combinations: dict[int, Combination | None] = {}

    @cached_property
    def _subjects(self) -> list[int]:
        return [_with_radicals(self._graph, subject) for subject in self._given]

    @cached_property
    def _divisors(self) -> list[int]:
        """The innermost factors of the denominators that are no products or integer powers; roots first."""
        graph = self._graph
        nodes = map(graph.__getitem__, graph.reach(self._subjects, lambda node: node.operands))
        below = [divisor for node in nodes if (divisor := _divisor(graph, node)) is not None]
        found = graph.reach(below, lambda node: _factors(graph, node))
        return sorted(
            (k for k in found if graph.varies(k) and not _factors(graph, graph[k])),
            key=lambda k: (_degree(graph, graph[k]) == 1, k),
        )

    def excluding(self, whole: Evaluation) -> Iterator[Combination]:
        """The combinations that are shown to have no zero on the region."""
        for divisor in self._divisors:
            if whole.excludes_zero(divisor):
                continue
            if divisor not in self._combinations:
                try:
                    self._combinations[divisor] = _Pole(self._graph, divisor).combination(self._subjects)
                except _NoSeries:
                    self._combinations[divisor] = None
            found = self._combinations[divisor]
            if found and whole.excludes_zero(found.result) and found.holds_on(whole):
                yield found


def _divisor(graph: Calculus, node: Node) -> int | None:
    if node.op is Op.POW and (graph[node.operands[1]].integer or 0) < 0:
        return node.operands[0]
    return node.operands[1] if node.op is Op.DIV else None


def _factors(graph: Calculus, node: Node) -> tuple[int, ...]:
    if node.op is Op.POW and graph[node.operands[1]].integer:
        return node.operands[:1]
    return node.operands if node.op in (Op.MUL, Op.NEG) else ()


def _degree(graph: Calculus, node: Node) -> int:
    """That of a root; 1 for any other node."""
    exponent = graph[node.operands[1]].value if node.op is Op.POW else None
    if isinstance(exponent, fmpq) and exponent.p == 1:
        return int(exponent.q)
    return 2 if node.op is Op.CALL and node.name == "sqrt" else 1


def _with_radicals(graph: Calculus, top: int) -> int:
    """The copy that the step `combine` makes, with powers of roots for fractional powers."""
    copies: dict[int, int] = {}
    for k in graph.plan(top):
        copies[k] = graph.copy(graph[k], tuple(copies[operand] for operand in graph[k].operands))
        node = graph[copies[k]]
        is_root = node.op is Op.CALL and node.name == "sqrt"
        power = graph[node.operands[0]] if is_root else node
        exponent = graph[power.operands[1]].value if power.op is Op.POW else None
        if isinstance(exponent, fmpq) and (
            (exponent.q == 1 and exponent.p % 2) if is_root else exponent.q > 1
        ):
            base, degree = power.operands[0], 2 if is_root else int(exponent.q)
            root = graph.call("sqrt", base) if degree == 2 else graph.pow(base, graph.number(fmpq(1, degree)))
            copies[k] = graph.raised(root, int(exponent.p))
    return copies[top]


class _Pole:
    """The zeros of a divisor r, with r^degree = s."""

    def __init__(self, graph: Calculus, r: int) -> None:
        self._graph, self._r, self._degree, self._normal = (
            graph,
            r,
            _degree(graph, graph[r]),
            NormalForms(graph),
        )
        self._own = self._normal.of(r)
        self._form = self._normal.of(graph[r].operands[0] if self._degree > 1 else r)
        is_root = r in self._normal.atoms and self._normal.atoms.index(r) in self._normal.roots
        if not (
            self._own and self._form and self._form.denominator.is_one() and (is_root or self._degree == 1)
        ):
            raise _NoSeries
        self._s = self._form.numerator
        if self._s.is_constant():
            raise _NoSeries

    def combination(self, subjects: Sequence[int]) -> Combination | None:
        graph = self._graph
        expansions = [self._series(subject) for subject in subjects]
        lowest = [min(series) for series in expansions]
        found = self._weights([series[low] for series, low in zip(expansions, lowest, strict=True)])
        if found is None:
            return None
        weights, power = found
        # The leading terms add up to r^shift.
        shift, rest = power * self._degree, Series()
        for weight, series, low in zip(weights, expansions, lowest, strict=True):
            rest = self._sum(rest, {e - low: graph.times(weight, c) for e, c in series.items() if e > low})
        result = graph.one
        for exponent, coefficient in rest.items():
            result = graph.plus(result, self._term(coefficient, exponent - shift))
        scales = [graph.raised(self._r, -low - shift) for low in lowest]
        source = reduce(graph.add, [*subjects, *scales])
        return Combination([*map(graph.times, weights, scales)], result, source)

    def _term(self, coefficient: int, exponent: int) -> int:
        """coefficient · r^exponent, without a division by r."""
        graph, normal = self._graph, self._normal
        if exponent < 0:
            form, times = normal.of(coefficient), -(exponent // self._degree)
            quotient, remainder = divmod(form.numerator, self._s**times) if form else (self._s, self._s)
            if form is None or not remainder.is_zero():
                raise _NoSeries
            coefficient = graph.over(normal.node(quotient), normal.node(form.denominator))
            exponent += times * self._degree
        return graph.times(coefficient, graph.raised(self._r, exponent))

    def _weights(self, leading: Sequence[int]) -> tuple[list[int], int] | None:
        """Weights that make a power of s of these expressions, and its exponent."""
        graph, normal, s = self._graph, self._normal, self._s
        cores, units = zip(*map(self._core, leading), strict=True)
        slopes = [s.derivative(place) for place, atom in enumerate(normal.atoms) if graph.varies(atom)]
        parts = [part for part in (*slopes, *cores) if not part.is_zero()]
        products = [normal.lowered(core * part) for core in cores for part in parts]
        for power in range(1, _HIGHEST_TARGET + 1):
            if (amounts := _amounts(products, normal.lowered(s**power))) is not None:
                rows = (amounts[k * len(parts) : (k + 1) * len(parts)] for k in range(len(cores)))
                sums = (sum((part * c for part, c in zip(parts, row, strict=True)), s * 0) for row in rows)
                return [graph.times(normal.node(w), unit) for w, unit in zip(sums, units, strict=True)], power
        return None

    def _core(self, index: int) -> tuple[fmpq_mpoly, int]:
        """The factors that may vanish at the pole, and what the expression is multiplied by to leave them."""
        graph, normal = self._graph, self._normal
        form = normal.of(index)
        if form is None or not 0 < len(form.numerator) <= _MOST_TERMS:
            return self._s * 0, graph.zero
        places = [k for k, atom in enumerate(normal.atoms) if graph.varies(atom) and self._s.degrees()[k] > 0]
        core = self._s**0
        for factor, exponent in factorised(form.numerator)[1]:
            core *= factor**exponent if any(factor.degrees()[k] > 0 for k in places) else 1
        return core, graph.over(normal.node(form.denominator), normal.node(form.numerator / core))

    def _series(self, top: int) -> Series:
        graph, found = self._graph, dict[int, Series]()
        for k in graph.plan(top):
            found[k] = self._expanded(k, [found[operand] for operand in graph[k].operands])
        return found[top]

    def _expanded(self, index: int, operands: list[Series]) -> Series:
        """Only what is divided by r need be expanded; anything else may stand as its own coefficient."""
        graph, node = self._graph, self._graph[index]
        if (divisor := _divisor(graph, node)) is not None and (below := self._monomial(divisor))[0]:
            exponent, coefficient = below
            if node.op is Op.DIV:
                return {e - exponent: graph.over(c, coefficient) for e, c in operands[0].items()}
            power = graph[node.operands[1]].integer or 0
            return {exponent * power: graph.raised(coefficient, power)}
        if all(series.keys() == {0} for series in operands):
            return {0: index}
        first, last = operands[0], operands[-1]
        if node.op in (Op.NEG, Op.SUB):
            return self._sum({} if node.op is Op.NEG else first, {e: graph.neg(c) for e, c in last.items()})
        if node.op is Op.ADD:
            return self._sum(first, last)
        if node.op is Op.MUL:
            return self._product(first, last)
        if node.op is Op.DIV and last.keys() == {0}:
            return {e: graph.over(c, last[0]) for e, c in first.items()}
        if node.op is Op.POW and 0 < (power := graph[node.operands[1]].integer or 0) <= 16:
            return reduce(self._product, [first] * power)
        raise _NoSeries

    def _monomial(self, top: int) -> tuple[int, int]:
        """The power of r in a product, and the rest of it."""
        graph, found = self._graph, dict[int, tuple[int, int]]()
        for k in sorted(graph.reach([top], lambda node: _factors(graph, node))):
            node = graph[k]
            if factors := [found[factor] for factor in _factors(graph, node)]:
                power = graph[node.operands[1]].integer or 0 if node.op is Op.POW else 1
                rests = (*(rest for _, rest in factors), *node.operands[len(factors) :])
                found[k] = power * sum(exponent for exponent, _ in factors), graph.copy(node, rests)
                if abs(found[k][0]) > _HIGHEST_POWER:
                    raise _NoSeries
            elif (form := self._normal.of(k)) in (self._own, self._form):
                found[k] = 1 if form == self._own else self._degree, graph.one
            else:
                found[k] = 0, k
        return found[top]

    def _sum(self, first: Series, second: Series) -> Series:
        graph = self._graph
        return first | {e: graph.plus(first.get(e, graph.zero), c) for e, c in second.items()}

    def _product(self, first: Series, second: Series) -> Series:
        times = self._graph.times
        if len(first) * len(second) > _MOST_TERMS:
            raise _NoSeries
        return reduce(self._sum, ({e + f: times(c, d) for f, d in second.items()} for e, c in first.items()))


def _amounts(polynomials: Sequence[fmpq_mpoly | None], target: fmpq_mpoly | None) -> list[fmpq] | None:
    """Rational coefficients that combine the polynomials to the target. None stands for one too large."""
    if target is None:
        return None
    columns = [{} if column is None else column.to_dict() for column in (*polynomials, target)]
    monomials = sorted({monomial for column in columns for monomial in column})
    echelon, rank = fmpq_mat(
        [[column.get(monomial, 0) for column in columns] for monomial in monomials]
    ).rref()
    amounts = [fmpq(0)] * len(polynomials)
    for row in echelon.tolist()[:rank]:
        pivot = next(place for place, entry in enumerate(row) if entry)
        if pivot == len(polynomials):
            return None
        amounts[pivot] = row[-1]
    return amounts
