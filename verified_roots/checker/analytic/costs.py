"""The prices of the analytic operations, in the units of the meter. They were fitted to measured times."""

from fractions import Fraction
from math import isqrt

from ..core.meter import charge, product_cost, quotient_cost, reserve

VISIT = 1_000  # to walk past a node
NEW_NODE = 10_000
RANGE_OPERATION = 20_000  # with short ends
NODE_BITS = 2048  # the memory of a node, or of its range with short ends


def range_operation(length: int, bits: int) -> int:
    """On ranges whose ends have this length, and about `bits` significant bits at most."""
    if length < 256:
        return RANGE_OPERATION
    short = min(length, 2 * bits)
    return RANGE_OPERATION + 2 * quotient_cost(length + short, short)


def cancellation(length: int, other_length: int) -> int:
    """To bring a product or quotient of ends of these lengths to lowest terms."""
    return quotient_cost(max(length, other_length), min(length, other_length))


def fraction(value: Fraction) -> int:
    """To bring a quotient of this size to lowest terms."""
    short, long = sorted((value.numerator.bit_length(), value.denominator.bit_length()))
    return quotient_cost(long + short, short)


def pay_for_series(bits: int) -> None:
    """For an elementary function: the halvings of its argument, and the terms of its series."""
    reserve(bits)
    charge(20_000 + 3 * isqrt(bits) * (product_cost(bits, bits) + 200))


def pay_for_power(bits: int) -> None:
    """For an integer power of this length."""
    reserve(bits)
    charge(power(bits))


def power(bits: int) -> int:
    return product_cost(bits, bits) if bits < 1 << 64 else bits


def arb_call(method: str, order: int, size: int, length: int, bits: int) -> int:
    """For `length` Taylor coefficients, or one value of a Bessel function, at an argument of this size."""
    if method == "zeta" or (method == "gamma" and length > 1):
        return length * (30_000 + 100 * length + bits * bits * (bits + 4096) // 14_000)
    terms = 50 + 10 * length + bits // 8
    if method.startswith("bessel"):
        bits += order.bit_length()
        series = abs(order) if method == "bessel_y" else min(abs(order), size)
        terms += bits // 8 + (series // 16 if size > 64 * abs(order) else series)
    return terms * (500 + bits)
