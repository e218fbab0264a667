"""A box on whose opposite faces the equations have opposite signs, for all parameters in a cell."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq

from ...arithmetic.convert import dyadic, magnitude, on_grid
from ...arithmetic.interval import Box, Interval
from ...arithmetic.ranges import ZERO
from ..search.points import evident_rational, simplest_rational
from .signs import Least, least
from .space import Space, Terms, negated
from .tracking import Point

_PADDING = 512  # a face keeps the box's width over this from where the sign is lost
_ITERATIONS_ON_LINE, _ITERATIONS = 100, 14
_SIMPLE_BITS = 10
_MOST_UNKNOWNS_SNAPPED = 6

Face = tuple[int, int]  # an axis, and -1 for the lower or 1 for the upper face


def _with_end(box: Box, face: Face, end: fmpq) -> Box:
    axis, sign = face
    side = Interval(end, box[axis].upper) if sign < 0 else Interval(box[axis].lower, end)
    return (*box[:axis], side, *box[axis + 1 :])


def end_of(box: Box, face: Face) -> fmpq:
    return box[face[0]].lower if face[1] < 0 else box[face[0]].upper


def faces_of(n: int) -> list[Face]:
    return [(axis, sign) for axis in range(n) for sign in (-1, 1)]


@dataclass(frozen=True)
class Faces:
    """`rows` are the equations times the inverse Jacobian at `centre`, which is nearly a root.

    No side of a box needs to be narrower than its entry in `floors`.
    """

    space: Space
    rows: Sequence[Terms]
    parameters: Box
    centre: Point
    floors: Point
    bits: int

    def margin(self, box: Box, face: Face) -> Least:
        """The least value on the face of its row, with the sign that must not be negative there."""
        axis, sign = face
        sides = (*box[:axis], Interval.of(end_of(box, face)), *box[axis + 1 :], *self.parameters)
        row = self.rows[axis] if sign > 0 else negated(self.rows[axis])
        place = self.space.place(sides, self.bits)
        return least(place, row, int(self.space.n > 1), self.space.uses_slopes)

    def hold(self, box: Box) -> bool:
        return all(self.margin(box, face).value >= 0 for face in faces_of(len(box)))

    def found(self) -> Box | None:
        """A box on which the signs are strict, and that is hardly wider than they need."""
        if self.space.n > 1:
            return self._in_space()
        lower = self._on_line(-1)
        upper = None if lower is None else self._on_line(1)
        return None if lower is None or upper is None else (Interval(lower, upper),)

    def _on_line(self, sign: int) -> fmpq | None:
        """The secant method on the margin as a function of the distance, kept within a bracket."""
        (centre,), (floor,) = self.centre, self.floors

        def margin(distance: fmpq) -> fmpq | None:
            value = self.margin((Interval.of(centre + sign * distance),), (0, sign)).value
            return value if isinstance(value, fmpq) else None

        near, below, slope = ZERO, margin(ZERO), fmpq(1)
        if below is None:
            return None
        below = min(below, ZERO)
        # The nearest distance beyond `near` at which the sign holds, or at which the margin stops growing.
        far: fmpq | None = None
        above: fmpq | None = None
        stalls = 0
        for round in range(_ITERATIONS_ON_LINE):
            expected = slope
            if far is not None and above is not None:
                slope = (above - below) / (far - near)
            guess = near - below / slope
            padding = max(min(guess, abs(centre + sign * guess)) / _PADDING, floor)
            if far is not None and above is not None and far - guess <= 3 * padding:
                is_straight = 2 * abs(slope - expected) <= slope and (round < 2 or 8 * near >= 7 * far)
                if is_straight or far - near <= 8 * padding:
                    return centre + sign * far
            trial = min(guess, 16 * near or guess) + padding
            if far is None and round > 4:
                # Beyond 0 the margin may have another root, as that of an even power has.
                doubled = min(2 * near, abs(centre)) if sign * centre < 0 and near < abs(centre) else 2 * near
                trial = max(trial, doubled)
            if far is not None and (above is None or trial >= far or stalls > 1):
                trial, stalls = (near + far) / 2, 0
                if above is None and far - near < far / 2**12:
                    return None
            trial = sign * (on_grid(centre + sign * trial, magnitude(padding) - 4) - centre)
            value = margin(trial) if trial > near else None
            if value is not None and value > 0:
                far, above, stalls = trial, value, stalls + 1
            elif value is not None and (value > below or above is not None):
                slope = (value - below) / (trial - near)
                near, below, stalls = trial, value, stalls + (above is not None)
            elif trial > near and above is None:
                far = trial
            else:
                break
        return None if far is None or above is None else centre + sign * far

    def _in_space(self) -> Box | None:
        """Each face moves by its margin, which is Krawczyk's iteration."""
        box = tuple(Interval(c - floor, c + floor) for c, floor in zip(self.centre, self.floors, strict=True))
        valid: Box | None = None
        worst: fmpq | None = None
        for round in range(_ITERATIONS):
            margins = {face: self.margin(box, face).value for face in faces_of(len(box))}
            values = {face: value for face, value in margins.items() if isinstance(value, fmpq)}
            if len(values) < len(margins) or self.space.budget.timed_out:
                break
            valid = box if min(values.values()) > 0 else valid
            sides, errors = [], []
            for axis, side in enumerate(box):
                low, high = values[axis, -1], values[axis, 1]
                width = max(side.width - low - high, ZERO)
                # Once the iteration drags, more padding lets it end.
                padding = max(width / (_PADDING >> max(round - 2, 1) // 2), self.floors[axis])
                errors += [abs(low - padding) / padding, abs(high - padding) / padding]
                ends = side.lower + low - padding, side.upper - high + padding
                sides.append(Interval(*sorted(on_grid(end, magnitude(padding) - 4) for end in ends)))
            if valid is box and max(errors) <= 3:
                break
            if round > 3 and worst is not None and max(errors) > max(worst * 3 / 4, fmpq(8)):
                break
            box, worst = tuple(sides), max(errors)
        return valid

    def snapped(self, box: Box) -> Box:
        """The box with faces moved in to simple numbers, where the root reaches just those."""
        if len(box) > _MOST_UNKNOWNS_SNAPPED:
            points = [
                evident_rational(side) if side.width <= 16 * floor else None
                for side, floor in zip(box, self.floors, strict=True)
            ]
            narrow = tuple(
                side if at is None else Interval.of(at) for side, at in zip(box, points, strict=True)
            )
            return narrow if narrow != box and self.hold(narrow) else box
        simple: dict[Face, fmpq] = {}
        for face in faces_of(len(box)):
            side, end = box[face[0]], end_of(box, face)
            if side.width <= 16 * self.floors[face[0]]:
                found = evident_rational(side)
            else:
                window = Interval(*sorted((end, end - face[1] * side.width * 8 / _PADDING)))
                found = simplest_rational(window, _SIMPLE_BITS)
                if (
                    found is not None
                    and abs(found) * dyadic(1, -4 * _SIMPLE_BITS) > side.width
                    and found.q > 1
                ):
                    found = None
            if found is not None:
                simple[face] = found
        together = box
        for face, end in simple.items():
            together = _with_end(together, face, end)
        if not simple or self.hold(together):
            return together
        for axis in range(len(box)):
            pair = [(axis, -1), (axis, 1)]
            for group in [pair] * (len(box) > 1) + [[face] for face in pair]:
                trial = box
                for face in filter(simple.__contains__, group):
                    trial = _with_end(trial, face, simple[face])
                if (
                    trial != box
                    and all(self.margin(trial, face).value >= 0 for face in group)
                    and self.hold(trial)
                ):
                    box = trial
        return box
