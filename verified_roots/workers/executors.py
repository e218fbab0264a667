"""The executors over which work is spread: the caller's, and the command's own."""

from __future__ import annotations

import os
import signal
from typing import TYPE_CHECKING

from ..errors import InputError
from .lifetime import end_with_parent

if TYPE_CHECKING:
    from concurrent.futures import Executor


def check_executor(executor: object) -> None:
    if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
        raise InputError("the executor must be a concurrent.futures.Executor, such as ProcessPoolExecutor()")


def count_workers(executor: Executor) -> int:
    """How many tasks it runs at once. The interface does not tell, so for an unknown kind this is a guess."""
    if (client := getattr(executor, "_client", None)) and hasattr(client, "nthreads"):  # Dask's
        return max(int(sum(client.nthreads().values())), 1)
    return int(getattr(executor, "_max_workers", None) or os.cpu_count() or 1)


def _start_quietly() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_with_parent()


def process_pool(jobs: int) -> Executor:
    """Its processes start with the first task.

    They are spawned, as a fork would copy other threads' locks.
    """
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    return ProcessPoolExecutor(
        min(jobs, os.cpu_count() or 1, 61), get_context("spawn"), _start_quietly
    )  # Windows allows 61
