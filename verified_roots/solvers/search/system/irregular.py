"""The solutions that cutting does not isolate: each is proved at once, or is given up with little work.

Only `singular_solution`, `pair_step` and `System.prove` prove anything here.
The rest decides what is left undecided.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice

from flint import ctx, fmpq

from ....arithmetic.convert import dyadic, magnitude, to_ball
from ....arithmetic.interval import Box, Domain, Interval, Span
from ....arithmetic.ranges import Range
from ....bounds.natural import ANALYTIC
from ..edges import troubled_parts
from ..points import about, extent, narrowness
from ..proof import BASE_BITS, Step, WitnessedRoot
from ..refiners import Programs
from .equations import System
from .landing import Landings, Limit, recognised
from .pairs import pair_step
from .singular import singular_solution

SINGULAR = "a solution at which the Jacobian is singular, or several very close ones, may lie here"
NOT_SMOOTH = (
    "an equation has a pole, a kink or an edge of its domain here, and a solution could not be ruled out"
)
_CONTINUUM = "a curve or a surface of solutions seems to pass through here: the equations may be dependent"
_POLES = (
    "a curve or a surface of poles, kinks or edges passes here, on which solutions could not be ruled out"
)

_MOST_PARTS = 3
_ZONES_OF_A_SIZE = 48  # a surface takes many, so later ones are wider
_LEAST_DEPTH = 44  # bits to which the place of a solution that cannot be proved is narrowed
_WORK_OF_NARROWING = 35_000  # for each unknown
_WORK_BEFORE_LOOKING = 1000
_PAUSE = 10  # after a look in vain, in multiples of its work
_NEAR, _FAR = 16, 2**16  # distances from a point, in widths of a box
_SLOW_STEPS = 24  # a regular solution that takes Newton's method more is ill-conditioned


@dataclass
class Zone:
    """A box that is left undecided. About an isolated point it grows, once narrowing has taken its work."""

    box: Box
    reason: str
    spent: int = 0

    def covers(self, box: Box) -> bool:
        pairs = zip(self.box, box, strict=True)
        return all(own.contains(side.midpoint) and side.width <= own.width for own, side in pairs)

    def distance(self, box: Box) -> fmpq:
        return _distance(self.box, box)


class Irregularities:
    """`roots` is the list of all that the exact rules have proved, to which this adds."""

    def __init__(
        self, system: System, domain: Domain, roots: list[WitnessedRoot], serials: Iterator[int]
    ) -> None:
        self._system, self._graph, self._domain = system, system.graph, domain
        self._roots, self._serials = roots, serials
        #: The roots that were proved here, and wide boxes that their witnesses or the `pairs` settle.
        self.own_roots: list[WitnessedRoot] = []
        self.settled: list[Box] = []
        self.pairs: list[tuple[Box, Step]] = []
        self.zones: list[Zone] = []
        self._points: list[Zone] = []
        self._programs_of = cache(lambda edge: Programs(system.graph, [edge] * len(domain)))
        self._tried: set[tuple[int, ...]] = set()
        self._next_look = self._graph.work + _WORK_BEFORE_LOOKING
        self._depth = max(system.constant_depth, _LEAST_DEPTH)
        self._allowance = _WORK_OF_NARROWING * len(domain) * self._depth // _LEAST_DEPTH

    @property
    def _landings(self) -> Landings:
        return Landings(self._graph, self._system.programs, max(self._system.halving_depth + 24, 128))

    @property
    def _has_continuum(self) -> bool:
        return len(self.zones) > len(self._points)

    def zone_of(self, box: Box) -> Zone | None:
        self._graph.work += len(self.zones) // 16
        return next((zone for zone in reversed(self.zones) if zone.covers(box)), None)

    def has_point_in(self, box: Box) -> bool:
        """Whether the box is likely to hold a solution that was given up."""
        return any(all(map(Interval.overlaps, zone.box, box)) for zone in self._points)

    def charge(self, box: Box, work: int) -> None:
        """Count work that was done on the box against the point that it is about, if any."""
        if zone := self._point_near(box, _FAR):
            zone.spent += work

    def look(self, box: Box, is_patient: bool = True) -> bool:
        """Ask what keeps the box from being settled, within a share of the work. True for a find."""
        graph, started = self._graph, self._graph.work
        if len(self._system.subjects) < 2 or not any(side.width for side in box):
            return False
        zone = self._point_near(box, _FAR)
        is_tired = zone is not None and zone.spent > self._allowance
        if (is_patient and started < self._next_look) or (
            not (is_tired or self._has_continuum) and self._point_near(box, _NEAR)
        ):
            return False
        is_found = (
            (zone is not None and is_tired and self._widen(zone, box))
            or (self._has_continuum and self._find_continuum(box))
            or self._find_poles(box)
            or self._follow(box)
        )
        if not is_found:
            self._next_look = graph.work + (1 if self._has_continuum else _PAUSE) * (graph.work - started)
        return is_found

    def _point_near(self, box: Box, widths: int) -> Zone | None:
        zone = min(self._points, key=lambda zone: zone.distance(box), default=None)
        self._graph.work += len(self._points) // 2
        return zone if zone and zone.distance(box) <= widths * _width(box) + _width(zone.box) else None

    def _widen(self, zone: Zone, box: Box) -> bool:
        """Take the box into the zone, if it is close and Newton's method leads from there to the zone."""
        reach = max(zone.distance(box), _width(box))
        if magnitude(reach) > _scale(zone.box) - 3:
            return False
        if zone.distance(box) > _NEAR * _width(box):
            limit = next(self._landings.limits(box), None)
            if limit is None or zone.distance(limit.box) > reach / 8:
                return False
        radius = max(2 * reach, _width(zone.box))
        zone.box = tuple(Interval(side.midpoint - radius, side.midpoint + radius) for side in zone.box)
        return True

    def _follow(self, box: Box) -> bool:
        for limit in self._landings.limits(box):
            if any(all(map(Interval.contains, root.box, limit.box)) for root in self._roots) or any(
                all(map(Interval.overlaps, zone.box, limit.box)) for zone in self._points
            ):
                return False
            if limit.is_final and self._landings.conditioning(limit.box) is not None:
                return limit.steps > _SLOW_STEPS and self._prove_pair(box, limit)
            if self._prove_singular(limit.box):
                return True
            if limit.is_final:
                return not self.zone_of(limit.box) and (
                    self._spread(limit.box, box) or self._give_up(limit.box)
                )
        return not self._has_continuum and self._find_continuum(box)

    def _prove_singular(self, box: Box) -> bool:
        at = recognised(self._graph, box)
        if at is None or tuple(at) in self._tried:
            return False
        self._tried.add(tuple(at))
        root = singular_solution(self._graph, self._system.subjects, at, self._domain, next(self._serials))
        if root:
            self._roots.append(root)
            self.own_roots.append(root)
            self.settled.append(root.box)
        return root is not None

    def _prove_pair(self, start: Box, limit: Limit) -> bool:
        """An ill-conditioned solution, and the other that Newton's method reaches from the opposite side."""
        first, landings = self._regular(limit), self._landings
        if first is None:
            return False
        mirrored = tuple(-side + 2 * at.midpoint for side, at in zip(start, limit.box, strict=True))
        final = next((found for found in landings.limits(mirrored) if found.is_final), None)
        second, weakest = final and self._regular(final), landings.weakest(limit.box)
        if second and second is not first and weakest:
            pair = pair_step(self._graph, self._system.subjects, first.box, second.box, *weakest)
            self.pairs += [pair] if pair else []
            self.settled += [pair[0]] if pair else []
        return True

    def _regular(self, limit: Limit) -> WitnessedRoot | None:
        """The regular solution there, as it is listed."""
        conditioning, bits = self._landings.conditioning(limit.box), self._landings.bits
        if conditioning is None:
            return None
        ctx.prec = bits
        guess, widths = [*map(to_ball, limit.box)], [min(-conditioning, 0)] * len(limit.box)
        new = self._system.prove(guess, widths, self._domain, bits, next(self._serials))
        if new is None:
            return None
        root = next((old for old in self._roots if all(map(Span.overlaps, old.region, new.region))), new)
        self._roots += [new] * (root is new)
        self.own_roots += [root] * (root not in self.own_roots)
        return root

    def _give_up(self, box: Box) -> bool:
        if not all(map(Span.overlaps, self._domain, box)) or magnitude(_width(box)) > _scale(box) - 20:
            return False
        radius = max(_scale(box) - self._depth, magnitude(_width(box)))
        reason = SINGULAR if self._landings.is_smooth(box) else NOT_SMOOTH
        self._points.append(Zone(tuple(about(side.midpoint, radius) for side in box), reason))
        self.zones.append(self._points[-1])
        return True

    def _find_continuum(self, box: Box) -> bool:
        found = self._landings.projected(box) if all(side.width for side in box) else None
        if found is None or self.zone_of(found) or self._landings.conditioning(found) is not None:
            return False
        return self._spread(found, box)

    def _spread(self, found: Box, start: Box) -> bool:
        """Give up the surroundings of a singular solution, if there is another in them."""
        is_inside = all(map(Span.overlaps, self._domain, found)) and all(side.width for side in start)
        around = self._surroundings(self._landings, found, start) if is_inside else None
        self.zones += [Zone(around[0], _CONTINUUM)] if around else []
        return around is not None

    def _find_poles(self, box: Box) -> bool:
        """Likewise for a curve or a surface of poles or edges, where even tiny boxes cannot be ruled out."""
        system, graph = self._system, self._graph
        whole = system.evaluate([*map(Range.of_span, box)], BASE_BITS)
        troubled = (k for k in system.subjects if whole.status(k) is not ANALYTIC)
        for part, value in islice((pair for k in troubled for pair in troubled_parts(whole, k)), _MOST_PARTS):
            edge = graph.minus(part, graph.number(value))
            landings = Landings(graph, self._programs_of(edge), 0)
            found = landings.projected(box) if all(side.width for side in box) else None
            if found is None or self.zone_of(found) or self._is_excluded(found):
                continue
            if (around := self._surroundings(landings, found, box)) and not self._is_excluded(around[1]):
                self.zones.append(Zone(around[0], _POLES))
                return True
        return False

    def _is_excluded(self, box: Box) -> bool:
        system, spans = self._system, tuple(Span(side.lower, side.upper) for side in box)
        if not all(map(Span.overlaps, self._domain, box)):
            return True
        bits = 3 * (BASE_BITS + narrowness(box[0]))
        return bool(system.exclusion(system.rules_on(spans, bits, bits // 2)))

    def _surroundings(self, landings: Landings, found: Box, start: Box) -> tuple[Box, Box] | None:
        """A box about a zero that was found from `start`, and another zero at about its radius."""
        sides = [side.bounded() for side in self._domain]
        widest = min([_scale(found) - 3, *(magnitude(side.width) - 5 for side in sides if side)])
        widest += min((len(self.zones) - len(self._points)) // _ZONES_OF_A_SIZE, 2)
        for radius in islice(range(widest, min(magnitude(_width(start)), widest) - 8, -3), 6):
            around = tuple(about(side.midpoint, radius) for side in found)
            other = landings.projected(around)
            if other and dyadic(1, radius - 8) < _distance(found, other) < dyadic(1, radius + 2):
                return around, other
        return None


def _distance(box: Box, other: Box) -> fmpq:
    return max(abs(a.midpoint - b.midpoint) for a, b in zip(box, other, strict=True))


def _width(box: Box) -> fmpq:
    return max(side.width for side in box)


def _scale(box: Box) -> int:
    return max(0, *map(extent, box))
