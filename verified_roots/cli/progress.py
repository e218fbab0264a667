"""A progress bar on standard error, for work that takes more than a second at a terminal."""

import signal
import sys
import threading
import time
from _thread import interrupt_main
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

DELAY = 1.0
_TICK = 0.2
_LONGEST_PAUSE = 1.0
_WITH_TOTAL = "{desc}: {percentage:3.0f}%|{bar}| {n_fmt}/{total_fmt} [{elapsed}]"
_PAUSE: signal.Signals | None = getattr(signal, "SIGALRM", None)


class ProgressBar:
    """A context manager. A thread draws the bar, so its clock runs while the work reports nothing."""

    def __init__(self, stage: str = "working") -> None:
        self._state: tuple[str, int, int | None] = stage, 0, None
        self._finished = threading.Event()
        self._stream = sys.stderr
        self._drawing = threading.RLock()
        self._clear: Callable[[], object] | None = None
        self._cleanup = ExitStack()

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
        if self._stream is not None and self._stream.isatty():
            pause = _PAUSE if threading.current_thread() is threading.main_thread() else None
            if pause:
                self._cleanup.callback(signal.signal, pause, signal.signal(pause, self._let_draw))
            thread = threading.Thread(target=self._draw, args=(time.time(), pause), daemon=True)
            thread.start()
            self._cleanup.callback(thread.join)
        return self

    def __exit__(self, *exception: object) -> None:
        self._finished.set()
        self._cleanup.close()

    def _let_draw(self, *_: object) -> None:
        if self._drawing.acquire(timeout=_LONGEST_PAUSE):
            self._drawing.release()

    @contextmanager
    def _turn(self, pause: signal.Signals | None) -> Iterator[None]:
        """Hold the work back during the block.

        Otherwise each file that the block reads or writes would hand the interpreter's lock to FLINT for a
        whole call, and the bar could take minutes to appear.
        """
        with self._drawing:
            if pause:
                interrupt_main(pause)
            yield

    def _draw(self, started: float, pause: signal.Signals | None) -> None:
        if self._finished.wait(DELAY):
            return
        with self._turn(pause):
            from tqdm import tqdm

            # tqdm's own lock is a semaphore, which is reported as leaked if Ctrl-C ends the process at once.
            tqdm.set_lock(threading.RLock())
            bar = tqdm(file=self._stream, leave=False, dynamic_ncols=True, bar_format="{desc}")
            bar.start_t, self._clear = started, bar.clear

            def refresh() -> None:
                bar.desc, bar.n, bar.total = self._state
                steps = ": {n:,} steps" if bar.n else ""
                bar.bar_format = _WITH_TOTAL if bar.total else f"{{desc}}{steps} [{{elapsed}}]"
                bar.refresh()

            refresh()
        with bar:
            while not self._finished.wait(_TICK):
                with self._turn(pause):
                    refresh()
