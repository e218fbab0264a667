"""How an export fails."""

from flint import fmpq

from ..arithmetic.decimals import Rounding, rounded_text
from ..errors import InputError

TOO_LONG = "the proof would be too long for Coq"


def refusal(cause: str) -> InputError:
    return InputError(f"cannot export to Coq: {cause}")


def roughly(*point: fmpq) -> str:
    """The point, for a message."""
    text = ", ".join(rounded_text(coordinate, 6, Rounding.NEAREST) for coordinate in point)
    return text if len(point) == 1 else f"({text})"
