"""A program made ready for one precision, and the store of them that the steps of one proof share."""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property, partial

from ...core.meter import charge, product_cost, reserve
from ..attempts import cached
from ..evaluation import Evaluation
from ..functions import FUNCTIONS
from ..precision import Session
from . import elementary, stretches
from .kernel import Kernel, Memo, Tabulated
from .points import Points
from .program import SQUARE, Function, Op, Program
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

Terms = tuple[Pair, ...]  # each a positive coefficient and an instruction
Sum = tuple[Terms, Terms, int, int]  # what is added, what is subtracted, the scaled offset, the denominator
SUM, PRODUCT, SQUARED, FUNCTION = range(4)
Step = tuple[int, int, int, int]  # the kind, the instruction, and its operands unless it is a sum


class Machine:
    """Ranges have `bits` significant bits at least. With None it serves only for values, to all places."""

    def __init__(self, session: Session, program: Program, places: int, bits: int | None) -> None:
        self.session, self.program, self.bits = session, program, bits
        reserve(len(program.instructions) * 2 * (places + 1100))
        self.scale = scale = Scale(places, program.coefficient_bits)
        self.constants: dict[int, Pair] = {}
        self.constants_defined = True
        self.sums: dict[int, Sum] = {}
        self.kernels: dict[int, Kernel] = {}
        self.steps: list[Step] = []
        kernels = Memo(self._kernel)
        operations = sum(1 + len(instruction.operands) for instruction in program.instructions)
        self.product_cost = 200 + 2 * product_cost(places, places + program.coefficient_bits)
        self.sweep_cost = 2000 + operations * self.product_cost
        charge(5 * self.sweep_cost)
        for i, (op, operands, coefficients, offset, denominator, node, function) in enumerate(
            program.instructions
        ):
            if op is Op.CONSTANT:
                self.constants[i] = self._constant(node)
            elif op is Op.SUM:
                terms = list(zip(coefficients, operands, strict=True))
                plus, minus = (tuple((abs(c), v) for c, v in terms if c * sign > 0) for sign in (1, -1))
                self.sums[i] = plus, minus, offset << places, denominator
                self.steps.append((SUM, i, 0, 0))
            elif op is Op.PRODUCT:
                self.steps.append((PRODUCT, i, operands[0], operands[1]))
            elif op is Op.FUNCTION:
                self.kernels[i] = kernels[function]
                self.steps.append((SQUARED if function == SQUARE else FUNCTION, i, operands[0], operands[0]))
        starts = [
            self.constants.get(i, scale.line) for i in range(program.dimension, len(program.instructions))
        ]
        self.start_lows, self.start_highs = [low for low, _ in starts], [high for _, high in starts]

    @cached_property
    def _points(self) -> Points:
        return Points(self.scale)

    def _constant(self, node: int) -> Pair:
        """Hypothesis: the node has no variable. The precision is raised until the range is narrow."""
        ends, defined = self.scale.line, False
        for extra in (32, 256, 1200, 4096):
            evaluation = Evaluation(self.session, (), self.scale.places + extra)
            if evaluation.defined(node):
                low, high = ends = self.scale.enclose(evaluation[node].range)
                defined = True
                if high - low <= 4:
                    break
        if not defined:  # perhaps on the edge of a domain, as sqrt(sin(pi)) is
            evaluation = Evaluation.exact(self.session, [], self.scale.places + 32)
            if defined := evaluation.defined(node):
                ends = self.scale.enclose(evaluation[node].range)
        self.constants_defined &= defined
        return ends

    def _kernel(self, function: Function) -> Kernel:
        (name, parameter), scale = function, self.scale
        if scale.places <= MAX_TABLE_PLACES:
            if name == "power":
                return elementary.Power(scale, self._points, parameter)
            if name in _FAST:
                return _FAST[name](scale, self._points)
        elif name == "power" and self.bits is None and elementary.is_algebraic(parameter):
            return elementary.Power(scale, None, parameter)
        trusted = name != "power" and FUNCTIONS[name].trusted
        if trusted:
            self.session.trusted.add(name)
        bits = self.bits or scale.places
        plain = Tabulated(
            function, scale, bits, tight=trusted and self.bits is not None and bits > RANGE_BITS
        )
        if self.bits and name in stretches.EQUATIONS and abs(parameter.numerator) <= stretches.MAX_ORDER:
            fine = Tabulated(function, Scale(scale.places + stretches.GUARD), stretches.ACCURACY + 16)
            return stretches.Stretched(name, int(parameter), plain, fine)
        return plain


def precisions(places: int) -> list[Pair]:
    """The places and the bits of the machines to try, one after the other, for what a writer has asked."""
    places = max(places, 64)
    return [(places + 16, RANGE_BITS), (2 * places + 128, 4 * RANGE_BITS)]


class Machines:
    """Programs by their expressions, and machines by their program, places and bits."""

    def __init__(self, session: Session) -> None:
        self.programs: Memo[tuple[int, ...], Program] = Memo(partial(Program, session.graph), 64)
        self._machines: Memo[tuple[Program, int, int | None], Machine] = Memo(
            lambda key: Machine(session, *key), 64
        )

    def get(self, expressions: tuple[int, ...], places: int, bits: int | None) -> Machine:
        return self._machines[self.programs[expressions], places, bits]


@cached
def machines_of(session: Session) -> Machines:
    return Machines(session)
