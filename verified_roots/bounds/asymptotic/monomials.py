"""Products of powers, iterated logarithms and exponentials of a variable s > 1: their order and ranges."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import cache, cmp_to_key

from flint import fmpq

from ...arithmetic.ranges import INFINITY, MINUS_INFINITY, ONE, POSITIVE, REALS, ZERO, End, Infinity, Range
from ...functions import FUNCTIONS
from .coefficients import Coefficient, Coefficients

Exponent = Fraction | int
#: Pairs of an axis and its exponent, sorted. The axis of a generator g and a constant c stands for exp(c g).
Monomial = tuple[tuple[int, Exponent], ...]
#: k >= 1 for the k-fold logarithm of s, or a monomial that tends to infinity.
Generator = int | Monomial

UNIT: Monomial = ()

_DEEPEST_NESTING = 4
_MOST_RATES_COMPARED = 16
_BELOW_ITS_PEAK = Range(MINUS_INFINITY, fmpq(3, 8), True)  # log(y)/y is at most 1/e


def times(a: Monomial, b: Monomial, power: Exponent = 1) -> Monomial:
    """a · b^power."""
    exponents = dict(a)
    for axis, exponent in b:
        exponents[axis] = exponents.get(axis, 0) + exponent * power
    return tuple(sorted(item for item in exponents.items() if item[1]))


def as_exponent(value: fmpq) -> Exponent:
    return int(value.p) if value.q == 1 else Fraction(int(value.p), int(value.q))


def _image(name: str, values: Range) -> Range:
    function = FUNCTIONS[name]
    return function.image(function, values, 0) or REALS


class Scale:
    """The monomials in a variable with the range `s`."""

    def __init__(self, coefficients: Coefficients, s: Range) -> None:
        self._coefficients, self._logarithms = coefficients, [s]
        self._axes: list[tuple[Generator, Coefficient]] = []
        self._places: dict[tuple[Generator, int | None], int] = {}
        self._rates: list[Coefficient] = []
        self.variable: Monomial = ((self._axis(1, coefficients.one), 1),)
        self.growth, self.range = cache(self._growth), cache(self._range)

    def largest_first(self, monomials: Iterable[Monomial]) -> list[Monomial]:
        return sorted(monomials, key=cmp_to_key(self._rank))

    def exponential(self, c: Coefficient, monomial: Monomial) -> Monomial | None:
        """exp(c · monomial), for an exact c and a monomial that grows."""
        if self._nesting(monomial) >= _DEEPEST_NESTING:
            return None
        generator: Generator = monomial
        if len(monomial) == 1 and monomial[0][1] == 1:
            inner, rate = self._axes[monomial[0][0]]
            if isinstance(inner, int) and inner > 1 and rate.range.value == 1:
                generator = inner - 1
        rate, multiple = self._as_multiple(c)
        return ((self._axis(generator, rate), as_exponent(multiple)),) if multiple else UNIT

    def logarithm(self, monomial: Monomial) -> list[tuple[Monomial, Coefficient]] | None:
        """Terms whose sum is the logarithm."""
        numbers, terms = self._coefficients, []
        for axis, exponent in monomial:
            generator, rate = self._axes[axis]
            if (own := self._monomial(generator)) is None:
                return None
            terms.append((own, numbers.product(rate, numbers.number(fmpq(*exponent.as_integer_ratio())))))
        return terms

    def _rank(self, a: Monomial, b: Monomial) -> int:
        return self.growth(times(b, a, -1))

    def _nesting(self, generator: Generator) -> int:
        if isinstance(generator, int):
            return -1
        return 1 + max(self._nesting(self._axes[axis][0]) for axis, _ in generator)

    def _as_multiple(self, c: Coefficient) -> tuple[Coefficient, fmpq]:
        if c.range.value is not None:
            return self._coefficients.one, c.range.value
        for rate in self._rates:
            ratio = (
                None if c.node is None or rate.node is None else self._coefficients.ratio(c.node, rate.node)
            )
            if ratio is not None:
                return rate, ratio
        self._rates += [c] if c.range.sign and len(self._rates) < _MOST_RATES_COMPARED else []
        return c, ONE

    def _axis(self, generator: Generator, rate: Coefficient) -> int:
        axis = self._places.setdefault((generator, rate.node), len(self._axes))
        self._axes += [(generator, rate)] * (axis == len(self._axes))
        return axis

    def _monomial(self, generator: Generator) -> Monomial | None:
        """None for a logarithm that may not be positive."""
        if not isinstance(generator, int):
            return generator
        if self._values(generator).sign <= 0:
            return None
        return ((self._axis(generator + 1, self._coefficients.one), 1),)

    def _values(self, generator: Generator) -> Range:
        if not isinstance(generator, int):
            return self.range(generator)
        while len(self._logarithms) <= generator:  # a generator is made only if the one before is positive
            self._logarithms.append(_image("log", self._logarithms[-1]))
        return self._logarithms[generator]

    def _weights(self, monomial: Monomial) -> dict[Generator, Range]:
        weights: dict[Generator, Range] = {}
        for axis, exponent in monomial:
            generator, rate = self._axes[axis]
            weight = rate.range * Range.point(fmpq(*exponent.as_integer_ratio()))
            weights[generator] = weights[generator] + weight if generator in weights else weight
        return weights

    def _quotient(self, a: Generator, b: Generator) -> Monomial | None:
        above, below = self._monomial(a), self._monomial(b)
        return None if above is None or below is None else times(above, below, -1)

    def _largest(self, weights: dict[Generator, Range]) -> Generator | None:
        largest = None
        for generator, weight in weights.items():
            if weight.sign and (largest is None or self._outgrows(generator, largest)):
                largest = generator
        return largest

    def _outgrows(self, a: Generator, b: Generator) -> bool:
        if isinstance(a, int) and isinstance(b, int):
            return a < b
        quotient = self._quotient(a, b)
        return isinstance(b, int) if quotient is None else self.growth(quotient) > 0

    def _growth(self, monomial: Monomial) -> int:
        """1 if it tends to infinity, -1 if to 0, and 0 if neither is seen. No proof rests on it."""
        weights = self._weights(monomial)
        largest = self._largest(weights)
        return 0 if largest is None else weights[largest].sign

    def _range(self, monomial: Monomial) -> Range:
        weights, total = self._weights(monomial), Range.point(ZERO)
        self._coefficients.graph.work += 4 * len(weights)
        for generator, weight in weights.items():
            total = total + weight * self._values(generator)
        if len(weights) > 1 and (largest := self._largest(weights)) is not None:
            factor = weights.pop(largest)
            for generator, weight in weights.items():
                factor = factor + weight * self._ratio(generator, largest)
            total = total.meet(factor * self._values(largest)) or total
        most = fmpq(8 * self._coefficients.bits)  # beyond it, exact ends would grow long for nothing
        low = MINUS_INFINITY if total.low < -most else min(total.low, most)
        high = INFINITY if total.high > most else max(total.high, -most)
        return _image("exp", Range(low, high))

    def _ratio(self, a: Generator, b: Generator) -> Range:
        if not (isinstance(a, int) and isinstance(b, int)):
            quotient = self._quotient(a, b)
            return REALS if quotient is None else self.range(quotient)
        total = Range.point(ONE) if a > b else REALS
        for k in range(b, a):
            total = total * _logarithm_over_itself(self._values(k))
        return total


def _logarithm_over_itself(y: Range) -> Range:
    """log(y)/y, for a positive y."""

    def plain(y: Range) -> Range:
        return _image("log", y) * (y.reciprocal() or REALS)

    def at(end: End) -> Range:
        return POSITIVE if isinstance(end, Infinity) else plain(Range.point(end))

    if y.low >= 3:  # there it falls
        return Range(at(y.high).low, at(y.low).high)
    return plain(y).meet(_BELOW_ITS_PEAK) or REALS
