"""Descartes' rule of signs on any interval, and a quick bound on the size of all roots."""

from collections.abc import Iterable
from operator import ne

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from ..arithmetic.interval import Span

_ONE_PLUS_T = fmpz_poly([1, 1])


def sign_changes(sequence: Iterable[fmpz | fmpq | int]) -> int:
    """The number of sign changes, zeros skipped."""
    positive = [term > 0 for term in sequence if term]
    return sum(map(ne, positive, positive[1:]))


def reverse(polynomial: fmpz_poly, degree: int) -> fmpz_poly:
    """t^degree · p(1/t), for a degree that is at least the polynomial's."""
    return fmpz_poly(polynomial.coeffs()[::-1]).left_shift(degree - polynomial.degree())


def _substituted(polynomial: fmpz_poly, start: fmpq, scale: fmpq) -> fmpz_poly:
    """A positive multiple of p(start + scale · t)."""
    return fmpq_poly(polynomial)(fmpq_poly([start, scale])).numer()


def descartes_form(polynomial: fmpz_poly, span: Span) -> fmpz_poly:
    """A polynomial whose positive roots t match, in order, those of p inside a span other than the line.

    For a bounded span it is a positive multiple of (1 + t)^n p((lower + upper · t)/(1 + t)).
    """
    lower, upper, degree = span.lower, span.upper, polynomial.degree()
    if lower is not None and upper is not None:
        if not lower < upper:
            raise ValueError("Descartes' rule needs an interval that is more than a point")
        return reverse(_substituted(polynomial, upper, lower - upper), degree)(_ONE_PLUS_T)
    if lower is not None:
        return _substituted(polynomial, lower, abs(lower) or fmpq(1))
    if upper is not None:
        return reverse(_substituted(polynomial, upper, -abs(upper) or fmpq(-1)), degree)
    raise ValueError("Descartes' rule needs a finite end")


def descartes_bound(polynomial: fmpz_poly, span: Span) -> int:
    """Hypothesis: p is not 0. Conclusion: with multiplicity, the open span holds this many roots, less an
    even number. So 0 and 1 are exact."""
    return sign_changes(descartes_form(polynomial, span).coeffs())


def radius_exponent_from(bit_lengths: list[int]) -> int:
    """Hypothesis: these are the bit lengths of the coefficients, from the leading one, which is not 0, down.
    Conclusion: every complex root has a modulus below 2^e for the e returned.

    Each k-th coefficient has |c_k/c_0| < 2^((e - 1) k), so for |x| >= 2^e the lower terms add up to
    less than 1/2 + 1/4 + ... of the leading one.
    """
    leading, *rest = bit_lengths
    return 1 + max([-((leading - 1 - bits) // k) for k, bits in enumerate(rest, 1) if bits] or [0])
