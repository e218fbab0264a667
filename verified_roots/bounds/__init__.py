"""What the solvers bound on an interval or a box: the range of a function, and the number of roots."""
