"""One real solution of two polynomials: its place in the domain, and its digits."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from flint import arb, fmpq, fmpz_mpoly

from ...arithmetic.balls import size_exponent
from ...arithmetic.interval import Box, Domain, Interval
from ...bounds.sign_split_plane import PlanePolynomial, SplitPlanePolynomial
from ...newton.refinement import SystemRefiner
from ...newton.two_equations import Hessians, Jacobian, Pair
from ..answer import IsolatedRoot
from .fibre import Coordinates, Lift
from .projection import Projection

_STARTING_BITS = 40  # from this relative accuracy the corrected steps converge, unless solutions are close


class _Equation:
    def __init__(self, polynomial: fmpz_mpoly) -> None:
        self.value = PlanePolynomial.of(polynomial)
        self._by_x, self._by_y = self.value.gradient()
        self._second = [*map(SplitPlanePolynomial, (*self._by_x.gradient(), self._by_y.gradient()[1]))]

    def gradient(self, point: Pair[arb]) -> Pair[arb]:
        return self._by_x(point), self._by_y(point)

    def hessian(self, box: Pair[arb]) -> tuple[arb, arb, arb]:
        xx, xy, yy = self._second
        return xx.enclose(box), xy.enclose(box), yy.enclose(box)


class PolynomialPairRefiner(SystemRefiner):
    """The steps with A to F, whose second derivatives are bounded by the φ−ψ split."""

    def __init__(self, equations: tuple[_Equation, _Equation]) -> None:
        self._f, self._g = equations

    def values(self, point: Pair[arb]) -> Pair[arb]:
        return self._f.value(point), self._g.value(point)

    def jacobian(self, point: Pair[arb]) -> Jacobian[arb]:
        return self._f.gradient(point), self._g.gradient(point)

    def hessians(self, box: Pair[arb]) -> Hessians[arb]:
        return self._f.hessian(box), self._g.hessian(box)


@dataclass(frozen=True)
class PlaneRoot(IsolatedRoot):
    """`enclosure` is the narrowest known: the lift's image, or what the corrected steps made of it."""

    lift: Lift
    enclosure: Coordinates
    domain: Domain
    multiplicity: int
    equations: tuple[_Equation, _Equation]

    balls_are_irrational = True

    def __post_init__(self) -> None:
        known = zip(self.lift.fibre.rational_coordinates, self.enclosure, strict=True)
        object.__setattr__(
            self, "coordinates", tuple(ball if exact is None else exact for exact, ball in known)
        )

    @cached_property
    def region(self) -> Domain:  # type: ignore[override]
        return _region(self.lift, self.domain)

    def refined(self, goal: int) -> PlaneRoot:
        x, y = self.enclosure
        if isinstance(x, fmpq) or isinstance(y, fmpq):
            return self
        if self.multiplicity > 1:  # the Jacobian is singular
            lift = self.lift.refined(goal)
            return replace(self, lift=lift, enclosure=lift.image)
        refiner = PolynomialPairRefiner(self.equations)
        size, radius = max(size_exponent(x), size_exponent(y)), refiner.radius((x, y))
        if size - radius >= _STARTING_BITS:
            narrower = refiner.refine((x, y), goal)
            if refiner.radius(narrower) <= goal:
                return replace(self, enclosure=narrower)
        # The box is too wide for the steps, so t narrows it first.
        lift = self.lift.refined(max(goal, radius - max(size - radius, _STARTING_BITS)))
        closer = replace(self, lift=lift, enclosure=lift.image)
        return closer if lift.radius <= goal else closer.refined(goal)


def in_domain(lift: Lift, domain: Domain) -> bool:
    """Decided exactly: an irrational coordinate is on no edge, so that narrowing tells its side."""
    known = lift.fibre.rational_coordinates
    if any(
        x is not None and not span.contains(Interval.of(x)) for x, span in zip(known, domain, strict=True)
    ):
        return False
    free = [axis for axis, exact in enumerate(known) if exact is None]

    def inside(box: Box) -> bool:
        return all(domain[axis].contains(box[axis]) for axis in free)

    def outside(box: Box) -> bool:
        return not all(domain[axis].overlaps(box[axis]) for axis in free)

    return inside(lift.refined_until(lambda box: inside(box) or outside(box)).box)


def _room(box: Box, shear: int, isolating: Interval) -> fmpq:
    """How far the range of t on the box stays from the ends of the interval; negative if it leaves it."""
    t = box[0] + box[1] * shear
    return min(t.lower - isolating.lower, isolating.upper - t.upper)


def _region(lift: Lift, domain: Domain) -> Domain:
    """A part of the domain around the solution on which t stays in its isolating interval.

    Such regions have disjoint interiors, and the pieces cover the range of t on them.
    """
    isolating, shear = lift.t.region[0].bounded(), lift.fibre.shear
    if isolating is None or not lift.balls:
        return domain  # a rational point is its own enclosure
    if not shear:
        return domain[0].intersection(isolating), domain[1]
    x, y = box = lift.refined_until(lambda box: _room(box, shear, isolating) > 0).box
    room = _room(box, shear, isolating) / 2
    slack = Interval(-room, room)
    return domain[0].intersection(x + slack), domain[1].intersection(y + slack / shear)


def roots_in_domain(f: fmpz_mpoly, g: fmpz_mpoly, projection: Projection, domain: Domain) -> list[PlaneRoot]:
    equations = _Equation(f), _Equation(g)
    return [
        PlaneRoot(lift, lift.image, domain, projection.factors[lift.t.factor].power, equations)
        for lift in projection.lifts
        if in_domain(lift, domain)
    ]
