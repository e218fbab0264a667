"""Newton steps with two-sided corrections, for exact intervals and for balls alike."""
