"""What is shown of one cell of the plane: how many zeros it holds and where, or that it holds none."""

from __future__ import annotations

from bisect import bisect_left, bisect_right, insort
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import chain

from flint import acb, arb, ctx, fmpq

from ...arithmetic.convert import magnitude, on_grid, to_ball
from ...arithmetic.interval import Box, Domain, Interval, Span
from ...functions.plane import disc
from ..budget import Budget
from ..search.pieces import Piece, Rules
from ..search.points import extent, simplest_rational
from ..search.proof import Step, precision_hint
from ..search.refiners import Programs
from ..search.search import OUT_OF_WORK
from .contours import Contour, Walker
from .exact import ExactPoint
from .germs import Germs, NoBound, Unbounded, germ_of
from .locating import Found, Locator, Verdict, unresolved
from .sheets import BASE_BITS, Sheet
from .zeros import Zero

_SINGULAR = "the equation is not shown to be analytic here, nor free of zeros"
_ESSENTIAL = "an essential singularity lies here, at which infinitely many roots may gather"
_CLOSED_CUT = "a branch cut lies here, across which this function is not continued"
_THINNEST_CUT = 2**-10  # of the frame's area, for a cell on such a cut
_VANISHING = "the equation cannot be told from 0 here: it may hold on a whole region"
# Where a cell is cut. No simple number is likely to lie there, and so no zero.
_RATIOS = tuple(fmpq(n, 2**12) for n in (2113, 1877, 2411, 1597, 2749))
_FEW = 3  # zeros that are sought in a cell without cutting it
_SAMPLES = tuple((fmpq(s, 1024), fmpq(t, 1024)) for s, t in ((13, 29), (1009, 17), (23, 997), (1013, 1001)))
# Halvings, from 1 or a smaller domain. A logarithm outgrows the other terms only very near its singularity.
_DEEP, _DEEPEST, _DEEPEST_ESSENTIAL = 36, 320, 7


@dataclass
class Cell:
    """With a contour, the sheet's product is analytic on the piece, and has `count` zeros inside."""

    sheet: Sheet
    contour: Contour | None = None
    count: int = 0
    found: list[Found] = field(default_factory=list)
    #: How many cuts in a row have not divided the zeros.
    stalls: int = 0
    failures: int = 0
    missing: int = field(init=False)

    def __post_init__(self) -> None:
        self.missing = self.count - sum(found.zero.order for found in self.found)
        self.found.sort(key=_left)
        self._widest = max((found.zero.square[0].width for found in self.found), default=fmpq(0))

    def add(self, new: list[Found]) -> bool:
        """A zero whose square meets that of a known one is taken for it. `found` stays sorted."""
        before = self.missing
        for one in new:
            square = x, _ = one.zero.square
            first = bisect_left(self.found, x.lower - self._widest, key=_left)
            near = self.found[first : bisect_right(self.found, x.upper, key=_left)]
            if not any(all(map(Interval.overlaps, square, old.zero.square)) for old in near):
                insort(self.found, one, key=_left)
                self.missing, self._widest = self.missing - one.zero.order, max(self._widest, x.width)
        if self.missing < 0:
            raise ArithmeticError("more zeros were proved than were counted")
        return self.missing < before


def _left(found: Found) -> fmpq:
    return found.zero.square[0].lower


def as_domain(box: Box) -> Domain:
    return tuple(Span(side.lower, side.upper) for side in box)


class PlaneRules(Rules):
    """The pieces of the search lie in a `frame` around the domain, so that zeros on its edge are inside."""

    def __init__(
        self, sheet: Sheet, domain: Domain, frame: Box, digits: int, budget: Budget, work: float
    ) -> None:
        super().__init__(sheet.graph, (sheet.function,), domain, digits, budget)
        self.top = Piece(as_domain(frame))
        self.cells = {self.top: Cell(sheet)}
        #: Roots at branch points, by their coordinates.
        self.branch_roots: dict[tuple[fmpq | None, ...], Zero] = {}
        self._points: dict[tuple[fmpq, fmpq], ExactPoint] = {}
        self._unit, self._limit = (
            min(max(magnitude(side.width) for side in frame), 0),
            sheet.graph.work + work,
        )

    @property
    def programs(self) -> Programs:
        raise NotImplementedError("only the real rules have these")

    def framed(self) -> Piece:
        return self.top

    def may_go_on(self) -> bool:
        return self.graph.work <= self._limit and not self.budget.timed_out

    def examine(self, piece: Piece) -> None:
        box, cell = piece.bounded or (), self.cells[piece]
        if not all(map(Span.overlaps, self.domain, box)):
            piece.steps, cell.found, cell.contour = [{"rule": "outside"}], [], None
        elif cell.contour or self._encircle(piece, box, cell):
            self._hunt(piece, box, cell)
        if not self.may_go_on() and piece.reason:
            piece.reason = self.budget.reason if self.budget.timed_out else OUT_OF_WORK
            piece.is_unexamined = True

    def is_analytic(self, sheet: Sheet, box: Box) -> bool:
        return sheet.obstacles(self._ball(box)) == (None, [])

    def _ball(self, box: Box) -> acb:
        """Holds the disc around the box, with some room to spare."""
        x, y = box
        ctx.prec = BASE_BITS + max(max(map(extent, box)) - min(magnitude(x.width), magnitude(y.width)), 0)
        return acb(to_ball(x.midpoint), to_ball(y.midpoint)) + disc(
            arb(x.width**2 + y.width**2).sqrt() * 0.5625
        )

    def _encircle(self, piece: Piece, box: Box, cell: Cell) -> bool:
        """Give the cell its contour, or else settle or divide the piece."""
        sheet, ball = cell.sheet, self._ball(box)
        if sheet.is_elsewhere(ball):
            piece.steps = [{"rule": "elsewhere", **precision_hint(ctx.prec - 16)}]
            return False
        guard, doubtful = sheet.obstacles(ball)
        if guard is not None:
            sides = sheet.sides(guard)
            piece.steps = [{"rule": "sides", "guard": sides[0].turns[-1].number}]
            piece.parts = tuple(piece.part(piece.box, piece.share / 2) for _ in sides)
            self.cells.update(zip(piece.parts, map(Cell, sides), strict=True))
            return False
        if doubtful:
            self._near_singularity(piece, box, sheet, ball, doubtful)
            return False
        cell.contour = Walker(sheet, box, self.may_go_on).contour()
        if cell.contour:
            cell.count = cell.missing = cell.contour.winding()
        elif cell.failures >= 12 or not self.may_go_on():
            piece.reason = unresolved(cell.sheet)
        elif self._seems_to_vanish(sheet, box):
            piece.reason = _VANISHING
        else:
            self._halve(piece, box, Cell(sheet, failures=cell.failures + 1))
        return cell.contour is not None

    def _seems_to_vanish(self, sheet: Sheet, box: Box, among: Callable[[Iterable[bool]], bool] = all) -> bool:
        bits, ctx.prec = ctx.prec, 16 * sheet.bits
        corners = ((box[0].lower + box[0].width * s, box[1].lower + box[1].width * t) for s, t in _SAMPLES)
        values = [sheet.product.value(acb(to_ball(x), to_ball(y))) for x, y in corners]
        ctx.prec = bits
        return among(value is not None and value.contains(0) for value in values)

    def _halve(self, piece: Piece, box: Box, cell: Cell) -> None:
        axis = int(box[1].width > box[0].width)
        for part in piece.cut(axis, _cut_point(box[axis], _RATIOS[0])):
            self.cells[part] = Cell(cell.sheet, failures=cell.failures)

    def _near_singularity(self, piece: Piece, box: Box, sheet: Sheet, ball: acb, doubtful: list[int]) -> None:
        hint = precision_hint(ctx.prec - 16)
        if sheet.excludes_zero(ball):
            piece.steps = [{"rule": "range", **hint}]
            return
        bases = [k for k in doubtful if k in sheet.hazards]
        for base in bases:
            if (keys := self._germ_keys(base, sheet, box, ball)) is not None:
                piece.steps = [{"rule": "germ", "base": sheet.hazards.index(base), **keys, **hint}]
                return
        depth = self._unit - max(magnitude(side.width) for side in box)
        if depth > _DEEPEST or (depth > _DEEP and not any(_is_logarithmic(sheet, ball, k) for k in bases)):
            piece.reason = _SINGULAR
        elif piece.share < _THINNEST_CUT and depth % 8 == 0 and self._seems_to_vanish(sheet, box, any):
            piece.reason = _VANISHING
        elif piece.share < _THINNEST_CUT and sheet.has_closed_cut(ball, doubtful):
            piece.reason = _CLOSED_CUT
        elif depth >= _DEEPEST_ESSENTIAL and any(self._is_essential(sheet, ball, base) for base in bases):
            piece.reason = _ESSENTIAL
        else:
            self._halve(piece, box, Cell(sheet))

    def _is_essential(self, sheet: Sheet, ball: acb, base: int) -> bool:
        if germ_of(sheet.graph, sheet.product.top, ball):  # it is bounded, as an irrational power of 0 is
            return False
        try:
            Germs(sheet.graph, ball, base)[sheet.product.top]
        except NoBound as error:
            return isinstance(error, Unbounded)
        return False

    def _germ_keys(self, base: int, sheet: Sheet, box: Box, ball: acb) -> Step | None:
        """The keys that show that no unlisted root lies where the base is 0, if none lies elsewhere."""
        graph, is_clear = sheet.graph, sheet.excludes_zero(ball, base)
        is_undefined = sheet.divisors.issuperset(sheet.algebra.vanishing(base))
        if is_clear and (is_undefined or sheet.excludes_zero(ball, None, {base: acb(0)})):
            return {}
        slopes = sheet.program(base).series(ball, 2)
        if not slopes or not 2 * slopes[1].rad() < slopes[1].mid().abs_lower():
            return None
        x, y = (simplest_rational(side, 64) for side in box)
        if x is None or y is None:
            return None
        if (x, y) not in self._points:
            bits, self._points[x, y] = ctx.prec, ExactPoint(graph, graph.number(x), graph.number(y))
            ctx.prec = bits
        point = self._points[x, y]
        if not point.vanishes(base):
            return None
        if not (is_clear or sheet.excludes_zero(ball, base, sheet.quotients(point, ball, slopes[1]))):
            return None
        keys: Step = {"at": [x, y]}
        if sheet.is_undefined_at(point) or not all(map(Span.contains, self.domain, map(Interval.of, (x, y)))):
            return keys
        sheet = self.cells[self.top].sheet  # on which a root's witness needs no side
        if not (any(map(point.vanishes, sheet.factors)) and germ_of(graph, sheet.function, point.ball())):
            return None
        square = tuple(
            Interval(c - side.width / 4, c + side.width / 4) for c, side in zip((x, y), box, strict=True)
        )
        self.branch_roots.setdefault((x, y), Zero(sheet, point.ball(), square, 0, None, point, (x, y)))
        return keys

    def _hunt(self, piece: Piece, box: Box, cell: Cell) -> None:
        if cell.contour and cell.missing > 0 and (cell.missing <= _FEW or cell.stalls):
            locator = Locator(cell.sheet, box, self.domain, self.digits)
            unit = max(side.width for side in box)
            ctx.prec = cell.sheet.bits + max(max(map(extent, box)) - magnitude(unit), 0)
            corner = acb(*(to_ball(side.lower) for side in box))
            total = acb(cell.contour.sum_of_zeros(box, unit)) * unit
            while cell.missing and self.may_go_on():
                known = [found.zero for found in cell.found]
                mean = (total - sum((zero.ball - corner) * zero.order for zero in known)) / cell.missing
                # Off any axis of symmetry, which Newton's method would never leave.
                guess = (
                    corner + mean + acb(0.011, 0.007) * min(side.width for side in box) * (cell.missing > 1)
                )
                if not cell.add(locator.pursue(guess.mid(), cell.missing, known[-8:])):
                    break
        if not cell.missing:
            piece.steps = [self.winding_step(cell, cell.found)]
        elif self._unit - max(magnitude(side.width) for side in box) > _DEEPEST or not self._divide(
            piece, box, cell
        ):
            piece.reason = unresolved(cell.sheet)

    def winding_step(self, cell: Cell, found: list[Found]) -> Step:
        sides = cell.contour._asdict() if cell.contour else {}
        return {
            "rule": "winding",
            **{name: side.cuts for name, side in sides.items()},
            "order": cell.sheet.order,
            "zeros": [one.zero.identity for one in found],
            **precision_hint(cell.sheet.bits),
        }

    def _divide(self, piece: Piece, box: Box, cell: Cell) -> bool:
        longer = int(box[1].width > box[0].width)
        for axis, ratio in chain(((longer, ratio) for ratio in _RATIOS), ((1 - longer, _RATIOS[0]),)):
            at = _cut_point(box[axis], ratio)
            if any(found.zero.square[axis].contains(at) for found in cell.found):
                continue
            if cell.contour and (across := Walker(cell.sheet, box, self.may_go_on).side(axis, at)):
                for part, contour in zip(
                    piece.cut(axis, at), cell.contour.split(axis, at, across), strict=True
                ):
                    count = contour.winding()
                    found = [one for one in cell.found if part.box[axis].contains(one.zero.square[axis])]
                    stalls = cell.stalls + 1 if count == cell.count else 0
                    self.cells[part] = Cell(cell.sheet, contour, count, found, stalls)
                cell.found = []
                return True
        return False

    def tidy(self, top: Piece) -> None:
        """A contour whose zeros have all been found needs none of the cuts that led to them."""
        for piece in reversed(list(top.walk())):
            cell, below = self.cells[piece], [self.cells[part] for part in piece.parts]
            if cell.contour and below and all(part.steps and not part.parts for part in piece.parts):
                found = [one for part in below for one in part.found]
                if sum(one.zero.order for one in found) == cell.count:
                    cell.found, piece.steps, piece.parts = found, [self.winding_step(cell, found)], ()

    def findings(self) -> list[Found]:
        """Of a piece that is left undecided, only the roots."""
        return [
            found
            for piece in self.top.walk()
            for found in self.cells[piece].found
            if not piece.reason or found.verdict is Verdict.ROOT
        ]


def _is_logarithmic(sheet: Sheet, ball: acb, base: int) -> bool:
    germ = germ_of(sheet.graph, sheet.product.top, ball, base)
    return bool(germ and germ.logs and not germ.power and not germ.ball.mid().is_zero())


def _cut_point(side: Interval, ratio: fmpq) -> fmpq:
    """An odd multiple of a small power of two."""
    exponent = magnitude(side.width) - 12
    return on_grid(side.lower + side.width * ratio, exponent + 1) + fmpq(2) ** exponent
