"""The call that checks a certificate. Like the checker, it needs the standard library only."""

import os
from typing import Any

from .. import checker
from ..results.certificate import Certificate


def check(
    certificate: Certificate | str | os.PathLike[str] | bytes | dict[str, Any], *, allowance: int = 1
) -> checker.Verdict:
    """Verify a certificate: a `Certificate`, the path of a file, the bytes of one, or its parsed JSON.

    The verdict is true if the certificate is accepted; otherwise its `reason` says why not. `allowance`
    multiplies the work and the memory that the check may take.
    """
    return checker.check(
        certificate.to_json().encode() if isinstance(certificate, Certificate) else certificate,
        allowance=allowance,
    )
