"""Horner's scheme, ranges on an interval or a box, and Faragó's steps."""

from fractions import Fraction
from typing import cast

from ..arithmetic.convert import to_fraction
from ..classical import exact_split, exclusion, exclusion_search
from ..classical import horner as scheme
from ..classical.euclid import square_free_part
from ..classical.exclusion import ExclusionStep
from ..classical.exclusion_search import Approach, Search
from ..classical.horner import HornerTable
from ..errors import InputError
from ._exchange import (
    Bounds,
    Polynomial,
    is_second,
    read_interval,
    read_multivariate,
    read_number,
    read_polynomial,
    read_sequence,
    read_whole,
    to_bounds,
    to_polynomial,
    to_public,
)


def horner(f: object, x: object) -> HornerTable[Fraction]:
    """Horner's scheme. The last sum is f(x), and the others are the quotient's coefficients.

    >>> [int(entry) for entry in horner([3, 0, -70, 23, 0, 48], -5).sums]
    [3, -15, 5, -2, 10, -2]
    """
    return cast("HornerTable[Fraction]", to_public(scheme.horner(read_polynomial(f), read_number(x))))


def newton_form(f: object, nodes: object) -> tuple[tuple[Fraction, ...], Polynomial]:
    """c0, c1, ... and r with f = c0 + (x - t0)(c1 + (x - t1)(... r)). Equal nodes give Taylor's coefficients.

    >>> newton_form("x^2", [3, 3])
    ((Fraction(9, 1), Fraction(6, 1)), (Fraction(1, 1),))
    """
    points = map(read_number, read_sequence(nodes, "the nodes"))
    constants, cofactor = scheme.newton_form(read_polynomial(f), points)
    return tuple(map(to_fraction, constants)), to_polynomial(cofactor)


def interval_horner(f: object, interval: object, side: str) -> HornerTable[Fraction]:
    """Faragó's scheme on [a, b] with 0 <= a. The last sum is a "lower" or an "upper" bound of f.

    >>> [int(entry) for entry in interval_horner([1, -6, 9, 8, -10], (4, 5), "lower").sums]
    [1, -2, -1, 3, 2]
    """
    upper = is_second(side, "side", "lower", "upper")
    table = scheme.interval_horner(read_polynomial(f), read_interval(interval), upper)
    return cast("HornerTable[Fraction]", to_public(table))


def bounding_polynomial(f: object, interval: object, side: str, degree: int) -> Polynomial:
    """A "lower" or an "upper" bound of f on [a, b] with 0 <= a, of at most this degree.

    >>> bounding_polynomial([1, -6, 9, 8, -10], (4, 5), "lower", 1)
    (Fraction(3, 1), Fraction(-10, 1))
    """
    upper, most = is_second(side, "side", "lower", "upper"), read_whole(degree, "degree")
    return to_polynomial(scheme.bounding_polynomial(read_polynomial(f), read_interval(interval), upper, most))


def horner_range(f: object, interval: object) -> Bounds:
    """Bounds of f on any interval, by Faragó's scheme with the part below 0 reflected.

    >>> horner_range("x^2", (-2, -1))
    (Fraction(1, 1), Fraction(4, 1))
    """
    return to_bounds(scheme.horner_range(read_polynomial(f), read_interval(interval)))


def nested_range(f: object, interval: object) -> Bounds:
    """Bounds of f on any interval, by repeated division by (x - a)(x - b). They are exact for a quadratic.

    >>> nested_range("x^2 - 2x", (0, 3))
    (Fraction(-1, 1), Fraction(3, 1))
    """
    return to_bounds(exclusion.nested_range(read_polynomial(f), read_interval(interval)))


def split_range(f: object, *sides: object) -> Bounds:
    """The φ−ψ bounds of f on a box, with one interval for each unknown in the order of their names.

    In any number of unknowns, f may be a mapping from tuples of exponents to coefficients.

    >>> split_range("x^2 - x*y", (1, 2), (0, 1))
    (Fraction(-1, 1), Fraction(4, 1))
    >>> split_range({(1, 1, 1): 2, (0, 0, 0): -1}, (1, 2), (1, 2), (-1, 1))
    (Fraction(-9, 1), Fraction(7, 1))
    """
    if not sides:
        raise InputError("give one interval for each unknown")
    return to_bounds(exact_split.split_range(read_multivariate(f, len(sides)), [*map(read_interval, sides)]))


def tail_test(f: object, t: object) -> bool:
    """True proves that f has no root in [t, inf), for t >= 0. False proves nothing.

    >>> tail_test([1, -6, -7, 60, -1, 10], 5)
    True
    """
    return scheme.clears_tail(read_polynomial(f), read_number(t))


def one_sided_step(
    f: object, interval: object, side: str = "left", *, degree: int = 0, decimals: int = 15
) -> ExclusionStep[Polynomial, Bounds]:
    """Clear [a, b], with 0 <= a, from its "left" or "right" end t, which must be no root.

    The quotient of f by x - t is bounded by a polynomial of `degree` 0 or 1. An irrational new end is
    rounded to `decimals` places on the safe side.

    >>> one_sided_step([1, -6, -7, 60, -1, 10], (4, 5)).remaining
    (Fraction(355, 88), Fraction(5, 1))
    """
    step = exclusion.one_sided_step(
        read_polynomial(f),
        read_interval(interval),
        is_second(side, "side", "left", "right"),
        read_whole(decimals, "decimals"),
        read_whole(degree, "degree", most=1),
    )
    return cast("ExclusionStep[Polynomial, Bounds]", to_public(step))


def two_sided_step(f: object, interval: object, *, decimals: int = 15) -> ExclusionStep[Polynomial, Bounds]:
    """Clear [a, b], with 0 <= a and no root at an end, by two parabolas through the end points of f.

    >>> [float(end) for end in two_sided_step([1, -6, -7, 60, -1, 10], (4, 4.1), decimals=6).remaining]
    [4.054155, 4.054294]
    """
    step = exclusion.two_sided_step(
        read_polynomial(f), read_interval(interval), read_whole(decimals, "decimals")
    )
    return cast("ExclusionStep[Polynomial, Bounds]", to_public(step))


def approach(
    f: object,
    interval: object,
    side: str = "left",
    *,
    steps: int = 20,
    decimals: int = 15,
    fixed: bool = False,
) -> Approach[Fraction, Bounds]:
    """Up to `steps` one-sided steps on [a, b], with 0 <= a. They near the first root, or clear the interval.

    With `fixed`, one pair of bounds of f' serves all steps.

    >>> [float(point) for point in approach("x^2 - 2", (1, 2), steps=3, decimals=3).points]
    [1.0, 1.333, 1.399, 1.411]
    """
    result = exclusion_search.approach(
        read_polynomial(f),
        read_interval(interval),
        is_second(side, "side", "left", "right"),
        read_whole(steps, "steps"),
        read_whole(decimals, "decimals"),
        bool(fixed),
    )
    return cast("Approach[Fraction, Bounds]", to_public(result))


def farago_search(f: object, interval: object, *, decimals: int = 15, steps: int = 1000) -> Search[Bounds]:
    """All distinct roots in any interval to within 10^-decimals, by up to `steps` two-sided steps.

    >>> [round(float(lower), 6) for lower, _ in farago_search([1, -6, -7, 60, -1, 10], (-9, 9)).enclosures]
    [-3.025243, 4.054219, 4.973836]
    """
    simple, limits = (
        square_free_part(read_polynomial(f)),
        (read_whole(decimals, "decimals"), read_whole(steps, "steps")),
    )
    return cast(
        "Search[Bounds]", to_public(exclusion_search.search(simple, read_interval(interval), *limits))
    )
