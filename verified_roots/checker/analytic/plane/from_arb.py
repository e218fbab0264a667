"""Between discs and Arb's complex balls."""

from __future__ import annotations

from typing import Any

from ..arb import _flint
from .discs import Disc, NoBound


def as_ball(z: Disc) -> Any:
    """A square around the disc."""
    flint = _flint()
    radius = flint.arb((z.r, z.e))
    return flint.acb(*(flint.arb(flint.arb((part, z.e)), radius) for part in (z.x, z.y)))


def as_disc(ball: Any, bits: int) -> Disc:
    if not ball.is_finite():
        raise NoBound
    x, y, r, s = (
        Disc(int(mantissa), 0, 0, int(exponent), bits).checked()
        for part in (ball.real.mid(), ball.imag.mid(), ball.real.rad(), ball.imag.rad())
        for mantissa, exponent in [part.man_exp()]
    )
    return x + y.turned() + (r + s.turned()).about_zero
