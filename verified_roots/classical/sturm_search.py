"""Shafarevich's search: cut into halves or tenths, count by Sturm's theorem, then follow the sign change."""

from collections.abc import Iterable
from itertools import pairwise

from flint import fmpq, fmpq_poly

from ..arithmetic.decimal_places import place_value
from ..arithmetic.interval import Interval, Span
from ..errors import InputError
from .euclid import square_free_part
from .root_bound import root_bound
from .signs import sign
from .sturm import SturmChain


def cut_points(interval: Interval, parts: int) -> list[fmpq]:
    """The points strictly inside that cut the interval into equal parts."""
    return [interval.lower + interval.width * k / parts for k in range(1, parts)]


def clipped(span: Span, bound: fmpq) -> Interval:
    """The span with finite ends, less only points that have |x| >= bound."""
    lower = min(-bound, span.upper or -bound) if span.lower is None else span.lower
    return Interval(lower, max(bound, lower) if span.upper is None else span.upper)


def isolate_roots(polynomial: fmpq_poly, span: Span, parts: int) -> list[Interval]:
    """Hypothesis: p is not 0. Conclusion: one interval for each distinct root in the span, in order.

    Each is the root itself, or holds it strictly inside and holds no other.
    """
    chain, whole = SturmChain(polynomial), clipped(span, root_bound(polynomial, 0).bound)
    found = [Interval.of(end) for end in {whole.lower, whole.upper} if chain.is_root(end)]
    pending = [whole]
    while pending:
        piece = pending.pop()
        inside = chain.count_inside(piece)
        if inside == 1 and not (chain.is_root(piece.lower) or chain.is_root(piece.upper)):
            found.append(piece)
        elif inside:
            cuts = cut_points(piece, parts)
            found += [Interval.of(cut) for cut in cuts if chain.is_root(cut)]
            pending += [Interval(*pair) for pair in pairwise([piece.lower, *cuts, piece.upper])]
    return sorted(found, key=lambda interval: interval.midpoint)


def keep_sign_change(polynomial: fmpq_poly, interval: Interval, cuts: Iterable[fmpq]) -> Interval:
    """Hypothesis: p has no strict sign in common at the ends, and the cuts ascend inside the interval.

    Conclusion: the piece returned holds a root. It is a single point if that point is one.
    """
    first, last = sign(polynomial(interval.lower)), sign(polynomial(interval.upper))
    if first * last > 0:
        raise InputError("the polynomial has the same sign at both ends of the interval")
    if not first * last:
        return Interval.of(interval.upper if first else interval.lower)
    lower = interval.lower
    for cut in cuts:
        if (at_cut := sign(polynomial(cut))) != first:
            return Interval(lower if at_cut else cut, cut)
        lower = cut
    return Interval(lower, interval.upper)


def _with_simple_root(polynomial: fmpq_poly, interval: Interval) -> fmpq_poly:
    """The square-free part, which changes sign at the one root whatever its multiplicity in p."""
    if (count := SturmChain(polynomial).count(interval)) != 1:
        raise InputError(f"the interval must hold exactly one distinct root, but holds {count}")
    return square_free_part(polynomial)


def narrow_root(polynomial: fmpq_poly, interval: Interval, parts: int, rounds: int) -> list[Interval]:
    """Hypothesis: the interval holds one distinct root. Conclusion: so does the piece kept in each round."""
    simple, pieces = _with_simple_root(polynomial, interval), [interval]
    while len(pieces) <= rounds and pieces[-1].width:
        pieces.append(keep_sign_change(simple, pieces[-1], cut_points(pieces[-1], parts)))
    return pieces[1:]


def truncated_root(polynomial: fmpq_poly, interval: Interval, decimals: int) -> fmpq:
    """Hypothesis: the interval holds one distinct root. Conclusion: that root, cut off after `decimals`.

    A narrow interval may still straddle a change of digit, so the cuts are made at the decimals themselves.
    """
    simple, unit = _with_simple_root(polynomial, interval), place_value(decimals)
    piece = keep_sign_change(simple, interval, [])
    while True:
        below, above = (piece.lower / unit).floor(), (piece.upper / unit).ceil()
        if above - below <= 1:
            return (below if below >= 0 else above) * unit
        piece = keep_sign_change(simple, piece, [(below + above) // 2 * unit])
