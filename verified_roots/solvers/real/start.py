"""From an isolating interval to a ball from which the corrected Newton steps converge."""

from flint import arb, ctx

from ...arithmetic.balls import around, power_of_two, size_exponent
from ...arithmetic.convert import to_ball
from ...arithmetic.interval import Interval
from .polynomial import PolynomialRefiner, SquareFree


class _Bracket:
    """Exact ends around the root, inside the isolating interval from `first` to `last`."""

    def __init__(self, interval: Interval) -> None:
        self.first = self.low = to_ball(interval.lower)
        self.last = self.high = to_ball(interval.upper)
        self._leap = 1

    def cut(self) -> arb:
        """A point inside. Distances from the first ends are bisected by exponent, since a root may lie as
        close to an end as a neighbour does on its other side."""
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


def first_ball(polynomial: SquareFree, interval: Interval) -> tuple[arb, int]:
    """Find the root by safeguarded Newton steps, then prove it by a corrected one.

    Hypothesis: the ends are positive and dyadic, and there is exactly one root strictly between them.
    Conclusion: the ball lies strictly between them and holds the root. The second result is the number of
    bits that evaluation loses there.
    """
    bracket = _Bracket(interval)
    slope_at = polynomial.derivative(1)
    rising = polynomial.sign_beside(bracket.low, 1) < 0
    point, last_step, accuracy = bracket.cut(), None, 16
    while True:
        value = polynomial.signed_value(point, accuracy)
        if value.is_zero():
            return point, polynomial.guard
        slope = slope_at(point)
        if (value > 0) == rising:
            bracket.high = point
        else:
            bracket.low = point
        h = value / slope
        if h.is_finite():
            size, step = size_exponent(point), size_exponent(h)
            known = max(size - step, 0)
            ctx.prec = 2 * known + 16
            guess = (point - h).mid()
            if bracket.low < guess < bracket.high and (last_step is None or step < last_step - 1):
                # Newton's error is about h² times the constant that the last two steps show.
                error = step if last_step is None else min(3 * step - 2 * last_step + 4, step)
                if error < step - 8 and size - error > polynomial.guard // 2:
                    proved = _prove(polynomial, around(guess, max(error, size - 2 * known - 12)), bracket)
                    if proved is not None:
                        return proved
                point, last_step, accuracy = guess, step, 2 * known + 8
                continue
        point, last_step, accuracy = bracket.cut(), None, 16


def _prove(polynomial: SquareFree, region: arb, bracket: _Bracket) -> tuple[arb, int] | None:
    refiner = PolynomialRefiner(polynomial, polynomial.guard)
    outcome = refiner.step(region, size_exponent(region) - 2**20)
    if outcome is None:
        return None
    ball, aim = outcome
    if not (region.contains(ball) and bracket.first < ball < bracket.last):
        return None
    return ball, refiner.guard + max(0, refiner.radius(ball) - aim)
