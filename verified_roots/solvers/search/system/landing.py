"""Where Newton's method leads if it converges only linearly, and a formula for that point. None is proved."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from flint import arb, arb_mat, ctx, fmpq

from ....arithmetic.balls import size_exponent
from ....arithmetic.convert import exact_ends, exact_value, magnitude
from ....arithmetic.interval import Box, Interval
from ....arithmetic.ranges import Range
from ....bounds.natural import precision_cost
from ....symbolic.calculus import Calculus
from ....symbolic.expression import Op
from ..points import simplest_rational
from ..refiners import Programs

_BITS = 448
_LOOKS = (16, 32, 64, 128)  # after so many steps
_MOST_SETBACKS = 4
_FINEST = -160
_LONGEST_RADICAND = 24  # bits


def limits(graph: Calculus, programs: Programs, box: Box) -> Iterator[Box]:
    """Ever narrower guesses of the point close to the box to which Newton's method tends from it."""
    n, program, setbacks = len(box), programs.linearisation, 0
    reach = arb(max(side.width for side in box)) * 8
    ctx.prec = _BITS
    # Off the middle, which may lie on a line of symmetry.
    start = [arb(side.lower + side.width * fmpq(37 + 5 * (k % 6), 101)).mid() for k, side in enumerate(box)]
    point, limit, last = start, start, arb("inf")
    for count in range(1, _LOOKS[-1] + 1):
        ctx.prec = _BITS
        linear = program(*point)
        graph.work += (program.cost + n + 3) * precision_cost(_BITS)
        jacobian, values = programs.matrix(linear[n:]).mid(), arb_mat(n, 1, linear[:n]).mid()
        steps = jacobian.solve(values, nonstop=True, algorithm="approx").entries()
        if not all(map(arb.is_finite, steps)):
            return
        length = max(abs(step.mid()) for step in steps)
        setbacks += not length < last
        if setbacks > _MOST_SETBACKS or any(abs(x - x0) > reach for x, x0 in zip(point, start, strict=True)):
            return
        # The steps to come are taken for a geometric series.
        scale = 1 / (1 - length / last) if length < last else arb(1)
        earlier, limit = limit, [(x - step * scale).mid() for x, step in zip(point, steps, strict=True)]
        point, last = [(x - step).mid() for x, step in zip(point, steps, strict=True)], length
        error = max(size_exponent(new - old) for new, old in zip(limit, earlier, strict=True))
        has_arrived = size_exponent(length) < _FINEST
        if count in _LOOKS or has_arrived:
            radius = fmpq(2) ** (_FINEST + 8 if has_arrived else max(error, _FINEST) + 5)
            yield tuple(Interval(x - radius, x + radius) for x in map(exact_value, limit))
        if has_arrived:
            return


def recognised(graph: Calculus, box: Sequence[Interval]) -> list[int] | None:
    """Constant nodes for a point in the box that is too simple to lie there by chance."""
    nodes = [node for side in box if (node := _constant(graph, side)) is not None]
    return nodes if len(nodes) == len(box) else None


def _constant(graph: Calculus, side: Interval) -> int | None:
    """The simplest of a rational number, a rational multiple of π or of e, and a square root."""
    if side.contains(0):
        return graph.zero
    ctx.prec = _BITS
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
