"""What happens to traced values during one call of a function, beside the operations themselves."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import NoReturn

from ...errors import InputError

USE_OURS = "write vr.sin, vr.sqrt, vr.pi and so on, not those of math, mpmath or SymPy"


@dataclass
class Recording:
    complex: bool = False
    #: The unknowns are one vector, which a matrix full of zeros may multiply.
    vector: bool = False
    #: The first refusal. It stands even if the function catches it.
    refusal: InputError | None = None
    #: Values, by identity, that SymPy or mpmath has failed to convert and has not handed back to an operator.
    unconverted: set[int] = field(default_factory=set)
    imaginary: bool = False
    in_array: bool = False
    type_tested: bool = False
    narrow_floats: bool = False

    @property
    def is_doubtful(self) -> bool:
        """Whether the function may have treated a traced value otherwise than a number, unseen.

        NumPy takes an array of objects for its own real part.
        """
        return self.type_tested or (self.in_array and (self.complex or self.imaginary))

    def raise_refusal(self) -> None:
        if self.refusal:
            raise self.refusal
        if self.unconverted:
            raise InputError(f"the function passes its argument to another library: {USE_OURS}")


_ACTIVE: ContextVar[Recording | None] = ContextVar("recording", default=None)


def is_recording() -> bool:
    return _ACTIVE.get() is not None


def current() -> Recording:
    """The recording of the function that is being traced; outside one, a blank that nobody reads."""
    return _ACTIVE.get() or Recording()


@contextmanager
def recorded(recording: Recording) -> Iterator[None]:
    token = _ACTIVE.set(recording)
    try:
        yield
    finally:
        _ACTIVE.reset(token)


def refuse(cause: str | InputError) -> NoReturn:
    error = InputError(cause) if isinstance(cause, str) else cause
    recording = current()
    recording.refusal = recording.refusal or error
    raise error
