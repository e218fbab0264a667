"""How an export fails."""

from flint import fmpq

from ..arithmetic.decimals import Rounding, rounded_text
from ..errors import InputError


def refusal(cause: str) -> InputError:
    return InputError(f"cannot export to Coq: {cause}")


def roughly(point: fmpq) -> str:
    """The point, for a message."""
    return rounded_text(point, 6, Rounding.NEAREST)
