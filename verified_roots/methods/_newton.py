"""Newton's method with two-sided error bounds."""

from fractions import Fraction
from itertools import islice
from typing import cast

from flint import fmpq

from ..arithmetic.convert import to_fraction
from ..arithmetic.interval import Interval
from ..classical import newton_enclosures, newton_equation
from ..classical.euclid import repeated_part
from ..classical.newton_equation import NewtonStep
from ..classical.newton_system import System, SystemStep
from ..classical.sturm import SturmChain
from ..errors import InputError
from ..newton.two_equations import Corrections
from ._exchange import (
    Bounds,
    is_second,
    read_box,
    read_interval,
    read_number,
    read_pair,
    read_polynomial,
    read_sequence,
    read_whole,
    to_bounds,
    to_public,
)

_MOST_STEPS = 1000


def fourier_step(f: object, interval: object) -> tuple[Bounds, Fraction]:
    """Fourier's enclosure of the root, and his bound on its width.

    f must change sign in the interval, and f' and f'' must not vanish there.

    >>> fourier_step("x^2 - 2", (1, 2))
    ((Fraction(5, 4), Fraction(3, 2)), Fraction(1, 2))
    """
    enclosure, width = newton_enclosures.fourier_step(read_polynomial(f), read_interval(interval))
    return to_bounds(enclosure), to_fraction(width)


def interval_newton(f: object, interval: object) -> Bounds | None:
    """Where the interval's root lies if it has one, by bounds of f' that exclude 0. None if it has none.

    >>> interval_newton("x^2 - 2", (1, 2))
    (Fraction(5, 4), Fraction(3, 2))
    """
    enclosure = newton_enclosures.interval_newton(read_polynomial(f), read_interval(interval))
    return None if enclosure is None else to_bounds(enclosure)


def newton_bounds(f: object, interval: object) -> Bounds:
    """M and N: bounds of -f''/(2f') on the interval, from the φ−ψ bounds of both.

    >>> newton_bounds("x^3 - 2x - 5", (2, 2.1))
    (Fraction(-63, 100), Fraction(-600, 1123))
    """
    return to_bounds(newton_equation.correction_range(read_polynomial(f), read_interval(interval)))


def newton_step(
    f: object, interval: object, start: object = None, *, rule: str = "h", bounds: object = None
) -> NewtonStep[Fraction, Bounds]:
    """One corrected step from `start`, by default the lower end, with nothing rounded.

    `rule` is "h" or "width"; the first gives way to the second if the Newton point leaves the interval.
    `bounds` may widen M and N, as rounding them does.

    >>> [float(end) for end in newton_step("x^3 - 2x - 5", (2, 2.1), bounds=(-0.63, -0.53)).enclosure]
    [2.0937, 2.0947]
    """
    region = read_interval(interval)
    step = newton_equation.newton_step(
        read_polynomial(f),
        region,
        region.lower if start is None else read_number(start),
        None if bounds is None else read_interval(bounds),
        is_second(rule, "rule", "h", "width"),
    )
    return cast("NewtonStep[Fraction, Bounds]", to_public(step))


def newton_steps(
    f: object,
    interval: object,
    steps: int,
    start: object = None,
    *,
    rule: str = "h",
    bounds: object = None,
    recompute: bool = True,
    decimals: int | None = None,
) -> tuple[NewtonStep[Fraction, Bounds], ...]:
    """Up to `steps` corrected steps around one root, in an interval where f changes sign.

    The decimals triple if M and N are recomputed, and double if the first are kept. Each enclosure is
    rounded outward: to `decimals` places, or just beyond those that it settles. Halving fills in where a
    step fails. The other arguments are those of `newton_step`.

    >>> enclosures = [step.enclosure for step in newton_steps("x^3 - 2x - 5", (2, 2.1), 4)]
    >>> [len(str(int(1 / (upper - lower)))) - 1 for lower, upper in enclosures]  # the decimals
    [3, 9, 27, 83]
    """
    polynomial, region = read_polynomial(f), read_interval(interval)
    if SturmChain(repeated_part(polynomial)).count(region):
        raise InputError("the interval holds a multiple root: divide f by gcd(f, f') first")
    found = newton_equation.newton_steps(
        polynomial,
        region,
        None if start is None else read_number(start),
        chosen=None if bounds is None else read_interval(bounds),
        recompute=bool(recompute),
        by_width=is_second(rule, "rule", "h", "width"),
        decimals=_read_decimals(decimals),
    )
    taken = tuple(islice(found, read_whole(steps, "steps", 1, _MOST_STEPS)))
    return cast("tuple[NewtonStep[Fraction, Bounds], ...]", to_public(taken))


def system_bounds(
    f: object, g: object, box: object, *, expanded: bool = True
) -> tuple[tuple[Bounds, Bounds, Bounds], tuple[Bounds, Bounds, Bounds]]:
    """(A, B, C) and (D, E, F) on a box. If they exist, the box holds at most one solution.

    The formulas are `expanded` in eight variables before the φ−ψ bound is taken, or else applied to the
    bounds of the separate derivatives, as the solver does.

    >>> (a, b, c), (d, e, f) = system_bounds("x^2 - y", "x + y - 2", [(1, 2), (0, 1)])
    >>> a
    (Fraction(-1, 3), Fraction(-1, 5))
    """
    bounds = System(*read_pair(f, g)).bounds(read_box(box), bool(expanded))
    return cast("tuple[tuple[Bounds, Bounds, Bounds], tuple[Bounds, Bounds, Bounds]]", to_public(bounds))


def system_steps(
    f: object,
    g: object,
    box: object,
    steps: int,
    start: object = None,
    *,
    bounds: object = None,
    recompute: bool = True,
    expanded: bool = True,
    decimals: int | None = None,
) -> tuple[SystemStep[Fraction, Bounds], ...]:
    """Up to `steps` corrected steps for f = g = 0, from `start` and then from each lower corner.

    Only a step's `exists` says that there is a solution. `bounds` may widen the result of `system_bounds`;
    the other arguments are as there and in `newton_steps`.

    >>> (step,) = system_steps("x^3 - y^3 - 2x^2 + 4xy", "xy^2 + x^2 = y^2", [(0.77, 0.78), (1.62, 1.63)], 1)
    >>> step.exists, [float(end) for end in step.enclosure[0]]
    (True, [0.7735677, 0.7735752])
    """
    found = System(*read_pair(f, g)).steps(
        read_box(box),
        None if start is None else _read_start(start),
        chosen=None if bounds is None else _read_corrections(bounds),
        recompute=bool(recompute),
        expanded=bool(expanded),
        decimals=_read_decimals(decimals),
    )
    taken = tuple(islice(found, read_whole(steps, "steps", 1, _MOST_STEPS)))
    return cast("tuple[SystemStep[Fraction, Bounds], ...]", to_public(taken))


def _read_decimals(decimals: object) -> int | None:
    return None if decimals is None else read_whole(decimals, "decimals")


def _read_start(start: object) -> tuple[fmpq, fmpq]:
    x, y = map(read_number, read_sequence(start, "the start", 2))
    return x, y


def _read_corrections(bounds: object) -> Corrections[Interval]:
    rows = read_sequence(bounds, "the bounds", 2)
    (a, b, c), (d, e, f) = (
        map(read_interval, read_sequence(row, "each row of the bounds", 3)) for row in rows
    )
    return (a, b, c), (d, e, f)
