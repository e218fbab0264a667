"""Conversions to mpmath's numbers that neither read nor change its precision."""

from typing import Any

import mpmath
from flint import arb, ctx
from mpmath import libmp


def _raw(point: arb) -> Any:
    mantissa, exponent = point.man_exp()
    return libmp.from_man_exp(libmp.MPZ(int(mantissa)), int(exponent))


def _raw_midpoint(ball: arb, bits: int) -> Any:
    return libmp.mpf_pos(_raw(ball.mid()), bits, libmp.round_nearest)


def nearest_mpf(ball: arb, bits: int) -> Any:
    """The ball's midpoint, rounded to `bits`."""
    return mpmath.mp.make_mpf(_raw_midpoint(ball, bits))


def nearest_mpc(real: arb, imaginary: arb, bits: int) -> Any:
    return mpmath.mp.make_mpc((_raw_midpoint(real, bits), _raw_midpoint(imaginary, bits)))


def enclosing_iv(ball: arb, bits: int) -> Any:
    """An interval that contains the ball, its ends rounded outward to `bits`. Sets the working precision."""
    ctx.prec = bits
    return mpmath.iv.make_mpf((_raw(ball.lower()), _raw(ball.upper())))
