"""Functions of one operand as a program needs them: values, two derivatives and preimages on arrays."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial

import numpy as np
from flint import fmpq

from ...arithmetic.machine import (
    Flags,
    Floats,
    Intervals,
    Outward,
    float_above,
    holds_zero,
    in_all,
    modulus,
    points,
)
from ...arithmetic.ranges import NON_NEGATIVE, REALS, Range
from ...functions import FUNCTIONS
from ...symbolic.calculus import Calculus
from ...symbolic.expression import Op
from . import elementary
from .elementary import Image, even_preimage

_HIGHEST_INTEGER_POWER = 2**30


class OutOfReach(Exception):
    """The expressions have a part that doubles cannot hold."""


def enclosure(values: Range) -> Intervals:
    """The closure, rounded outward. Hypothesis: finite ends lie within 2^500."""
    ends = -values.low, values.high
    return np.array([float_above(end) if isinstance(end, fmpq) else np.inf for end in ends])


class Kernel(ABC):
    """Operands have the shape (2, instructions, boxes)."""

    #: Roughly how many products one range costs.
    cost = 1

    def __init__(self, out: Outward, domain: Range = REALS, smooth_at_zero: bool = True) -> None:
        self._out, self._smooth_at_zero = out, smooth_at_zero
        self._domain = None if domain is REALS else enclosure(domain)[:, None, None]

    def clipped(self, x: Intervals) -> Intervals:
        return x if self._domain is None else np.minimum(x, self._domain)

    def is_analytic(self, x: Intervals) -> Flags:
        """Where this holds and a derivative's range is bounded, the function is analytic."""
        inside = np.ones(x.shape[1:], bool) if self._domain is None else in_all(x < self._domain)
        return inside if self._smooth_at_zero else inside & ~holds_zero(x)

    @abstractmethod
    def values(self, x: Intervals) -> Intervals:
        """Hypothesis: x is clipped to the domain."""

    @abstractmethod
    def derivative(self, x: Intervals, y: Intervals, order: int) -> Intervals:
        """The first or second derivative, where the function is analytic on x with the `values` y."""

    def preimage(self, x: Intervals, y: Intervals) -> Intervals:
        """Holds the points of the clipped x at which the value lies in y."""
        return x


class Power(Kernel):
    def __init__(self, out: Outward, exponent: fmpq) -> None:
        if exponent.height_bits() > 400 or abs(exponent) > _HIGHEST_INTEGER_POWER:
            raise OutOfReach
        self._exponent, self._is_integer = exponent, exponent.q == 1
        self.cost = 1 if self._is_integer else 8
        super().__init__(out, REALS if self._is_integer else NON_NEGATIVE, exponent >= 0)

    def _raised(self, x: Intervals, exponent: fmpq) -> Intervals:
        if not exponent:
            return self._out.up(points(np.ones(x.shape[1:])))
        if exponent.q != 1:
            return elementary.real_power(self._out, x, float_above(exponent))
        power = self._out.power(x, abs(int(exponent.p)))
        return power if exponent > 0 else self._out.reciprocal(power)

    def values(self, x: Intervals) -> Intervals:
        return self._raised(x, self._exponent)

    def derivative(self, x: Intervals, y: Intervals, order: int) -> Intervals:
        r = self._exponent
        factor = r if order == 1 else r * (r - 1)
        scaled = self._out.up(self._raised(x, r - order if factor else factor) * abs(float_above(factor)))
        return scaled if factor > 0 else scaled[::-1]

    def preimage(self, x: Intervals, y: Intervals) -> Intervals:
        out, size = self._out, abs(self._exponent)
        if not size:
            return x
        if self._exponent < 0:
            y = out.factor(self._raised(x, size), y, points(np.ones(x.shape[1:])))
        root = partial(elementary.real_power, exponent=float_above(1 / size))
        if self._is_integer and size.p % 2:
            return np.minimum(x, y if size == 1 else elementary.odd(out, root, y))
        return even_preimage(x, root(out, y))


class Wave(Kernel):
    """sin(x + quarters π/2)."""

    cost = 10

    def __init__(self, out: Outward, quarters: int) -> None:
        super().__init__(out)
        self._quarters = quarters

    def values(self, x: Intervals) -> Intervals:
        return elementary.wave(self._out, x, self._quarters)

    def derivative(self, x: Intervals, y: Intervals, order: int) -> Intervals:
        return y[::-1] if order == 2 else elementary.wave(self._out, x, self._quarters + 1)

    def preimage(self, x: Intervals, y: Intervals) -> Intervals:
        return elementary.wave_preimage(self._out, x, y, self._quarters)


class Modulus(Kernel):
    def __init__(self, out: Outward) -> None:
        super().__init__(out, smooth_at_zero=False)

    def values(self, x: Intervals) -> Intervals:
        return modulus(x)

    def derivative(self, x: Intervals, y: Intervals, order: int) -> Intervals:
        return self._out.up(points(np.sign(x[1]) * (order == 1)))

    def preimage(self, x: Intervals, y: Intervals) -> Intervals:
        return even_preimage(x, y)


class Step(Kernel):
    """A step function, given by its `largest` value at each point, which never falls."""

    def __init__(self, out: Outward, largest: Callable[[Floats], Floats], is_odd: bool = True) -> None:
        """One that is not odd has just one value at each point."""
        super().__init__(out)
        self._largest, self._is_odd = largest, is_odd

    def _ends(self, x: Intervals) -> Intervals:
        ends = self._largest(x)
        return ends if self._is_odd else np.stack([-self._largest(-x[0]), ends[1]])

    def is_analytic(self, x: Intervals) -> Flags:
        # A little beyond the ends, so that a jump at an end shows.
        ends = self._ends(self._out.up(x))
        return np.asarray(ends[0] + ends[1] == 0)

    def values(self, x: Intervals) -> Intervals:
        return self._out.up(self._ends(x))

    def derivative(self, x: Intervals, y: Intervals, order: int) -> Intervals:
        return self._out.up(np.zeros_like(x))


def _largest_rounded(x: Floats) -> Floats:
    """The difference is exact, or else lies in (1/2, 1) and is rounded to 1/2 at least."""
    below = np.floor(x)
    return np.where(x - below >= 0.5, np.ceil(x), below)


class Elementary(Kernel):
    """Its derivatives are those of the table, node for node, as a checker may bound them."""

    cost = 8

    def __init__(self, out: Outward, name: str) -> None:
        super().__init__(out, FUNCTIONS[name].domain, FUNCTIONS[name].smooth_at_zero)
        self._name, self._graph = name, Calculus(("a",))
        self._call = self._graph.call(name, self._graph.unknowns[0])

    def values(self, x: Intervals) -> Intervals:
        return _IMAGES[self._name](self._out, x)

    def derivative(self, x: Intervals, y: Intervals, order: int) -> Intervals:
        graph, out = self._graph, self._out
        top, ranges = graph.derivative(self._call, 0, order), {graph.unknowns[0]: x, self._call: y}
        for k in graph.plan(top):
            node = graph[k]
            if k in ranges:
                continue
            if node.op is Op.NUMBER:
                ranges[k] = out.up(points(np.full(x.shape[1:], float_above(node.number))))
                continue
            a, b = ranges[node.operands[0]], ranges[node.operands[-1]]
            if node.op is Op.POW:
                ranges[k] = Power(out, graph[node.operands[1]].number).values(a)
            elif node.op is Op.CALL:
                ranges[k] = _IMAGES[node.name](out, a)
            elif node.op in (Op.MUL, Op.DIV):
                ranges[k] = out.mul(a, b if node.op is Op.MUL else out.reciprocal(b))
            else:
                ranges[k] = a[::-1] if node.op is Op.NEG else out.add(a, b if node.op is Op.ADD else b[::-1])
        return ranges[top]

    def preimage(self, x: Intervals, y: Intervals) -> Intervals:
        if self._name not in _INVERSES:
            return x
        inverse = _INVERSES[self._name](self._out, y)
        return even_preimage(x, inverse) if self._name == "cosh" else np.minimum(x, inverse)


_IMAGES: dict[str, Image] = {
    image.__name__: image
    for family in (
        (elementary.sqrt, elementary.cbrt, elementary.exp, elementary.log),
        (elementary.asin, elementary.acos, elementary.atan),
        (elementary.sinh, elementary.cosh, elementary.tanh),
        (elementary.asinh, elementary.acosh, elementary.atanh),
    )
    for image in family
}
_INVERSES: dict[str, Image] = {
    "exp": elementary.log,
    "log": elementary.exp,
    "sinh": elementary.asinh,
    "cosh": elementary.acosh,
}

#: The functions that are computed in doubles. Any other is tabulated from Arb.
KERNELS: dict[str, Callable[[Outward], Kernel]] = {
    **{name: partial(Elementary, name=name) for name in _IMAGES},
    "sqrt": partial(Power, exponent=fmpq(1, 2)),
    "abs": Modulus,
    "sign": partial(Step, largest=np.sign),
    "floor": partial(Step, largest=np.floor, is_odd=False),
    "round": partial(Step, largest=_largest_rounded),
    "sin": partial(Wave, quarters=0),
    "cos": partial(Wave, quarters=1),
}
