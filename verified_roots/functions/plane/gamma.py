"""The series of the gamma and zeta functions at x + t, where x is a ball. Arb's own fail on wide ones."""

from flint import acb, acb_series, arb

from .entry import disc


def log_gamma(s: acb_series, sign: int = 1) -> acb_series:
    """Of s = x + sign · t. Its coefficient of index m >= 2 is a sum of (x + j)^-m/m over j >= 0, up to sign.

    If each |x + j| is at least d, the sum of their inverse squares is below 2/d² + 2π/d.
    """
    x, length = s[0], s.prec
    d = x.abs_lower() if x.real > 0 else x.imag.abs_lower()
    if x.is_exact() or not d > 0:
        return s.lgamma()
    centre, radius = acb_series([x.mid(), sign], prec=length).lgamma(), x.rad()
    change = radius * (2 / d + 7) / d
    slope = x.mid().digamma().abs_upper() + change
    changes = [radius * slope, *(change / d**k for k in range(length - 1))]
    return acb_series([centre[k] + disc(changes[k]) for k in range(length)], prec=length)


def reciprocal_gamma(s: acb_series) -> acb_series:
    if s[0].is_exact():
        return s.rgamma()
    if 2 * s[0].real.mid() > 1:
        return (-log_gamma(s)).exp()
    return s.sin_pi() * log_gamma(1 - s, -1).exp() / acb.pi()


def regular_zeta(s: acb_series) -> acb_series:
    """(s - 1) zeta(s), which is entire."""
    x = s[0]
    if not x.is_exact() and 2 * x.real < -1:
        growth = (log_gamma(1 - s, -1) + s * acb(2 * arb.pi()).log()).exp() / acb.pi()
        return (s - 1) * growth * (s / 2).sin_pi() * (1 - s).zeta()
    if (x - 1).abs_lower() < 2 and x.real.upper() > -1:
        return (s - 1) * s.zeta(deflate=True) + 1
    return (s - 1) * s.zeta()
