"""From a guess to proved zeros, and what each of them is: a root, no root, or undecided."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from flint import acb, arb, ctx, fmpq

from ...arithmetic.balls import around, power_of_two, radius_exponent, size_exponent
from ...arithmetic.convert import dyadic, exact_ends, exact_value, magnitude, on_grid, to_ball
from ...arithmetic.interval import Box, Domain, Interval, Span
from ...functions.plane import disc
from ..accuracy import PATIENCE, sharpened, working_bits
from ..answer import UndecidedRegion
from . import clusters
from .drift import Drifts, drifting_zero
from .exact import ExactPoint, simple_coordinate
from .germs import germ_of
from .series import Program
from .sheets import BASE_BITS, Sheet
from .symmetry import REAL
from .zeros import Zero, square_about

_MULTIPLE = "a multiple root, or roots too close together to be told apart"
_UNCERTAIN = "roots may meet here, or move too far with the parameters to be told apart"
_ON_CUT = "a zero that cannot be told from a branch cut, or from a point where the equation is undefined"
_NEWTON_STEPS, _MOST_BITS = 24, 8192
_FIRST_HALVINGS = 16  # of a cell's side, for the square about a zero
_DEEPEST_CLUSTER, _CLOSEST = 256, 1100  # bits


class Verdict(Enum):
    ROOT = auto()
    NO_ROOT = auto()
    UNDECIDED = auto()


class Found(NamedTuple):
    zero: Zero
    verdict: Verdict
    undecided: UndecidedRegion | None = None


def surroundings(square: Box, factor: Program | None = None) -> acb:
    """Holds every disc that a checker draws about an enclosure. It has room to spare, if that is cheap."""
    scale = fmpq(3, 4) if factor and factor.is_uncertain else fmpq(3, 2)
    x, y = (arb(to_ball(side.midpoint), to_ball(scale * side.width)) for side in square)
    return acb(x, y)


def unresolved(sheet: Sheet) -> str:
    """Why zeros that were counted are not listed."""
    return _UNCERTAIN if sheet.product.is_uncertain else _MULTIPLE


class Locator:
    """Finds zeros of a sheet's product in the interior of a cell."""

    def __init__(self, sheet: Sheet, cell: Box, domain: Domain, digits: int) -> None:
        self._sheet, self._cell, self._domain, self._digits = sheet, cell, domain, digits
        self._drifts = Drifts(sheet.graph)
        self._unit = min(*(magnitude(side.width) for side in cell), 0)
        self._interior = [Span(side.lower, side.upper) for side in cell]
        reach = max(side.width for side in cell)
        self._range = acb(
            *(arb(to_ball(side.midpoint), to_ball(side.width / 2 + reach / 2)) for side in cell)
        )

    def pursue(self, z: acb, most: int, known: Sequence[Zero] = (), bits: int = 0) -> list[Found]:
        """Newton's method, kept away from the known zeros. At `most` so many may lie together."""
        bits = max(bits, self._sheet.bits, BASE_BITS + size_exponent(z) - self._unit - 16)
        program, sizes, step_count = self._sheet.product, list[float](), 0
        poles = [(zero.ball.mid(), zero.order) for zero in known]
        while (step_count := step_count + 1) <= _NEWTON_STEPS:
            ctx.prec = bits
            terms = program.series(z, 2) if self._range.contains(z) else None
            if not terms:
                return []
            value, slope = terms[0].mid(), terms[1].mid()
            step = (value / (slope - value * sum(order / (z - pole) for pole, order in poles))).mid()
            is_noise = terms[0].contains(0) and not 64 * value.abs_upper() > terms[0].rad()
            if not (is_noise or step.is_finite() or value.is_zero()):
                return []
            is_small = is_noise or value.is_zero() or size_exponent(step) < self._scale(z) - bits * 2 // 3
            if is_small or (
                terms[0].contains(0) and len(sizes) > 1 and float(abs(step).log()) > sizes[-1] - 0.1
            ):
                z = (z - step).mid() if is_small and step.is_finite() and not is_noise else z
                if not all(map(Interval.overlaps, self._cell, map(exact_ends, (z.real, z.imag)))):
                    return []
                if (zero := self._simple(z, bits)) is not None:
                    return [found] if (found := self._judged(zero)) else []
                ctx.prec = bits
                if (count := clusters.likely_count(program, z, most) or 1) > 1:
                    return self._cluster(z, count, bits)
                if 2 * bits > _MOST_BITS or (program.is_uncertain and bits > 4 * self._sheet.bits):
                    return self._cluster(z, 1, bits)
                bits, step_count, sizes = 2 * bits, 0, []
                continue
            z = (z - step).mid()
            sizes.append(float(abs(step).log()))
            if 1 < (count := _count_from_pace(sizes)) <= min(most, clusters.LARGEST_CLUSTER):
                if found_together := self._cluster(z, count, bits):
                    return found_together
                most = 1
        return []

    def from_close_guess(self, z: acb, most: int, bits: int) -> list[Found]:
        """For a guess that is likely to have so many bits right, and then needs no step."""
        bits = max(bits, self._sheet.bits)
        zero = None if self._sheet.product.is_uncertain else self._simple(z, bits)
        if zero and radius_exponent(zero.ball) < self._scale(z) - bits * 2 // 3:
            return [found] if (found := self._judged(zero)) else []
        return self.pursue(z, most, (), bits)

    def with_mirror_image(self, landed: list[Found]) -> list[Found] | None:
        """A simple root and its conjugate, if that is one too. Hypothesis: the cell is symmetric."""
        sheet = self._sheet
        if len(landed) != 1 or landed[0].verdict is not Verdict.ROOT:
            return None
        zero = landed[0].zero
        is_plain = zero.factor and zero.square[1].lower > 0
        if not (is_plain and all(sheet.symmetry.kind(factor, 1) for factor in sheet.factors)):
            return None
        upper, lower = zero.with_mirror_image()
        if sheet.function == sheet.product.top and all(map(Span.contains, self._domain, lower.square)):
            return [Found(upper, Verdict.ROOT), Found(lower, Verdict.ROOT)]
        found = self._judged(lower)
        return [Found(upper, Verdict.ROOT), found] if found else None

    def _scale(self, z: acb) -> int:
        return max(size_exponent(z), self._unit)

    def _room(self, z: acb) -> int | None:
        """An exponent such that a square of that radius about the point lies well inside the cell."""
        ends = map(exact_ends, (z.real, z.imag))
        room = min(
            min(e.lower - side.lower, side.upper - e.upper) for e, side in zip(ends, self._cell, strict=True)
        )
        return magnitude(room) - 2 if room > 0 else None

    def _guard(self, z: acb, exponent: int) -> int:
        return max(ctx.prec - max(size_exponent(z) - exponent - _FIRST_HALVINGS, 0), BASE_BITS)

    def _simple(self, z: acb, bits: int) -> Zero | None:
        """The contraction test, for the factor whose Newton step is shortest."""
        sheet = self._sheet
        programs, ctx.prec = [sheet.program(factor) for factor in sheet.factors], bits
        near = [(p, terms) for p in programs if (terms := p.series(z, 2)) and not terms[1].contains(0)]
        if not near:
            return None
        factor, (value, slope) = min(near, key=lambda pair: size_exponent(pair[1][0] / pair[1][1]))
        least = self._scale(z) - bits + 8
        zero = (
            drifting_zero(sheet, self._drifts, factor, z, value / slope, least)
            if factor.is_uncertain
            else None
        )
        if zero and all(map(Span.surrounds, self._interior, zero.square)):
            return replace(zero, guard=self._guard(z, magnitude(zero.square[0].width)))
        size, parts = slope.abs_lower(), (z.real, z.imag)
        distance = (value.abs_upper() / size).upper().max(power_of_two(self._scale(z) - bits)).upper()
        # The checker's discs can be wider than these boxes by a factor of sqrt(2).
        distance = (distance * 1.45).upper() if factor.is_uncertain else distance
        for radius in self._radii(z, distance, factor):
            rationals = tuple(
                fmpq(0) if 16 * abs(parts[axis]) < radius and sheet.symmetry.kind(factor.top, axis) else None
                for axis in (0, 1)
            )
            square = square_about(z, radius, rationals)
            wide = surroundings(square, factor)
            slopes, others = factor.series(wide, 2), (p.value(wide) for p in programs if p is not factor)
            if not (slopes and all(map(Span.surrounds, self._interior, square))):
                continue
            change = (slopes[1] - slope.mid()).abs_upper() / size
            is_alone = 2 * change < 1 and all(other is not None and not other.contains(0) for other in others)
            # The factor is one-to-one on `wide`, so a zero with its mirror image there is on the axis.
            if is_alone and 8 * (error := distance / (1 - change)) < 7 * radius:
                guard = self._guard(z, magnitude(radius))
                return Zero(sheet, z + disc(error), square, 1, factor, None, rationals, None, guard)
        return None

    def _radii(self, z: acb, distance: arb, factor: Program) -> Iterator[fmpq]:
        """For the square about a zero that is at most about so far from the point."""
        least, exponent, step = size_exponent(distance) + 10, self._unit - _FIRST_HALVINGS, 8
        while exponent > least:
            yield dyadic(1, exponent)
            exponent, step = exponent - step, 2 * step
        if factor.is_uncertain:
            yield from (on_grid(exact_value(distance) * k / 8, least - 18) for k in (32, 11, 14, 19))
        else:
            yield dyadic(1, least)

    def _exact_point(self, ball: acb, irrational: bool) -> ExactPoint | None:
        graph, ctx.prec = self._sheet.graph, max(size_exponent(ball) - radius_exponent(ball), 0) + 32
        x = simple_coordinate(graph, ball.real, irrational)
        y = None if x is None else simple_coordinate(graph, ball.imag, irrational)
        return None if x is None or y is None else ExactPoint(graph, x, y)

    def _at(self, point: ExactPoint, bits: int, largest: int) -> Zero | None:
        """The zero at the point, if each factor's first derivative that is not shown to vanish does not."""
        sheet = self._sheet
        ctx.prec = bits
        ball, orders = point.ball(), {}
        for factor in sheet.factors:
            value = sheet.program(factor).value(ball)
            orders[factor] = point.order(factor) if value is not None and value.contains(0) else 0
        room = self._room(ball)
        if room is None or not any(orders.values()):
            return None
        for further in (0, 16, 48, 128, 384):
            exponent = min(largest, room) - further
            ctx.prec = bits + further * max(orders.values())
            square = square_about(ball := point.ball(), dyadic(1, exponent), point.rationals)
            wide = surroundings(square)
            leading = ((sheet.program(k).series(wide, m + 1) or [acb(0)])[-1] for k, m in orders.items())
            if all(2 * term.rad() < term.mid().abs_lower() for term in leading):
                weight = sum(sheet.factors[k] * m for k, m in orders.items())
                order, guard = sum(orders.values()), self._guard(ball, exponent)
                return Zero(sheet, ball, square, order, None, point, point.rationals, weight, guard)
        return None

    def _made_exact(self, zero: Zero, is_needed: bool) -> Zero:
        if zero.point is None:
            has_zero = any(isinstance(c, arb) and c.contains(0) for c in zero.coordinates)
            if is_needed or has_zero:
                zero = zero.refined(self._scale(zero.ball) - 160)
            ball = zero.ball.mid() + disc(
                power_of_two(max(radius_exponent(zero.ball), self._scale(zero.ball) - 160))
            )
            point = self._exact_point(zero.ball.union(ball), is_needed or has_zero)
            exact = point and self._at(point, ctx.prec + zero.guard, magnitude(zero.square[0].width) - 1)
            if exact and all(map(Interval.overlaps, exact.square, zero.square)) and exact.order == zero.order:
                return exact
        return zero

    def _narrowed(self, zero: Zero) -> Iterator[Zero]:
        """The zero in ever smaller squares, the later ones exact if possible."""
        yield (zero := self._made_exact(zero, is_needed=False))
        zero = self._made_exact(zero, is_needed=True)
        if zero.drift_disc:
            return
        scale = self._scale(zero.ball)
        for bits in sorted({32, 64, 128, max(min(2 * working_bits(self._digits), 4096), 256)}):
            exponent = min(scale - bits, magnitude(zero.square[0].width) - 4)
            zero = zero.refined(exponent - 12)
            if radius_exponent(zero.ball) > exponent - 8:
                yield zero
                return
            yield (zero := replace(zero, square=square_about(zero.ball, dyadic(1, exponent), zero.rationals)))

    def _judged(self, zero: Zero) -> Found | None:
        fallback = None
        for narrow in self._narrowed(zero):
            ctx.prec = max(size_exponent(narrow.ball) - magnitude(narrow.square[0].width), 0) + narrow.guard
            found, is_final = self._verdict(narrow)
            if is_final:
                return found
            fallback = found or fallback
        if fallback:
            return self._at_edge(fallback)
        return Found(narrow, Verdict.UNDECIDED, UndecidedRegion(narrow.region, _ON_CUT))

    def _at_edge(self, found: Found) -> Found:
        """A root whose digits would show that it lies outside the domain is no root of the answer."""
        zero = found.zero
        if all(map(Span.contains, self._domain, self._place(zero))):
            return found
        sharp = sharpened(zero, bits := working_bits(self._digits) + 64)
        if isinstance(sharp, Zero) and sharp.can_be_narrowed:
            exponent = max(radius_exponent(sharp.ball), self._scale(sharp.ball) - 4 * (bits + PATIENCE)) + 12
            small = replace(sharp, square=square_about(sharp.ball, dyadic(1, exponent), sharp.rationals))
            if not all(map(Span.overlaps, self._domain, map(exact_ends, sharp.coordinates))):
                sharp = sharp.refined(exponent - 80)
                small = replace(
                    sharp, square=square_about(sharp.ball, dyadic(1, exponent - 64), sharp.rationals)
                )
            if not all(map(Span.overlaps, self._domain, self._place(small))):
                return Found(small, Verdict.NO_ROOT)
        return found

    @staticmethod
    def _place(zero: Zero) -> Box:
        return tuple(
            side if own is None else Interval.of(own)
            for side, own in zip(zero.square, zero.rationals, strict=True)
        )

    def _verdict(self, zero: Zero) -> tuple[Found | None, bool]:
        """What the zero is, as far as its square shows, and whether a smaller square can show no more."""
        sheet, place, wide = self._sheet, self._place(zero), surroundings(zero.square, zero.factor)
        if zero.drift_disc:
            wide = acb(*map(to_ball, zero.drift_disc[0])) + disc(to_ball(zero.drift_disc[1]) * 1.0625)
        no_root = Found(zero, Verdict.NO_ROOT), True
        if not all(map(Span.overlaps, self._domain, place)):
            return no_root
        sides = self._sides(zero, wide)
        if any(
            side is not None and (side >= 0) != turn.is_above
            for side, turn in zip(sides, sheet.turns, strict=True)
        ):
            return no_root
        is_analytic = sheet.program(sheet.function).value(wide) is not None
        if not is_analytic and zero.point and any(map(zero.point.vanishes, sheet.divisors)):
            return no_root
        if None in sides or not (is_analytic or germ_of(sheet.graph, sheet.function, wide)):
            return None, False
        weight = zero.multiplicity if zero.point else sheet.factors[zero.factor.top] if zero.factor else None
        root = replace(zero, multiplicity=weight if is_analytic and all(sides) else None)
        is_inside = all(map(Span.contains, self._domain, place))
        return Found(root, Verdict.ROOT), is_inside and (is_analytic or not weight)

    def _sides(self, zero: Zero, wide: acb) -> list[int | None]:
        """The signs of the imaginary parts of the guards, where they are known."""
        symmetry, sides = self._sheet.symmetry, list[int | None]()
        axes = [axis for axis in (0, 1) if zero.rationals[axis] == 0]
        for turn in self._sheet.turns:
            value = self._sheet.program(turn.guard).value(wide)
            if value is None or not (value.real < 0 or value.imag != 0):
                sides.append(None)
            elif value.imag != 0:
                sides.append(1 if value.imag > 0 else -1)
            elif any(symmetry.kind(turn.guard, axis) == REAL for axis in axes):
                sides.append(0)
            else:
                is_point = zero.point and None not in zero.rationals and zero.point.is_real(turn.guard)
                sides.append(0 if is_point else None)
        return sides

    def _cluster(self, z: acb, count: int, bits: int) -> list[Found]:
        """One zero at an exact point; or the zeros one by one, if they are apart; or all in one region."""
        program, depth = self._sheet.product, min(working_bits(self._digits), _DEEPEST_CLUSTER)
        # Zeros that agree to so many bits are not told apart.
        closest = 2 * depth if program.is_special or count > 8 else max(2 * depth, _CLOSEST)
        wanted, tried_exact = count * (closest + 16) + bits, False
        ctx.prec = bits = min(2 * bits + 64, wanted)
        while located := clusters.centre_of(program, z, count, self._unit):
            z, terms = located
            size, scale = clusters.spread(terms, count), self._scale(z)
            is_tiny = size_exponent(size) < scale - closest
            if not tried_exact:
                tried_exact, blur = True, disc(power_of_two(scale - bits // 2))
                point = self._exact_point(z + blur, irrational=True)
                exact = point and self._at(point, bits, self._unit - _FIRST_HALVINGS)
                if exact and exact.order == count:
                    return [judged] if (judged := self._judged(exact)) else []
            ctx.prec = bits
            if not (is_tiny or terms[0].contains(0)):
                apart = bits + count * max(scale - size_exponent(size), 0) // 2
                guesses = [z + offset for offset in clusters.local_zeros(terms, size)] if count > 1 else []
                found = [one for guess in guesses for one in self.pursue(guess.mid(), count - 1, (), apart)]
                if found or not program.is_uncertain:
                    return found
                ctx.prec = bits
            if is_tiny or bits >= wanted or program.is_uncertain:
                ctx.prec = bits
                return self._together(z, count, max(size_exponent(size) + 3, scale - depth))
            ctx.prec = bits = min(2 * bits, wanted)
        return []

    def _together(self, z: acb, count: int, exponent: int) -> list[Found]:
        sheet, room = self._sheet, self._room(z)
        square = square_about(z, dyadic(1, exponent))
        centre, radius = acb(*(to_ball(side.midpoint) for side in square)), power_of_two(exponent)
        if room is None or exponent > room:
            return []
        if not clusters.holds_exactly(sheet.product, centre, count, radius / 2, 3 * radius):
            return []
        zero = Zero(sheet, around(centre, exponent - 1), square, count, guard=ctx.prec)
        if self._verdict(zero)[0] == Found(zero, Verdict.NO_ROOT):
            return [Found(zero, Verdict.NO_ROOT)]
        return [Found(zero, Verdict.UNDECIDED, UndecidedRegion(zero.region, unresolved(sheet)))]


def _count_from_pace(logs: Sequence[float]) -> int:
    """Towards a cluster of m zeros, each of Newton's steps is (m - 1)/m of the last."""
    if len(logs) < 4:
        return 1
    rates = [a - b for a, b in zip(logs[-4:], logs[-3:], strict=False)]
    if not all(0.01 < rate < 0.8 for rate in rates):
        return 1
    counts = {round(1 / rate + 0.5) for rate in rates}
    return counts.pop() if len(counts) == 1 else 1
