"""The step `pair`: a box that holds two listed solutions holds no third."""

from fractions import Fraction

from ..core.meter import charge
from ..core.reader import Value
from . import costs
from .attempts import cached
from .evaluation import Evaluation, Region
from .intervals import ONE, UNIT, ZERO, Range, point
from .matrices import dot, is_regular, near_inverse
from .precision import ConditionProver, StatementContext, inside, region_of


def require_pair(context: StatementContext, region: Region, step: Value, prover: ConditionProver) -> None:
    """Hypothesis: each enclosure holds a root. Conclusion: each root in the region lies in an enclosure."""
    n, roots = len(region), context.statement.roots
    box, axis, equation = region_of(step["box"].box(n)), step["axis"].index(n), step["equation"].index(n)
    step.require(inside(region, box), "the region does not lie in the box")
    charge(costs.RANGE_OPERATION * n * len(roots))
    step.require(
        sum(inside(region_of(root.box), box) for root in roots) >= 2,
        "the box does not contain two enclosures",
    )
    step.require(
        prover.shows(lambda bits: _holds_two_at_most(context, box, axis, equation, bits)),
        "the box is not shown to hold no third solution",
    )


@cached
def _holds_two_at_most(context: StatementContext, box: Region, axis: int, equation: int, bits: int) -> bool:
    on, equations, axes = Evaluation(context, box, bits), context.statement.equations, range(len(box))
    if not on.analytic(*equations):
        return False
    charge(4 * len(box) ** 3 * costs.range_operation(2 * bits, bits))
    slopes = [[context.derivatives.of(f, j) for j in axes] for f in equations]
    matrix = [[on[slope].range for slope in row] for row in slopes]
    if not all(entry.bounded for row in matrix for entry in row):
        return False
    directions = _directions(matrix[:equation] + matrix[equation + 1 :], axis, bits)
    if directions is None:
        return False
    for row, gradient in zip(matrix, slopes, strict=True):
        terms = (
            on[context.derivatives.of(gradient[j], k)].range * directions[j] * directions[k]
            for j in axes
            for k in axes
        )
        row[axis] = sum(terms, ZERO).rounded(bits)
    return is_regular(matrix, bits)


def _directions(rows: list[list[Range]], axis: int, bits: int) -> list[Range] | None:
    """A vector that a matrix in these n - 1 rows annuls is a multiple of one in the result."""
    square, column = [row[:axis] + row[axis + 1 :] for row in rows], [row[axis] for row in rows]
    length = max(entry.length_in_bits for row in rows for entry in row)
    charge(3 * len(rows) ** 3 * costs.range_operation(2 * (bits + length), bits))
    inverse, places = (
        near_inverse([[entry.middle for entry in row] for row in square], bits),
        range(len(rows)),
    )
    centre = [-dot(y, column).rounded(bits).middle for y in inverse]
    residuals = [a + dot(centre, row) for a, row in zip(column, square, strict=True)]
    q = eta = Fraction(0)
    for i, y in enumerate(inverse):
        defects = ((ONE if i == j else ZERO) - dot(y, [row[j] for row in square]) for j in places)
        q, eta = (
            max(q, sum((defect.modulus for defect in defects), Fraction(0))),
            max(eta, dot(y, residuals).modulus),
        )
    if q >= 1:
        return None
    others = [(point(z) + UNIT * point(eta / (1 - q))).rounded(bits) for z in centre]
    return [*others[:axis], ONE, *others[axis:]]
