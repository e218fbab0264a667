"""Operations on exact intervals as sets."""

from collections.abc import Iterable

from flint import fmpq

from .interval import Interval


def hull(parts: Iterable[Interval | fmpq]) -> Interval:
    """The narrowest interval around all the parts, of which there must be one."""
    intervals = [Interval.of(part) for part in parts]
    return Interval(min(part.lower for part in intervals), max(part.upper for part in intervals))


def common_part(first: Interval | None, second: Interval | None) -> Interval | None:
    """The intersection, with None for the empty set."""
    if first is None or second is None or not first.overlaps(second):
        return None
    return first.intersection(second)


def reflected_parts(interval: Interval) -> list[tuple[int, Interval]]:
    """The interval cut at 0, as pairs (s, P) with P >= 0, so that the sets s · P make it up."""
    if interval.lower >= 0:
        return [(1, interval)]
    if interval.upper <= 0:
        return [(-1, -interval)]
    return [(-1, Interval(fmpq(0), -interval.lower)), (1, Interval(fmpq(0), interval.upper))]
