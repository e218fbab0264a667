"""Where to cut an interval, and the simplest numbers in one."""

from flint import fmpq

from ...arithmetic.convert import dyadic, magnitude, on_grid
from ...arithmetic.interval import Interval

WIDEST_EXPONENT = 2**15  # roots are sought between 2^-this and 2^this


def extent(interval: Interval) -> int:
    """The magnitude of the end that is further from 0."""
    return magnitude(max(-interval.lower, interval.upper))


def narrowness(interval: Interval) -> int:
    """About how many leading bits the ends share."""
    return max(extent(interval) - magnitude(interval.width), 0) if interval.width else 0


def middle(interval: Interval) -> fmpq:
    """A short dyadic number near the midpoint of an interval that is no point."""
    return on_grid(interval.midpoint, magnitude(interval.width) - 5)


def scale_cut(interval: Interval) -> fmpq:
    """A short dyadic number inside, which halves the exponents if they differ by much. It is never 0."""
    low, high = interval.lower, interval.upper
    if -low > high:
        return -scale_cut(-interval)
    top = magnitude(high)
    if low > 0:
        bottom = magnitude(low)
        return dyadic(1, (top + bottom) // 2) if top - bottom > 6 else middle(interval)
    if abs(top) > 6:
        return dyadic(1, top // 2 if top > 0 else 2 * top)
    return middle(Interval(fmpq(0), high))


def simplest_rational(interval: Interval, most_bits: int) -> fmpq | None:
    """The number with the least denominator, and then nearest to 0; None if longer than `most_bits`."""
    low, high = interval.lower, interval.upper
    if low <= 0:
        mirrored = simplest_rational(-interval, most_bits) if high < 0 else fmpq(0)
        return None if mirrored is None else -mirrored
    a, b, c, d = int(low.p), int(low.q), int(high.p), int(high.q)
    p, q, earlier_p, earlier_q = 1, 0, 0, 1
    while q.bit_length() <= most_bits:  # the continued fractions of a/b and c/d, as long as they agree
        whole, rest = divmod(a, b)
        if not rest or (whole + 1) * d <= c:
            whole += bool(rest)
            found = fmpq(whole * p + earlier_p, whole * q + earlier_q)
            return found if found.q.bit_length() <= most_bits else None
        p, q, earlier_p, earlier_q = whole * p + earlier_p, whole * q + earlier_q, p, q
        a, b, c, d = d, c - whole * d, b, rest
    return None


def evident_rational(interval: Interval) -> fmpq | None:
    """A rational number in the narrow interval that is too simple to lie there by chance."""
    if not interval.width:
        return interval.lower
    most_bits = (-magnitude(interval.width) - 12) // 2
    return simplest_rational(interval, most_bits) if most_bits > 0 else None


def about(centre: fmpq, exponent: int) -> Interval:
    """An interval of radius 2^exponent with short ends, and with `centre` near its middle."""
    short, radius = on_grid(centre, exponent - 4), dyadic(1, exponent)
    return Interval(short - radius, short + radius)


def cut_point(side: Interval) -> fmpq:
    """Where to cut a side of a box."""
    if side.lower < 0 < side.upper:
        return fmpq(0)
    return scale_cut(side) if extent(side) > 8 else middle(side)
