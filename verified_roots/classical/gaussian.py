"""Polynomials with Gaussian rational coefficients, as far as Cauchy's count needs them."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly


@dataclass(frozen=True)
class GaussianPolynomial:
    """real + i · imaginary, never rescaled: a complex factor would change the index along each side."""

    real: fmpq_poly
    imaginary: fmpq_poly

    def degree(self) -> int:
        return max(self.real.degree(), self.imaginary.degree())

    def without_root(self, x: fmpq, y: fmpq) -> GaussianPolynomial:
        """The quotient by z - c, for a root c = x + iy: multiply by z - conj(c), and the divisor is real."""
        linear = fmpq_poly([-x, 1])
        norm = linear * linear + y * y
        real, imaginary = self.real * linear - self.imaginary * y, self.imaginary * linear + self.real * y
        return GaussianPolynomial(real // norm, imaginary // norm)

    def _shifted(self, offset: fmpq) -> GaussianPolynomial:
        inner = fmpq_poly([offset, 1])
        return GaussianPolynomial(self.real(inner), self.imaginary(inner))

    def _turned(self, quarters: int) -> GaussianPolynomial:
        """p(i^quarters · t)."""
        real, imaginary = [], []
        for power in range(self.degree() + 1):
            a, b = self.real[power], self.imaginary[power]
            a, b = ((a, b), (-b, a), (-a, -b), (b, -a))[power * quarters % 4]
            real.append(a)
            imaginary.append(b)
        return GaussianPolynomial(fmpq_poly(real), fmpq_poly(imaginary))

    def on_vertical(self, x: fmpq) -> GaussianPolynomial:
        """p(x + it), as a polynomial in t."""
        return self._shifted(x)._turned(1)

    def on_horizontal(self, y: fmpq) -> GaussianPolynomial:
        """p(t + iy), as a polynomial in t: that point is i(y - it)."""
        return self._turned(1)._shifted(y)._turned(-1)

    def at(self, x: fmpq, y: fmpq) -> tuple[fmpq, fmpq]:
        """The real and imaginary parts of p(x + iy)."""
        line = self.on_vertical(x)
        return line.real(y), line.imaginary(y)

    def parts(self) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        """P and Q with p(x + iy) = P(x, y) + i Q(x, y)."""
        x, y = fmpq_mpoly_ctx.get(("x", "y"), "lex").gens()
        p = q = 0 * x
        for power in range(self.degree(), -1, -1):
            p, q = p * x - q * y + self.real[power], p * y + q * x + self.imaginary[power]
        return p, q
