"""Functions of a complex variable, for the rule `winding` and for the counts of undecided regions."""
