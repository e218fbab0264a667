"""Subresultants of dense polynomials, from their values at integers."""

from collections.abc import Collection
from fractions import Fraction
from itertools import pairwise

from ...core.meter import charge, product_cost, quotient_cost, reserve
from ...core.numbers import floor_divide, power, times
from ...core.polynomials import Polynomial
from .. import subresultants as plain
from ..signs import cleared_value

Bivariate = list[Polynomial]  # the coefficients of 1, y, y^2, ..., each a polynomial in t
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
    m, n = len(f) - 1, len(g) - 1
    # Two bounds of the degree in t of the minors of Sylvester's matrix: by rows, and by weights.
    by_rows = n * max(c.degree for c in f) + m * max(c.degree for c in g)
    degree = min(by_rows, n * _total_degree(f) + m * _total_degree(g) - m * n)
    points = range(-(degree // 2), degree + 1 - degree // 2)
    samples: dict[int, list[list[int]]] = {k: [] for k in wanted}
    held = 0
    for t in points:
        chain = {k: s for k, s in _INTEGERS.of(_values(f, t), _values(g, t)) if k in wanted}
        for k, rows in samples.items():
            rows.append((chain.get(k, []) + [0] * (k + 1))[: k + 1])
            held += sum(c.bit_length() + 256 for c in rows[-1])
        reserve(held)
    return {
        k: [_interpolate(points, list(c)) for c in zip(*rows, strict=True)] for k, rows in samples.items()
    }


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
