"""Follow a root as the parameters move. All of this is guessing: nothing here is proved."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from flint import arb, arb_mat, ctx, fmpq, fmpq_mat

from ...arithmetic.balls import size_exponent
from ...arithmetic.convert import exact_value, magnitude, on_grid
from ...arithmetic.ranges import ZERO
from ...bounds.ball_program import BallProgram
from ...bounds.natural import precision_cost
from .space import Space

Point = tuple[fmpq, ...]

_ITERATIONS = 40
_SHORTEST_STEP = fmpq(1, 2**14)
_MOST_STEPS = 400
_MATRIX_BITS = 48
_FARTHEST = 2**18  # bits


class Landing(NamedTuple):
    """An approximate root for some values of the parameters."""

    unknowns: Point
    parameters: Point
    #: The sign of the Jacobian's determinant, which changes at a fold.
    orientation: int
    #: The size of the rounding errors in each unknown.
    noise: Point


def _between(start: fmpq, end: fmpq, share: fmpq) -> fmpq:
    """On the way from one number to another, which is geometric if they differ by a large factor."""
    if share == 1 or start * end <= 0 or abs(magnitude(end / start)) < 4:
        return start + (end - start) * share
    ctx.prec = 64
    return exact_value((arb(end / start) ** arb(share) * start).mid())


def _is_in_reach(ball: arb) -> bool:
    """Whether its midpoint and its radius can be written as rational numbers."""
    parts = ball.mid(), ball.rad()
    return ball.is_finite() and all(
        p.is_zero() or abs(size_exponent(p)) < ctx.prec + _FARTHEST for p in parts
    )


def _is_foreseen(last: Point, guess: Point, found: Point) -> bool:
    return all(4 * abs(c - b) <= abs(c - a) for a, b, c in zip(last, guess, found, strict=True))


class Tracker:
    def __init__(self, space: Space, subjects: Sequence[int]) -> None:
        self._space, self._subjects, graph, n = space, subjects, space.graph, space.n
        self._entries = [
            graph.derivative(f, axis) if axis in space.axes(f) else graph.zero
            for f in subjects
            for axis in range(n)
        ]
        #: Whether the last root that was followed came to a point beyond which no step led.
        self.has_stalled = False
        self._program = BallProgram(graph, [*subjects, *self._entries])

    def _linearised(self, x: Sequence[arb], p: Sequence[arb]) -> tuple[arb_mat, arb_mat] | None:
        n, values = self._space.n, self._program(*x, *p)
        self._space.graph.work += self._program.cost * precision_cost(ctx.prec) + n**3 // 64
        if not all(value.is_finite() for value in values):
            return None
        return arb_mat(n, 1, values[:n]), arb_mat(n, n, values[n:]).mid()

    def inverse(self, landing: Landing, bits: int, length: int = _MATRIX_BITS) -> list[Point] | None:
        """The rows of a short matrix near the inverse of the Jacobian, or of that itself if it is short."""
        n, point = self._space.n, landing.unknowns + landing.parameters
        if n <= 6:
            evaluation = self._space.place(point, bits).evaluation
            values = [found.value if (found := evaluation.range(entry)) else None for entry in self._entries]
            short = [value for value in values if value is not None and value.height_bits() <= 24]
            if len(short) == n * n and (exact := fmpq_mat(n, n, short)).det():
                return [tuple(row) for row in exact.inv().tolist()]
        ctx.prec = bits
        linear = self._linearised([*map(arb, landing.unknowns)], [*map(arb, landing.parameters)])
        if linear is None:
            return None
        inverse = linear[1].solve(arb_mat(n, n, 1), nonstop=True)
        if not all(map(_is_in_reach, inverse.entries())):
            return None
        # An entry that is 0 must stay so, or the parameters leak into unknowns that they do not move.
        rows = [
            [ZERO if entry.contains(0) else exact_value(entry.mid()) for entry in row]
            for row in inverse.tolist()
        ]
        return [tuple(y and on_grid(y, magnitude(y) - length) for y in row) for row in rows]

    def land(
        self, start: Point, parameters: Point, bits: int, iterations: int = _ITERATIONS
    ) -> Landing | None:
        """Newton's method, as long as its steps shrink."""
        ctx.prec, n = bits, self._space.n
        x, p, last = [arb(c).mid() for c in start], [*map(arb, parameters)], None
        for _ in range(iterations):
            linear = self._linearised(x, p)
            if linear is None:
                return None
            steps = linear[1].solve(linear[0], nonstop=True).entries()
            if not all(map(_is_in_reach, (*steps, *x))):
                return None
            noise = [step.rad() + abs(c) * arb((1, 4 - bits)) for step, c in zip(steps, x, strict=True)]
            if all(abs(step.mid()) <= 4 * error.upper() for step, error in zip(steps, noise, strict=True)):
                unknowns = (
                    ZERO if abs(c) <= 4 * e else exact_value(c) for c, e in zip(x, noise, strict=True)
                )
                determinant = linear[1].det() if n > 1 else linear[1][0, 0]
                errors = tuple(exact_value(error.upper()) for error in noise)
                return Landing(tuple(unknowns), parameters, 1 if determinant > 0 else -1, errors)
            length = max(abs(step.mid()) for step in steps)
            if last is not None and length > last * 0.6:
                return None
            moved = [(c - step).mid() for c, step in zip(x, steps, strict=True)]
            # A coordinate that one step nearly cancels is most likely heading for 0.
            tiny = arb((1, -bits // 2))
            x = [arb(0) if abs(new) < abs(old) * tiny else new for old, new in zip(x, moved, strict=True)]
            last = length
        return None

    def follow(self, start: Landing, parameters: Point, bits: int) -> Landing | None:
        """The root for other parameters; None if it seems to meet another or to vanish on the way."""
        here, done, step, self.has_stalled = start, ZERO, fmpq(1), False
        speeds = (ZERO,) * len(start.unknowns)
        for _ in range(_MOST_STEPS):
            share = min(done + step, fmpq(1))
            pairs = zip(start.parameters, parameters, strict=True)
            between = tuple(_between(a, b, share) for a, b in pairs)
            guess = tuple(c + speed * (share - done) for c, speed in zip(here.unknowns, speeds, strict=True))
            landing = self.land(guess, between, bits)
            if (
                landing
                and landing.orientation == start.orientation
                and (
                    _is_foreseen(here.unknowns, guess, landing.unknowns)
                    or self._leads_back(landing, here, bits)
                )
            ):
                if share == 1:
                    return landing
                moves = zip(here.unknowns, landing.unknowns, strict=True)
                speeds = tuple(
                    b - a and on_grid((b - a) / (share - done), magnitude(b - a) - 32) for a, b in moves
                )
                here, done, step = landing, share, step * 2
            elif (step := step / 4) < _SHORTEST_STEP:
                self.has_stalled = True
                break
        return None

    def _leads_back(self, landing: Landing, start: Landing, bits: int) -> bool:
        """False if Newton's method has leapt to another root."""
        back = self.land(landing.unknowns, start.parameters, bits)
        if back is None:
            return False
        rows = zip(back.unknowns, start.unknowns, landing.unknowns, back.noise, start.noise, strict=True)
        return all(
            abs(b - a) <= (abs(c - a) + abs(a) / 2**30) / 1024 + 64 * (e + f) for b, a, c, e, f in rows
        )
