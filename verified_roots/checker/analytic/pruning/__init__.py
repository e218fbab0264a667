"""The step `prune` and the test of a regular root, in a straight-line program on scaled integers."""
