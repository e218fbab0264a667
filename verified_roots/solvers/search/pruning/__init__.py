"""Branch and prune in doubles, on many boxes at once. It writes the step `prune`, and needs NumPy."""
