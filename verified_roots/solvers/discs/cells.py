"""A rectangle for each root, made by cutting the plane along the gaps between their balls."""

from collections.abc import Sequence
from itertools import pairwise

from flint import fmpq

from ...arithmetic.convert import dyadic, exact_ends
from ...arithmetic.interval import Box, Domain, Interval, Span
from .located import Located

_Gap = tuple[fmpq, int, fmpq]  # its width, the number of boxes below it, and its lower end


def exponent_below(length: fmpq) -> int:
    """An e with 2^e < length < 2^(e + 2), for a positive length."""
    return length.p.bit_length() - length.q.bit_length() - 1


def _box(root: Located) -> Box:
    return exact_ends(root.ball.real), exact_ends(root.ball.imag)


def _gaps(sides: Sequence[Interval]) -> list[_Gap]:
    """The gaps between intervals that are sorted by their lower ends."""
    gaps, reach = [], sides[0].upper
    for count, side in enumerate(sides):
        if side.lower > reach:
            gaps.append((side.lower - reach, count, reach))
        reach = max(reach, side.upper)
    return gaps


def _short_point(start: fmpq, width: fmpq) -> fmpq:
    """A short dyadic number in the middle half of the gap."""
    grid = dyadic(1, exponent_below(width) - 2)
    return ((start + width / 2) / grid).floor() * grid


def _cut(members: list[int], cell: Domain, boxes: Sequence[Box]) -> list[tuple[list[int], Domain]]:
    """The parts of the cell, with their members; none if no line separates the boxes.

    Only the widest gaps are used, so that no cell is thin because of a distant root.
    """
    choices = []
    for axis in range(2):
        ordered = [member for _, member in sorted((boxes[member][axis].lower, member) for member in members)]
        if gaps := _gaps([boxes[member][axis] for member in ordered]):
            choices.append((max(gaps)[0], axis, ordered, gaps))
    if not choices:
        return []
    widest, axis, ordered, gaps = max(choices)
    least = widest / 256
    cuts = [(count, _short_point(start, width)) for width, count, start in gaps if width > least]
    ends = [(0, cell[axis].lower), *cuts, (len(members), cell[axis].upper)]
    return [
        (ordered[first:last], (*cell[:axis], Span(lower, upper), *cell[axis + 1 :]))
        for (first, lower), (last, upper) in pairwise(ends)
    ]


def separate(roots: Sequence[Located]) -> list[tuple[Located, Domain]]:
    """Hypothesis: the roots are distinct. Conclusion: each comes back, in order, with a cell that has its
    ball in the interior, and the cells' interiors are disjoint."""
    roots, boxes = list(roots), [_box(root) for root in roots]
    cells: dict[int, Domain] = {}
    pending: list[tuple[list[int], Domain]] = [(list(range(len(roots))), (Span(), Span()))] if roots else []
    while pending:
        members, cell = pending.pop()
        if len(members) == 1:
            if all(map(Span.surrounds, cell, boxes[members[0]])):
                cells[members[0]] = cell
                continue
        elif parts := _cut(members, cell, boxes):
            pending += parts
            continue
        for member in members:
            roots[member] = roots[member].sharper()
            boxes[member] = _box(roots[member])
        # A narrower ball need not lie in the wider one, but the root does.
        pending.append((members, cell))
    return [(root, cells[index]) for index, root in enumerate(roots)]
