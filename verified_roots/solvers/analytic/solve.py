"""All zeros in a rectangle, all of a polynomial, or the one near a guess."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf

from flint import acb, ctx, fmpq

from ...arithmetic.convert import dyadic, exact_ends, magnitude, on_grid, to_ball
from ...arithmetic.interval import Box, Domain, Interval, Span
from ...errors import InputError
from ...newton.refinement import first_step_bits
from ...problem.model import Problem
from ..accuracy import working_bits
from ..answer import Answer, UndecidedRegion, nothing_decided
from ..budget import Budget
from ..search.points import narrowness
from ..search.proof import Step
from ..search.search import DEFAULT_WORK, Search
from ..search.undecided import undecided_regions
from .contours import Walker
from .counts import with_counts
from .germs import germ_of
from .locating import Found, Locator, Verdict
from .lost_points import with_lost_points_undecided
from .lowering import CONSTANT_BITS, first_sheet_function
from .rules import Cell, PlaneRules
from .sheets import Sheet
from .zeros import WindingProof, Zero

_NEEDS_RECTANGLE = (
    "only a polynomial's complex roots are found in the whole plane: give a bounded rectangle with "
    '--in "[a, b]" --in "[c, d]" (domain= in Python), or a guess with --near'
)
_NO_LANDING = "no root was proved near the guess: try a better guess, or a rectangle"
_MARGINS = (fmpq(149, 2**13), fmpq(83, 2**13), fmpq(211, 2**13))  # of the frame, beside the shorter side
_RADII = (-6, -2, 0, 2, 4)  # exponents of the squares that are searched about a guess
_HIGHEST_DEGREE = 2000


def solve_analytic(problem: Problem, budget: Budget) -> Answer:
    sheet = Sheet(*first_sheet_function(problem))
    _check_constants(sheet)
    if problem.parameters:  # rounding is to stay well below their uncertainty
        known = max(narrowness(interval) for _, interval in problem.parameters)
        sheet.bits = max(sheet.bits, min(known, working_bits(problem.digits) + 64) + 32)
    if problem.near is not None:
        return _near(sheet, problem, problem.near, budget)
    work = inf if budget.has_deadline else DEFAULT_WORK
    answer = _by_degree(sheet, problem, budget, work)
    box = tuple(side for span in problem.domain if (side := span.bounded()))
    if len(box) == 2 and (answer is None or any(region.box == problem.domain for region in answer.undecided)):
        answer = _answer(_searched(sheet, problem.domain, _frames(box), problem.digits, budget, work))
    if answer is None:
        raise InputError(_NEEDS_RECTANGLE)
    answer = with_counts(problem, answer, budget)
    return with_lost_points_undecided(problem, answer, lambda other: solve_analytic(other, budget))


def _check_constants(sheet: Sheet) -> None:
    graph, ctx.prec = sheet.graph, CONSTANT_BITS
    germs = (germ_of(graph, constant, acb(0)) for constant in sheet.constants)
    if not all(germ and germ.least > 0 for germ in germs):
        raise InputError("a constant factor of the equation is undefined, or cannot be told from 0")
    operands = {k for node in graph.plan(sheet.function) if graph.varies(node) for k in graph[node].operands}
    constants = [k for k in operands if graph[k].operands and not graph.varies(k)]
    for bits in (CONSTANT_BITS, 16 * CONSTANT_BITS):
        ctx.prec = bits
        constants = [k for k in constants if not germ_of(graph, k, acb(0))]
    if constants:
        raise InputError("a constant in the equation is undefined, or too large")


def _frames(box: Box) -> Iterator[Box]:
    """Boxes a little larger, with dyadic ends. They keep away from 0, where singularities often are."""
    widths = [side.width for side in box if side.width]
    size = min(*widths, fmpq(2)) if widths else dyadic(1, -10)
    for share in _MARGINS:
        sides = []
        for side in box:
            below, above = (min(size, 4 * abs(end) or size) * share for end in (side.lower, side.upper))
            sides.append(
                Interval(
                    on_grid(side.lower - below, magnitude(below) - 8),
                    on_grid(side.upper + above, magnitude(above) - 8),
                )
            )
        yield tuple(sides)


def _searched(
    sheet: Sheet,
    domain: Domain,
    frames: Iterator[Box],
    digits: int,
    budget: Budget,
    work: float,
    found: Sequence[Found] = (),
) -> PlaneRules:
    for frame in frames:
        rules = PlaneRules(sheet, domain, frame, digits, budget, work)
        if not rules.is_analytic(sheet, frame):
            break
        if contour := Walker(sheet, frame, rules.may_go_on).contour():
            rules.cells[rules.top] = Cell(sheet, contour, contour.winding(), list(found))
        if contour or not rules.may_go_on():
            work = 0 if contour is None else work
            break
    Search(rules, rules.top).run(work)
    rules.tidy(rules.top)
    return rules


def _sorted_out(findings: Sequence[Found]) -> tuple[list[Zero], list[Zero], list[UndecidedRegion]]:
    roots = [found.zero for found in findings if found.verdict is Verdict.ROOT]
    others = [found.zero for found in findings if found.verdict is not Verdict.ROOT]
    return roots, others, [found.undecided for found in findings if found.undecided]


def _answer(rules: PlaneRules) -> Answer:
    roots, others, clusters = _sorted_out(rules.findings())
    regions = [
        replace(region, box=tuple(map(Span.intersection, rules.domain, region.box)))
        for region in _undecided_pieces(rules)
    ]
    steps: list[Step] = [
        {"rule": "frame", "box": rules.top.bounded},
        *(s for piece in rules.top.walk() for s in piece.steps),
    ]
    return Answer([*roots, *rules.branch_roots.values()], regions + clusters, WindingProof(steps, others))


def _undecided_pieces(rules: PlaneRules) -> list[UndecidedRegion]:
    for piece in rules.top.walk():
        if piece.reason and not all(map(Span.overlaps, rules.domain, piece.box)):
            piece.reason, piece.steps = "", [{"rule": "outside"}]
    return undecided_regions(rules.top)


def _by_degree(sheet: Sheet, problem: Problem, budget: Budget, work: float) -> Answer | None:
    """A polynomial has no more zeros than its degree, so they need only be found."""
    degree = sheet.graph.degree(sheet.product.top)
    if degree is None or degree > _HIGHEST_DEGREE:
        return None
    from ..complex.aberth import UnfinishedError
    from .polynomials import MOST_ACCURACY, expanded, guesses, root_bound

    if (polynomial := expanded(sheet, degree)) is None:
        return None
    bound = root_bound(polynomial) if degree else fmpq(1)
    box, cell = (Interval(-bound, bound),) * 2, Cell(sheet, None, degree)
    locator = Locator(sheet, box, problem.domain, problem.digits)
    accuracy = first_step_bits(working_bits(problem.digits) + 40, MOST_ACCURACY, margin=56)
    try:
        for guess, is_pair in guesses(polynomial, accuracy, budget):
            if cell.missing and budget.spend():
                landed = locator.from_close_guess(guess, cell.missing, accuracy)
                pair = locator.with_mirror_image(landed) if is_pair else None
                cell.add(pair or landed)
                if is_pair and not pair and cell.missing:
                    cell.add(locator.from_close_guess(guess.conjugate(exact=True), cell.missing, accuracy))
    except UnfinishedError as unfinished:
        return nothing_decided(problem.domain, str(unfinished))
    found, reason = cell.found, budget.reason
    if cell.missing and not budget.timed_out:
        rules = _searched(sheet, problem.domain, _frames(box), problem.digits, budget, work, found)
        found = rules.findings()
        reason = next((piece.reason for piece in rules.top.walk() if piece.reason), reason)
    roots, others, clusters = _sorted_out(found)
    if sum(one.zero.order for one in found) < degree:
        return Answer(roots, [UndecidedRegion(problem.domain, reason)], WindingProof((), ()))
    step: Step = {"rule": "degree", "zeros": [one.zero.identity for one in found]}
    return Answer(roots, clusters, WindingProof([step], others))


def _near(sheet: Sheet, problem: Problem, guess: Sequence[fmpq], budget: Budget) -> Answer:
    """Where Newton's method leads, if that is close; else the nearest root in ever wider squares."""
    scale = max(*(magnitude(part) for part in guess if part), 0, 0) if any(guess) else 0

    def distance(zero: Zero) -> fmpq:
        pairs = zip(zero.coordinates, guess, strict=True)
        return sum(((exact_ends(own).midpoint - wanted) ** 2 for own, wanted in pairs), fmpq(0))

    def about(radius: fmpq) -> Box:
        return tuple(Interval(part - radius, part + radius) for part in guess)

    ctx.prec = 64 + max(part.height_bits() for part in guess)
    start = acb(*map(to_ball, guess)).mid()
    landed = Locator(sheet, about(dyadic(1, scale + 4)), problem.domain, problem.digits).pursue(start, 16)
    roots, _, clusters = _sorted_out(landed)
    radii = [dyadic(1, scale + exponent) for exponent in _RADII]
    if roots:
        # Newton's method may have passed a nearer root.
        reach = dyadic(1, magnitude(min(map(distance, roots)) or fmpq(1, 2**99)) // 2 + 1)
        radii = [reach] if reach > dyadic(1, -8) else []
    for radius in radii:
        if (clusters and not roots) or budget.timed_out:
            break
        if all(map(Span.overlaps, problem.domain, about(radius))):
            box = tuple(
                side
                for span, wide in zip(problem.domain, about(radius), strict=True)
                if (side := span.intersection(wide).bounded())
            )
            answer = _answer(
                _searched(sheet, problem.domain, _frames(box), problem.digits, budget, DEFAULT_WORK // 20)
            )
            roots += [root for root in answer.roots if isinstance(root, Zero)]
            if roots and min(map(distance, roots)) <= radius**2:
                break
    if not roots:
        return nothing_decided(problem.domain, clusters[0].reason if clusters else _NO_LANDING)
    return Answer([min(roots, key=distance)], (), WindingProof((), ()), partial=True)
