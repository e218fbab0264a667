"""The subresultants of two polynomials in y whose coefficients are integer polynomials in t."""

from collections.abc import Sequence

from flint import fmpz_poly

from ..budget import Budget

Rows = Sequence[fmpz_poly]  # the coefficients of 1, y, y², ...; the last is not 0


class BudgetExhausted(Exception):
    """The budget ran out at a stage that has no partial result."""


def _pseudo_remainder(dividend: Rows, divisor: Rows, budget: Budget) -> Rows:
    """The remainder of the dividend times the divisor's leading coefficient to the power (degree gap + 1)."""
    remainder, leading = list(dividend), divisor[-1]
    while len(remainder) >= len(divisor):
        if budget.timed_out:
            raise BudgetExhausted
        top = remainder.pop()
        remainder = [leading * row for row in remainder]
        for j, row in enumerate(divisor[:-1], len(remainder) + 1 - len(divisor)):
            remainder[j] -= top * row
    while remainder and not remainder[-1]:
        remainder.pop()
    return remainder


def regular_subresultants(f: Rows, g: Rows, budget: Budget) -> dict[int, Rows]:
    """P_k, up to sign, for each k at which it has the degree k in y; P_0 is the resultant.

    Hypothesis: f and g are coprime and of degree 1 or more. For the smaller degree n, P_n is the one of
    them that has it, and g if both have. The remainder sequence is that of Collins and Brown, in which
    every division is exact.
    """
    previous, current = (f, g) if len(f) >= len(g) else (g, f)
    regular = {len(current) - 1: current}
    divisor = fmpz_poly([1])
    principal = current[-1] ** (len(previous) - len(current))
    degree = len(current) - 1
    while len(current) > 1:
        remainder = [row // divisor for row in _pseudo_remainder(previous, current, budget)]
        if not remainder:
            raise ValueError("the polynomials have a common factor")
        gap = len(current) - len(remainder)
        divisor = current[-1] * principal**gap
        previous, current = current, remainder
        if gap > 1:  # a defective subresultant, which is proportional to the next regular one
            above, below = current[-1] ** (gap - 1), principal ** (gap - 1)
            remainder = [row * above // below for row in current]
        regular[len(remainder) - 1], principal = remainder, remainder[-1]
        budget.report("eliminating", degree + 1 - len(current), degree)
    return regular
