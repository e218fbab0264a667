"""Lower bounds and signs of combinations, as docs/certificate-parameters.md defines them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from flint import ctx, fmpq

from ...arithmetic.ranges import MINUS_INFINITY, ZERO, End, Range
from ..search.proof import Step
from . import polynomials
from .space import Place, Space, Terms, negated

# Losses are counted this much larger, which leaves room for a checker whose ranges differ.
_CAUTION = fmpq(17, 16)
_LONGEST_SLOPE = 2**14  # bits


class Least(NamedTuple):
    """A lower bound, the part of the region where it is nearly attained, and what each pinned axis lost."""

    value: End
    place: Place
    losses: dict[int, fmpq]


def least(place: Place, terms: Terms, order: int, slopes: bool) -> Least:
    """Conclusion: the combination is at least the value wherever it is defined in the region."""
    space, values = place.space, place.range(terms)
    best, losses = values.low if values else MINUS_INFINITY, dict[int, fmpq]()
    stages = [(range(space.n), order - 1)] * bool(order) + [(range(space.n, len(place.region)), 0)] * slopes
    nodes = [node for _, node in terms]
    for axes, lower_order in stages:
        if not (place.is_analytic(*nodes) if axes.start else place.is_smooth(*nodes)):
            break
        points = {}
        for axis in axes:
            if place.region[axis].value is None:
                pin = _pin(place.region[axis], slope_range(place, terms, axis, lower_order), place.bits)
                if pin is None:
                    return Least(best, place, losses)
                points[axis], loss = pin
                if loss:
                    losses[axis] = loss
        place = place.pinned(points)
        if values := place.range(terms):
            best = max(best, values.low + sum(losses.values(), ZERO) * -_CAUTION)
    return Least(best, place, losses)


def slope_range(place: Place, terms: Terms, axis: int, order: int = 0) -> Range:
    """Hypothesis: the terms are analytic along that axis."""
    partial = place.space.derivative(terms, axis)
    if not order and (values := place.range(partial)):
        return values
    return Range(
        least(place, partial, order, False).value, -least(place, negated(partial), order, False).value
    )


def _pin(x: Range, slope: Range, bits: int) -> tuple[fmpq, fmpq] | None:
    """The point of the side from which the mean value form loses least, and the size of that loss."""
    if slope.low >= ZERO and isinstance(x.low, fmpq):
        return x.low, ZERO
    if slope.high <= ZERO and isinstance(x.high, fmpq):
        return x.high, ZERO
    if slope.is_zero:
        return ZERO, ZERO
    side, slopes = x.span.bounded(), slope.span.bounded()
    if side is None or slopes is None or slope.length > _LONGEST_SLOPE + 8 * bits:
        return None
    centre = side.lower + side.width * fmpq((-256 * slopes.lower / slopes.width).floor(), 256)
    ctx.prec = bits
    loss = (slope * (x - Range.point(centre))).low
    return (centre, -loss) if isinstance(loss, fmpq) else None


def joined(keys: Iterable[Step]) -> Step:
    """Keys that serve wherever one of the given ones does."""
    ordered = sorted(keys, key=lambda each: str(each.get("order", 0)))
    return {key: value for each in ordered for key, value in each.items()}


class Signs:
    """Finds the keys by which a sign is shown."""

    def __init__(self, space: Space) -> None:
        self._space = space
        self._expanded: dict[tuple[int, int], tuple[object, polynomials.Polynomial | None]] = {}

    def shown(
        self, place: Place, terms: Terms, signs: tuple[int, ...] = (1, -1), axis: int = 0
    ) -> Step | None:
        """The keys that show one of these strict signs. `axis` is that in which a polynomial is tried."""
        values = place.range(terms)
        if values is None or values.sign in signs:
            return {}
        if values.sign:
            return None
        orders: tuple[int, ...] = (1, 2, 4) if self._space.n == 1 else (1,)
        if len(terms) == 1 and (polynomial := self._polynomial(place, terms[0][1], axis)):
            turn = 1 if terms[0][0] > 0 else -1
            self._space.graph.work += 8 + max(polynomial) + max(polynomial) ** 2 // 32
            if any(polynomials.is_positive(polynomial, place.region[axis], sign * turn) for sign in signs):
                return {"polynomial": axis}
            orders = (1,) if self._space.repeated else ()
        if not orders or not place.is_smooth(*(node for _, node in terms)):
            return None
        slopes = self._space.uses_slopes
        centre = place.pinned(dict(enumerate(place.middle())))
        sign = (centre.range(terms) or values).sign
        if sign not in signs:
            return None
        signed = terms if sign > 0 else negated(terms)
        for order in orders:
            bound = least(place, signed, order, slopes)
            if bound.value > 0:
                return {"order": order, "slopes": True} if slopes else {"order": order}
            # A higher order only lessens what the unknowns lose.
            attained = bound.place.range(signed)
            if bound.place is not place and not (attained and attained.low > 0):
                break
            if order > 1 and len(self._space.graph.plan(terms[0][1])) > 40:
                break
        return None

    def _polynomial(self, place: Place, node: int, axis: int) -> polynomials.Polynomial | None:
        """The last expansion of each node is kept, since most regions have the same parameters."""
        others = [(place.region[k].low, place.region[k].high) for k in self._space.axes(node) if k != axis]
        key = others, place.bits
        known = self._expanded.get((node, axis))
        if known is None or known[0] != key:
            known = self._expanded[node, axis] = key, polynomials.multiplied_out(place, node, axis)
        return known[1]
