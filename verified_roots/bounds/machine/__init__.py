"""Bounds on many boxes at once, in doubles. Importing any of this imports NumPy."""
