"""Many problems at once: on an executor from Python, or from a file into a directory of certificates."""

from .many import solve_many

__all__ = ["solve_many"]
