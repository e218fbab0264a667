"""The complex zeros of a function: found by Newton's method, and counted by the argument principle."""

from .solve import solve_analytic

__all__ = ["solve_analytic"]
