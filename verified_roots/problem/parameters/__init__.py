"""Names with values, and numbers that are known only to lie in an interval."""
