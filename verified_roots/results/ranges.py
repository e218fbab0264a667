"""From the range of an uncertain root to a decimal enclosure, and the digits that all its values share."""

from flint import fmpq

from ..arithmetic.convert import decimal_text
from ..arithmetic.decimals import Rounding, decimal_value, leading_exponent, round_significant, rounded_text
from ..arithmetic.interval import Interval, Span

_GUARD = 3  # digits of an end beyond those in which the ends differ


def resolving_digits(low: fmpq | None, high: fmpq | None) -> int:
    """Significant digits, 6 or more, to which the ends round by less than 1/10,000 of their distance."""
    if not low or not high or low == high:
        return 6
    return 6 + max(leading_exponent(high) - leading_exponent(high - low), 0)


def shared_digits(side: Interval, most: int) -> int:
    """The most digits, up to `most`, to which all numbers of the interval round alike; perhaps 0."""
    if not side.width:
        return most
    if side.contains(0):
        return 0
    for digits in range(min(most, leading_exponent(side.lower) - leading_exponent(side.width) + 2), 0, -1):
        if (
            len(
                {
                    decimal_text(*round_significant(end, digits, Rounding.NEAREST))
                    for end in (side.lower, side.upper)
                }
            )
            == 1
        ):
            return digits
    return 0


def shared_value(side: Interval, most: int) -> tuple[str, bool]:
    """The digits that all numbers of the interval share, and True; or else about its middle, and False."""
    if digits := shared_digits(side, most):
        return decimal_text(*round_significant(side.lower, digits, Rounding.NEAREST)), True
    is_centred = abs(side.midpoint) * 4 <= side.width
    return "0" if is_centred else rounded_text(side.midpoint, min(most, 2), Rounding.NEAREST), False


def decimal_enclosure(spread: Interval, region: Span, domain: Span, digits: int) -> Interval:
    """Hypothesis: the region surrounds the spread. The enclosure lies between the two.

    Rounding takes it out of the domain, or costs a shared digit, only where that is hard to avoid.
    """
    guard, wanted = _GUARD, shared_digits(spread, digits)
    while True:
        side = Interval(
            _outward(spread.lower, spread.width, -1, guard), _outward(spread.upper, spread.width, 1, guard)
        )
        is_faithful = shared_digits(side, digits) == wanted and domain.contains(side) == domain.contains(
            spread
        )
        if region.surrounds(side) and (is_faithful or guard > 8 * _GUARD):
            return side
        guard *= 2


def _outward(end: fmpq, width: fmpq, sign: int, guard: int) -> fmpq:
    if not end:
        return end
    unit = decimal_value(fmpq(1).p, leading_exponent(min(width, abs(end))) - guard)
    return sign * (sign * end / unit).ceil() * unit
