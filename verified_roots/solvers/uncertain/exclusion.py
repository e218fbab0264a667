"""Rule out roots in a box of the unknowns for all parameters in another, and gather what resists."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from flint import arb, arb_mat, ctx, fmpq

from ...arithmetic.convert import dyadic, exact_value, magnitude, on_grid
from ...arithmetic.interval import Box, Domain, Interval, Span
from ...arithmetic.ranges import ONE, REALS, ZERO
from ..search.points import cut_point, extent, middle, narrowness, scale_cut
from ..search.proof import Step, precision_hint
from ..trees import Tree
from .cases import by_cases
from .corners import Corners
from .forms import Alternatives
from .signs import Signs, joined, least, slope_range
from .space import Place, Space, Terms, combination, negated

_MOST_PARAMETER_CUTS, _MOST_BLIND_CUTS = 24, 3
_FEWEST_UNKNOWNS_PRUNED = 3
_FAR = 3  # the magnitude from which on the forms for tails are tried


@dataclass(eq=False)
class Piece(Tree):
    """A region with its step and its parts. With no step it is still open."""

    box: Domain
    parameters: Box
    #: The boxes that hold one listed root each and reach into the piece, with their indices.
    accounted: Sequence[tuple[int, Domain]]
    parameter_cuts: int = 0
    #: How often the search has halved each unknown's side.
    halvings: dict[int, int] = field(default_factory=dict)
    step: Step | None = None
    parts: tuple[Piece, ...] = ()
    #: Whether the piece seems to hold a root for some of the parameters.
    is_occupied: bool = False
    #: For each unknown, how much the equations vary across the piece.
    smears: list[fmpq] = field(default_factory=list)

    def cut(self, axis: int, at: fmpq) -> tuple[Piece, ...]:
        self.step, n = {"rule": "cut", "axis": axis, "at": at}, len(self.box)
        if axis < n:
            spans = Span(self.box[axis].lower, at), Span(at, self.box[axis].upper)
            boxes = [(*self.box[:axis], span, *self.box[axis + 1 :]) for span in spans]
            self.parts = tuple(
                Piece(
                    box,
                    self.parameters,
                    [pair for pair in self.accounted if _reaches(pair[1], box)],
                    self.parameter_cuts,
                    {**self.halvings, axis: self.halvings.get(axis, 0) + 1},
                )
                for box in boxes
            )
        else:
            halves = cut_box(self.parameters, axis - n, at)
            self.parts = tuple(
                Piece(self.box, half, self.accounted, self.parameter_cuts + 1, self.halvings)
                for half in halves
            )
        return self.parts


def cut_box(box: Box, axis: int, at: fmpq) -> list[Box]:
    return [
        (*box[:axis], half, *box[axis + 1 :])
        for half in (Interval(box[axis].lower, at), Interval(at, box[axis].upper))
    ]


def parameter_cut(side: Interval) -> fmpq:
    """Halves the exponents of a side that spans many."""
    at = middle(side) if side.contains(0) else scale_cut(side)
    return at if side.lower < at < side.upper else side.midpoint


def unknown_cut(span: Span) -> fmpq:
    low, high = span.lower, span.upper
    if (side := span.bounded()) is not None:
        at = cut_point(side) if side.contains(0) else scale_cut(side)
        return at if side.lower < at < side.upper else side.midpoint
    if (low is None or low < 0) and (high is None or high > 0):
        return ZERO
    end = abs(low or high or ZERO)
    return dyadic(-1 if low is None else 1, max(2 * magnitude(end), magnitude(end) + 2, 1) if end else 1)


def _reaches(outer: Domain, box: Domain) -> bool:
    """Whether the first box holds some of the other, beyond its boundary."""
    for a, b in zip(outer, box, strict=True):
        common = a.intersection(b) if a.overlaps(b) else None
        if common is None or (common.lower is not None and common.lower == common.upper and common != b):
            return False
    return True


class Examiner:
    def __init__(self, space: Space, signs: Signs, forms: Alternatives) -> None:
        self.space, self._signs, self._forms = space, signs, forms
        self._corners = Corners(space)
        #: What cancellation in the equations costs, in bits.
        self.guard = 0

    def expand(self, top: Piece, limit: float) -> list[Piece]:
        """Settle the piece, or cut it as listed roots and the parameters call for. Returns what is open."""
        waiting, resisting = [top], []
        while waiting:
            piece = waiting.pop()
            if not self._near_root(piece) and self.space.graph.work <= limit and self.space.budget.spend():
                self._examine(piece)
            waiting += reversed(piece.parts)
            if piece.step is None:
                resisting.append(piece)
        return resisting

    def clear(self, top: Piece, work: float) -> list[Piece]:
        """The parts of a large system's domain that are left after pruning it about the listed roots."""
        boxes = [box for _, box in top.accounted]
        if self.space.n < _FEWEST_UNKNOWNS_PRUNED or any(
            all(map(Span.contains, box, top.box)) for box in boxes
        ):
            return [top]
        from .pruning import pruned

        ends = [
            abs(end) for box in (*boxes, top.box) for span in box for end in (span.lower, span.upper) if end
        ]
        reach, centre, outer = dyadic(1, magnitude(max([ONE, *ends])) + 2), top, []
        for axis, span in enumerate(top.box):
            if span.lower is None:
                beyond, centre = centre.cut(axis, -reach)
                outer.append(beyond)
            if span.upper is None:
                centre, beyond = centre.cut(axis, reach)
                outer.append(beyond)
        found = pruned(
            self.space, tuple(side for span in centre.box if (side := span.bounded())), boxes, work
        )
        if found is None:
            return [centre, *outer]
        centre.step, opened = found
        centre.parts = tuple(
            Piece(box, top.parameters, [pair for pair in top.accounted if _reaches(pair[1], box)])
            for box in opened
        )
        return [*centre.parts, *outer]

    def _near_root(self, piece: Piece) -> bool:
        """Settle the piece by a listed root's box, or cut it along a face of one."""
        for index, box in piece.accounted:
            if all(map(Span.contains, box, piece.box)):
                piece.step = {"rule": "root", "index": index}
                return True
        if not piece.accounted:
            return False
        _, box = piece.accounted[len(piece.accounted) // 2]
        for axis, (side, span) in enumerate(zip(box, piece.box, strict=True)):
            for end in (side.lower, side.upper):
                if end is not None and span.surrounds(Interval.of(end)):
                    piece.cut(axis, end)
                    return True
        return False

    def _examine(self, piece: Piece) -> None:
        sides = [side for span in piece.box if (side := span.bounded())]
        bits = 64 + self.guard + 64 * ((2 * max(map(narrowness, sides), default=0) + 31) // 64)
        place = self.space.place((*piece.box, *piece.parameters), bits)
        self.space.graph.work += 12
        subjects: list[Terms] = [[(ONE, f)] for f in self.space.equations]
        is_far = len(sides) < len(piece.box) or any(
            extent(side) > _FAR and narrowness(side) < 2 for side in sides
        )
        keys = (
            self._by_equations(place)
            or self._by_forms(place, subjects, is_far)
            or self._by_weights(place, subjects)
            or by_cases(place)
        )
        if keys:
            piece.step = {**keys, **precision_hint(bits)}
        elif self.space.n == 1 and (step := self._corners.step(place)):
            piece.step = step
        elif (axis := self._parameter_to_cut(piece, place, subjects)) is not None:
            piece.cut(axis, parameter_cut(piece.parameters[axis - self.space.n]))

    def _by_equations(self, place: Place) -> Step | None:
        equations = self.space.equations
        ordered = sorted(
            range(len(equations)), key=lambda k: not place.evaluation.excludes_zero(equations[k])
        )
        for k in ordered:
            axis = min(self.space.axes(equations[k]), default=0)
            if (keys := self._signs.shown(place, [(ONE, equations[k])], axis=axis)) is not None:
                weights = {"weights": [fmpq(j == k) for j in range(len(equations))]} if k else {}
                return {"rule": "no-root", **weights, **keys}
        return None

    def _by_forms(self, place: Place, subjects: list[Terms], is_far: bool) -> Step | None:
        """If a factor of a single equation resists, it replaces the equation among the `subjects`."""
        factored = self._forms.factored
        for form in factored + (self._forms.far if is_far else []):
            if not form.holds_on(place):
                continue
            found = []
            for factor in form.factors:
                if (keys := self._signs.shown(place, [(ONE, factor)], axis=form.axis)) is None:
                    if self.space.n == 1 and form in factored:
                        subjects[0] = [(ONE, factor)]
                    break
                found.append(keys)
            else:
                return {"rule": "no-root", "form": form, **joined(found)}
        return None

    def _by_weights(self, place: Place, subjects: list[Terms]) -> Step | None:
        """By the rows of the inverse Jacobian at the midpoint, which then replace the `subjects`."""
        space, n = self.space, self.space.n
        if n == 1 or not place.is_smooth(*space.equations):
            return None
        centre = place.pinned(dict(enumerate(place.middle())))
        ranges = [
            (centre.range(space.derivative(f, j)) or REALS).span.bounded() for f in subjects for j in range(n)
        ]
        entries = [side.midpoint for side in ranges if side]
        if len(entries) < n * n:
            return None
        ctx.prec = place.bits
        inverse = arb_mat(n, n, [*map(arb, entries)]).solve(
            arb_mat(n, n, 1), nonstop=True, algorithm="approx"
        )
        if not all(entry.is_finite() for entry in inverse.entries()):
            return None
        for row in inverse.tolist():
            values = [exact_value(entry.mid()) for entry in row]
            weights = [y and on_grid(y, magnitude(y) - 24 - (place.bits - 64) // 2) for y in values]
            terms = combination(weights, space.equations)
            if (keys := self._signs.shown(place, terms)) is not None:
                return {"rule": "no-root", "weights": weights, **keys}
        return None

    def _parameter_to_cut(self, piece: Piece, place: Place, subjects: Sequence[Terms]) -> int | None:
        """The axis of a parameter that blurs the bounds more than the unknowns do. Notes what it sees."""
        space, n = self.space, self.space.n
        if n == 1:
            centre = place.pinned({0: place.middle()[0]})
            bounds = [
                least(centre, terms, 0, space.uses_slopes) for terms in (subjects[0], negated(subjects[0]))
            ]
            reached = [
                b.place.range(t) for b, t in zip(bounds, (subjects[0], negated(subjects[0])), strict=True)
            ]
            is_analytic = centre.is_smooth(subjects[0][0][1])
            piece.is_occupied = is_analytic and all(values and values.low <= 0 for values in reached)
            if piece.is_occupied or any(bound.value > 0 for bound in bounds):
                return None
            losses = {axis: loss for bound in bounds for axis, loss in bound.losses.items()}
        else:
            losses = self._smears(piece, place, subjects)
            if piece.smears:
                losses = {axis: loss for axis, loss in losses.items() if loss > max(piece.smears)}
                if not losses:
                    return None
        if losses and piece.parameter_cuts < _MOST_PARAMETER_CUTS:
            return max(losses, key=losses.__getitem__)
        if (
            piece.parameter_cuts < _MOST_BLIND_CUTS
            and space.repeated
            and None not in [span.bounded() for span in piece.box]
        ):
            return min(space.repeated, key=lambda axis: narrowness(piece.parameters[axis - n]))
        return None

    def _smears(self, piece: Piece, place: Place, subjects: Sequence[Terms]) -> dict[int, fmpq]:
        """Each unknown's share in the variation of the equations, and the share that each parameter bends."""
        if not place.is_analytic(*self.space.equations):
            return {}
        totals = [ZERO] * len(place.region)
        for terms in subjects:
            sizes = {}
            for axis in self.space.axes(terms[0][1]):
                side, slope = (
                    place.region[axis].span.bounded(),
                    slope_range(place, terms, axis).span.bounded(),
                )
                if side is None or slope is None:
                    return {}
                sizes[axis] = side.width * (
                    max(-slope.lower, slope.upper) if axis < len(subjects) else slope.width / 2
                )
            for axis, size in sizes.items():
                share = size and size / sum(sizes.values(), ZERO)
                totals[axis] += share and on_grid(share, magnitude(share) - 8)
        piece.smears = totals[: len(subjects)]
        return {axis: total for axis, total in enumerate(totals) if axis >= len(subjects)}
