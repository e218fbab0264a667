"""The independent checker of certificates.

It uses the standard library and nothing from the rest of the package. docs/certificate.md specifies what it
checks; `verdict.check` is the place to start reading.
"""

from .verdict import Verdict, check

__all__ = ["Verdict", "check"]
