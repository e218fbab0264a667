"""The functions that an equation may use."""

from .table import FUNCTIONS, Function, rational_root

__all__ = ["FUNCTIONS", "Function", "rational_root"]
