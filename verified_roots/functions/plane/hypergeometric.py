"""Hypergeometric functions on complex balls, from values at the centre and the differential equation."""

from __future__ import annotations

from collections.abc import Sequence
from math import factorial, prod

from flint import acb, arb, fmpq

from .coefficients import LARGEST_ARGUMENT
from .entry import Coefficients, disc


def _derivative(name: str, constants: Sequence[fmpq], x: acb, k: int) -> acb:
    if name == "expint":
        return x.expint(acb(constants[0] - k)) * (-1 if k % 2 else 1)
    rising = [prod((c + j for j in range(k)), start=fmpq(1)) for c in constants]
    shifted = [acb(c + k) for c in constants]
    if name == "hyperu":
        return x.hypgeom_u(shifted[0], shifted[1]) * acb(-rising[0] if k % 2 else rising[0])
    flags = {}
    if name == "hyp2f1":  # Arb cannot see that differences of balls are integers
        a, b, c = constants
        differences = {"ab": a - b, "ac": a - c, "bc": b - c, "abc": a + b - c}
        flags = {key: d.q == 1 for key, d in differences.items()}
    value: acb = getattr(x, f"hypgeom_{name[3:]}")(*shifted, **flags)
    return value * acb(prod(rising[:-1], start=fmpq(1)) / rising[-1])


def _equation(name: str, constants: Sequence[fmpq]) -> tuple[int, fmpq, fmpq, fmpq]:
    """s, c, d and q in x (1 - s x) y'' + (c + d x) y' + q y = 0."""
    a, last, one = constants[0], constants[-1], fmpq(1)
    if name == "hyp2f1":
        return 1, last, -(a + constants[1] + 1), -a * constants[1]
    if name == "expint":
        return 0, 2 - a, one, 1 - a
    return (0, last, 0 * one, -one) if name == "hyp0f1" else (0, last, -one, -a)


def hypergeometric(name: str, *constants: fmpq) -> Coefficients:
    s, *rationals = _equation(name, constants)

    def coefficients(x: acb, length: int) -> list[acb]:
        if not x.abs_upper() < LARGEST_ARGUMENT:
            return [acb(arb.nan())] * length
        if name not in ("expint", "hyperu") and not 8 * x.abs_lower() > 1:
            return [_derivative(name, constants, x, k) / factorial(k) for k in range(length)]
        c, d, q = map(acb, rationals)
        y, slope = (_derivative(name, constants, x.mid(), k) for k in (0, 1))
        leading, linear = x * (1 - s * x), c + d * x
        least = x.abs_lower() * (1 - s * x).abs_lower()
        # Gronwall's inequality: the larger of |y| and |y'|/rate grows by at most exp(rate · distance).
        rate = (linear.abs_upper() / least + (q.abs_upper() / least).sqrt()).upper()
        change = (y.abs_upper() + slope.abs_upper() / rate) * (rate * x.rad()).expm1()
        found = [y + disc(change), slope + disc(change * rate)]
        for k in range(length - 2):
            total = ((1 - 2 * s * x) * k + linear) * (k + 1) * found[-1] + (
                d * k + q - s * k * (k - 1)
            ) * found[-2]
            found.append(-total / (leading * (k + 1) * (k + 2)))
        return found[:length]

    return coefficients
