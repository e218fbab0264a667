"""The functions in the complex plane: their principal branches, cuts and Taylor coefficients."""

from .entry import Cut, Holomorphic, disc
from .table import in_plane, rewritten

__all__ = ["Cut", "Holomorphic", "disc", "in_plane", "rewritten"]
