"""The old solvers' roots, as stored roots."""

from flint import fmpq

from ..arithmetic.convert import exact_ends, magnitude
from ..arithmetic.interval import Box, Domain, Interval
from ..solvers.answer import IsolatedRoot
from ..solvers.stored import Origin, StoredRoot
from . import values
from .stand_ins import StandIn


def stored(old: StandIn, origin: Origin) -> StoredRoot:
    if old.kind == "ComplexRoot":
        (x, y), ball = old["rationals"], old["located"]["ball"]
        coordinates = ball.real if x is None else x, ball.imag if y is None else y
    else:
        coordinates = old["coordinates"]
    region = values.domain(old["region"]) if "region" in old.state else _elimination_region(old, origin)
    irrational = old.state.get(
        "balls_are_irrational", "located" not in old.state or old.kind == "ComplexRoot"
    )
    return StoredRoot(origin, coordinates, region, old["multiplicity"], irrational)


def _elimination_region(old: StandIn, origin: Origin) -> Domain:
    """A part of the domain around the solution on which t = x + shear · y stays in its isolating interval.

    Just one real solution lies over that interval.
    """
    domain, shear = values.domain(old["domain"]), old["lift"]["fibre"]["shear"]
    isolating = values.span(old["lift"]["t"]["region"][0]).bounded()
    if isolating is None or all(isinstance(value, fmpq) for value in old["coordinates"]):
        return domain
    if not shear:
        return domain[0].intersection(isolating), domain[1]

    def room(x: Interval, y: Interval) -> fmpq:
        t: Interval = x + y * shear
        return min(t.lower - isolating.lower, isolating.upper - t.upper)

    x, y = map(exact_ends, old["coordinates"])
    if room(x, y) <= 0:
        # The stored balls are too wide to show it, so the solution over the interval is found again.
        roots, goal = origin.whole.candidates((x, y)), magnitude(isolating.width)
        while not (inside := [box for box in map(_ends, roots) if room(*box) > 0]):
            goal = 2 * min(goal, 0) - 64
            roots = [root.refined(goal) for root in roots]
            roots = [root for root in roots if (_ends(root)[0] + _ends(root)[1] * shear).overlaps(isolating)]
            if not roots:
                raise ArithmeticError("a stored root was not found again: solve its problem anew")
        x, y = inside[0]
    slack = Interval(-room(x, y) / 2, room(x, y) / 2)
    return domain[0].intersection(x + slack), domain[1].intersection(y + slack / shear)


def _ends(root: IsolatedRoot) -> Box:
    return tuple(map(exact_ends, root.coordinates))
