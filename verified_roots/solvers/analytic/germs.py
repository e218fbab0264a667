"""Enclosures that need no analyticity: across cuts, and about branch points and poles.

Near a zero of a `base` expression a, a value is written as a^p (log a)^l B, where B lies in a ball.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from flint import acb, arb, fmpq

from ...arithmetic.convert import exact_value, to_ball
from ...functions.plane import Holomorphic, disc
from ...symbolic.expression import Op
from .graph import PlaneGraph

# Halving does not shrink the disc that stands for a root or a small germ, and a checker's arithmetic on it is
# wider than Arb's. So it is taken as if the operand were this many times larger.
_ROOM = 4
_ONE_AT_ZERO = {"exp": 1, "cos": 2, "cosh": 2}  # the order to which the function less 1 vanishes
_ZERO = fmpq(0)
_DEEPEST_FORMULA = 2
_UNIT = "unit_entire"  # a call that stands for any number in the unit disc


class NoBound(ArithmeticError):
    """The expression may be undefined, or too large."""


class Unbounded(NoBound):
    """An operand grows without bound at the zero of the base."""


class Germ(NamedTuple):
    """`least` is a lower bound of |B|."""

    ball: acb
    least: arb
    power: fmpq = _ZERO
    logs: int = 0

    @property
    def is_plain(self) -> bool:
        return not (self.power or self.logs)

    @property
    def is_small(self) -> bool:
        return (self.power, -self.logs) > (0, 0)


def is_off_cut(guard: acb) -> bool:
    return bool(guard.real > 0 or guard.imag != 0)


def _germ(ball: acb, power: fmpq = _ZERO, logs: int = 0, least: arb | None = None) -> Germ:
    if not ball.is_finite():
        raise NoBound
    own = ball.abs_lower()
    return Germ(ball, least.lower() if least is not None and least > own else own, power, logs)


def _product(a: Germ, b: Germ) -> Germ:
    return _germ(a.ball * b.ball, a.power + b.power, a.logs + b.logs, a.least * b.least)


def _inverse(a: Germ) -> Germ:
    if not a.least > 0:
        raise NoBound
    ball = 1 / a.ball
    return _germ(ball if ball.is_finite() else disc(1 / a.least), -a.power, -a.logs, 1 / a.ball.abs_upper())


def _negative(a: Germ) -> Germ:
    return a._replace(ball=-a.ball)


def _raised(a: Germ, exponent: int) -> Germ:
    a, result = _inverse(a) if exponent < 0 else a, _germ(acb(1))
    for bit in bin(abs(exponent))[2:]:
        result = _product(result, result)
        result = _product(result, a) if bit == "1" else result
    return result


class Germs:
    """At `ctx.prec`, for the points of the ball z at which the base, if there is one, is not 0.

    A node that has a germ is defined at all those points.
    A node in `known` lies in the given ball; or, if there is a base, its quotient by the base does.
    """

    def __init__(
        self, graph: PlaneGraph, z: acb, base: int | None = None, known: Mapping[int, acb] | None = None
    ) -> None:
        self._graph, self._base, self._nesting = graph, base, 0
        self._germs = {
            graph.z: _germ(z),
            **{k: _germ(value, fmpq(base is not None)) for k, value in (known or {}).items()},
        }
        if base is not None:
            size = Germs(graph, z)[base].ball.abs_upper()
            if not (size > 0 and 4 * size < 1):
                raise NoBound
            self._depth = (-size.log()).lower()
            self._germs[base] = _germ(acb(1), fmpq(1))

    def __getitem__(self, top: int) -> Germ:
        germs = self._germs
        if top not in germs:
            for index in self._graph.plan(top):
                if index not in germs:
                    germs[index] = self._operate(index)
                    self._graph.work += 1
        return germs[top]

    def _bound(self, power: fmpq, logs: int) -> arb:
        """Of |a^power (log a)^logs|. With s = -log|a|, |log a| lies between s and s + 4."""
        if (power, -logs) < (0, 0):
            raise Unbounded
        if logs > 0 and not (self._depth + 4) * power > logs:
            raise NoBound
        return (_ROOM * (-self._depth).exp()) ** power * (self._depth + 4 * (logs > 0)) ** logs

    def _ball(self, a: Germ) -> acb:
        return a.ball if a.is_plain else disc(a.ball.abs_upper() * self._bound(a.power, a.logs))

    def _sum(self, a: Germ, b: Germ) -> Germ:
        if (a.power, -a.logs) > (b.power, -b.logs):
            a, b = b, a
        rest = self._ball(b._replace(power=b.power - a.power, logs=b.logs - a.logs))
        least = (a.least - rest.abs_upper()).lower()
        if (a.power, a.logs) == (b.power, b.logs):
            least = least.max((b.least - a.ball.abs_upper()).lower())
        return _germ(a.ball + rest, a.power, a.logs, least)

    def _operate(self, index: int) -> Germ:
        graph = self._graph
        op, operands, value, _ = graph[index]
        if not operands:
            if op is Op.VARIABLE:  # a checker takes the disc on the interval, so no less will do here
                side = graph.intervals[index]
                return _germ(to_ball(side.midpoint) + disc(to_ball(side.width / 2)))
            return _germ(acb(value) if isinstance(value, fmpq) else acb(0, 1) if op is Op.I else acb.pi())
        a, b = self._germs[operands[0]], self._germs[operands[-1]]
        if op in (Op.ADD, Op.SUB):
            return self._less_one(index) or self._sum(a, b if op is Op.ADD else _negative(b))
        if op in (Op.MUL, Op.DIV):
            return _product(a, b if op is Op.MUL else _inverse(b))
        if value == _UNIT:
            return _germ(disc(arb(1)))
        if op is Op.NEG:
            return _negative(a)
        if (entry := graph.entry(index)) is None:
            return _raised(a, graph.exponent(index) or 0)
        if op is Op.POW:
            return self._power(operands, a, b)
        if value == "sqrt":
            return self._root(operands[0], a)
        return self._logarithm(operands[0], a) if value == "log" else self._call(index, entry, a)

    def _less_one(self, index: int) -> Germ | None:
        """For F(v) - 1 and its like, where v is small and F(0) = 1."""
        graph = self._graph
        op, operands, _, _ = graph[index]
        for place, (call, number) in enumerate((operands, operands[::-1])):
            order = _ONE_AT_ZERO.get(graph[call].name) if graph[call].op is Op.CALL else None
            if order and graph.rational(number) == (1 if op is Op.SUB else -1):
                v, entry = self._germs[graph[call].operands[0]], graph.entry(call)
                if v.is_small and entry:
                    germ = _product(_raised(v, order), _germ(entry.coefficients(self._ball(v), 3)[order]))
                    return _negative(germ) if place and op is Op.SUB else germ
        return None

    def _root(self, operand: int, a: Germ) -> Germ:
        if operand == self._base:
            return _germ(acb(1), fmpq(1, 2))
        if a.is_plain and is_off_cut(a.ball):
            return _germ(a.ball.sqrt())
        if a.logs % 2:
            raise NoBound
        return _germ(disc((_ROOM * a.ball.abs_upper()).sqrt()), a.power / 2, a.logs // 2, a.least.sqrt())

    def _logarithm(self, operand: int, a: Germ) -> Germ:
        if operand == self._base:
            return _germ(acb(1), logs=1)
        if a.is_plain and is_off_cut(a.ball):
            return _germ(a.ball.log())
        if a.logs or not a.least > 0:
            raise NoBound
        moduli = a.least.log().union(a.ball.abs_upper().log())
        if a.is_plain:
            return _germ(acb(moduli) + disc(moduli.rad() + 4))
        return _germ(acb(a.power) + disc((abs(moduli) + 4 * (1 + abs(a.power))) / self._depth), logs=1)

    def _power(self, operands: tuple[int, ...], a: Germ, b: Germ) -> Germ:
        if operands[0] == self._base and (exponent := self._graph.rational(operands[1])) is not None:
            return _germ(acb(1), exponent)
        if operands[0] == self._base and b.is_plain and b.ball.abs_upper() < 2**16:
            blur = 1.5 * b.ball.rad()  # for a checker's disc
            if (order := fmpq((16 * exact_value((b.ball.real - blur).lower()) - fmpq(1, 8)).floor(), 16)) > 0:
                # As |a| < 1, |a^(b - order)| <= exp(π |Im b|).
                return _germ(disc((4 * (abs(b.ball.imag) + blur)).exp()), order)
        if operands[0] == self._base or (a.is_plain and a.least > 0):
            return _germ(self._ball(_product(b, self._logarithm(operands[0], a))).exp())
        size, power = self._ball(a).abs_upper(), self._ball(b)
        if not power.real > 0:
            raise NoBound
        if size.is_zero():
            return _germ(acb(0))
        return _germ(disc((power.real * size.log() + 4 * power.abs_upper()).exp()))

    def _by_formula(self, top: int) -> Germ:
        """One function's formula may lead back to that function."""
        if self._nesting == _DEEPEST_FORMULA:
            raise NoBound
        self._nesting += 1
        try:
            return self[top]
        finally:
            self._nesting -= 1

    def _call(self, index: int, entry: Holomorphic, a: Germ) -> Germ:
        graph = self._graph
        graph.work += entry.cost
        try:
            guards = [self._ball(self[guard]) for guard in graph.guards(index)]
            is_analytic = all(map(is_off_cut, guards))
            if not is_analytic and entry.near and 2 * guards[0].abs_upper() < 1:
                return self[
                    graph.formula(entry.near, graph[index].operands[0], graph.call(_UNIT, graph.zero))
                ]
        except NoBound:
            if not entry.formula:
                raise
            is_analytic = False
        if not is_analytic:
            if entry.formula:
                return self._by_formula(graph.formula(entry.formula, *graph[index].operands))
            # Nearer to the branch point, a checker might take the leading terms on a part of the ball.
            if graph[index].name != "lambertw" or not guards[0].abs_lower() > 0.51:
                raise NoBound
            return _germ(self._ball(a).lambertw())
        if a.is_small and entry.parity < 0:
            return _product(a, _germ(entry.coefficients(self._ball(a), 2)[1]))
        return _germ(entry.coefficients(self._ball(a), 1)[0])


def germ_of(
    graph: PlaneGraph, top: int, z: acb, base: int | None = None, known: Mapping[int, acb] | None = None
) -> Germ | None:
    try:
        return Germs(graph, z, base, known)[top]
    except NoBound:
        return None
