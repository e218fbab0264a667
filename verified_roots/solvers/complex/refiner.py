"""Evaluation at complex points, and the corrected Newton step for a complex polynomial."""

from __future__ import annotations

from collections.abc import Callable
from typing import cast

from flint import acb, arb, ctx, fmpz_poly

from ...arithmetic.evaluation import evaluation
from ...newton.refinement import EquationRefiner
from .gaussian import GaussianPolynomial

_I = acb(0, 1)


def start_bits(bits: int, loss: int) -> int:
    """The accuracy from which one corrected step that loses `loss` bits reaches `bits`."""
    return (bits + loss) // 3 + 8


class Evaluator:
    """Encloses real(z) + i · imaginary(z). The parts stay apart, as FLINT is fastest on integers."""

    def __init__(self, real: fmpz_poly, imaginary: fmpz_poly) -> None:
        self._parts = real, imaginary
        self._real = cast("Callable[[acb], acb]", evaluation(real))
        self._imaginary = cast("Callable[[acb], acb]", evaluation(imaginary)) if imaginary else None

    def __call__(self, z: acb) -> acb:
        value = self._real(z)
        return value if self._imaginary is None else value + self._imaginary(z) * _I

    def derivative(self, divisor: int = 1) -> Evaluator:
        """The derivative over an integer that divides all its coefficients."""
        real, imaginary = self._parts
        return Evaluator(real.derivative() // divisor, imaginary.derivative() // divisor)

    def accurate(self, point: acb, bits: int) -> acb:
        """The value at an exact point: exactly 0, or to a relative accuracy of that many bits."""
        ctx.prec = point.bits() + bits + 64
        while (value := self(point)).rel_accuracy_bits() < bits:
            ctx.prec *= 2
        return value


class Derivatives:
    """f, f' and f'', and a polynomial in |z| that bounds the modulus of the third derivative."""

    def __init__(self, polynomial: GaussianPolynomial) -> None:
        real, imaginary = polynomial.real, polynomial.imaginary
        self.value = Evaluator(real, imaginary)
        self.slope = self.value.derivative()
        self.second = self.slope.derivative()
        majorant = fmpz_poly([abs(real[k]) + abs(imaginary[k]) for k in range(polynomial.degree + 1)])
        self.third_bound = evaluation(majorant.derivative().derivative().derivative())


class ComplexRefiner(EquationRefiner[acb]):
    def __init__(self, derivatives: Derivatives, guard: int) -> None:
        self._derivatives, self.guard = derivatives, guard

    def value(self, point: acb) -> acb:
        return self._derivatives.value(point)

    def slope(self, point: acb) -> acb:
        return self._derivatives.slope(point)

    def curvature(self, region: acb) -> acb:
        precision, ctx.prec = ctx.prec, 53
        # Along the segment from the centre, f'' changes by at most its length times the largest |f'''|.
        change = arb(0, (self._derivatives.third_bound(region.abs_upper()) * region.rad()).abs_upper())
        ctx.prec = precision
        return self._derivatives.second(region.mid()) + acb(change, change)
