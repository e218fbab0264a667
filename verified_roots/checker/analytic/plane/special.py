"""Taylor coefficients of the special functions on discs. Arb's values are trusted."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import comb, factorial
from typing import Any

from ...core.meter import charge
from .. import costs
from ..arb import _flint, _settings
from . import elementary, gamma, hypergeometric
from .discs import Disc, NoBound
from .from_arb import as_ball, as_disc
from .table import HYPERGEOMETRIC, Entry, constants_of

_LARGEST_EXPONENT, _LARGEST_ZETA_EXPONENT = 42, 22
_NARROW, _WIDE_BITS = -24, 64
# With `left`, Arb takes this branch above the real axis and the next below; with `middle`, -1 and 1.
_BRANCHES: dict[str, dict[str, int]] = {
    "lambertw": {"branch": 0},
    "lambertw_above": {"branch": 0, "left": True},
    "lambertw_below": {"branch": -1, "left": True},
    "lambertwm1": {"branch": -1},
    "lambertw_lower_above": {"branch": -1, "middle": True},
    "lambertw_lower_below": {"branch": -2, "left": True},
}
_HELPED: dict[str, Callable[[Any], Any]] = {
    "lgamma": gamma.log_gamma,
    "rgamma": gamma.reciprocal_gamma,
    "zeta": gamma.regular_zeta,
}


def _extra_terms(op: str, method: str) -> int:
    """The polygamma function of the order n takes n + 1 derivatives of 1/Γ."""
    return int(op.removeprefix(method).partition("_")[0]) + 1 if method == "polygamma" else 0


def _series(op: str, method: str, x: Any, length: int) -> Any:
    flint = _flint()
    t = flint.acb_series([x, 1], prec=length)
    if method in _HELPED:
        return _HELPED[method](t)
    if method == "polygamma":
        reciprocal = gamma.reciprocal_gamma(t)
        series = -reciprocal.derivative()
        for k in range(1, _extra_terms(op, method)):
            series = series.derivative() * reciprocal - series * reciprocal.derivative() * k
        return series
    if method != "lambertw":
        return getattr(t, method)()
    # Arb's balls are far too wide near -1/e. While W is within `room` of w, it is too slow to get that far.
    w = x.mid().lambertw(**_BRANCHES[op])
    reach, gap = x.rad() * (-w.real).exp(), (w + 1).abs_lower()
    room = (2 * reach / gap).upper()
    change = flint.arb(0, (reach * room.exp() / (gap - room)).abs_upper())
    is_held = room < gap and change.abs_upper() < room
    found = [w + flint.acb(change, change) if is_held else x.lambertw(**_BRANCHES[op])]
    for k in range(1, length):  # W' = exp(-W)/(1 + W)
        w = flint.acb_series(found, prec=k)
        slope = (-w).exp() * (w + 1).inv()
        found.append(slope[k - 1] / k if slope.prec >= k else flint.acb(flint.arb.nan()))
    return flint.acb_series(found, prec=length)


def _plain(op: str, method: str, z: Disc, length: int, bits: int) -> list[Disc]:
    terms = 1 << max(z.exponent - 5, 0) if method == "zeta" else 1
    longer = length + _extra_terms(op, method)
    charge((2 + terms + (longer - length) ** 2) * costs.arb_call(method, 0, 0, longer, bits))
    with _settings(bits, longer):
        series = _series(op, method, as_ball(z), longer)
        if series.prec < length:  # another thread has shortened it
            raise NoBound
        return [as_disc(series[k], z.bits) for k in range(length)]


def _bessel_value(method: str, order: Fraction, z: Disc) -> Disc:
    flint, bits = _flint(), z.bits + 16
    charge(4 * costs.arb_call(method, int(order), 1 << max(z.exponent, 0), 1, bits))
    with _settings(bits, 1):
        return as_disc(getattr(as_ball(z), method)(flint.acb(flint.fmpq(*order.as_integer_ratio()))), z.bits)


def _bessel(entry: Entry, order: Fraction, z: Disc, length: int) -> list[Disc]:
    """With u and v of the orders n and n + 1: u' = n u/z + s v and v' = t u - (n + 1) v/z."""
    method, whole = entry.method, z.whole
    s, t = map(whole, {"bessel_i": (1, 1), "bessel_k": (-1, -1)}.get(method, (-1, 1)))
    if not entry.cuts and not whole(1).is_below(z.least):
        values = {k: _bessel_value(method, order + k, z) for k in range(1 - length, length)}
        return [
            sum((whole(s.x**j * comb(k, j)) * values[2 * j - k] for j in range(k + 1)), whole(0)).over(
                factorial(k) << k
            )
            for k in range(length)
        ]
    u, v = (_bessel_value(method, order + k, z.centre) for k in (0, 1))
    n, inverse = Disc.of(z.bits, order), z.inverse()
    # By Gronwall's inequality neither changes by more than the larger modulus times exp(r L) - 1.
    reach = (z.radius * (whole(1) + (n.most + whole(1)) * inverse.most)).most
    larger = v.most if u.most.is_below(v.most) else u.most + u.most.shifted(-8)
    growth = elementary.expm1_bound(reach)
    change = (larger * growth).about_zero
    us, vs = [whole(0), u + change], [whole(0), v + change]
    for k in range(length - 1):
        next_u = ((n - whole(k)) * us[-1] + s * vs[-2]) * inverse + s * vs[-1]
        next_v = (t * us[-2] - (n + whole(k + 1)) * vs[-1]) * inverse + t * us[-1]
        us.append(next_u.over(k + 1))
        vs.append(next_v.over(k + 1))
    return us[1:]


def coefficients(op: str, parameter: int, entry: Entry, z: Disc, length: int) -> list[Disc]:
    """Hypothesis: the disc meets no cut."""
    if (
        z.exponent > (_LARGEST_ZETA_EXPONENT if entry.method == "zeta" else _LARGEST_EXPONENT)
        and not z.is_zero
    ):
        raise NoBound
    if entry.method.startswith("bessel"):
        return _bessel(entry, constants_of(op, parameter)[0], z, length)
    if entry.method in HYPERGEOMETRIC:
        return hypergeometric.coefficients(entry.method, constants_of(op, parameter), z, length)
    if entry.method == "ei" and abs(z.y) > z.r:
        terms = hypergeometric.coefficients("expint", [Fraction(1)], -z, length)
        jump = elementary.pi(z.bits) * z.whole(0, 1 if z.y > 0 else -1 if op == "ei" else 0)
        return [jump - terms[0], *(term if k % 2 else -term for k, term in enumerate(terms[1:], 1))]
    if op == "ei_above":
        raise NoBound
    if not z.r:
        return _plain(op, entry.method, z, length, z.bits)
    if z.radius.exponent > _NARROW:
        return _plain(op, entry.method, z, length, _WIDE_BITS)
    # Arb overestimates less at a low precision. The next coefficient bounds the change of each.
    slopes = _plain(op, entry.method, z, length + 1, _WIDE_BITS)
    return [
        value + (slopes[k] * z.radius * z.whole(k)).about_zero
        for k, value in enumerate(_plain(op, entry.method, z.centre, length, z.bits), 1)
    ]


def anywhere(method: str, z: Disc) -> Disc:
    """The values of a function that is defined everywhere, on a disc that may meet its cut."""
    if z.exponent > _LARGEST_EXPONENT and not z.is_zero:
        raise NoBound
    charge(costs.arb_call(method, 0, 0, 1, z.bits))
    with _settings(z.bits, 1):
        return as_disc(getattr(as_ball(z), method)(), z.bits)
