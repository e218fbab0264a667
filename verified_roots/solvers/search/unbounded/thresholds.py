"""The search for a short number beyond which something holds."""

from collections.abc import Callable

from flint import fmpq

from ....arithmetic.convert import dyadic
from ....arithmetic.interval import Span

# The candidates are like floating-point numbers, numbered in order.
_MANTISSA_BITS, _FINEST, _LAST = 14, -20, 4096 << 14


def _candidate(number: int) -> fmpq:
    exponent, mantissa = divmod(abs(number), 1 << _MANTISSA_BITS)
    size = dyadic(mantissa + (bool(exponent) << _MANTISSA_BITS), max(exponent - 1, 0) + _FINEST)
    return size if number >= 0 else -size


def threshold(side: Span, direction: int, holds_beyond: Callable[[fmpq], bool]) -> fmpq | None:
    """A number inside the side beyond which, in the direction, the test holds with a little to spare."""
    near, far = (side.lower, side.upper)[::direction]

    def is_past(number: int, end: fmpq | None) -> bool:
        return end is not None and _candidate(number) > end * direction

    def serves(number: int) -> bool:
        if near is not None and not is_past(number, near):
            return False
        return is_past(number + 1, far) or holds_beyond(_candidate(number) * direction)

    high = next((n for n in (_LAST >> 6, _LAST) if serves(n)), None)
    if high is None:
        return None
    low, high = (-(_LAST >> 6), 0) if serves(0) else (0, high)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if serves(middle) else (middle, high)
    at = _candidate(high + 2) * direction
    return at if not is_past(high + 3, far) and holds_beyond(at) else None
