"""From a root's balls to decimal enclosures and correctly rounded values."""

from dataclasses import dataclass

from flint import arb, ctx, fmpq, fmpz

from ..arithmetic.balls import radius_exponent, size_exponent
from ..arithmetic.convert import decimal_text, exact_ends, exact_text
from ..arithmetic.decimals import TEN, Rounding, bits_for, decimal_value, power_of_ten_below, rounded_text
from ..arithmetic.interval import Domain, Interval, Span
from ..solvers.accuracy import GUARD_DIGITS, PATIENCE, sharpened
from ..solvers.answer import IsolatedRoot
from .ranges import decimal_enclosure, shared_value

_FIRST_GUARD = 3  # digits of an enclosure beyond those of its value


@dataclass(frozen=True)
class RoundedCoordinate:
    """`value` is correctly rounded if `settled`; otherwise it is merely within a unit of the last place.

    With uncertain parameters it has the digits that all values share, or else is about their middle.
    """

    enclosure: Interval
    lower: str
    upper: str
    value: str
    settled: bool


def _exact_coordinate(value: fmpq, digits: int) -> RoundedCoordinate:
    text = exact_text(value)
    return RoundedCoordinate(
        Interval.of(value), text, text, rounded_text(value, digits, Rounding.NEAREST), True
    )


def _grid_ends(ball: arb, exponent: int) -> tuple[fmpz, fmpz]:
    """Integers with low · 10^exponent < x < high · 10^exponent for every x in the ball."""
    ctx.prec = max(size_exponent(ball) - exponent * 3322 // 1000, 0) + abs(exponent) // 1000 + 64
    scaled = ball * arb(10) ** -exponent
    return scaled.lower().ceil().fmpz() - 1, scaled.upper().floor().fmpz() + 1


def _coordinate(low: fmpz, high: fmpz, exponent: int, value: str, settled: bool) -> RoundedCoordinate:
    enclosure = Interval(decimal_value(low, exponent), decimal_value(high, exponent))
    return RoundedCoordinate(
        enclosure, decimal_text(low, exponent), decimal_text(high, exponent), value, settled
    )


def _round_ball(ball: arb, digits: int, guard: int) -> RoundedCoordinate:
    """Enclose the ball between decimals with `guard` more digits than its value."""
    if not ball != 0:  # noqa: SIM202 (for balls, != means "certainly different")
        exponent = max(-digits - guard, power_of_ten_below(radius_exponent(ball)))
        return _coordinate(*_grid_ends(ball, exponent), exponent, "0", False)
    negative = ball < 0
    exponent = power_of_ten_below(size_exponent(ball.abs_lower()) - 1) - digits - guard
    low, high = _grid_ends(ball.neg(exact=True) if negative else ball, exponent)
    excess = len(str(low)) - digits - guard
    low, high, exponent = low // TEN**excess, -(-high // TEN**excess), exponent + excess
    unit = TEN**guard
    nearest, past_tie = divmod(low + unit // 2, unit)
    settled = past_tie > 0 and (high + unit // 2) // unit == nearest
    if not settled:
        nearest = ((low + high) // 2 + unit // 2) // unit
    place = exponent + guard
    if nearest == TEN**digits:
        nearest, place = nearest // 10, place + 1
    if negative:
        low, high, nearest = -high, -low, -nearest
    return _coordinate(low, high, exponent, decimal_text(nearest, place), settled)


def _round_axis(
    root: IsolatedRoot, axis: int, digits: int, domain: Span
) -> tuple[IsolatedRoot, RoundedCoordinate]:
    """Add digits until the enclosure fits the root's region and, with bounded effort, settles the value."""
    guard, fallback = _FIRST_GUARD, None
    while True:
        coordinate = root.coordinates[axis]
        if isinstance(coordinate, fmpq):
            return root, _exact_coordinate(coordinate, digits)
        rounded = _round_ball(coordinate, digits, guard)
        if root.region[axis].surrounds(rounded.enclosure):
            needlessly_outside = not domain.contains(rounded.enclosure) and domain.surrounds(
                exact_ends(coordinate)
            )
            if not needlessly_outside and (rounded.settled or rounded.value == "0"):
                return root, rounded
            fallback = fallback or (root, rounded)
            if not root.balls_are_irrational and bits_for(guard - digits) > PATIENCE:
                return fallback
        guard = max(GUARD_DIGITS, guard * 3 // 2 + 4)
        previous, root = root, sharpened(root, bits_for(digits + guard) + 8)
        if root is previous and guard > GUARD_DIGITS and not _is_narrow(coordinate, digits + guard):
            if fallback is None:
                raise ArithmeticError("a root could not be narrowed into its isolating region")
            return fallback


def _is_narrow(ball: arb, digits: int) -> bool:
    scale = size_exponent(ball) if ball != 0 else 0
    return radius_exponent(ball) <= scale - bits_for(digits)


def _round_range(spread: Interval, region: Span, domain: Span, digits: int) -> RoundedCoordinate:
    if not spread.width:
        return _exact_coordinate(spread.lower, digits)
    side = decimal_enclosure(spread, region, domain, digits)
    return RoundedCoordinate(
        side, exact_text(side.lower), exact_text(side.upper), *shared_value(side, digits)
    )


def round_root(
    root: IsolatedRoot, digits: int, domain: Domain
) -> tuple[IsolatedRoot, tuple[RoundedCoordinate, ...]]:
    """Hypothesis: the root is sharpened to `working_bits(digits)`. Conclusion: the enclosure has it in its
    interior, exact coordinates apart, and is one that the root's proof supports. The root comes back refined
    as far as that needed."""
    if root.spread is not None:
        sides = zip(root.spread, root.region, domain, strict=True)
        return root, tuple(_round_range(*side, digits) for side in sides)
    coordinates = []
    for axis, span in enumerate(domain):
        root, rounded = _round_axis(root, axis, digits, span)
        coordinates.append(rounded)
    return root, tuple(coordinates)
