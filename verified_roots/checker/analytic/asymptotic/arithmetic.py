"""Operations on series. Wherever an operation is defined it equals its result; None means that it fails."""

from fractions import Fraction
from functools import cmp_to_key
from math import factorial

from ...core.numbers import bit_size
from ..intervals import ZERO, Range, hull
from .coefficients import MAX_EXACT_BITS, Coefficient, Coefficients
from .monomials import CONSTANT, Monomial, Monomials, product

Series = list[tuple[Monomial, Coefficient]]


def loose(values: Range) -> Series:
    return [(CONSTANT, Coefficient(values))]


class Arithmetic:
    """A function `f` is an expression in the variable."""

    def __init__(self, numbers: Coefficients, monomials: Monomials, terms: int) -> None:
        self.numbers, self.monomials, self.terms, self.graph = numbers, monomials, terms, numbers.graph
        self.x = self.graph.variable(0)

    def number(self, value: Fraction | int) -> Series:
        return [(CONSTANT, self.numbers.number(value))]

    def shortened(self, terms: Series) -> Series:
        """Any terms, as a series."""
        total: dict[Monomial, Coefficient] = {}
        for m, c in terms:
            total[m] = self.numbers.add(total[m], c) if m in total else c

        def order(a: Monomial, b: Monomial) -> int:
            return self.monomials.trend(product(b, a, -1))

        series = [(m, total[m]) for m in sorted(total, key=cmp_to_key(order)) if total[m].range != ZERO]
        for place, (m, c) in enumerate(series):
            if c.node is None or place == self.terms:
                return [*series[:place], (m, Coefficient(self._divided(series[place:], m)))]
        return series

    def times(self, a: Series, b: Series) -> Series:
        return self.shortened([(product(m, n), self.numbers.multiply(c, d)) for m, c in a for n, d in b])

    def range(self, a: Series, place: int = 0) -> Range:
        if not a:
            return ZERO
        return self.numbers.short(self.monomials.range(a[place][0]) * self._divided(a, a[place][0]))

    def taylor(self, f: int, a: Series) -> Series | None:
        numbers, n = self.numbers, self.terms
        c, u = (a[0][1], a[1:]) if a and a[0][0] == CONSTANT else (numbers.number(0), a)
        if c.node is None or (u and self.monomials.trend(u[0][0]) >= 0):
            return None
        between = numbers.on(hull((c.range, self.range(a))))
        if not between.analytic(f):
            return None
        *lower, last = numbers.context.derivatives.sequence(f, n)
        total = self.times(loose(between[last].range), self.number(Fraction(1, factorial(n))))
        for k in reversed(range(n)):
            if (value := numbers.apply(lower[k], c)) is None:
                return None
            value = numbers.multiply(value, numbers.number(Fraction(1, factorial(k))))
            total = self.shortened([(CONSTANT, value), *self.times(total, u)])
        return total

    def power(self, f: int, p: Fraction, a: Series) -> Series | None:
        """Hypothesis: f(c y) = f(c) y^p for y > 0."""
        if not a:
            return None
        c, m, v = self._split(a)
        bits = bit_size(c.range.low.value) if c.range.is_point else 64
        if not (c.range.is_point and abs(c.range.low.value) == 1) and abs(p) * bits > MAX_EXACT_BITS:
            c = Coefficient(c.range)
        value = self.numbers.apply(f, c)
        rest = self.taylor(self.graph.pow(self.x, self.graph.number(p)), v) if v else self.number(1)
        return None if value is None or rest is None else self.times([(product((), m, p), value)], rest)

    def log(self, a: Series) -> Series | None:
        if not a:
            return None
        f, (c, m, v) = self.graph.function("log", self.x), self._split(a)
        value, large, rest = self.numbers.apply(f, c), self.monomials.log(m), self.taylor(f, v) if v else []
        if value is None or large is None or rest is None:
            return None
        return self.shortened([*large, (CONSTANT, value), *rest])

    def exp(self, a: Series) -> Series | None:
        f, factor = self.graph.function("exp", self.x), CONSTANT
        while a and a[0][1].node is not None and self.monomials.trend(a[0][0]) > 0:
            (m, c), *a = a
            if (growth := self.monomials.exp(c, m)) is None:
                return None
            factor = product(factor, growth)
        rest = self.taylor(f, a) or loose(self.numbers.on(self.range(a))[f].range)
        return self.times([(factor, self.numbers.number(1))], rest)

    def _divided(self, a: Series, m: Monomial) -> Range:
        """The range of a/m."""
        total = ZERO
        for own, c in a:
            total = self.numbers.short(total + c.range * self.monomials.range(product(own, m, -1)))
        return total

    def _split(self, a: Series) -> tuple[Coefficient, Monomial, Series | None]:
        """c, m and a positive v whose product is the series. None stands for v = 1."""
        (m, c), graph = a[0], self.graph
        if len(a) == 1:
            return c, m, None
        if c.node is not None and c.range.sign:
            inverse = self.numbers.apply(graph.div(graph.number(1), self.x), c)
            v = inverse and self.number(1) + self.times(a[1:], [(product((), m, -1), inverse)])
            if v and self.range(v).sign > 0:
                return c, m, v
        return Coefficient(self._divided(a, m)), m, None
