"""A polynomial that is multiplied out, so that Arb evaluates it in one call."""

from __future__ import annotations

from flint import acb, acb_poly, arb_poly, ctx

from ...functions.plane import disc

_I = acb(0, 1)


class Expansion:
    """The real and the imaginary coefficients stay apart: only on real ones does Arb use few products."""

    def __init__(self, polynomial: acb_poly, is_uncertain: bool) -> None:
        self._is_uncertain, self._radii = is_uncertain, dict[int, arb_poly]()
        self.bits, self._derivatives = ctx.prec, [polynomial]
        self._parts: dict[int, tuple[arb_poly, arb_poly]] = {}
        self._majorants: dict[int, arb_poly] = {}

    def _derivative(self, k: int) -> list[acb]:
        """The coefficients of the k-th derivative over k!."""
        known, bits, ctx.prec = self._derivatives, ctx.prec, self.bits
        while len(known) <= k:
            known.append(known[-1].derivative() * (1 / acb(len(known))))
        ctx.prec = bits
        return known[k].coeffs()

    def coefficient(self, z: acb, k: int) -> acb:
        """On the ball, by the mean value theorem: Horner's rule on boxes loses half a bit at each step."""
        if k not in self._parts:
            terms = self._derivative(k)
            if self._is_uncertain:  # wide coefficients would be widened like wide arguments
                self._radii[k] = arb_poly([c.real.rad().max(c.imag.rad()) for c in terms])
                terms = [c.mid() for c in terms]
            self._parts[k] = arb_poly([c.real for c in terms]), arb_poly([c.imag for c in terms])
        (real, imaginary), centre = self._parts[k], z.mid()
        value = acb(real(centre)) + imaginary(centre) * _I if imaginary.length() else acb(real(centre))
        if self._is_uncertain:
            value += disc(self._radii[k](z.abs_upper()))
        if z.is_exact():
            return value
        bits, ctx.prec = ctx.prec, 53
        if k not in self._majorants:
            self._majorants[k] = arb_poly([c.abs_upper() * (k + 1) for c in self._derivative(k + 1)])
        change, ctx.prec = disc(self._majorants[k](z.abs_upper()) * z.rad()), bits
        return value + change
