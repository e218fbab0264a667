"""Several workers at once, each of which can be lost alone."""

import time
from collections import deque
from collections.abc import Generator, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from queue import SimpleQueue

from ..solvers.budget import Budget
from ..workers.messages import T, Task
from ..workers.time_limit import TimeLimit
from ..workers.worker import Worker, WorkerDied

_GROUP_SECONDS = 0.1
_LARGEST_GROUP = 256


def _in_turn(tasks: Sequence[Task[T]], budget: Budget) -> Iterator[list[T | None]]:
    """The last results of as many of the tasks as a moment allows, and at least of the first."""
    results, end = [], time.monotonic() + _GROUP_SECONDS
    for task in tasks:
        results.append(next(iter(deque(task(Budget()), maxlen=1)), None))
        if time.monotonic() > end:
            break
    yield results


def run_isolated(
    tasks: Mapping[int, Task[T]], jobs: int, timeout: float | None, alike: bool = False
) -> Generator[tuple[int, T | WorkerDied | None], None, None]:
    """Each task's key and last result, as they come. Close this after use.

    Tasks that are `alike` and prove to be quick go to a worker in groups, unless each has its time limit.
    """
    workers: set[Worker] = set()
    waiting = deque(tasks)
    results: SimpleQueue[tuple[int, T | WorkerDied | None] | BaseException] = SimpleQueue()
    closed = False

    def run_one(worker: Worker, key: int) -> T | WorkerDied | None:
        if timeout is not None:
            worker.start()  # which is not the task's time
        try:
            return worker.last_result(tasks[key], TimeLimit(timeout))
        except WorkerDied as death:
            return death

    def run_group(worker: Worker, keys: list[int]) -> int:
        """How many were done; the others wait again. After a death each is run alone, to find the cause."""
        try:
            done = worker.last_result(partial(_in_turn, [tasks[key] for key in keys]), TimeLimit(None)) or []
        except WorkerDied:
            for key in keys:
                results.put((key, run_one(worker, key)))
            return 0
        waiting.extendleft(reversed(keys[len(done) :]))
        for pair in zip(keys, done, strict=False):
            results.put(pair)
        return len(done)

    def serve() -> None:
        workers.add(worker := Worker.of_this_thread())
        size = 1
        try:
            while not closed and (keys := _take(waiting, size)):
                if alike and timeout is None:
                    began, done = time.monotonic(), run_group(worker, keys)
                    is_quick = time.monotonic() - began < _GROUP_SECONDS
                    size = min(2 * size if is_quick else max(done // 2, 1), _LARGEST_GROUP)
                else:
                    results.put((keys[0], run_one(worker, keys[0])))
        except BaseException as error:
            results.put(error)

    with ThreadPoolExecutor(jobs) as threads:
        try:
            for _ in range(min(jobs, len(tasks))):
                threads.submit(serve)
            for _ in tasks:
                if isinstance(result := results.get(), BaseException):
                    raise result
                yield result
        finally:
            closed = True
            for worker in list(workers):
                worker.cancel()


def _take(waiting: deque[int], count: int) -> list[int]:
    """Other threads take from the same queue."""
    keys: list[int] = []
    try:
        while len(keys) < count:
            keys.append(waiting.popleft())
    except IndexError:
        pass
    return keys
