"""Matrices of ranges, and the approximate inverses by which they are shown to be regular."""

from fractions import Fraction

from ..core.meter import charge
from . import costs
from .intervals import ONE, ZERO, Range, point


def is_regular(matrix: list[list[Range]], bits: int) -> bool:
    """Whether each matrix with entries in these ranges is shown to be regular."""
    if not all(entry.bounded for row in matrix for entry in row):
        return False
    axes, columns = range(len(matrix)), [list(column) for column in zip(*matrix, strict=True)]
    length = max(entry.length_in_bits for row in matrix for entry in row)
    charge(4 * len(matrix) ** 3 * costs.range_operation(2 * (bits + length), bits))
    inverse = near_inverse([[entry.middle for entry in row] for row in matrix], bits)
    defects = [
        [((ONE if i == j else ZERO) - dot(inverse[i], columns[j])).rounded(bits).modulus for j in axes]
        for i in axes
    ]
    weights = [
        sum(row) for row in near_inverse([[(i == j) - defects[i][j] for j in axes] for i in axes], bits)
    ]
    return all(weights[i] > 0 and sum(defects[i][j] * weights[j] for j in axes) < weights[i] for i in axes)


def dot(numbers: list[Fraction], ranges: list[Range]) -> Range:
    return sum((point(number) * x for number, x in zip(numbers, ranges, strict=True)), ZERO)


def near_inverse(matrix: list[list[Fraction]], bits: int) -> list[list[Fraction]]:
    """By Gauss-Jordan elimination. Any matrix is sound here, so a singular one needs no special care."""

    def short(entry: Fraction) -> Fraction:
        return point(entry).rounded(2 * bits).low.value

    n = len(matrix)
    rows = [[*row, *(Fraction(i == j) for j in range(n))] for i, row in enumerate(matrix)]
    for i in range(n):
        rows[i:] = sorted(rows[i:], key=lambda row: -abs(row[i]))
        pivot = [short(entry / (rows[i][i] or 1)) for entry in rows[i]]
        rows = [[short(a - row[i] * b) for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    return [row[n:] for row in rows]
