"""All that the solver knows of one function."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import factorial

from flint import arb, fmpq, fmpq_poly

from ..arithmetic.ranges import REALS, Range

Special = Callable[[fmpq, int], fmpq | None]


@dataclass(frozen=True)
class Function:
    """`at(ball, order)` encloses the function on the ball, and is not finite unless it is defined there.

    Formulas are in the arguments `a`, `b`. Only an abbreviation may have several that vary, and it needs
    no `at`. If there is neither a `derivative` nor an `abbreviates` formula, `order` counts derivatives in
    `at`, `image` and `special`.
    """

    at: Callable[[arb, int], arb] = lambda x, order: arb.nan()
    aliases: tuple[str, ...] = ()
    #: As the manual names them.
    arguments: tuple[str, ...] = ("x",)
    #: If set, all arguments but the last must be rational constants. For them it gives the entry of the
    #: function of the last, or the polynomial that this is. It raises an InputError for unsuitable ones.
    given: Callable[..., Function | fmpq_poly] | None = None
    #: It may be written with more arguments than two.
    is_associative: bool = False
    #: An integer order is the node's `order`, and this entry itself serves for it.
    takes_order: bool = False
    abbreviates: str = ""
    derivative: str = ""
    #: Holds the values on an interval inside `domain`; None if the function is defined nowhere on it.
    #: `ranges.py` has those of the usual shapes. The default is true of every function, and decides nothing.
    image: Callable[[Function, Range, int], Range | None] = lambda *_: REALS
    values: Range = REALS
    domain: Range = REALS
    #: Whether an interval inside `domain` may hold a point where the function is undefined all the same.
    has_gap: Callable[[Range], bool] | None = None
    #: For a branch point at an irrational place, a formula that is 0 there, where the function is -1, an end
    #: of `values`. Where it is positive the function is analytic inside `domain`; where negative, undefined.
    margin: str = ""
    #: A step function has integer values, and one at each point. Its `has_gap` tells of its jumps: there its
    #: status is unknown, since a node that is defined must be continuous. `lag` holds f(x) - x.
    is_step: bool = False
    lag: Range | None = None
    smooth_at_zero: bool = True
    #: The value at a rational number, if the certificate format knows it. An angle is counted in units of π.
    special: Special = lambda x, order: None
    takes_angle: bool = False
    gives_angle: bool = False
    #: For the rule `factors`: the function is never 0, or it is 0 only where its operand is.
    never_zero: bool = False
    keeps_zeros: bool = False
    #: The d for which the d-th power is the operand, if the function is such a root.
    root_degree: int = 0
    #: For a function that is tabulated: `series(ball, order, length)` encloses its first Taylor coefficients
    #: at every point of the ball. They are not all finite unless it is analytic there.
    series: Callable[[arb, int, int], list[arb]] = lambda x, order, length: [arb.nan()] * length
    #: `derivative_bound(ball, order, k)`, where that is better on a wide ball than the series.
    derivative_bound: Callable[[arb, int, int], arb] | None = None
    #: Roughly how many elementary functions one range costs.
    cost: int = 1

    def coefficient_bound(self, x: arb, order: int, k: int) -> arb:
        """Bounds the modulus of the k-th Taylor coefficient on the ball; not finite unless it is analytic."""
        if self.derivative_bound:
            return (self.derivative_bound(x, order, k) / factorial(k)).abs_upper()
        return self.series(x, order, k + 1)[k].abs_upper()

    def rational_value(self, point: fmpq, order: int) -> fmpq | None:
        """The special value at a rational number, if it is rational."""
        value = None if self.takes_angle and point else self.special(point, order)
        return None if self.gives_angle and value else value


def only_at(point: int, value: int) -> Special:
    """The special values of a function that has just this one."""
    return lambda x, _: fmpq(value) if x == point else None
