"""The proof that for all parameters in a cell a box holds exactly one root."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from flint import arb, arb_mat, ctx, fmpq

from ...arithmetic.convert import dyadic, exact_value, magnitude, on_grid
from ...arithmetic.interval import Box, Domain, Interval, Span
from ...arithmetic.ranges import ONE, REALS, ZERO
from ..answer import interval_witness
from ..search.proof import Step, precision_hint
from .faces import Faces
from .forms import Form
from .signs import Signs, joined
from .space import Place, Space, Terms, combination
from .tracking import Landing, Point, Tracker

#: The box of uniqueness reaches this share of the root's range beyond it, at least.
LEAST_REACH = fmpq(1, 32)
_GUARD_BITS = 64
_MOST_BITS = 2**16


def widened(box: Box, radii: Sequence[fmpq]) -> Box:
    """With short ends."""
    return tuple(
        Interval(*(on_grid(end, magnitude(r) - 4) for end in (side.lower - r, side.upper + r)))
        for side, r in zip(box, radii, strict=True)
    )


def as_domain(box: Box) -> Domain:
    return tuple(Span(side.lower, side.upper) for side in box)


@dataclass(frozen=True)
class Cell:
    """For each of the `parameters`, `box` holds one root, and that lies `within`."""

    parameters: Box
    landing: Landing
    matrix: Sequence[Point]
    within: Box
    box: Domain
    #: What the proof of uniqueness needs.
    keys: Step
    #: The sides of `within` are no wider than they must be, or else have about these widths.
    floors: Point
    #: The relative accuracy that `floors` stand for, and the precision that it takes, in bits.
    goal: int
    bits: int

    def witness(self, space: Space) -> Step:
        faces: Step = {"order": 1} if space.n > 1 else {}
        return {
            "rule": "cell",
            "within": self.within,
            "box": [*map(interval_witness, self.box)],
            "matrix": self.matrix,
            **joined([faces, {"slopes": True} if space.uses_slopes else {}, self.keys]),
            **precision_hint(self.bits),
        }


class Prover:
    """Proves cells for the equations, or for one factor of a form of a single equation."""

    def __init__(self, space: Space, signs: Signs, form: Form | None = None, factor: int = 0) -> None:
        self.space, self._signs, self.form = space, signs, form
        self.subjects, self.multiplicity = space.equations, 1
        self._others: tuple[int, ...] = ()
        self._keys: Step = {}
        if form:
            self.subjects, self.multiplicity = (form.factors[factor],), form.powers[factor]
            self._others = (*form.multipliers, *form.factors[:factor], *form.factors[factor + 1 :])
            self._keys = {"form": form, "factor": factor}
        self.tracker = Tracker(space, self.subjects)

    def _rows(self, matrix: Sequence[Point]) -> list[Terms]:
        return [combination(row, self.subjects) for row in matrix]

    def accurate(self, landing: Landing, goal: int, bits: int) -> tuple[Landing, Point, int] | None:
        """The root to `goal` bits, the widths that those mean, and a precision that gives them."""
        bits = max(bits, goal + _GUARD_BITS)
        for _ in range(8):
            found = self.tracker.land(landing.unknowns, landing.parameters, bits)
            if found:
                zero = -goal + min([0, *(magnitude(c) for c in found.unknowns if c)])
                floors = tuple(dyadic(1, magnitude(c) - goal if c else zero) for c in found.unknowns)
                lost = max(
                    (magnitude(e / floor) for e, floor in zip(found.noise, floors, strict=True) if e),
                    default=-99,
                )
                if lost < -16:
                    return found, floors, bits
            bits += lost + _GUARD_BITS if found else bits
            if bits > goal + _MOST_BITS:
                break
        return None

    def faces(self, cell: Cell) -> Faces:
        rows = self._rows(cell.matrix)
        return Faces(self.space, rows, cell.parameters, cell.landing.unknowns, cell.floors, cell.bits)

    def _located(self, cell: Cell) -> Box | None:
        faces = self.faces(cell)
        box = faces.found()
        return box and (box if cell.keys.get("flat") else faces.snapped(box))

    def prove(self, parameters: Box, landing: Landing, goal: int, bits: int) -> Cell | None:
        """Hypothesis: the landing's parameters lie in the cell."""
        accurate = self.accurate(landing, goal, bits)
        if accurate is None:
            return None
        landing, floors, bits = accurate
        matrix = self.tracker.inverse(landing, bits)
        if matrix is None:
            return None
        rows = self._rows(matrix)
        faces = Faces(self.space, rows, parameters, landing.unknowns, floors, bits)
        within = faces.found()
        if within is None:
            return None
        least = widened(within, [side.width * LEAST_REACH for side in within])
        for flat in (False, True) if self.space.n == 1 else (False,):
            if (keys := self._unique(rows, as_domain(least), parameters, bits, flat)) is not None:
                within = within if flat else faces.snapped(within)
                return Cell(parameters, landing, matrix, within, as_domain(least), keys, floors, goal, bits)
        return None

    def enlarged(self, cell: Cell) -> Cell:
        """The cell with as large a box as is soon found, which leaves less to be searched."""
        if whole := self._with_box(cell, (Span(),) * len(cell.box)):
            return whole
        known = tuple(side for span in cell.box if (side := span.bounded()))
        least, sizes = [side.width / 16 for side in known], [max(-side.lower, side.upper) for side in known]
        largest = max(*sizes, ONE)
        sizes = [largest if side.contains(0) else size for size, side in zip(sizes, known, strict=True)]
        cell, radii = self._grown(cell, known, least, sizes)
        # An unknown that is small at the root may still have much room.
        return self._grown(cell, known, radii, [max(radii)] * len(radii))[0]

    def _grown(self, cell: Cell, known: Box, least: list[fmpq], sizes: list[fmpq]) -> tuple[Cell, list[fmpq]]:
        """Tries radii from `sizes` down to `least`, and returns the first that serve."""
        shift = 0
        while (radii := [max(size / 2**shift, r) for size, r in zip(sizes, least, strict=True)]) != least:
            if larger := self._with_box(cell, as_domain(widened(known, radii))):
                return larger, radii
            shift += 1 + shift // 2
        return cell, least

    def _with_box(self, cell: Cell, box: Domain) -> Cell | None:
        flat = bool(cell.keys.get("flat"))
        keys = self._unique(self._rows(cell.matrix), box, cell.parameters, cell.bits, flat)
        return None if keys is None else replace(cell, box=box, keys=keys)

    def refined(self, cell: Cell, goal: int) -> Cell:
        """The cell with the root known to `goal` bits, as far as the parameters allow."""
        accurate = self.accurate(cell.landing, goal, cell.bits)
        if accurate is None:
            return cell
        finer = replace(cell, landing=accurate[0], floors=accurate[1], goal=goal, bits=accurate[2])
        # Y(f) is Newton's step, so a short matrix would let a system gain only its bits in each round.
        if self.space.n > 1:
            finer = self._with_long_matrix(finer)
        within = self._located(finer)
        if within is None or not all(map(Span.contains, finer.box, within)):
            return cell
        return replace(finer, within=within)

    def _with_long_matrix(self, cell: Cell) -> Cell:
        matrix = self.tracker.inverse(cell.landing, cell.bits, cell.bits)
        keys = matrix and self._unique(self._rows(matrix), cell.box, cell.parameters, cell.bits, False)
        return replace(cell, matrix=matrix, keys=keys) if matrix and keys else cell

    def _unique(
        self, rows: Sequence[Terms], box: Domain, parameters: Box, bits: int, flat: bool
    ) -> Step | None:
        """The keys that show that the rows have one zero at most in the box, and that it is a root."""
        place = self.space.place((*box, *parameters), bits)
        if not place.is_smooth(*self.space.equations, *self.subjects, *self._others):
            return None
        if len(rows) > 1:
            scales = self._scales(place, rows)
            return {"scales": scales} if scales else None
        slope = self.space.derivative(rows[0], 0)
        keys = [self._signs.shown(place, [(ONE, node)]) for node in self._others]
        if flat:
            keys.append({"flat": True} if (place.range(slope) or REALS).low >= ZERO else None)
        else:
            keys.append(self._signs.shown(place, slope, (1,)))
        return None if None in keys else joined([self._keys, *filter(None, keys)])

    def _scales(self, place: Place, rows: Sequence[Terms]) -> Point | None:
        """Weights in which the diagonal of the rows' Jacobian outweighs the rest, with some room."""
        n, entries = len(rows), []
        for i, row in enumerate(rows):
            for j in range(n):
                values = place.range(self.space.derivative(row, j)) or REALS
                end = values.low if i == j else -abs(values).high
                if not isinstance(end, fmpq):
                    return None
                entries.append(end * fmpq(15, 16) if i == j else end)
        ctx.prec = place.bits
        comparison = arb_mat(n, n, [*map(arb, entries)])
        solved = comparison.solve(arb_mat(n, 1, [1] * n), nonstop=True, algorithm="approx").entries()
        if not all(entry.is_finite() and entry.mid() > 0 for entry in solved):
            return None
        exact = (exact_value(entry.mid()) for entry in solved)
        scales = tuple(on_grid(value, magnitude(value) - 24) for value in exact)
        for i in range(n):
            terms = [entries[i * n + j] * scales[j] for j in range(n)]
            if sum(terms, ZERO) + terms[i] / 32 <= 0:
                return None
        return scales
