"""The meter of work and the guard on memory. They can stop a check, and have no other say in its verdict.

A unit of work is about a nanosecond of CPython on a current CPU. Work is counted, never timed, so a file
costs the same on every run. For that, a cache that outlives a check must charge a hit as it does a miss.

Each check has a meter of its own, which other threads do not see. Outside a check nothing is counted.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from math import isqrt

SECOND = 10**9  # units of work
MEGABYTE = 8 << 20  # bits


class LimitPassed(Exception):
    """The check would pass its allowance. That says nothing of the proof: only the verdict catches it."""


@dataclass
class Meter:
    work: int  # the units allowed
    memory: int  # the bits allowed
    per_character: tuple[int, int] = (0, 0)  # what a character of the certificate adds to the two
    spent: int = 0
    held: int = 0


_current: ContextVar[Meter | None] = ContextVar("meter", default=None)


@contextmanager
def metered(meter: Meter) -> Iterator[Meter]:
    """Charge all that is done in the block to this meter."""
    token = _current.set(meter)
    try:
        yield meter
    finally:
        _current.reset(token)


def credit(characters: int) -> None:
    """Raise the allowance by what this much of a certificate is granted."""
    if meter := _current.get():
        meter.work += characters * meter.per_character[0]
        meter.memory += characters * meter.per_character[1]


def charge(units: int) -> None:
    """Pay for an operation, before it is done."""
    if meter := _current.get():
        meter.spent += units
        if meter.spent > meter.work:
            raise LimitPassed("checking it takes more work than is allowed")


def reserve(bits: int) -> None:
    """Ask for room for an object of this size, before it is built."""
    if (meter := _current.get()) and meter.held + bits > meter.memory:
        raise LimitPassed("checking it takes more memory than is allowed")


class _Room:
    def __init__(self, meter: Meter, bits: int) -> None:
        self.meter, self.bits = meter, bits
        meter.held += bits

    def __del__(self) -> None:
        self.meter.held -= self.bits


def hold(bits: int) -> object:
    """Room that stays taken for as long as the result is kept, which must be in no cycle of references."""
    reserve(bits)
    return _Room(meter, bits) if (meter := _current.get()) else None


def product_cost(bits: int, other_bits: int = 0) -> int:
    """The units for a product of integers of these lengths; with one length, for a sum or a shift."""
    short, long = min(bits, other_bits) // 30 + 1, max(bits, other_bits) // 30 + 1
    # The interpreter has digits of 30 bits, and turns to Karatsuba's method at 70 of them.
    per_digit = short if short <= 70 else 45 + 3 * isqrt(short) * isqrt(isqrt(isqrt(short << 32))) // 16
    return 60 + long * (per_digit + 1) * 3 // 2


def quotient_cost(bits: int, divisor_bits: int) -> int:
    """The units for a long division. A gcd costs about as much as one with twice the bits in its dividend."""
    return 100 + 2 * (max(bits - divisor_bits, 0) // 30 + 1) * (divisor_bits // 30 + 4)
