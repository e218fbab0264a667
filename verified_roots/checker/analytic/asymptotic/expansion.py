"""The series of each node on one side, and the condition of a step that carries `series`."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from ...core.meter import charge
from ...core.reader import Value
from ..evaluation import Evaluation
from ..functions import ROOT_DEGREES
from ..intervals import LINE, NEGATIVE, ONE, POSITIVE, UNIT, Range
from ..precision import ConditionProver
from .arithmetic import Arithmetic, Series, loose
from .coefficients import Coefficient, Coefficients
from .identities import identity
from .monomials import CONSTANT, Monomials, product

MAX_TERMS = 32
_MAX_FORMULAS = 8  # inside one another


def shows_no_zero(
    prover: ConditionProver,
    g: int,
    x: Range,
    keys: Value,
    read_point: Callable[[Value], int],
    at_point: Callable[[int], None],
) -> bool:
    """Whether g is shown not to be 0 on x. Where x may hold `at` itself, `at_point` answers for it."""
    context = prover.context
    terms = keys.with_keys(("at", "terms"))["terms"].integer(1, MAX_TERMS)
    direction = {"inf": 1, "-inf": -1}.get(keys["at"].text(), 0)
    at = None if direction else read_point(keys["at"])
    if at is not None:

        def there(bits: int) -> Evaluation:
            return Evaluation.exact(context, [at], bits)

        keys.require(
            prover.shows(lambda bits: there(bits).defined(at)), "the point is not shown to be defined"
        )
        if not any((there(bits)[at].range & x).empty for bits in prover.usual):
            at_point(at)

    def on_each_side(bits: int) -> bool:
        numbers = Coefficients(context, bits)
        centre = None if at is None else numbers.of(at)
        if at is not None and centre is None:
            return False
        sides = _sides(x, centre) if centre else [(x, x if direction > 0 else -x, direction)]
        return all(
            s <= ONE + POSITIVE
            and any(
                _Expansion(numbers, points, s, sign, centre, n).excludes_zero(g) for n in (terms, terms + 2)
            )
            for points, s, sign in sides
        )

    return any(map(on_each_side, prover.usual + prover.raised[:1]))


def _sides(x: Range, centre: Coefficient) -> Iterator[tuple[Range, Range, int]]:
    """For each side that may have a point: the ranges of x and of s, and the sign of x - centre."""
    for sign, half in ((1, POSITIVE), (-1, NEGATIVE)):
        points, offsets = x & (centre.range + half), (x - centre.range) & half
        if not (points.empty or offsets.empty):
            yield points, ONE / abs(offsets), sign


class _Expansion:
    def __init__(
        self, numbers: Coefficients, x: Range, s: Range, sign: int, centre: Coefficient | None, terms: int
    ) -> None:
        self.numbers, self.graph, self.ranges = numbers, numbers.graph, numbers.on(x)
        monomials = Monomials(numbers, s)
        self.arithmetic = Arithmetic(numbers, monomials, terms)
        offset = product((), monomials.s, -1 if centre else 1), numbers.number(sign)
        variable = self.arithmetic.shortened([(CONSTANT, centre), offset] if centre else [offset])
        self.series, self.depth = {self.arithmetic.x: variable}, 0

    def excludes_zero(self, g: int) -> bool:
        series = self._of(g)
        return self.ranges.excludes_zero(g) or any(
            self.arithmetic.range(series, place).sign for place in range(len(series))
        )

    def _of(self, top: int) -> Series:
        for node in self.graph.walk(top, known=self.series):
            if node in self.series:  # as part of a formula
                continue
            result, series = self.ranges[node], None
            if result.range.empty:
                self.series[node] = loose(LINE)
                continue
            if result.varies:
                series = self._operate(node)
            elif constant := self.numbers.of(node):
                series = self.arithmetic.shortened([(CONSTANT, constant)])
            if series is not None:
                self.ranges.results[node] = result._replace(
                    range=result.range & self.arithmetic.range(series)
                )
            self.series[node] = loose(result.range) if series is None else series
        return self.series[top]

    def _operate(self, node: int) -> Series | None:
        graph, arithmetic, x = self.graph, self.arithmetic, self.arithmetic.x
        op, operands, parameter = graph[node]
        a, b = self.series[operands[0]], self.series[operands[-1]]
        match op:
            case "neg":
                return arithmetic.times(a, arithmetic.number(-1))
            case "add":
                return arithmetic.shortened(a + b)
            case "sub":
                return arithmetic.shortened(a + arithmetic.times(b, arithmetic.number(-1)))
            case "mul":
                return arithmetic.times(a, b)
            case "div":
                inverse = arithmetic.power(graph.ipow(x, -1), Fraction(-1), b)
                return None if inverse is None else arithmetic.times(a, inverse)
            case "pow" if (p := graph.constant(operands[1])) is not None:
                return arithmetic.power(graph.pow(x, operands[1]), p, a)
            case "pow":
                return (
                    self._formula("exp(b*log(a))", *operands)
                    if self.ranges[operands[0]].range.sign > 0
                    else None
                )
            case "ipow":
                return arithmetic.power(graph.ipow(x, parameter), Fraction(parameter), a)
            case "abs" | "sqrt" | "cbrt":
                return arithmetic.power(graph.function(op, x), Fraction(1, ROOT_DEGREES.get(op, 1)), a)
            case "exp":
                return arithmetic.exp(a)
            case "log":
                return arithmetic.log(a)
        if len(operands) > 1 or (a and a[0][0] == CONSTANT and a[0][1].node is None):
            return None
        series = arithmetic.taylor(graph.function(op, x, parameter), a)
        if series and series[0][1].node is not None:
            return series
        if (formulas := identity(op, parameter, self.ranges[operands[0]].range)) is None:
            return series
        main, error = (self._formula(text, *operands) for text in formulas)
        if main is None or error is None:
            return None
        return arithmetic.shortened(main + arithmetic.times(error, loose(UNIT)))

    def _formula(self, text: str, *operands: int) -> Series | None:
        if self.depth == _MAX_FORMULAS:
            return None
        charge(1000 * len(text))
        self.depth += 1
        series = self._of(self.graph.parse(text, dict(zip("ab", operands, strict=False))))
        self.depth -= 1
        return series
