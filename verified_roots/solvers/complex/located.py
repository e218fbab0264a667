"""Balls around one root each, and the ways in which they are narrowed."""

from __future__ import annotations

from abc import ABC, abstractmethod

from flint import acb, ctx, fmpq

from ...arithmetic.balls import around, radius_exponent, size_exponent
from ...arithmetic.convert import to_ball
from ..real.root import RealRoot
from .refiner import ComplexRefiner, Derivatives

Rationals = tuple[fmpq | None, fmpq | None]  # the real and the imaginary part; None if it is irrational


class Located(ABC):
    """A root in `ball`. It remembers its last refinement, which the root's images ask for again."""

    ball: acb
    #: The rational coordinates, if it is known which they are.
    rationals: Rationals | None = None
    _last: tuple[int, Located] | None = None

    @abstractmethod
    def _narrowed(self, goal: int) -> Located:
        """The same root, with a radius of about 2^goal or less."""

    def refined(self, goal: int) -> Located:
        """The same root with a radius of at most 2^goal."""
        if self._last is not None and self._last[0] == goal:
            return self._last[1]
        narrow, aim = self, goal
        while radius_exponent(narrow.ball) > goal:
            aim -= 4
            narrow = narrow._narrowed(aim)
        if narrow is not self:
            self._last = goal, narrow
        return narrow

    def sharper(self) -> Located:
        """The same root with about twice the bits."""
        if self.ball.is_exact():
            return self
        ctx.prec = 53
        radius = radius_exponent(self.ball)
        return self.refined(radius - max(size_exponent(self.ball) - radius, 32))


class RationalPoint(Located):
    def __init__(self, x: fmpq, y: fmpq, precision: int = 64) -> None:
        ctx.prec = precision
        self.rationals = self._point = x, y
        self.ball = acb(to_ball(x), to_ball(y))

    def _narrowed(self, goal: int) -> Located:
        ctx.prec = 53
        return RationalPoint(*self._point, max(size_exponent(self.ball) - goal, 0) + 16)


class _IrrationalReal(Located):
    rationals = None, fmpq(0)

    def __init__(self, root: RealRoot) -> None:
        self._root, self.ball = root, acb(root.coordinates[0])

    def _narrowed(self, goal: int) -> Located:
        return _IrrationalReal(self._root.refined(goal))


def on_real_axis(root: RealRoot) -> Located:
    (value,) = root.coordinates
    return RationalPoint(value, fmpq(0)) if isinstance(value, fmpq) else _IrrationalReal(root)


class NewtonRoot(Located):
    """A simple root in a ball from which the corrected Newton steps converge."""

    def __init__(self, derivatives: Derivatives, ball: acb, guard: int) -> None:
        self._derivatives, self.ball, self._guard = derivatives, ball, guard

    @staticmethod
    def prove(derivatives: Derivatives, centre: acb, radius: int, guard: int, bits: int) -> NewtonRoot | None:
        """The only root in the square of radius 2^radius about the centre, if a corrected step shows that
        there is one. The step aims at `bits` of accuracy, or at twice those of the square if that is more."""
        refiner, region = ComplexRefiner(derivatives, guard), around(centre, radius)
        ctx.prec = 53
        size = size_exponent(region)
        outcome = refiner.step(region, min(size - bits, 2 * radius - size - 16))
        if outcome is None:
            return None
        ball, _ = outcome
        # A step that gains little would leave no room for the next one.
        if not region.contains(ball) or radius_exponent(ball) > radius - 8:
            return None
        return NewtonRoot(derivatives, ball, guard)

    def _narrowed(self, goal: int) -> Located:
        refiner = ComplexRefiner(self._derivatives, self._guard)
        ball = refiner.refine(self.ball, goal)
        if ball is self.ball:
            raise ArithmeticError("the corrected Newton steps stopped gaining digits")
        return NewtonRoot(self._derivatives, ball, refiner.guard)


class Conjugate(Located):
    def __init__(self, original: Located) -> None:
        self._original, self.ball = original, original.ball.conjugate(exact=True)

    def refined(self, goal: int) -> Located:
        return self._narrowed(goal)

    def _narrowed(self, goal: int) -> Located:
        return Conjugate(self._original.refined(goal))
