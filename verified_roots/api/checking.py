"""The call that checks a certificate. Like the checker, it needs the standard library only."""

import os
from typing import Any

from .. import checker
from ..results.certificate import Certificate

Source = Certificate | str | os.PathLike[str] | bytes | dict[str, Any]


def check(certificate: Source, *, allowance: int = 1) -> checker.Verdict:
    """Verify a certificate: a `Certificate`, the path of a file, its text or bytes, or its parsed JSON.

    The verdict is true if the certificate is accepted; otherwise its `reason` says why not. `allowance`
    multiplies the work and the memory that the check may take.
    """
    return checker.check(for_the_checker(certificate), allowance=allowance)


def for_the_checker(source: Source) -> str | os.PathLike[str] | bytes | dict[str, Any]:
    """The bytes of a `Certificate` or of a file's text. Any other source is returned as it is."""
    if isinstance(source, Certificate):
        return source.to_json().encode()
    if isinstance(source, str) and source.lstrip("\ufeff \t\r\n").startswith("{") and '"format"' in source:
        return source.encode(errors="surrogatepass")  # the checker refuses what is not UTF-8
    return source
