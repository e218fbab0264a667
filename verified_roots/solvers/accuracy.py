"""Narrowing a root until each coordinate is known to a relative accuracy."""

from flint import arb, fmpq

from ..arithmetic.balls import radius_exponent, size_exponent
from ..arithmetic.decimals import bits_for
from .answer import IsolatedRoot

# How far beyond twice the accuracy asked for a zero or a tie is pursued, in bits.
PATIENCE = 4096
GUARD_DIGITS = 8


def working_bits(digits: int) -> int:
    """An accuracy that nearly always settles the rounding without another Newton step."""
    return bits_for(digits + GUARD_DIGITS) + 8


def _goal(coordinate: arb | fmpq, bits: int, deepest_zero: int | None) -> int | None:
    """The next radius to ask of a coordinate; None if it needs no more."""
    if isinstance(coordinate, fmpq) or coordinate.is_exact() or coordinate.rel_accuracy_bits() > bits + 1:
        return None
    radius = radius_exponent(coordinate)
    if coordinate != 0:
        needed = size_exponent(coordinate.abs_lower()) - 1 - bits
        return needed if radius > needed else None
    deeper = 2 * min(radius, 0) - bits
    if deepest_zero is None:
        return deeper
    return max(deeper, deepest_zero) if radius > deepest_zero else None


def sharpened(root: IsolatedRoot, bits: int) -> IsolatedRoot:
    """The root with a relative radius of at most 2^-bits in each coordinate that can be told from 0."""
    deepest_zero = None if root.balls_are_irrational else -2 * bits - PATIENCE
    if not root.can_be_narrowed:
        return root
    last_goal = None
    while True:
        goals = (_goal(coordinate, bits, deepest_zero) for coordinate in root.coordinates)
        goal = min((goal for goal in goals if goal is not None), default=None)
        if goal is None or (last_goal is not None and goal >= last_goal):
            return root
        root, last_goal = root.refined(goal), goal
