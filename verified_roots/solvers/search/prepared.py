"""An equation in one unknown, differentiated and compiled once, and solved for many values of its parameters.

Only the plainest proof is sought: a few pieces, on each of which the range excludes 0 or the equation is
strictly monotone. Whatever needs more is left to the full search. Nothing that is kept between two problems
depends on their values, so an answer never depends on what was solved before.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from flint import arb, ctx, fmpq

from ...arithmetic.balls import around, radius_exponent, size_exponent
from ...arithmetic.convert import dyadic, exact_ends, magnitude
from ...arithmetic.interval import Interval, Span
from ...arithmetic.ranges import ZERO, Range
from ...bounds.ball_program import BallProgram
from ...bounds.natural import ANALYTIC, Evaluation
from ...functions import FUNCTIONS
from ...problem.model import Problem
from ...problem.template import Template, TemplateEquation
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Op
from ..accuracy import working_bits
from ..answer import Answer
from .points import scale_cut, simplest_rational
from .proof import BASE_BITS, Step, SubdivisionProof
from .refiners import Programs
from .roots import CrossingRoot, Located

_MOST_PIECES = 64
_MOST_ITERATIONS = 60
_GUARD_BITS = 32
_ACCURACY = working_bits(30) + 2  # more digits come from the corrected steps, as for any root
_FURTHEST = 64  # the exponent of the last cut of an unbounded piece
_SIMPLE_BITS = 56  # a rational root with a denominator this short is for the full search to state exactly
_CLOSE = arb((1, -_ACCURACY // 2 - 2))  # after a step this short, the next would be beyond the accuracy
_EDGE = 2**-6
_MONOTONE: Step = {"steps": [{"rule": "monotone"}]}


class _Compiled:
    """What serves every value of the parameters, which are the graph's further unknowns."""

    def __init__(self, template: Template) -> None:
        self.graph = graph = Calculus((template.unknown, *template.parameters))
        self.equation = graph.load(template.expression)
        self.slope = graph.derivative(self.equation)
        self.programs = Programs(graph, [self.equation])
        # An abbreviation may put a parameter in an exponent, where an integer changes the power's domain.
        own = map(graph.__getitem__, graph.plan(self.equation))
        exponents = [graph.plan(node.operands[1]) for node in own if node.op is Op.POW]
        self.is_general = all(
            graph.unknowns[0] in nodes or set(graph.unknowns).isdisjoint(nodes) for nodes in exponents
        )
        # The ranges of elementary functions shrink with their arguments'; those of the others need not.
        self.ranges_nest = all(FUNCTIONS[node.name].cost == 1 for node in graph.nodes if node.op is Op.CALL)


_compiled = lru_cache(maxsize=64)(_Compiled)


class _BoundProgram(BallProgram):
    """A program with values put in for the parameters."""

    def __init__(self, program: BallProgram, values: tuple[fmpq, ...]) -> None:
        self._program, self._values, self.cost = program, values, program.cost

    def __call__(self, *point: arb) -> list[arb]:
        return self._program(*point, *map(arb, self._values))


class _BoundPrograms(Programs):
    """Those that a root needs to be narrowed."""

    def __init__(self, programs: Programs, values: tuple[fmpq, ...]) -> None:
        self.dimension = 1
        self.values = _BoundProgram(programs.values, values)
        self.slopes = _BoundProgram(programs.slopes, values)
        self.curvatures = _BoundProgram(programs.curvatures, values)


class _End(NamedTuple):
    """An end of a piece, with the equation's value there. An infinite end has neither."""

    at: fmpq | None
    value: arb | None = None


class _NotPlain(Exception):
    """The problem needs the full search."""


class _PlainSearch:
    def __init__(self, equation: TemplateEquation) -> None:
        self._compiled, self._values = _compiled(equation.template), equation.values
        self._points = [Range(value, value) for value in self._values]
        ctx.prec = _ACCURACY + _GUARD_BITS
        self._balls = [arb(value) for value in self._values]
        self.steps: list[Step] = []
        self.roots: list[CrossingRoot] = []

    def run(self, domain: Span) -> None:
        """Settle the pieces from left to right. `trend` is the sign of the slope, where that is known."""
        compiled = self._compiled
        if not compiled.is_general:
            raise _NotPlain
        waiting = [(self._end(domain.lower), self._end(domain.upper), 0)]
        while waiting:
            low, high, trend = waiting.pop()
            if not trend:
                region = [Range.of_span(Span(low.at, high.at)), *self._points]
                whole = Evaluation(compiled.graph, region, BASE_BITS)
                if whole.excludes_zero(compiled.equation):
                    self.steps.append({"rule": "no-root"})
                    continue
                trend = whole.sign(compiled.slope) if whole.status(compiled.equation) is ANALYTIC else 0
            if trend and self._settle_monotone(low, high, trend):
                continue
            if len(self.steps) > _MOST_PIECES:
                raise _NotPlain
            cut, trend = self._end(_cut(low.at, high.at)), trend * compiled.ranges_nest
            self.steps.append({"rule": "cut", "axis": 0, "at": cut.at})
            waiting += [(cut, high, trend), (low, cut, trend)]

    def _end(self, at: fmpq | None) -> _End:
        if at is None:
            return _End(None)
        ctx.prec = _ACCURACY + _GUARD_BITS
        (value,) = self._compiled.programs.values(arb(at), *self._balls)
        if value.is_finite() and (value.contains(0) or value.rel_accuracy_bits() < _ACCURACY):
            raise _NotPlain  # there is a root at the point or very near, or many bits are lost
        return _End(at, value)

    def _settle_monotone(self, low: _End, high: _End, trend: int) -> bool:
        """Hypothesis: the equation is analytic on the piece, and its slope has the sign `trend` there."""
        for end, inward in ((low, trend), (high, -trend)):
            if end.value is None:
                continue
            if not end.value.is_finite():
                return False
            if (end.value > 0) == (inward > 0):  # from this end on it only moves away from 0
                self.steps.append({"rule": "no-root", "order": 1, "centre": [end.at]})
                return True
        if low.at is None or high.at is None or low.value is None or high.value is None:
            return False
        # The signs at the ends differ, so there is exactly one root, and it is simple.
        interval, serial = Interval(low.at, high.at), len(self.roots)
        located = Located(serial, (interval,), (Span(low.at, high.at),), 1, _MONOTONE, BASE_BITS)
        programs = _BoundPrograms(self._compiled.programs, self._values)
        ball = self._zero(interval, trend, share=low.value / (low.value - high.value))
        self.roots.append(CrossingRoot(located, programs, ball, _GUARD_BITS))
        self.steps.append({"rule": "root", "index": serial})
        return True

    def _zero(self, interval: Interval, trend: int, share: arb) -> arb:
        """A narrow ball that is proved to hold a zero inside the interval, by safeguarded Newton steps.

        They start where the secant crosses, at this share of the interval, unless that is close to an end.
        """
        ctx.prec = _ACCURACY + _GUARD_BITS
        linearisation, balls = self._compiled.programs.linearisation, self._balls
        low, high = first, last = arb(interval.lower), arb(interval.upper)
        point = (low + (high - low) * (share if _EDGE < share < 1 - _EDGE else 0.5)).mid()
        for _ in range(_MOST_ITERATIONS):
            value, slope = linearisation(point, *balls)
            step = value / slope
            if not step.is_finite():
                break
            guess = (point - step).mid()
            if abs(step) < abs(guess) * _CLOSE and (ball := self._contracted(point, value, step)) is not None:
                if first < ball < last and _is_ordinary(ball):
                    return ball
                break
            low, high = (low, point) if (value > 0) == (trend > 0) else (point, high)
            point = guess if low < guess < high else ((low + high) / 2).mid()
        raise _NotPlain

    def _contracted(self, point: arb, value: arb, step: arb) -> arb | None:
        """The interval Newton step: if point - f(point)/f'(X) lies in X, it holds a zero of f."""
        region = around(point, max(size_exponent(step) + 1, size_exponent(point) - ctx.prec + 8))
        ball = point - value / self._compiled.programs.linearisation(region, *self._balls)[1]
        is_proved = ball.is_finite() and region.contains(ball)
        return ball if is_proved and ball.rel_accuracy_bits() > _ACCURACY else None


def _is_ordinary(ball: arb) -> bool:
    """False for a root that is very small, or that may be a rational number."""
    return (
        radius_exponent(ball) > -8 * _FURTHEST and simplest_rational(exact_ends(ball), _SIMPLE_BITS) is None
    )


def _cut(low: fmpq | None, high: fmpq | None) -> fmpq:
    if low is not None and high is not None:
        if low == high or magnitude(max(-low, high)) < -_FURTHEST:
            raise _NotPlain
        return ZERO if low < 0 < high else scale_cut(Interval(low, high))
    end, direction = (high, -1) if low is None else (low, 1)
    if end is None or end * direction < 0:
        return ZERO
    exponent = max(2 * magnitude(end), 3) if end else 3
    if exponent > _FURTHEST:
        raise _NotPlain
    return dyadic(direction, exponent)


def solve_prepared(problem: Problem, equation: TemplateEquation) -> Answer | None:
    """All roots in the domain, or the nearest to the guess if it is close; None if that is not plain."""
    (domain,) = problem.domain
    if problem.near is not None:
        (guess,) = problem.near
        radius = dyadic(1, max(magnitude(guess) - 1 if guess else 0, 0))
        close = Interval(guess - radius, guess + radius)
        if not domain.overlaps(close):
            return None
        domain = domain.intersection(close)
    search = _PlainSearch(equation)
    try:
        search.run(domain)
    except _NotPlain:
        return None
    if problem.near is None:
        return Answer(search.roots, (), SubdivisionProof(search.steps))
    if not search.roots:
        return None
    nearest = min(search.roots, key=lambda root: abs(exact_ends(root.coordinates[0]).midpoint - guess))
    return Answer([nearest], (), SubdivisionProof(()), partial=True)
