"""Sums, products and calls, each kind for many instructions and many boxes at once.

`ranges` has the shape (2, slots, boxes). A layer knows its values, the preimages of its operands, its partial
derivatives, and the term of second order in its Taylor model.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...arithmetic.machine import Flags, Floats, Indices, Intervals, Outward, in_all
from .kernels import Kernel


class Layer(ABC):
    """`operands` has a row for each operand's place and a column for each instruction."""

    cost: int

    def __init__(self, out: Outward, slots: slice, size: int, operands: Indices, flipped: Indices) -> None:
        self._out, self.slots, self.operands = out, slots, operands
        # The rows, in ranges of the shape (2·slots, boxes), of each operand's ends or those of its negative.
        self._rows = np.stack([operands + flipped * size, operands + (1 - flipped) * size])
        sources = defaultdict(list)
        for source, row in enumerate(self._rows.ravel().tolist()):
            if row % size:  # the slot that holds 1 pads the sums, and needs no narrowing
                sources[row].append(source)
        most = max(map(len, sources.values()), default=1)
        self._targets = np.array(list(sources), int)
        self._sources = np.array([own + own[:1] * (most - len(own)) for own in sources.values()], int).T

    def _gather(self, ranges: Intervals) -> Intervals:
        """The operands, in the shape (2, places, instructions, boxes)."""
        return ranges.reshape(-1, ranges.shape[2])[self._rows]

    def narrow(self, forward: Intervals, ranges: Intervals) -> None:
        """Narrow the operands in `ranges` to what can give the layer's, with the others as in `forward`."""
        if self._targets.size:
            count = ranges.shape[2]
            preimages = self._preimages(self._gather(forward), ranges[:, self.slots]).reshape(-1, count)
            rows = ranges.reshape(-1, count)
            rows[self._targets] = np.minimum(rows[self._targets], preimages[self._sources].min(axis=0))

    def is_defined(self, ranges: Intervals) -> Flags | bool:
        """False for the boxes on which an operand is outside its function's domain."""
        return True

    @abstractmethod
    def values(self, ranges: Intervals) -> Intervals: ...

    @abstractmethod
    def _preimages(self, operands: Intervals, values: Intervals) -> Intervals: ...

    @abstractmethod
    def partials(self, ranges: Intervals) -> Intervals:
        """In the shape of the operands; unbounded where the instruction is not shown to be analytic.

        Hypothesis: the layer's own ranges are its `values`.
        """

    @abstractmethod
    def remainders(
        self, partials: Intervals, ranges: Intervals, moves: Intervals, known: Intervals
    ) -> Intervals:
        """The R of the Taylor models, from the partials at the centre and the operands' ranges, D and R."""


class Sums(Layer):
    def __init__(
        self,
        out: Outward,
        slots: slice,
        size: int,
        operands: Sequence[list[int]],
        coefficients: Sequence[list[float]],
    ) -> None:
        """The coefficients were rounded once."""
        self._count = count = max(map(len, operands))
        self._coefficients = np.array([row + [0.0] * (count - len(row)) for row in coefficients]).T[
            :, :, None
        ]
        self._sizes = np.abs(self._coefficients)
        places = np.array([row + [0] * (count - len(row)) for row in operands]).T
        super().__init__(out, slots, size, places, (self._coefficients[:, :, 0] < 0).astype(int))
        self.cost = places.size // 3 + 1

    def _terms(self, operands: Intervals) -> Intervals:
        operands *= self._sizes
        return self._out.summable(operands, self._count + 1)

    def values(self, ranges: Intervals) -> Intervals:
        return self._out.up(self._terms(self._gather(ranges)).sum(axis=1))

    def _preimages(self, operands: Intervals, values: Intervals) -> Intervals:
        # Each term is the sum less the others. Adding those up anew keeps an unbounded term out of its own.
        negated, rest = self._terms(operands)[::-1], np.empty_like(operands)
        rest[:, 0] = self._out.summable(values.copy(), self._count + 1)
        for k in range(1, self._count):
            np.add(rest[:, k - 1], negated[:, k - 1], out=rest[:, k])
        later = np.zeros_like(values)
        for k in range(self._count - 1, 0, -1):
            later += negated[:, k]
            rest[:, k - 1] += later
        rest /= self._sizes
        return self._out.up(rest)

    def partials(self, ranges: Intervals) -> Intervals:
        return self._out.up(np.stack([-self._coefficients, self._coefficients]))

    def remainders(
        self, partials: Intervals, ranges: Intervals, moves: Intervals, known: Intervals
    ) -> Intervals:
        return self.values(known)


class Products(Layer):
    def __init__(self, out: Outward, slots: slice, size: int, operands: Sequence[list[int]]) -> None:
        places = np.array(operands).T
        super().__init__(out, slots, size, places, np.zeros_like(places))
        self.cost = len(operands)

    def values(self, ranges: Intervals) -> Intervals:
        operands = self._gather(ranges)
        return self._out.mul(operands[:, 0], operands[:, 1])

    def _preimages(self, operands: Intervals, values: Intervals) -> Intervals:
        return self._out.factor(operands, operands[:, ::-1], values[:, None])

    def partials(self, ranges: Intervals) -> Intervals:
        return self._gather(ranges)[:, ::-1]

    def remainders(
        self, partials: Intervals, ranges: Intervals, moves: Intervals, known: Intervals
    ) -> Intervals:
        out = self._out
        carried = out.mul(partials, self._gather(known))
        return _unless_unbounded(out.add(out.add(carried[:, 0], carried[:, 1]), self.values(moves)))


class Calls(Layer):
    def __init__(
        self, out: Outward, slots: slice, size: int, operands: Sequence[list[int]], kernel: Kernel
    ) -> None:
        places = np.array(operands).T
        super().__init__(out, slots, size, places, np.zeros_like(places))
        self._kernel, self.cost = kernel, len(operands) * kernel.cost

    def is_defined(self, ranges: Intervals) -> Flags | bool:
        return in_all(self._kernel.is_analytic(self._gather(ranges)[:, 0]))

    def values(self, ranges: Intervals) -> Intervals:
        return self._kernel.values(self._kernel.clipped(self._gather(ranges)[:, 0]))

    def _preimages(self, operands: Intervals, values: Intervals) -> Intervals:
        return self._kernel.preimage(self._kernel.clipped(operands[:, 0]), values)

    def _derivative(self, ranges: Intervals, order: int) -> Intervals:
        x = self._gather(ranges)[:, 0]
        values = self._kernel.derivative(self._kernel.clipped(x), ranges[:, self.slots], order)
        return np.where(self._kernel.is_analytic(x), _unless_unbounded(values), np.inf)

    def partials(self, ranges: Intervals) -> Intervals:
        return self._derivative(ranges, 1)[:, None]

    def remainders(
        self, partials: Intervals, ranges: Intervals, moves: Intervals, known: Intervals
    ) -> Intervals:
        out = self._out
        curved = out.mul(self._derivative(ranges, 2), out.power(self._gather(moves)[:, 0], 2)) / 2
        return _unless_unbounded(out.add(out.mul(partials, self._gather(known))[:, 0], curved))


def _unless_unbounded(x: Intervals) -> Floats:
    """The whole line in place of a half-line, so that no product with 0 can hide it."""
    return np.where(x[0] + x[1] < np.inf, x, np.inf)
