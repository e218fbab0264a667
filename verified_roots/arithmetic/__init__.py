"""Exact intervals, working precision, functions of one number, and all number conversions."""
