"""Numbers only: exact intervals, balls, working precision and conversions."""
