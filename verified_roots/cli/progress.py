"""A progress bar on standard error, for work that takes more than a second at a terminal."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

DELAY = 1.0
_TICK = 0.2
_WITH_TOTAL = "{desc}: {percentage:3.0f}%|{bar}| {n_fmt}/{total_fmt} [{elapsed}]"


class ProgressBar:
    """A context manager. A thread draws the bar, so its clock runs while the work reports nothing."""

    def __init__(self, stage: str = "working") -> None:
        self._state: tuple[str, int, int | None] = stage, 0, None
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._draw, daemon=True)
        self._stream = sys.stderr
        self._drawing = threading.Lock()
        self._clear: Callable[[], object] | None = None

    def report(self, stage: str, done: int, total: int | None) -> None:
        self._state = stage, done, total

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Take the bar off its line while the block prints a message."""
        with self._drawing:
            if self._clear:
                self._clear()
            yield

    def __enter__(self) -> "ProgressBar":
        self._started = time.time()
        if self._stream is not None and self._stream.isatty():
            self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._finished.set()
        if self._thread.is_alive():
            self._thread.join()

    def _draw(self) -> None:
        if self._finished.wait(DELAY):
            return
        from tqdm import tqdm

        # tqdm's own lock is a semaphore, which Python reports as leaked if Ctrl-C ends the process at once.
        tqdm.set_lock(threading.RLock())

        with self._drawing:
            bar = tqdm(file=self._stream, leave=False, dynamic_ncols=True, bar_format="{desc}")
            self._clear = bar.clear
        with bar:
            bar.start_t = self._started
            while True:
                bar.desc, bar.n, bar.total = self._state
                steps = ": {n:,} steps" if bar.n else ""
                bar.bar_format = _WITH_TOTAL if bar.total else f"{{desc}}{steps} [{{elapsed}}]"
                with self._drawing:
                    bar.refresh()
                if self._finished.wait(_TICK):
                    return
