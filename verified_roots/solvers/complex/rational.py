"""Which coordinates of a root are rational, and the factors that prove it."""

from collections.abc import Sequence

from flint import arb, ctx, fmpq

from ...arithmetic.balls import size_exponent
from ...arithmetic.convert import exact_ends, to_ball
from ...arithmetic.interval import Domain, Interval, Span
from ..real.polynomial import SquareFree
from .gaussian import IMAGINARY_PART, REAL_PART, GaussianPolynomial, Line
from .located import Located, Rationals
from .refiner import Evaluator
from .root import ComplexRoot

# A coordinate that is irrational passes for a rational one, and costs an exact test, once in 2^this.
_SIEVE_BITS = 24


class RationalCoordinates:
    """Decides for the roots of one square-free polynomial which coordinates are rational.

    With c the leading coefficient, c · z and its conjugate are algebraic integers. So a rational real or
    imaginary part is a multiple of 1/(2c), and a narrow ball leaves one candidate at most.
    """

    def __init__(self, polynomial: GaussianPolynomial) -> None:
        self._polynomial, self._denominator = polynomial, 2 * polynomial.leading
        self._symmetric_parts: dict[Line, SquareFree] = {}

    def decide(self, root: Located, cell: Domain) -> tuple[Located, Rationals]:
        """Hypothesis: the cell's interior holds this root, and no other of the polynomial."""
        if root.rationals is not None:
            return root, root.rationals
        root = root.refined(-self._denominator.bit_length() - _SIEVE_BITS)
        x, y = self._candidate(root.ball.real), self._candidate(root.ball.imag)
        if x is None and y is None:
            return root, (None, None)
        across, up = exact_ends(root.ball.real), exact_ends(root.ball.imag)
        if not all(map(Span.surrounds, cell, (across, up))):
            return self.decide(root.sharper(), cell)
        if x is not None and y is not None and self._polynomial.vanishes_at(x, y):
            return root, (x, y)
        if x is not None and (not across.width or self._has_root_on(Line(REAL_PART, x), up)):
            return root, (x, None)
        if y is not None and (not up.width or self._has_root_on(Line(IMAGINARY_PART, y), across)):
            return root, (None, y)
        return root, (None, None)

    def _candidate(self, ball: arb) -> fmpq | None:
        """The one value in the ball that a rational coordinate could have."""
        ctx.prec = 53
        ctx.prec = max(size_exponent(ball), 0) + self._denominator.bit_length() + 2 * _SIEVE_BITS
        numerator = (ball * self._denominator).unique_fmpz()  # the product is narrower than 1
        if numerator is None:
            return None
        candidate = fmpq(numerator, self._denominator)
        return candidate if exact_ends(ball).contains(candidate) else None

    def _has_root_on(self, line: Line, segment: Interval) -> bool:
        """Hypothesis: the segment has dyadic ends and holds one root at most, which is simple."""
        if line not in self._symmetric_parts:
            self._symmetric_parts[line] = SquareFree(self._polynomial.symmetric_part(line))
        along = self._symmetric_parts[line]
        return along.sign(to_ball(segment.lower)) * along.sign(to_ball(segment.upper)) <= 0


Share = tuple[GaussianPolynomial, Sequence[ComplexRoot]]  # a factor and all its roots


def split_along_lines(polynomial: GaussianPolynomial, roots: Sequence[ComplexRoot]) -> list[Share]:
    """Factors such that each root with one rational coordinate has a factor that is real along its line."""
    shares: list[Share] = []
    pending: list[Share] = [(polynomial, roots)]
    while pending:
        factor, own = pending.pop()
        for line in dict.fromkeys(filter(None, (root.line for root in own))):
            along = factor.symmetric_part(line)
            if along.degree() < factor.degree:
                part = GaussianPolynomial.from_line(along, line)
                pending += _shared_out((part, factor / part), own)
                break
        else:
            shares.append((factor, own))
    return shares


def _shared_out(factors: Sequence[GaussianPolynomial], roots: Sequence[ComplexRoot]) -> list[Share]:
    """Hypothesis: each root belongs to exactly one of the two factors."""
    evaluators = [Evaluator(factor.real, factor.imaginary) for factor in factors]
    owners = [_owner(evaluators, root.located) for root in roots]
    return [
        (factor, [root for root, owner in zip(roots, owners, strict=True) if owner == index])
        for index, factor in enumerate(factors)
    ]


def _owner(evaluators: Sequence[Evaluator], root: Located) -> int:
    precision = root.ball.bits() + 64
    while True:
        ctx.prec = precision
        for index, evaluator in enumerate(evaluators):
            if not evaluator(root.ball).contains(0):
                return 1 - index
        root, precision = root.sharper(), 2 * precision
