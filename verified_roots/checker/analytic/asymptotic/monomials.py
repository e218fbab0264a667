"""Monomials exp(Σ c g) in a variable s > 1. Their ranges are proved; their order is only a guess."""

from fractions import Fraction

from ...core.meter import charge
from .. import costs, elementary
from ..intervals import LINE, ONE, POSITIVE, ZERO, Range, closed, point
from .coefficients import Coefficient, Coefficients

# A factor is exp(c g), named by its place in `Monomials.factors`. A monomial lists their exponents.
Monomial = tuple[tuple[int, Fraction], ...]
Generator = int | Monomial  # k stands for the logarithm L_k

CONSTANT: Monomial = ()
MAX_NESTING, MAX_RATES = 4, 16


def product(a: Monomial, b: Monomial, power: Fraction | int = 1) -> Monomial:
    """a b^power."""
    exponents = dict(a)
    charge(costs.VISIT * (1 + len(a)))
    for factor, exponent in b:
        exponents[factor] = exponents.get(factor, 0) + exponent * power
        charge(4 * costs.VISIT + 2 * costs.fraction(exponents[factor]))
    return tuple(sorted(pair for pair in exponents.items() if pair[1]))


class Monomials:
    def __init__(self, numbers: Coefficients, s: Range) -> None:
        self.numbers, self.bits, self.one = numbers, numbers.bits, numbers.number(1)
        self.logarithms = [s]
        self.factors: list[tuple[Generator, Coefficient]] = []
        self.rates: list[tuple[int, Coefficient]] = []  # irrational, and not 0
        self._places: dict[tuple[Generator, int | None], int] = {}
        self._ranges: dict[Monomial, Range] = {CONSTANT: ONE}
        self._trends: dict[Monomial, int] = {}
        self.s = self._power(1, self.one, Fraction(1))

    def exp(self, c: Coefficient, m: Monomial) -> Monomial | None:
        """exp(c m), for an exact c."""
        if c.node is None or not m or self._depth(m) >= MAX_NESTING:
            return None
        generator: Generator = m
        inner, rate = self.factors[m[0][0]]
        if isinstance(inner, int) and inner > 1 and rate.range == ONE and len(m) == m[0][1] == 1:
            generator = inner - 1  # exp(L_(k+1)) is L_k
        if c.range.is_point:
            return self._power(generator, self.one, c.range.low.value)
        for node, rate in self.rates:
            if (multiple := self.numbers.rational(self.numbers.graph.div(c.node, node))) is not None:
                return self._power(generator, rate, multiple)
        if c.range.sign and len(self.rates) < MAX_RATES:
            self.rates.append((c.node, c))
        return self._power(generator, c, Fraction(1))

    def log(self, m: Monomial) -> list[tuple[Monomial, Coefficient]] | None:
        terms = []
        for factor, exponent in m:
            generator, rate = self.factors[factor]
            if (own := self._as_monomial(generator)) is None:
                return None
            terms.append((own, self.numbers.multiply(rate, self.numbers.number(exponent))))
        return terms

    def trend(self, m: Monomial) -> int:
        """1 for a monomial that is larger than 1, and -1 for a smaller one."""
        if m not in self._trends:
            constants = self._constants(m)
            leader = self._leader(constants)
            self._trends[m] = 0 if leader is None else constants[leader].sign
        return self._trends[m]

    def range(self, m: Monomial) -> Range:
        if m not in self._ranges:
            short, constants = self.numbers.short, self._constants(m)
            exponent = factor = ZERO
            for generator, c in constants.items():
                exponent = short(exponent + c * self._range_of(generator))
            if len(constants) > 1 and (leader := self._leader(constants)) is not None:
                for generator, c in constants.items():
                    factor = short(factor + c * self._range_of_quotient(generator, leader))
                exponent &= short(factor * self._range_of(leader))
            most = 16 * self.bits
            if exponent.low < point(-most).low:
                exponent = Range(LINE.low, max(exponent.high, point(-most).high))
            if exponent.high > point(most).high:
                exponent = Range(min(exponent.low, point(most).low), LINE.high)
            self._ranges[m] = short(elementary.monotone(elementary.exp, exponent, self.bits) & POSITIVE)
        return self._ranges[m]

    def _power(self, generator: Generator, rate: Coefficient, exponent: Fraction) -> Monomial:
        factor = self._places.setdefault((generator, rate.node), len(self.factors))
        if factor == len(self.factors):
            self.factors.append((generator, rate))
        return ((factor, exponent),) if exponent else CONSTANT

    def _depth(self, generator: Generator) -> int:
        if isinstance(generator, int):
            return -1
        charge(costs.VISIT * len(generator))
        return 1 + max(self._depth(self.factors[factor][0]) for factor, _ in generator)

    def _as_monomial(self, generator: Generator) -> Monomial | None:
        """This alone makes the generator L_(k+1), and only of a positive L_k."""
        if not isinstance(generator, int):
            return generator
        is_positive = self._range_of(generator).sign > 0
        return self._power(generator + 1, self.one, Fraction(1)) if is_positive else None

    def _range_of(self, generator: Generator) -> Range:
        if not isinstance(generator, int):
            return self.range(generator)
        while len(self.logarithms) <= generator:
            values = elementary.monotone(elementary.log, self.logarithms[-1], self.bits)
            self.logarithms.append(self.numbers.short(values))
        return self.logarithms[generator]

    def _constants(self, m: Monomial) -> dict[Generator, Range]:
        constants: dict[Generator, Range] = {}
        for factor, exponent in m:
            generator, rate = self.factors[factor]
            constants[generator] = self.numbers.short(
                constants.get(generator, ZERO) + rate.range * point(exponent)
            )
        return constants

    def _quotient(self, g: Generator, h: Generator) -> Monomial | None:
        above, below = self._as_monomial(g), self._as_monomial(h)
        return None if above is None or below is None else product(above, below, -1)

    def _leader(self, constants: dict[Generator, Range]) -> Generator | None:
        leader: Generator | None = None
        for g in (g for g, c in constants.items() if c.sign):
            if leader is None:
                leader = g
            elif isinstance(g, int) and isinstance(leader, int):
                leader = min(g, leader)
            elif (quotient := self._quotient(g, leader)) is None:
                leader = leader if isinstance(g, int) else g
            elif self.trend(quotient) > 0:
                leader = g
        return leader

    def _range_of_quotient(self, g: Generator, h: Generator) -> Range:
        if g == h:
            return ONE
        if not (isinstance(g, int) and isinstance(h, int)):
            quotient = self._quotient(g, h)
            return LINE if quotient is None else self.range(quotient)
        values = ONE if g > h else LINE
        for k in range(h, g):
            y = self._range_of(k)
            if y <= closed(3, None):
                step = elementary.monotone(_log_over_itself, y, self.bits, -1) & POSITIVE
            else:
                step = (self._range_of(k + 1) / y) & closed(None, Fraction(3, 8))
            values = self.numbers.short(values * step)
        return values


def _log_over_itself(y: Fraction, bits: int) -> Range:
    return elementary.log(y, bits) / point(y)
