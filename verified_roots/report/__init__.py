"""A solution for people: text, an HTML table, a picture."""
