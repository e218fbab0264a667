"""Equations as Python functions and as other libraries' objects."""
