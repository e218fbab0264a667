"""Ranges of polynomials and expressions on an interval or a box."""
