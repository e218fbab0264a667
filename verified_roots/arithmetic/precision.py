"""Exclusive use of FLINT's process-wide precision."""

import os
import threading
from collections.abc import Callable

import flint
from flint import ctx

# The checker sets the precision too, for special functions. It imports nothing of ours, so the one lock that
# both hold is kept on the flint module.
_SHARED, _LOCK = vars(flint), "verified_roots_lock"
_SHARED.setdefault(_LOCK, threading.RLock())
_PAUSE = 0.002


def _renew_lock() -> None:
    # A child may be forked while a thread that it does not inherit holds the lock.
    _SHARED[_LOCK] = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


def wait_without_lock(is_over: Callable[[], bool]) -> None:
    """Inside a `WorkingPrecision` block: let other threads have FLINT until the wait is over."""
    condition = threading.Condition(_SHARED[_LOCK])
    while not is_over():
        condition.wait(_PAUSE)


class WorkingPrecision:
    """Run a block at `bits` of precision, one thread at a time.

    Inside the block `ctx.prec` and `ctx.cap` may be set freely: both are restored at its end.
    """

    __slots__ = ("_bits", "_held", "_saved")

    def __init__(self, bits: int = 64) -> None:
        self._bits = bits

    def __enter__(self) -> None:
        self._held = _SHARED[_LOCK]
        self._held.acquire()
        self._saved = ctx.prec, ctx.cap
        ctx.prec = self._bits

    def __exit__(self, *exception: object) -> None:
        ctx.prec, ctx.cap = self._saved
        self._held.release()
