"""Subresultants of two polynomials in y over Z[t], by evaluation and interpolation."""

from collections.abc import Collection
from functools import reduce
from itertools import pairwise

from ..core.numbers import Budget
from .dense import Dense, height, trimmed

Bivariate = list[Dense]  # the coefficients of 1, y, y^2, ..., each a polynomial in t


def subresultants(f: Bivariate, g: Bivariate, wanted: Collection[int]) -> dict[int, Bivariate]:
    """The k-th subresultant polynomial, with k + 1 coefficients and up to sign, for each wanted k.

    Hypothesis: the leading coefficients are constants other than 0, so that subresultants commute with
    giving t a value, and each k is below both degrees. The 0-th is the resultant.
    """
    f, g = (f, g) if len(f) >= len(g) else (g, f)
    m, n = len(f) - 1, len(g) - 1
    # Two bounds of the degree in t of the minors of Sylvester's matrix: by rows, and by weights.
    by_rows = n * (max(map(len, f)) - 1) + m * (max(map(len, g)) - 1)
    degree = min(by_rows, n * _total_degree(f) + m * _total_degree(g) - m * n)
    bits = n * max(map(height, f)) + m * max(map(height, g)) + degree * degree.bit_length()
    budget = Budget()
    budget.spend((degree + 1) * m * n, bits // 2, bits)
    budget.spend((degree + 1) ** 2 * sum(k + 1 for k in wanted), bits)
    points = range(-(degree // 2), degree + 1 - degree // 2)
    samples: dict[int, list[Dense]] = {k: [] for k in wanted}
    for t in points:
        chain = subresultant_chain([value_at(c, t) for c in f], [value_at(c, t) for c in g])
        for k, rows in samples.items():
            rows.append((chain.get(k, []) + [0] * (k + 1))[: k + 1])
    return {
        k: [_interpolate(points, list(c)) for c in zip(*rows, strict=True)] for k, rows in samples.items()
    }


def _total_degree(f: Bivariate) -> int:
    return max(j + len(c) - 1 for j, c in enumerate(f))


def value_at(a: Dense, t: int) -> int:
    return reduce(lambda total, c: total * t + c, reversed(a), 0)


def _interpolate(points: range, values: list[int]) -> Dense:
    """The integer polynomial with these values, by Newton's divided differences, which are integers too."""
    differences = []
    for order in range(1, len(points) + 1):
        differences.append(values[0])
        values = [(b - a) // order for a, b in pairwise(values)]
    result: Dense = []
    for t, difference in zip(reversed(points), reversed(differences), strict=True):
        result = [lower - t * same for lower, same in zip([difference, *result], [*result, 0], strict=True)]
    return trimmed(result)


def _pseudo_remainder(a: Dense, b: Dense) -> Dense:
    """(-leading coefficient of b)^(deg a - deg b + 1) a, modulo b."""
    for shift in range(len(a) - len(b), -1, -1):
        a = [a[-1] * d - b[-1] * c for c, d in zip(a[:-1], [0] * shift + b[:-1], strict=True)]
    return trimmed(a)


def subresultant_chain(p: Dense, q: Dense) -> dict[int, Dense]:
    """The subresultants that are not 0, by index, of integer polynomials with deg p >= deg q >= 1.

    By the structure theorem, if S_d is regular and S_(d-1) has degree e, then S_e is a multiple of S_(d-1),
    those between are 0, and S_(e-1) is a remainder. Every division is exact.
    """
    chain = {}
    principal = q[-1] ** (len(p) - len(q))
    a, b = q, _pseudo_remainder(p, q)
    while b:
        gap = len(a) - len(b)
        chain[len(a) - 2] = b
        above, below = b[-1] ** (gap - 1), principal ** (gap - 1)
        regular = chain[len(b) - 1] = [c * above // below for c in b]
        divisor = principal**gap * a[-1]
        a, b = regular, [c // divisor for c in _pseudo_remainder(a, b)]
        principal = a[-1]
    return chain
