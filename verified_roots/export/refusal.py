"""How an export fails."""

from typing import NoReturn

from flint import fmpq

from ..arithmetic.decimals import Rounding, rounded_text
from ..errors import InputError


class RejectedCertificate(InputError):
    """The certificate is well formed, but its proof does not prove its statement."""


def refuse(cause: str) -> NoReturn:
    raise InputError(f"cannot export to Coq: {cause}")


def roughly(point: fmpq) -> str:
    """The point, for a message."""
    return rounded_text(point, 6, Rounding.DOWN)
