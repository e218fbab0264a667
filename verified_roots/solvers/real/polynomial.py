"""A square-free integer polynomial, prepared for evaluation and for the corrected Newton step."""

from functools import cached_property

from flint import arb, ctx, fmpz_poly, nmod_poly

from ...arithmetic.balls import radius_exponent, size_exponent
from ...arithmetic.convert import exact_value
from ...arithmetic.evaluation import Evaluation, evaluation
from ...bounds.polynomial_range import PolynomialRange
from ...newton.refinement import EquationRefiner

_ZERO = arb(0)  # an int would be converted at each comparison
_SIEVE_PRIMES = (101, 103, 107, 109, 113, 127, 131, 137, 139, 149)


class SquareFree:
    """`guard` follows the number of bits that evaluation was last seen to lose; it only steers precision."""

    def __init__(self, polynomial: fmpz_poly) -> None:
        self.exact = polynomial
        self.value = evaluation(polynomial)
        self.guard = 32
        self._derivatives = [(polynomial, self.value)]

    def derivative(self, order: int) -> Evaluation:
        while len(self._derivatives) <= order:
            following = self._derivatives[-1][0].derivative()
            self._derivatives.append((following, evaluation(following)))
        return self._derivatives[order][1]

    @cached_property
    def third_derivative(self) -> PolynomialRange:
        return PolynomialRange(self.exact.derivative().derivative().derivative())

    @cached_property
    def may_have_rational_roots(self) -> bool:
        """False if it has no root modulo some prime that does not divide the leading coefficient."""
        leading = self.exact.leading_coefficient()
        return all(nmod_poly(self.exact, prime).roots() for prime in _SIEVE_PRIMES if leading % prime)

    def signed_value(self, point: arb, accuracy: int = 2) -> arb:
        """The value at an exact point: exactly 0, or to a relative accuracy of that many bits."""
        ctx.prec = point.bits() + accuracy + self.guard
        value = self.value(point)
        while (reached := value.rel_accuracy_bits()) < accuracy:
            if reached <= 0 and self._vanishes_at(point):
                return arb(0)
            ctx.prec += accuracy - reached + 16 if reached > 0 else ctx.prec
            value = self.value(point)
            if not value.is_exact() and value.rel_accuracy_bits() > 0:
                spare = value.rel_accuracy_bits() - accuracy
                self.guard = max(self.guard, ctx.prec - point.bits() - accuracy - spare + 16)
        return value

    def sign(self, point: arb) -> int:
        ctx.prec = point.bits() + self.guard
        value = self.value(point)
        if value > _ZERO:
            return 1
        if value < _ZERO:
            return -1
        value = self.signed_value(point)
        return (value > _ZERO) - (value < _ZERO)

    def sign_beside(self, point: arb, side: int) -> int:
        """The sign just above (side 1) or just below (side -1) an exact point."""
        return self.sign(point) or side * SquareFree(self.exact.derivative()).sign(point)

    def _vanishes_at(self, point: arb) -> bool:
        rational = exact_value(point)
        return not self.exact.leading_coefficient() % rational.q and not self.exact(rational)


class PolynomialRefiner(EquationRefiner[arb]):
    """Bounds f'' about the centre with the range of the third derivative, which the steps share."""

    def __init__(self, polynomial: SquareFree, guard: int) -> None:
        self.guard = guard
        self._value, self._slope, self._second = map(polynomial.derivative, range(3))
        self._third = polynomial.third_derivative
        self._bounded: tuple[arb, arb] | None = None

    def value(self, point: arb) -> arb:
        return self._value(point)

    def slope(self, point: arb) -> arb:
        return self._slope(point)

    def curvature(self, region: arb) -> arb:
        centre = region.mid()
        at_centre, offset = self._second(centre), region - centre
        if self._bounded is None or not self._bounded[0].contains(region):
            ctx.prec = size_exponent(region) - radius_exponent(region) + 32
            self._bounded = region, self._third.enclose(region)
        third = self._bounded[1]
        ctx.prec = max(at_centre.bits(), 32)
        return at_centre + third * offset
