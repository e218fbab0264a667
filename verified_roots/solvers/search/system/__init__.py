"""The exact rules for several equations."""
