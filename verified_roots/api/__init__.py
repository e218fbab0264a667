"""The calls `solve`, `count` and `check`. Nothing is imported here, as `check` needs no library."""
