"""Newton's step for two equations, with the two-sided corrections A to F, on exact intervals or balls."""

from typing import TypeVar

from flint import arb

from ..arithmetic.balls import square
from ..arithmetic.interval import Interval

Real = TypeVar("Real", Interval, arb)
Pair = tuple[Real, Real]
Triple = tuple[Real, Real, Real]
Jacobian = tuple[Pair[Real], Pair[Real]]  # (f_x, f_y), (g_x, g_y)
Hessians = tuple[Triple[Real], Triple[Real]]  # (f_xx, f_xy, f_yy), (g_xx, g_xy, g_yy)
Corrections = tuple[Triple[Real], Triple[Real]]  # (A, B, C), (D, E, F)


def determinant(jacobian: Jacobian[Real]) -> Real:
    """Enclose J with its rows at independent points. If it excludes 0, the box has one solution at most."""
    (f_x, f_y), (g_x, g_y) = jacobian
    return f_x * g_y - f_y * g_x


def jacobian_on_box(at_start: Jacobian[Real], hessians: Hessians[Real], dx: Real, dy: Real) -> Jacobian[Real]:
    """Hypothesis: the hessians hold on a box, which less its point `start` lies in (dx, dy).

    Conclusion: by the mean value theorem, the result holds the first derivatives on the box.
    """
    of_f, of_g = (
        (first_x + xx * dx + xy * dy, first_y + xy * dx + yy * dy)
        for (first_x, first_y), (xx, xy, yy) in zip(at_start, hessians, strict=True)
    )
    return of_f, of_g


def newton_increments(values: Pair[Real], jacobian: Jacobian[Real]) -> Pair[Real]:
    """Enclose the (h, k) with f + h f_x + k f_y = 0 and g + h g_x + k g_y = 0. J must exclude 0."""
    (f, g), ((f_x, f_y), (g_x, g_y)) = values, jacobian
    j = determinant(jacobian)
    if j.contains(0):
        raise ZeroDivisionError("the bound of the Jacobian determinant contains 0")
    return (g * f_y - f * g_y) / j, (f * g_x - g * f_x) / j


def correction_bounds(jacobian: Jacobian[Real], hessians: Hessians[Real]) -> Corrections[Real]:
    """A to F, from enclosures of the first and second derivatives on a box. J must exclude 0."""
    (f_xx, f_xy, f_yy), (g_xx, g_xy, g_yy) = hessians
    # Each pair solves the linear system of the Newton step, with a term of Taylor's remainder for (f, g).
    a, d = newton_increments((f_xx / 2, g_xx / 2), jacobian)
    b, e = newton_increments((f_xy, g_xy), jacobian)
    c, f = newton_increments((f_yy / 2, g_yy / 2), jacobian)
    return (a, b, c), (d, e, f)


def correction_errors(bounds: Corrections[Real], h: Real, k: Real) -> Pair[Real]:
    """A h² + B hk + C k² and D h² + E hk + F k²."""
    (a, b, c), (d, e, f) = bounds
    hh, hk, kk = square(h), h * k, square(k)
    return a * hh + b * hk + c * kk, d * hh + e * hk + f * kk


def corrected_step(
    box: Pair[Real], start: Pair[Real], increments: Pair[Real], bounds: Corrections[Real]
) -> Pair[Real]:
    """The Newton point with its corrections; if it leaves the box, the box's own extent replaces (h, k).

    Hypothesis: `bounds` are A to F on the box, `start` is a point of it, and `increments` hold (h, k) there.
    Conclusion: the box has at most one solution, and the result holds it if there is one. If the result
    lies inside the box, there is one (Brouwer's theorem).
    """
    (x, y), (a, b), (h, k) = box, start, increments
    if not (x.contains(a) and y.contains(b)):
        raise ValueError("the start lies outside the box on which A to F were formed")
    new_x, new_y = a + h, b + k
    if not (x.contains(new_x) and y.contains(new_y)):
        h, k = x - a, y - b
    error_x, error_y = correction_errors(bounds, h, k)
    return new_x + error_x, new_y + error_y
