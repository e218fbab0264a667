"""How far a simple zero moves with the parameters, by the mean value theorem in them."""

from collections.abc import Callable

from ...core.boxes import Box
from ...core.meter import charge
from . import coefficients as series
from . import elementary
from .discs import Disc, NoBound, operation_cost
from .expressions import Plane
from .taylor import Taylor


def _partials(plane: Plane, node: int, value: Callable[[int], Disc]) -> list[Disc]:
    """The derivatives of the node's operation by its operands, if it is analytic on their discs."""
    op, operands, n = plane.graph[node]
    a, b = value(operands[0]), value(operands[-1])
    one = a.whole(1)
    if op in ("add", "sub", "neg"):
        return {"add": [one, one], "sub": [one, -one], "neg": [-one]}[op]
    if op == "mul":
        return [b, a]
    if op == "div":
        return [b.inverse(), -a * b.power(-2)]
    if op == "ipow":
        return [a.whole(n) * a.power(n - 1) if n else a.whole(0)]
    if not all(value(guard).is_off_cut for guard in plane.guards(node)):
        raise NoBound
    if op == "pow":
        return [value(node) * b * a.inverse(), value(node) * elementary.log(a)]
    return [series.coefficients(plane, node, a, 2)[1]]


def first_order_terms(taylor: Taylor, top: int, z: Disc) -> list[Disc]:
    """The derivatives by the parameters, times half their intervals. The value at z is that at their middles,
    plus a real multiple, from -1 to 1, of a point of each of these discs."""
    plane, values = taylor.plane, taylor.all_series(top, z, 1)

    def value(node: int) -> Disc:
        return values[node][0] if plane.varies(node) else taylor.constant(node, z.bits)

    charge(100 * len(plane.intervals))
    uncertain = set(plane.intervals)
    for node in plane.plan(top):
        if not uncertain.isdisjoint(plane.graph[node].operands):
            uncertain.add(node)
    slopes = {top: z.whole(1)}
    for node in reversed(plane.plan(top)):  # the chain rule, from the top down
        if node in uncertain and (operands := plane.graph[node].operands):
            charge(6 * operation_cost(z.bits))
            for k, partial in zip(operands, _partials(plane, node, value), strict=True):
                slopes[k] = (slopes.get(k, z.whole(0)) + slopes[node] * partial).checked()
    halves = ((k, (high - low) / 2) for k, (low, high) in plane.intervals.items() if k in slopes)
    return [slopes[k] * Disc.of(z.bits, r) for k, r in halves]


def offsets(value: Disc, terms: list[Disc], slopes: Disc, reach: Disc) -> Box:
    """Holds minus each value that the terms allow, over each slope. Hypothesis: that is within `reach`."""
    charge(8 * len(terms) * operation_cost(value.bits))
    sides = []
    for factor in (-slopes.inverse(), slopes.inverse().turned()):  # Im w is the real part of -i w
        part = (value * factor).real + reach.shifted(-2 * value.bits).about_zero  # keeps the ends short
        for term in terms:
            part += (term * factor).real.about_zero
        middle, radius = part.centre.as_fraction(), part.radius.as_fraction()
        sides.append((middle - radius, middle + radius))
    return tuple(sides)
