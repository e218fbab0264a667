"""Where Newton's method leads if the Jacobian is singular, and a formula for that point. All are guesses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import arb, arb_mat, ctx, fmpq

from ....arithmetic.balls import power_of_two, size_exponent
from ....arithmetic.convert import exact_ends, exact_value, magnitude, to_ball
from ....arithmetic.interval import Box, Interval
from ....arithmetic.ranges import Range
from ....bounds.natural import precision_cost
from ....symbolic.calculus import Calculus
from ....symbolic.expression import Op
from ..points import about, simplest_rational
from ..refiners import Programs

_LOOKS = (16, 32, 64, 128)  # after so many steps
_MOST_SETBACKS = 4
_MOST_CORRECTIONS = 7
_PROJECTION_BITS, _PROJECTION_GAIN = 448, 60
_LONGEST_RADICAND = 24  # bits


class Limit(NamedTuple):
    """A box that is likely to hold the limit, after so many steps; the last such is final."""

    box: Box
    steps: int
    is_final: bool


class Landings:
    """Newton's method is followed until its steps are below 2^-depth, or for about as many steps."""

    def __init__(self, graph: Calculus, programs: Programs, depth: int) -> None:
        self._graph, self._programs, self._depth = graph, programs, depth
        self.bits = 5 * depth // 2 + 64

    def _linearised(self, point: Sequence[arb], bits: int) -> tuple[arb_mat, arb_mat]:
        n, program, ctx.prec = len(point), self._programs.linearisation, bits
        self._graph.work += (program.cost + n + 3) * precision_cost(bits)
        linear = program(*point)
        return self._programs.matrix(linear[n:]), arb_mat(n, 1, linear[:n])

    def weakest(self, box: Box) -> tuple[int, int] | None:
        """The unknown and the equation without which a nearly singular Jacobian is most regular."""
        n, jacobian = len(box), self._linearised(_start(box), self.bits)[0].mid()
        inverse = jacobian.solve(arb_mat(n, n, 1), nonstop=True, algorithm="approx")
        if not _length(inverse.entries()).is_finite():
            return None
        sizes = [_length(row) for row in jacobian.tolist()]
        places = ((axis, equation) for axis in range(n) for equation in range(n))
        return max(places, key=lambda place: abs((inverse[place] * sizes[place[1]]).mid()))

    def _on_arc(self, point: list[arb], axis: int, equation: int, goal: int) -> list[arb]:
        """The point, moved across the axis until all other equations hold."""
        for _ in range(_MOST_CORRECTIONS):
            jacobian, values = (part.mid() for part in self._linearised(point, self.bits))
            for k in range(len(point)):
                jacobian[equation, k] = int(k == axis)
            values[equation, 0] = 0
            steps = jacobian.solve(values, nonstop=True, algorithm="approx").entries()
            point = [(x - step).mid() for x, step in zip(point, steps, strict=True)]
            if not _length(steps) > power_of_two(max(goal, 32 - self.bits) // 2):
                break
        return point

    def limits(self, box: Box) -> Iterator[Limit]:
        """Ever better guesses of the point to which Newton's method tends from the box.

        A contact of high order throws it off, unless it is held to the arc on which n - 1 equations hold.
        """
        for limit in self._limits(box, None):
            yield limit
            if limit.is_final:
                return
        if weakest := self.weakest(box):
            yield from self._limits(box, weakest)

    def _limits(self, box: Box, weakest: tuple[int, int] | None) -> Iterator[Limit]:
        point = limit = _start(box)
        last, setbacks, most_steps = arb("inf"), 0, self._depth + 16
        for count in range(1, most_steps + 1):
            if weakest:
                point = self._on_arc(point, *weakest, 12 * min(size_exponent(last) if count > 1 else -16, -4))
            jacobian, values = self._linearised(point, self.bits)
            steps = jacobian.mid().solve(values.mid(), nonstop=True, algorithm="approx").entries()
            length = _length(steps)
            setbacks += not length < last
            if setbacks > _MOST_SETBACKS or not length < 2**64:
                return
            # The steps to come are taken for a geometric series.
            scale = 1 / (1 - length / last) if length < last else arb(1)
            earlier, limit = limit, [(x - step * scale).mid() for x, step in zip(point, steps, strict=True)]
            point, last = [(x - step).mid() for x, step in zip(point, steps, strict=True)], length
            error = max(size_exponent(new - old) for new, old in zip(limit, earlier, strict=True))
            has_arrived = size_exponent(length) < -self._depth
            is_final = has_arrived or count == most_steps
            if is_final or count in _LOOKS:
                radius = (-self._depth if has_arrived else max(error, -self._depth)) + 6
                yield Limit(tuple(about(exact_value(x), radius) for x in limit), count, is_final)
            if is_final:
                return

    def is_smooth(self, box: Box) -> bool:
        ctx.prec = self.bits
        return self._linearised([*map(to_ball, box)], self.bits)[1][0, 0].is_finite()

    def conditioning(self, box: Box) -> int | None:
        """About log2 of the inverse Jacobian's size on the narrow box; None if that may be singular."""
        n, ctx.prec = len(box), self.bits
        inverse = self._linearised([*map(to_ball, box)], self.bits)[0].solve(arb_mat(n, n, 1), nonstop=True)
        return max(map(size_exponent, inverse.entries())) if _length(inverse.entries()).is_finite() else None

    def projected(self, box: Box) -> Box | None:
        """A narrow box about a solution near this box, by Levenberg and Marquardt's damped least squares."""
        n, point, last, setbacks = len(box), _start(box), arb("inf"), 0
        width = max(side.width for side in box)
        goal, first = magnitude(width) - _PROJECTION_GAIN, None
        while setbacks <= _MOST_SETBACKS:
            jacobian, values = (part.mid() for part in self._linearised(point, _PROJECTION_BITS))
            square, residual = jacobian.transpose() * jacobian, _length(values.entries())
            least = square.trace() * power_of_two(-_PROJECTION_BITS * 2 // 3)
            damping = arb_mat(n, n, 1) * (least + (residual / (2 * width)) ** 2)
            slopes = jacobian.transpose() * values
            steps = (square + damping).mid().solve(slopes.mid(), nonstop=True, algorithm="approx").entries()
            length, first = _length(steps), residual if first is None else first
            if not length < 2**64:
                return None
            if size_exponent(length) < goal:
                is_zero = residual <= first * power_of_two(16 - _PROJECTION_GAIN)
                return tuple(about(exact_value(x), goal + 4) for x in point) if is_zero else None
            setbacks += not length < last * 0.6
            point, last = [(x - step).mid() for x, step in zip(point, steps, strict=True)], length
        return None


def _start(box: Box) -> list[arb]:
    """Off the middle, which may lie on a line of symmetry."""
    ctx.prec = 64 + max(side.lower.height_bits() + side.upper.height_bits() for side in box)
    return [
        arb(side.lower + side.width * fmpq(23 + 37 * k * k % 59, 101)).mid() for k, side in enumerate(box)
    ]


def _length(vector: Sequence[arb]) -> arb:
    return max(abs(entry.mid()) for entry in vector) if all(map(arb.is_finite, vector)) else arb.nan()


def recognised(graph: Calculus, box: Sequence[Interval]) -> list[int] | None:
    """Constant nodes for a point in the box that is too simple to lie there by chance."""
    nodes = [node for side in box if (node := _constant(graph, side)) is not None]
    return nodes if len(nodes) == len(box) else None


def _constant(graph: Calculus, side: Interval) -> int | None:
    """The simplest of a rational number, a rational multiple of π or of e, and a square root."""
    if side.contains(0):
        return graph.zero
    ctx.prec = 64 + side.lower.height_bits()
    most_bits, values = (-magnitude(side.width) - 6) // 2, Range.of_span(side)
    found: list[tuple[int, int]] = []
    units = (
        (graph.one, arb(1)),
        (graph.constant(Op.PI), arb.pi()),
        (graph.call("exp", graph.one), arb.const_e()),
    )
    for handicap, (unit, size) in enumerate(units):
        ends = (values * Range.of_span(exact_ends(1 / size))).span.bounded()
        if ends and (number := simplest_rational(ends, most_bits)):
            found.append((number.q.bit_length() + handicap, graph.times(graph.number(number), unit)))
    square = simplest_rational(side.square(), most_bits)
    if square and square.height_bits() <= _LONGEST_RADICAND:
        radicand = 1
        for prime, exponent in (square.p * square.q).factor():
            radicand *= int(prime) ** (exponent % 2)
        if radicand > 1:
            scale = fmpq((square.p * square.q // radicand).isqrt(), square.q) * (1 if side.lower > 0 else -1)
            root = graph.times(graph.number(scale), graph.call("sqrt", graph.number(radicand)))
            found.append((square.q.bit_length() + 2, root))
    return min(found)[1] if found else None
