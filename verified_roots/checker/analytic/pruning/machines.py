"""The machines that the steps of one proof share, and the choice of a kernel for each function."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from ...core.expression import Graph
from ..attempts import cached
from ..evaluation import Context
from ..functions import FUNCTIONS
from . import elementary, monotone, stretches
from .kernel import Kernel, Memo, Tabulated
from .machine import Machine
from .points import Points
from .program import Function, Program
from .propagation import Ranges
from .scale import Pair, Scale

DEFAULT_PLACES, MAX_PLACES = 100, 1100  # that a writer may ask for
MAX_TABLE_PLACES = 2400  # beyond this a table of values does not repay
RANGE_BITS = 80  # the relative precision of a range from the table of functions, at the first try

_FAST: dict[str, Callable[[Scale, Points], Kernel]] = {
    "abs": elementary.Abs,
    "exp": elementary.Exp,
    "log": elementary.Log,
    "sinh": elementary.Sinh,
    "cosh": elementary.Cosh,
    "sin": partial(elementary.Wave, phase=0),
    "cos": partial(elementary.Wave, phase=1),
    "sqrt": partial(elementary.Power, exponent=Fraction(1, 2)),
}


def precisions(places: int) -> list[Pair]:
    """The places and the bits of the machines to try, one after the other, for what a writer has asked."""
    places = max(places, 64)
    return [(places + 16, RANGE_BITS), (2 * places + 128, 4 * RANGE_BITS)]


class Machines:
    def __init__(self, context: Context) -> None:
        self.context = context
        self._programs: Memo[tuple[int, ...], Program] = Memo(partial(Program, context.graph), 64)
        self._machines = Memo(self._machine, 64)

    def get(self, expressions: tuple[int, ...], places: int, bits: int | None) -> Machine:
        """Ranges have `bits` significant bits at least. With None it gives only values, to all places."""
        return self._machines[self._programs[expressions], places, bits]

    def _machine(self, key: tuple[Program, int, int | None]) -> Machine:
        program, places, bits = key
        scale = Scale(places, program.coefficient_bits)
        points = Points(scale) if places <= MAX_TABLE_PLACES else None
        return Machine(self.context, program, scale, Memo(partial(self._kernel, scale, points, bits)))

    def _kernel(self, scale: Scale, points: Points | None, bits: int | None, function: Function) -> Kernel:
        name, parameter = function
        if name == "power" and (points or (bits is None and elementary.is_algebraic(parameter))):
            return elementary.Power(scale, points, parameter)
        if points and name in _FAST:
            return _FAST[name](scale, points)
        if points and name in monotone.NAMES:
            return monotone.Monotone(name, scale, points, _derivatives(name, scale))
        trusted = name != "power" and FUNCTIONS[name].trusted
        if trusted:
            self.context.trusted.add(name.partition(":")[0])
        plain = Tabulated(function, scale, bits or scale.places, tight=trusted and (bits or 0) > RANGE_BITS)
        if bits and name in stretches.EQUATIONS and abs(parameter.numerator) <= stretches.MAX_ORDER:
            fine = Tabulated(function, Scale(scale.places + stretches.GUARD), stretches.ACCURACY + 16)
            return stretches.Stretched(name, int(parameter), plain, fine)
        if bits == RANGE_BITS and trusted and name not in FUNCTIONS and not parameter:
            from ..further.expanded import Expanded  # loaded only by the proofs that need it

            return Expanded(name, plain)
        return plain


def _derivatives(name: str, scale: Scale) -> Callable[[int, int, int], Pair]:
    """The range of a derivative where the function is analytic, by the program of its formula."""
    context = Context(Graph(["x"]))
    nodes = context.derivatives.sequence(context.graph.function(name, context.graph.variable(0)), 2)
    machines = Machines(context)

    def derivative(order: int, low: int, high: int) -> Pair:
        machine = machines.get((nodes[order],), scale.places, RANGE_BITS)
        low, high = machine.scale.clamp(low, high)
        ranges, (result,) = Ranges(machine, [low], [high]), machine.program.results
        if not ranges.forward(machine.steps):
            return scale.line
        return scale.clamp(ranges.lows[result], ranges.highs[result])

    return derivative


@cached
def machines_of(context: Context) -> Machines:
    return Machines(context)
