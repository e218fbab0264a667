"""Readers for files of equations and coefficients."""
