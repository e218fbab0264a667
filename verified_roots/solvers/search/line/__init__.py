"""The exact rules for one equation: multiple roots, edges of the domain, and tails."""
