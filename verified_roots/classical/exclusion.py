"""Faragó's steps, which clear parts of an interval of roots by putting a line or a parabola under f."""

from dataclasses import dataclass
from typing import Generic

from flint import fmpq, fmpq_poly

from ..arithmetic.interval import Interval
from ..arithmetic.interval_sets import common_part, hull
from ..errors import InputError
from .horner import X, bounding_polynomial, horner_range, newton_form, require_non_negative
from .quadratics import not_positive, quadratic_range
from .type_parameters import Poly, Range


@dataclass(frozen=True)
class ExclusionStep(Generic[Poly, Range]):
    """On the interval, `below` <= f <= `above` where these are not None.

    Every root in the interval lies in `remaining`. If that is None there is no root, and if it is a single
    point that point is one. Otherwise the step does not say that there is a root.
    """

    below: Poly | None
    above: Poly | None
    remaining: Range | None


Step = ExclusionStep[fmpq_poly, Interval]


def _step(
    polynomial: fmpq_poly, interval: Interval, below: fmpq_poly | None, above: fmpq_poly | None, decimals: int
) -> Step:
    """A root needs below <= 0 <= above. This covers every case of signs, vertices and double roots."""
    remaining: Interval | None = interval
    if below is not None:
        remaining = not_positive(below, interval, decimals)
    if above is not None:
        remaining = common_part(remaining, not_positive(-above, interval, decimals))
    if remaining is not None and not remaining.width and polynomial(remaining.lower):
        remaining = None
    return ExclusionStep(below, above, remaining)


def _require_no_root(polynomial: fmpq_poly, end: fmpq) -> None:
    if not polynomial(end):
        raise InputError(f"the end {end} is a root: divide it out before taking a step from it")


def one_sided_step(
    polynomial: fmpq_poly,
    interval: Interval,
    from_right: bool,
    decimals: int,
    degree: int = 0,
    slopes: Interval | None = None,
) -> Step:
    """Bound q in f = f(t) + (x - t) q, for an end t, by a polynomial of degree 0 or 1.

    Hypothesis: 0 <= a and f(t) != 0. `slopes`, if given, holds f' on the interval, and so q as well.
    """
    require_non_negative(interval)
    end = interval.upper if from_right else interval.lower
    _require_no_root(polynomial, end)
    (value,), quotient = newton_form(polynomial, [end])
    upper = (value > 0) == from_right  # the bound of q that brings f(t) + (x - t) q nearest to 0
    if slopes is None:
        bound = bounding_polynomial(quotient, interval, upper, degree)
    else:
        bound = fmpq_poly([slopes.upper if upper else slopes.lower])
    nearer = value + (X - end) * bound
    return _step(polynomial, interval, nearer if value > 0 else None, nearer if value < 0 else None, decimals)


def _chord_and_cofactor(polynomial: fmpq_poly, interval: Interval) -> tuple[fmpq_poly, fmpq_poly]:
    """L and r with f = L + (x - a)(x - b) r."""
    (value, slope), cofactor = newton_form(polynomial, [interval.lower, interval.upper])
    return value + slope * (X - interval.lower), cofactor


def _parabolas(chord: fmpq_poly, cofactor: Interval, interval: Interval) -> tuple[fmpq_poly, fmpq_poly]:
    """Below and above f. The factor (x - a)(x - b) is not positive, so it swaps the bounds of r."""
    factor = (X - interval.lower) * (X - interval.upper)
    return chord + cofactor.upper * factor, chord + cofactor.lower * factor


def two_sided_step(polynomial: fmpq_poly, interval: Interval, decimals: int) -> Step:
    """Put f between two parabolas through its end points. Hypothesis: 0 <= a, and neither end is a root."""
    require_non_negative(interval)
    _require_no_root(polynomial, interval.lower)
    _require_no_root(polynomial, interval.upper)
    chord, cofactor = _chord_and_cofactor(polynomial, interval)
    below, above = _parabolas(chord, horner_range(cofactor, interval), interval)
    return _step(polynomial, interval, below, above, decimals)


def _is_monotone(polynomial: fmpq_poly, interval: Interval) -> bool:
    slopes = horner_range(polynomial.derivative(), interval)
    return slopes.lower >= 0 or slopes.upper <= 0


def nested_range(polynomial: fmpq_poly, interval: Interval) -> Interval:
    """Enclose p on any interval: divide by (x - a)(x - b) until the range is exact, then work back."""
    chords = []
    while polynomial.degree() > 2 and not _is_monotone(polynomial, interval):
        chord, polynomial = _chord_and_cofactor(polynomial, interval)
        chords.append(chord)
    if polynomial.degree() > 2:
        values = hull((polynomial(interval.lower), polynomial(interval.upper)))
    else:
        values = quadratic_range(polynomial, interval)
    for chord in reversed(chords):
        below, above = _parabolas(chord, values, interval)
        values = Interval(quadratic_range(below, interval).lower, quadratic_range(above, interval).upper)
    return values
