"""The steps that bound the zeros in an unbounded region."""
