"""One complex root: its exact coordinates, its region, and the short numbers that a proof says of it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from flint import arb, fmpq

from ...arithmetic.convert import dyadic, exact_ends, magnitude
from ...arithmetic.interval import Box, Domain, Interval, Span
from ..answer import IsolatedRoot
from .gaussian import IMAGINARY_PART, REAL_PART, Line
from .located import Conjugate, Located, Rationals

# Bits beyond the goal, from which the centre of a disc can usually be read with no further step.
_SPARE_BITS = 32


def _exponent_below(length: fmpq) -> int:
    """An e with 2^e < length < 2^(e + 2), for a positive length."""
    return magnitude(length) - 1


def _margin(inner: Interval, outer: Interval | Span) -> fmpq | None:
    """How far `inner` stays from the finite ends of `outer`; None if there are none."""
    below = [] if outer.lower is None else [inner.lower - outer.lower]
    above = [] if outer.upper is None else [outer.upper - inner.upper]
    return min(below + above, default=None)


@dataclass(frozen=True)
class ComplexRoot(IsolatedRoot):
    """The only root in the interior of `region`. `index` tells it from the polynomial's other roots."""

    located: Located
    rationals: Rationals
    region: Domain
    multiplicity: int | None
    index: int = 0

    balls_are_irrational = True

    @property
    def coordinates(self) -> tuple[arb | fmpq, ...]:  # type: ignore[override]
        (x, y), ball = self.rationals, self.located.ball
        return ball.real if x is None else x, ball.imag if y is None else y

    @property
    def line(self) -> Line | None:
        """The line on which the root lies, if exactly one coordinate is rational."""
        x, y = self.rationals
        if x is None:
            return None if y is None else Line(IMAGINARY_PART, y)
        return Line(REAL_PART, x) if y is None else None

    def numbered(self, index: int) -> ComplexRoot:
        return ComplexRoot(self.located, self.rationals, self.region, self.multiplicity, index)

    def refined(self, goal: int) -> ComplexRoot:
        x, y = self.rationals
        if x is not None and y is not None:
            return self
        located = self.located.refined(goal - _SPARE_BITS if x is None and y is None else goal)
        return ComplexRoot(located, self.rationals, self.region, self.multiplicity, self.index)

    def conjugate(self) -> ComplexRoot:
        (x, y), (across, up) = self.rationals, self.region
        rationals = x, None if y is None else -y
        down = Span(None if up.upper is None else -up.upper, None if up.lower is None else -up.lower)
        return ComplexRoot(Conjugate(self.located), rationals, (across, down), self.multiplicity)

    def apart_from(self, axis: int, value: fmpq | None) -> ComplexRoot:
        """The same root, the region of an irrational coordinate cut short at `value` if that lies inside."""
        side, root = self.region[axis], self
        if value is None or self.rationals[axis] is not None or not side.surrounds(Interval.of(value)):
            return self
        while (ends := exact_ends(root.coordinates[axis])).contains(value):
            root = root._sharper()
        side = Span(side.lower, value) if ends.upper < value else Span(value, side.upper)
        return replace(root, region=(*self.region[:axis], side, *self.region[axis + 1 :]))

    def lies_in(self, domain: Domain) -> bool:
        """Hypothesis: the root is `apart_from` the domain's sides."""
        return all(
            span.contains(side if value is None else Interval.of(value))
            for span, side, value in zip(domain, self.region, self.rationals, strict=True)
        )

    def short_box(self) -> Box:
        """An enclosure with short ends."""
        sides = []
        for ends, side in zip(self._box(), self.region, strict=True):
            if not ends.width:
                sides.append(ends)
                continue
            if not side.surrounds(ends):
                return self._sharper().short_box()
            room = _margin(ends, side) or abs(ends.lower) + abs(ends.upper)
            grid = dyadic(1, _exponent_below(room) - 1)
            sides.append(
                Interval(((ends.lower / grid).ceil() - 1) * grid, (ends.upper / grid + 1).floor() * grid)
            )
        return tuple(sides)

    def centre(self, enclosure: Box, degree: int) -> tuple[fmpq, ...]:
        """A short z for which the disc of radius 2 · degree · |F(z)/F'(z)| lies in the enclosure.

        Hypothesis: F has this degree, and this simple root and no other in the enclosure's interior. If the
        root is m from the sides and z within m/(4 · degree) of it, the other roots are 3m/4 from z. Then
        |F'/F| > 8 · degree/(3m) at z, and the radius is below 3m/4.
        """
        if not all(map(Interval.overlaps, enclosure, self._box())):
            raise ValueError("the enclosure does not hold its root")
        margin = min(_margin(*sides) or fmpq(0) for sides in zip(self._box(), enclosure, strict=True))
        if margin <= 0:
            return self._sharper().centre(enclosure, degree)
        exponent = _exponent_below(margin / (8 * degree))
        ball, grid = self.located.refined(exponent - 1).ball, dyadic(1, exponent)
        return tuple((exact_ends(part).midpoint / grid).floor() * grid for part in (ball.real, ball.imag))

    def _box(self) -> Box:
        return tuple(map(exact_ends, self.coordinates))

    def _sharper(self) -> ComplexRoot:
        return replace(self, located=self.located.sharper())
