"""Exact operations on integer polynomials in one unknown, as lists with the constant term first."""

from collections.abc import Sequence
from itertools import zip_longest
from math import gcd

from ..core.numbers import Budget, limit_gcd

Dense = list[int]


def height(a: Sequence[int]) -> int:
    return max(map(int.bit_length, a), default=0)


def trimmed(a: Dense) -> Dense:
    """Drop the leading zeros, in place. The zero polynomial becomes the empty list."""
    while a and not a[-1]:
        a.pop()
    return a


def derivative(a: Dense) -> Dense:
    return [j * c for j, c in enumerate(a)][1:]


def mirrored(a: Dense) -> Dense:
    """a(-x)."""
    return [-c if j % 2 else c for j, c in enumerate(a)]


def combination(u: int, a: Dense, v: int, b: Dense) -> Dense:
    """u a + v b."""
    return trimmed([u * c + v * d for c, d in zip_longest(a, b, fillvalue=0)])


def product(a: Dense, b: Dense, budget: Budget) -> Dense:
    terms = [(j, d) for j, d in enumerate(b) if d]
    budget.spend((len(a) - a.count(0)) * len(terms), height(a), height(b))
    result = [0] * (len(a) + len(b))
    for i, c in enumerate(a):
        if c:
            for j, d in terms:
                result[i + j] += c * d
    return trimmed(result)


def primitive(a: Dense) -> Dense:
    """A polynomial other than 0, divided by the gcd of its coefficients."""
    by_length = sorted(filter(None, a), key=int.bit_length)
    limit_gcd(by_length[0], by_length[-1])
    content = gcd(*by_length)
    return [c // content for c in a]


def exact_quotient(a: Dense, divisor: Dense) -> Dense | None:
    """a / divisor, or None if that is not a polynomial. The divisor must be primitive.

    By Gauss's lemma a quotient has integer coefficients, and by Mignotte's bound they are short.
    """
    *lower, leading = divisor
    terms = [(j, d) for j, d in enumerate(lower) if d]
    longest = height(a) + 2 * len(a)
    rest, quotient = list(a), []
    while len(rest) > len(lower):
        c, remainder = divmod(rest.pop(), leading)
        if remainder or c.bit_length() > longest:
            return None
        quotient.append(c)
        if c:
            for j, d in terms:
                rest[j - len(lower)] -= c * d
    return None if any(rest) else quotient[::-1]


def substituted(
    a: Dense, start: int, width: int, below: int, scale: int, budget: Budget
) -> tuple[Dense, int]:
    """scale * a((start + width s)/below) in the unknown s, by Horner's scheme rounded to integers.

    Hypothesis: width, below > 0. Conclusion: the errors of all coefficients add up to at most the second
    result. Nothing is rounded if scale is below^degree.
    """
    result: Dense = []
    error, half, bits = 0, below // 2, max(abs(start), width, below).bit_length()
    for c in reversed(a):
        budget.spend(2 * len(result), height(result[:: len(result) // 4 + 1]), bits)
        pairs = zip([*result, 0], [0, *result], strict=True)
        result = [(start * same + width * lower + half) // below for same, lower in pairs]
        result[0] += c * scale
        error = error * (abs(start) + width) // below + 1 + len(result)
        trimmed(result)
    return result, error
