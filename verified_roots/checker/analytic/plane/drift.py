"""How far a simple zero moves with the parameters, by the mean value theorem in them."""

from ...core.boxes import Box
from ...core.meter import charge
from . import coefficients as series
from . import elementary
from .discs import Disc, NoBound, operation_cost
from .expressions import Plane
from .germs import Germs


def _partials(plane: Plane, node: int, values: Germs) -> list[Disc]:
    """The derivatives of the node's operation by its operands, if it is analytic on their discs."""
    op, operands, n = plane.graph[node]
    a, b = values[operands[0]].disc, values[operands[-1]].disc
    one = a.whole(1)
    if op in ("add", "sub", "neg"):
        return {"add": [one, one], "sub": [one, -one], "neg": [-one]}[op]
    if op == "mul":
        return [b, a]
    if op == "div":
        return [b.inverse(), -a * b.power(-2)]
    if op == "ipow":
        return [a.whole(n) * a.power(n - 1) if n else a.whole(0)]
    if not all(values[guard].disc.is_off_cut for guard in plane.guards(node)):
        raise NoBound
    if op == "pow":
        return [values[node].disc * b * a.inverse(), values[node].disc * elementary.log(a)]
    return [[*series.coefficients(plane, node, a, 2), a.whole(0)][1]]


def first_order_terms(plane: Plane, top: int, z: Disc) -> tuple[Disc, list[Disc]]:
    """Discs such that, for all parameters, the value at z is a point of the first plus real multiples, from
    -1 to 1, of a point of each other: the derivative by a parameter, times half its interval."""
    middles = {k: Disc.of(z.bits, (low + high) / 2) for k, (low, high) in plane.intervals.items()}
    uncertain = set(middles)
    for node in plane.plan(top):
        if not uncertain.isdisjoint(plane.graph[node].operands):
            uncertain.add(node)
    values, slopes = Germs(plane, z), {top: z.whole(1)}
    for node in reversed(plane.plan(top)):  # the chain rule, from the top down
        if node in uncertain and (operands := plane.graph[node].operands):
            charge(6 * operation_cost(z.bits))
            for k, partial in zip(operands, _partials(plane, node, values), strict=True):
                slopes[k] = (slopes.get(k, z.whole(0)) + slopes[node] * partial).checked()
    halves = ((k, (high - low) / 2) for k, (low, high) in plane.intervals.items() if k in slopes)
    return Germs(plane, z, None, middles)[top].disc, [slopes[k] * Disc.of(z.bits, r) for k, r in halves]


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
