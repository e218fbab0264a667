"""The independent checker of certificates.

It uses the standard library and nothing from the rest of the package. docs/certificate.md specifies what it
checks; `check` in core/verdict.py is the place to start reading.
"""

from .core.verdict import Verdict, check

__all__ = ["Verdict", "check"]
