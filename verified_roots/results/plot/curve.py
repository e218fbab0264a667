"""The graph of one equation's left side, broken wherever it may have a pole or a gap."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from flint import arb, ctx, fmpq

from ...arithmetic.convert import to_ball
from ...arithmetic.interval import Interval, Span
from ...problem.model import Equation
from .sampling import Sampler, accurately, as_float, bits_to_resolve
from .window import PLAIN_EXPONENTS, Axis

_STEPS = 1200
_HALVINGS = 12  # of a step, on the way to a pole or to the edge of a gap
_WIDEST_SPREAD = 10  # powers of ten
_CHECKS = 60_000  # for a left side of cost 1


class Curve(NamedTuple):
    """A nan among the heights lifts the pen. Heights are in units of 10^exponent."""

    places: list[float]
    heights: list[float]
    exponent: int
    #: The finite heights at evenly spaced places, in order of size.
    spread: list[float]


def trace_curve(equation: Equation, axis: Axis, domain: Span, roots: Sequence[fmpq]) -> Curve:
    sampler = Sampler(equation, bits_to_resolve([axis]))
    value = _rational_values(equation, sampler) or sampler.value
    even = Axis.showing(_drawn_part(axis.shown, domain)).grid(_STEPS)
    # A point between any two roots keeps a hump from being missed, however narrow it is.
    points = sorted([*even, *((a + b) / 2 for a, b in pairwise(roots) if domain.contains(Interval(a, b)))])
    runs = [[(x, value(x)) for x in run] for run in _continuous_runs(sampler, points)]
    ctx.prec = sampler.bits
    # Among several roots it is the humps between them that matter, not the steep ends.
    among = {x for x in even if roots[0] < x < roots[-1]} if len(roots) > 3 else set()
    evenly = among if len(among) > _STEPS // 2 else set(even)
    typical = sorted(y.mid() for run in runs for x, y in run if x in evenly and y.is_finite())
    exponent = _exponent(typical)
    unit = arb(10) ** -exponent
    places, heights = [], []
    for run in runs:
        # The run is continuous, so a point without a value is a kink, which the line may pass.
        drawn = [(axis.place(x), as_float(y * unit)) for x, y in run if y.is_finite()]
        places += [*(x for x, _ in drawn), math.nan]
        heights += [*(y for _, y in drawn), math.nan]
    return Curve(places, heights, exponent, [as_float(y * unit) for y in typical])


def _drawn_part(shown: Interval, domain: Span) -> Interval:
    part = domain.intersection(shown).bounded()
    return part if part and part.width else shown


def _exponent(values: Sequence[arb]) -> int:
    sizes = sorted(abs(value).mid() for value in values if value != 0)
    if not sizes:
        return 0
    small, middle = (math.floor(as_float(sizes[len(sizes) // k].log_base(10))) for k in (10, 2))
    exponent = middle if middle - small < _WIDEST_SPREAD else small
    return 0 if exponent in PLAIN_EXPONENTS else exponent


def _rational_values(equation: Equation, sampler: Sampler) -> Callable[[fmpq], arb] | None:
    """A faster way to the values of a long rational function."""
    function = equation.rational_function() if sampler.cost > 20 else None
    if function is None or not function.numerator:
        return None

    def quotient(x: fmpq) -> arb:
        return accurately(
            lambda: function.numerator(to_ball(x)) / function.denominator(to_ball(x)), sampler.bits
        )

    # The quotient is the left side up to a constant factor, which one point fixes.
    x = fmpq(1)
    while not all(polynomial(x) for polynomial in (function.numerator, *function.divisors)):
        x += 1
    factor = sampler.value(x) / quotient(x)
    return (lambda x: quotient(x) * factor) if factor != 0 else None


def _continuous_runs(sampler: Sampler, points: Sequence[fmpq]) -> list[list[fmpq]]:
    """Runs of points such that the left side is proved continuous from the first of a run to its last."""
    checks = _CHECKS // sampler.cost
    pieces: list[Sequence[fmpq]] = []
    # Breadth first, so that the checks run out on the finest pieces.
    level: list[tuple[Sequence[fmpq], int]] = [(points, 0)]
    while level and checks > 0:
        failed = []
        for piece, halvings in level:
            checks -= 1
            if sampler.is_continuous([Interval(piece[0], piece[-1])]):
                pieces.append(piece)
            elif len(piece) > 2:
                failed.append((piece, halvings))
            elif halvings < _HALVINGS and any(sampler.is_continuous([Interval.of(end)]) for end in piece):
                failed.append(([piece[0], (piece[0] + piece[1]) / 2, piece[1]], halvings + 1))
        level = [
            (half, halvings)
            for piece, halvings in failed
            for half in (piece[: len(piece) // 2 + 1], piece[len(piece) // 2 :])
        ]
    runs: list[list[fmpq]] = []
    for piece in sorted(pieces, key=lambda piece: (piece[0], piece[-1])):
        if runs and runs[-1][-1] == piece[0]:
            runs[-1] += piece[1:]
        else:
            runs.append(list(piece))
    return runs
