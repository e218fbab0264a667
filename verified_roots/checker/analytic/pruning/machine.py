"""A program made ready for one precision."""

from collections.abc import Mapping

from ...core.meter import charge, product_cost, reserve
from ..evaluation import Context, Evaluation
from .kernel import Kernel
from .program import SQUARE, Function, Op, Program
from .scale import MAX_MAGNITUDE, Pair, Scale

Terms = tuple[Pair, ...]  # each a positive coefficient and an instruction
Sum = tuple[Terms, Terms, int, int]  # what is added, what is subtracted, the scaled offset, the denominator
SUM, PRODUCT, SQUARED, FUNCTION = range(4)
Step = tuple[int, int, int, int]  # the kind, the instruction, and its operands unless it is a sum


class Machine:
    """Hypothesis: the scale allows for the program's coefficients, and the kernels work at that scale."""

    def __init__(self, context: Context, program: Program, scale: Scale, kernels: Mapping[Function, Kernel]):
        self.context, self.program, self.scale, places = context, program, scale, scale.places
        reserve(len(program.instructions) * 2 * (places + MAX_MAGNITUDE))
        self.constants: dict[int, Pair] = {}
        self.constants_defined = True
        self.sums: dict[int, Sum] = {}
        self.kernels: dict[int, Kernel] = {}
        self.steps: list[Step] = []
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

    def _constant(self, node: int) -> Pair:
        """Hypothesis: the node has no variable. The precision is raised until the range is narrow."""
        ends, defined = self.scale.line, False
        for extra in (32, 256, 1200, 4096):
            evaluation = Evaluation(self.context, (), self.scale.places + extra)
            if evaluation.defined(node):
                low, high = ends = self.scale.enclose(evaluation[node].range)
                defined = True
                if high - low <= 4:
                    break
        if not defined:  # perhaps on the edge of a domain, as sqrt(sin(pi)) is
            evaluation = Evaluation.exact(self.context, [], self.scale.places + 32)
            if defined := evaluation.defined(node):
                ends = self.scale.enclose(evaluation[node].range)
        self.constants_defined &= defined
        return ends
