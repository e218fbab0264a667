"""Taylor coefficients on complex balls, from Arb. Each function here sets `ctx.cap`."""

from collections.abc import Callable
from math import comb, factorial

from flint import acb, acb_series, arb, ctx, fmpq

from .entry import Coefficients, disc
from .gamma import reciprocal_gamma

LARGEST_ARGUMENT = arb(2**40)  # beyond it Arb may take very long
LARGEST_ZETA_ARGUMENT = arb(2**20)
_NARROW, _WIDE_BITS = arb((1, -24)), 64


def of_series(function: Callable[[acb_series], acb_series]) -> Coefficients:
    def coefficients(x: acb, length: int) -> list[acb]:
        ctx.cap = length  # longer series are cut off silently
        series = function(acb_series([x, 1], prec=length))
        return [series[k] if k < series.prec else acb(arb.nan()) for k in range(length)]

    return coefficients


def by_name(method: str) -> Coefficients:
    return of_series(getattr(acb_series, method))


def integrated(value: Callable[[acb], acb], slope: Callable[[acb_series], acb_series]) -> Coefficients:
    """For a function whose derivative has a series."""

    def coefficients(x: acb, length: int) -> list[acb]:
        slopes = of_series(slope)(x, length - 1) if length > 1 else []
        return [value(x), *(c / k for k, c in enumerate(slopes, 1))]

    return coefficients


def centred(plain: Coefficients, largest: arb = LARGEST_ARGUMENT) -> Coefficients:
    """For a special function, which Arb overestimates on a ball, and the more so at a high precision."""

    def coefficients(x: acb, length: int) -> list[acb]:
        if not x.abs_upper() < largest:
            return [acb(arb.nan())] * length
        if x.is_exact():
            return plain(x, length)
        bits, radius, ctx.prec = ctx.prec, x.rad(), _WIDE_BITS
        try:
            on_ball = plain(x, length + (radius < _NARROW))
        finally:
            ctx.prec = bits
        if len(on_ball) == length:
            return on_ball
        at_centre = plain(x.mid(), length)
        return [c + disc(on_ball[k].abs_upper() * radius * k) for k, c in enumerate(at_centre, 1)]

    return coefficients


def _lambert_near(w: acb, radius: arb) -> acb | None:
    """The values within the radius of a point with the value w. Arb's are far too wide near -1/e.

    While W stays within `room` of w, its slope is too small to carry it that far.
    """
    room = (2 * radius * (-w.real).exp() / (w + 1).abs_lower()).upper()
    least = (w + 1).abs_lower() - room
    change = radius * (room - w.real).exp() / least
    return w + disc(change) if least > 0 and change < room else None


def lambert(branch: int, left: bool = False, middle: bool = False) -> Coefficients:
    """W' = exp(-W)/(1 + W) gives one more coefficient at each turn."""

    def coefficients(x: acb, length: int) -> list[acb]:
        w = x.mid().lambertw(branch, left=left, middle=middle)
        near = w if x.is_exact() else _lambert_near(w, x.rad())
        found = [x.lambertw(branch, left=left, middle=middle) if near is None else near]
        ctx.cap = length
        for k in range(1, length):
            known = acb_series(found, prec=k)
            found.append(((-known).exp() * (known + 1).inv())[k - 1] / k)
        return found

    return coefficients


def bessel(method: str, order: fmpq, is_entire: bool) -> Coefficients:
    """With u and v the functions of the orders n and n + 1: u' = n u/x + s v and v' = t u - (n + 1) v/x."""
    s, t = {"bessel_i": (1, 1), "bessel_k": (-1, -1)}.get(method, (-1, 1))

    def value(x: acb, shift: int) -> acb:
        result: acb = getattr(x, method)(acb(order + shift))
        return result

    def by_differences(x: acb, length: int) -> list[acb]:
        values = {shift: value(x, shift) for shift in range(1 - length, length)}
        return [
            sum((s**j * comb(k, j) * values[2 * j - k] for j in range(k + 1)), acb(0)) / (factorial(k) << k)
            for k in range(length)
        ]

    def coefficients(x: acb, length: int) -> list[acb]:
        if not x.abs_upper() < LARGEST_ARGUMENT:
            return [acb(arb.nan())] * length
        if is_entire and not x.abs_lower() > 1:
            return by_differences(x, length)
        u, v = value(x.mid(), 0), value(x.mid(), 1)
        # Gronwall's inequality, for the larger of the two moduli.
        growth = (x.rad() * (1 + (abs(order) + 1) / x.abs_lower())).expm1()
        change = disc(u.abs_upper().max(v.abs_upper()) * growth)
        us, vs, n = [acb(0), u + change], [acb(0), v + change], acb(order)
        for k in range(length - 1):
            next_u = ((n - k) * us[-1] + s * vs[-2]) / x + s * vs[-1]
            next_v = (t * us[-2] - (n + 1 + k) * vs[-1]) / x + t * us[-1]
            us.append(next_u / (k + 1))
            vs.append(next_v / (k + 1))
        return us[1:]

    return coefficients


def regular_polygamma(order: int) -> Coefficients:
    """The polygamma function over gamma^(order + 1), which is entire."""

    def coefficients(x: acb, length: int) -> list[acb]:
        ctx.cap = length + order + 1
        reciprocal = reciprocal_gamma(acb_series([x, 1], prec=ctx.cap))
        slope = reciprocal.derivative()
        series = -slope
        for k in range(1, order + 1):
            series = series.derivative() * reciprocal - series * slope * k
        return [series[k] if k < series.prec else acb(arb.nan()) for k in range(length)]

    return coefficients
