"""Values and Taylor coefficients on a ball, for functions that Arb evaluates well only at a point."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import perm

from flint import arb, arb_series, ctx, fmpq, fmpz

from .from_arb import LARGEST_ARGUMENT, accurately

Value = Callable[[arb], arb]
At = Callable[[arb, int], arb]
Series = Callable[[arb, int, int], list[arb]]
#: p0 y + p1 y' + p2 y'' = 0. Each polynomial is given by three coefficients, the constant first.
Equation = Sequence[Sequence[fmpq | int]]

_LARGEST_CONSTANT = 10_000  # above it Arb may take very long


def exactly_at(value: Value, x: arb, constants: Sequence[fmpq] = ()) -> arb:
    """Hypothesis: x is exact."""
    if not abs(x) < LARGEST_ARGUMENT or any(abs(constant) > _LARGEST_CONSTANT for constant in constants):
        return arb.nan()
    return accurately(lambda: value(x))


def from_ends(value: Value, constants: Sequence[fmpq] = (), pole: int | None = None) -> At:
    """Hypothesis: the function is monotone on an interval, or on each side of the pole, and nan outside."""

    def at(x: arb, _: int) -> arb:
        if not x.is_finite() or (pole is not None and x.contains(pole)):
            return arb.nan()
        ends = [
            exactly_at(value, end, constants) for end in ([x] if x.is_exact() else (x.lower(), x.upper()))
        ]
        if not all(end.is_finite() for end in ends):
            return arb.nan()
        return ends[0] if len(ends) == 1 else ends[0].union(ends[1])

    return at


def composed(function: Callable[[arb_series], arb_series], x: arb, length: int) -> list[arb]:
    """The coefficients of a function of Arb's power series."""
    ctx.cap = length + 1  # longer series are cut off silently
    try:
        terms = function(arb_series([x, 1], prec=length + 1))
    except (ValueError, ZeroDivisionError):  # a divisor may be 0
        return [arb.nan()] * length
    return [terms[k] if k < terms.prec else arb.nan() for k in range(length)]


def integral(at: At, derivative: Callable[[arb_series], arb_series]) -> Series:
    def series(x: arb, _: int, length: int) -> list[arb]:
        return [at(x, 0), *(term / k for k, term in enumerate(composed(derivative, x, length - 1), 1))]

    return series


def solution(equation: Equation, value: Value, slope: Value, constants: Sequence[fmpq]) -> Series:
    """The series of a solution of a differential equation, from its value and slope at the ball's midpoint.

    With y'' = -q0 y - q1 y' and w >= sqrt|q0| + |q1| on the ball, n = max(|y|, |y'|/w) has n' <= w n. So
    within a distance r, y and y'/w move by n (exp(w r) - 1) at most.
    """

    @lru_cache(maxsize=8)  # a Taylor form asks twice
    def at_middle(function: Value, point: tuple[fmpz, fmpz], bits: int) -> arb:
        return exactly_at(function, arb(point), constants)

    def series(x: arb, _: int, length: int) -> list[arb]:
        if not x.is_finite():
            return [arb.nan()] * length
        middle = x.mid().man_exp(), ctx.prec
        c = [at_middle(value, *middle)]
        if length == 1 and x.is_exact():
            return c
        c.append(at_middle(slope, *middle))
        bits = ctx.prec
        ctx.prec += 4 * length
        p = [[(c2 * x + c1) * x + c0, 2 * c2 * x + c1, arb(c2)] for c0, c1, c2 in equation]
        rate = ((p[0][0] / p[2][0]).abs_upper().sqrt() + (p[1][0] / p[2][0]).abs_upper()).abs_upper()
        rate = rate if rate != 0 or not rate.is_finite() else arb(1)
        if not x.is_exact():
            drift = (abs(c[0]) + abs(c[1]) / rate) * (rate * x.rad()).expm1() * arb(0, 1)
            c = [c[0] + drift, c[1] + drift * rate]
        for k in range(length - 2):  # the coefficient of t^k in the equation at x + t
            known = (
                p[j][i] * c[k - i + j] * perm(k - i + j, j)
                for j in range(3)
                for i in range(j == 2, min(k, 2) + 1)
            )
            c.append(-sum(known, arb(0)) / (p[2][0] * (k + 1) * (k + 2)))
        ctx.prec = bits
        return c[:length] if all(term.is_finite() for term in c) else [arb.nan()] * length

    return series


def near_zero(near: Series, elsewhere: Series, radius: fmpq) -> Series:
    """For a function that is analytic at 0, where its differential equation is singular."""
    return lambda x, order, length: (near if x.contains(0) or abs(x) < radius else elsewhere)(
        x, order, length
    )


def hypergeometric(
    above: Sequence[fmpq], below: Sequence[fmpq], value: Callable[..., arb], x: arb, length: int
) -> list[arb]:
    """The k-th derivative is a multiple of `value(x, parameters)` with k added to each parameter."""
    if not abs(x) < 64 or any(abs(constant) > _LARGEST_CONSTANT for constant in (*above, *below)):
        return [arb.nan()] * length
    terms, factor = [], fmpq(1)
    for k in range(length):
        terms.append(factor * value(x, *(parameter + k for parameter in (*above, *below))))
        for parameter in above:
            factor *= parameter + k
        for parameter in (*below, fmpq(1)):
            factor /= parameter + k
    return terms


def first_of(series: Series) -> At:
    return lambda x, order: series(x, 0, 1)[0]
