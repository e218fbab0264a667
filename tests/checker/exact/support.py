"""Polynomials from lists of coefficients, and their values by the definition."""

from fractions import Fraction

from verified_roots.checker.core.polynomials import IMAGINARY, Polynomial


def polynomial(real, imaginary=()):
    """The constant term comes first."""
    return Polynomial(dict(enumerate(map(int, real))) | dict(enumerate(map(int, imaginary), IMAGINARY)))


def complex_product(z, w):
    return z[0] * w[0] - z[1] * w[1], z[0] * w[1] + z[1] * w[0]


def value_at(real, x):
    total = Fraction(0)
    for c in reversed(real):
        total = total * x + c
    return total


def complex_value_at(real, imaginary, z):
    re = im = Fraction(0)
    for u, v in zip(reversed(real), reversed(imaginary), strict=True):
        re, im = complex_product((re, im), z)
        re, im = re + u, im + v
    return re, im
