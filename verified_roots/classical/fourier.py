"""Upper bounds on the number of roots from the derivatives: the rules of Fourier, Descartes and Rolle."""

from flint import fmpq, fmpq_poly

from ..arithmetic.interval import Span
from ..bounds.descartes import descartes_bound, sign_changes
from .signs import ends, require_nonzero, signs_at
from .sturm import SturmChain


def fourier_sequence(polynomial: fmpq_poly) -> list[fmpq_poly]:
    """f and all its derivatives other than 0."""
    require_nonzero(polynomial)
    sequence = [polynomial]
    while sequence[-1].degree() > 0:
        sequence.append(sequence[-1].derivative())
    return sequence


def fourier_bound(polynomial: fmpq_poly, span: Span) -> int:
    """Hypothesis: f is not 0. Conclusion: with multiplicity, the open span holds this many roots, less an
    even number. The signs are taken just inside the ends, where no derivative vanishes."""
    sequence, (lower, upper) = fourier_sequence(polynomial), ends(span)
    if lower == upper:
        return 0
    return sign_changes(signs_at(sequence, lower, 1)) - sign_changes(signs_at(sequence, upper, -1))


def rolle_bound(polynomial: fmpq_poly, span: Span) -> int:
    """Hypothesis: f is not 0. Conclusion: the closed span holds at most this many distinct roots, because
    f' vanishes strictly between any two."""
    require_nonzero(polynomial)
    return SturmChain(polynomial.derivative()).count_inside(span) + 1 if polynomial.degree() else 0


def descartes_bounds(polynomial: fmpq_poly) -> tuple[int, int]:
    """Hypothesis: f is not 0. Conclusion: these are Fourier's bounds on (-inf, 0) and on (0, inf)."""
    require_nonzero(polynomial)
    zero, integral = fmpq(0), polynomial.numer()
    return descartes_bound(integral, Span(None, zero)), descartes_bound(integral, Span(zero, None))
