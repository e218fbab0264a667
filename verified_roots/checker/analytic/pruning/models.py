"""First-order Taylor models of a program's results on a cell.

With x = m + h t, where t lies in [-1, 1]^n, the model of an instruction is an exact value c and gradient g,
and a remainder R: wherever the instruction is defined, it lies in c + g·t + R. All rounding goes into R.
A function that is not analytic gets the whole line for R, which leaves no bound to what depends on it.
"""

from collections.abc import Sequence
from operator import lshift, mul

from ...core.meter import charge, product_cost, reserve
from .machine import FUNCTION, PRODUCT, SUM, Machine
from .propagation import Cell, Ends
from .scale import product

Triples = list[tuple[int, int, int]]


class Linearisation:
    """Forms the models. All gradients lie in one list, with an entry for each variable that has a say."""

    def __init__(self, machine: Machine) -> None:
        self.machine, program = machine, machine.program
        n = program.dimension
        # By instruction, the entry for each axis. Entry 0 stays 0, and stands for those that are missing.
        entries: dict[int, dict[int, int]] = {axis: {axis: axis + 1} for axis in range(n)}
        entries |= {i: {} for i in machine.constants}
        self.size, work = n + 1, n * len(program.results)
        ranged: set[int] = set()  # the instructions whose range is read
        for kind, i, _, _ in reversed(machine.steps):
            if kind != SUM or i in ranged:
                ranged.update(program.instructions[i].operands)
        self.steps: list[tuple[int, int, int, int, int, int, Triples, bool]] = []
        for kind, i, v, w in machine.steps:
            instruction, start = program.instructions[i], self.size
            count = sum(len(entries[operand]) for operand in instruction.operands)
            charge(1000 * count)
            work += count
            reserve(1000 * work)
            axes = sorted({axis for operand in instruction.operands for axis in entries[operand]})
            own = entries[i] = {axis: start + k for k, axis in enumerate(axes)}
            self.size += len(own)
            if kind == SUM:
                terms = zip(instruction.coefficients, instruction.operands, strict=True)
                flow = [(own[axis], c, entry) for c, u in terms for axis, entry in entries[u].items()]
            else:
                flow = [(own[axis], entries[v].get(axis, 0), entries[w].get(axis, 0)) for axis in axes]
            self.steps.append((kind, i, v, w, start, self.size, flow, i in ranged))
        self.cost = 3 * machine.sweep_cost + work * machine.product_cost // 2
        self.columns = [[entries[i].get(axis, 0) for i in program.results] for axis in range(n)]

    def on(self, cell: Cell, exponents: Sequence[int]) -> "Model":
        """Hypothesis: the ends of the cell are even, and within the limit."""
        machine = self.machine
        sums, kernels, scale = machine.sums, machine.kernels, machine.scale
        places, top, bottom, infinity = scale.places, scale.limit, -scale.limit, scale.infinity
        charge(self.cost)
        middles = [low + high >> 1 for low, high in zip(*cell, strict=True)]
        radii = [high - low >> 1 for low, high in zip(*cell, strict=True)]
        lows, highs = cell[0] + machine.start_lows, cell[1] + machine.start_highs  # the ranges
        values = middles + [0] * len(machine.start_lows)
        belows, aboves = [0] * len(values), [0] * len(values)  # the ends of the remainders
        gradients = [0, *radii] + [0] * (self.size - len(radii) - 1)
        for i, (low, high) in machine.constants.items():
            values[i] = value = low if scale.is_bounded(low, high) else 0
            belows[i], aboves[i] = low - value, high - value
        low = high = 0
        for kind, i, v, w, start, stop, flow, ranged in self.steps:
            floors = stop - start + 1  # one for each entry of the gradient, and one for the value
            if kind == SUM:
                plus, minus, offset, denominator = sums[i]
                value, below, above = offset, 0, 0
                for c, v in plus:
                    value += c * values[v]
                    below += c * belows[v]
                    above += c * aboves[v]
                for c, v in minus:
                    value -= c * values[v]
                    below -= c * aboves[v]
                    above -= c * belows[v]
                for entry, c, source in flow:
                    gradients[entry] += c * gradients[source]
                if denominator > 1:
                    value //= denominator
                    below, above = below // denominator - floors, above // denominator + floors + 1
                    for entry in range(start, stop):
                        gradients[entry] //= denominator
                if ranged:
                    low = high = offset
                    for c, v in plus:
                        low += c * lows[v]
                        high += c * highs[v]
                    for c, v in minus:
                        low -= c * highs[v]
                        high -= c * lows[v]
                    low, high = low // denominator, high // denominator + 1
            elif kind == FUNCTION:
                # Taylor's formula about the value of the operand, which rounding may leave outside its range.
                kernel, a, low, high = kernels[i], values[v], lows[v], highs[v]
                if not low <= a <= high:
                    low, high = min(low, a), max(high, a)
                if not kernel.is_analytic(low, high):
                    belows[i], aboves[i] = scale.line
                    continue
                (value, value_high), (slope, slope_high) = kernel.values(a, a), kernel.slopes(a, a)
                if value < bottom or slope < bottom or value_high > top or slope_high > top:
                    belows[i], aboves[i] = scale.line
                    continue
                for entry, source, _ in flow:
                    gradients[entry] = slope * gradients[source] >> places
                reach = max(a - low, high - a)
                least, most = kernel.curvatures(low, high)
                square = (reach * reach >> places + 1) + 1
                doubt = (slope_high - slope) * reach
                below, above = (belows[v], aboves[v]) if slope >= 0 else (aboves[v], belows[v])
                below = (slope * below + (least * square if least < 0 else 0) - doubt >> places) - floors
                above = (slope * above + (most * square if most > 0 else 0) + doubt >> places) + floors
                above += value_high - value
                if ranged:
                    low, high = kernel.values(low, high)
            else:
                # (a + D_v)(b + D_w) = a b + b D_v + a D_w + D_v D_w
                a, b = values[v], values[w]
                value = a * b >> places
                for entry, source, other in flow:
                    gradients[entry] = b * gradients[source] + a * gradients[other] >> places
                if kind == PRODUCT:
                    below, above = product(lows[v] - a, highs[v] - a, lows[w] - b, highs[w] - b)
                else:
                    below, above = 0, max(a - lows[v], highs[v] - a) ** 2
                if b >= 0:
                    below, above = below + b * belows[v], above + b * aboves[v]
                else:
                    below, above = below + b * aboves[v], above + b * belows[v]
                if a >= 0:
                    below, above = below + a * belows[w], above + a * aboves[w]
                else:
                    below, above = below + a * aboves[w], above + a * belows[w]
                below, above = (below >> places) - floors, (above >> places) + floors + 1
                if ranged:
                    low, high = product(lows[v], highs[v], lows[w], highs[w])
                    low, high = low >> places, (high >> places) + 1
                    if low < 0 and kind != PRODUCT:
                        low = 0
            if below < bottom or above > top:
                below, above = scale.clamp(below, above)
            spread = sum(map(abs, gradients[start:stop])) if ranged else 0
            if spread > top or not bottom <= value <= top:
                gradients[start:stop] = [0] * (stop - start)
                value, spread, below, above = 0, 0, -infinity, infinity
            values[i], belows[i], aboves[i] = value, below, above
            if ranged:
                low, high = max(low, value - spread + below), min(high, value + spread + above)
                lows[i], highs[i] = (low, high) if low >= bottom and high <= top else scale.clamp(low, high)
        results = machine.program.results
        return Model(
            machine,
            middles,
            radii,
            exponents,
            [(values[i], belows[i], aboves[i]) for i in results],
            [[gradients[entry] for entry in column] for column in self.columns],
        )


class Model:
    """The models of the results: a value and the ends of a remainder for each, and the gradients by axis."""

    def __init__(
        self,
        machine: Machine,
        middles: Ends,
        radii: Ends,
        exponents: Sequence[int],
        rows: Triples,
        columns: list[list[int]],
    ) -> None:
        scale, least = machine.scale, min(exponents)
        self.places, self.middles, self.radii, self.columns = scale.places, middles, radii, columns
        self.shifts = [e - least for e in exponents]
        self.no_low = [i for i, (_, below, _) in enumerate(rows) if below < -scale.limit]
        self.no_high = [i for i, (_, _, above) in enumerate(rows) if above > scale.limit]
        # Twice the middle and twice the radius. Each end that is formed from them is exact.
        self.centres = [2 * value + below + above for value, below, above in rows]
        self.lengths = [above - below for _, below, above in rows]
        self.cost = 3000 + (len(columns) + 2) * len(rows) * product_cost(scale.places, 80 + max(self.shifts))
        # For the box that was last asked about: its sides, and the sum and the difference of the ends of t.
        self.sides = [(m - r, m + r) for m, r in zip(middles, radii, strict=True)]
        self.sums, self.differences = [0] * len(radii), [2 * scale.one] * len(radii)

    def _ends(self, axis: int, low: int, high: int) -> tuple[int, int]:
        """The sum and the difference of the ends of t, rounded outward, for a side."""
        middle, radius = self.middles[axis], self.radii[axis]
        first, last = (low - middle << self.places) // radius, -((middle - high << self.places) // radius)
        return last + first, last - first

    def excludes(
        self, weights: Sequence[int], cell: Cell, axis: int, slabs: Sequence[tuple[int, int]]
    ) -> bool:
        """Whether the weighted sum is not 0 on the cell, with each of the slabs for its side on this axis."""
        charge(self.cost)
        sides, sums, differences = list(zip(*cell, strict=True)), self.sums, self.differences
        if sides != self.sides:
            for j, (side, before) in enumerate(zip(sides, self.sides, strict=True)):
                if side != before:
                    sums[j], differences[j] = self._ends(j, *side)
            self.sides = sides
        has_low = has_high = True
        if self.no_low or self.no_high:
            signs = [weights[i] for i in self.no_low] + [-weights[i] for i in self.no_high]
            has_low, has_high = max(signs) <= 0, min(signs) >= 0
        y = list(map(lshift, weights, self.shifts))
        slopes = [sum(map(mul, y, column)) for column in self.columns]
        slope, slopes[axis] = slopes[axis], 0
        centre = (sum(map(mul, y, self.centres)) << self.places) + sum(map(mul, slopes, sums))
        radius = sum(map(mul, map(abs, y), self.lengths)) << self.places
        radius += sum(map(mul, map(abs, slopes), differences))
        for slab in slabs:
            total, difference = self._ends(axis, *slab)
            middle, reach = centre + slope * total, radius + abs(slope) * difference
            if not ((has_low and middle > reach) or (has_high and middle < -reach)):
                return False
        return True
