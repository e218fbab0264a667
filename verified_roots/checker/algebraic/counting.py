"""The counting argument: brackets with a change of sign, and Descartes' bound on each piece."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from ..core.boxes import Interval, Span, find_overlap
from ..core.errors import Rejected, require
from ..core.numbers import bit_size
from ..core.polynomials import Polynomial, product
from ..core.reader import Value
from .factors import Factor
from .signs import Signs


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
    whole = product(factor.polynomial for factor in factors)
    intervals = [bracket.interval for bracket in brackets]
    signs = cache(_fastest(whole, [*intervals, *pieces]))
    for name, (low, high), factor in brackets:
        sign = signs(factor.polynomial).at
        if low == high:
            require(sign(low) == 0, f"{name}: the factor is not 0 at the point")
        else:
            require(
                sign(low) * sign(high) < 0, f"{name}: the factor does not have opposite signs at the ends"
            )
    points, slope = {low for low, high in intervals if low == high}, whole.derivative()
    for entry, piece in zip(entries, pieces, strict=True):
        for end in piece:
            if isinstance(end, Fraction) and signs(whole).at(end) == 0:
                entry.require(end in points, "an end is a root that has no bracket")
                entry.require(
                    signs(slope).at(end) != 0, "an end is a multiple root of the product of the factors"
                )
    used_up = signs(whole).used_up(intervals)
    for entry, (start, stop), count in zip(entries, pieces, counts, strict=True):
        if start < stop and not any(a <= start and stop <= b for a, b in used_up):
            bounded = signs(whole).bound_is_at_most(start, stop, count)
            entry.require(bounded, "Descartes' bound exceeds the brackets in it")
    return pieces


def _fastest(p: Polynomial, spans: Sequence[Span]) -> type[Signs]:
    """The plain definitions for a small problem, and fast paths with the same answers for a large one."""
    bits = max((bit_size(end) for span in spans for end in span if isinstance(end, Fraction)), default=0)
    if p.degree <= 3 or (p.degree <= 20 and bits <= 1000):
        return Signs
    from .fast.signs import FastSigns

    return FastSigns


def _count_inside(pieces: Sequence[Span], brackets: Sequence[Bracket]) -> list[int]:
    """For each piece, the number of brackets whose root is in its interior."""
    counts, starts = [0] * len(pieces), [start for start, _ in pieces]
    for name, (low, high), _ in brackets:
        index = bisect_right(starts, low) - 1
        require(index >= 0 and high <= pieces[index][1], f"{name}: the bracket lies in no piece")
        counts[index] += low != high or low not in pieces[index]
    return counts
