"""Truncated arithmetic on series. Each result equals the operation wherever that is defined."""

from __future__ import annotations

from collections.abc import Iterable
from math import factorial

from flint import fmpq

from ...arithmetic.ranges import ONE, REALS, ZERO, Range
from ..natural import ANALYTIC
from .coefficients import LONGEST_EXACT, Coefficient, Coefficients
from .monomials import UNIT, Monomial, Scale, as_exponent, times

Term = tuple[Monomial, Coefficient]
#: Largest first. Only the last coefficient may be loose.
Series = list[Term]

_IRRATIONAL_BITS = 64


class SeriesArithmetic:
    """With at most `terms` exact terms. A function is an expression in the unknown; None is a failure."""

    def __init__(self, numbers: Coefficients, scale: Scale, terms: int) -> None:
        self._numbers, self._scale, self._terms, self._graph = numbers, scale, terms, numbers.graph
        self._x, self._one = self._graph.unknowns[0], [(UNIT, numbers.one)]
        #: Whether more terms could have given another result.
        self.has_truncated = False

    def collected(self, terms: Iterable[Term]) -> Series:
        """The sum, with all that follows the exact terms taken into the remainder."""
        sums: dict[Monomial, Coefficient] = {}
        for monomial, c in terms:
            self._graph.work += 2
            sums[monomial] = self._numbers.sum(sums[monomial], c) if monomial in sums else c
        order = self._scale.largest_first(m for m, c in sums.items() if not c.range.is_zero)
        series = [(monomial, sums[monomial]) for monomial in order]
        for place, (monomial, c) in enumerate(series):
            if c.node is None or place == self._terms:
                self.has_truncated |= place == self._terms
                return [*series[:place], (monomial, Coefficient(self._over(series[place:], monomial)))]
        return series

    def product(self, a: Series, b: Series) -> Series:
        return self.collected((times(m, n), self._numbers.product(c, d)) for m, c in a for n, d in b)

    def negative(self, a: Series) -> Series:
        return self.product(a, [(UNIT, self._numbers.number(-ONE))])

    def range(self, a: Series, by: int = 0) -> Range:
        """Holds the values. It is sharpest if the term at the place `by` outweighs the others."""
        return self._scale.range(a[by][0]) * self._over(a, a[by][0]) if a else Range.point(ZERO)

    def taylor(self, function: int, a: Series) -> Series | None:
        """Taylor's formula with Lagrange's remainder, about the limit of the series."""
        numbers, graph = self._numbers, self._graph
        centre, small = (a[0][1], a[1:]) if a and a[0][0] == UNIT else (numbers.zero, a)
        if centre.node is None or (small and self._scale.growth(small[0][0]) >= 0):
            return None
        between = numbers.on(centre.range.hull(self.range(a)))
        if between.status(function) is not ANALYTIC:
            return None
        last = between.range(graph.derivative(function, 0, self._terms)) or REALS
        self.has_truncated |= bool(small) and not last.is_zero
        total = [(UNIT, Coefficient(last * Range.point(fmpq(1, factorial(self._terms)))))]
        for k in reversed(range(self._terms)):
            if (value := numbers.image(graph.derivative(function, 0, k), centre)) is None:
                return None
            term = UNIT, numbers.product(value, numbers.number(fmpq(1, factorial(k))))
            total = self.collected([term, *self.product(total, small)])
        return total

    def homogeneous(self, function: int, degree: fmpq, a: Series) -> Series | None:
        """Hypothesis: f(c y) = f(c) y^degree for y > 0."""
        if not a:
            return None
        c, monomial, rest = self._split(a)
        size = _IRRATIONAL_BITS if c.range.value is None else c.range.value.height_bits()
        is_short = size <= 1 or abs(degree) * size <= LONGEST_EXACT
        value = self._numbers.image(function, c if is_short else Coefficient(c.range))
        power = self._of_rest(self._graph.pow(self._x, self._graph.number(degree)), rest, self._one)
        if value is None or power is None:
            return None
        return self.product([(times(UNIT, monomial, as_exponent(degree)), value)], power)

    def logarithm(self, a: Series) -> Series | None:
        if not a:
            return None
        function, (c, monomial, rest) = self._graph.call("log", self._x), self._split(a)
        value, large = self._numbers.image(function, c), self._scale.logarithm(monomial)
        small = self._of_rest(function, rest, [])
        if value is None or large is None or small is None:
            return None
        return self.collected([*large, (UNIT, value), *small])

    def exponential(self, a: Series) -> Series | None:
        function, factor = self._graph.call("exp", self._x), UNIT
        while a and a[0][1].node is not None and self._scale.growth(a[0][0]) > 0:
            if (monomial := self._scale.exponential(a[0][1], a[0][0])) is None:
                return None
            factor, a = times(factor, monomial), a[1:]
        rest = self.taylor(function, a) or loose(self._numbers.on(self.range(a)).range(function) or REALS)
        return self.product([(factor, self._numbers.one)], rest)

    def _over(self, a: Series, monomial: Monomial) -> Range:
        total = Range.point(ZERO)
        for own, c in a:
            ratio = times(own, monomial, -1)
            total = total + (c.range * self._scale.range(ratio) if ratio else c.range)
        return total

    def _of_rest(self, function: int, rest: Series, at_one: Series) -> Series | None:
        return self.taylor(function, rest) if len(rest) > 1 else at_one

    def _split(self, a: Series) -> tuple[Coefficient, Monomial, Series]:
        """Factors of the series, the last of which is positive and begins with 1."""
        (monomial, c), graph = a[0], self._graph
        if c.node is not None and c.range.sign:
            inverse = self._numbers.image(graph.div(graph.one, self._x), c) or Coefficient(REALS)
            rest = self._one + self.product(a[1:], [(times(UNIT, monomial, -1), inverse)])
            if self.range(rest).sign > 0:
                return c, monomial, rest
        return Coefficient(self._over(a, monomial)), monomial, self._one


def loose(values: Range) -> Series:
    return [(UNIT, Coefficient(values))]
