"""Cut a box into pieces that have no solution, or lie in a ball that has just one."""

from collections.abc import Sequence
from itertools import compress

from flint import ctx, fmpq

from ..arithmetic.interval import Interval, Span
from ..arithmetic.ranges import ONE, ZERO, Range
from .balls import Ball, Equations, Matrix, combination, inverted, middle, shortened, vector_text
from .covers import LEAST_BITS, centre_and_bits, cut_of
from .forecast import SPARE_BITS, rounded, sign
from .refusal import TOO_LONG, refusal, roughly
from .subjects import tree_size
from .syntax import quotient

Box = Sequence[Interval]

_DEEPEST = 400
_MOST_OPERATIONS = 5_000_000  # in Coq, which shares no part of a term
_MOST_PIECES = 20_000


class Sweep:
    """Finds a `tree` of system.v. `cleared` are further functions that vanish at every solution."""

    def __init__(self, equations: Equations, cleared: list[int]) -> None:
        self._equations, self._vanishing = equations, equations.functions + cleared
        self._sizes = [tree_size(equations.forecast.graph, top) for top in self._vanishing]
        self._operations = self._pieces = 0

    def tree(self, box: Box, balls: Sequence[Ball]) -> str:
        return self._tree(box, balls, [0] * len(box))

    def _tree(self, box: Box, balls: Sequence[Ball], cuts: list[int]) -> str:
        """`cuts` counts those so far across each axis."""
        depth = sum(cuts)
        self._pieces += 1
        if self._operations > _MOST_OPERATIONS or self._pieces > 2 * _MOST_PIECES:
            raise refusal(f"{TOO_LONG}; use a smaller box")
        for k, ball in enumerate(balls):
            if all(reach <= fmpq(255, 256) for reach in _reaches(box, ball)):
                return f"(Near {k})"
        ctx.prec = (
            LEAST_BITS + depth // 2 + max(centre_and_bits(Span(side.lower, side.upper))[1] for side in box)
        )
        sides = [rounded(side.lower, side.upper) for side in box]
        over = self._equations.forecast.over(sides)
        for k, function in enumerate(self._vanishing):
            if over.never_zero(function):
                self._operations += self._sizes[k]
                return f"(Off {ctx.prec + SPARE_BITS} {k})"
        gradients = [self._equations.gradient(over, k) for k in range(len(box))]
        if row := self._tilted(box, sides, gradients):
            self._operations += (len(box) + 2) * sum(compress(self._sizes, row))
            return f"(Tilted {ctx.prec + SPARE_BITS} {vector_text(row)})"
        axis = _axis(box, gradients, cuts)
        side = box[axis]
        if depth > _DEEPEST or not side.width:
            centre = roughly(*(side.midpoint for side in box))
            raise refusal(f"interval arithmetic cannot exclude solutions near {centre}")
        cut = cut_of(Span(side.lower, side.upper))
        cuts = [count + (j == axis) for j, count in enumerate(cuts)]
        left, right = (
            self._tree([*box[:axis], half, *box[axis + 1 :]], balls, cuts)
            for half in (Interval(side.lower, cut), Interval(cut, side.upper))
        )
        return f"(Cut {axis} {left} {quotient(cut)}\n    {right})"

    def _tilted(self, box: Box, sides: list[Range], gradients: list[list[Range] | None]) -> list[fmpq] | None:
        """The coefficients of a combination of the equations whose mean value form leaves out 0."""
        n, zero = len(box), Range.point(ZERO)
        at_centre = self._equations.at([side.midpoint for side in box])
        values = [at_centre.range(function) for function in self._equations.functions]
        offsets = [
            values - rounded(side.midpoint, side.midpoint) for values, side in zip(sides, box, strict=True)
        ]
        usable = [k for k in range(n) if gradients[k] and values[k]]
        rows: Matrix = [[fmpq(int(k == j)) for j in range(n)] for k in usable]
        if len(usable) == n:
            digits = ctx.prec - LEAST_BITS + 8
            jacobian = [
                [shortened(middle(entry) or ZERO, digits + 8) for entry in row or []] for row in gradients
            ]
            rows += inverted(jacobian, digits) or []
        columns = list(zip(*(gradient or [zero] * n for gradient in gradients), strict=True))
        for row in rows:
            total = combination(row, [value or zero for value in values])
            for column, offset in zip(columns, offsets, strict=True):
                total += combination(row, column) * offset
            if sign(total):
                return row
        return None


def _reaches(box: Box, ball: Ball) -> list[fmpq]:
    sides = zip(box, ball.centre, ball.radii, strict=True)
    return [max(side.upper - centre, centre - side.lower) / radius for side, centre, radius in sides]


def _axis(box: Box, gradients: list[list[Range] | None], cuts: list[int]) -> int:
    """The side that adds most to the equations' ranges, unless another has been cut far less often."""
    neglected = min(range(len(box)), key=lambda j: (not box[j].width, cuts[j]))
    shares = [ZERO] * len(box)
    for gradient in gradients:
        sizes = [high for entry in gradient or [] if isinstance(high := abs(entry).high, fmpq)]
        if len(sizes) < len(box) or max(cuts) > 2 * cuts[neglected] + 2:
            return neglected
        smears = [shortened(size * side.width, 16) for size, side in zip(sizes, box, strict=True)]
        total = sum(smears, ZERO) or ONE
        shares = [share + smear / total for share, smear in zip(shares, smears, strict=True)]
    return max(range(len(box)), key=lambda j: (shares[j], box[j].width))
