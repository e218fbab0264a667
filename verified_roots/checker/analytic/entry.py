"""What the checker knows of one function."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from ..core.expression import Graph
from .intervals import LINE, Range

Values = Callable[[Range, int, int], Range]  # of the operand's range, the node's parameter and the precision
Exact = Callable[[Fraction, int], Fraction | int | None]  # of the operand and the node's parameter


@dataclass(frozen=True)
class Function:
    values: Values  # given a part of the domain, encloses the values on it
    derivative: str | Callable[[Graph, int, int], int]  # a formula, or built from operand and parameter
    exact: Exact = lambda a, parameter: None  # the special values
    domain: Range = LINE
    holes: Callable[[Range, int], bool] = lambda x, bits: False  # may x hold more points that are left out?
    image: Range = LINE
    kink: bool = False  # not analytic at 0
    takes_angle: bool = False  # `exact` takes its argument in units of pi
    gives_angle: bool = False  # `exact` gives its result in units of pi
    trusted: bool = False  # the values come from Arb
    integers: Callable[[Range], Range] | None = None  # of a step function: narrows a range to its integers
    lag: Range | None = None  # holds f(a) - a
