"""Boxes about a solution on which x - C f(x) is a contraction, as contraction.v checks them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import add

from flint import ctx, fmpq, fmpq_mat

from ..arithmetic.convert import dyadic, magnitude, on_grid
from ..arithmetic.ranges import ONE, ZERO, Range
from .covers import LEAST_BITS
from .forecast import SPARE_BITS, Forecast, Ranges, rounded
from .syntax import listing, quotient

Vector = list[fmpq]
Matrix = list[Vector]

_MOST_NEWTON_STEPS, _MOST_DOUBLINGS = 60, 40


@dataclass(frozen=True)
class Ball:
    """`inverse` is C. `jacobian` is nearly its inverse, in the norm of `weights`."""

    bits: int
    centre: Vector
    radii: Vector
    inverse: Matrix
    jacobian: Matrix
    weights: Vector

    def __str__(self) -> str:
        parts = vector_text(self.centre), vector_text(self.radii), matrix_text(self.inverse)
        return f"(Ball {self.bits + SPARE_BITS} {' '.join(parts)})"


def vector_text(vector: Vector) -> str:
    return listing(map(quotient, vector))


def matrix_text(matrix: Matrix) -> str:
    return listing(map(vector_text, matrix))


def shortened(value: fmpq, bits: int) -> fmpq:
    return on_grid(value, magnitude(value) - bits) if value else value


def middle(values: Range | None) -> fmpq | None:
    if values and isinstance(values.low, fmpq) and isinstance(values.high, fmpq):
        return (values.low + values.high) / 2
    return None


def inverted(matrix: Matrix, bits: int) -> Matrix | None:
    exact = fmpq_mat(matrix)
    return (
        [[shortened(entry, bits) for entry in row] for row in exact.inv().tolist()] if exact.det() else None
    )


def combination(row: Sequence[fmpq], values: Sequence[Range]) -> Range:
    return reduce(add, (rounded(a, a) * b for a, b in zip(row, values, strict=True) if a), Range.point(ZERO))


class Equations:
    """As many functions as unknowns."""

    def __init__(self, forecast: Forecast, functions: list[int]) -> None:
        self.forecast, self.functions = forecast, functions
        self._partials = [[forecast.graph.derivative(f, j) for j in range(len(functions))] for f in functions]

    def at(self, point: Vector) -> Ranges:
        return self.forecast.over([rounded(x, x) for x in point])

    def gradient(self, over: Ranges, k: int) -> list[Range] | None:
        """None unless the function is smooth."""
        if not over.is_regular(self.functions[k]):
            return None
        found = [values for partial in self._partials[k] if (values := over.range(partial))]
        return found if len(found) == len(self.functions) else None

    def newton(self, point: Vector, bits: int) -> Vector | None:
        """Where Newton's steps settle, to so many bits of the largest coordinate."""
        ctx.prec = 2 * bits
        for _ in range(_MOST_NEWTON_STEPS):
            over = self.at(point)
            values = [value for f in self.functions if (value := middle(over.range(f))) is not None]
            jacobian = self._jacobian(over)
            if len(values) < len(point) or not jacobian or not fmpq_mat(jacobian).det():
                return None
            step = fmpq_mat(jacobian).solve(fmpq_mat([[value] for value in values])).entries()
            tolerance = (max(map(abs, point)) or ONE) * dyadic(1, -bits)
            point = [on_grid(x - dx, magnitude(tolerance) - bits) for x, dx in zip(point, step, strict=True)]
            if max(map(abs, step)) <= tolerance:
                return point
        return None

    def ball(self, solution: Vector, sizes: Vector, finest: int) -> Ball | None:
        """A wide ball about the solution, whose radii are at most `sizes`."""
        shape = [
            min(magnitude(size), magnitude(x) if x else 0) for x, size in zip(solution, sizes, strict=True)
        ]
        shrinkage = 0
        while not (ball := self._ball(solution, [exponent - shrinkage for exponent in shape], shrinkage)):
            shrinkage += 1 + shrinkage // 4
            if shrinkage > finest:
                return None
        exponents = [exponent - shrinkage for exponent in shape]
        growing = dict.fromkeys(range(len(solution)), 1)
        for _ in range(_MOST_DOUBLINGS):
            for axis, gain in list(growing.items()):
                wider = [exponent + gain * (k == axis) for k, exponent in enumerate(exponents)]
                if wider[axis] <= magnitude(sizes[axis]) and (
                    found := self._ball(solution, wider, shrinkage)
                ):
                    ball, exponents, growing[axis] = found, wider, 2 * gain
                elif gain > 1:
                    growing[axis] = 1
                else:
                    del growing[axis]
        return ball

    def narrowed(self, ball: Ball, solution: Vector, rooms: Vector) -> tuple[Ball, int] | None:
        """A ball within these distances of the solution, and a precision at which `attracts` accepts it."""
        shrinkage = max(
            4, *(magnitude(r) - magnitude(room) + 4 for r, room in zip(ball.radii, rooms, strict=True))
        )
        radii = [radius * dyadic(1, -shrinkage) for radius in ball.radii]
        # Avoid binary fractions, at which Interval's sine near a multiple of pi loses half its bits.
        centre = [on_grid(x, magnitude(r) - 8) + r / 768 for x, r in zip(solution, radii, strict=True)]
        for factor in (1, 2, 4):
            ctx.prec = factor * (ball.bits + shrinkage)
            over = self.at(centre)
            values = [found for f in self.functions if (found := over.range(f))]
            if len(values) == len(centre) and all(
                abs(combination(row, values)).high < radius / 2
                for row, radius in zip(ball.inverse, radii, strict=True)
            ):
                return replace(ball, centre=centre, radii=radii), ctx.prec + SPARE_BITS
        return None

    def _jacobian(self, over: Ranges) -> Matrix | None:
        rows = [self.gradient(over, k) or [] for k in range(len(self.functions))]
        matrix = [[value for entry in row if (value := middle(entry)) is not None] for row in rows]
        return matrix if all(len(row) == len(matrix) for row in matrix) else None

    def _ball(self, solution: Vector, exponents: list[int], extra_bits: int) -> Ball | None:
        radii = [dyadic(1, exponent) for exponent in exponents]
        centre = [on_grid(x, exponent - 8) for x, exponent in zip(solution, exponents, strict=True)]
        digits = 16 + 2 * extra_bits + max(exponents) - min(exponents)
        resolved = max(0, *(magnitude(c) - e for c, e in zip(centre, exponents, strict=True) if c), 0)
        ctx.prec = bits = LEAST_BITS + digits + resolved
        at_centre = self._jacobian(self.at(centre))
        inverse = at_centre and inverted(at_centre, digits)
        jacobian = inverse and inverted(inverse, digits + 16)
        over = self.forecast.over([rounded(c - r, c + r) for c, r in zip(centre, radii, strict=True)])
        slopes = [row for k in range(len(centre)) if (row := self.gradient(over, k))]
        if not inverse or not jacobian or len(slopes) < len(centre) or not _halves(inverse, slopes, radii):
            return None
        sums = (sum((abs(a) * r for a, r in zip(row, radii, strict=True)), ZERO) for row in jacobian)
        weights = [shortened(total, 4) for total in sums]
        if not _halves(jacobian, [[rounded(a, a) for a in row] for row in inverse], weights):
            return None
        return Ball(bits, centre, radii, inverse, jacobian, weights)


def _halves(left: Matrix, right: list[list[Range]], weights: Vector) -> bool:
    """Whether the identity less the product has a norm below 1/2, with a little to spare."""
    columns = list(zip(*right, strict=True))
    for i, row in enumerate(left):
        entries = [
            Range.point(fmpq(int(i == j))) - combination(row, column) for j, column in enumerate(columns)
        ]
        if not combination(weights, [abs(entry) for entry in entries]).high < weights[i] * 63 / 128:
            return False
    return True
