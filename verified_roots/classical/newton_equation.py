"""The corrected Newton steps for one polynomial in exact arithmetic, with all their numbers on show."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic

from flint import fmpq, fmpq_poly

from ..arithmetic.decimal_places import rounded_outward, shortened
from ..arithmetic.interval import Interval
from ..arithmetic.interval_sets import common_part
from ..errors import InputError
from ..newton import one_equation
from .exact_split import split_range
from .newton_enclosures import require_sign_change, slope_range
from .sturm_search import keep_sign_change
from .type_parameters import Number, Range


@dataclass(frozen=True)
class NewtonStep(Generic[Number, Range]):
    """One step from a = `start`, with h = -f(a)/f'(a) and `bounds` = [M, N].

    If `interval` holds a root z, then z - (a + h) lies in `error` and z in `enclosure`. It holds no second
    root, and none at all if `enclosure` is None. `rule` is "h" or "width".
    """

    interval: Range
    start: Number
    h: Number
    bounds: Range
    rule: str
    error: Range
    enclosure: Range | None


Step = NewtonStep[fmpq, Interval]


def correction_range(polynomial: fmpq_poly, interval: Interval, chosen: Interval | None = None) -> Interval:
    """[M, N] from the φ−ψ bounds of f' and f'', or the `chosen` bounds if they contain those."""
    curvatures = split_range(polynomial.derivative().derivative(), [interval])
    bounds = one_equation.correction_bounds(slope_range(polynomial, interval), curvatures)
    if chosen is not None and not chosen.contains(bounds):
        raise InputError("the given M and N do not contain the bounds of -f''/(2f') on the interval")
    return chosen or bounds


def rounded_within(exact: Interval, outer: Interval, decimals: int | None) -> Interval | None:
    """The part of `outer` in `exact`, which is rounded outward: by default just beyond what it settles."""
    if not exact.overlaps(outer):
        return None
    if not exact.width:
        return exact
    return common_part(shortened(exact) if decimals is None else rounded_outward(exact, decimals), outer)


def _step(
    polynomial: fmpq_poly, region: Interval, interval: Interval, start: fmpq, bounds: Interval, by_width: bool
) -> tuple[fmpq, str, Interval]:
    """h, the rule, and the corrected point. Hypothesis: `bounds` hold on a region around the interval."""
    if not interval.contains(start):
        raise InputError("the start lies outside the interval")
    h = -polynomial(start) / polynomial.derivative()(start)
    point, increment = Interval.of(start), Interval.of(h)
    if not h or (not by_width and one_equation.takes_rule_h(region, point, increment)):
        return h, "h", one_equation.corrected_step(region, point, increment, bounds)
    return h, "width", one_equation.corrected_point(point, increment, bounds, interval - start)


def newton_step(
    polynomial: fmpq_poly, interval: Interval, start: fmpq, chosen: Interval | None, by_width: bool
) -> Step:
    """One unrounded step. Hypothesis: the bound of f' on the interval excludes 0."""
    bounds = correction_range(polynomial, interval, chosen)
    h, rule, corrected = _step(polynomial, interval, interval, start, bounds, by_width)
    return NewtonStep(
        interval, start, h, bounds, rule, corrected - (start + h), common_part(corrected, interval)
    )


def _halved(polynomial: fmpq_poly, interval: Interval) -> Interval:
    return keep_sign_change(polynomial, interval, [interval.midpoint])


def monotone_part(simple: fmpq_poly, interval: Interval) -> Interval:
    """Halve the interval, keeping the sign change, until the bound of f' excludes 0.

    Hypothesis: f changes sign, and has no multiple root in the interval. So the halving ends.
    """
    while split_range(simple.derivative(), [interval]).contains(0):
        interval = _halved(simple, interval)
    return interval


def newton_steps(
    simple: fmpq_poly,
    interval: Interval,
    start: fmpq | None = None,
    *,
    chosen: Interval | None = None,
    recompute: bool = True,
    by_width: bool = False,
    decimals: int | None = None,
) -> Iterator[Step]:
    """Steps until the root is hit or `decimals` allows no gain. Later ones start at the lower end.

    Hypothesis: f changes sign on the interval, and has no multiple root there. Conclusion: all enclosures
    hold one and the same root. Halving takes over while f' is not bounded away from 0, and after a step
    that gains less than it would. `chosen` is the first [M, N], which stays unless `recompute`.
    """
    require_sign_change(simple, interval)
    if start is not None and not interval.contains(start):
        raise InputError("the start lies outside the interval")
    region = interval = monotone_part(simple, interval)
    bounds = correction_range(simple, region, chosen)
    while True:
        if start is None or not interval.contains(start):
            start = interval.lower
        h, rule, corrected = _step(simple, region, interval, start, bounds, by_width)
        enclosure = rounded_within(corrected, interval, decimals)
        yield NewtonStep(interval, start, h, bounds, rule, corrected - (start + h), enclosure)
        if enclosure is None or not enclosure.width:
            return
        if 2 * enclosure.width > interval.width:
            if 4 * corrected.width < interval.width:  # only the rounding holds it back
                return
            enclosure = _halved(simple, enclosure)
        interval, start = enclosure, None
        if recompute:
            region, bounds = interval, correction_range(simple, interval)
