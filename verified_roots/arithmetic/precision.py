"""Exclusive use of FLINT's process-wide precision."""

import os
import threading

from flint import ctx

_lock = threading.RLock()


def _renew_lock() -> None:
    # A child may be forked while a thread that it does not inherit holds the lock.
    global _lock
    _lock = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


class WorkingPrecision:
    """Run a block at `bits` of precision, one thread at a time.

    Inside the block `ctx.prec` and `ctx.cap` may be set freely: both are restored at its end.
    """

    __slots__ = ("_bits", "_held", "_saved")

    def __init__(self, bits: int = 64) -> None:
        self._bits = bits

    def __enter__(self) -> None:
        self._held = _lock
        self._held.acquire()
        self._saved = ctx.prec, ctx.cap
        ctx.prec = self._bits

    def __exit__(self, *exception: object) -> None:
        ctx.prec, ctx.cap = self._saved
        self._held.release()
