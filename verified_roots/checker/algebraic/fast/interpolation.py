"""Subresultants of dense polynomials, from their values at integers."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from functools import reduce
from itertools import pairwise

from ...core.meter import charge, credit, product_cost, quotient_cost, reserve
from ...core.numbers import floor_divide, power, times
from ...core.polynomials import Polynomial
from .. import subresultants as plain
from ..factors import Factor
from ..signs import cleared_value

Bivariate = list[Polynomial]  # the coefficients of 1, y, y^2, ..., each a polynomial in t
_MOST_CREDITED = 3600  # the degree of a resultant of two polynomials of total degree 60
_INTEGERS = plain.Chain(0, times, power, lambda a, b: floor_divide(a, b) if b > 0 else floor_divide(-a, -b))


def subresultants(f: Bivariate, g: Bivariate, wanted: Collection[int]) -> dict[int, Bivariate]:
    """As the plain version, which is the faster where the chain has few terms. One value of t shows that.

    Hypothesis: the leading coefficients are constants, so that subresultants commute with giving t a value.
    """
    f, g = (f, g) if len(f) >= len(g) else (g, f)
    terms = sum(len(s) - s.count(0) for _, s in _INTEGERS.of(_values(f, 101), _values(g, 101)))
    return (plain.subresultants if terms <= 2 * (len(f) + len(g)) else interpolated)(f, g, wanted)


def interpolated(f: Bivariate, g: Bivariate, wanted: Collection[int]) -> dict[int, Bivariate]:
    """For deg f >= deg g."""
    degrees = {k: _degree_bound(f, g, k) for k in wanted}
    points = {k: range(-(degree // 2), degree + 1 - degree // 2) for k, degree in degrees.items()}
    samples: dict[int, list[list[int]]] = {k: [] for k in wanted}
    held = 0
    for t in max(points.values(), key=len):
        chain = {k: s for k, s in _INTEGERS.of(_values(f, t), _values(g, t)) if k in wanted}
        for k in (k for k in wanted if t in points[k]):
            samples[k].append((chain.get(k, []) + [0] * (k + 1))[: k + 1])
            held += sum(c.bit_length() + 256 for c in samples[k][-1])
        reserve(held)
    return {k: [_interpolate(points[k], list(c)) for c in zip(*samples[k], strict=True)] for k in wanted}


def _degree_bound(f: Bivariate, g: Bivariate, k: int) -> int:
    """For the minors that make the k-th subresultant: their rows are y^i f and y^i g, their columns y^c.

    An entry of f has at most the degree of f in t, and at most the total degree of f, plus i, minus c.
    """
    rows, other_rows = len(g) - 1 - k, len(f) - 1 - k
    by_rows = rows * max(c.degree for c in f) + other_rows * max(c.degree for c in g)
    shifts = sum(range(rows)) + sum(range(other_rows)) - sum(range(k + 1, rows + other_rows + k))
    return max(min(by_rows, rows * _total_degree(f) + other_rows * _total_degree(g) + shifts), 0)


def credit_resultant(f: Bivariate, g: Bivariate, factors: Sequence[Factor]) -> None:
    """Let high powers count for the allowance as if written out, if they match the resultant at two points.

    A true proof about powers is short, and yet dear to check. This shows nothing: it only sets a limit.
    """
    f, g = (f, g) if len(f) >= len(g) else (g, f)
    degree = sum(factor.power * factor.polynomial.degree for factor in factors)
    if degree > _MOST_CREDITED or all(factor.power == 1 for factor in factors):
        return
    true, claimed = [], []
    for t in (1009, 1013):
        true.append(dict(_INTEGERS.of(_values(f, t), _values(g, t))).get(0, [0])[0])
        values = (power(cleared_value(factor.polynomial, Fraction(t)), factor.power) for factor in factors)
        claimed.append(reduce(times, values))
    if times(true[0], claimed[1]) == times(true[1], claimed[0]):
        credit(degree * min(true[0].bit_length(), 64 * degree) // 32)


def _values(f: Bivariate, t: int) -> list[int]:
    return [cleared_value(c, Fraction(t)) for c in f]


def _total_degree(f: Bivariate) -> int:
    return max(j + c.degree for j, c in enumerate(f) if c)


def _interpolate(points: range, values: list[int]) -> Polynomial:
    """The integer polynomial with these values, by Newton's divided differences, which are integers too."""
    differences = []
    for order in range(1, len(points) + 1):
        charge(len(values) * quotient_cost(max(values[0].bit_length(), values[-1].bit_length()), 16))
        differences.append(values[0])
        values = [(b - a) // order for a, b in pairwise(values)]
    result: list[int] = []
    for t, difference in zip(reversed(points), reversed(differences), strict=True):
        charge(len(result) * product_cost(difference.bit_length(), 16))
        result = [lower - t * same for lower, same in zip([difference, *result], [*result, 0], strict=True)]
    return Polynomial(dict(enumerate(result)))
