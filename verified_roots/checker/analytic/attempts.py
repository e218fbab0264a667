"""Attempts at a proof, each with its own caches. Nothing here bears on soundness.

Some work is optional: an operation may be left unexpanded, and a value may be left unbounded. The first
attempt leaves out what is dear. If it fails after that, the next leaves out less, and the last nothing.
So a proof is never rejected for want of work: that ends at the meter, as a limit.
"""

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from ..core.errors import Rejected
from ..core.meter import SECOND

P = ParamSpec("P")
T = TypeVar("T")

CHEAP = SECOND // 10
_CEILINGS = (CHEAP, 30 * CHEAP)  # on the work of one optional operation, in all attempts but the last


@dataclass
class _Attempt:
    ceiling: int | None
    abridged: bool = False
    caches: dict[object, Any] = field(default_factory=dict)


_current: ContextVar[_Attempt | None] = ContextVar("attempt", default=None)


def in_attempts(check: Callable[[], T]) -> T:
    """Run a check, and run it again with a higher ceiling if it rejects after leaving work out."""
    for ceiling in _CEILINGS:
        attempt = _Attempt(ceiling)
        try:
            return _run(check, attempt)
        except Rejected:
            if not attempt.abridged:
                raise
    return _run(check, _Attempt(None))


def _run(check: Callable[[], T], attempt: _Attempt) -> T:
    token = _current.set(attempt)
    try:
        return check()
    finally:
        _current.reset(token)


def worthwhile(work: int) -> bool:
    """Whether to do an optional operation that takes about this much work. It is charged where it is done."""
    attempt = _current.get() or _Attempt(CHEAP)
    if attempt.ceiling is None or work <= attempt.ceiling:
        return True
    attempt.abridged = True
    return False


def cached(function: Callable[P, T]) -> Callable[P, T]:
    """Remember the latest results within one attempt, so that no check costs less for an earlier one."""

    @wraps(function)
    def remembering(*arguments: P.args, **keywords: P.kwargs) -> T:
        if (attempt := _current.get()) is None:
            return function(*arguments, **keywords)
        if function not in attempt.caches:
            attempt.caches[function] = lru_cache(maxsize=256)(function)
        result: T = attempt.caches[function](*arguments, **keywords)
        return result

    return remembering
