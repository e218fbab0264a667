"""The roots of g(z^k) from those of g: one is narrowed for each of them, and the others are its rotations."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from flint import acb, arb, ctx, fmpq, fmpz_poly

from ...arithmetic.balls import radius_exponent, size_exponent
from .gaussian import GaussianPolynomial
from .located import Located, NewtonRoot
from .refiner import Derivatives, start_bits

_QUARTER_TURNS = acb(1), acb(0, 1), acb(-1), acb(0, -1)


def _adopted(derivatives: Derivatives, enclose: Callable[[int], acb], bits: int) -> NewtonRoot:
    """Hypothesis: `enclose` gives balls of about so many bits around one and the same simple root.

    Conclusion: the result is that root, as the region of its first step holds such a ball and just one root.
    """
    known, guard = start_bits(bits, 32), 32
    while True:
        ball = enclose(known)
        size = size_exponent(ball)
        root = NewtonRoot.prove(
            derivatives, ball.mid(), max(radius_exponent(ball), size - known), guard, bits
        )
        if root is not None:
            return root
        known, guard = 2 * known, 2 * guard


class _Turns:
    """The powers of exp(iπ/order), a root of z^order + 1."""

    def __init__(self, order: int, bits: int) -> None:
        self._order, self._bits = order, bits
        self._tables: dict[int, dict[int, acb]] = {}

    @cached_property
    def _first(self) -> Located:
        def enclose(bits: int) -> acb:
            ctx.prec = bits + 8
            sine, cosine = arb.sin_cos_pi_fmpq(fmpq(1, self._order))
            return acb(cosine, sine)

        binomial = GaussianPolynomial.of(fmpz_poly([1, 1]).inflate(self._order))
        return _adopted(Derivatives(binomial), enclose, self._bits)

    def power(self, exponent: int, bits: int) -> acb:
        """A ball of about so many bits, less twice those of the exponent. Quarter turns are exact."""
        quarters, rest = divmod(2 * exponent, self._order)
        if not rest:
            return _QUARTER_TURNS[quarters % 4]
        if bits not in self._tables:
            self._tables[bits] = {1: self._first.refined(-bits).ball}
        table = self._tables[bits]
        if exponent not in table:
            half, other = self.power(exponent // 2, bits), self.power(exponent - exponent // 2, bits)
            ctx.prec = bits + 8
            table[exponent] = half * other
        return table[exponent]


class _Rotated(Located):
    """The original, turned by a power of the first turn, with about so many bits."""

    def __init__(self, original: Located, turns: _Turns, exponent: int, bits: int) -> None:
        self._original, self._turns, self._exponent = original, turns, exponent
        turn = turns.power(exponent, bits)
        ctx.prec = bits + 8
        self.ball = original.ball * turn

    def _narrowed(self, goal: int) -> Located:
        # Goals that are nearly the same become one, so that all rotations share a refinement.
        goal = (goal - 32) // 128 * 128
        ctx.prec = 53
        bits = max(size_exponent(self.ball) - goal, 0) // 128 * 128 + 128
        return _Rotated(self._original.refined(goal), self._turns, self._exponent, bits)


class _KnownReal(Located):
    """A root that is known to be real, so that its quarter turns keep a coordinate exactly 0."""

    def __init__(self, original: Located) -> None:
        self._original, self.ball = original, acb(original.ball.real)

    def _narrowed(self, goal: int) -> Located:
        return _KnownReal(self._original.refined(goal))


class Radicals:
    """The roots of g(z^order). Hypothesis: g is square-free and not 0 at 0. `bits` is as for `locate`."""

    def __init__(self, g: GaussianPolynomial, order: int, bits: int) -> None:
        self._g, self._order, self._bits = g, order, bits + 32
        self._turns = _Turns(order, self._bits)
        self._derivatives: dict[int, Derivatives] = {}

    def of(self, radicand: Located) -> list[Located]:
        """The z with z^order = radicand, a root of g. If g is real, no real z and no two conjugates."""
        while radicand.ball.rel_accuracy_bits() < 16:
            radicand = radicand.sharper()
        negative = radicand.ball.real.mid() < 0
        exponents = range(negative, 2 * self._order, 2)
        if self._g.is_real and radicand.ball.imag.is_zero():
            exponents = range(2 - negative, self._order, 2)
        if not exponents:
            return []
        principal = self._principal(radicand, -1 if negative else 1)
        return [_Rotated(principal, self._turns, exponent, self._bits) for exponent in exponents]

    def _principal(self, radicand: Located, sign: int) -> Located:
        """The principal root of sign · radicand, which is a root of g(sign · z^order).

        Hypothesis: sign · radicand keeps clear of 0 and of the negative axis, so that the branch is one and
        the same on all its balls.
        """

        def enclose(bits: int) -> acb:
            ctx.prec = 53
            ball = radicand.refined(size_exponent(radicand.ball) - bits - 4).ball
            ctx.prec = bits + 8
            base = ball * sign
            return acb(base.real.root(self._order)) if base.imag.is_zero() else base.root(self._order)

        if sign not in self._derivatives:
            inner = fmpz_poly([0, sign])
            parts = (part(inner).inflate(self._order) for part in (self._g.real, self._g.imaginary))
            self._derivatives[sign] = Derivatives(GaussianPolynomial.of(*parts))
        root = _adopted(self._derivatives[sign], enclose, self._bits)
        return _KnownReal(root) if radicand.ball.imag.is_zero() else root
