"""The first sweeps of Aberth's iteration, with the points in floats. Nothing here is part of a proof."""

from collections.abc import Sequence

from flint import acb, ctx

from .refiner import Derivatives

FLOAT_RANGE = 1e100
_ARRIVED = 2.0**-20  # a step of this relative length leaves about twice the bits right
_FIRST_PATIENCE = 12  # sweeps
_PATIENCE = 5


class FloatSweeps:
    """Moves `points` toward the roots that are neither `known` nor, if `paired`, their mirror images.

    `arrived` has the length of the last step of each point that has come to rest. The others are left to the
    iteration in balls: they are in a cluster, or among roots that floats cannot hold.
    """

    def __init__(
        self, derivatives: Derivatives, points: Sequence[complex], known: Sequence[complex], paired: bool
    ) -> None:
        self._derivatives, self._paired = derivatives, paired
        self.points = list(points)
        self._others = [*points, *([point.conjugate() for point in points] if paired else []), *known]
        self._moving = list(range(len(points)))
        self.arrived: dict[int, float] = {}
        self._precision = 128
        self._sweeps_left = _FIRST_PATIENCE + len(self._others) // 2

    @property
    def worthwhile(self) -> bool:
        """Whether points are still moving, and some have arrived of late."""
        return bool(self._moving) and self._sweeps_left > 0

    def advance(self, index: int) -> None:
        others, point = self._others, self.points[index]
        others[index] = complex(1e300)  # repels nothing
        try:
            step = 1 / (self._pull(point) - sum([1 / (point - other) for other in others]))
            moved, length = point - step, abs(step)
        except (ZeroDivisionError, OverflowError):
            moved = length = 0
        if not 1 / FLOAT_RANGE < abs(moved) < FLOAT_RANGE:
            others[index] = point
            self._moving.remove(index)
            return
        self.points[index] = others[index] = moved
        if self._paired:
            others[index + len(self.points)] = moved.conjugate()
        if length < _ARRIVED * abs(moved):
            self.arrived[index] = length
            self._moving.remove(index)
            self._sweeps_left = max(self._sweeps_left, _PATIENCE)

    def next_sweep(self) -> list[int]:
        """The points to advance."""
        self._sweeps_left -= 1
        return list(self._moving)

    def _pull(self, point: complex) -> complex:
        """f'/f. Evaluation at a float is exact at some precision, so the loop ends."""
        z = acb(point.real, point.imag)
        while True:
            ctx.prec = self._precision
            value = self._derivatives.value(z)
            if value.is_zero():
                return complex(1e250)
            if value.rel_accuracy_bits() > 30:
                return complex(self._derivatives.slope(z) / value)
            self._precision += self._precision // 2
