"""The signs of a real polynomial and Descartes' bound, for high degrees and long numbers."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, count, repeat
from math import lcm
from operator import sub

from ...core.boxes import ABOVE_ALL, BELOW_ALL, End, Infinity, Interval, Span
from ...core.meter import charge, product_cost, quotient_cost, reserve
from ...core.numbers import exactly, floor_divide, gcd, power, sign, times
from ...core.polynomials import Polynomial
from ..signs import Signs, as_ratio, sign_changes
from .horner import Evaluator

Row = list[int]  # all coefficients, the constant term first
_ZERO, _ONE = Fraction(0), Fraction(1)


class FastSigns(Signs):
    @cached_property
    def _evaluator(self) -> Evaluator:
        return Evaluator(self.polynomial)

    def at(self, x: Fraction) -> int:
        """From a ball that excludes 0, or exactly once that is no dearer."""
        p, (above, below) = self.polynomial, x.as_integer_ratio()
        if not (x and p):
            return sign(p.get(0, 0))
        shorter, longer = sorted((above.bit_length(), below.bit_length()))
        for precision in self._evaluator.precisions((x, _ZERO), shorter, p.degree * longer + p.height):
            value = self._evaluator.ball((x, _ZERO), precision)
            if abs(value.re) > value.radius:
                return sign(value.re)
            if times(floor_divide(p[p.degree], below), below) == p[p.degree] and self._is_root(x):
                return 0  # the denominator of a root divides the leading coefficient
        return super().at(x)

    def _is_root(self, x: Fraction) -> bool:
        """By a division, from the end at which the quotient's coefficients do not grow."""
        p, (above, below) = self.polynomial, x.as_integer_ratio()
        if abs(above) > below:
            p, above, below = _reversed(p, p.degree), below, above
        return Polynomial({0: -above, 1: below}).divides(p)

    def used_up(self, brackets: Sequence[Interval]) -> list[Span]:
        """The line or the half-lines from 0 whose bound is used up by the brackets.

        The bound is subadditive, and never below the number of roots. So each piece there has its count.
        """
        row = self.polynomial.row()
        spans: list[Span] = [(BELOW_ALL, ABOVE_ALL)] if len(brackets) >= len(row) - 1 else []
        if sum(low >= 0 and high > 0 for low, high in brackets) >= sign_changes(row):
            spans.append((_ZERO, ABOVE_ALL))
        if sum(low < 0 and high <= 0 for low, high in brackets) >= sign_changes(_mirrored(row)):
            spans.append((BELOW_ALL, _ZERO))
        return spans

    def bound_is_at_most(self, low: End, high: End, count: int) -> bool:
        """V is not changed by x -> -x or by x -> 1/x, which move most pieces into [0, 1]."""
        a, ends = self.polynomial.row(), (low, high)
        charge(len(a) * 3 * product_cost(self.polynomial.height))
        if isinstance(low, Infinity):
            if isinstance(high, Infinity):
                return len(a) - 1 <= count
            a, low, high, ends = _mirrored(a), -high, ABOVE_ALL, ends[::-1]
        elif isinstance(high, Fraction) and high <= 0:
            a, low, high, ends = _mirrored(a), -high, -low, ends[::-1]
        if low > 0 and high > low**-1:
            a, low, high, ends = (
                a[::-1],
                _ZERO if isinstance(high, Infinity) else high**-1,
                low**-1,
                ends[::-1],
            )
        if low == 0 and isinstance(high, Infinity):
            return sign_changes(a) <= count
        if low >= 0 and high <= _ONE and _unit_bound_is_at_most(a, count, 1):
            return True  # V(low, high) <= V(0, 1)
        width = exactly(sub, high, low) if isinstance(high, Fraction) else _ONE
        below = times(
            low.denominator, floor_divide(width.denominator, gcd(low.denominator, width.denominator))
        )
        start, step = (times(x.numerator, floor_divide(below, x.denominator)) for x in (low, width))
        bits, degree = max(abs(start) + step, below).bit_length(), len(a) - 1
        if len(self.polynomial) * bits <= min(Fraction(degree, 8), 600 * width) and (low, high) != (
            _ZERO,
            _ONE,
        ):
            return sign_changes(_sparse_transform(a, low, high)) <= count
        precision = 64
        while below > 1 and 2 * (precision + self.polynomial.height) < degree * bits:
            values, error = substituted(a, start, step, below, precision)
            if isinstance(high, Fraction):
                values, unit = _bernstein(values or [0], degree)
                error = times(error, unit)
            # The first and last coefficients are the values at the ends. Rounding would hide that one is 0.
            first, last = (isinstance(x, Fraction) and self.at(x) == 0 for x in ends)
            values = (values + [0] * degree)[first : degree + 1 - last]
            if _most_changes(values, error) <= count:
                return True
            if _most_changes(values, -error) > count:
                return False
            precision *= 4
        a = _exactly_substituted(a, start, step, below)
        return (
            _unit_bound_is_at_most(a, count, len(a))
            if isinstance(high, Fraction)
            else sign_changes(a) <= count
        )


def _reversed(p: Polynomial, degree: int) -> Polynomial:
    return Polynomial({degree - j: c for j, c in p.items()})


def _mirrored(a: Row) -> Row:
    return [-c if j % 2 else c for j, c in enumerate(a)]


def _height(a: Row) -> int:
    return max(map(int.bit_length, a), default=0)


def _partial_sums(a: Row, initial: int | None = None) -> Row:
    bits = _height(a[:: len(a) // 8 + 1])
    reserve(len(a) * bits)
    charge(2000 + len(a) * (40 + bits // 20))
    return list(accumulate(a, initial=initial))


def _most_changes(values: Iterable[int], error: int) -> int:
    """The most sign changes of numbers within the error of the values; with -error instead, the fewest."""
    plus = minus = 0  # the longest alternating subsequences that end in either sign
    for value in values:
        plus, minus = minus + 1 if value > -error else plus, plus + 1 if value < error else minus
    return max(plus, minus, 1) - 1


def _unit_bound_is_at_most(a: Row, count: int, rounds: int) -> bool:
    """Whether this many rounds of partial sums show that V(0, 1) <= count; len(a) rounds decide it.

    Each round settles one coefficient of the transformed polynomial, as in Horner's shift. It only adds
    entries to their neighbours, which never adds a sign change, so the shift may stop early.
    """
    row, settled = a, []
    for done in range(1, rounds + 1):
        row = _partial_sums(row)
        settled.append(row.pop())
        if (done.bit_count() == 1 or done == rounds) and sign_changes(row + settled[::-1]) <= count:
            return True
    return False


def _sparse_transform(row: Row, low: Fraction, high: End) -> Iterator[int]:
    """The coefficients that define V, in one order or the other. They are never all held at once."""
    (a, c), (b, d) = as_ratio(low), as_ratio(high)
    if a == 0:
        a, b, c, d = b, a, d, c
    n = len(row) - 1

    def term(j: int) -> Iterator[int]:
        """Those of P = row[j] (a + b t)^j (c + d t)^(n - j), for a and c other than 0.

        They obey (a + b t)(c + d t) P' = (j b (c + d t) + (n - j) d (a + b t)) P.
        """
        bits = 2 * max(abs(a), abs(b), c, d).bit_length() + n.bit_length()
        before, p = 0, times(row[j], times(power(a, j), power(c, n - j)))
        for k in count():
            yield p
            reserve(n * bits)
            charge(1000 + 3 * product_cost(p.bit_length(), bits) + quotient_cost(p.bit_length(), bits) // 2)
            weight = (j - k) * b * c + (n - j - k) * a * d
            before, p = p, (weight * p + (n - k + 1) * b * d * before) // ((k + 1) * a * c)

    return map(sum, zip(repeat(0, n + 1), *(term(j) for j in range(n + 1) if row[j]), strict=False))


def _exactly_substituted(a: Row, start: int, step: int, below: int) -> Row:
    """below^degree a((start + step s)/below) in the unknown s. The shift is by 1, so it takes sums only."""

    def weighted(row: Row, factor: int) -> Row:
        reserve(len(row) * (_height(row) + len(row) * (abs(factor) - 1).bit_length() // 2))
        return list(map(times, row, accumulate(repeat(factor), times, initial=1)))

    a = weighted(a[::-1], below)[::-1]
    if start:
        row, a = weighted(a, start)[::-1], []
        for divisor in weighted([1] * len(row), start):
            row = _partial_sums(row)
            a.append(sign(divisor) * floor_divide(row.pop(), abs(divisor)))
    return weighted(a, step)


def substituted(a: Row, start: int, step: int, below: int, precision: int) -> tuple[Row, int]:
    """2^precision a((start + step s)/below) in the unknown s, by Horner's scheme rounded to integers.

    Hypothesis: step, below > 0. Conclusion: the coefficients' errors add up to at most the second result.
    """
    result: Row = []
    error, half, bits = 0, below // 2, max(abs(start), step, below).bit_length()
    for c in reversed(a):
        size = _height(result[:: len(result) // 4 + 1]) + bits
        reserve(len(result) * size)
        charge((len(result) + 8) * (2 * product_cost(size, bits) + quotient_cost(size, bits)))
        pairs = zip([*result, 0], [0, *result], strict=True)
        result = [(start * same + step * lower + half) // below for same, lower in pairs]
        result[0] += c << precision
        error = error * (abs(start) + step) // below + 1 + len(result)
        while result and not result[-1]:
            result.pop()
    return result, error


def _bernstein(g: Row, degree: int) -> tuple[Row, int]:
    """The Bernstein coefficients Σ_j g_j C(k, j)/C(degree, j) on [0, 1] times a positive unit, and the unit.

    They have the signs of the coefficients of (1 + t)^degree g(t/(1 + t)). As no weight is above 1, the error
    of each is at most the sum of the errors of g.
    """
    bits = min(2 * degree, len(g) * degree.bit_length())  # about the length of the unit
    charge(len(g) * quotient_cost(2 * bits, bits // 2))
    binomials = list(accumulate(range(len(g) - 1), lambda c, j: c * (degree - j) // (j + 1), initial=1))
    unit = lcm(*binomials)
    differences = list(map(times, g, (unit // binomial for binomial in binomials)))
    row = [differences.pop()] * (degree + 2 - len(g))
    for difference in reversed(differences):
        row = _partial_sums(row, difference)
    return row, unit
