"""The values of an equation's left side, and where it is safe to join them."""

import math
from collections.abc import Callable, Iterable, Sequence

from flint import arb, ctx, fmpq

from ...arithmetic.convert import to_ball
from ...arithmetic.interval import Interval
from ...arithmetic.ranges import Range
from ...bounds.ball_program import BallProgram
from ...bounds.natural import Evaluation
from ...problem.model import Equation
from ...symbolic.calculus import Calculus
from .window import Axis

_GOOD_BITS = 12
_MOST_EXTRA_BITS = 2**14
_LARGEST_FLOAT = 1e150


def bits_to_resolve(axes: Iterable[Axis]) -> int:
    """Enough precision to tell neighbouring pixels apart."""
    return 64 + max(int((abs(axis.shown.midpoint) / axis.shown.width).ceil()).bit_length() for axis in axes)


def as_float(value: arb) -> float:
    """The midpoint, cut off before it overflows; nan where there is no value."""
    return max(min(float(value), _LARGEST_FLOAT), -_LARGEST_FLOAT) if value.is_finite() else math.nan


def accurately(compute: Callable[[], arb], bits: int) -> arb:
    """The value at as much precision as cancellation calls for, within reason."""
    extra = 0
    while True:
        ctx.prec = bits + extra
        value = compute()
        if not value.is_finite() or value.rel_accuracy_bits() >= _GOOD_BITS:
            return value
        if extra >= _MOST_EXTRA_BITS:
            return arb(0) if value.contains(0) else value
        extra = 4 * extra or 256


class Sampler:
    """It sets `ctx.prec`, so it is used inside a WorkingPrecision."""

    def __init__(self, equation: Equation, bits: int) -> None:
        self.bits = bits
        self._graph = Calculus(equation.variables)
        self._root = self._graph.load(equation.expression)
        self._program = BallProgram(self._graph, [self._root])
        #: Roughly how many elementary functions one value costs.
        self.cost = self._program.cost

    def value(self, *point: fmpq) -> arb:
        """Not finite unless the left side is analytic at the point."""
        return accurately(lambda: self._program(*map(to_ball, point))[0], self.bits)

    def is_continuous(self, box: Sequence[Interval]) -> bool:
        """True only if the left side is defined on the whole box. Each function is continuous where it is."""
        region = [Range.of_span(side) for side in box]
        return bool(Evaluation(self._graph, region, self.bits).status(self._root))
