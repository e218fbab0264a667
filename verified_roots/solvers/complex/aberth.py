"""Aberth's simultaneous iteration, which ends for each point when a corrected Newton step proves its root.

Each point has its own precision. Only `_settle` is part of a proof. Sizes are base-2 exponents.
"""

import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, repeat
from operator import sub, truediv

from flint import acb, ctx

from ...arithmetic.balls import power_of_two, radius_exponent, size_exponent
from ..budget import Budget
from .floats import FLOAT_RANGE, FloatSweeps
from .gaussian import GaussianPolynomial
from .located import Conjugate, Located, NewtonRoot
from .refiner import Derivatives, start_bits
from .starts import cluster_circles, log_modulus, polygon_radii, starting_points

_FAR = complex(1e300, 0)  # stands in for a point that is too large for floats, or is to be left out
_FLOAT_RANGE = 1e250
_FLOAT_RESOLUTION = 1e-11
_CLUSTER_GAP = 3
_SWEEPS_PER_CLUSTER_SEARCH = 4
_SWEEPS_PER_SHAKE = 50


class UnfinishedError(Exception):
    """The search ended before all roots were found. The message says why."""


def _within(budget: Budget, sweep: Iterable[int]) -> Iterator[int]:
    """The points of one sweep, for as long as the budget lasts."""
    if not budget.spend():
        raise UnfinishedError(budget.reason)
    for index in sweep:
        yield index
        if budget.timed_out:
            raise UnfinishedError(budget.reason)


@dataclass(slots=True)
class _Motion:
    """A moving point's last step, its presumed distance from a root, and the bits that evaluation loses."""

    step: float = math.inf
    error: float = math.inf
    guard: int = 0


class _Iteration:
    """The points are the unknown roots, then their mirror images if `paired`, then the known real roots."""

    def __init__(self, polynomial: GaussianPolynomial, real_roots: Sequence[Located], bits: int) -> None:
        self._bits = bits
        self._derivatives, self._paired = Derivatives(polynomial), polynomial.is_real
        degree, known = polynomial.degree, [self._sharpened(root) for root in real_roots]
        radii = polygon_radii([acb(polynomial.real[k], polynomial.imaginary[k]) for k in range(degree + 1)])
        starts = starting_points(acb(0), radii, [root.ball for root in known], self._paired)
        self._unknown = len(starts)
        self._points, self._floats = [acb(0)] * degree, [0j] * degree
        self._moving = {index: _Motion() for index in range(self._unknown)}
        self._proved: dict[int, Located] = {}
        self._balls: dict[int, acb] = {}
        self._guard = 32
        for index, point in enumerate(starts):
            self._place(index, point)
        for index, root in enumerate(known, degree - len(known)):
            self._fix(index, root)

    def run(self, budget: Budget) -> list[Located]:
        self._run_in_floats(budget)
        patience, waited = 1000 + 10 * len(self._points), 0
        for sweep in count(1):
            before = len(self._moving)
            if not before:
                break
            if waited > patience:
                raise UnfinishedError("the search for approximate roots did not converge")
            for index in _within(budget, list(self._moving)):
                self._advance(index)
            if sweep % _SWEEPS_PER_CLUSTER_SEARCH == 0:
                self._restart_clusters()
            waited = waited + 1 if len(self._moving) == before else 0
            if waited and waited % _SWEEPS_PER_SHAKE == 0:
                self._shake()
        return [self._proved[index] for index in range(self._unknown)]

    def _run_in_floats(self, budget: Budget) -> None:
        """Most roots need no more than floats before their first corrected step."""
        starts = self._floats[: self._unknown]
        if not all(1 / FLOAT_RANGE < abs(start) < FLOAT_RANGE for start in starts):
            return
        known = self._floats[2 * self._unknown :] if self._paired else []
        sweeps = FloatSweeps(self._derivatives, starts, known, self._paired)
        while sweeps.worthwhile:
            for index in _within(budget, sweeps.next_sweep()):
                sweeps.advance(index)
        for index, point in enumerate(sweeps.points):
            self._place(index, acb(point.real, point.imag))
        for index in _within(budget, sweeps.arrived):
            if (in_floats := self._float_differences(index)) is not None:
                step, nearest = sweeps.arrived[index], in_floats[1]
                if step < nearest / 4096:
                    error = max(step / nearest * step, abs(self._floats[index]) * sys.float_info.epsilon)
                    self._settle(index, math.frexp(error)[1] + 2, math.frexp(nearest)[1], self._guard)

    def _sharpened(self, root: Located) -> Located:
        """A ball on which f' hardly varies, and whose centre therefore repels as the root itself would."""
        while not root.ball.is_exact():
            ctx.prec = max(size_exponent(root.ball) - radius_exponent(root.ball), 0) + 32
            if self._derivatives.slope(root.ball).rel_accuracy_bits() > 8:
                break
            root = root.sharper()
        return root

    def _mirror(self, index: int) -> int:
        if not self._paired or index >= 2 * self._unknown:
            return index
        return (index + self._unknown) % (2 * self._unknown)

    def _place(self, index: int, point: acb) -> None:
        rounded, mirror = complex(point), self._mirror(index)
        if not max(abs(rounded.real), abs(rounded.imag)) < _FAR.real:
            rounded = _FAR
        self._points[index], self._floats[index] = point, rounded
        if mirror != index:
            self._points[mirror], self._floats[mirror] = point.conjugate(exact=True), rounded.conjugate()

    def _fix(self, index: int, root: Located) -> None:
        self._place(index, root.ball.mid())
        self._proved[self._mirror(index)] = Conjugate(root)
        self._proved[index] = root
        for member in (index, self._mirror(index)):
            self._balls[member] = self._proved[member].ball

    def _float_differences(self, index: int) -> tuple[list[complex], float] | None:
        """This point less each point (`_FAR` for itself) and the least modulus, if floats resolve them."""
        point = self._floats[index]
        differences = list(map(sub, repeat(point), self._floats))
        differences[index] = _FAR
        nearest, modulus = min(map(abs, differences)), abs(point)
        resolved = max(modulus * _FLOAT_RESOLUTION, 1 / _FLOAT_RANGE) < nearest
        return (differences, nearest) if resolved and max(modulus, nearest) < _FLOAT_RANGE else None

    def _repulsion(self, index: int) -> tuple[acb, int]:
        """The sum of 1/(z - w) over the other points w, and the distance to the nearest."""
        if (in_floats := self._float_differences(index)) is not None:
            return acb(sum(map(truediv, repeat(1 + 0j), in_floats[0]))), math.frexp(in_floats[1])[1]
        ctx.prec = 53
        point = self._points[index]
        inverses = [1 / (point - other) for other in self._points if other != point]
        largest = max(map(acb.abs_upper, inverses), default=power_of_two(0))
        return sum(inverses, acb(0)).mid(), 1 - size_exponent(largest)

    def _advance(self, index: int) -> None:
        motion, point = self._moving[index], self._points[index]
        repulsion, nearest = self._repulsion(index)
        size = max(size_exponent(point), nearest)
        # A step of size s leaves an error of about s²/nearest, and need be no more accurate than that.
        tolerance = 2 * int(min(motion.error, nearest)) - nearest - 12
        guard = motion.guard or self._guard
        while True:
            ctx.prec = size - tolerance + guard
            value = self._derivatives.value(point)
            divisor = self._derivatives.slope(point) - value * repulsion
            step = acb(1, 2) * power_of_two(nearest - 3) if divisor.is_zero() else value / divisor
            if not step.is_finite():
                guard = 2 * guard + 32
                continue
            length, excess = size_exponent(step), radius_exponent(step) - tolerance
            guard = max(guard + excess + 12, 16)
            if excess <= 0 or step.rel_accuracy_bits() > 12 + max(nearest - length, 0):
                break
        ctx.prec = size - tolerance + 8
        self._place(index, (point - step).mid())
        converging = length < min(nearest - 14, motion.step - 4)
        error = max(2 * length - nearest, tolerance) + 4
        motion.step, motion.error = max(length, tolerance), error
        motion.guard = self._guard = guard
        if converging or length <= tolerance:
            self._settle(index, error + 2, nearest, guard)

    def _settle(self, index: int, radius: int, nearest: int, guard: int) -> None:
        """Fix the point if its root is proved, and is neither one found before nor its own mirror image."""
        polished = self._polished(self._points[index], radius, nearest, guard)
        if polished is None:
            return
        root = NewtonRoot.prove(self._derivatives, *polished, self._bits)
        if root is None:
            return
        if any(map(root.ball.overlaps, self._balls.values())):
            for other in [other for other, ball in self._balls.items() if ball.overlaps(root.ball)]:
                self._fix(other, self._proved[other].refined(radius - 32).sharper())
            self._displace(index, radius)
        elif not (self._paired and root.ball.imag.contains(0)):
            del self._moving[index]
            self._fix(index, root)

    def _polished(self, point: acb, radius: int, nearest: int, guard: int) -> tuple[acb, int, int] | None:
        """Plain Newton steps, until one corrected step can give the bits that are wanted.

        The point seems to lie within 2^radius of a root. The result is the new point, its like distance, and
        the bits that evaluation loses; None if the steps do not bear that out.
        """
        ctx.prec = 53
        size, degree_bits = size_exponent(point), len(self._points).bit_length()
        value, slope = self._derivatives.value, self._derivatives.slope
        while radius > (enough := size - start_bits(self._bits, guard + 2 * degree_bits)):
            aim = max(2 * radius - nearest - 4, enough - 4)
            ctx.prec = max(size - aim, 0) + guard
            step = value(point) / slope(point)
            if not step.is_finite():
                return None
            point, noise = (point - step).mid(), radius_exponent(step)
            ctx.prec = 53
            guard = self._guard = max(guard + noise - aim + 8, 16)
            error = max(2 * size_exponent(step) - nearest + degree_bits, aim, noise) + 2
            if error >= radius:
                return None
            radius = error
        return point, radius, guard + 16

    def _displace(self, index: int, distance: int) -> None:
        ctx.prec = max(size_exponent(self._points[index]) - distance, 0) + 53
        shift = acb(math.cos(index + 1), math.sin(index + 1)) * power_of_two(distance)
        self._place(index, (self._points[index] + shift).mid())
        self._moving[index] = _Motion()

    def _shake(self) -> None:
        """Break a cycle, or a symmetry of the points that the roots do not have."""
        for index in list(self._moving):
            self._displace(index, self._repulsion(index)[1] - 3)

    def _restart_clusters(self) -> None:
        seen: set[int] = set()
        for index in list(self._moving):
            if index not in seen and (cluster := self._cluster_around(index)) is not None:
                seen.update(cluster[0], map(self._mirror, cluster[0]))
                self._restart(*cluster)

    def _cluster_around(self, index: int) -> tuple[list[int], int, int] | None:
        """The fewest points about this one that stand apart, their spread, and the distance to the rest."""
        point = self._points[index]
        if (in_floats := self._float_differences(index)) is not None:
            distances = list(map(math.log2, map(abs, in_floats[0])))
        else:
            distances = [log_modulus(point - other) for other in self._points]
        distances[index] = -math.inf
        ordered = [*sorted(distances), log_modulus(point)]  # all the points may stand apart from the origin
        for size in range(2, len(ordered)):
            spread, clearance = ordered[size - 1 : size + 1]
            if spread > ordered[-1] - 1:
                break  # the first starting points have already allowed for a cluster about the origin
            if -math.inf < spread < clearance - _CLUSTER_GAP:
                members = [other for other, distance in enumerate(distances) if distance <= spread]
                return members, math.floor(spread), math.floor(clearance)
        return None

    def _restart(self, members: list[int], spread: int, clearance: int) -> None:
        """Aberth's steps close in on a cluster only linearly, so move its points there at once."""
        mirrors = set(map(self._mirror, members))
        on_axis = self._paired and not mirrors.isdisjoint(members)
        if on_axis and mirrors != set(members):
            return
        ctx.prec = max(size_exponent(self._points[members[0]]) - spread, 0) + 32
        mean = (sum((self._points[member] for member in members), acb(0)) / len(members)).mid()
        circles = cluster_circles(
            self._derivatives.value, len(members), acb(mean.real) if on_axis else mean, spread, clearance
        )
        if circles is None:
            return
        known = [self._points[member] for member in members if member in self._proved]
        free = [m for m in members if m not in self._proved and not (on_axis and m >= self._unknown)]
        for member, point in zip(free, starting_points(*circles, known, on_axis), strict=True):
            self._place(member, point)
            self._moving[min(member, self._mirror(member))] = _Motion()


def remaining_roots(
    polynomial: GaussianPolynomial, real_roots: Sequence[Located], budget: Budget, bits: int
) -> list[Located]:
    """Hypothesis: the polynomial is square-free, of degree 2 or more, and not 0 at 0. If it is real,
    `real_roots` are all its real roots, and else there are none.

    Conclusion: the result has one root of each conjugate pair if the polynomial is real, and else all roots.
    The first corrected step of each aims at `bits` of accuracy.
    """
    return _Iteration(polynomial, real_roots, bits).run(budget)
