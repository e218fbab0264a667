"""The witnesses of zeros: a contraction, an exact point, or Rouché's theorem for a cluster."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ...core.boxes import Box, contains, meets
from ...core.errors import Rejected
from ...core.reader import Value
from ...core.statement import Enclosure, Statement
from ..evaluation import Context, Evaluation
from . import drift
from .discs import Disc, NoBound
from .exact import ExactPoint
from .expressions import Plane
from .sheets import Sheet, germ_of, lowered
from .symmetry import REAL, Symmetry
from .taylor import Taylor

BASE_BITS, MAX_BITS, MAX_ORDER, MAX_COUNT = 80, 1 << 26, 64, 1000
_NOT_REAL_CONSTANTS = ("variable", "i", "sphericalyn")  # the last is another operation over the real field


class Zeros(NamedTuple):
    """At least so many zeros of the sheet's product, with multiplicity, lie in the box."""

    sheet: Sheet
    box: Box
    order: int


class _Located(NamedTuple):
    box: Box
    order: int
    weight: int = 0  # the order of the sheet's function, if that is analytic
    point: ExactPoint | None = None


def disc_around(box: Box, bits: int) -> Disc:
    (a, b), (c, d) = box
    return Disc.of(bits, (a + b) / 2, (c + d) / 2) + Disc.of(bits, (b - a) / 2, (d - c) / 2).about_zero


def precisions(value: Value) -> Iterator[int]:
    bits = -(-max(value.get("bits", 0).integer(0, MAX_BITS), BASE_BITS) // 16) * 16
    return (bits << k for k in range(4))


class Witnesses:
    def __init__(self, statement: Statement) -> None:
        self.statement, self.plane, self.context = statement, Plane(statement), Context(statement.graph)
        self.context.trusted = self.plane.trusted
        self.taylor, self.symmetry = Taylor(self.plane), Symmetry(self.plane)
        self._at_middles = Taylor(self.plane, at_middles=True)
        self.principal = Sheet(self.plane, lowered(self.plane, statement.equations[0]))

    def exact_point(self, x: int, y: int) -> ExactPoint:
        return ExactPoint(self.plane, self.context, x, y)

    def check(self, witness: Value, root: Enclosure | None) -> Zeros:
        """Conclusion: the enclosure is as stated; or, without one, no root among the zeros need be listed."""
        form = "at" if "at" in witness else "drift" if "drift" in witness else "centre"
        required = [form, *(["radius"] if form == "drift" or not root else ())]
        witness.with_keys(required, ["sheet", "bits", *(["count"] if form == "centre" and not root else ())])
        sheet = self.principal
        for turn in witness.get("sheet", []).entries():
            number, side = turn.entries(2)
            sheet = sheet.side(number, side.choice(["above", "below"]) == "above")
        complaint = ""
        for bits in precisions(witness):
            try:
                return (
                    self._as_root(witness, sheet, root, bits)
                    if root
                    else self._as_other(witness, sheet, bits)
                )
            except NoBound:
                complaint = f"{witness.path}: the function is not shown to be analytic"
            except Rejected as rejection:
                complaint = str(rejection)
        raise Rejected(complaint)

    def _as_root(self, witness: Value, sheet: Sheet, root: Enclosure, bits: int) -> Zeros:
        box, is_point = root.box, all(low == high for low, high in root.box)
        if "at" in witness:
            place, point = self._read_point(witness, bits)
            disc = disc_around(box, bits)
            if is_point and self.taylor.value(sheet.product, disc) is None:
                witness.require(any(map(point.vanishes, sheet.factors)), "no factor is shown to vanish")
                found = _Located(place, 0, 0, point)
            else:
                found = self._at_point(witness, sheet, place, point, disc)
        elif "drift" in witness:
            (x, y), radius = witness["drift"].point(2), witness["radius"].number()
            far = sum(max(high - c, c - low) ** 2 for c, (low, high) in zip((x, y), box, strict=True))
            witness.require(radius > 0 and far <= radius**2, "the disc does not hold the enclosure")
            reach = Disc.of(bits, radius)
            disc = Disc.of(bits, x, y) + reach.about_zero
            found = self._simple(witness, sheet, (x, y), reach.most, bits)
        else:
            x, y = witness["centre"].point(2)
            reach = Disc.of(
                bits, *(max(high - c, c - low) for c, (low, high) in zip((x, y), box, strict=True))
            )
            disc = Disc.of(bits, x, y) + reach.about_zero
            found = self._simple(witness, sheet, (x, y), reach.most, bits)
        witness.require(contains(box, found.box), "the zero is not shown to lie in the enclosure")
        sides = self._sides(sheet, disc, box, found.point if is_point else None)
        witness.require(
            all(
                side is not None and (side >= 0) == above
                for side, (_, above) in zip(sides, sheet.turns, strict=True)
            ),
            "the enclosure is not shown to lie on the sheet's side of a cut",
        )
        is_analytic = self.taylor.value(sheet.function, disc) is not None
        witness.require(
            is_analytic or bool(germ_of(self.plane, sheet.function, disc)),
            "the equation is not shown to be defined",
        )
        witness.require(
            root.multiplicity is None or (is_analytic and all(sides) and root.multiplicity == found.weight),
            "the multiplicity is not shown",
        )
        return Zeros(sheet, found.box, found.order)

    def _as_other(self, witness: Value, sheet: Sheet, bits: int) -> Zeros:
        radius = witness["radius"].number()
        witness.require(radius > 0, "the radius is not positive")
        reach = Disc.of(bits, radius)
        if "at" in witness:
            place, point = self._read_point(witness, bits)
            disc = disc_around(place, bits) + reach.about_zero
            found = self._at_point(witness, sheet, place, point, disc)
        else:
            x, y = witness["drift" if "drift" in witness else "centre"].point(2)
            disc = Disc.of(bits, x, y) + reach.about_zero
            if "count" in witness:
                count = witness["count"].integer(1, MAX_COUNT)
                is_shown = self.taylor.zeros_near(sheet.product, Disc.of(bits, x, y), count, reach, reach)
                witness.require(is_shown, "the number of zeros in the disc is not shown")
                found = _Located(((x - radius, x + radius), (y - radius, y + radius)), count)
            else:
                found = self._simple(witness, sheet, (x, y), reach.most, bits)
        sides = self._sides(sheet, disc, found.box, found.point)
        witness.require(
            not meets(found.box, self.statement.domain)
            or self.statement.is_undecided(found.box)
            or any(
                side is not None and (side >= 0) != above
                for side, (_, above) in zip(sides, sheet.turns, strict=True)
            )
            or bool(found.point and any(map(found.point.vanishes, sheet.divisors))),
            "the zero may be a root that the statement does not list",
        )
        return Zeros(sheet, found.box, found.order)

    def _read_point(self, witness: Value, bits: int) -> tuple[Box, ExactPoint]:
        graph = self.plane.graph
        x, y = map(graph.read, witness["at"].entries(2))
        witness.require(
            all(graph[k].op.partition(":")[0] not in _NOT_REAL_CONSTANTS for k in graph.walk(x, y)),
            "a coordinate is no real constant",
        )
        there = Evaluation(self.context, (), bits)
        witness.require(
            there.defined(x, y) and there[x].range.bounded and there[y].range.bounded,
            "the point is not defined",
        )
        place = tuple(
            (there[k].range.low.value, there[k].range.high.value)
            if (value := graph.constant(k)) is None
            else (value, value)
            for k in (x, y)
        )
        return place, self.exact_point(x, y)

    def _at_point(self, witness: Value, sheet: Sheet, place: Box, point: ExactPoint, disc: Disc) -> _Located:
        """Hypothesis: the disc holds the point. Conclusion: no other zero of the product lies in it."""
        count = weight = 0
        for factor, power in sheet.factors.items():
            order, node = 0, factor
            while not self.taylor.series(factor, disc, order + 1)[order].excludes_zero:
                slope = self.plane.slope(node) if order else node
                if slope is None or order == MAX_ORDER or not point.vanishes(slope):
                    raise Rejected(f"{witness.path}: the order of a factor at the point is not shown")
                order, node = order + 1, slope
            count, weight = count + order, weight + power * order
        witness.require(count > 0, "no factor vanishes at the point")
        return _Located(place, count, weight, point)

    def _simple(
        self, witness: Value, sheet: Sheet, centre: tuple[Fraction, Fraction], reach: Disc, bits: int
    ) -> _Located:
        """Conclusion: the disc of radius `reach` holds one zero of the product, which lies in the box."""
        at = Disc.of(bits, *centre)
        disc = at + reach.about_zero
        candidates = list(sheet.factors)
        if len(candidates) > 1:
            candidates = [k for k in candidates if not self.taylor.series(k, disc, 1)[0].excludes_zero]
        witness.require(len(candidates) == 1, "not exactly one factor may vanish near the centre")
        (factor,) = candidates
        slopes = self.taylor.series(factor, disc, 2)[1]
        witness.require(slopes.excludes_zero, "the derivative is not told from 0")
        if "drift" in witness:
            value = self._at_middles.series(factor, at, 1)[0]
            terms = drift.first_order_terms(self.taylor, factor, at)
        else:
            value, terms = self.taylor.series(factor, at, 1)[0], []
        distance = (sum((term.about_zero for term in terms), value) * slopes.least.inverse()).most
        witness.require(distance.is_below(reach) or distance.is_zero, "no contraction is shown")
        if distance.exponent < reach.exponent - 2 * bits and not distance.is_zero:
            distance = distance.whole(1).shifted(reach.exponent - 2 * bits + 2)
        radius = distance.as_fraction()
        moves = drift.offsets(value, terms, slopes, reach) if "drift" in witness else [(-radius, radius)] * 2
        box = tuple(
            (c, c) if c == 0 and self.symmetry.kind(factor, axis) else (c + low, c + high)
            for axis, (c, (low, high)) in enumerate(zip(centre, moves, strict=True))
        )
        return _Located(box, 1, sheet.factors[factor])

    def _sides(self, sheet: Sheet, disc: Disc, box: Box, point: ExactPoint | None) -> list[int | None]:
        """The signs of the imaginary parts of the guards on the box, or at the point, within the disc."""
        sides: list[int | None] = []
        for guard, _ in sheet.turns:
            value = self.taylor.value(guard, disc)
            if value is None or not (-value).is_off_cut:
                sides.append(None)
            elif abs(value.y) > value.r:
                sides.append(1 if value.y > 0 else -1)
            else:
                on_axis = any(
                    not any(side) and self.symmetry.kind(guard, axis) == REAL for axis, side in enumerate(box)
                )
                sides.append(0 if on_axis or (point and point.is_real(guard)) else None)
        return sides
