"""Solve the problem at one point of the parameters, follow each root over their box, rule out the rest."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf

from flint import fmpq

from ...arithmetic.convert import exact_ends, magnitude, on_grid
from ...arithmetic.interval import Box, Domain, Interval, Span
from ...arithmetic.ranges import ONE, ZERO
from ...problem.model import Problem
from ..accuracy import sharpened, working_bits
from ..answer import Answer, IsolatedRoot, UndecidedRegion, nothing_decided
from ..budget import Budget
from ..search.pieces import UNBOUNDED
from ..search.points import narrowness
from ..search.proof import Step
from ..search.search import OUT_OF_WORK
from .branch import Branch, Obstacle
from .cells import LEAST_REACH, Cell, Prover, as_domain, widened
from .clusters import Cluster, Outliner
from .exclusion import Examiner, Piece
from .fixed import FixedRoot, fixed_root
from .forms import Alternatives
from .root import ParametricProof, UncertainRoot
from .signs import Signs
from .space import Space
from .tracking import Landing, Point

ExactSolver = Callable[[Problem, Budget], Answer]

# In the units of `Calculus.work`: for the rest of the domain, for one root, and for all roots.
_WORK, _WORK_FOR_A_ROOT, _WORK_FOR_ROOTS = 1_200_000, 600_000, 4_000_000
_FIRST_DIGITS = 30
_NOMINAL_SHARE = 1 / 3  # of the time: to follow a root takes longer than to find it
_MOST_ROOTS = 2000  # that the work budget pays for
_MOST_GOAL = 2**14


def solve_uncertain(problem: Problem, budget: Budget, solve_exact: ExactSolver) -> Answer:
    """The roots of a real problem for all values of its parameters, or the one near the guess."""
    return _Solver(problem, budget).answer(solve_exact)


def _typical(side: Interval, place: int) -> fmpq:
    """A short number near the middle. The middle itself is too often a special value, such as 0."""
    offset = side.width * fmpq(3 + 2 * (place % 13), 1024)
    return on_grid(side.midpoint + offset, magnitude(side.width) - 12)


def _surroundings(span: Span) -> Span:
    side = span.bounded()
    return span if side is None else Span(side.lower - side.width, side.upper + side.width)


def _box(root: IsolatedRoot) -> Box:
    return tuple(map(exact_ends, root.coordinates))


def _pairs(boxes: Sequence[Box]) -> list[tuple[int, int]]:
    """The boxes that meet."""
    order, found = sorted(range(len(boxes)), key=lambda k: boxes[k][0].lower), []
    for place, j in enumerate(order):
        for k in order[place + 1 :]:
            if boxes[k][0].lower > boxes[j][0].upper:
                break
            if all(map(Interval.overlaps, boxes[j], boxes[k])):
                found.append((j, k))
    return found


def _largest(roots: Sequence[IsolatedRoot]) -> Sequence[IsolatedRoot]:
    """Of very many roots, those that have most room about them."""

    def room(root: IsolatedRoot) -> fmpq:
        return min((side.width for span in root.region if (side := span.bounded())), default=ZERO)

    return roots if len(roots) <= _MOST_ROOTS else sorted(roots, key=room)[-_MOST_ROOTS:]


def _told_apart(roots: Sequence[IsolatedRoot], goal: int) -> tuple[list[Point], int]:
    """Approximate roots, and an accuracy in bits at which they are far from each other."""
    while True:
        roots = [sharpened(root, goal + 16) for root in roots]
        points = [tuple(ZERO if side.contains(0) else side.midpoint for side in _box(root)) for root in roots]
        boxes = [
            tuple(Interval(c - abs(c) / 2 ** (goal - 32), c + abs(c) / 2 ** (goal - 32)) for c in p)
            for p in points
        ]
        if goal > _MOST_GOAL or not _pairs(boxes):
            return points, goal
        goal *= 2


class _Solver:
    def __init__(self, problem: Problem, budget: Budget) -> None:
        self._problem, self._budget, self._space = problem, budget, Space(problem, budget)
        self._signs, self._forms = Signs(self._space), Alternatives(self._space)
        self._plain = Prover(self._space, self._signs)
        self._examiner = Examiner(self._space, self._signs, self._forms)
        finest = 64 + min(
            max(max(narrowness(side), -magnitude(side.width)) for side in self._space.box), 2048
        )
        self._outliner = Outliner(self._examiner, self._plain.tracker, finest)
        #: The roots that were not proved, each with its obstacle unless the budget had run out.
        self._failed: list[tuple[Point, Obstacle | None]] = []

    def _work(self, amount: int) -> float:
        return inf if self._budget.has_deadline else amount

    def answer(self, solve_exact: ExactSolver) -> Answer:
        problem, space = self._problem, self._space
        typical = tuple(_typical(side, place) for place, side in enumerate(space.box))
        digits = min(problem.digits, _FIRST_DIGITS)
        nominal = solve_exact(
            replace(problem.at(dict(zip(space.names, typical, strict=True))), digits=digits),
            self._budget.part(_NOMINAL_SHARE),
        )
        points, goal = _told_apart(
            nominal.roots if self._budget.has_deadline else _largest(nominal.roots),
            working_bits(max(digits, 10)) + 8,
        )
        branches = []
        for count, point in enumerate(sorted(points)):
            self._budget.report("following roots", count, len(points))
            if branch := self._branch(point, typical, goal):
                branches.append(branch)
        roots: list[UncertainRoot | FixedRoot] = [*self._roots(branches)]
        roots += self._fixed_roots(nominal.roots, len(branches))
        if problem.near is not None:
            if roots:
                return Answer(roots, (), ParametricProof(space, ()), partial=True)
            reasons = [obstacle.value if obstacle else OUT_OF_WORK for _, obstacle in self._failed] + [
                f"for one value of the parameters, {r.reason}" for r in nominal.undecided
            ]
            return nothing_decided(
                problem.domain, self._budget.reason if self._budget.timed_out else reasons[0]
            )
        top = Piece(problem.domain, space.box, [(root.serial, root.box) for root in roots])
        self._outliner.hopeless = [tuple(map(_surroundings, region.box)) for region in nominal.undecided]
        clusters = self._outliner.resisting(top, self._work(_WORK))
        _leave_undecided(top, clusters)
        self._failed.sort(key=_first)
        undecided = [UndecidedRegion(cluster.box, self._reason(cluster, nominal)) for cluster in clusters]
        return Answer(roots, undecided, ParametricProof(space, _steps(top)))

    def _fixed_roots(self, nominal: Sequence[IsolatedRoot], first_serial: int) -> list[FixedRoot]:
        """Among the rational roots that could not be followed."""
        failed = [point for point, obstacle in self._failed if obstacle is Obstacle.SINGULAR]
        points = [at for root in nominal if isinstance(at := root.coordinates[0], fmpq) and (at,) in failed]
        found = (fixed_root(self._space, at, serial) for serial, at in enumerate(points, first_serial))
        return [root for root in found if root]

    def _prover(self, point: Point, parameters: Point, bits: int) -> Prover:
        """That of the factor which vanishes at the point, if the equation has factors."""
        space = self._space
        for form in self._forms.factored if space.n == 1 else ():
            radius = abs(point[0] or fmpq(1, 2**bits)) / 2 ** (bits - 8)
            place = space.place((*widened((Interval.of(point[0]),), [radius]), *parameters), 2 * bits)
            vanishing = [
                k for k, g in enumerate(form.factors) if self._signs.shown(place, [(ONE, g)]) is None
            ]
            if len(vanishing) == 1 and sum(form.powers) > 1:
                return Prover(space, self._signs, form, vanishing[0])
        return self._plain

    def _branch(self, point: Point, parameters: Point, goal: int) -> Branch | None:
        graph = self._space.graph
        if self._budget.timed_out or graph.work > self._work(_WORK_FOR_ROOTS):
            self._failed.append((point, None))
            return None
        prover = self._prover(point, parameters, goal)
        obstacle: Obstacle | None = Obstacle.SINGULAR
        if accurate := prover.accurate(Landing(point, parameters, 0, ()), goal, 0):
            landing, _, bits = accurate
            self._examiner.guard = max(self._examiner.guard, (bits - goal - 1) // 64 * 64)
            branch = Branch(prover, landing, goal, bits, graph.work + _WORK_FOR_A_ROOT)
            if (obstacle := branch.cover()) is None:
                return branch
            # A factor's own root is regular, so it is another factor's that is in the way.
            if prover.form and obstacle is Obstacle.SINGULAR:
                obstacle = Obstacle.OVERLAP
        self._failed.append((point, obstacle))
        return None

    def _roots(self, branches: Sequence[Branch]) -> list[UncertainRoot]:
        """Those that can be given disjoint regions in which each is the only root."""
        spreads = [branch.spread for branch in branches]
        overlapping = {k for pair in _pairs(spreads) for k in pair}
        radii = [
            [
                max(side.width, floor) * LEAST_REACH / 2
                for side, floor in zip(spread, b.top.cells()[0].floors, strict=True)
            ]
            for spread, b in zip(spreads, branches, strict=True)
        ]
        regions = [*map(widened, spreads, radii)]
        while close := {k for pair in _pairs(regions) if overlapping.isdisjoint(pair) for k in pair}:
            for k in close:
                radii[k] = [radius / 4 for radius in radii[k]]
                regions[k] = widened(spreads[k], radii[k])
        roots = []
        for serial, (branch, region) in enumerate(zip(branches, regions, strict=True)):
            root = None if serial in overlapping else self._root(serial, branch, region)
            if root is None:
                self._failed.append((branch.top.landing.unknowns, Obstacle.OVERLAP))
            elif all(map(Span.overlaps, self._problem.domain, spreads[serial])):
                roots.append(root)
        return roots

    def _root(self, serial: int, branch: Branch, region: Box) -> UncertainRoot | None:
        prover, nodes = branch.prover, list(branch.top.walk())
        cells = {node: prover.enlarged(node.cell) for node in nodes if node.cell}
        # What the boxes of all cells have in common needs no search.
        box = as_domain(region)
        common = next(iter(cells.values())).box
        for cell in cells.values():
            common = tuple(
                a.intersection(b) if a.overlaps(b) else c
                for a, b, c in zip(common, cell.box, box, strict=True)
            )
        if all(all(map(Span.contains, cell.box, box)) for cell in cells.values()):
            box = common
        tree: list[Step | tuple[Cell, Sequence[Step]]] = []
        limit = self._space.graph.work + _WORK_FOR_A_ROOT
        for node in nodes:
            if node.cut:
                tree.append({"rule": "cut", "axis": node.cut[0], "at": node.cut[1]})
                continue
            top = Piece(box, node.parameters, [(0, cells[node].box)])
            if self._outliner.resisting(top, limit - self._space.graph.work, gives_up=True):
                return None
            tree.append((cells[node], _steps(top)))
        return UncertainRoot(serial, prover, tree, box, as_domain(region))

    def _reason(self, cluster: Cluster, nominal: Answer) -> str:
        low, high = cluster.box[0].lower, cluster.box[0].upper
        start = 0 if low is None else bisect_left(self._failed, low, key=_first)
        stop = None if high is None else bisect_right(self._failed, high, key=_first)
        inside = [obstacle for point, obstacle in self._failed[start:stop] if _holds(cluster.box, point)]
        is_explained = bool(inside or cluster.is_occupied) and not self._budget.timed_out
        if None in inside or not (cluster.is_finished or is_explained):
            return self._budget.reason if self._budget.timed_out else OUT_OF_WORK
        for obstacle in Obstacle:
            if obstacle in inside:
                return str(obstacle.value)
        for region in nominal.undecided:
            if all(map(Span.overlaps, region.box, cluster.box)):
                return region.reason
        if len(nominal.roots) > _MOST_ROOTS and not self._budget.has_deadline:
            return OUT_OF_WORK
        pairs = list(zip(cluster.box, self._problem.domain, strict=True))
        if not cluster.is_occupied:
            return UNBOUNDED if any(span.bounded() is None for span, _ in pairs) else Obstacle.UNKNOWN.value
        edges = [(a.lower, b.lower) for a, b in pairs] + [(a.upper, b.upper) for a, b in pairs]
        return str(
            (Obstacle.EDGE if any(a is not None and a == b for a, b in edges) else Obstacle.FOLD).value
        )


def _first(failure: tuple[Point, Obstacle | None]) -> fmpq:
    return failure[0][0]


def _holds(box: Domain, point: Point) -> bool:
    return all(span.contains(Interval.of(c)) for span, c in zip(box, point, strict=True))


def _steps(top: Piece) -> list[Step]:
    return [piece.step for piece in top.walk() if piece.step]


def _leave_undecided(top: Piece, clusters: Sequence[Cluster]) -> None:
    """Settle each largest piece that lies in a cluster's hull by that."""
    waiting = [(top, list(enumerate(clusters)))]
    while waiting:
        piece, near = waiting.pop()
        near = [(k, cluster) for k, cluster in near if all(map(Span.overlaps, cluster.box, piece.box))]
        for index, cluster in near:
            if all(map(Span.contains, cluster.box, piece.box)):
                piece.step, piece.parts = {"rule": "undecided", "index": index}, ()
                break
        waiting += [(part, near) for part in piece.parts if near]
