"""Newton's step for n equations, with the corrections that A to F are for two.

A h² + B hk + C k² and its fellow are the rows of -J⁻¹·hᵀHh/2, with the Jacobian J and each equation's Hessian
H bounded on a box. Only the second derivative along h is needed for that, and not n³ coefficients.
"""

from collections.abc import Callable, Sequence

from flint import arb, arb_mat, ctx

Vector = tuple[arb, ...]

_MOST_UNKNOWNS_BY_ELIMINATION = 4  # beyond, eliminating in balls loses too much without a preconditioner


def solved(matrix: arb_mat, column: Sequence[arb]) -> Vector:
    """Hold the solutions of all linear systems in the balls; a ZeroDivisionError unless all are regular."""
    right, is_small = arb_mat(len(column), 1, list(column)), len(column) <= _MOST_UNKNOWNS_BY_ELIMINATION
    return tuple(matrix.solve(right, algorithm="lu" if is_small else "precond").entries())


def corrected_step(
    box: Vector,
    start: Vector,
    h: Vector,
    jacobian: arb_mat,
    curvatures: Callable[[Vector], Vector],
    bits: int,
) -> Vector:
    """The Newton point with its corrections; if it leaves the box, the box's own extent replaces h.

    Hypothesis: `jacobian` holds on the box, `curvatures(d)` holds each dᵀHd there, `start` is a point a of
    it, and h holds -J(a)⁻¹f(a). Conclusion: the box has at most one solution, and the result holds it if
    there is one. If the result lies inside the box, there is one (Brouwer's theorem).

    The corrections are small, and are worked out to `bits` only.
    """
    point = tuple(map(arb.__add__, start, h))
    if not all(map(arb.contains, box, point)):
        h = tuple(map(arb.__sub__, box, start))
    with ctx.workprec(bits):
        corrections = solved(jacobian, [curvature / -2 for curvature in curvatures(h)])
    return tuple(map(arb.__add__, point, corrections))
