"""All complex roots of a polynomial with Gaussian rational coefficients."""

from .solve import solve_complex

__all__ = ["solve_complex"]
