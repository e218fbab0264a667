"""Undecided pieces, gathered into a few regions."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from flint import fmpq

from ...arithmetic.interval import Domain, Span
from ..answer import UndecidedRegion
from .pieces import Piece, size_of

_MERGING_REACH = 4  # pieces this many of their widths apart are reported as one
_MOST_UNEXAMINED_REGIONS = 24


@dataclass(eq=False)
class _Group:
    """Undecided pieces, their hull, and the hull of their surroundings. Unbounded ones stay alone."""

    pieces: list[Piece]
    box: Domain
    reach: Domain | None


def undecided_regions(top: Piece) -> list[UndecidedRegion]:
    """Regions that hold all pieces with a reason. Each of those gets the step that names its region."""
    pieces = dict.fromkeys(piece for piece in top.walk() if piece.reason)
    groups = _with_scraps_taken_in(_grouped(list(pieces)))
    for index, group in enumerate(groups):
        for piece in group.pieces:
            while piece.parent and all(map(Span.contains, group.box, piece.parent.box)):
                piece = piece.parent
            piece.steps, piece.parts = [{"rule": "undecided", "index": index}], ()
    return [
        UndecidedRegion(group.box, Counter(piece.reason for piece in group.pieces).most_common(1)[0][0])
        for group in groups
    ]


def _hull(first: Domain, second: Domain) -> Domain:
    sides = zip(first, (side.bounded() for side in second), strict=True)
    return tuple(side.hull(other) if other else Span() for side, other in sides)


def _widened(box: Domain, widths: fmpq) -> Domain:
    """The bounded box with this many of its widths added on each side."""
    sides = [interval for side in box if (interval := side.bounded())]
    return tuple(Span(side.lower - side.width * widths, side.upper + side.width * widths) for side in sides)


def _with_scraps_taken_in(groups: list[_Group]) -> list[_Group]:
    """A search that is cut short leaves small pieces beside its large regions, which take them in."""
    kept: list[_Group] = []
    hosts: list[_Group] = []
    for group in sorted(groups, key=lambda group: -size_of(group.box)):
        is_scrap = group.reach and all(piece.is_unexamined for piece in group.pieces)
        for host in hosts if is_scrap else ():
            if all(map(Span.overlaps, _widened(host.box, fmpq(1, 2)), group.box)):
                host.pieces, host.box = host.pieces + group.pieces, _hull(host.box, group.box)
                break
        else:
            kept.append(group)
            hosts += [group] if group.reach and any(piece.is_unexamined for piece in group.pieces) else []
    places = {group: place for place, group in enumerate(groups)}
    return sorted(kept, key=places.__getitem__)


def _grouped(pieces: list[Piece]) -> list[_Group]:
    """In the order of the proof, where neighbours are mostly close.

    Beyond a number of regions, a piece that was never examined joins the last such, however far that is.
    """
    groups: list[_Group] = []
    unexamined: list[_Group] = []
    for piece in pieces:
        reach = _widened(piece.box, fmpq(_MERGING_REACH)) if piece.bounded else None
        if reach and piece.zone:
            reach = tuple(map(Span.hull, reach, piece.zone))
        group = _Group([piece], piece.box, reach)
        is_scrap = piece.is_unexamined and group.reach is not None
        other = unexamined[-1] if is_scrap and len(unexamined) >= _MOST_UNEXAMINED_REGIONS else None
        while (other := other or _neighbour(group, groups)) and other.reach and group.reach:
            groups.remove(other)
            if other in unexamined:
                unexamined.remove(other)
                is_scrap = True
            other.pieces += group.pieces
            group, other = (
                _Group(other.pieces, _hull(other.box, group.box), _hull(other.reach, group.reach)),
                None,
            )
        groups.append(group)
        unexamined += [group] * is_scrap
    return groups


def _neighbour(group: _Group, groups: list[_Group]) -> _Group | None:
    """A group such that each of the two is within the other's reach."""
    for other in reversed(groups):
        if group.reach and other.reach:
            pairs = zip(group.reach + other.reach, other.box + group.box, strict=True)
            if all(reach.overlaps(side) for reach, side in pairs):
                return other
    return None
