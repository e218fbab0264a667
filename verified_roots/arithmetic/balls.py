"""Sizes and shapes of Arb's balls, and what balls have in common with exact intervals."""

from typing import TypeVar

from flint import acb, arb

from .interval import Interval

# Stands for the base-2 logarithm of 0: below every exponent that a computation can reach.
ZERO_EXPONENT = -(2**60)

Enclosure = TypeVar("Enclosure", Interval, arb, acb)
Ball = TypeVar("Ball", arb, acb)


def size_exponent(ball: arb | acb) -> int:
    """An e with |x| < 2^e for all x in the finite ball, too large by 1 at most."""
    mantissa, exponent = ball.abs_upper().man_exp()
    return int(exponent) + mantissa.bit_length() if mantissa else ZERO_EXPONENT


def radius_exponent(ball: arb | acb) -> int:
    """An e with radius < 2^e for the finite ball, too large by 1 at most."""
    mantissa, exponent = ball.rad().man_exp()
    return int(exponent) + mantissa.bit_length() if mantissa else ZERO_EXPONENT


def power_of_two(exponent: int) -> arb:
    return arb((1, exponent))


def around(centre: Ball, exponent: int) -> Ball:
    """The ball (a square, if complex) of radius 2^exponent about the midpoint of `centre`."""
    if isinstance(centre, acb):
        return acb(around(centre.real, exponent), around(centre.imag, exponent))
    return arb(centre.mid(), (1, exponent))


def square(enclosure: Enclosure) -> Enclosure:
    """Enclose x^2 for all x in the enclosure. Arb's own power is nan on a ball centred at 0."""
    return enclosure.square() if isinstance(enclosure, Interval) else enclosure * enclosure
