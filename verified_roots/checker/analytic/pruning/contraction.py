"""Bounds of |I - Y J| and |Y f| in a weighted norm, for a sparse interval matrix J and Y near its inverse."""

from collections.abc import Sequence
from operator import add

from ...core.meter import charge, product_cost, reserve
from .scale import Pair

Row = dict[int, Pair]  # the entries that may not be 0, by column
Vector = list[int]


class Contraction:
    """Y is fixed by the matrix, and q is at most 1 - margin / one. The ends of J may count any unit.

    With the weights W and powers of two D that bring each row to `bits` bits, D J W lies within A ± radii,
    where the radius of a row is the sum over its entries. Y is W Z D, with Z near the inverse of A. In the
    weighted norm, I - Y J is I - Z D J W in the plain one, which is at most |I - Z A| + |Z| radii.
    """

    def __init__(self, jacobian: Sequence[Row], weights: Sequence[int], bits: int) -> None:
        n = len(weights)
        reserve(n * n * (bits + 300))
        self.cost = 1000 + 2 * n * product_cost(bits, bits)  # of an operation on a vector
        self.one, self.bits = 1 << 2 * bits, bits
        self.shifts: Vector = []
        radii: Vector = []
        columns: list[dict[int, int]] = [{} for _ in weights]
        for i, row in enumerate(jacobian):
            charge(self.cost)
            ends = [
                (j, low * weights[j] << bits, high * weights[j] << bits) for j, (low, high) in row.items()
            ]
            shift = max(max((max(-low, high) for _, low, high in ends), default=0).bit_length() - bits, 0)
            for j, low, high in ends:
                columns[j][i] = low + high >> shift + 1
            radii.append(sum((high - low >> shift + 1) + 2 for _, low, high in ends))
            self.shifts.append(shift)
        self.inverse = self._near_inverse([dict(column) for column in columns])  # the columns of Z
        totals = self._combine([list(map(abs, column)) for column in self.inverse], dict(enumerate(radii)))
        for j, column in enumerate(columns):
            defects = self._combine(self.inverse, column)
            defects[j] -= self.one
            totals = list(map(add, totals, map(abs, defects)))
        self.margin = self.one - max(totals)

    def step(self, residuals: Sequence[Pair], excess: int) -> Pair:
        """A number s and an exponent e with |Y f| <= s 2^e / one, if f has `excess` more places than J."""
        sizes = [
            max(-low, high).bit_length() - shift
            for (low, high), shift in zip(residuals, self.shifts, strict=True)
        ]
        dropped = max(sizes) - self.bits  # so that the largest entry of D f keeps `bits` bits
        middles, radii = {}, {}
        for k, ((low, high), shift) in enumerate(zip(residuals, self.shifts, strict=True)):
            up, down = max(-shift - dropped, 0), max(shift + dropped, 0) + 1
            middles[k], radii[k] = (low + high << up) >> down, ((high - low << up) >> down) + 2
        centres = self._combine(self.inverse, middles)
        spreads = self._combine([list(map(abs, column)) for column in self.inverse], radii)
        return max(map(add, map(abs, centres), spreads)), dropped + self.bits - excess

    def _combine(self, vectors: Sequence[Vector], factors: dict[int, int]) -> Vector:
        """The exact sum of the vectors times their factors."""
        charge(self.cost * (1 + len(factors)))
        total = [0] * len(vectors)
        for k, factor in factors.items():
            total = [t + factor * x for t, x in zip(total, vectors[k], strict=True)]
        return total

    def _near_inverse(self, rows: list[dict[int, int]]) -> list[Vector]:
        """By Gaussian elimination with partial pivoting, which skips zeros. Any matrix would be sound."""
        n, bits = len(rows), self.bits
        sides = [[0] * i + [1 << bits] + [0] * (n - 1 - i) for i in range(n)]
        pivots = []
        for j in range(n):
            charge(self.cost)
            found = [i for i in range(j, n) if j in rows[i]]
            best = max(found, key=lambda i: abs(rows[i][j]), default=j)
            pivot_row, side = rows[best], sides[best]
            pivots.append(pivot_row.pop(j, 0) or 1)
            for i in found:
                if i != best and (factor := (rows[i].pop(j) << bits) // pivots[j]):
                    charge(2 * self.cost)
                    row = rows[i]
                    for k, entry in pivot_row.items():
                        row[k] = row.get(k, 0) - (factor * entry >> bits)
                    sides[i] = [x - (factor * y >> bits) for x, y in zip(sides[i], side, strict=True)]
            rows[j], rows[best], sides[j], sides[best] = pivot_row, rows[j], side, sides[j]
        for j in reversed(range(n)):
            known = self._combine(sides, rows[j])
            sides[j] = [((x << bits) - y) // pivots[j] for x, y in zip(sides[j], known, strict=True)]
            if max(map(abs, sides[j])).bit_length() > 2 * bits + 8:  # singular at this precision
                return [[0] * n] * n
        return sides
