"""An old pickled certificate. Like a new one, it loads with the standard library only."""

from typing import Any

from ..results import certificate


class Certificate(certificate.Certificate):
    """Becomes today's certificate on receiving its state."""

    __slots__ = ()

    def __setstate__(self, state: Any) -> None:
        self.__class__ = certificate.Certificate  # type: ignore[assignment]
        self.__setstate__({"version": 1, "text": state[1]["_text"]})
