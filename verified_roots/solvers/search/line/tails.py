"""The nearest part of a half-line that is shown to be free of roots."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import takewhile

from flint import fmpq

from ....arithmetic.convert import dyadic, magnitude
from ....arithmetic.interval import Span
from ....arithmetic.ranges import Range
from ...budget import Budget
from ..points import WIDEST_EXPONENT
from ..proof import BASE_BITS, Step
from .equation import Equation
from .interval_rules import IntervalRules

_NEAR_TAILS = 5


def first_exponent(end: fmpq, direction: int) -> int:
    """That of the first power of two at which the half-line is worth cutting."""
    return max(magnitude(end) + 2, 1) if end * direction > 0 else 1


def free_tail(
    line: Equation, end: fmpq, direction: int, budget: Budget, inspect: Callable[[IntervalRules], None]
) -> tuple[fmpq, list[Step]] | None:
    """Its finite end and its steps. A series is taken only where the first format's rules fail."""

    def tail(at: fmpq) -> Range:
        return Range.of_span(Span(at, None) if direction > 0 else Span(None, at))

    def settled(at: fmpq, bits: int, may_expand: bool = False) -> list[Step] | None:
        rules = IntervalRules(line, tail(at), bits)
        rules.may_expand = may_expand
        inspect(rules)
        found = rules.settle(line.equation)
        return found.steps if found else None

    def in_time(ends: list[fmpq]) -> Iterator[fmpq]:
        return takewhile(lambda _: not budget.timed_out, ends)

    first, bits = first_exponent(end, direction), line.limits.bits
    ends = [end] + [
        dyadic(direction, first << k) for k in range(max(WIDEST_EXPONENT // first, 1).bit_length())
    ]
    for at in in_time(ends[:_NEAR_TAILS]):
        if steps := settled(at, BASE_BITS):
            return at, steps
    for place, at in enumerate(in_time(ends)):
        if keys := line.limits.keys(line.equation, tail(at), direction, bits):
            is_untried = place >= _NEAR_TAILS or bits > BASE_BITS
            if is_untried and (steps := settled(at, bits)):
                line.limits.forget(direction)
                return at, steps
            return at, [{"rule": "no-root", **keys}]
    for at in in_time(ends):  # a factor or another form may have a series where the equation has none
        if steps := settled(at, bits, True):
            return at, steps
    return None
