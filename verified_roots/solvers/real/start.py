"""From an isolating interval to a ball from which the corrected Newton steps converge."""

from flint import arb, ctx

from ...arithmetic.balls import around, power_of_two, radius_exponent, size_exponent
from ...newton.refinement import first_step_bits
from .polynomial import PolynomialRefiner, SquareFree

_LEAST_GAIN = 8  # bits
_MARGIN = 12  # bits; about a third of what a corrected step loses


class _Bracket:
    """Exact ends around the root, inside the isolating interval from `first` to `last`."""

    def __init__(self, first: arb, last: arb) -> None:
        self.first = self.low = first
        self.last = self.high = last
        self._leap = 1

    def cut(self) -> arb:
        """A point inside. Distances from the first ends are bisected by exponent, since a root may lie as
        close to an end as a neighbour does on its other side."""
        if self.low is self.first and self.high is self.last:
            ctx.prec = max(self.low.bits(), self.high.bits()) + 8
            return ((self.low + self.high) / 2).mid()
        ctx.prec = 32
        near, far, anchor, direction = self.low - self.first, self.high - self.first, self.first, 1
        if self.last - self.high < near:
            near, far, anchor, direction = self.last - self.high, self.last - self.low, self.last, -1
        if near.is_zero():
            distance = far * power_of_two(-1 - self._leap // 4)
            self._leap *= 2
        elif far > 4 * near:
            distance = (near * far).sqrt()
        else:
            anchor, direction, distance = self.low, 1, (self.high - self.low) / 2
        ctx.prec = max(size_exponent(self.high) - size_exponent(distance), 0) + 8
        return (anchor + direction * distance).mid()


def first_ball(polynomial: SquareFree, low: arb, high: arb, bits: int) -> tuple[arb, int]:
    """Find the root by safeguarded Newton steps, then prove it by a corrected one.

    Hypothesis: the ends are positive and exact, and there is exactly one root strictly between them.
    Conclusion: the ball lies strictly between them and holds the root. The second result is the number of
    bits that evaluation loses there. The ball is so narrow that tripling its accuracy, if need be, ends near
    the `bits` that will be asked for.
    """
    bits = first_step_bits(bits, most=1200, margin=_MARGIN)
    bracket = _Bracket(low, high)
    value_at, slope_at = polynomial.value, polynomial.derivative(1)
    rising = polynomial.sign_beside(bracket.low, 1) < 0
    enough = max(bits // 3 + _MARGIN, polynomial.guard // 2 + _MARGIN)
    point, last_known, accuracy = bracket.cut(), None, 16
    while True:
        ctx.prec = point.bits() + accuracy + polynomial.guard
        value = value_at(point)
        if value.rel_accuracy_bits() < accuracy:
            value = polynomial.signed_value(point, accuracy)
        if value.is_zero():
            return point, polynomial.guard
        if (value > 0) == rising:
            bracket.high = point
        else:
            bracket.low = point
        h = value / slope_at(point)
        known = arb(point, h).rel_accuracy_bits()  # hugely negative if h is not finite
        if known > (-4 if last_known is None else last_known + 1):
            ctx.prec = 2 * known + 24
            guess = (point - h).mid()
            if bracket.low < guess < bracket.high:
                # Newton's error is about h² times the constant that the last two steps show.
                gained = 0 if last_known is None else 2 * (known - last_known) - 5
                if gained > 8 and known + gained >= enough and 2 * known + 12 >= enough:
                    proved = _prove(polynomial, guess, enough, bits, bracket)
                    if proved is not None:
                        return proved
                    enough += enough // 2
                point, last_known, accuracy = guess, known, 2 * known + 16
                continue
        point, last_known, accuracy = bracket.cut(), None, 16


def _prove(
    polynomial: SquareFree, guess: arb, known: int, bits: int, bracket: _Bracket
) -> tuple[arb, int] | None:
    """The corrected step from a guess that seems to have `known` right bits."""
    size = size_exponent(guess)
    ctx.prec = known + 8
    region = around(+guess, size - known)
    refiner = PolynomialRefiner(polynomial, polynomial.guard)
    outcome = refiner.step(region, size - max(bits + 4, 2 * known))
    if outcome is None:
        return None
    ball, aim = outcome
    if not (region.contains(ball) and bracket.first < ball < bracket.last):
        return None
    # f' may barely exclude 0 on the region. It hardly varies on a far narrower ball, so later steps gain.
    if radius_exponent(ball) > size - known - _LEAST_GAIN:
        return None
    return ball, refiner.guard + max(0, radius_exponent(ball) - aim)
