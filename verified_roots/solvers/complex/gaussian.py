"""Polynomials over the Gaussian rationals, up to a constant factor, and their restrictions to lines."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

REAL_PART, IMAGINARY_PART = 0, 1


class Line(NamedTuple):
    """The points whose coordinate `axis` has this value."""

    axis: int
    value: fmpq


@dataclass(frozen=True)
class GaussianPolynomial:
    """real + i · imaginary. As made by `of`, it is the monic multiple with its denominators cleared."""

    real: fmpz_poly
    imaginary: fmpz_poly

    @staticmethod
    def of(real: fmpz_poly, imaginary: fmpz_poly | None = None) -> GaussianPolynomial:
        """The normal form of a polynomial other than 0."""
        imaginary = imaginary or fmpz_poly()
        degree = max(real.degree(), imaginary.degree())
        a, b = real[degree], imaginary[degree]
        if b or a < 0:
            real, imaginary = real * a + imaginary * b, imaginary * a - real * b
        content = real.content().gcd(imaginary.content())
        return GaussianPolynomial(real // content, imaginary // content)

    @staticmethod
    def _of_rational(real: fmpq_poly, imaginary: fmpq_poly) -> GaussianPolynomial:
        return GaussianPolynomial.of(real.numer() * imaginary.denom(), imaginary.numer() * real.denom())

    @property
    def degree(self) -> int:
        return self.real.degree()

    @property
    def leading(self) -> fmpz:
        return self.real.leading_coefficient()

    @property
    def is_real(self) -> bool:
        return not self.imaginary

    def derivative(self) -> GaussianPolynomial:
        return GaussianPolynomial.of(self.real.derivative(), self.imaginary.derivative())

    def quotient(self, divisor: GaussianPolynomial) -> GaussianPolynomial | None:
        """The exact quotient, or None if there is none."""
        u, v = divisor.real, divisor.imaginary
        norm = fmpq_poly(u * u + v * v)
        real, real_rest = divmod(fmpq_poly(self.real * u + self.imaginary * v), norm)
        imaginary, imaginary_rest = divmod(fmpq_poly(self.imaginary * u - self.real * v), norm)
        return None if real_rest or imaginary_rest else self._of_rational(real, imaginary)

    def __truediv__(self, divisor: GaussianPolynomial) -> GaussianPolynomial:
        quotient = self.quotient(divisor)
        if quotient is None:
            raise ArithmeticError("a factor does not divide its polynomial")
        return quotient

    def vanishes_at(self, x: fmpq, y: fmpq) -> bool:
        """Whether x + iy is a root."""
        denominator = x.q.lcm(y.q)
        a, b = (x * denominator).p, (y * denominator).p
        u, v, scale = fmpz(0), fmpz(0), fmpz(1)
        for k in range(self.degree, -1, -1):
            u, v = u * a - v * b + self.real[k] * scale, u * b + v * a + self.imaginary[k] * scale
            scale *= denominator
        return not (u or v)

    def symmetric_part(self, line: Line) -> fmpz_poly:
        """The largest factor that is real along the line, as a polynomial in the line's free coordinate.

        Its real roots are exactly this polynomial's roots on the line.
        """
        along = self._shifted(line.value)._turned(1) if line.axis == REAL_PART else self._raised(line.value)
        return along.real.gcd(along.imaginary)

    @staticmethod
    def from_line(polynomial: fmpz_poly, line: Line) -> GaussianPolynomial:
        """The polynomial in z that is a multiple of the given one along the line."""
        along = GaussianPolynomial.of(polynomial)
        if line.axis == REAL_PART:
            return along._turned(-1)._shifted(-line.value)
        return along._raised(-line.value)

    def _shifted(self, offset: fmpq) -> GaussianPolynomial:
        """p(z + offset)."""
        if not offset:
            return self
        inner = fmpq_poly([offset, 1])
        return self._of_rational(fmpq_poly(self.real)(inner), fmpq_poly(self.imaginary)(inner))

    def _raised(self, offset: fmpq) -> GaussianPolynomial:
        """p(z + i · offset)."""
        return self._turned(1)._shifted(offset)._turned(-1) if offset else self

    def _turned(self, quarters: int) -> GaussianPolynomial:
        """p(i^quarters · z)."""
        real, imaginary = [], []
        for k in range(self.degree + 1):
            u, v = self.real[k], self.imaginary[k]
            u, v = ((u, v), (-v, u), (-u, -v), (v, -u))[k * quarters % 4]
            real.append(u)
            imaginary.append(v)
        return GaussianPolynomial.of(fmpz_poly(real), fmpz_poly(imaginary))
