"""Bounds on where roots lie, and counts of how many do."""
