"""A solution for people to read: as text, and as an HTML table."""
