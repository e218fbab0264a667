"""Where the special functions are not analytic. This needs none of their values."""

from fractions import Fraction
from math import ceil

from .elementary import exp
from .intervals import Range


def meets_gamma_pole(x: Range) -> bool:
    if x.low.infinite:
        return True
    first = ceil(x.low.value)
    return any(n <= 0 and x.holds(n) for n in (first, first + 1))


def branch_point(bits: int) -> Range:
    """Encloses -1/e."""
    return -exp(Fraction(-1), bits)
