"""Work in a process of its own, which can be ended in the middle of a call into FLINT."""
