"""Faragó's steps repeated: the approach to a root from one side, and the search for all roots."""

from dataclasses import dataclass
from typing import Generic

from flint import fmpq, fmpq_poly

from ..arithmetic.decimal_places import decimals_within, place_value, rounded_outward
from ..arithmetic.interval import Interval
from ..arithmetic.interval_sets import reflected_parts
from ..errors import InputError
from .exclusion import one_sided_step, two_sided_step
from .horner import X, horner_range, require_non_negative
from .type_parameters import Number, Range


@dataclass(frozen=True)
class Approach(Generic[Number, Range]):
    """`points` are the positions of the moving end. Every root in the interval is one of the exact `roots`
    that it met, or lies in `remaining`, which is None if nothing remains."""

    points: tuple[Number, ...]
    roots: tuple[Number, ...]
    remaining: Range | None


@dataclass(frozen=True)
class Search(Generic[Range]):
    """Each of `enclosures` holds exactly one distinct root. Any other root lies in one of `undecided`."""

    enclosures: tuple[Range, ...]
    undecided: tuple[Range, ...]


def _divided_out(polynomial: fmpq_poly, point: fmpq, roots: list[fmpq]) -> fmpq_poly:
    """The polynomial without its factors x - point. If it had one, the point is added to `roots`."""
    if polynomial.is_zero():
        raise InputError("every number is a root of the polynomial 0")
    if not polynomial(point):
        roots.append(point)
    while not polynomial(point):
        polynomial //= X - point
    return polynomial


def approach(
    polynomial: fmpq_poly, interval: Interval, from_right: bool, steps: int, decimals: int, fixed_slopes: bool
) -> Approach[fmpq, Interval]:
    """Repeat the one-sided step, rounding back towards the start. Hypothesis: f is not 0, and 0 <= a.

    With `fixed_slopes`, one enclosure of f' on the whole interval serves every step.
    """
    require_non_negative(interval)
    points: list[fmpq] = []
    roots: list[fmpq] = []
    remaining = interval
    while True:
        points.append(remaining.upper if from_right else remaining.lower)
        met = len(roots)
        polynomial = _divided_out(polynomial, points[-1], roots)
        if len(points) == 1 or len(roots) > met:
            slopes = horner_range(polynomial.derivative(), remaining) if fixed_slopes else None
        if len(points) > steps:
            break
        exact = one_sided_step(polynomial, remaining, from_right, decimals, slopes=slopes).remaining
        if exact is None:
            return Approach(tuple(points), tuple(roots), None)
        lands_on_root = not polynomial(exact.upper if from_right else exact.lower)
        following = exact if lands_on_root else rounded_outward(exact, decimals).intersection(remaining)
        if following == remaining:
            break
        remaining = following
    return Approach(tuple(points), tuple(roots), remaining if remaining.width else None)


def _has_one_root(polynomial: fmpq_poly, piece: Interval) -> bool:
    """A sign change gives a root, and a derivative that keeps its sign allows no second one."""
    changes_sign = polynomial(piece.lower) * polynomial(piece.upper) < 0
    return changes_sign and not horner_range(polynomial.derivative(), piece).contains(0)


def _narrowed(polynomial: fmpq_poly, piece: Interval, decimals: int) -> list[Interval]:
    """What a two-sided step leaves: cut in two if it stalls, as it does between two roots."""
    known = max(decimals_within(piece.width), 0)
    places = max(min(3 * known, decimals), known) + 3
    exact = two_sided_step(polynomial, piece, places).remaining
    if exact is None:
        return []
    left = rounded_outward(exact, places).intersection(piece) if exact.width else exact
    if 2 * left.width <= piece.width:
        return [left]
    return [Interval(left.midpoint, left.upper), Interval(left.lower, left.midpoint)]


def search(simple: fmpq_poly, interval: Interval, decimals: int, steps: int) -> Search[Interval]:
    """Enclose the roots in any interval to within 10^-decimals, in at most `steps` two-sided steps.

    The conclusion, that of `Search`, holds for every polynomial other than 0. Only a square-free one is
    sure to leave nothing undecided once the steps are enough.
    """
    enclosures: set[Interval] = set()
    undecided = []
    for side, half in reflected_parts(interval):
        whole = rest = simple(side * X)
        roots: list[fmpq] = []
        pending = [half]
        while pending:
            piece = pending.pop()
            rest = _divided_out(_divided_out(rest, piece.lower, roots), piece.upper, roots)
            if not piece.width:
                continue
            if piece.width <= place_value(decimals) and _has_one_root(whole, piece):
                enclosures.add(piece * side)
            elif steps > 0:
                steps -= 1
                pending += _narrowed(rest, piece, decimals)
            else:
                undecided.append(piece * side)
        enclosures.update(Interval.of(root * side) for root in roots)
    return Search(
        *(tuple(sorted(found, key=lambda part: part.midpoint)) for found in (enclosures, undecided))
    )
