"""From balls about a regular solution to the root that is listed: exact if it is rational."""

from __future__ import annotations

from collections.abc import Sequence

from flint import arb, fmpq

from ...arithmetic.balls import size_exponent
from ...arithmetic.convert import exact_ends, exact_value
from ...arithmetic.interval import Domain, Span
from ...symbolic.calculus import Calculus
from .exact import evaluate_exactly
from .points import about, evident_rational

RECOGNITION_BITS = 100


def scale_of(balls: Sequence[arb], least: int) -> int:
    """The size against which the coordinates' accuracy is counted."""
    return max(*map(size_exponent, balls), min(least, 0))


def rational_solution(
    graph: Calculus, subjects: Sequence[int], balls: Sequence[arb], bits: int
) -> tuple[fmpq, ...] | None:
    """A simple rational point in the narrow balls at which all subjects are shown to vanish."""
    point = []
    for ball in balls:
        if (number := evident_rational(exact_ends(ball))) is None:
            return None
        point.append(number)
    exact = evaluate_exactly(graph, [*map(graph.number, point)], bits)
    return tuple(point) if all(exact.vanishes(index) for index in subjects) else None


def cube_about(coordinates: Sequence[arb | fmpq], exponent: int) -> Domain:
    """A cube of radius 2^exponent with short ends, and with the point near its middle."""
    sides = (about(x if isinstance(x, fmpq) else exact_value(x.mid()), exponent) for x in coordinates)
    return tuple(Span(side.lower, side.upper) for side in sides)
