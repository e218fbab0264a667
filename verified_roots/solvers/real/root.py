"""One real root of a square-free polynomial."""

from __future__ import annotations

from dataclasses import dataclass, replace

from flint import arb, ctx, fmpq

from ...arithmetic.balls import radius_exponent, size_exponent
from ...arithmetic.convert import dyadic, exact_ends, exact_value, magnitude
from ...arithmetic.interval import Domain, Interval, Span
from ..answer import IsolatedRoot
from .polynomial import PolynomialRefiner, SquareFree


class PositiveRoot:
    """A ball around a positive root. It keeps its last refinement for its mirror image."""

    def __init__(self, polynomial: SquareFree, ball: arb, guard: int) -> None:
        self.polynomial, self.ball, self._guard = polynomial, ball, guard
        self._last: tuple[int, PositiveRoot] | None = None

    def refined(self, goal: int) -> PositiveRoot:
        if radius_exponent(self.ball) <= goal:
            return self
        if self._last is None or self._last[0] != goal:
            refiner = PolynomialRefiner(self.polynomial, self._guard)
            ball = refiner.refine(self.ball, goal)
            if radius_exponent(ball) > goal:
                raise ArithmeticError("the corrected Newton steps stopped gaining digits")
            self._last = goal, PositiveRoot(self.polynomial, ball, refiner.guard)
        return self._last[1]

    def rational_value(self) -> fmpq | None:
        """The root, if it is rational. Its denominator then divides the leading coefficient."""
        if self.ball.is_exact():
            return exact_value(self.ball)
        exact = self.polynomial.exact
        leading = exact.leading_coefficient()
        if exact.degree() == 1:
            return fmpq(-exact[0], leading)
        goal = -leading.bit_length() - 8
        if radius_exponent(self.ball) > goal and not self.polynomial.may_have_rational_roots:
            return None
        ball = self.refined(goal).ball
        ctx.prec = max(size_exponent(ball) - goal, 0) + 16
        numerator = (ball * leading).unique_fmpz()  # the product is narrower than 1
        if numerator is None:
            return None
        candidate = fmpq(numerator, leading)
        # A rational root that only lies near the ball is a neighbour, and not this root.
        return candidate if exact_ends(ball).contains(candidate) and not exact(candidate) else None


@dataclass(frozen=True)
class RealRoot(IsolatedRoot):
    """A root of the factor of index `factor`: exact if rational, else the only root in `region`."""

    factor: int
    coordinates: tuple[arb | fmpq]
    region: Domain
    index: int = 0
    multiplicity: int | None = 1
    modulus: PositiveRoot | None = None

    balls_are_irrational = True

    def refined(self, goal: int) -> RealRoot:
        if self.modulus is None:
            return self
        modulus = self.modulus.refined(goal)
        ball = modulus.ball if self.coordinates[0] > 0 else modulus.ball.neg(exact=True)
        return RealRoot(self.factor, (ball,), self.region, self.index, self.multiplicity, modulus)

    def with_multiplicity(self, multiplicity: int) -> RealRoot:
        if multiplicity == self.multiplicity:
            return self
        return RealRoot(self.factor, self.coordinates, self.region, self.index, multiplicity, self.modulus)

    def apart_from(self, point: fmpq | None) -> RealRoot:
        """The same root, its region cut short at `point` if that lies inside."""
        if point is None or self.modulus is None or not self.region[0].surrounds(Interval.of(point)):
            return self
        (region,), root = self.region, self
        while root.modulus is not None and exact_ends(root.coordinates[0]).contains(point):
            ball = root.modulus.ball
            root = root.refined(2 * radius_exponent(ball) - size_exponent(ball) - 32)
        below = exact_ends(root.coordinates[0]).upper < point
        return replace(root, region=(Span(region.lower, point) if below else Span(point, region.upper),))

    def bracket(self) -> Interval:
        """The root itself, or short ends inside `region` between which the factor changes sign."""
        ends, region = exact_ends(self.coordinates[0]), self.region[0].bounded()
        if self.modulus is None or region is None:
            return ends
        if not self.region[0].surrounds(ends):
            return self.refined(radius_exponent(self.modulus.ball) - 64).bracket()
        room = min(ends.lower - region.lower, region.upper - ends.upper)
        grid = dyadic(1, magnitude(room) - 2)
        return Interval((ends.lower / grid).floor() * grid, (ends.upper / grid).ceil() * grid)
