"""Zeros that lie close together: their centre, their spread, and their number by Rouché's theorem."""

from __future__ import annotations

from collections.abc import Sequence

from flint import acb, acb_poly, arb, ctx

from ...arithmetic.balls import size_exponent
from ...functions.plane import disc
from .series import Program

LARGEST_CLUSTER = 64
_NEWTON_STEPS = 40


def spread(terms: Sequence[acb], count: int) -> arb:
    """The zeros of the Taylor polynomial of this degree lie within twice this distance."""
    leading, largest = terms[count].abs_lower(), arb(0)
    for k in range(count):
        ratio = (terms[k].abs_upper() / leading).upper()
        largest = largest if ratio.is_zero() else largest.max(ratio.root(count - k)).upper()
    return largest


def likely_count(program: Program, z: acb, most: int) -> int | None:
    """The size of the smallest cluster about the point that stands apart from the other zeros."""
    most = min(most, LARGEST_CLUSTER)
    for length in sorted({min(most, 6), most}):
        terms = program.series(z, length + 3) or []
        for count in range(1, len(terms) - 2):
            if not terms[count].contains(0):
                reach = 16 * spread(terms, count)
                if (abs(terms[count + 1]) + abs(terms[count + 2]) * reach) * reach < abs(terms[count]):
                    return count
    return None


def centre_of(program: Program, z: acb, count: int, unit: int) -> tuple[acb, list[acb]] | None:
    """Where the derivative of order count - 1 vanishes, and the series there. 2^unit is a small size."""
    last = None
    for _ in range(_NEWTON_STEPS):
        terms = program.series(z, count + 1)
        if not terms or terms[count].contains(0):
            return None
        step = (terms[count - 1].mid() / (count * terms[count].mid())).mid()
        size = size_exponent(step)
        is_noise = terms[count - 1].contains(0) and last is not None and size >= last - 1
        if is_noise or size < max(size_exponent(z), unit) - ctx.prec + 4:
            return z, terms
        z, last = (z - step).mid(), size
    return None


def local_zeros(terms: Sequence[acb], size: arb) -> list[acb]:
    """Guesses of the zeros of a Taylor polynomial whose `spread` is `size`."""
    scaled = [(term * size**k / (terms[-1] * size ** (len(terms) - 1))).mid() for k, term in enumerate(terms)]
    try:
        return [(root * size).mid() for root in acb_poly(scaled).roots(tol=2.0**-40, maxprec=ctx.prec + 256)]
    except ValueError:
        return []


def holds_exactly(program: Program, centre: acb, count: int, inner: arb, outer: arb) -> bool:
    """Whether each closed disc about the exact centre with a radius between these two has so many zeros.

    The function is analytic there, and on each such circle its term of this degree outweighs the others.
    """
    # Terms beyond the next are taken at the centre too, where that makes the remainder small enough.
    for length in (count + 1, count + 3, count + 7):
        terms = program.series(centre, length)
        far = program.series(centre + disc(outer), length + 1)
        if terms and far:
            below = sum((abs(terms[k]) / inner ** (count - k) for k in range(count)), arb(0))
            higher = [*terms[count + 1 :], far[length]]
            above = sum((abs(term) * outer**k for k, term in enumerate(higher, 1)), arb(0))
            if 5 * (below + above) < 4 * abs(terms[count]):
                return True
    return False
