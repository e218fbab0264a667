"""Readers for files of equations and coefficients."""

from ..sources import FileProblem
from .reader import read_file

__all__ = ["FileProblem", "read_file"]
