"""The proof of a solution at an exact point where the Jacobian loses one rank.

Along a polynomial curve through the point all equations vanish to some order m. If the Jacobian stays regular
on a box when their m-th derivatives replace one column, the box holds no other solution, and the
multiplicity is m. The theorem is in docs/certificate-singular.md.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import factorial
from typing import NamedTuple

from flint import arb, arb_mat, ctx, fmpq

from ....arithmetic.convert import magnitude, to_ball
from ....arithmetic.interval import Box, Domain, Span
from ....arithmetic.ranges import REALS, Range
from ....bounds.ball_program import BallProgram
from ....bounds.natural import ANALYTIC, Evaluation
from ....symbolic.calculus import Calculus
from ....symbolic.normal_form import NormalForms
from ..exact import evaluate_exactly
from ..points import about
from ..proof import BASE_BITS, Step, WitnessedRoot
from ..regular import cube_about
from ..roots import ConstantRoot, Located
from .box_rules import jacobian_ranges

_HIGHEST_ORDER = 16
_LARGEST_DERIVATIVE = 6000  # nodes
_WIDEST = 1  # the exponent of the box's radius
SHRINKINGS = (*range(12), 14, 17, 20, 24, 32, 48, 64, 96, 128, 192, 256)
_CONTRACTION = 0.85  # the checker needs 1, with ranges of its own


class _Contact(NamedTuple):
    """The equations vanish to this order along the curve, and `derivatives` are theirs of that order."""

    axis: int
    curve: list[int]
    order: int
    derivatives: list[int]


class _Point:
    """Exact arithmetic on constant nodes, and on the values of expressions at the point."""

    def __init__(self, graph: Calculus, at: Sequence[int], bits: int) -> None:
        self._graph, self._normal = graph, NormalForms(graph, at)
        self._put_in = dict(zip(graph.unknowns, at, strict=True))
        self.exact = evaluate_exactly(graph, at, bits)

    def value(self, index: int) -> int:
        """A constant node, as short as the normal form makes it."""
        graph, normal = self._graph, self._normal
        if form := normal.of(index):
            above, below = map(normal.lowered, form)
            if above is not None and below is not None:
                index = graph.over(normal.node(above), normal.node(below))
        return graph.replaced(index, self._put_in)

    def size(self, index: int) -> fmpq:
        """A lower bound of the modulus."""
        ends = (self.exact.range(index) or REALS).span.bounded()
        return max(ends.lower, -ends.upper, fmpq(0)) if ends else fmpq(0)


def singular_solution(
    graph: Calculus, subjects: Sequence[int], at: Sequence[int], domain: Domain, serial: int
) -> WitnessedRoot | None:
    """The solution at the point with these constant coordinates, if it is of this kind and in the domain.

    Hypothesis: a coordinate that is not a number is irrational.
    """
    # An irrational edge is rounded outward, and the point may lie on it.
    edges = [end.height_bits() for side in domain for end in (side.lower, side.upper) if end]
    bits = 2 * BASE_BITS + max([*edges, *map(graph.height_bits, (*subjects, *at))])
    point, numbers = _Point(graph, at, bits), tuple(graph[k].value for k in at)
    places = [ends for side in point.exact.region if (ends := side.span.bounded())]
    if len(places) < len(at) or not all(map(Span.contains, domain, places)):
        return None
    if not all(point.exact.vanishes(k) and point.exact.status(k) is ANALYTIC for k in subjects):
        return None
    contact = _contact(graph, subjects, at, point)
    if contact is None or not all(map(graph.can_be_written, contact.curve)):
        return None
    middles, slopes = [place.midpoint for place in places], _slopes(graph, contact, point)
    for shrinking in SHRINKINGS:
        widths = [_WIDEST - shrinking + slope for slope in slopes]
        box = tuple(map(about, middles, widths))
        region = cube_about(middles, min(widths) - 3)
        if all(map(Span.surrounds, region, places)) and _is_alone(graph, subjects, contact, box, bits):
            keys: Step = {
                "axis": contact.axis,
                "curve": [*map(graph.expression, contact.curve)],
                "at": graph.expression(at[contact.axis]),
                "vanishing": contact.order,
            }
            located = Located(serial, box, region, contact.order, keys, bits)
            exact = tuple(number if isinstance(number, fmpq) else None for number in numbers)
            return ConstantRoot(located, BallProgram(graph, at), True, min(widths) - BASE_BITS, exact)
    return None


def _slopes(graph: Calculus, contact: _Contact, point: _Point) -> list[int]:
    """The exponents by which the box's sides must differ for the curve to leave it through its ends."""
    sizes = (point.size(graph.derivative(k, contact.axis)) for k in contact.curve)
    return [magnitude(size) if size > 1 else 0 for size in sizes]


def _contact(graph: Calculus, subjects: Sequence[int], at: Sequence[int], point: _Point) -> _Contact | None:
    """The Taylor polynomial of the arc on which all equations but one hold, up to where that one fails."""
    elimination = _eliminated(graph, subjects, point)
    if elimination is None:
        return None
    axis, combinations = elimination
    curve, offset = list(at), graph.minus(graph.unknowns[axis], at[axis])
    curve[axis] = graph.unknowns[axis]

    def derivatives(order: int) -> list[int]:
        put_in = dict(zip(graph.unknowns, curve, strict=True))
        return [graph.derivative(graph.replaced(k, put_in), axis, order) for k in subjects]

    for order in range(1, _HIGHEST_ORDER + 1):
        nodes = derivatives(order)
        if max(len(graph.plan(k)) for k in nodes) > _LARGEST_DERIVATIVE:
            return None
        values, residuals = [*map(point.value, nodes)], []
        for combination in combinations:
            total = graph.zero
            for weight, value in zip(combination, values, strict=True):
                total = graph.plus(total, graph.times(weight, value))
            residuals.append(point.value(graph.over(total, graph.number(factorial(order)))))
        for j, residual in enumerate(residuals):
            if j != axis:
                curve[j] = graph.minus(curve[j], graph.times(residual, graph.raised(offset, order)))
        if not point.exact.vanishes(residuals[axis]):
            # The checker evaluates the derivatives along the finished curve.
            lower = [k for below in range(order) for k in derivatives(below)]
            is_shown = order > 1 and point.size(residuals[axis]) and all(map(point.exact.vanishes, lower))
            return _Contact(axis, curve, order, derivatives(order)) if is_shown else None
    return None


def _eliminated(
    graph: Calculus, subjects: Sequence[int], point: _Point
) -> tuple[int, list[list[int]]] | None:
    """Gauss-Jordan elimination of all unknowns but one in the Jacobian; None if its rank is lower.

    Returns that axis, and for each axis a combination of the equations. Its derivative by that unknown is 1,
    and by the other eliminated ones 0.
    """
    n = len(subjects)
    waiting = [
        [point.value(graph.derivative(k, j)) for j in range(n)]
        + [graph.number(int(i == j)) for j in range(n)]
        for i, k in enumerate(subjects)
    ]
    done: dict[int, list[int]] = {}
    for _ in range(n - 1):
        size, place, axis = max(
            (point.size(row[j]), i, j) for i, row in enumerate(waiting) for j in range(n) if j not in done
        )
        if not size:
            return None
        chosen = waiting.pop(place)
        pivot = [point.value(graph.over(entry, chosen[axis])) for entry in chosen]
        for row in (*waiting, *done.values()):
            row[:] = [
                point.value(graph.minus(a, graph.times(row[axis], b)))
                for a, b in zip(row, pivot, strict=True)
            ]
        done[axis] = pivot
    (free,) = set(range(n)) - set(done)
    return free, [done.get(j, waiting[0])[n:] for j in range(n)]


def _is_alone(graph: Calculus, subjects: Sequence[int], contact: _Contact, box: Box, bits: int) -> bool:
    along, n = Evaluation(graph, [*map(Range.of_span, box)], bits), len(box)
    if any(along.status(k) is not ANALYTIC for k in (*contact.curve, *contact.derivatives)):
        return False
    wider = [side.hull(along.range(k) or REALS) for side, k in zip(along.region, contact.curve, strict=True)]
    rows = jacobian_ranges(Evaluation(graph, wider, bits), tuple(subjects))
    column = [ends for k in contact.derivatives if (ends := (along.range(k) or REALS).span.bounded())]
    if rows is None or len(column) < n or not all(side.span.bounded() for side in wider):
        return False
    for row, entry in zip(rows, column, strict=True):
        row[contact.axis] = entry
    ctx.prec = bits
    return is_regular(arb_mat([[*map(to_ball, row)] for row in rows]))


def is_regular(matrix: arb_mat) -> bool:
    """Whether |I - Y M| shrinks a positive vector, where Y is about the inverse of the matrix M."""
    n = matrix.nrows()
    identity = arb_mat(n, n, 1)
    inverse = matrix.mid().solve(identity, nonstop=True, algorithm="approx")
    defects = arb_mat(n, n, [entry.abs_upper() for entry in (identity - inverse * matrix).entries()])
    room = identity * _CONTRACTION - defects
    weights = room.mid().solve(arb_mat(n, 1, [arb(1)] * n), nonstop=True, algorithm="approx").mid()
    return all(entry > 0 for entry in (*weights.entries(), *(room * weights).entries()))
