"""Forward and backward propagation of ranges through a program."""

from collections.abc import Sequence
from math import isqrt
from operator import ge, le

from ...core.meter import charge
from .machine import FUNCTION, PRODUCT, SUM, Machine, Step
from .scale import EMPTY, Pair, product

Ends = list[int]
Cell = tuple[Ends, Ends]  # the lower and the upper ends


class Ranges:
    """For each instruction, an interval that holds its values at the points in question.

    These are points of a box at which every instruction is defined. A sweep returns False if there are none.
    """

    def __init__(self, machine: Machine, lows: Ends, highs: Ends) -> None:
        self.machine = machine
        self.lows, self.highs = lows + machine.start_lows, highs + machine.start_highs
        # What the last forward sweep found from the operands alone. A range that is no narrower says
        # nothing about them.
        self.image_lows, self.image_highs = self.lows[:], self.highs[:]

    def forward(self, steps: Sequence[Step]) -> bool:
        machine, lows, highs = self.machine, self.lows, self.highs
        image_lows, image_highs = self.image_lows, self.image_highs
        sums, kernels, scale = machine.sums, machine.kernels, machine.scale
        places, top, bottom = scale.places, scale.limit, -scale.limit
        charge(machine.sweep_cost)
        for kind, i, v, w in steps:
            if kind == PRODUCT:
                a, b, c, d = lows[v], highs[v], lows[w], highs[w]
                if a >= 0:  # the commonest cases of `product`, without the call
                    low, high = (a * c if c >= 0 else b * c), (b * d if d >= 0 else a * d)
                elif b <= 0:
                    low, high = (a * d if d >= 0 else b * d), (b * c if c >= 0 else a * c)
                else:
                    low, high = product(a, b, c, d)
                low, high = low >> places, (high >> places) + 1
            elif kind == SUM:
                plus, minus, low, denominator = sums[i]
                high = low
                for c, v in plus:
                    low += c * lows[v]
                    high += c * highs[v]
                for c, v in minus:
                    low -= c * highs[v]
                    high -= c * lows[v]
                if denominator > 1:
                    low, high = low // denominator, -(-high // denominator)
            elif kind == FUNCTION:
                kernel, low, high = kernels[i], lows[v], highs[v]
                least, most = kernel.domain
                if low < least or high > most:
                    lows[v], highs[v] = low, high = max(low, least), min(high, most)
                    if low > high:
                        return False
                low, high = kernel.values(low, high)
                if low > high:
                    return False
            else:
                low, high = lows[v], highs[v]
                if low < 0:
                    low, high = (-high, -low) if high <= 0 else (0, max(-low, high))
                low, high = low * low >> places, (high * high >> places) + 1
            if low < bottom or high > top:
                low, high = scale.clamp(low, high)
            image_lows[i], image_highs[i] = low, high
            if low > lows[i]:
                if low > highs[i]:
                    return False
                lows[i] = low
            if high < highs[i]:
                if high < lows[i]:
                    return False
                highs[i] = high
        return True

    def backward(self, steps: Sequence[Step]) -> bool:
        """The steps come users first."""
        machine, lows, highs = self.machine, self.lows, self.highs
        image_lows, image_highs = self.image_lows, self.image_highs
        sums, kernels, scale = machine.sums, machine.kernels, machine.scale
        places, top, bottom = scale.places, scale.limit, -scale.limit
        charge(machine.sweep_cost)
        for kind, i, v, w in steps:
            least, most = lows[i], highs[i]
            if least <= image_lows[i] and most >= image_highs[i]:
                continue
            if kind == SUM:
                plus, minus, low, denominator = sums[i]
                high = low
                for c, v in plus:
                    low += c * lows[v]
                    high += c * highs[v]
                for c, v in minus:
                    low -= c * highs[v]
                    high -= c * lows[v]
                # No term can rise above its least value, or fall below its greatest, by more than the sum
                # can. An infinite end of the term itself cancels exactly; any other leaves no finite bound.
                rise, fall = most * denominator - low, high - least * denominator
                if rise < 0 or fall < 0:
                    return False
                for terms in plus, minus:
                    for c, v in terms:
                        low, high = lows[v], highs[v]
                        length = c * (high - low)
                        if length > rise and (end := low - -rise // c) <= top:
                            highs[v] = end if end > bottom else bottom
                        if length > fall and (end := high + -fall // c) >= bottom:
                            lows[v] = end if end < top else top
                    rise, fall = fall, rise
                continue
            if kind == PRODUCT:
                least, most = least << places, most << places
                low, high = _factor(lows[w], highs[w], lows[v], highs[v], least, most)
                if low > high:
                    return False
                lows[w], highs[w] = low, high = (
                    (low, high) if low >= bottom and high <= top else scale.clamp(low, high)
                )
                low, high = _factor(lows[v], highs[v], low, high, least, most)
            elif kind == FUNCTION:
                if least <= image_lows[i]:
                    least = -scale.infinity
                elif most >= image_highs[i]:
                    most = scale.infinity
                low, high = kernels[i].preimage(lows[v], highs[v], least, most)
            else:  # the range of a square has no negative number
                low, high = lows[v], highs[v]
                if most < image_highs[i]:
                    root = isqrt(most << places) + 1
                    low, high = max(low, -root), min(high, root)
                if least > image_lows[i]:
                    root = isqrt(least << places)
                    if -root < low < root:
                        low = root
                    if -root < high < root:
                        high = -root
            if low > high:
                return False
            if low < bottom or high > top:
                low, high = scale.clamp(low, high)
            lows[v], highs[v] = low, high
        return True


def _factor(low: int, high: int, c: int, d: int, least: int, most: int) -> Pair:
    """Holds the x in [low, high] for which x y lies in [least, most] for some y in [c, d]."""
    if d < 0 or (c <= 0 and most < 0):
        c, d, least, most = -d, -c, -most, -least
    if c > 0:
        a, b = least // (d if least >= 0 else c), -(-most // (c if most >= 0 else d))
        return (a if a > low else low), (b if b < high else high)
    if least <= 0:
        return low, high
    # The product is positive, so x is at most least/c with y < 0, or at least least/d with y > 0.
    below, above = c < 0 and low * c >= least, d > 0 and high * d >= least
    if not (below or above):
        return EMPTY
    return (low if below else max(low, least // d)), (high if above else min(high, -(-least // c)))


class Propagation:
    """Rounds of propagation for the common zeros of a program's results."""

    def __init__(self, machine: Machine) -> None:
        self.machine, self.results = machine, machine.program.results
        operands = {v for instruction in machine.program.instructions for v in instruction.operands}
        # The backward step of a sum forms it anew, so one that nothing reads needs no forward step.
        self.forward = [step for step in machine.steps if step[0] != SUM or step[1] in operands]
        self.backward = machine.steps[::-1]

    def confines(self, cell: Cell, rounds: int, goal: Cell | None) -> bool:
        """Whether the zeros in the cell are shown to lie in the goal; with None, that there are none."""
        if not all(map(le, *cell)):
            return True
        ranges = Ranges(self.machine, *cell)
        lows, highs = ranges.lows, ranges.highs
        while not (goal and all(map(ge, lows, goal[0])) and all(map(le, highs, goal[1]))):
            if not rounds:
                return False
            rounds -= 1
            if not ranges.forward(self.forward):
                return True
            for i in self.results:
                if lows[i] > 0 or highs[i] < 0:
                    return True
                lows[i] = highs[i] = 0
            if not ranges.backward(self.backward):
                return True
        return True
