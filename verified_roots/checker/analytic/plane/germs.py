"""Enclosures that need no analyticity. Near a zero of a base a, a value is a^p (log a)^l times a disc."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from ...core.meter import charge
from . import elementary
from .coefficients import coefficients
from .discs import Disc, NoBound, operation_cost
from .expressions import Plane
from .table import UNIT, Entry

MAX_NESTING = 2
_ONE_AT_ZERO = {"exp": 1, "cos": 2, "cosh": 2}  # the order to which the function less 1 vanishes


class Germ(NamedTuple):
    disc: Disc
    least: Disc  # an exact lower bound of |B|
    power: Fraction
    logs: int

    @property
    def order(self) -> tuple[Fraction, int]:
        """The greater, the smaller the germ."""
        return self.power, -self.logs


_PLAIN = Fraction(0), 0


def _germ(disc: Disc, power: Fraction = Fraction(0), logs: int = 0, least: Disc | None = None) -> Germ:
    """The real part of `least` is another lower bound."""
    charge(6 * operation_cost(disc.bits + power.numerator.bit_length() + logs.bit_length()))
    own = disc.checked().least
    if least is not None and own.is_below(least):
        own = least.real.checked().least
    return Germ(disc.checked(), own, power, logs)


def _product(a: Germ, b: Germ) -> Germ:
    return _germ(a.disc * b.disc, a.power + b.power, a.logs + b.logs, a.least * b.least)


def _inverse(a: Germ) -> Germ:
    disc = a.disc.inverse() if a.disc.excludes_zero else a.least.inverse().about_zero
    return _germ(disc, -a.power, -a.logs, a.disc.most.inverse())


def _negative(a: Germ) -> Germ:
    return a._replace(disc=-a.disc)


def _raised(a: Germ, n: int) -> Germ:
    a, result = _inverse(a) if n < 0 else a, _germ(a.disc.whole(1))
    for bit in bin(abs(n))[2:]:
        result = _product(_product(result, result), a) if bit == "1" else _product(result, result)
    return result


class Germs:
    """For the points of the disc where the base, if any, is not 0, and the `known` nodes lie in their discs.

    With a base, it is their quotients by the base that do.
    A node that has a germ is defined at all those points. Otherwise NoBound is raised.
    """

    def __init__(
        self, plane: Plane, z: Disc, base: int | None = None, known: Mapping[int, Disc] | None = None
    ) -> None:
        self._plane, self._base, self._one, self._bits = plane, base, z.whole(1), z.bits
        self._nesting = 0
        self._germs = {
            plane.z: _germ(z),
            **{node: _germ(disc, Fraction(base is not None)) for node, disc in (known or {}).items()},
        }
        if base is not None:
            size = Germs(plane, z)[base].disc.most
            if not size.is_below(self._one.shifted(-1)):
                raise NoBound
            self._depth = elementary.log(size).real.least  # at most -log|a|
            self._germs[base] = _germ(self._one, Fraction(1))

    def __getitem__(self, top: int) -> Germ:
        if top not in self._germs:
            for node in self._plane.plan(top):
                if node not in self._germs:
                    self._germs[node] = self._operate(node)
        return self._germs[top]

    def _disc(self, a: Germ) -> Disc:
        """With s = -log|a|, |log a| lies between s and s + 4; the bound is taken where it falls with s."""
        if a.order == _PLAIN:
            return a.disc
        if a.order < _PLAIN:
            raise NoBound
        power, logarithm = Disc.of(self._bits, a.power), self._depth + self._one.whole(4 * (a.logs > 0))
        if a.logs > 0 and not self._one.whole(a.logs).is_below(logarithm * power):
            raise NoBound
        return (a.disc * elementary.exp(-self._depth * power) * logarithm.power(a.logs)).about_zero

    def _sum(self, a: Germ, b: Germ) -> Germ:
        a, b = (a, b) if a.order <= b.order else (b, a)
        if a.order == b.order and a.least.is_below(b.least):
            a, b = b, a
        rest = self._disc(b._replace(power=b.power - a.power, logs=b.logs - a.logs))
        return _germ(a.disc + rest, a.power, a.logs, a.least - rest.most)

    def _operate(self, node: int) -> Germ:
        plane, bits = self._plane, self._bits
        op, operands, n = plane.graph[node]
        if op == "variable":
            low, high = plane.intervals[node]
            return _germ(Disc.of(bits, (low + high) / 2, 0, (high - low) / 2))
        if not operands:
            value = plane.graph.constant(node)
            return _germ(
                Disc.of(bits, value)
                if value is not None
                else self._one.turned()
                if op == "i"
                else elementary.pi(bits)
            )
        a, b = self._germs[operands[0]], self._germs[operands[-1]]
        if op in ("add", "sub"):
            return self._less_one(node) or self._sum(a, b if op == "add" else _negative(b))
        if op in ("mul", "div"):
            return _product(a, b if op == "mul" else _inverse(b))
        if (entry := plane.entry(node)) is None:
            return _negative(a) if op == "neg" else _raised(a, n)
        if op == UNIT:
            return _germ(self._one.about_zero)
        if op == "pow":
            return self._power(operands, a, b)
        if op == "sqrt":
            return self._root(operands[0], a)
        return self._logarithm(operands[0], a) if op == "log" else self._call(node, entry, a)

    def _less_one(self, node: int) -> Germ | None:
        """F(v) - 1 is v^k times a mean of the k-th Taylor coefficient, if it vanishes to the order k at 0."""
        graph = self._plane.graph
        op, operands, _ = graph[node]
        for place, (call, number) in enumerate((operands, operands[::-1])):
            k = _ONE_AT_ZERO.get(graph[call].op)
            if k and graph.constant(number) == (1 if op == "sub" else -1):
                v = self._germs[graph[call].operands[0]]
                if v.order > _PLAIN:
                    germ = _product(
                        _raised(v, k), _germ(coefficients(self._plane, call, self._disc(v), 3)[k])
                    )
                    return _negative(germ) if place and op == "sub" else germ
        return None

    def _root(self, operand: int, a: Germ) -> Germ:
        if operand == self._base:
            return _germ(self._one, Fraction(1, 2))
        if a.order == _PLAIN and a.disc.is_off_cut:
            return _germ(elementary.sqrt(a.disc))
        if a.logs % 2:
            raise NoBound
        return _germ(
            elementary.sqrt(a.disc.most).about_zero, a.power / 2, a.logs // 2, elementary.sqrt(a.least)
        )

    def _logarithm(self, operand: int, a: Germ) -> Germ:
        """log(a^p B) = p log a + log|B| + i t, where |t| < 4 (1 + |p|)."""
        if operand == self._base:
            return _germ(self._one, logs=1)
        if a.order == _PLAIN and a.disc.is_off_cut:
            return _germ(elementary.log(a.disc))
        if a.logs:
            raise NoBound
        low, high, power = elementary.log(a.least), elementary.log(a.disc.most), Disc.of(self._bits, a.power)
        slack = (high - low).most.shifted(-1) + (self._one + power.most).shifted(2)
        rest = (low + high).shifted(-1) + slack.about_zero
        return _germ(power + (rest * self._depth.inverse()).about_zero, logs=1) if a.power else _germ(rest)

    def _power(self, operands: tuple[int, ...], a: Germ, b: Germ) -> Germ:
        if operands[0] == self._base and (exponent := self._plane.graph.constant(operands[1])) is not None:
            return _germ(self._one, exponent)
        if operands[0] == self._base and b.order == _PLAIN and b.disc.is_positive and b.disc.exponent < 20:
            sixteenths = (b.disc.x - b.disc.r << max(b.disc.e + 4, 0)) >> max(-b.disc.e - 4, 0)
            if sixteenths:  # as |a| < 1, |a^(b - p)| <= exp(π |Im b|) for p <= Re b
                size = elementary.exp(b.disc.turned().real.most.shifted(2))
                return _germ(size.about_zero, Fraction(sixteenths, 16))
        if operands[0] == self._base or (a.order == _PLAIN and a.least.is_positive):
            return _germ(elementary.exp(self._disc(_product(b, self._logarithm(operands[0], a)))))
        size, power = self._disc(a).most, self._disc(b)
        if not power.is_positive:
            raise NoBound
        if size.is_zero:
            return _germ(size)
        # |a^b| <= size^Re(b) exp(π |Im b|)
        return _germ(elementary.exp(power.real * elementary.log(size) + power.most.shifted(2)).about_zero)

    def _by_formula(self, top: int) -> Germ:
        """One function's formula may lead back to that function."""
        if self._nesting == MAX_NESTING:
            raise NoBound
        self._nesting += 1
        try:
            return self[top]
        finally:
            self._nesting -= 1

    def _call(self, node: int, entry: Entry, a: Germ) -> Germ:
        plane = self._plane
        op, operands, _ = plane.graph[node]
        try:
            is_analytic = all(self._disc(self[guard]).is_off_cut for guard in plane.guards(node))
        except NoBound:
            is_analytic = False
        if (
            not is_analytic
            and entry.near
            and self._disc(self[plane.guards(node)[0]]).most.is_below(self._one.shifted(-1))
        ):
            return self[plane.formula(entry.near, operands[0], plane.graph.function(UNIT, plane.zero))]
        if not is_analytic and entry.formula:
            return self._by_formula(plane.formula(entry.formula, *operands))
        if not is_analytic:
            if op != "lambertw":
                raise NoBound
            from .special import anywhere

            plane.trusted.add(op)
            return _germ(anywhere(op, self._disc(a)))
        if a.order > _PLAIN and entry.parity < 0:
            return _product(a, _germ(coefficients(plane, node, self._disc(a), 2)[1]))
        return _germ(coefficients(plane, node, self._disc(a), 1)[0])
