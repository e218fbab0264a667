"""Real roots for all values of uncertain parameters at once."""
