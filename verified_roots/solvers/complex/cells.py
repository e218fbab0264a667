"""A rectangle for each root, made by cutting the plane along the gaps between their balls.

The balls are rounded outward to a grid, so that the search works on small integers. A group that no line of
its grid cuts gets a finer one.
"""

from collections.abc import Sequence
from itertools import pairwise

from flint import arb, ctx

from ...arithmetic.balls import radius_exponent, size_exponent
from ...arithmetic.convert import dyadic
from ...arithmetic.interval import Domain, Span
from .located import Located

_GRID_BITS = 48
_LEAST_GAP = 4  # grid units

_Side = tuple[int, int]
_Boxes = dict[int, tuple[_Side, _Side]]
_Gap = tuple[int, int, int]  # its width, the number of boxes below it, and its lower end


def _side(ball: arb, grid: int) -> _Side:
    """Integers with low · 2^grid < x < high · 2^grid for every x in the ball."""
    mantissa, exponent = ball.mid().man_exp()
    shift = int(exponent) - grid
    floor = int(mantissa) << shift if shift > 0 and mantissa else int(mantissa) >> max(-shift, 0)
    reach = 1 << max(radius_exponent(ball) - grid, 0)
    return floor - reach, floor + 1 + reach


def _gaps(sides: Sequence[tuple[_Side, int]]) -> list[_Gap]:
    """The gaps between intervals that are sorted by their lower ends."""
    gaps, reach = [], sides[0][0][1]
    for count, ((lower, upper), _) in enumerate(sides):
        if lower - reach >= _LEAST_GAP:
            gaps.append((lower - reach, count, reach))
        if upper > reach:
            reach = upper
    return gaps


def _cut(members: list[int], cell: Domain, boxes: _Boxes, grid: int) -> list[tuple[list[int], Domain]]:
    """The parts of the cell, with their members; none if no line separates the boxes.

    Only the widest gaps are used, so that no cell is thin because of a distant root.
    """
    choices = []
    for axis in range(2):
        sides = sorted([(boxes[member][axis], member) for member in members])
        if gaps := _gaps(sides):
            choices.append((max(gaps)[0], axis, [member for _, member in sides], gaps))
    if not choices:
        return []
    widest, axis, ordered, gaps = max(choices)
    ends = [(0, cell[axis].lower)]
    for width, count, start in gaps:
        if width > widest >> 8:
            coarser = width.bit_length() - 3  # a short number in the middle half of the gap
            ends.append((count, dyadic((start + width // 2) >> coarser, grid + coarser)))
    ends.append((len(members), cell[axis].upper))
    return [
        (ordered[first:last], (cell[0], Span(lower, upper)) if axis else (Span(lower, upper), cell[1]))
        for (first, lower), (last, upper) in pairwise(ends)
    ]


def separate(roots: Sequence[Located]) -> list[tuple[Located, Domain]]:
    """Hypothesis: the roots are distinct. Conclusion: each comes back, in order, with a cell that has it in
    the interior, and the cells' interiors are disjoint."""
    roots = list(roots)
    cells: list[Domain] = [(Span(), Span())] * len(roots)
    uncut: list[tuple[list[int], Domain, int | None]] = []
    if len(roots) > 1:
        uncut.append((list(range(len(roots))), cells[0], None))
    while uncut:
        members, cell, failed = uncut.pop()
        ctx.prec = 53
        size = max([size_exponent(roots[member].ball) for member in members])
        grid = size - _GRID_BITS
        if failed is not None:
            grid = min(grid, 2 * failed - size, failed - _GRID_BITS)
            for member in members:
                if radius_exponent(roots[member].ball) > failed:
                    roots[member] = roots[member].sharper()
        boxes = {k: (_side(roots[k].ball.real, grid), _side(roots[k].ball.imag, grid)) for k in members}
        pending = [(members, cell)]
        while pending:
            members, cell = pending.pop()
            if len(members) == 1:
                cells[members[0]] = cell
            elif parts := _cut(members, cell, boxes, grid):
                pending += parts
            else:
                uncut.append((members, cell, grid))
    return list(zip(roots, cells, strict=True))
