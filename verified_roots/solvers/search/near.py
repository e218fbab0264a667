"""The one root that is close to a guess: Newton's method, then ever wider searches around the guess."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from flint import fmpq

from ...arithmetic.balls import radius_exponent
from ...arithmetic.convert import dyadic, exact_ends, exact_value, magnitude
from ...arithmetic.interval import Domain, Interval, Span
from ..answer import Answer, IsolatedRoot, nothing_decided
from ..budget import Budget
from .points import about
from .proof import SubdivisionProof
from .refiners import Programs, damped_newton
from .search import DEFAULT_WORK, Search

_NEWTON_ITERATIONS = 60
_RADII = (-8, -4, -2, 0, 2, 4, 8, 16)  # exponents, relative to the size of the guess
_WORK = DEFAULT_WORK // 4


def _distance(place: Sequence[Interval | Span], guess: Sequence[fmpq]) -> fmpq:
    """The squared distance to the nearest point of a box."""
    total = fmpq(0)
    for side, at in zip(place, guess, strict=True):
        below = side.lower - at if side.lower is not None else fmpq(0)
        above = at - side.upper if side.upper is not None else fmpq(0)
        total += max(below, above, fmpq(0)) ** 2
    return total


def _root_distance(root: IsolatedRoot, guess: Sequence[fmpq]) -> fmpq:
    return _distance([exact_ends(coordinate) for coordinate in root.coordinates], guess)


def _clipped(box: Sequence[Interval], domain: Domain) -> Domain | None:
    if not all(map(Span.overlaps, domain, box)):
        return None
    return tuple(span.intersection(side) for span, side in zip(domain, box, strict=True))


def _alone(root: IsolatedRoot) -> Answer:
    return Answer([root], (), SubdivisionProof(()), partial=True)


def root_near(
    guess: Sequence[fmpq],
    domain: Domain,
    programs: Programs,
    search_in: Callable[[Domain], Search],
    budget: Budget,
) -> Answer:
    """`search_in` starts a search of the equations that `programs` evaluate."""
    graph = search_in(domain).graph
    limit = graph.work + _WORK
    scale = max(*(magnitude(at) if at else 0 for at in guess), -4)
    landing = damped_newton(graph, programs.linearisation, guess, _NEWTON_ITERATIONS)
    distant: Sequence[IsolatedRoot] = []
    if landing is not None:
        centre = [exact_value(ball.mid()) for ball in landing]
        box = _clipped(
            [about(at, radius_exponent(ball) + 20) for at, ball in zip(centre, landing, strict=True)], domain
        )
        if box is not None:
            search = search_in(box)
            search.run(_WORK // 8)
            distant = sorted(search.roots, key=lambda root: _root_distance(root, guess))[:1]
            # Newton's method may have leapt over nearer roots.
            if distant and _root_distance(distant[0], guess) <= dyadic(1, 2 * max(scale - 1, 0)):
                return _alone(distant[0])
    reason = "no root lies near the guess"
    for radius in _RADII:
        box = _clipped([about(at, max(scale, 0) + radius) for at in guess], domain)
        if box is None:
            continue
        search = search_in(box)
        search.run(limit - graph.work)
        answer = search.answer()
        root = min([*answer.roots, *distant], key=lambda root: _root_distance(root, guess), default=None)
        blocked = min(answer.undecided, key=lambda region: _distance(region.box, guess), default=None)
        is_spent = graph.work > limit or budget.timed_out
        if (
            blocked
            and not is_spent
            and (root is None or _distance(blocked.box, guess) < _root_distance(root, guess))
        ):
            return nothing_decided(
                domain, f"no root near the guess could be proved: close to it, {blocked.reason}"
            )
        if root and (answer.roots or blocked):
            return _alone(root)
        if blocked:
            reason = f"no root near the guess could be proved: {blocked.reason}"
        if blocked or box == domain:
            break
    return _alone(distant[0]) if distant else nothing_decided(domain, reason)
