"""One equation in one unknown, with everything about it that is worth remembering during a search."""

from __future__ import annotations

from functools import cache

from flint import fmpq

from ....arithmetic.convert import magnitude
from ....arithmetic.decimals import bits_for
from ....arithmetic.ranges import Infinity, Range
from ....bounds.natural import Evaluation
from ....problem.model import Problem
from ....symbolic.calculus import Calculus
from ..exact import ExactPoints
from ..proof import BASE_BITS
from ..refiners import Programs
from ..rewriting import forms_in
from .limits import Limits

_MOST_BITS = 60_000  # below what a checker must allow
_REMEMBERED_BITS = 2**28  # in the long ranges of samples


class Equation:
    def __init__(self, problem: Problem) -> None:
        self.graph = graph = Calculus(problem.variables)
        self.equation = graph.load(problem.equations[0].expression)
        self.takes_branches = problem.equations[0].has_later_function  # which format 1 does not know
        self.forms = forms_in(graph)
        self.programs = cache(lambda index: Programs(graph, [index]))
        self.digits, self.digit_bits = problem.digits, bits_for(problem.digits)
        constants = min(2 * graph.height_bits(self.equation), 8000)
        #: The relative widths, in bits, at which halving stops, and to which a cluster of roots is located.
        self.halving_bits = max(min(self.digit_bits, 400), constants, 64) + 8
        self.cluster_bits = max(min(self.digit_bits, 3400), constants, 480) + 32
        self.exact = ExactPoints(
            graph, self.equation, self.programs(self.equation).values, self.halving_bits + 64
        )
        self.limits = Limits(graph, BASE_BITS + constants // 128 * 64)
        self._samples: dict[tuple[int, int], Evaluation] = {}
        self._forget_at = _REMEMBERED_BITS

    def most_bits(self, point: fmpq, cluster: int = 0) -> int:
        """The precision at which a value that is still not told from 0 is given up."""
        scale = max(point.height_bits(), abs(magnitude(point))) + self.halving_bits
        return min(max(cluster + 1, 4) * scale, _MOST_BITS + 2 * point.height_bits())

    def sample(self, index: int, point: fmpq, bits: int, cluster: int = 0) -> Evaluation:
        """Evaluation at the point, precise enough for the expression's leading bits if that is affordable."""
        if self.graph.long_bits > self._forget_at:
            self._samples, self._forget_at = {}, self.graph.long_bits + _REMEMBERED_BITS
        key = int(point.p), int(point.q)
        sample = self._samples.get(key)
        if sample is None or sample.bits < bits:
            sample = Evaluation(self.graph, [Range.point(point)], bits)
        while not _is_sharp(sample, index) and sample.bits < (most := self.most_bits(point, cluster)):
            sample = Evaluation(self.graph, sample.region, min(2 * sample.bits, most))
        self._samples[key] = sample
        return sample


def _is_sharp(sample: Evaluation, index: int) -> bool:
    values = sample.range(index)
    if values is None or sample.vanishes(index):
        return True
    if not sample.sign(index):
        return False
    low, high = values.low, values.high
    # An end at 0 or infinity comes from underflow or overflow, which no precision mends.
    return (
        isinstance(low, Infinity)
        or isinstance(high, Infinity)
        or not (low and high)
        or (high - low) * 1024 < abs(low)
    )
