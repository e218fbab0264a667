"""The two rings in which an expression is expanded: bounds on sizes, and exact polynomials."""

from collections.abc import Iterable
from math import log2

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

from ..arithmetic.foreign import check_constant
from ..errors import LimitError
from ..limits import MAX_TOTAL_DEGREE, check_bytes, check_degree
from .expression import Node, Op

# Bounds on a polynomial: its degree, its number of terms, log2 of the sum of the coefficients' sizes,
# and a common denominator of the coefficients.
_Size = tuple[int, int, float, fmpz]
_ONE = fmpz(1)


class Sizes:
    """Arithmetic on bounds, which raises a LimitError as soon as one is too large."""

    def __init__(self, unknowns: int) -> None:
        self._unknowns = unknowns

    def number(self, value: fmpq) -> _Size:
        denominator = value.q
        return 0, 1, log2(abs(int(value.p)) or 1) - log2(int(denominator)), denominator

    def generator(self, node: Node) -> _Size:
        return int(node.op is Op.VARIABLE), 1, 0.0, _ONE

    def neg(self, a: _Size) -> _Size:
        return a

    def sum(self, terms: list[_Size]) -> _Size:
        degrees, counts, norms, denominators = zip(*terms, strict=True)
        largest = max(norms)
        norm = largest + log2(sum([2.0 ** (other - largest) for other in norms]))
        return self._checked(max(degrees), sum(counts), norm, common_denominator(denominators))

    def mul(self, a: _Size, b: _Size) -> _Size:
        return self._checked(a[0] + b[0], a[1] * b[1], a[2] + b[2], a[3] * b[3])

    def pow(self, a: _Size, exponent: int) -> _Size:
        degree, count, norm, denominator = a
        check_degree(degree * exponent, self._unknowns)
        if exponent > 2**60:
            raise LimitError("an exponent passes the limit of 2^60")
        check_constant(exponent * log2(int(denominator)))
        # A monomial of the power is fixed by how often it takes each term but one.
        count = (exponent + 1) ** min(count - 1, 16)
        return self._checked(degree * exponent, count, norm * exponent, denominator**exponent)

    def _checked(self, degree: int, count: int, norm: float, denominator: fmpz) -> _Size:
        count = min(count, degree + 1 if self._unknowns == 1 else (degree + 1) * (degree + 2) // 2)
        bits = max(norm, 0.0) + denominator.bit_length()
        if degree > MAX_TOTAL_DEGREE or bits > 10**5:
            check_degree(degree, self._unknowns)
            check_bytes(count * bits / 8, "the expanded polynomial")
            check_constant(bits - 1)
        return degree, count, norm, denominator


_CONTEXT = fmpq_mpoly_ctx.get(("x", "y"), "lex")
_X, _Y = _CONTEXT.gens()


class Polynomials:
    """Polynomials in x and y. With one unknown, y stands for the imaginary unit."""

    def __init__(self, variables: tuple[str, ...]) -> None:
        self._first = variables[0]
        self._modulus: fmpq_mpoly | None = None

    def number(self, value: fmpq) -> fmpq_mpoly:
        return _CONTEXT.constant(value)

    def generator(self, node: Node) -> fmpq_mpoly:
        if node.op is Op.I:
            self._modulus = _Y * _Y + 1
        return _X if node.value == self._first else _Y

    def neg(self, a: fmpq_mpoly) -> fmpq_mpoly:
        return -a

    def sum(self, terms: list[fmpq_mpoly]) -> fmpq_mpoly:
        while len(terms) > 1:
            pairs = [terms[k] + terms[k + 1] for k in range(0, len(terms) - 1, 2)]
            terms = pairs + terms[2 * len(pairs) :]
        return terms[0]

    def mul(self, a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
        return a * b if self._modulus is None else a * b % self._modulus

    def pow(self, a: fmpq_mpoly, exponent: int) -> fmpq_mpoly:
        if len(a) <= 2 and (self._modulus is None or a.degrees()[1] <= 0):
            return a**exponent
        power = self.number(fmpq(1))
        for bit in f"{exponent:b}":
            power = self.mul(power, power)
            if bit == "1":
                power = self.mul(power, a)
        return power


def common_denominator(denominators: Iterable[fmpz]) -> fmpz:
    common = previous = _ONE
    for denominator in denominators:
        if denominator != previous:
            common, previous = common.lcm(denominator), denominator
            check_constant(common.bit_length())
    return common
