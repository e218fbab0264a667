"""The functions in the complex plane: their principal branches, cuts and Taylor coefficients."""

from .entry import Cut, Holomorphic, disc
from .table import REWRITTEN, in_plane

__all__ = ["REWRITTEN", "Cut", "Holomorphic", "disc", "in_plane"]
