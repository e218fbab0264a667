"""The φ−ψ bound in two variables, on boxes anywhere in the plane."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce

from flint import arb, arb_poly, fmpz, fmpz_mpoly, fmpz_poly

from .sign_split import reflected, sign_parts, split_bounds

Point = tuple[arb, arb]


class PlanePolynomial:
    """An integer polynomial in x and y. `rows[j]`, a polynomial in x, is the coefficient of y^j."""

    def __init__(self, rows: Sequence[fmpz_poly]) -> None:
        self.rows = rows

    @staticmethod
    def of(polynomial: fmpz_mpoly) -> PlanePolynomial:
        in_x, in_y = polynomial.degrees()
        table = [[fmpz(0)] * (in_x + 1) for _ in range(in_y + 1)]
        for (i, j), coefficient in polynomial.terms():
            table[j][i] = coefficient
        return PlanePolynomial([fmpz_poly(row) for row in table])

    def gradient(self) -> tuple[PlanePolynomial, PlanePolynomial]:
        by_x = [row.derivative() for row in self.rows]
        while by_x and not by_x[-1]:
            by_x.pop()
        return PlanePolynomial(by_x), PlanePolynomial([j * row for j, row in enumerate(self.rows) if j])

    def __call__(self, point: Point) -> arb:
        x, y = point
        return arb_poly([row(x) for row in self.rows])(y)


def _sides(ball: arb) -> Iterator[tuple[bool, arb, arb]]:
    """The ball's part on each side of 0: whether it is the negative one, and the bounds of its modulus."""
    low, high = ball.lower(), ball.upper()
    if low < 0:
        yield True, high.neg(exact=True) if high < 0 else arb(0), low.neg(exact=True)
    if low >= 0 or high > 0:
        yield False, low if low > 0 else arb(0), high


class SplitPlanePolynomial:
    """An integer polynomial in two variables, split into φ and ψ in each quadrant."""

    def __init__(self, polynomial: PlanePolynomial) -> None:
        self._rows = polynomial.rows
        self._parts: dict[tuple[bool, bool], tuple[PlanePolynomial, PlanePolynomial]] = {}

    def enclose(self, box: Point) -> arb:
        """A ball that holds the polynomial's value at every point of the finite box."""
        bounds = (
            bound
            for x_negative, x_low, x_high in _sides(box[0])
            for y_negative, y_low, y_high in _sides(box[1])
            for bound in split_bounds(*self._split(x_negative, y_negative), (x_low, y_low), (x_high, y_high))
        )
        return reduce(arb.union, bounds)

    def _split(self, x_negative: bool, y_negative: bool) -> tuple[PlanePolynomial, PlanePolynomial]:
        """φ and ψ of p(±x, ±y), whose values on the first quadrant are those of p on the given one."""
        quadrant = x_negative, y_negative
        if quadrant not in self._parts:
            rows = (reflected(row) if x_negative else row for row in self._rows)
            parts = [sign_parts(-row if y_negative and j % 2 else row) for j, row in enumerate(rows)]
            self._parts[quadrant] = (
                PlanePolynomial([phi for phi, _ in parts]),
                PlanePolynomial([psi for _, psi in parts]),
            )
        return self._parts[quadrant]
