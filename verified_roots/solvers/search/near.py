"""The one root that is close to a guess: Newton's method, then ever wider searches around the guess."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from flint import fmpq

from ...arithmetic.balls import radius_exponent
from ...arithmetic.convert import dyadic, exact_ends, exact_value, magnitude
from ...arithmetic.interval import Domain, Interval, Span
from ..answer import Answer, IsolatedRoot, nothing_decided
from .pieces import Rules
from .points import about
from .proof import SubdivisionProof
from .refiners import damped_newton
from .search import DEFAULT_WORK, Search, allowance

RulesOn = Callable[[Domain], Rules]

_NEWTON_ITERATIONS = 60
_MOST_UNKNOWNS_SEARCHED = 12
_RADII = (-8, -4, -2, 0, 2, 4, 8, 16)  # exponents, relative to the size of the guess
_WORK = DEFAULT_WORK // 4
_NO_LANDING = "Newton's method leads from the guess to no regular solution in the domain: try a better guess"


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


def _searched(rules: Rules, work: float) -> Answer:
    search = Search(rules)
    search.run(work)
    return search.answer()


def _newton_roots(guess: Sequence[fmpq], whole: Rules, rules_on: RulesOn) -> Sequence[IsolatedRoot]:
    """The proved roots next to where Newton's method lands."""
    landing = damped_newton(whole.graph, whole.programs, guess, _NEWTON_ITERATIONS)
    if landing is None:
        return []
    if root := whole.root_in(landing):
        return [root]
    box = _clipped(
        [about(exact_value(ball.mid()), radius_exponent(ball) + 20) for ball in landing], whole.domain
    )
    return _searched(rules_on(box), _WORK // 8).roots if box and len(box) <= _MOST_UNKNOWNS_SEARCHED else []


def root_near(guess: Sequence[fmpq], domain: Domain, rules_on: RulesOn) -> Answer:
    whole = rules_on(domain)
    graph, budget = whole.graph, whole.budget
    limit = graph.work + allowance(whole, _WORK)
    scale = max(*(magnitude(at) if at else 0 for at in guess), -4)
    distant = sorted(_newton_roots(guess, whole, rules_on), key=lambda root: _root_distance(root, guess))[:1]
    if len(guess) > _MOST_UNKNOWNS_SEARCHED:
        return _alone(distant[0]) if distant else nothing_decided(domain, _NO_LANDING)
    # Newton's method may have leapt over nearer roots.
    if distant and _root_distance(distant[0], guess) <= dyadic(1, 2 * max(scale - 1, 0)):
        return _alone(distant[0])
    reason = "no root lies near the guess"
    for radius in _RADII:
        box = _clipped([about(at, max(scale, 0) + radius) for at in guess], domain)
        if box is None:
            continue
        answer = _searched(rules_on(box), limit - graph.work)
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
