"""Expressions as the straight-line program that the step `prune` defines, in layers of like instructions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from flint import fmpq

from ...arithmetic.convert import magnitude
from ...arithmetic.machine import Intervals, Outward, float_above
from ...arithmetic.ranges import ONE, REALS, Range
from ...functions import FUNCTIONS
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Op
from ..natural import Evaluation
from .kernels import KERNELS, Kernel, OutOfReach, Power, enclosure
from .layers import Calls, Layer, Products, Sums
from .tabulated import Tabulated

Combination = dict[int, fmpq]  # the coefficient of each instruction; that of UNIT is the constant term
UNIT = 0  # the instruction whose value is 1

_LARGEST_EXPONENT = 400  # of a coefficient or a constant


class _Lowering:
    """Each instruction is a kind, which all in a layer share, with operands and, in a sum, coefficients."""

    def __init__(self, graph: Calculus, subjects: Sequence[int]) -> None:
        self._graph = graph
        self.instructions: list[tuple[Any, tuple[int, ...], tuple[fmpq, ...]]] = []
        self._known: dict[Hashable, int] = {}
        self._combinations: dict[int, Combination] = {}
        self.constants: list[int] = []
        self.bases: list[int] = []
        self._add(("input", None))
        for unknown in graph.unknowns:
            self._combinations[unknown] = {self._add(("input", unknown)): ONE}
        varying = sorted({k for subject in subjects for k in graph.plan(subject) if graph.varies(k)})
        for k in varying:
            if k not in self._combinations:
                self._combinations[k] = self._lower(k)
        self.results = [self._sum(self._of(subject)) for subject in subjects]

    def _add(self, kind: Any, operands: tuple[int, ...] = (), coefficients: tuple[fmpq, ...] = ()) -> int:
        key = kind, operands, tuple((int(c.p), int(c.q)) for c in coefficients)
        index = self._known.setdefault(key, len(self.instructions))
        if index == len(self.instructions):
            self.instructions.append((kind, operands, coefficients))
        return index

    def _of(self, index: int) -> Combination:
        if index not in self._combinations:
            if self._graph[index].op is Op.NUMBER:
                return _scaled({UNIT: ONE}, self._graph[index].number)
            self.constants.append(index)
            self._combinations[index] = {self._add(("input", index)): ONE}
        return self._combinations[index]

    def _sum(self, combination: Combination) -> int:
        operands = tuple(sorted(combination)) or (UNIT,)
        coefficients = tuple(combination.get(k, fmpq(0)) for k in operands)
        if any(abs(magnitude(c)) > _LARGEST_EXPONENT for c in coefficients):
            raise OutOfReach
        return self._add(("sum", (len(operands) - 1).bit_length()), operands, coefficients)

    def _direction(self, combination: Combination) -> tuple[fmpq, int]:
        if len(combination) == 1 and UNIT not in combination:
            ((instruction, factor),) = combination.items()
            return factor, instruction
        return ONE, self._sum(combination)

    def _instruction(self, combination: Combination) -> int:
        factor, direction = self._direction(combination)
        return direction if factor == 1 else self._sum(combination)

    def _power(self, operand: int, exponent: fmpq) -> int:
        return self._add(("power", int(exponent.p), int(exponent.q)), (operand,))

    def _call(self, name: str, operand: Combination, order: int = 0) -> Combination:
        return {self._add(("call", name, order), (self._instruction(operand),)): ONE}

    def _product(self, a: Combination, b: Combination) -> Combination:
        (p, v), (q, w) = self._direction(a), self._direction(b)
        return {self._power(v, fmpq(2)) if v == w else self._add(("product",), (min(v, w), max(v, w))): p * q}

    def _lower(self, index: int) -> Combination:
        graph = self._graph
        node = graph[index]
        left, right = node.operands[0], node.operands[-1]
        number = graph[right].number if graph[right].op is Op.NUMBER else None
        if node.op is Op.POW and number is None:
            self.bases.append(left)
            return self._call("exp", self._of_product(right, graph.call("log", left)))
        if node.op is Op.MUL:
            return self._of_product(left, right)
        a = self._of(left)
        if node.op is Op.NEG:
            return _scaled(a, -ONE)
        if node.op is Op.CALL:
            return self._call(node.name, a, node.order)
        if node.op is Op.POW and number is not None:
            return {self._power(self._instruction(a), number): ONE}
        if node.op is Op.DIV:
            if number:
                return _scaled(a, 1 / number)
            factor, direction = self._direction(self._of(right))
            inverse = {self._power(direction, -ONE): 1 / factor}
            return (
                _scaled(inverse, graph[left].number)
                if graph[left].op is Op.NUMBER
                else self._product(a, inverse)
            )
        total = dict(a)
        for k, c in self._of(right).items():
            total[k] = total.get(k, 0) + (c if node.op is Op.ADD else -c)
            if not total[k]:
                del total[k]
        return total

    def _of_product(self, left: int, right: int) -> Combination:
        graph = self._graph
        if graph.varies(right) and right not in self._combinations:  # the logarithm of a base
            self._combinations[right] = self._lower(right)
        for one, other in ((left, right), (right, left)):
            if graph[one].op is Op.NUMBER:
                return _scaled(self._of(other), graph[one].number)
        return self._product(self._of(left), self._of(right))


def _scaled(combination: Combination, factor: fmpq) -> Combination:
    return {k: c * factor for k, c in combination.items()} if factor else {}


class Program:
    """The instructions lie in slots: 1, the variables, the constants, and then each layer's in a row.

    It stands for the subjects only where the nodes `bases` are positive.
    """

    def __init__(self, graph: Calculus, subjects: Sequence[int], out: Outward) -> None:
        lowered = _Lowering(graph, subjects)
        self.out, self.dimension, self.bases = out, len(graph.unknowns), lowered.bases
        self.variables = slice(1, 1 + self.dimension)
        self._constants = out.up(np.array([_constant(graph, k) for k in lowered.constants]).reshape(-1, 2).T)
        depths: list[int] = []
        groups: dict[tuple[int, Any], list[int]] = defaultdict(list)
        for index, (kind, operands, _) in enumerate(lowered.instructions):
            depths.append(max((depths[k] + 1 for k in operands), default=0))
            groups[depths[-1], kind if operands else None].append(index)
        keys = sorted(groups, key=lambda key: key[0])
        slots = {index: slot for slot, index in enumerate(k for key in keys for k in groups[key])}
        self.size, self.inputs = len(slots), len(groups[0, None])
        self.results = np.array([slots[result] for result in lowered.results])
        self.layers: list[Layer] = []
        kernels: dict[Any, Kernel] = {}
        for key in keys[1:]:
            kind, members = key[1], [lowered.instructions[index] for index in groups[key]]
            own = slice(slots[groups[key][0]], slots[groups[key][-1]] + 1)
            operands_of = [[slots[k] for k in operands] for _, operands, _ in members]
            if kind[0] == "sum":
                coefficients = [[float_above(c) for c in exact] for _, _, exact in members]
                self.layers.append(Sums(out, own, self.size, operands_of, coefficients))
            elif kind[0] == "product":
                self.layers.append(Products(out, own, self.size, operands_of))
            else:
                kernel = kernels[kind] = kernels.get(kind) or _kernel(out, *kind)
                self.layers.append(Calls(out, own, self.size, operands_of, kernel))
        #: Roughly how many products a sweep costs for each box.
        self.cost = sum(layer.cost for layer in self.layers)

    def loaded(self, boxes: Intervals) -> Intervals:
        """Slots for boxes of the shape (2, variables, boxes): the inputs' ranges, else the whole line."""
        ranges = np.full((2, self.size, boxes.shape[2]), np.inf)
        ranges[0, UNIT], ranges[1, UNIT] = -1.0, 1.0
        ranges[:, self.variables] = boxes
        ranges[:, self.variables.stop : self.inputs] = self._constants[:, :, None]
        return ranges

    def ranges(self, boxes: Intervals) -> Intervals:
        """The range of each instruction where all are defined."""
        ranges = self.loaded(boxes)
        for layer in self.layers:
            ranges[:, layer.slots] = layer.values(ranges)
        return ranges


def _constant(graph: Calculus, index: int) -> Intervals:
    evaluation = Evaluation(graph, [REALS] * len(graph.unknowns), 128)
    values = evaluation.range(index)
    limit = fmpq(2) ** _LARGEST_EXPONENT
    if values is None or not evaluation.status(index) or not values.within(Range(-limit, limit)):
        raise OutOfReach
    return enclosure(values)


def _kernel(out: Outward, kind: str, first: Any, second: int) -> Kernel:
    if kind == "power":
        return Power(out, fmpq(first, second))
    return KERNELS[first](out) if first in KERNELS else Tabulated(out, FUNCTIONS[first], second)
