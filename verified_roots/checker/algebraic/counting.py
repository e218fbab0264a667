"""The counting argument: brackets with a change of sign, and Descartes' bound on each piece."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import lcm
from typing import NamedTuple

from ..core.boxes import ABOVE_ALL, BELOW_ALL, End, Infinity, Interval, Span, find_overlap
from ..core.errors import Rejected, TooLarge, require
from ..core.numbers import MAX_STORED_BITS, Budget
from ..core.reader import Value
from .dense import Dense, derivative, height, mirrored, product, substituted
from .factors import Factor
from .horner import Evaluator


class Bracket(NamedTuple):
    name: str
    interval: Interval
    factor: Factor


def read_bracket(value: Value, factors: Sequence[Factor]) -> Bracket:
    value.with_keys(["factor", "bracket"])
    return Bracket(value.path, value["bracket"].interval(), factors[value["factor"].index(len(factors))])


def check_count(factors: Sequence[Factor], brackets: Sequence[Bracket], listed: Value) -> list[Span]:
    """Check conditions 1 to 5, and return the pieces.

    Conclusion: each bracket holds exactly one root of the product S of the factors, which is simple and a
    root of the bracket's factor, and the pieces hold no other.
    """
    entries = listed.entries()
    pieces = [entry.span() for entry in entries]
    for entry, (before, piece) in zip(entries[1:], pairwise(pieces), strict=True):
        entry.require(before[1] <= piece[0], "the piece starts before the end of the one before it")
    if pair := find_overlap([(bracket.interval,) for bracket in brackets]):
        raise Rejected(
            f"the brackets of {brackets[pair[0]].name} and {brackets[pair[1]].name} are not disjoint"
        )
    counts = _count_inside(pieces, brackets)
    for bracket in brackets:
        _check_bracket(bracket)
    whole, budget = [1], Budget()
    for factor in factors:
        whole = product(factor.real, whole, budget)
    intervals = [bracket.interval for bracket in brackets]
    _check_ends(whole, pieces, {low for low, high in intervals if low == high}, listed)
    used_up = _used_up(whole, intervals)
    for entry, (low, high), count in zip(entries, pieces, counts, strict=True):
        if low < high and not any(a <= low and high <= b for a, b in used_up):
            entry.require(
                bound_is_at_most(whole, low, high, count), "Descartes' bound exceeds the brackets in it"
            )
    return pieces


def _check_bracket(bracket: Bracket) -> None:
    name, (low, high), factor = bracket
    if low == high:
        require(factor.evaluator.vanishes(low), f"{name}: the factor is not 0 at the point")
    else:
        signs = factor.evaluator.sign(low) * factor.evaluator.sign(high)
        require(signs < 0, f"{name}: the factor does not have opposite signs at the ends")


def _count_inside(pieces: Sequence[Span], brackets: Sequence[Bracket]) -> list[int]:
    """For each piece, the number of brackets whose root is in its interior."""
    counts, starts = [0] * len(pieces), [start for start, _ in pieces]
    for name, (low, high), _ in brackets:
        index = bisect_right(starts, low) - 1
        require(index >= 0 and high <= pieces[index][1], f"{name}: the bracket lies in no piece")
        counts[index] += low != high or low not in pieces[index]
    return counts


def _check_ends(whole: Dense, pieces: Sequence[Span], points: set[Fraction], listed: Value) -> None:
    value, slope = Evaluator(whole), Evaluator(derivative(whole))
    for entry, piece in zip(listed.entries(), pieces, strict=True):
        for end in piece:
            if isinstance(end, Fraction) and value.vanishes(end):
                entry.require(end in points, "an end is a root that has no bracket")
                entry.require(
                    not slope.vanishes(end), "an end is a multiple root of the product of the factors"
                )


def _used_up(whole: Dense, intervals: Sequence[Interval]) -> list[Span]:
    """The line or the half-lines from 0 whose bound is used up by the brackets.

    The bound is subadditive, and never below the number of roots. So condition 5 holds for each piece there.
    """
    zero = Fraction(0)
    spans: list[Span] = [(BELOW_ALL, ABOVE_ALL)] if len(intervals) >= len(whole) - 1 else []
    if sum(low >= 0 and high > 0 for low, high in intervals) >= sign_changes(whole):
        spans.append((zero, ABOVE_ALL))
    if sum(low < 0 and high <= 0 for low, high in intervals) >= sign_changes(mirrored(whole)):
        spans.append((BELOW_ALL, zero))
    return spans


def sign_changes(values: Iterable[int], error: int = 0) -> int:
    """The most sign changes of numbers within the error of the values; with -error instead, the fewest."""
    plus = minus = 0  # the longest alternating subsequences that end in either sign
    for value in values:
        plus, minus = minus + 1 if value > -error else plus, plus + 1 if value < error else minus
    return max(plus, minus, 1) - 1


def bound_is_at_most(a: Dense, low: End, high: End, count: int) -> bool:
    """Whether V(low, high) <= count, for low < high. V is not changed by x -> -x or by x -> 1/x."""
    if isinstance(low, Infinity):
        if isinstance(high, Infinity):
            return len(a) - 1 <= count
        a, low, high = mirrored(a), -high, ABOVE_ALL
    elif isinstance(high, Fraction) and high <= 0:
        a, low, high = mirrored(a), -high, -low
    if low > 0 and high > low**-1:
        a, low, high = a[::-1], Fraction(0) if isinstance(high, Infinity) else high**-1, low**-1
    if low == 0 and isinstance(high, Infinity):
        return sign_changes(a) <= count
    if low == 0 and high == Fraction(1):
        return _summed_changes_at_most(a, count, len(a))
    if low >= 0 and high <= Fraction(1) and _summed_changes_at_most(a, count, 1):
        return True  # V(low, high) <= V(0, 1)
    return _transformed_changes_at_most(a, low, high, count)


def _summed_changes_at_most(a: Dense, count: int, rounds: int) -> bool:
    """Whether this many rounds of partial sums show that V(0, 1) <= count; len(a) rounds decide it.

    Each round settles one coefficient of the transformed polynomial, as in Horner's shift. It only adds
    entries to their neighbours, which never adds a sign change, so the shift may stop early.
    """
    row, settled, budget = a, [], Budget()
    for done in range(1, rounds + 1):
        row = list(accumulate(row))
        settled.append(row.pop())
        budget.spend(len(row), settled[-1].bit_length())
        if (done.bit_count() == 1 or done == rounds) and sign_changes(row + settled[::-1]) <= count:
            return True
    return False


def _transformed_changes_at_most(a: Dense, low: Fraction, high: End, count: int) -> bool:
    """Decide by rounded arithmetic of rising precision, and at last exactly."""
    degree, budget, precision = len(a) - 1, Budget(), 64
    width = high - low if isinstance(high, Fraction) else Fraction(1)
    below = lcm(low.denominator, width.denominator)
    start, step = int(low * below), int(width * below)
    growth = degree * max((abs(start) + step).bit_length() - below.bit_length(), 0)
    # The first and last coefficients are the values at the ends, and rounding would hide that one is 0.
    vanishes = Evaluator(a).vanishes
    first, last = int(vanishes(low)), degree - (isinstance(high, Fraction) and vanishes(high))
    while True:
        exact = precision >= degree * (below - 1).bit_length()
        if degree * (precision + growth + height(a)) > MAX_STORED_BITS:
            raise TooLarge("Descartes' bound on a piece needs more than 256 MB")
        values, error = substituted(a, start, step, below, below**degree if exact else 1 << precision, budget)
        values, unit = (
            _bernstein(values or [0], degree, budget) if isinstance(high, Fraction) else (values, 1)
        )
        values = (values + [0] * degree)[first : last + 1]
        error = 0 if exact else error * unit
        if sign_changes(values, error) <= count:
            return True
        if sign_changes(values, -error) > count:
            return False
        precision *= 4


def _bernstein(g: Dense, degree: int, budget: Budget) -> tuple[Dense, int]:
    """The Bernstein coefficients Σ_j g_j C(k, j)/C(degree, j) on [0, 1] times a positive unit, and the unit.

    They have the signs of the coefficients of (1 + t)^degree g(t/(1 + t)). As no weight is above 1, the error
    of each is at most the sum of the errors of g.
    """
    budget.spend(len(g) * (degree + 1 - len(g) // 2), height(g) + min(2 * degree, 16 * len(g)))
    binomials = list(accumulate(range(len(g) - 1), lambda c, j: c * (degree - j) // (j + 1), initial=1))
    unit = lcm(*binomials)
    differences = [c * (unit // binomial) for c, binomial in zip(g, binomials, strict=True)]
    row = [differences.pop()] * (degree + 2 - len(g))
    for difference in reversed(differences):
        row = list(accumulate(row, initial=difference))
    return row, unit
