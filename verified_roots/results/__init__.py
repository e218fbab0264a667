"""`Solution`, `Root` and `Certificate`, with their text, table and picture."""
