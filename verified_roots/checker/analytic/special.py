"""Ranges of the special functions: from their ends where they are monotone, else from Taylor forms."""

from collections import deque
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import floor

from ..core.meter import charge
from . import arb, costs
from .attempts import CHEAP, cached, worthwhile
from .elementary import monotone, sqrt
from .intervals import (
    EMPTY,
    LINE,
    NEGATIVE,
    NON_NEGATIVE,
    ONE,
    POSITIVE,
    UNIT,
    Range,
    closed,
    hull,
    magnitude,
    point,
)
from .singularities import branch_point, meets_gamma_pole

MAX_CUTS = 128
_BESSELS = ("bessel_j", "bessel_y")  # by Nicholson's formula J^2 + Y^2 falls as t > 0 grows
_BREAKS = (Fraction(0), Fraction(1, 2), Fraction(1), Fraction(2))  # where the facts below change

# Given a piece with no break inside, the parameter and the precision: a bound of the function there, and
# 1 or -1 if it is known to be strictly increasing or decreasing, else 0.
Facts = Callable[[Range, int, int], tuple[Range, int]]


@cached
def special_range(
    method: str, facts: Facts, x: Range, parameter: int, bits: int, thrifty: bool = False
) -> Range:
    """The range on x, which has no pole inside. Each piece is enclosed soundly; cutting only tightens.

    If `thrifty`, all but the first few cuts are optional work.
    """
    value = partial(arb.value, method, parameter)
    turns = (-abs(parameter), abs(parameter)) if method in _BESSELS else ()
    breaks = sorted(Fraction(at) for at in {*_BREAKS, *turns} if x.interior.holds(at))
    pieces = deque((x & closed(*ends), LINE) for ends in zip([None, *breaks], [*breaks, None], strict=True))
    result = attained = EMPTY
    cuts = 0
    while pieces:
        piece, inherited = pieces.popleft()  # with a bound from the piece that it was cut from
        charge(8 * costs.range_operation(piece.length_in_bits, bits))
        values, direction = facts(piece, parameter, bits)
        values &= inherited
        if not direction and values <= attained:
            result = hull((result, values))
            continue
        if not direction and piece.bounded and not piece.is_point:
            middle, form, slopes = arb.taylor_form(method, parameter, piece, bits)
            attained = hull((attained, middle)) if middle.bounded else attained
            values, direction = values & form, slopes.sign
            is_loose = not direction and cuts < MAX_CUTS and not values <= _padded(attained)
            if is_loose and (not thrifty or worthwhile(cuts * CHEAP // 4)):
                cuts += 1
                pieces.extend((half, values) for half in piece.cut(_cutting_point(piece)))
                continue
        if direction or piece.is_point:
            values &= monotone(value, piece, bits, direction)
            attained = hull((attained, values)) if values.bounded else attained
        result = hull((result, values))
    return result


def _cutting_point(x: Range) -> Fraction:
    """The middle, or about the geometric mean of ends that are far from 0 and of very different sizes."""
    near, far = magnitude(abs(x).low.value), magnitude(x.modulus)
    return Fraction(x.sign << (near + far) // 2) if near > 0 and far > near + 4 else x.middle


def _padded(x: Range) -> Range:
    """A slightly wider range, with ends of the same signs."""
    if x.empty:
        return x
    low, high = x.low.value, x.high.value
    return closed(low - min(x.width, abs(low)) / 1024, high + min(x.width, abs(high)) / 1024)


def gamma_facts(x: Range, order: int, bits: int) -> tuple[Range, int]:
    """Between poles log|gamma| is convex, so gamma'' has the sign of gamma.

    For t > 0 each derivative of even order is the integral of a positive function.
    """
    positive = x <= NON_NEGATIVE
    if order > 1 and not positive:
        return LINE, 0
    sign = 1 if positive or floor(x.low.value) % 2 == 0 else -1
    if order % 2:
        return LINE, sign
    slopes = LINE if x.is_point else monotone(partial(arb.value, "gamma", order + 1), x, bits, sign)
    return POSITIVE if sign > 0 else NEGATIVE, slopes.sign


def zeta_facts(x: Range, order: int, bits: int) -> tuple[Range, int]:
    """Beyond 1, the signs of all derivatives can be read from the Dirichlet series."""
    if x <= closed(1, None):
        return (NEGATIVE, 1) if order % 2 else (POSITIVE if order else ONE + POSITIVE, -1)
    return LINE, -1 if order == 0 and x <= NON_NEGATIVE else 0


def airyai_facts(x: Range, order: int, bits: int) -> tuple[Range, int]:
    """For t >= 0, Ai is positive and decreasing, and Ai'' = t Ai."""
    if x <= NON_NEGATIVE and order <= 1:
        return (NEGATIVE, 1) if order else (POSITIVE, -1)
    return LINE if order else _airy_envelope(x), 0


def airybi_facts(x: Range, order: int, bits: int) -> tuple[Range, int]:
    """The power series of Bi has no negative coefficient."""
    return (NON_NEGATIVE, 1) if x <= NON_NEGATIVE else (LINE if order else _airy_envelope(x), 0)


def _envelope(methods: tuple[str, str], parameter: int, at: Fraction) -> Range:
    """The numbers whose square is at most the sum of those of two functions at a point."""
    a, b = (abs(arb.value(method, parameter, at, 64)) for method in methods)
    return UNIT * monotone(sqrt, (a * a + b * b).rounded(64), 64)


def _is_wide(x: Range) -> bool:
    return not x.bounded or x.width > 4


def _airy_envelope(x: Range) -> Range:
    """For t <= 0, Ai^2 + Bi^2 is below 1 and falls as t does."""
    return UNIT & _envelope(("airy_ai", "airy_bi"), 0, x.high.value) if _is_wide(x) else UNIT


def besselj_facts(x: Range, order: int, bits: int) -> tuple[Range, int]:
    """For n > 0, J_n rises from 0 until beyond t = n. J_0 falls until beyond 1, as its derivative is -J_1.

    The sum of the squares over all integer orders is 1, so J_n^2 <= 1/2 unless n is 0.
    """
    if not x.bounded or x.modulus > max(abs(order), 1):
        bound = UNIT * point(Fraction(70_711, 100_000)) if order else UNIT
        is_far = _is_wide(x) and abs(x).low.value > 0
        return bound & _envelope(_BESSELS, order, abs(x).low.value) if is_far else bound, 0
    if order % 2:  # an odd function, whose sign changes with that of the order
        return UNIT, 1 if order > 0 else -1
    return UNIT, 1 if (order != 0) == (x <= NON_NEGATIVE) else -1


def bessely_facts(x: Range, order: int, bits: int) -> tuple[Range, int]:
    if x <= closed(0, Fraction(1, 2)):
        return LINE, -1 if order < 0 and order % 2 else 1
    return _envelope(_BESSELS, order, x.low.value), 0


def _lambertw_range(x: Range, _: int, bits: int) -> Range:
    """Arb gives no bound at an end below -1/e, which leaves the bound -1."""
    x &= branch_point(bits) + NON_NEGATIVE
    return monotone(partial(arb.value, "lambertw", 0), x, bits)


def _by_pieces(
    method: str, facts: Facts, has_pole: Callable[[Range], bool] = lambda x: False
) -> Callable[[Range, int, int], Range]:
    def values(x: Range, parameter: int, bits: int) -> Range:
        if has_pole(x if x.is_point else x.interior):
            return EMPTY if x.is_point else LINE
        if method in _BESSELS and parameter < 0:  # the function of order -n is (-1)^n times that of order n
            reflected = special_range(method, facts, x, -parameter, bits)
            return -reflected if parameter % 2 else reflected
        return special_range(method, facts, x, parameter, bits)

    return values


# Given a part of the domain, the node's parameter and the precision, each encloses the values on that part.
RANGES: dict[str, Callable[[Range, int, int], Range]] = {
    "erf": lambda x, _, bits: monotone(partial(arb.value, "erf", 0), x, bits),
    "erfc": lambda x, _, bits: monotone(partial(arb.value, "erfc", 0), x, bits, -1),
    "lambertw": _lambertw_range,
    "gamma": _by_pieces("gamma", gamma_facts, meets_gamma_pole),
    "zeta": _by_pieces("zeta", zeta_facts, lambda x: x.holds(1)),
    "airyai": _by_pieces("airy_ai", airyai_facts),
    "airybi": _by_pieces("airy_bi", airybi_facts),
    "besselj": _by_pieces("bessel_j", besselj_facts),
    "bessely": _by_pieces("bessel_y", bessely_facts),
}
