"""How the time that a timeout allows is shared out."""

import time
from collections.abc import Callable

# A call returns within a second plus a tenth of its timeout. The worker gets this much of that to write down
# what it has proved; the rest is for starting the program, and for reading and printing the result.
_GRACE_SECONDS = 0.55
_GRACE_SHARE = 0.07
_LEAST_GRACE = 0.4


class TimeLimit:
    """A timeout in seconds, or none. Its clock starts when it is made."""

    def __init__(self, timeout: float | None, clock: Callable[[], float] = time.monotonic) -> None:
        self._timeout, self._clock, self._started = timeout, clock, clock()

    @property
    def is_spent(self) -> bool:
        """True if reading the problem took so long that no worker could answer in time."""
        return self._timeout is not None and self._clock() - self._started > self._timeout + _LEAST_GRACE

    def shares(self) -> tuple[float, float] | tuple[None, None]:
        """The seconds from now after which a worker should stop, and after which it is ended.

        Starting the worker is taken from its grace first, so that a short timeout still buys some work.
        """
        if self._timeout is None:
            return None, None
        left = self._timeout * (1 + _GRACE_SHARE) + _GRACE_SECONDS - (self._clock() - self._started)
        working = min(self._timeout, max(left - _LEAST_GRACE, min(self._timeout, _LEAST_GRACE / 4)))
        return working, max(left, working + _LEAST_GRACE)
