"""The solution over a real root t of the resultant: y = -B(t)/A(t) and x = t - s y."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from flint import arb, ctx, fmpq, fmpq_poly, fmpz_poly

from ...arithmetic.balls import radius_exponent, size_exponent
from ...arithmetic.convert import exact_ends
from ...arithmetic.interval import Box, Interval
from ..real.root import RealRoot
from .subresultants import Rows

Coordinates = tuple[arb | fmpq, ...]

# Twice the factor that the certificate format allows a checker, which leaves room for its rounding.
_OVERESTIMATE = 8


def _divides(irreducible: fmpz_poly, polynomial: fmpz_poly) -> bool:
    return irreducible.gcd(polynomial).degree() > 0


def _rational_quotient(numerator: fmpz_poly, denominator: fmpz_poly, irreducible: fmpz_poly) -> fmpq | None:
    """The quotient's value at the roots of `irreducible` if it is rational; else it is so at none of them."""
    modulus = fmpq_poly(irreducible)
    above, below = fmpq_poly(numerator) % modulus, fmpq_poly(denominator) % modulus
    candidate = above[below.degree()] / below.leading_coefficient()
    return candidate if above == below * candidate else None


@dataclass(frozen=True)
class Fibre:
    """Over each root of the irreducible `factor` lies one complex solution, and A is not 0 there.

    `degree` is the k of the subresultant P_k that gives A and B.
    """

    factor: fmpz_poly
    shear: int
    degree: int
    a: fmpz_poly
    b: fmpz_poly

    @staticmethod
    def over(factor: fmpz_poly, shear: int, subresultants: Mapping[int, Rows]) -> Fibre | None:
        """The fibre over an irreducible factor of the resultant; None if solutions share its roots.

        The first P_k that keeps its degree at such a root is the gcd of the equations there. It has a single
        zero exactly if it is a k-th power.
        """
        k = next(k for k in sorted(subresultants) if k and not _divides(factor, subresultants[k][k]))
        p = subresultants[k]
        a, b = k * p[k], p[k - 1]
        if all(_divides(factor, (k - j) * a * p[j] - (j + 1) * b * p[j + 1]) for j in range(k - 1)):
            return Fibre(factor, shear, k, a, b)
        return None

    @cached_property
    def rational_coordinates(self) -> tuple[fmpq | None, fmpq | None]:
        """x and y, each where it is rational; None proves that it is not."""
        x_times_a = self.a.left_shift(1) + self.shear * self.b
        return (
            _rational_quotient(x_times_a, self.a, self.factor),
            _rational_quotient(-self.b, self.a, self.factor),
        )

    @cached_property
    def _slope_bounds(self) -> list[fmpz_poly]:
        return [fmpz_poly([abs(c) for c in part.derivative().coeffs()]) for part in (self.a, self.b)]

    def image(self, t: arb | fmpq) -> Coordinates:
        """Enclose x and y on t, no more tightly than any checker must. Not finite if A may vanish."""
        if isinstance(t, fmpq):
            exact = -self.b(t) / self.a(t)
            return t - self.shear * exact, exact
        ctx.prec = 32
        spreads = [arb(0, _OVERESTIMATE * t.rad() * slope(t.abs_upper())) for slope in self._slope_bounds]
        ctx.prec = max(size_exponent(t) - radius_exponent(t), 0) + 32
        # By the mean value theorem, the spreads cover the variation of A and B on t.
        y = -(self.b(t.mid()) + spreads[1]) / (self.a(t.mid()) + spreads[0])
        return (t - self.shear * y if self.shear else t), y


@dataclass(frozen=True)
class Lift:
    """A real root `t` of a fibre's factor, in its own isolating interval, with a finite image."""

    fibre: Fibre
    t: RealRoot
    image: Coordinates

    @staticmethod
    def of(fibre: Fibre, t: RealRoot) -> Lift:
        while True:
            (value,) = t.coordinates
            lift = Lift(fibre, t, fibre.image(value))
            if isinstance(value, fmpq):
                return lift
            if all(ball.is_finite() for ball in lift.balls) and t.region[0].surrounds(lift.bracket):
                return lift
            radius = radius_exponent(value)
            t = t.refined(radius - max(size_exponent(value) - radius, 32))

    @property
    def balls(self) -> list[arb]:
        """The image, or nothing if the solution is a rational point."""
        return [coordinate for coordinate in self.image if isinstance(coordinate, arb)]

    @property
    def bracket(self) -> Interval:
        """t itself, or irrational t's ball, at whose ends the factor then has opposite signs."""
        return exact_ends(self.t.coordinates[0])

    @property
    def box(self) -> Box:
        return tuple(map(exact_ends, self.image))

    @property
    def radius(self) -> int:
        return max(map(radius_exponent, self.balls))

    def refined(self, goal: int) -> Lift:
        """The same solution, with an image of radius 2^goal at most."""
        lift = self
        while isinstance(value := lift.t.coordinates[0], arb) and lift.radius > goal:
            # The image shrinks in proportion to t's ball.
            lift = Lift.of(self.fibre, lift.t.refined(radius_exponent(value) - (lift.radius - goal) - 4))
        return lift

    def refined_until(self, narrow_enough: Callable[[Box], bool]) -> Lift:
        """Hypothesis: the condition holds for all small enough boxes around the solution."""
        lift, gain = self, 32
        while not narrow_enough(lift.box):
            lift, gain = lift.refined(lift.radius - gain), 2 * gain
        return lift
