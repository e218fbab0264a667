"""Arb's series of the gamma and zeta functions at x + t, helped where the ball x is wide.

The caller holds the lock on its settings, and checks the length of the result.
"""

from typing import Any

from ..arb import _flint


def log_gamma(s: Any, sign: int = 1) -> Any:
    """Of s = x + sign t. The coefficient of index m >= 2 is at most the sum of |x + j|^-m/m over j >= 0.

    If each |x + j| is at least d, then |x + j|^-2 <= 2/(Re(x + j)^2 + d^2), with a sum below 2/d^2 + 2π/d.
    Each coefficient changes by at most the radius times a bound of its derivative.
    """
    flint, x = _flint(), s[0]
    d = x.abs_lower() if x.real > 0 else x.imag.abs_lower()
    if x.is_exact() or not d > 0:
        return s.lgamma()
    centre, unit = flint.acb_series([x.mid(), sign], prec=s.prec).lgamma(), flint.arb(0, 1)
    change = x.rad() * (2 / d + 7) / d
    changes = [x.rad() * (abs(x.mid().digamma()) + change), *(change / d**k for k in range(centre.prec))]
    terms = [centre[k] + flint.acb(unit, unit) * changes[k] for k in range(centre.prec)]
    return flint.acb_series(terms, prec=centre.prec)


def reciprocal_gamma(s: Any) -> Any:
    if s[0].is_exact():
        return s.rgamma()
    if 2 * s[0].real.mid() > 1:
        return (-log_gamma(s)).exp()
    return s.sin_pi() * log_gamma(1 - s, -1).exp() / _flint().acb.pi()


def regular_zeta(s: Any) -> Any:
    """(s - 1) zeta(s); on the left by the functional equation."""
    x, pi = s[0], _flint().acb.pi()
    if not x.is_exact() and 2 * x.real < -1:
        growth = (log_gamma(1 - s, -1) + s * (2 * pi).log()).exp() / pi
        return (s - 1) * growth * (s / 2).sin_pi() * (1 - s).zeta()
    is_near_pole = (x - 1).abs_lower() < 2 and x.real.upper() > -1
    return (s - 1) * s.zeta(deflate=True) + 1 if is_near_pole else (s - 1) * s.zeta()
