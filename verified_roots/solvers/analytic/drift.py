"""How far a simple zero moves with the parameters, by the mean value theorem in them."""

from __future__ import annotations

from typing import NamedTuple

from flint import acb, arb, ctx, fmpq

from ...arithmetic.balls import power_of_two, size_exponent
from ...arithmetic.convert import dyadic, exact_ends, exact_value, on_grid, to_ball
from ...arithmetic.interval import Interval
from ...functions.plane import disc
from ...symbolic.expression import Op
from .germs import Germs, NoBound, is_off_cut
from .graph import PlaneGraph
from .series import Program, raised
from .sheets import Sheet
from .zeros import Zero, square_about

_RADII = (10, 14, 18, 26)  # of the disc, in eighths of the longest Newton step


class Drift(NamedTuple):
    """For all parameters, a function's value at a point is `value` plus real multiples, from -1 to 1, of
    the `terms`: the derivatives by the parameters, times half their intervals."""

    value: acb
    terms: dict[int, acb]

    @property
    def most(self) -> arb:
        return sum((term.abs_upper() for term in self.terms.values()), self.value.abs_upper()).upper()

    def offset(self, slope: acb, change: arb) -> acb:
        """Holds minus each value over each number within `change` · |slope| of the slope, if change < 1."""
        shrink = 1 - change * change  # the inverse of that disc is one about 1/(slope · shrink)
        factor = -1 / (slope * shrink)
        radii = sum((term.rad() for term in self.terms.values()), self.value.rad())
        total = self.value.mid() * factor + disc((self.most * change + radii) * factor.abs_upper())
        for term in self.terms.values():
            move = term.mid() * factor
            total += acb(arb(0, move.real.abs_upper()), arb(0, move.imag.abs_upper()))
        return total


def _partials(graph: PlaneGraph, index: int, values: Germs) -> list[acb]:
    op, operands, _, _ = graph[index]
    a, b, one = values[operands[0]].ball, values[operands[-1]].ball, acb(1)
    if op in (Op.ADD, Op.SUB, Op.NEG):
        return [-one] if op is Op.NEG else [one, one if op is Op.ADD else -one]
    if op in (Op.MUL, Op.DIV):
        return [b, a] if op is Op.MUL else [1 / b, -a / b / b]
    if (entry := graph.entry(index)) is None:
        n = graph.exponent(index) or 0
        return [n * raised(a if n > 0 else 1 / a, abs(n - 1)) if n else acb(0), acb(0)]
    if not all(is_off_cut(values[guard].ball) for guard in graph.guards(index)):
        raise NoBound
    if op is Op.POW:
        return [values[index].ball * b / a, values[index].ball * a.log()]
    return [entry.coefficients(a, 2)[1]]


def drift_of(graph: PlaneGraph, top: int, z: acb) -> Drift | None:
    """None unless the node is analytic in the parameters, on the discs that a checker takes for them."""
    plan = graph.plan(top)
    intervals = {k: graph.intervals[k] for k in plan if k in graph.intervals}
    middles = {k: acb(to_ball(side.midpoint)) for k, side in intervals.items()}
    halves = {k: to_ball(side.width / 2) for k, side in intervals.items()}
    uncertain = set(intervals)
    for index in plan:
        if not uncertain.isdisjoint(graph[index].operands):
            uncertain.add(index)
    values, slopes = Germs(graph, z), {top: acb(1)}
    try:
        for index in reversed(plan):  # the chain rule, from the top down
            if index in uncertain and (operands := graph[index].operands):
                for k, partial in zip(operands, _partials(graph, index, values), strict=True):
                    slopes[k] = slopes.get(k, 0) + slopes[index] * partial
        drift = Drift(Germs(graph, z, None, middles)[top].ball, {k: slopes[k] * halves[k] for k in intervals})
    except NoBound:
        return None
    return drift if drift.most.is_finite() else None


class Drifts:
    """Those of a polynomial are sums over its coefficients', which are found once for each precision."""

    def __init__(self, graph: PlaneGraph) -> None:
        self._graph, self._of_constants = graph, dict[tuple[int, int], Drift | None]()

    def at(self, factor: Program, z: acb) -> Drift | None:
        if factor.monomials is None:
            return drift_of(self._graph, factor.top, z)
        value, terms, known = acb(0), dict[int, acb](), self._of_constants
        for sign, constant, exponent in factor.monomials:
            if (key := (constant, ctx.prec)) not in known:
                known[key] = drift_of(self._graph, constant, z)
            if (own := known[key]) is None:
                return None
            power = sign * z**exponent if exponent else acb(sign)
            value += own.value * power
            for k, term in own.terms.items():
                terms[k] = terms.get(k, 0) + term * power
        return Drift(value, terms) if value.is_finite() else None


def drifting_zero(
    sheet: Sheet, drifts: Drifts, factor: Program, z: acb, step: acb, least: int
) -> Zero | None:
    """The contraction test on a disc about z, and in it the rectangle in which the parameters move the zero.

    `step` holds Newton's steps from z. No length is taken below 2^least.
    """
    if not step.is_finite():
        return None
    blur, parts = power_of_two(least), (z.real, z.imag)
    near = step.abs_upper().max(blur)
    rationals = tuple(
        fmpq(0) if 16 * abs(parts[axis]) < near and sheet.symmetry.kind(factor.top, axis) else None
        for axis in (0, 1)
    )
    around = square_about(z, dyadic(1, max(size_exponent(near) - 12, least + 8)), rationals)
    centre = tuple(side.midpoint for side in around)
    point = acb(*map(to_ball, centre))
    drift, terms = drifts.at(factor, point), factor.series(point, 2)
    if not (drift and terms) or terms[1].contains(0):
        return None
    slope, size = terms[1].mid(), terms[1].mid().abs_lower()
    distance = (drift.most / size + blur).upper()
    others = [sheet.program(k) for k in sheet.factors if k != factor.top]
    for eighths in _RADII:
        radius = on_grid(exact_value(distance) * eighths / 8, size_exponent(distance) - 10)
        wide = point + disc(to_ball(radius))
        slopes, values = factor.series(wide, 2), (other.value(wide) for other in others)
        if not slopes or any(value is None or value.contains(0) for value in values):
            return None
        change = ((slopes[1] - slope).abs_upper() / size).upper()
        change = (1.0625 * change + change.min(arb(2**-7)) + 2**-10).upper()  # with room for the checker
        if not change < 0.75:
            return None
        ball = point + drift.offset(slope, change) + disc(blur)
        # The factor is one-to-one on the disc, so a zero with its mirror image there is on the axis.
        ball = acb(ball.real if rationals[0] is None else 0, ball.imag if rationals[1] is None else 0)
        sides = map(exact_ends, (ball.real, ball.imag))
        square = tuple(Interval(side.lower - radius / 32, side.upper + radius / 32) for side in sides)
        corner = sum(max(s.upper - c, c - s.lower) ** 2 for s, c in zip(square, centre, strict=True))
        if distance < (1 - change) * to_ball(radius) * 0.99 and corner < radius**2:
            return Zero(sheet, ball, square, 1, factor, None, rationals, drift_disc=(centre, radius))
    return None
