"""Text, files, callables and other libraries' objects become one `Problem`. Limits are enforced here."""
