"""Expand polynomials and rational functions: first on bounds, to enforce the limits, then exactly."""

from __future__ import annotations

from math import lcm, log2
from typing import Generic, NamedTuple, Protocol, TypeVar

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from ..arithmetic.foreign import check_constant
from ..errors import LimitError
from .expression import Expression, Node, Op
from .limits import check_bytes, check_degree

T = TypeVar("T")


class RationalFunction(NamedTuple):
    """numerator/denominator, up to a constant factor and with nothing cancelled.

    The function is undefined exactly at the zeros of the `divisors`, none of which is constant.
    """

    numerator: fmpz_poly
    denominator: fmpz_poly
    divisors: tuple[fmpz_poly, ...]


def rational_function(expression: Expression, variables: tuple[str, ...]) -> RationalFunction | None:
    if len(variables) != 1 or not is_algebraic(expression, quotients=True):
        return None
    quotient = _expand(expression, variables)
    if quotient is None:
        return None
    numerator, denominator, divisors = quotient
    return RationalFunction(
        _parts(numerator)[0].numer(),
        fmpz_poly([1]) if denominator is None else _parts(denominator)[0].numer(),
        tuple([_parts(divisor)[0].numer() for divisor in divisors if not divisor.is_constant()]),
    )


def complex_polynomial(
    expression: Expression, variables: tuple[str, ...]
) -> tuple[fmpz_poly, fmpz_poly] | None:
    parts = _complex_parts(expression, variables)
    return None if parts is None else clear_denominators(*parts)


def complex_constant(expression: Expression) -> tuple[fmpq, fmpq] | None:
    """The real and imaginary parts of an expression without unknowns, if it is a polynomial."""
    parts = _complex_parts(expression, ("x",))
    return None if parts is None else (parts[0][0], parts[1][0])


def _complex_parts(expression: Expression, variables: tuple[str, ...]) -> tuple[fmpq_poly, fmpq_poly] | None:
    if len(variables) != 1 or not is_algebraic(expression, imaginary=True):
        return None
    quotient = _expand(expression, variables)
    if quotient is None:
        return None
    real, imaginary = _parts(quotient[0])
    if quotient[1] is None:
        return real, imaginary
    a, b = (part[0] for part in _parts(quotient[1]))
    return (real * a + imaginary * b) / (a * a + b * b), (imaginary * a - real * b) / (a * a + b * b)


def bivariate(expression: Expression, variables: tuple[str, ...]) -> fmpz_mpoly | None:
    if len(variables) != 2 or not is_algebraic(expression):
        return None
    quotient = _expand(expression, variables)
    if quotient is None:
        return None
    scale = lcm(*(int(coefficient.q) for coefficient in quotient[0].coeffs()))
    terms = {powers: coefficient.p for powers, coefficient in (quotient[0] * scale).terms()}
    return fmpz_mpoly_ctx.get(("x", "y"), "lex").from_dict(terms)


def clear_denominators(real: fmpq_poly, imaginary: fmpq_poly) -> tuple[fmpz_poly, fmpz_poly]:
    scale = real.denom().lcm(imaginary.denom())
    return (real * scale).numer(), (imaginary * scale).numer()


_ALWAYS = frozenset({Op.NUMBER, Op.VARIABLE, Op.NEG, Op.ADD, Op.SUB, Op.MUL})


def is_algebraic(expression: Expression, *, quotients: bool = False, imaginary: bool = False) -> bool:
    """Whether the expression is written as a polynomial or, with `quotients`, as a rational function."""
    varying = [] if quotients else varying_nodes(expression)
    for op, operands, _, _ in expression:
        if op in _ALWAYS:
            continue
        if op is Op.POW:
            exponent = expression[operands[1]].integer
            if exponent is None or (exponent < 0 and not quotients and varying[operands[0]]):
                return False
        elif op is Op.DIV:
            if not quotients and varying[operands[1]]:
                return False
        elif not (imaginary and op is Op.I):
            return False
    return True


def varying_nodes(expression: Expression) -> list[bool]:
    """For each node, whether a variable occurs in it."""
    varying: list[bool] = []
    for op, operands, _, _ in expression:
        varying.append(varying[operands[0]] or varying[operands[-1]] if operands else op is Op.VARIABLE)
    return varying


class _Ring(Protocol[T]):
    def number(self, value: fmpq) -> T: ...
    def generator(self, node: Node) -> T: ...
    def neg(self, a: T) -> T: ...
    def sum(self, terms: list[T]) -> T: ...
    def mul(self, a: T, b: T) -> T: ...
    def pow(self, a: T, exponent: int) -> T: ...


class _Expansion(Generic[T]):
    """An algebraic expression as a quotient in a ring, by the school rules. A denominator of None is 1."""

    def __init__(self, expression: Expression, ring: _Ring[T]) -> None:
        self._expression, self._ring = expression, ring
        self.divisors: list[T] = []
        self._uses = [0] * (len(expression) - 1) + [1]
        for node in expression:
            for operand in node.operands:
                self._uses[operand] += 1
        # A numerator is kept as a list of terms until it is needed: adding one by one takes quadratic time.
        self._values: dict[int, tuple[list[T], T | None]] = {}
        for index, node in enumerate(expression):
            if node.operands:
                self._values[index] = self._apply(node)
        self.numerator, self.denominator = self._take(len(expression) - 1)

    def _take(self, index: int) -> tuple[T, T | None]:
        """The value of a node, which is forgotten after its last use."""
        if index not in self._values:
            node = self._expression[index]
            value = node.value
            return self._ring.number(value) if isinstance(value, fmpq) else self._ring.generator(node), None
        terms, denominator = self._values.pop(index)
        numerator = terms[0] if len(terms) == 1 else self._ring.sum(terms)
        self._uses[index] -= 1
        if self._uses[index]:
            self._values[index] = [numerator], denominator
        return numerator, denominator

    def _apply(self, node: Node) -> tuple[list[T], T | None]:
        op, ring = node.op, self._ring
        if op is Op.ADD or op is Op.SUB:
            return self._add(*node.operands, subtract=op is Op.SUB)
        a, b = self._take(node.operands[0])
        if op is Op.NEG:
            return [ring.neg(a)], b
        right = self._expression[node.operands[1]]
        if op is Op.POW:
            exponent = int(right.number.p)
            if exponent < 0:
                a, b = self._invert(a, b)
            return [ring.pow(a, abs(exponent))], None if b is None else ring.pow(b, abs(exponent))
        if op is Op.DIV and right.op is Op.NUMBER and right.number:
            return [ring.mul(a, ring.number(1 / right.number))], b
        c, d = self._take(node.operands[1])
        if op is Op.DIV:
            c, d = self._invert(c, d)
        return [ring.mul(a, c)], d if b is None else self._times(b, d)

    def _add(self, left: int, right: int, subtract: bool) -> tuple[list[T], T | None]:
        c, d = self._take(right)
        if subtract:
            c = self._ring.neg(c)
        if d is None and self._uses[left] == 1 and left in self._values:
            terms, b = self._values.pop(left)
            terms.append(self._times(c, b))
            return terms, b
        a, b = self._take(left)
        return [self._times(a, d), self._times(c, b)], d if b is None else self._times(b, d)

    def _invert(self, numerator: T, denominator: T | None) -> tuple[T, T | None]:
        self.divisors.append(numerator)
        return self._ring.number(fmpq(1)) if denominator is None else denominator, numerator

    def _times(self, a: T, b: T | None) -> T:
        return a if b is None else self._ring.mul(a, b)


# Bounds on a polynomial: its degree, its number of terms, log2 of the sum of the coefficients' sizes,
# and a common denominator of the coefficients.
_Size = tuple[int, int, float, fmpz]
_ONE = fmpz(1)


class _Sizes:
    """Arithmetic on bounds, which raises a LimitError as soon as one is too large."""

    def __init__(self, unknowns: int) -> None:
        self._unknowns = unknowns

    def number(self, value: fmpq) -> _Size:
        return 0, 1, log2(abs(int(value.p)) or 1) - log2(int(value.q)), value.q

    def generator(self, node: Node) -> _Size:
        return int(node.op is Op.VARIABLE), 1, 0.0, _ONE

    def neg(self, a: _Size) -> _Size:
        return a

    def sum(self, terms: list[_Size]) -> _Size:
        degrees, counts, norms, denominators = zip(*terms, strict=True)
        largest = max(norms)
        norm = largest + log2(sum([2.0 ** (other - largest) for other in norms]))
        denominator = _ONE
        for other in denominators:
            if other != 1:
                denominator = denominator.lcm(other)
                check_constant(denominator.bit_length())
        return self._checked(max(degrees), sum(counts), norm, denominator)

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
        if degree > 60 or bits > 10**5:
            check_degree(degree, self._unknowns)
            check_bytes(count * bits / 8, "the expanded polynomial")
            check_constant(bits - 1)
        return degree, count, norm, denominator


_CONTEXT = fmpq_mpoly_ctx.get(("x", "y"), "lex")
_X, _Y = _CONTEXT.gens()


class _Polynomials:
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


def _expand(
    expression: Expression, variables: tuple[str, ...]
) -> tuple[fmpq_mpoly, fmpq_mpoly | None, list[fmpq_mpoly]] | None:
    """Numerator, denominator and divisors; None if a divisor is identically zero."""
    _Expansion(expression, _Sizes(len(variables)))
    exact = _Expansion(expression, _Polynomials(variables))
    if any(divisor.is_zero() for divisor in exact.divisors):
        return None
    return exact.numerator, exact.denominator, exact.divisors


def _parts(polynomial: fmpq_mpoly) -> tuple[fmpq_poly, fmpq_poly]:
    """The real and imaginary parts of a polynomial in one unknown."""
    length = int(polynomial.degrees()[0]) + 1
    parts = [fmpq(0)] * length, [fmpq(0)] * length
    for (degree, part), coefficient in polynomial.terms():
        parts[part][degree] = coefficient
    return rational_polynomial(parts[0]), rational_polynomial(parts[1])


def rational_polynomial(coefficients: list[fmpq]) -> fmpq_poly:
    """The polynomial with these coefficients, constant first, if it is within the limit on size."""
    denominator = _ONE
    for coefficient in coefficients:
        if coefficient.q != 1:
            denominator = denominator.lcm(coefficient.q)
            check_constant(denominator.bit_length())
    nonzero = [coefficient for coefficient in coefficients if coefficient]
    numerator_bits = sum([coefficient.height_bits() for coefficient in nonzero])
    check_bytes((numerator_bits + len(nonzero) * (denominator.bit_length() - 1)) // 8, "the polynomial")
    # FLINT's own constructor rescales the whole polynomial for each new denominator.
    return fmpq_poly(fmpz_poly([c.p * (denominator // c.q) for c in coefficients]), denominator)
