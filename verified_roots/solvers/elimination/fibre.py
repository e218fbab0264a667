"""The solution over a real root t of the resultant: y = -B(t)/A(t) and x = t - s y."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from flint import arb, ctx, fmpq, fmpq_poly, fmpz_poly, nmod_poly

from ...arithmetic.balls import radius_exponent, size_exponent
from ...arithmetic.convert import exact_ends
from ...arithmetic.interval import Box, Interval
from ..real.root import RealRoot
from .subresultants import Rows

Coordinates = tuple[arb | fmpq, ...]

# Twice the factor that the certificate format allows a checker, which leaves room for its rounding.
_OVERESTIMATE = 8

# Each proves a typical quotient irrational with a chance of about 1/e.
_SIEVE_PRIMES = (3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)


def _divides(irreducible: fmpz_poly, polynomial: fmpz_poly) -> bool:
    return irreducible.gcd(polynomial).degree() > 0


def _rational_quotient(numerator: fmpz_poly, denominator: fmpz_poly, irreducible: fmpz_poly) -> fmpq | None:
    """The quotient's value at the roots of `irreducible` if it is rational; else it is so at none of them."""
    modulus = fmpq_poly(irreducible)
    above, below = fmpq_poly(numerator) % modulus, fmpq_poly(denominator) % modulus
    candidate = above[below.degree()] / below.leading_coefficient()
    return candidate if above == below * candidate else None


def _nowhere_rational(numerator: fmpz_poly, denominator: fmpz_poly, polynomial: fmpz_poly) -> bool:
    """True proves that the quotient N/D is defined and irrational at every root of the polynomial.

    Otherwise a factor of the polynomial divides v N - u D for some coprime u and v. Modulo a prime p that
    spares its degree, it then divides D N^p - N D^p, which is the product of all such combinations.
    """
    for prime in _SIEVE_PRIMES:
        if polynomial.leading_coefficient() % prime:
            modulus, n, d = (nmod_poly(part, prime) for part in (polynomial, numerator, denominator))
            if modulus.gcd(d * n.pow_mod(prime, modulus) - n * d.pow_mod(prime, modulus)).degree() == 0:
                return True
    return False


@dataclass(frozen=True)
class Fibre:
    """Over each root of `factor` lies one complex solution, and A is not 0 there.

    `degree` is the k of the subresultant P_k that gives A and B. The factor is irreducible, unless the fibre
    is `irrational`: known to have no solution with a rational coordinate.
    """

    factor: fmpz_poly
    shear: int
    degree: int
    a: fmpz_poly
    b: fmpz_poly
    irrational: bool = False

    @staticmethod
    def generic(factor: fmpz_poly, shear: int, subresultants: Mapping[int, Rows]) -> Fibre | None:
        """The fibre over any factor of the resultant, if P_1 gives it and it is easily shown irrational."""
        if 1 not in subresultants:
            return None
        b, a = subresultants[1]
        fibre = Fibre(factor, shear, 1, a, b, irrational=True)
        return fibre if all(_nowhere_rational(part, a, factor) for part in fibre._numerators) else None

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

    @property
    def _numerators(self) -> tuple[fmpz_poly, fmpz_poly]:
        """x A and y A."""
        return self.a.left_shift(1) + self.shear * self.b, -self.b

    @cached_property
    def rational_coordinates(self) -> tuple[fmpq | None, fmpq | None]:
        """x and y, each where it is rational; None proves that it is not."""
        if self.irrational:
            return None, None
        x, y = (_rational_quotient(numerator, self.a, self.factor) for numerator in self._numerators)
        return x, y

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
