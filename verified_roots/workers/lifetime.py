"""Ways for a process to be ended that need no help from Python, whose lock a call into FLINT holds."""

import faulthandler
import os
import signal
import sys
from contextlib import suppress
from functools import cache

_LONGEST_ALARM = 2_000_000  # seconds; not every system can count further
_PR_SET_PDEATHSIG = 1


@cache
def _nowhere() -> int:
    return os.open(os.devnull, os.O_WRONLY)


def end_after(seconds: float | None) -> None:
    """End this process after that time, or with None not at all. It replaces the last such call."""
    delay = 0 if seconds is None or seconds > _LONGEST_ALARM else max(seconds, 1e-3)
    if hasattr(signal, "setitimer"):
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGALRM])
        signal.setitimer(signal.ITIMER_REAL, delay)
    elif delay:
        faulthandler.dump_traceback_later(delay, exit=True, file=_nowhere())
    else:
        faulthandler.cancel_dump_traceback_later()


def end_with_parent() -> None:
    """On Linux, end this process when the thread that started it ends, however that happens."""
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
